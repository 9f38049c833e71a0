import type { Inquiry } from "../../../core/settle/inquiry.js";
import { shortId } from "../../../spec/report.js";
import { count, quote } from "../../../spec/words.js";
import type { Load } from "../../../store/loads.js";
import type { FileJob } from "../../job.js";
import { correctedColumn } from "./beside-raw.js";
import type { Overlap } from "./overlap.js";

/**
 * Says when a new file seems to repeat rows, as exports often overlap. Rows may also be the same by right, so this is no
 * question. `namesake` is the load before it under its path.
 */
export async function noteRepeats(
  job: FileJob,
  overlaps: Overlap[],
  namesake: Load | undefined,
  inquiry: Inquiry,
): Promise<void> {
  const [most] = overlaps.toSorted((a, b) => b.shared - a.shared);
  if (!most) return;
  const { load, shared, rows } = most;
  if (shared >= Math.max(2, Math.min(rows, load.fileRows) / 20))
    inquiry.notes.add(
      `About ${count(Math.min(shared, rows), "row")} of it came in ${load.name} too, which run ${shortId(load.runId)} loaded. An append adds them again; with --key, each key is there once.`,
    );
  if (namesake?.fileRows !== rows) return;
  const column = await correctedColumn(job, namesake);
  if (column !== undefined)
    inquiry.notes.add(
      `It differs only in ${quote(column)} from the file that run ${shortId(namesake.runId)} loaded, and both are now in the table. If it corrects that one, undo that run.`,
    );
}
