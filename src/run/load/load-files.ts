import { entry } from "../../core/maps.js";
import type { Session } from "../../postgres/database.js";
import { isEmpty } from "../../postgres/describe-table.js";
import { LOCKS } from "../../postgres/locks.js";
import { isTransient, RETRIES, retrying } from "../../postgres/retry.js";
import { qualified } from "../../postgres/table-name.js";
import { isFault } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import type { FileReport } from "../../spec/report.js";
import { discardAttempt, readFile } from "../../store/files.js";
import { forgetLoadsInto } from "../../store/loads.js";
import { type Job, withBranches } from "../job.js";
import { blankResult, type Entry, type Input } from "./entry.js";
import { noteFileOrder } from "./file-order.js";
import { landFiles } from "./land-files.js";
import { followTrunk, noteUnheededFlags, signatureOf, skipRepeats, skipTurnedAway } from "./skip.js";

/** Whether a run's files land in one transaction, or each in its own. */
export const landTogether = (job: Pick<Job, "pipeline" | "replays">) =>
  job.replays !== undefined || modeOf(job.pipeline.target) === "replace";

/** A fault that the user can act on fails its files, and the others go on. */
export function failWith(error: unknown, results: FileReport[]): void {
  if (!isFault(error)) throw error;
  for (const result of results) Object.assign(result, { status: "failed", message: error.message });
}

/**
 * One load at a time for each table, across all processes: what "loaded before" means must not change meanwhile. After
 * a transient error, `work` is run again on a new connection.
 */
export async function withTableLock<T>(
  { run, table, branches = [] }: Pick<Job, "run" | "table" | "branches">,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const tables = [table, ...branches.map((branch) => branch.table)].map(qualified);
  try {
    const result = await retrying(() => run.database.locked(LOCKS.table, tables, work), {
      retries: run.isCutOff || run.dryRun ? 0 : RETRIES,
      onRetry: ({ problem }) =>
        run.warnings.push(`The database failed once, and the load was tried again: ${problem}.`),
    });
    run.isCutOff = false;
    return result;
  } catch (error) {
    run.isCutOff ||= isTransient(error);
    throw error;
  }
}

/** Takes files through all stages into the job's table, or skips them, and reports each to the run. */
export async function loadFiles(job: Job, inputs: Input[]): Promise<FileReport[]> {
  if (job.loadDocuments) return job.loadDocuments(inputs);
  // Where order matters, the table stays locked from the first file to the last.
  const groups =
    withBranches(job).every(({ pipeline }) => modeOf(pipeline.target) === "append") && !landTogether(job)
      ? inputs.map((input) => [input])
      : [inputs];
  const results: FileReport[] = [];
  for (const group of groups) results.push(...(await loadGroup(job, group)));
  return results;
}

async function loadGroup(job: Job, inputs: Input[]): Promise<FileReport[]> {
  const results: FileReport[] = [];
  let pending: Entry[] = [];
  let isWhole = true;
  for (const input of inputs) {
    try {
      const arrival = await job.run.time("extract", input.arrive);
      for (const each of withBranches(job)) {
        const result = blankResult(each, input.name);
        results.push(result);
        pending.push({ ...input, job: each, arrival, result, signature: signatureOf(each, [arrival.hash]) });
      }
    } catch (error) {
      results.push(blankResult(job, input.name));
      failWith(error, results.slice(-1));
      isWhole = false;
    }
  }
  if (modeOf(job.pipeline.target) === "replace") {
    const signature = signatureOf(
      job,
      pending.map(({ arrival }) => arrival.hash),
    );
    for (const entry of pending) entry.signature = signature;
  }
  if (landTogether(job) && !isWhole) {
    for (const { result } of pending)
      result.message = "It goes in with the run's other files, of which one cannot be read.";
    pending = [];
  }

  // A document's items are worth a line only where some were read.
  const isIdle = ({ table, rows }: FileReport) =>
    job.document !== undefined && table !== results[0]?.table && rows.read === 0;
  let reported = 0;
  const settle = (done: Entry[]) => {
    pending = pending.filter((entry) => !done.includes(entry));
    const next = pending[0] ? results.indexOf(pending[0].result) : results.length;
    for (const result of results.slice(reported, next)) if (!isIdle(result)) job.run.addFile(result);
    reported = next;
  };
  try {
    if (pending.length > 0) await withTableLock(job, (session) => loadPending(job, session, pending, settle));
  } catch (error) {
    failWith(
      error,
      pending.map(({ result }) => result),
    );
  }
  settle(pending);
  return results;
}

async function loadPending(job: Job, session: Session, all: Entry[], settle: (done: Entry[]) => void): Promise<void> {
  const entries: Entry[] = [];
  for (const entry of all) (await hadLanded(session, entry)) ? settle([entry]) : entries.push(entry);
  for (const each of withBranches(job)) {
    if (await isEmpty(session, each.table)) await forgetLoadsInto(session, qualified(each.table));
    await skipRepeats(
      session,
      each,
      entries.filter((entry) => entry.job === each),
    );
  }
  await skipTurnedAway(
    session,
    job,
    entries.filter((entry) => entry.job === job),
  );
  for (const { resumes, result } of entries) {
    if (resumes !== undefined && (await readFile(session, resumes)).superseded)
      Object.assign(result, { status: "skipped", message: "A later run has dealt with it." });
  }
  for (const entry of entries) followTrunk(entry, entries);
  const isSkipped = ({ result }: Entry) => result.status === "skipped";
  settle(entries.filter(isSkipped));
  const own = all.filter((entry) => entry.job === job);
  await noteFileOrder(
    session,
    job,
    own,
    own.filter((entry) => !isSkipped(entry)),
  );

  const batches = new Map<unknown, Entry[]>();
  for (const each of entries.filter((entry) => !isSkipped(entry)))
    entry(batches, landTogether(job) || each.arrival, () => []).push(each);
  for (const batch of batches.values()) {
    try {
      await landFiles(session, batch);
    } catch (error) {
      if (isTransient(error)) throw error;
      failWith(
        error,
        batch.map(({ result }) => result),
      );
    }
    settle(batch);
  }
  await noteUnheededFlags(session, job, own);
}

/** A connection that is lost at the commit does not say how that went. Now that the lock is ours again, the mark does. */
async function hadLanded(session: Session, entry: Entry): Promise<boolean> {
  const { job, attempt, result } = entry;
  if (!attempt) return false;
  entry.attempt = undefined;
  const { status } = await readFile(session, attempt.fileId);
  if (attempt.landed && status === attempt.landed.status) {
    Object.assign(result, { message: undefined }, attempt.landed);
    return true;
  }
  await discardAttempt(session, attempt.fileId);
  Object.assign(result, blankResult(job, entry.name), { message: undefined, columns: undefined });
  return false;
}
