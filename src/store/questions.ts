import { causePrefix } from "../core/settle/inquiry.js";
import type { Queryable } from "../postgres/database.js";
import type { Question, ReviewItem } from "../spec/question.js";
import { json, only } from "./rows.js";

export interface StoredQuestion extends ReviewItem, Question {
  sourceId: number;
  fileIds: number[];
}

export function itemOf({
  cause: _cause,
  subject: _subject,
  sourceId: _source,
  fileIds: _files,
  ...item
}: StoredQuestion): ReviewItem {
  return item;
}

/** Queues the question unless its cause is queued already, and notes that the file waits on it. */
export async function askQuestion(
  database: Queryable,
  sourceId: number,
  question: Question,
  fileId: number,
  rows: number,
): Promise<number> {
  const asked = await database.query<{ id: number }>(
    `with question as (
       insert into sluice.questions as q (source_id, cause, body) values ($1, $2, $3)
       -- An answer given meanwhile stands, and the wait has it acted on. A file that was turned away is asked about anew.
       on conflict (source_id, md5(cause)) do update
         set body = case when q.status = 'answered' then q.body else excluded.body end,
             status = case when q.status = 'answered' then q.status else 'open' end
       returning id)
     insert into sluice.waits select id, $4, $5 from question
     on conflict (question_id, file_id) do update set rows = excluded.rows returning question_id as id`,
    [sourceId, question.cause, json(question), fileId, rows],
  );
  return only(asked).id;
}

/** Queues a question that nothing waits on, unless it has been answered or rejected. Gives its id while it is open. */
export async function queueQuestion(
  database: Queryable,
  sourceId: number,
  question: Question,
  rows: number,
): Promise<number | undefined> {
  const [queued] = await database.query<{ id: number }>(
    `insert into sluice.questions as q (source_id, cause, body, standing) values ($1, $2, $3, $4)
     on conflict (source_id, md5(cause)) do update set body = excluded.body, standing = excluded.standing where q.status = 'open'
     returning id`,
    [sourceId, question.cause, json(question), rows],
  );
  return queued?.id;
}

interface QuestionRow extends Omit<StoredQuestion, keyof Question | "answeredAt"> {
  body: Question;
  answeredAt: Date | null;
}

const QUESTIONS = `
  select q.id, q.body, q.source_id as "sourceId", p.name as pipeline, q.status, q.answer, q.answered_by as "answeredBy",
         q.answered_at as "answeredAt", coalesce(q.standing, live.rows) as rows, live.files, live."fileIds"
    from sluice.questions q join sluice.sources s on s.id = q.source_id join sluice.pipelines p on p.id = s.pipeline_id
   cross join lateral (
     select coalesce(sum(w.rows), 0)::bigint as rows, coalesce(json_agg(f.name order by f.id), '[]') as files,
            coalesce(json_agg(f.id order by f.id), '[]') as "fileIds", count(*) as waits
       from sluice.waits w join sluice.files f on f.id = w.file_id
      where w.question_id = q.id and f.status <> 'running' and not f.superseded) live`;

const questionOf = ({ body, answeredAt, ...row }: QuestionRow): StoredQuestion => ({
  ...row,
  ...body,
  answeredAt: answeredAt?.toISOString() ?? null,
});

/** Those that something waits on, largest first, and then the rest. One with an answer is listed until that has been acted on. */
export async function listQuestions(database: Queryable): Promise<StoredQuestion[]> {
  const sql = `${QUESTIONS} 
     where q.id in (select question_id from sluice.waits union select id from sluice.questions where status = 'open' and standing is not null)
       and (live.waits > 0 or q.standing is not null)
     order by live.rows desc, q.standing desc, q.id`;
  return (await database.query<QuestionRow>(sql)).map(questionOf);
}

export async function findQuestion(database: Queryable, id: number): Promise<StoredQuestion | undefined> {
  return (await database.query<QuestionRow>(`${QUESTIONS} where q.id = $1`, [id])).map(questionOf)[0];
}

/** False when someone else answered first. A null answer is a rejection. */
export async function answerQuestion(
  database: Queryable,
  id: number,
  answer: string | null,
  by: string,
  overwrite = false,
): Promise<boolean> {
  const updated = await database.query(
    `update sluice.questions set status = case when $2::text is null then 'rejected' else 'answered' end,
            answer = $2, answered_by = $3, answered_at = now()
      where id = $1 and (status <> 'answered' or $4) returning id`,
    [id, answer, by, overwrite],
  );
  return updated.length > 0;
}

