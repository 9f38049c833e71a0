import type { Queryable } from "../../postgres/database.js";
import { modeOf } from "../../spec/mode.js";
import { shortId } from "../../spec/report.js";
import { isBatchPresent, overlappingRun, relatedBatch, strayRunSince } from "../../store/batches.js";
import type { Job } from "../job.js";
import type { Entry } from "../load/entry.js";
import { chainOf } from "./record-batches.js";
import { successionOfRecords } from "./repeated-rows.js";

/**
 * Under the table's lock, keeps a batch out whose records another has brought since it was read: while it was
 * downloaded, waited for an answer, or was undone.
 */
export async function admitBatch(session: Queryable, job: Job, entry: Entry): Promise<void> {
  const { arrival, place, resumes, result } = entry;
  const { batch, path } = arrival;
  if (!batch || job.force) return;
  const isAppend = modeOf(job.pipeline.target) === "append";
  if (path !== null) {
    if (isAppend) entry.succession = await successionOfRecords(session, job, arrival);
    return;
  }
  // The main table's watermark is the pipeline's, and the other tables follow it.
  if (job.branch) return;
  const skip = (message: string) => void Object.assign(result, { status: "skipped", message });
  const [chain, { follows }] = [chainOf(job, batch.feed), batch];
  let other = follows === null ? undefined : await overlappingRun(session, chain, follows, place);
  if (isAppend && place !== undefined)
    other ??= follows === null ? (await relatedBatch(session, chain))?.run : await strayRunSince(session, chain, place);
  if (other) return skip(`Run ${shortId(other)} has read from the source since, and may have brought its records.`);
  const isReplayed = place !== undefined && resumes === undefined;
  if (follows && !isReplayed && !(await isBatchPresent(session, chain, follows)))
    skip("The rows before its own have left the table. The next run reads them all.");
}
