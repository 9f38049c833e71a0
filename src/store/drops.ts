import type { Queryable } from "../postgres/database.js";
import type { Status } from "../spec/report.js";
import { only } from "./rows.js";

export interface Drop {
  path: string;
  hash: string;
  run: string;
  versionId: number;
  /** Null until its job is done. */
  status: Status | null;
  /** It loaded, and its rows have left the table since. */
  isUndone: boolean;
}

export async function readDrops(database: Queryable, pipelineId: number): Promise<Map<string, Drop>> {
  const drops = await database.query<Drop>(
    `select d.path, d.hash, d.run_id as run, j.pipeline_version_id as "versionId",
            case when not j.done then null
                 -- A file that waited is loaded by the run of its answer.
                 when r.status = 'waiting' and exists (select from sluice.files f where f.path = d.path and f.hash = d.hash
                                                          and f.status in ('success', 'partial')) then 'success'
                 else r.status end as status,
            coalesce((select not bool_or(l.present) from sluice.files f join sluice.loads l on l.file_id = f.id
                       where f.path = d.path and f.hash = d.hash and f.pipeline_id = $1), false) and j.done as "isUndone"
       from sluice.drops d join sluice.jobs j using (run_id) join sluice.runs r on r.id = d.run_id where d.pipeline_id = $1`,
    [pipelineId],
  );
  return new Map(drops.map((drop) => [drop.path, drop]));
}

export async function noteDrop(transaction: Queryable, pipelineId: number, path: string, hash: string, run: string) {
  await transaction.query(
    `insert into sluice.drops values ($1, $2, $3, $4)
     on conflict (pipeline_id, path) do update set hash = excluded.hash, run_id = excluded.run_id`,
    [pipelineId, path, hash, run],
  );
}

export async function forgetDrop(database: Queryable, pipelineId: number, path: string): Promise<void> {
  await database.query("delete from sluice.drops where pipeline_id = $1 and path = $2", [pipelineId, path]);
}

export interface Watch {
  scheduledAt: Date;
  pausedAt: Date | null;
  reason: string | null;
  /** By the database's clock, which all machines share. */
  now: Date;
}

export async function startWatch(database: Queryable, pipelineId: number): Promise<void> {
  await database.query("insert into sluice.watches (pipeline_id) values ($1) on conflict do nothing", [pipelineId]);
}

export async function readWatch(database: Queryable, pipelineId: number): Promise<Watch> {
  const sql = `select scheduled_at as "scheduledAt", paused_at as "pausedAt", reason, now() from sluice.watches where pipeline_id = $1`;
  return only(await database.query<Watch>(sql, [pipelineId]));
}

export async function markScheduled(database: Queryable, pipelineId: number): Promise<void> {
  await database.query("update sluice.watches set scheduled_at = now() where pipeline_id = $1", [pipelineId]);
}

const FAILURES_TO_PAUSE = 5;

export async function countDropRun(transaction: Queryable, pipelineId: number, failed: boolean): Promise<void> {
  await transaction.query(
    "update sluice.watches set failures = case when $2 then failures + 1 else 0 end where pipeline_id = $1",
    [pipelineId, failed],
  );
  await transaction.query(
    "update sluice.watches set paused_at = now(), reason = $3 where pipeline_id = $1 and failures >= $2 and paused_at is null",
    [pipelineId, FAILURES_TO_PAUSE, `${FAILURES_TO_PAUSE} runs from its folder failed in a row.`],
  );
}

/** The files that failed are taken again. */
export async function resumeWatch(database: Queryable, pipelineId: number): Promise<void> {
  await database.query(
    `with watch as (update sluice.watches set failures = 0, paused_at = null, reason = null where pipeline_id = $1)
     delete from sluice.drops d using sluice.runs r where d.pipeline_id = $1 and r.id = d.run_id and r.status = 'failed'`,
    [pipelineId],
  );
}
