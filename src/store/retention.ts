import type { Queryable } from "../postgres/database.js";
import { expireDocuments } from "./documents.js";
import { only } from "./rows.js";

export interface Expiry {
  files: number;
  heldRows: number;
  undoRows: number;
}

/** Files that something waits on, and those of the same run that would land along with them. */
const WAITED_ON = `
  not f.superseded and (f.status = 'waiting' or exists (
    select from sluice.waits w join sluice.questions q on q.id = w.question_id where w.file_id = f.id and q.status = 'open'))`;

/** Those whose time is up, or that are older than `days`. Never one under an open question, or in a run that goes on. */
export async function dueFiles(database: Queryable, days: number | null): Promise<number[]> {
  const isDue = days === null ? "f.expires_at <= now()" : "r.started_at <= now() - $1 * interval '1 day'";
  const rows = await database.query<{ id: number }>(
    `select f.id from sluice.files f join sluice.runs r on r.id = f.run_id
      where not f.expired and ${isDue} and r.status <> 'running' and not (${WAITED_ON})`,
    days === null ? [] : [days],
  );
  return rows.map(({ id }) => id);
}

/** Removes all that holds the cells of these files from the database. What a person answered stays. */
export async function expireFiles(transaction: Queryable, ids: number[]): Promise<Expiry> {
  const writes = `select write_id from sluice.loads where file_id = any($1)
                  union select w.id from sluice.writes w join sluice.files f using (run_id) where f.id = any($1) and w.method is null`;
  const runs =
    "select run_id from sluice.files where id = any($1) union select run_id from sluice.loads where file_id = any($1)";
  const counts = only(
    await transaction.query<Expiry>(
      `with files as (update sluice.files set expired = true, superseded = superseded or status = 'waiting' where id = any($1) returning hash),
            held as (delete from sluice.held_rows where file_id = any($1) returning 1),
            journal as (delete from sluice.journal where write_id = any(array(${writes})) returning coalesce(cardinality(after), 1) as rows),
            looked_up as (delete from sluice.looked_up where file_id = any($1)),
            waits as (delete from sluice.waits where file_id = any($1)),
            events as (delete from sluice.run_events where run_id in (${runs})),
            drafts as (delete from sluice.uploads where id in (
              select unnest(uploads) from sluice.jobs where run_id in (${runs}) except select unnest(uploads) from sluice.jobs where not done)),
            traces as (update sluice.model_calls set request = null, response = null where run_id in (${runs}))
       select (select count(*) from files) as files, (select count(*) from held) as "heldRows", (select coalesce(sum(rows), 0) from journal) as "undoRows"`,
      [ids],
    ),
  );
  await blankReports(transaction, runs, ids);
  await transaction.query(
    `delete from sluice.waiting_bytes where hash not in (
       select hash from sluice.files where status in ('waiting', 'running') and not superseded and not expired)`,
  );
  await expireDocuments(transaction, ids);
  await dropUnneededKeys(transaction);
  await blankQuestions(transaction);
  return counts;
}

/** A report quotes cells in its examples, warnings and questions. Its counts stay. */
async function blankReports(transaction: Queryable, runs: string, ids: number[]): Promise<void> {
  const reports = await transaction.query<{ id: string; report: { files: object[] } }>(
    `select id, report from sluice.runs where report is not null and id in (${runs})`,
    [ids],
  );
  for (const { id, report } of reports) {
    const blank = {
      ...report,
      files: report.files.map((file) => ({ ...file, heldFor: [] })),
      questions: [],
      warnings: [],
    };
    await transaction.query("update sluice.runs set report = $2 where id = $1", [id, JSON.stringify(blank)]);
  }
}

/** The keys of a later file are needed for as long as an earlier one may still put rows into the table. */
async function dropUnneededKeys(transaction: Queryable): Promise<void> {
  await transaction.query(
    `delete from sluice.written_keys k using sluice.files mine join sluice.pipelines p on p.id = mine.pipeline_id
      where mine.id = k.file_id and mine.expired
        and not exists (select from sluice.files f join sluice.pipelines o on o.id = f.pipeline_id
                         where o.target = p.target and not f.expired and not f.superseded
                           and coalesce(f.place, f.id) < coalesce(mine.place, mine.id))`,
  );
}

/** Evidence quotes rows. A question that nothing waits on loses it, and goes altogether if it was never answered. */
async function blankQuestions(transaction: Queryable): Promise<void> {
  const idle = "not exists (select from sluice.waits where question_id = q.id)";
  await transaction.query(`delete from sluice.questions q where status = 'open' and standing is null and ${idle}`);
  // Not in SQL: Postgres cannot take apart json that has a NUL in it.
  const rows = await transaction.query<{ id: number; body: { evidence: string[] } }>(
    `select id, body from sluice.questions q where status <> 'open' and ${idle} and body::text not like '%"evidence":[]%'`,
  );
  for (const { id, body } of rows)
    await transaction.query("update sluice.questions set body = $2 where id = $1", [
      id,
      JSON.stringify({ ...body, evidence: [] }),
    ]);
}

/** Traces of agents that ran alone, and cached results. */
export async function expireModelData(database: Queryable, days: number): Promise<void> {
  await database.query(
    `with traces as (update sluice.model_calls set request = null, response = null
                      where run_id is null and request is not null and called_at <= now() - $1 * interval '1 day')
     delete from sluice.model_results where created_at <= now() - $1 * interval '1 day'`,
    [days],
  );
}

/** Uploads that no job has after a day, sessions that are over, and the events and faults of old jobs. */
export async function expireServiceData(database: Queryable, days: number): Promise<void> {
  const old = "select id from sluice.runs where finished_at <= now() - $1 * interval '1 day'";
  await database.query(
    `with uploads as (delete from sluice.uploads where created_at <= now() - least($1::float8, 1) * interval '1 day'
                         and id not in (select unnest(uploads) from sluice.jobs where not done)),
          sessions as (delete from sluice.sessions where expires_at <= now()),
          faults as (update sluice.jobs set error = null where error is not null and run_id in (${old}))
     delete from sluice.run_events where run_id in (${old})`,
    [days],
  );
}

/** Of these hashes, those that a file has, each with whether one that has not expired does. */
export async function knownHashes(database: Queryable, hashes: string[]): Promise<Map<string, boolean>> {
  const rows = await database.query<{ hash: string; needed: boolean }>(
    "select hash, bool_or(not expired) as needed from sluice.files where hash = any($1) group by hash",
    [hashes],
  );
  return new Map(rows.map(({ hash, needed }) => [hash, needed]));
}

/** Every attempt at a file, those that were cut short too. */
export function attemptsOfRun(database: Queryable, runId: string) {
  return database.query<{ id: number; hash: string }>("select id, hash from sluice.files where run_id = $1", [runId]);
}
