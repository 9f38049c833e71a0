import type { Queryable } from "../postgres/database.js";
import { LOCKS } from "../postgres/locks.js";
import { NotFound } from "../spec/not-found.js";
import { type Report, type RowCounts, type RunSummary, sumRows } from "../spec/report.js";
import { quote } from "../spec/words.js";
import { json } from "./rows.js";

/** The caller holds the run's lock for as long as it lives. A run that was queued has its row already. */
export async function startRun(database: Queryable, id: string): Promise<void> {
  await database.query(
    "insert into sluice.runs (id) values ($1) on conflict (id) do update set status = 'running', started_at = now()",
    [id],
  );
}

export async function finishRun(database: Queryable, report: Report): Promise<void> {
  await database.query("update sluice.runs set status = $2, report = $3, finished_at = now() where id = $1", [
    report.run,
    report.status,
    json(report),
  ]);
}

export async function markUndone(transaction: Queryable, id: string): Promise<void> {
  await transaction.query("update sluice.runs set undone_at = now() where id = $1", [id]);
}

/** A run whose lock is free has lost its process. If it was a job, another worker will take it. */
export async function failDeadRuns(database: Queryable): Promise<void> {
  await database.query(
    `update sluice.runs set status = case when exists (select from sluice.jobs where run_id = id and not done) then 'queued' else 'failed' end
      where case when status = 'running' then pg_try_advisory_xact_lock($1, hashtext(id)) else false end`,
    [LOCKS.run],
  );
}

interface RunRow {
  run: string;
  status: RunSummary["status"];
  startedAt: Date;
  finishedAt: Date | null;
  undoneAt: Date | null;
  report: Report | null;
  pipelines: string[];
  counts: RowCounts[] | null;
}

const RUNS = `
  select r.id as run, r.status, r.started_at as "startedAt", r.finished_at as "finishedAt",
         r.undone_at as "undoneAt", r.report,
         array(select distinct p.name from sluice.files f join sluice.pipelines p on p.id = f.pipeline_id where f.run_id = r.id
               union select name from sluice.pipelines where id = r.pipeline_id) as pipelines,
         (select json_agg(f.rows) from sluice.files f where f.run_id = r.id and f.rows is not null) as counts
    from sluice.runs r`;

function summaryOf({ report, counts, startedAt, finishedAt, undoneAt, ...run }: RunRow): RunSummary {
  return {
    ...run,
    pipelines: report?.files.length ? [...new Set(report.files.map(({ pipeline }) => pipeline))] : run.pipelines,
    startedAt: startedAt.toISOString(),
    finishedAt: finishedAt?.toISOString() ?? null,
    undoneAt: undoneAt?.toISOString() ?? null,
    files: report?.files.length ?? counts?.length ?? 0,
    rows: report?.rows ?? sumRows(counts ?? []),
  };
}

/** The newest first. */
export async function listRuns(database: Queryable, limit: number): Promise<RunSummary[]> {
  await failDeadRuns(database);
  return (await database.query<RunRow>(`${RUNS} order by r.number desc limit $1`, [limit])).map(summaryOf);
}

/** By its id, or the start of it. There is no report while it runs, or if it died. */
export async function findRun(
  database: Queryable,
  id: string,
): Promise<{ summary: RunSummary; report: Report | null }> {
  await failDeadRuns(database);
  const [run, other] = /^[\w-]+$/.test(id)
    ? await database.query<RunRow>(`${RUNS} where starts_with(r.id, $1) limit 2`, [id])
    : [];
  if (run && !other) return { summary: summaryOf(run), report: run.report };
  throw new NotFound(
    run ? `several runs start with ${quote(id)}` : `there is no run ${quote(id)}`,
    "See the ids with: sluice runs",
  );
}