/** For what a person said unasked. */
export async function recordAnswer(
  database: Queryable,
  sourceId: number,
  question: Question,
  answer: string,
  by: string,
): Promise<void> {
  await database.query(
    `insert into sluice.questions (source_id, cause, body, status, answer, answered_by, answered_at)
     values ($1, $2, $3, 'answered', $4, $5, now())
     on conflict (source_id, md5(cause)) do update
       set body = excluded.body, answer = excluded.answer, answered_by = excluded.answered_by, answered_at = now()`,
    [sourceId, question.cause, json(question), answer, by],
  );
}

/** Counts again what each question of a loaded file holds, and ends the waits that hold nothing. */
export async function recountWaits(transaction: Queryable, fileId: number): Promise<void> {
  await transaction.query(
    `with held as (select unnest(causes) as cause, count(*) as rows from sluice.held_rows where file_id = $1 and released_by is null group by 1)
     update sluice.waits w set rows = coalesce((select rows from held where cause = q.cause), 0)
       from sluice.questions q where q.id = w.question_id and w.file_id = $1`,
    [fileId],
  );
  await transaction.query("delete from sluice.waits where file_id = $1 and rows = 0", [fileId]);
}

/** Answers about rules, flags, duplicates and single documents say nothing of how a file is read. */
const IS_ABOUT_READING = `cause !~ '^..(rule|flag|duplicate|document)"'`;

/** What had been answered about a source by then, each once. */
export async function answersBefore(database: Queryable, sourceId: number, moment: Date) {
  const rows = await database.query<{ body: Question; answer: string; by: string; at: Date }>(
    `select distinct on (answered_at, answer) body, answer, answered_by as by, answered_at as at from sluice.questions
      where source_id = $1 and status = 'answered' and ${IS_ABOUT_READING}
        and answered_at < $2::timestamptz + interval '1 ms' order by answered_at, answer`,
    [sourceId, moment],
  );
  return rows.map(({ body, answer, by, at }) => ({
    question: body.question,
    answer: body.kind === "fix" ? "by example" : answer,
    by,
    at: at.toISOString(),
  }));
}

/** Records a question's answer under a second cause as well. */
export async function copyAnswer(database: Queryable, id: number, cause: string): Promise<void> {
  await database.query(
    `insert into sluice.questions (source_id, cause, body, status, answer, answered_by, answered_at)
     select source_id, $2, body, status, answer, answered_by, answered_at from sluice.questions where id = $1
     on conflict do nothing`,
    [id, cause],
  );
}

export async function endWait(database: Queryable, questionId: number, fileId: number): Promise<void> {
  await database.query("delete from sluice.waits where question_id = $1 and file_id = $2", [questionId, fileId]);
}

export async function openQuestionsOf(database: Queryable, fileId: number): Promise<Question[]> {
  const sql =
    "select q.body from sluice.waits w join sluice.questions q on q.id = w.question_id where w.file_id = $1 and q.status = 'open'";
  return (await database.query<{ body: Question }>(sql, [fileId])).map(({ body }) => body);
}

/** What the pipeline's other sources said a value stands for: a suggestion, since one vendor's code is not another's. */
export async function answerElsewhere(database: Queryable, pipelineId: number, cause: string): Promise<string | null> {
  const answers = await database.query<{ answer: string }>(
    `select distinct q.answer from sluice.questions q join sluice.sources s on s.id = q.source_id
      where s.pipeline_id = $1 and md5(q.cause) = md5($2) and q.status = 'answered'`,
    [pipelineId, cause],
  );
  return answers.length === 1 ? (answers[0]?.answer ?? null) : null;
}

/** The newest first, as examples for an agent. An answer that is kept under several causes is given once. */
export async function pastAnswers(
  database: Queryable,
  pipelineId: number,
  limit: number,
): Promise<(Question & { answer: string })[]> {
  const rows = await database.query<{ body: Question; answer: string }>(
    `select body, answer from (
       select distinct on (q.body::text, q.answer) q.body, q.answer, q.answered_at
         from sluice.questions q join sluice.sources s on s.id = q.source_id
        where s.pipeline_id = $1 and q.status = 'answered' and ${IS_ABOUT_READING}
        order by q.body::text, q.answer, q.answered_at desc) answers
      order by answered_at desc limit $2`,
    [pipelineId, limit],
  );
  return rows.filter(({ body }) => body.kind !== "fix").map(({ body, answer }) => ({ ...body, answer }));
}

/** A source's questions whose causes start with these parts. */
export function questionsUnder(database: Queryable, sourceId: number, parts: string[]) {
  return database.query<{ cause: string; body: Question; status: string; answer: string | null }>(
    "select cause, body, status, answer from sluice.questions where source_id = $1 and starts_with(cause, $2)",
    [sourceId, causePrefix(...parts)],
  );
}
