// graphile-worker's side of a job. Its jobs are turns: each lets one worker take the oldest job of one pipeline, so
// that a job which is retried or taken over is never overtaken.
import type { Queryable } from "../postgres/database.js";
import { LOCKS } from "../postgres/locks.js";

export const QUEUE_SCHEMA = "sluice_queue";
export const TURN = "turn";

const turnFor = (pipeline: string) =>
  `${QUEUE_SCHEMA}.add_job('${TURN}', json_build_object('pipeline', ${pipeline}), queue_name => ${pipeline}::text, max_attempts => 3)`;

export async function addTurn(transaction: Queryable, pipelineId: number): Promise<void> {
  await transaction.query(`select from ${turnFor("$1::bigint")}`, [pipelineId]);
}

/** Frees the turns of workers whose lock is free, and gives a new one to each pipeline that has jobs and none left. */
export async function recoverTurns(database: Queryable, ownWorker: string): Promise<void> {
  await database.query(
    `select ${QUEUE_SCHEMA}.force_unlock_workers(array_agg(worker))
       from (select distinct locked_by as worker from ${QUEUE_SCHEMA}.jobs where locked_by <> $2 offset 0) workers
      where pg_try_advisory_xact_lock($1, hashtext(worker)) having count(*) > 0`,
    [LOCKS.worker, ownWorker],
  );
  await database.query(
    `select from ${QUEUE_SCHEMA}.complete_jobs(array(
       select id from ${QUEUE_SCHEMA}.jobs where attempts >= max_attempts and locked_by is null))`,
  );
  await database.query(
    `select ${turnFor("id")} from (select distinct pipeline_id as id from sluice.jobs where not done) waiting
      where not exists (select from ${QUEUE_SCHEMA}.jobs where queue_name = waiting.id::text)`,
  );
}
