import { openTable } from "../../formats/open-table.js";
import type { Session } from "../../postgres/database.js";
import { LOCKS } from "../../postgres/locks.js";
import { isTransient } from "../../postgres/retry.js";
import { messageOf, SluiceError } from "../../spec/errors.js";
import type { Report } from "../../spec/report.js";
import { countDropRun } from "../../store/drops.js";
import { discardAttempt, filesOfRun } from "../../store/files.js";
import { finishJob, type JobFile, landedFiles, type StoredJob, settleQuestion, takeJob } from "../../store/jobs.js";
import { readMapping } from "../../store/mappings.js";
import { traceOf } from "../../store/model-calls.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import { addTurn } from "../../store/queue.js";
import { dropUploads, readUpload } from "../../store/uploads.js";
import type { Job } from "../job.js";
import { blankResult, type Input } from "../load/entry.js";
import { withTableLock } from "../load/load-files.js";
import { findLayout } from "../plan/find-layout.js";
import type { RunScope } from "../run-scope.js";
import { runTasks } from "../run-tasks.js";
import { recordProgress } from "./events.js";
import type { Service } from "./service.js";

/** A file that ends every worker which takes it must not stop its pipeline for good. */
const MOST_ATTEMPTS = 8;

/**
 * Runs the pipeline's oldest job, unless another worker is at it. Whoever holds the lock asks for the next turn once
 * it is free again, so none is lost. It throws when the job should be tried again.
 */
export function takeTurn(service: Service, pipelineId: number): Promise<void> {
  const lock = [LOCKS.queue, String(pipelineId)];
  return service.database.session(async (session) => {
    const taken = await session.query("select where pg_try_advisory_lock($1, hashtext($2))", lock);
    if (taken.length === 0) return;
    await runOldestJob(service, session, pipelineId);
    await session.query("select pg_advisory_unlock($1, hashtext($2))", lock);
    await addTurn(session, pipelineId);
  });
}

async function runOldestJob(service: Service, session: Session, pipelineId: number): Promise<void> {
  const job = await takeJob(session, pipelineId);
  if (!job) return;
  const outcome = await outcomeOf(service, job);
  const [report, error] = typeof outcome === "string" ? [null, outcome] : [outcome, null];
  const status = report?.status ?? "failed";
  await session.transaction(async () => {
    await finishJob(session, job.run, error);
    if (job.origin === "drop") await countDropRun(session, pipelineId, status === "failed");
    // A draft that failed can be tried with other choices.
    if (job.origin !== "draft" || status !== "failed")
      await dropUploads(
        session,
        job.files.map(({ id }) => id),
      );
  });
  service.log.info({ run: job.run, pipeline: report?.files[0]?.pipeline, status, rows: report?.rows }, "run ended");
}

/** The report, or why the run failed as a whole. */
async function outcomeOf(service: Service, job: StoredJob): Promise<Report | string> {
  if (job.error !== null) return job.error;
  if (job.report && job.report.status !== "failed") return job.report;
  try {
    return await attempt(service, job);
  } catch (error) {
    service.context.checkRunning();
    if (isTransient(error) && job.attempts < MOST_ATTEMPTS) throw error;
    if (error instanceof SluiceError) return error.message;
    service.log.error({ run: job.run, err: error }, "a run met a bug in Sluice");
    return `unexpected error: ${messageOf(error)}. This is a bug in Sluice; the worker's log shows where.`;
  }
}

async function attempt(service: Service, stored: StoredJob): Promise<Report> {
  const progress = recordProgress(service, stored.run);
  let scope: RunScope | undefined;
  const inputs = async (job: Job) => {
    scope = job.run;
    if (stored.attempts > 0 && (await takeOver(job))) return [];
    if (stored.attempts >= MOST_ATTEMPTS)
      throw new SluiceError("input", `it was cut short ${MOST_ATTEMPTS} times, and nothing was loaded`, {
        remedy: "Check the database and the workers' memory, and send the file again.",
      });
    await recordAnswers(job, stored);
    return stored.files.map((file) => inputOf(job, file));
  };
  try {
    const version = await readPipelineVersion(service.database, stored.versionId);
    const context = service.context.listening(progress.add);
    const report = await runTasks(context, [{ version, inputs }], { runId: stored.run });
    if (!scope?.isCutOff) return report;
    throw new SluiceError("database", "the connection was lost", { remedy: "It is tried again.", retryable: true });
  } finally {
    await progress.written();
  }
}

/**
 * Whether an earlier attempt has done the job. What it committed is reported. A job's tables land together, so the marks
 * say all or none, but an email's attachments land one by one. The lock is free only once that attempt's transaction has ended.
 */
async function takeOver(job: Job): Promise<boolean> {
  const { run } = job;
  for (const call of await traceOf(run.database, run.id)) run.countCall(call);
  run.warnings.push("This run was cut short, and a worker took it up again.");
  const landed = await withTableLock(job, async (session) => {
    const files = await landedFiles(session, run.id);
    for (const { id, status } of await filesOfRun(session, run.id))
      if (status !== "success" && status !== "partial") await discardAttempt(session, id);
    return files;
  });
  for (const { name, table, status, rows, mappingId, questions } of landed) {
    const mapping = mappingId === null ? null : (await readMapping(run.database, mappingId)).name;
    for (const id of questions) run.questionIds.add(id);
    run.countFlow(rows);
    run.addFile({ ...blankResult(job, name), table, status, rows, mapping });
  }
  return landed.length > 0 && !job.loadDocuments;
}

async function fetchBytes({ run }: Job, file: JobFile): Promise<string> {
  const { raw } = run.context;
  if ((await raw.keepBytes(readUpload(run.database, file.id))).hash === file.hash) return raw.pathOf(file.hash);
  throw new SluiceError("storage", "its bytes are no longer in the database", {
    place: file.name,
    remedy: "Send it again.",
  });
}

function inputOf(job: Job, file: JobFile): Input {
  const { name, path, hash, size } = file;
  const keep = () => fetchBytes(job, file);
  return { name, isFound: path !== null, arrive: async () => ({ name, path, hash, size, keep }) };
}

/** Answers belong to the file's source, which is known once its header has been read. */
async function recordAnswers(job: Job, { answers, files: [file] }: StoredJob): Promise<void> {
  if (answers.length === 0 || !file) return;
  const input = await openTable({ path: await fetchBytes(job, file), name: file.name }, job.pipeline.source.read);
  try {
    await withTableLock(job, async (session) => {
      const { layout } = await findLayout(session, job.ids.id, input);
      for (const answer of answers) await settleQuestion(session, layout.sourceId, answer);
    });
  } finally {
    await input.close();
  }
}
