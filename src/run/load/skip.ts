import { defined } from "../../core/defined.js";
import type { Queryable } from "../../postgres/database.js";
import { qualified } from "../../postgres/table-name.js";
import { modeOf } from "../../spec/mode.js";
import type { Pipeline } from "../../spec/pipeline.js";
import { shortId } from "../../spec/report.js";
import { filesOfRun, findTurnedAway, type StoredFile } from "../../store/files.js";
import { type Load, latestLoadOfPath, latestLoads, loadsOfContent } from "../../store/loads.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import { hashOf } from "../../store/rows.js";
import type { Job } from "../job.js";
import type { Entry } from "./entry.js";

export function signatureOf({ pipeline: { source, target } }: Job, hashes: string[]): string {
  return hashOf([hashes, source.read ?? {}, modeOf(target), target.key, target.latestBy, target.history]);
}

export function skip({ result, name }: Entry, load: Load): void {
  result.status = "skipped";
  result.loadedBy = load.runId;
  result.message = `Run ${shortId(load.runId)} loaded this content${load.name === name ? "" : ` as ${load.name}`}.`;
}

/** Such a batch must land whatever its content, or its watermark would not. */
const goesByWatermark = ({ arrival }: Entry) => Boolean(arrival.batch?.watermark);

/** In an append, content that is in the table is not loaded again. `part` is empty for the whole of a file. */
export async function loadOfContent(
  database: Queryable,
  job: Job,
  entry: Entry,
  part: string,
): Promise<Load | undefined> {
  if (job.force || modeOf(job.pipeline.target) !== "append" || goesByWatermark(entry)) return undefined;
  const loads = await loadsOfContent(database, qualified(job.table), entry.arrival.hash);
  // The same content, read in the same way, is the same part. So a remote workbook need not be fetched to learn which.
  return loads.find((load) => load.part === part || (entry.arrival.isRemote && load.input === entry.signature));
}

/** In the other modes, input is skipped only where loading it would repeat the table's latest loads. */
export async function skipRepeats(database: Queryable, job: Job, entries: Entry[]): Promise<void> {
  const [table, mode] = [qualified(job.table), modeOf(job.pipeline.target)];
  for (const entry of entries)
    if (entry.arrival.batch) await (await import("../sources/admit-batch.js")).admitBatch(database, job, entry);
  if (job.force || mode === "append" || entries.some(goesByWatermark)) return;
  const latest = (await latestLoads(database, table, entries.length)).reverse();
  const last = latest.at(-1);
  if (mode === "replace") {
    for (const entry of entries)
      if (entry.signature === last?.input) skip(entry, latest.find(({ hash }) => hash === entry.arrival.hash) ?? last);
    return;
  }

  // The longest start of the input that the table's history ends with: all of it, or what a stopped run got through.
  const start = latest.findIndex((_, from) =>
    latest.slice(from).every((load, n) => load.input === entries[n]?.signature),
  );
  for (const [n, entry] of entries.entries()) {
    const { path } = entry.arrival;
    // A source's files stay where they are, and only those that are new or changed are input.
    const ofPath = entry.isFound && path !== null ? await latestLoadOfPath(database, table, path, null) : undefined;
    const load = (start < 0 ? undefined : latest[start + n]) ?? ofPath;
    if (load?.input === entry.signature) skip(entry, load);
  }
}

/** What the main table skips, no other takes: a route that was added since would load those rows a second time. */
export function followTrunk({ job, arrival, result }: Entry, entries: Entry[]): boolean {
  const trunk = job.branch && entries.find((entry) => entry.arrival === arrival && !entry.job.branch)?.result;
  if (trunk?.status !== "skipped") return false;
  Object.assign(result, { status: trunk.status, loadedBy: trunk.loadedBy, message: trunk.message });
  return true;
}

/** A file that was rejected in review may well stay in the source. It is not asked about again until it changes. */
export async function skipTurnedAway(database: Queryable, job: Job, entries: Entry[]): Promise<void> {
  if (job.force) return;
  const found = new Map<Entry, StoredFile>();
  for (const entry of entries) {
    const { path, hash } = entry.arrival;
    const isOpen = entry.isFound && path !== null && entry.result.status !== "skipped";
    const file = isOpen && (await findTurnedAway(database, job.ids.id, path, hash));
    if (file) found.set(entry, file);
  }
  const [first] = found.values();
  if (first && modeOf(job.pipeline.target) === "replace") {
    // What was turned away is the files together. To leave out some would delete their rows from the table.
    const together = (await filesOfRun(database, first.runId)).filter(({ pipelineId }) => pipelineId === job.ids.id);
    const again = [...found.values()].filter(({ runId }) => runId === first.runId);
    if (again.length !== entries.length || together.length !== entries.length) return;
  }
  for (const { result } of found.keys())
    Object.assign(result, { status: "skipped", message: "It was rejected in review. To take it up again, name it." });
}

/** Whoever names a loaded file with other flags wants it read anew, which a skip does not do. */
export async function noteUnheededFlags(database: Queryable, { run, pipeline }: Job, entries: Entry[]): Promise<void> {
  const stated = statedIn(pipeline);
  if (stated.length === 0) return;
  for (const { result, isFound, arrival, name } of entries) {
    if (isFound || !result.loadedBy) continue;
    const file = (await filesOfRun(database, result.loadedBy)).find(({ hash }) => hash === arrival.hash);
    const before = file && statedIn((await readPipelineVersion(database, file.pipelineVersionId)).pipeline);
    if (before && stated.some((setting) => !before.includes(setting)))
      run.warn(name, [
        `It was loaded with other settings, and has not been read again. Give these to sluice replay ${shortId(result.loadedBy)}, or add --force to load it once more.`,
      ]);
  }
}

const statedIn = ({ source: { dates, decimal, timezone, read } }: Pipeline) =>
  Object.entries(defined({ dates, decimal, timezone, ...read })).map(String);
