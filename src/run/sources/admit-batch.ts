import type { Queryable } from "../../postgres/database.js";
import { modeOf } from "../../spec/mode.js";
import { isBatchPresent, overlappingRun } from "../../store/batches.js";
import type { Job } from "../job.js";
import type { Entry } from "../load/entry.js";
import { chainOf } from "./record-batches.js";
import { successionOfRecords } from "./repeated-rows.js";

/**
 * Under the table's lock, keeps a batch out whose records another has brought since it was read: while it was
 * downloaded, waited for an answer, or was undone.
 */
export async function admitBatch(session: Queryable, job: Job, entry: Entry): Promise<void> {
  const { batch, path } = entry.arrival;
  if (!batch || job.force) return;
  if (batch.follows === null) {
    if (path !== null && modeOf(job.pipeline.target) === "append")
      entry.succession = await successionOfRecords(session, job, entry.arrival);
    return;
  }
  // The main table's watermark is the pipeline's, and the other tables follow it.
  if (job.branch) return;
  const chain = chainOf(job, batch.feed);
  const other = await overlappingRun(session, chain, batch.follows, entry.place);
  const isReplayed = entry.place !== undefined && entry.resumes === undefined;
  const leavesGap = !isReplayed && batch.follows > 0 && !(await isBatchPresent(session, chain, batch.follows));
  if (!other && !leavesGap) return;
  entry.result.status = "skipped";
  entry.result.message = other
    ? `Run ${other.slice(0, 8)} has read the same part of the source. The next run goes on from its watermark.`
    : "The rows before its own have left the table. The next run reads them all.";
}
