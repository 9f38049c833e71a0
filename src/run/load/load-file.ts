import { sourceNames } from "../../core/source-names.js";
import { openTable } from "../../formats/open-table.js";
import type { Session } from "../../postgres/database.js";
import { isEmpty } from "../../postgres/describe-table.js";
import { LOCKS } from "../../postgres/locks.js";
import { displayName, qualified } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import { type FileReport, noRows } from "../../spec/report.js";
import { addFile, finishFile } from "../../store/files.js";
import { forgetLoadsInto, type Load, loadsOfContent } from "../../store/loads.js";
import { dropWaitingBytes, keepWaitingBytes } from "../../store/waiting-bytes.js";
import type { Arrival } from "../arrival.js";
import type { Job } from "../job.js";
import { findLayout } from "../plan/find-layout.js";
import { resolveTarget } from "../resolve-target.js";
import { processFile } from "./process-file.js";

export function blankResult({ pipeline, table }: Job, file: string): FileReport {
  return {
    file,
    pipeline: pipeline.name,
    table: displayName(table),
    status: "failed",
    rows: noRows(),
    mapping: null,
    changes: [],
    heldFor: [],
  };
}

/** One file at a time for each table, across all processes: what "loaded before" means must not change meanwhile. */
export function withTableLock<T>({ run, table }: Job, work: (session: Session) => Promise<T>): Promise<T> {
  return run.database.locked(LOCKS.table, qualified(table), work);
}

/** Runs `work` for one file of a run. A fault that the user can act on fails that file, and the others go on. */
export async function reportOn(
  job: Job,
  name: string,
  work: (result: FileReport) => Promise<void>,
): Promise<FileReport> {
  const result = blankResult(job, name);
  try {
    await work(result);
  } catch (error) {
    if (!(error instanceof SluiceError)) throw error;
    result.status = "failed";
    result.message = error.message;
  }
  job.run.addFile(result);
  return result;
}

/** Takes one file through all stages, or skips it. */
export async function loadFile(job: Job, session: Session, arrival: Arrival, result: FileReport): Promise<void> {
  const { run, pipeline, table } = job;
  const { database } = run;
  const target = await resolveTarget(session, table, pipeline.target.columns);
  if (!target.exists || (await isEmpty(session, table))) await forgetLoadsInto(session, qualified(table));

  const earlier = await loadsOfContent(session, qualified(table), arrival.hash);
  const skipped = (load: Load | undefined) =>
    load &&
    Object.assign(result, {
      status: "skipped",
      message: `Run ${load.runId.slice(0, 8)} loaded this content${load.name === arrival.name ? "" : ` as ${load.name}`}.`,
    });
  if (skipped(earlier.find(({ part }) => part === ""))) return;

  const path = await run.time("extract", () => arrival.keep());
  const input = await run.time("extract", () => openTable({ path, name: arrival.name }, pipeline.source.read));
  try {
    if (skipped(earlier.find(({ part }) => part === input.part))) return;
    const { layout, others } = await findLayout(database, job.ids.id, input);
    const file = await addFile(database, {
      ...arrival,
      runId: run.id,
      pipelineId: job.ids.id,
      pipelineVersionId: job.ids.versionId,
      part: input.part,
      columns: sourceNames(input.columns),
      delimiter: input.delimiter,
      sourceId: layout.sourceId,
    });
    try {
      const mapping = await processFile({ ...job, session, target, file, input, layout, others }, result);
      if (result.status === "waiting") await keepWaitingBytes(database, file.hash, path);
      // For a file that loaded, its transaction has said so already.
      await finishFile(database, file, result.status, result.rows, mapping?.id ?? null);
      if (result.status !== "waiting") await dropWaitingBytes(database, file.hash);
    } catch (error) {
      // The rows are in; failing to tidy up must not report otherwise.
      if (result.status === "success" || result.status === "partial") return;
      await finishFile(database, file, "failed", result.rows, null).catch(() => {});
      throw error;
    }
  } finally {
    await input.close();
  }
}
