import { causeOf, type Inquiry } from "../../../core/settle/inquiry.js";
import { displayName, qualified } from "../../../postgres/table-name.js";
import { SluiceError } from "../../../spec/errors.js";
import { modeOf } from "../../../spec/mode.js";
import { shortId } from "../../../spec/report.js";
import { hasGivenKey, type TableName } from "../../../spec/target.js";
import { count } from "../../../spec/words.js";
import { countDecisions } from "../../../store/held-rows.js";
import { type Load, latestLoadOfPath, latestLoads, loadsOfPath } from "../../../store/loads.js";
import { writesFrom } from "../../../store/writes.js";
import type { FileJob } from "../../job.js";
import { hasGrown, rowsLoadedAlike } from "./beside-raw.js";
import { findLaterCopy, namesakesIn } from "./later-copy.js";
import { isMostly, type Overlap, overlapsWith } from "./overlap.js";
import { noteRepeats } from "./repeats.js";

/** How a file stands to the load before it under the same path. */
export interface Succession {
  /** It only grew: this load took its first rows. */
  continues?: Pick<Load, "id" | "fileRows">;
  /** It is a corrected copy, and takes this load's place. */
  replaces?: Load;
  /** It waited, and this load of a later copy has taken its place. */
  outdatedBy?: Load;
}

/** A file of another name is compared with so many of the table's latest loads, if it is small enough to read twice. */
const [COMPARED_LOADS, COMPARED_BYTES] = [5, 4 << 20];

export async function findSuccession(job: FileJob, inquiry: Inquiry): Promise<Succession> {
  const { run, file, input } = job;
  const { path, part } = file;
  if (job.force || modeOf(job.pipeline.target) !== "append" || file.batch) return {};
  await checkNoSnapshotSince(job);
  const outdatedBy = await findLaterCopy(job, inquiry);
  if (outdatedBy || inquiry.questions.size > 0) return { outdatedBy };

  const latestIn = async (table: TableName) =>
    path === null
      ? (await namesakesIn(job, table)).find(({ place }) => place < file.place)
      : latestLoadOfPath(run.database, qualified(table), path, part, file.place);
  const own = await latestIn(job.table);
  // Before a route was added, its rows went to the main table.
  const earlier = own ?? (job.branch && (await latestIn(job.branch.trunk.table)));
  // A key holds the rows that come again.
  const mayRepeat = !job.pipeline.target.key && !hasGivenKey(job.target);
  const isSmall = file.size <= COMPARED_BYTES;
  const latest =
    mayRepeat && isSmall && !job.branch ? await latestLoads(run.database, qualified(job.table), COMPARED_LOADS) : [];
  const overlaps = await overlapsWith(input, [...(earlier ? [earlier] : []), ...latest]);
  const [overlap] = overlaps;
  if (earlier && overlap?.endsAlike && (await hasGrown(job, earlier))) return { continues: earlier };
  if (own && overlap) {
    if (!isMostly(overlap) && isSmall && own.size <= COMPARED_BYTES)
      overlap.shared = Math.max(overlap.shared, await rowsLoadedAlike(job, own));
    if (isMostly(overlap)) return askIfCorrected(job, overlap, inquiry);
  }
  if (mayRepeat) await noteRepeats(job, overlaps, isSmall ? own : undefined, inquiry);
  return {};
}

/** A replace has said what the table holds. An earlier file that is replayed would bring back rows that it has, or dropped. */
async function checkNoSnapshotSince({ session, table, file }: FileJob): Promise<void> {
  if (file.place === file.id) return;
  const snapshot = (await writesFrom(session, table, file.place)).find(
    ({ isLater, method }) => isLater && method?.mode === "replace",
  );
  if (snapshot)
    throw new SluiceError("conflict", `run ${shortId(snapshot.runId)} has replaced the table's rows since`, {
      place: displayName(table),
      remedy: "Undo that run first. To add this file's rows all the same, load it.",
    });
}

async function askIfCorrected(
  job: FileJob,
  { load: earlier, rows, shared }: Overlap,
  inquiry: Inquiry,
): Promise<Succession> {
  const { run, file } = job;
  const { edited, dismissed } = await countDecisions(run.database, earlier.fileId);
  const decided = `${count(edited + dismissed, "held row")} of the earlier copy had been edited or dismissed. "replace" drops that, and goes by what this file has.`;
  // Each table of a routed file asks.
  const into = job.branch || job.pipeline.routes?.length ? ` into ${displayName(job.table)}` : "";
  const answer = inquiry.ask({
    cause: causeOf("corrected copy", String(earlier.id), file.hash),
    stage: "load",
    column: null,
    question: `${file.name} shares most of its rows with the copy that was loaded${into} before. Should it replace that load, or be added to it?`,
    options: ["replace", "add"],
    evidence: [
      `It has ${count(rows, "row")}. The earlier copy had ${count(earlier.fileRows, "row")}, and was loaded by run ${shortId(earlier.runId)}.`,
      `About ${count(Math.min(shared, rows), "row")} are in both: "add" would load these a second time.`,
      ...(edited + dismissed > 0 ? [decided] : []),
    ],
  });
  return answer === "replace" ? { replaces: earlier } : {};
}

/** A replay knows the load that the main table's part continued. A route's part continues the one in its own table. */
export async function successionInTable({ branch, session, table, file }: FileJob, given: Succession) {
  const { continues } = given;
  if (!branch || !continues || file.path === null) return given;
  const own = (await loadsOfPath(session, qualified(table), file.path)).find(
    ({ part, place, fileRows }) => part === file.part && place < file.place && fileRows === continues.fileRows,
  );
  return { continues: own ?? continues };
}
