// Runs as the service shows them: a queued one has ended only once its job is done, since until then it may be tried again.
import type { Queryable } from "../postgres/database.js";
import type { ApiEvent, ApiRunSummary } from "../spec/api.js";
import type { Report } from "../spec/report.js";
import { json, only } from "./rows.js";

export interface ShownRun {
  run: string;
  number: number;
  status: ApiRunSummary["status"];
  startedAt: Date;
  finishedAt: Date | null;
  undoneAt: Date | null;
  report: Report | null;
  error: string | null;
  /** Of its job, if it was queued. */
  pipeline: string | null;
  files: { name: string }[] | null;
}

export const SHOWN_STATUS = "case when not j.done and r.status <> 'queued' then 'running' else r.status end";

const FROM =
  "sluice.runs r left join sluice.jobs j on j.run_id = r.id left join sluice.pipelines p on p.id = j.pipeline_id";
const RUNS = `
  select r.id as run, r.number, ${SHOWN_STATUS} as status, r.started_at as "startedAt", r.undone_at as "undoneAt",
         case when j.done is not false then r.finished_at end as "finishedAt",
         case when j.done is not false then r.report end as report,
         case when j.done then j.error end as error, p.name as pipeline, j.files
    from ${FROM}`;
const OF_PIPELINE = `($1::text is null or p.name = $1 or r.id in (
  select run_id from sluice.files f join sluice.pipelines o on o.id = f.pipeline_id where o.name = $1
  union all select l.run_id from sluice.loads l join sluice.files f on f.id = l.file_id
              join sluice.pipelines o on o.id = f.pipeline_id where o.name = $1 and l.kind = 'release'))`;

export async function showRun(database: Queryable, id: string): Promise<ShownRun> {
  return only(await database.query<ShownRun>(`${RUNS} where r.id = $1`, [id]));
}

/** The newest first. */
export function runsBefore(database: Queryable, pipeline: string | null, before: number | null, limit: number) {
  return database.query<ShownRun>(
    `${RUNS} where ${OF_PIPELINE} and ($2::bigint is null or r.number < $2) order by r.number desc limit $3`,
    [pipeline, before, limit],
  );
}

export async function countRuns(database: Queryable, pipeline: string | null): Promise<number> {
  return only(await database.query<{ count: number }>(`select count(*) from ${FROM} where ${OF_PIPELINE}`, [pipeline]))
    .count;
}

export async function addEvent(database: Queryable, run: string, event: ApiEvent): Promise<void> {
  await database.query("insert into sluice.run_events (run_id, body) values ($1, $2)", [run, json(event)]);
}

export function eventsAfter(database: Queryable, run: string, after: number) {
  const sql = "select id, body from sluice.run_events where run_id = $1 and id > $2 order by id";
  return database.query<{ id: number; body: ApiEvent }>(sql, [run, after]);
}
