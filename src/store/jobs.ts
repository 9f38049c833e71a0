import { randomUUID } from "node:crypto";
import type { Queryable } from "../postgres/database.js";
import type { Question } from "../spec/question.js";
import type { Report } from "../spec/report.js";
import type { PipelineIds } from "./pipelines.js";
import { addTurn } from "./queue.js";
import { json } from "./rows.js";
import type { Upload } from "./uploads.js";

export interface JobFile extends Upload {
  /** Where it was dropped. Only a name for it: a worker reads the upload. */
  path: string | null;
}

export interface GivenAnswer {
  question: Question;
  answer: string;
  by: string;
}

export interface NewJob {
  ids: PipelineIds;
  origin: "upload" | "push" | "draft" | "drop";
  files: JobFile[];
  answers?: GivenAnswer[];
  idempotencyKey?: string;
  /** For input that could not be read: the run fails with this. */
  error?: string;
}

export interface StoredJob {
  run: string;
  pipelineId: number;
  versionId: number;
  origin: NewJob["origin"];
  files: JobFile[];
  answers: GivenAnswer[];
  attempts: number;
  error: string | null;
  /** Of an attempt that got as far as that. */
  report: Report | null;
}

/** Gives the run's id. Once the transaction has committed, the job and all that was written before it are on disk. */
export async function addJob(transaction: Queryable, job: NewJob): Promise<string> {
  const run = randomUUID();
  await transaction.query(
    "select set_config('synchronous_commit', 'on', true) where current_setting('synchronous_commit') = 'off'",
  );
  await transaction.query(
    `with run as (insert into sluice.runs (id, status) values ($1, 'queued') returning id)
     insert into sluice.jobs (run_id, pipeline_id, pipeline_version_id, origin, files, uploads, answers, idempotency_key, error)
     select id, $2, $3, $4, $5, $6, $7, $8, $9 from run`,
    [
      ...[run, job.ids.id, job.ids.versionId, job.origin, json(job.files), job.files.map(({ id }) => id)],
      ...[json(job.answers ?? []), job.idempotencyKey ?? null, job.error === undefined ? null : json(job.error)],
    ],
  );
  await addTurn(transaction, job.ids.id);
  return run;
}

const JOBS = `
  select j.run_id as run, j.pipeline_id as "pipelineId", j.pipeline_version_id as "versionId", j.origin, j.files, j.answers,
         j.attempts, j.error, r.report
    from sluice.jobs j join sluice.runs r on r.id = j.run_id where j.pipeline_id = $1`;

export async function findJobByKey(database: Queryable, pipelineId: number, key: string) {
  return (await database.query<StoredJob>(`${JOBS} and j.idempotency_key = $2`, [pipelineId, key]))[0];
}

/** The pipeline's oldest, with the attempts before this one. The caller holds the pipeline's queue lock. */
export async function takeJob(database: Queryable, pipelineId: number): Promise<StoredJob | undefined> {
  const [job] = await database.query<StoredJob>(`${JOBS} and not j.done order by j.number limit 1`, [pipelineId]);
  if (job) await database.query("update sluice.jobs set attempts = attempts + 1 where run_id = $1", [job.run]);
  return job;
}

/** With `error`, the run failed as a whole and has no report. */
export async function finishJob(transaction: Queryable, run: string, error: string | null): Promise<void> {
  await transaction.query("update sluice.jobs set done = true, answers = '[]', error = $2 where run_id = $1", [
    run,
    error === null ? null : json(error),
  ]);
  if (error === null) return;
  await transaction.query(
    "update sluice.runs set status = 'failed', report = null, finished_at = now() where id = $1",
    [run],
  );
}

export function unjudgedJobs(database: Queryable, pipelineId: number): Promise<StoredJob[]> {
  return database.query<StoredJob>(`${JOBS} and j.done and not j.judged order by j.number limit 100`, [pipelineId]);
}

export async function markJudged(database: Queryable, run: string): Promise<void> {
  await database.query("update sluice.jobs set judged = true where run_id = $1", [run]);
}

/** An answer from onboarding stands even where another file had raised the question. */
export async function settleQuestion(
  database: Queryable,
  sourceId: number,
  { question, answer, by }: GivenAnswer,
): Promise<void> {
  await database.query(
    `insert into sluice.questions (source_id, cause, body, status, answer, answered_by, answered_at)
     values ($1, $2, $3, 'answered', $4, $5, now())
     on conflict (source_id, md5(cause)) do update
       set status = 'answered', answer = excluded.answer, answered_by = excluded.answered_by, answered_at = now()`,
    [sourceId, question.cause, json(question), answer, by],
  );
}

/** The files that a run has marked as loaded. */
export function landedFiles(database: Queryable, run: string) {
  return database.query<{
    name: string;
    table: string;
    status: "success" | "partial";
    rows: Report["rows"];
    mappingId: number | null;
    questions: number[];
  }>(
    `select name, (select target from sluice.pipelines where id = pipeline_id) as table, status, rows, mapping_id as "mappingId",
            (select coalesce(json_agg(question_id), '[]') from sluice.waits where file_id = f.id) as questions
       from sluice.files f where run_id = $1 and status in ('success', 'partial') order by id`,
    [run],
  );
}
