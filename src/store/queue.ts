// graphile-worker's side of a job. Its jobs are turns: each lets one worker take the oldest job of one pipeline, so
// that a job which is retried or taken over is never overtaken. They are in no named queue, since a worker looks for
// its next job before the last one's queue is unlocked, and then sleeps for a whole poll.
import type { Queryable } from "../postgres/database.js";
import { LOCKS } from "../postgres/locks.js";

export const QUEUE_SCHEMA = "sluice_queue";
export const TURN = "turn";

const turnFor = (pipeline: string) =>
  `${QUEUE_SCHEMA}.add_job('${TURN}', json_build_object('pipeline', ${pipeline}), max_attempts => 3,
     job_key => ${pipeline}::text, job_key_mode => 'preserve_run_at')`;

/** If the pipeline has a job, and no turn that waits. */
export async function addTurn(database: Queryable, pipelineId: number): Promise<void> {
  await database.query(
    `select ${turnFor("$1::bigint")} where exists (select from sluice.jobs where pipeline_id = $1 and not done)`,
    [pipelineId],
  );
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
      where not exists (select from ${QUEUE_SCHEMA}.jobs where key = waiting.id::text)`,
  );
}
