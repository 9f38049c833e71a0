import type { Queryable } from "../postgres/database.js";
import type { Question } from "../spec/question.js";
import { only } from "./rows.js";

/** An answer is copied for each file that waited on it, with its time. */
const isCopyOf = (copy: string, original: string) =>
  `${copy}.source_id = ${original}.source_id and ${copy}.answered_at = ${original}.answered_at
   and starts_with(${copy}.cause, ${original}.cause || '#')`;

/** The questions that have been answered or rejected, the newest first. */
export async function answeredIds(database: Queryable): Promise<number[]> {
  const rows = await database.query<{ id: number }>(
    `select id from sluice.questions q
      where status <> 'open' and not exists (select from sluice.questions o where ${isCopyOf("q", "o")})
      order by answered_at desc, id desc`,
  );
  return rows.map(({ id }) => id);
}

/** Changes the answer and its copies, and keeps what it was. Gives that, or nothing if it was this already. */
export async function replaceAnswer(
  transaction: Queryable,
  id: number,
  answer: string,
  by: string,
): Promise<string | undefined> {
  const [former] = await transaction.query<{ answer: string }>(
    `with old as (select * from sluice.questions where id = $1 and answer <> $2 for update),
          changed as (update sluice.questions q set answer = $2, answered_by = $3, answered_at = now()
                        from old where q.id = old.id or ${isCopyOf("q", "old")})
     insert into sluice.former_answers select id, answer, answered_by, answered_at from old returning answer`,
    [id, answer, by],
  );
  return former?.answer;
}

/** Gives another source these answers, with who gave them and when, unless it has been asked itself. */
export function shareAnswers(database: Queryable, from: number, to: number, causes: string[]) {
  return database.query<{ cause: string; answer: string }>(
    `insert into sluice.questions (source_id, cause, body, status, answer, answered_by, answered_at)
     select $2, cause, body, status, answer, answered_by, answered_at from sluice.questions
      where source_id = $1 and cause = any($3) and status = 'answered'
     on conflict do nothing returning cause, answer`,
    [from, to, causes],
  );
}

/** This question, and those of other sources that share its answer, which they show by its time. */
export function sharersOf(database: Queryable, id: number) {
  return database.query<{ id: number; sourceId: number }>(
    `select o.id, o.source_id as "sourceId"
       from sluice.questions q join sluice.sources s on s.id = q.source_id
       join sluice.sources kin on kin.pipeline_id = s.pipeline_id
       join sluice.questions o on o.source_id = kin.id and o.cause = q.cause and o.answered_at = q.answered_at
      where q.id = $1 order by o.id`,
    [id],
  );
}

/** The answers about a source that stood at that moment, and have been changed since. */
export async function formerAnswersAt(database: Queryable, sourceId: number, moment: Date) {
  const rows = await database.query<{ body: Question; answer: string; by: string; at: Date }>(
    `select q.body, a.answer, a.answered_by as by, a.answered_at as at
       from sluice.former_answers a join sluice.questions q on q.id = a.question_id
      where q.source_id = $1 and a.answered_at < $2::timestamptz + interval '1 ms' and a.changed_at >= $2::timestamptz + interval '1 ms'`,
    [sourceId, moment],
  );
  return rows.map(({ body, answer, by, at }) => ({ question: body.question, answer, by, at: at.toISOString() }));
}

export interface Reach {
  /** The answer holds for all of the pipeline's sources. */
  isShared: boolean;
  /** Rows that were loaded before it was given have it too. */
  wasAssumed: boolean;
}

/** The runs whose rows are in a table and were loaded while a former answer stood, in the order of their files. */
export async function runsUnderFormerAnswers(database: Queryable, id: number, reach: Reach): Promise<string[]> {
  const rows = await database.query<{ run: string }>(
    `select f.run_id as run
       from sluice.questions q join sluice.sources s on s.id = q.source_id
       join sluice.files f on f.source_id = s.id or $2 and f.pipeline_id = s.pipeline_id
       join sluice.loads l on l.file_id = f.id and l.present
      where q.id = $1 and ($3 or l.loaded_at >= (select min(answered_at) from sluice.former_answers where question_id = $1))
        -- A question about one file has its hash in the cause.
        and (strpos(q.cause, f.hash) > 0 or not exists (select from sluice.files where source_id = s.id and strpos(q.cause, hash) > 0))
      group by 1 order by min(coalesce(f.place, f.id))`,
    [id, reach.isShared, reach.wasAssumed],
  );
  return rows.map(({ run }) => run);
}

/** The pipeline of a source, and the latest of its versions. */
export async function pipelineOfSource(database: Queryable, sourceId: number) {
  return only(
    await database.query<{ pipelineId: number; versionId: number | null }>(
      `select pipeline_id as "pipelineId", (select max(id) from sluice.pipeline_versions where pipeline_id = s.pipeline_id) as "versionId"
         from sluice.sources s where id = $1`,
      [sourceId],
    ),
  );
}

/** The layout's next file is planned in full, starting from this mapping if there is one. */
export async function unsettleLayout(
  transaction: Queryable,
  layoutId: number,
  mappingId: number | null,
): Promise<void> {
  // The first part of a basis stands for the user's words, which have not changed.
  await transaction.query(
    "update sluice.layouts set mapping_id = $2, basis = split_part(basis, ':', 1), proposal = null where id = $1",
    [layoutId, mappingId],
  );
}

/** Takes back an answer that did not help. One that was given meanwhile stands. */
export async function reopenQuestion(database: Queryable, sourceId: number, cause: string, answer: string) {
  await database.query(
    `with old as (select * from sluice.questions where source_id = $1 and md5(cause) = md5($2) and answer = $3 for update),
          opened as (update sluice.questions q set status = 'open', answer = null, answered_by = null, answered_at = null
                       from old where q.id = old.id)
     insert into sluice.former_answers select id, answer, answered_by, answered_at from old`,
    [sourceId, cause, answer],
  );
}
