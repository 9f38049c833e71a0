// How each pipeline stands: its latest run, and the loads that its command has not followed yet.
import type { Queryable } from "../postgres/database.js";
import type { RunSummary } from "../spec/report.js";
import type { RunReport } from "../spec/run-report.js";
import type { PipelineIds } from "./pipelines.js";
import { json } from "./rows.js";
import { runsBefore } from "./run-pages.js";
import { failDeadRuns } from "./runs.js";

export async function notePipelineOfRun(database: Queryable, run: string, pipelineId: number): Promise<void> {
  await database.query("update sluice.runs set pipeline_id = $2 where id = $1", [run, pipelineId]);
}

export interface LatestRun {
  run: string;
  number: number;
  status: RunSummary["status"];
  report: RunReport | null;
}

/** That of an answer counts too, and so does one that is queued. */
export async function latestRun(database: Queryable, name: string): Promise<LatestRun | undefined> {
  await failDeadRuns(database);
  const [shown] = await runsBefore(database, name, null, 1);
  const [later] = await database.query<LatestRun>(
    `select r.id as run, r.number, r.status, r.report from sluice.runs r join sluice.pipelines p on p.id = r.pipeline_id
      where p.name = $1 and r.number > $2 order by r.number desc limit 1`,
    [name, shown?.number ?? 0],
  );
  return later ?? shown;
}

export async function hasWaitingFile(database: Queryable, name: string): Promise<boolean> {
  const rows = await database.query(
    `select from sluice.files f join sluice.pipelines p on p.id = f.pipeline_id
      where p.name = $1 and f.status = 'waiting' and not f.superseded limit 1`,
    [name],
  );
  return rows.length > 0;
}

export interface DueLoad {
  id: number;
  run: string;
  loaded: number;
}

/** The oldest first. `tables` are as a user would type them. */
export function loadsDueCommand(database: Queryable, name: string, tables: string[]): Promise<DueLoad[]> {
  return database.query<DueLoad>(
    `select l.id, l.run_id as run, l.loaded
       from sluice.loads l join sluice.files f on f.id = l.file_id join sluice.pipelines p on p.id = f.pipeline_id
      where not l.command_ran and l.present and l.loaded > 0 and p.name = $1 and p.target = any($2) order by l.id`,
    [name, tables],
  );
}

export async function markCommandRan(database: Queryable, loads: DueLoad[]): Promise<void> {
  await database.query("update sluice.loads set command_ran = true where id = any($1)", [loads.map(({ id }) => id)]);
}

/** So that the service lists a run of a remote source as it does a queued one. With `error`, it failed as a whole. */
export async function recordSourceJob(
  database: Queryable,
  run: string,
  { id, versionId }: PipelineIds,
  { names = [], error }: { names?: string[]; error?: string } = {},
): Promise<void> {
  if (error !== undefined)
    await database.query(
      `insert into sluice.runs (id, status, finished_at) values ($1, 'failed', now())
       on conflict (id) do update set status = 'failed', finished_at = now()`,
      [run],
    );
  await database.query(
    `insert into sluice.jobs (run_id, pipeline_id, pipeline_version_id, origin, files, uploads, answers, error, done, judged)
     values ($1, $2, $3, 'source', $4, '{}', '[]', $5, true, true)
     on conflict (run_id) do update set files = excluded.files, error = excluded.error`,
    [run, id, versionId, json(names.map((name) => ({ name }))), error === undefined ? null : json(error)],
  );
}
