import { displayName, qualified } from "../../postgres/table-name.js";
import { compareCursors, readCursor } from "../../sources/incremental/cursor.js";
import type { SourceFacts } from "../../sources/open-source.js";
import type { Source, Watermark } from "../../sources/source.js";
import { SluiceError } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import { type Pipeline, targetsOf } from "../../spec/pipeline.js";
import { shortId } from "../../spec/report.js";
import { type Chain, latestBatch, relatedBatch } from "../../store/batches.js";
import { type Job, withBranches } from "../job.js";
import type { Input } from "../load/entry.js";
import { download } from "./download.js";

/** For a source with a cursor. */
export interface WindowOptions {
  /** A backfill, from this cursor value. It leaves the watermark alone. */
  from?: string;
  /** A backfill, up to but not including this value. */
  to?: string;
  /** The first cursor value to read, in place of the stored watermark. The run's own then takes over. */
  watermark?: string;
}

/** It takes its input for all there is. */
export const takesAll = (target: Pipeline["target"]) => modeOf(target) === "replace" || target.history?.closeMissing;

export const chainOf = ({ table, ids }: Job, feed: string): Chain => ({
  target: qualified(table),
  pipelineId: ids.id,
  feed,
});

export async function watermarkOf(job: Job, { feed, hasCursor }: SourceFacts): Promise<string | null> {
  return hasCursor ? ((await latestBatch(job.run.database, chainOf(job, feed)))?.watermark.value ?? null) : null;
}

/** What a source of records has for this run. */
export async function batchInputs(
  job: Job,
  source: Source,
  { feed, hasCursor }: SourceFacts,
  { from, to, watermark: start }: WindowOptions,
): Promise<Input[]> {
  const isBackfill = from !== undefined || to !== undefined;
  const latest = hasCursor ? await latestBatch(job.run.database, chainOf(job, feed)) : undefined;
  if (hasCursor && !job.force && start === undefined && (isBackfill || !latest))
    await checkReadingAgain(job, feed, isBackfill);
  const stored = job.force || isBackfill ? undefined : latest?.watermark;
  const watermark = start === undefined ? (stored ?? null) : movedTo(job, start, stored);

  const follows = watermark ? (latest?.place ?? 0) : 0;
  const inputs: Input[] = [];
  for (const offer of await source.offers({ watermark, from, to })) {
    const arrival = await download(job, offer);
    if (arrival.size === 0) {
      if (targetsOf(job.pipeline).some(takesAll))
        job.run.warn(offer.name, ["The source has no records. The table is left as it was."]);
      continue;
    }
    const next = isBackfill ? null : (offer.watermark?.() ?? null);
    const batch = { feed, watermark: next, follows: next && follows };
    // With no watermark, each run gives a new copy of the same file.
    const path = next || isBackfill ? null : `pipeline:${job.pipeline.name}`;
    inputs.push({ name: offer.name, arrive: async () => ({ ...arrival, path, batch }) });
  }
  return inputs;
}

function movedTo(job: Job, start: string, stored: Watermark | undefined): Watermark {
  const isAppend = targetsOf(job.pipeline).some((target) => modeOf(target) === "append");
  if (!stored || !isAppend) return { value: start, since: start, seen: [] };
  const reached = stored.value;
  const [wanted, last] = [readCursor(start), readCursor(reached)];
  // What it has seen still counts, for the records that have no cursor.
  if (!wanted || wanted.kind !== last?.kind || compareCursors(wanted, last) > 0) return { ...stored, since: start };
  throw new SluiceError("conflict", `the records up to ${reached} are loaded, and an append would add them again`, {
    place: "--watermark",
    remedy: "Name a later value, add --key to update those rows, or use --force.",
  });
}

/** With no watermark to go by, the source gives records that the table may have. Only a key makes that harmless. */
async function checkReadingAgain(job: Job, feed: string, isBackfill: boolean): Promise<void> {
  for (const each of withBranches(job)) {
    const earlier = await relatedBatch(job.run.database, chainOf(each, feed));
    if (!earlier) continue;
    const lost = "no watermark belongs to this pipeline, server, table or query, and cursor";
    if (modeOf(each.pipeline.target) !== "append") {
      if (!isBackfill) job.run.warnings.push(`The source was read from its start, since ${lost}.`);
      continue;
    }
    const doubled = `would add again what run ${shortId(earlier.run)} and any before it have loaded`;
    const place = displayName(each.table);
    if (isBackfill)
      throw new SluiceError("conflict", `in append, a backfill ${doubled}`, {
        place,
        remedy: "Add --key to update those rows, or --force if the table has none of this range.",
      });
    const last = !earlier.value ? "" : ` (the last that was loaded is ${earlier.value})`;
    throw new SluiceError("conflict", `${lost}, and reading from the start ${doubled}`, {
      place,
      remedy: `Name the first cursor value to read with --watermark${last}, add --key, or empty the table.`,
    });
  }
}
