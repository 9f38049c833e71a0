import { causeOf, type Inquiry } from "../../core/settle/inquiry.js";
import { openTable } from "../../formats/open-table.js";
import { displayName, qualified } from "../../postgres/table-name.js";
import { hashFile } from "../../sources/local-file.js";
import { modeOf } from "../../spec/mode.js";
import { shortId } from "../../spec/report.js";
import type { Table } from "../../spec/table.js";
import { hasGivenKey, type TableName } from "../../spec/target.js";
import { count } from "../../spec/words.js";
import { type Load, latestLoadOfPath, latestLoads, loadsOfPath } from "../../store/loads.js";
import type { FileJob } from "../job.js";
import { isMostly, type Overlap, overlapsWith } from "./shared-rows.js";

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
  const outdatedBy = await findLaterCopy(job, inquiry);
  if (outdatedBy || inquiry.questions.size > 0) return { outdatedBy };

  const latestIn = (table: TableName) =>
    path === null ? undefined : latestLoadOfPath(run.database, qualified(table), path, part, file.place);
  const own = await latestIn(job.table);
  // Before a route was added, its rows went to the main table.
  const earlier = own ?? (job.branch && (await latestIn(job.branch.trunk.table)));
  const latest =
    file.size <= COMPARED_BYTES && !job.branch
      ? await latestLoads(run.database, qualified(job.table), COMPARED_LOADS)
      : [];
  const overlaps = await overlapsWith(input, [...(earlier ? [earlier] : []), ...latest]);
  const [overlap] = overlaps;
  if (earlier && overlap?.endsAlike && (await startsAlike(job, earlier))) return { continues: earlier };
  if (own && overlap && isMostly(overlap)) return askIfCorrected(job, overlap, inquiry);
  noteSharedRows(job, overlaps, inquiry);
  return {};
}

/** While a file waited, it may have been corrected, or have grown, and loaded. Gives that load if the file is to stay out. */
async function findLaterCopy(
  { run, file, input, table, branch }: FileJob,
  inquiry: Inquiry,
): Promise<Load | undefined> {
  if (file.place === file.id || file.path === null) return undefined;
  const loads = await loadsOfPath(run.database, qualified(branch?.trunk.table ?? table), file.path);
  const later = loads.filter(({ place, part }) => place > file.place && part === file.part);
  const overlaps = (await overlapsWith(input, later)).filter(isMostly);
  const overlap = overlaps.find(({ isCovered }) => isCovered) ?? overlaps[0];
  if (!overlap || overlap.isCovered) return overlap?.load;
  const { load, rows, shared } = overlap;
  const answer = inquiry.ask({
    cause: causeOf("later copy", String(load.id), file.hash),
    stage: "load",
    column: null,
    question: `While ${file.name} waited, a later copy with most of its rows was loaded. Should the earlier copy be left out, or added?`,
    options: ["skip", "add"],
    evidence: [
      `It has ${count(rows, "row")}. The later copy had ${count(load.fileRows, "row")}, and was loaded by run ${shortId(load.runId)}.`,
      `About ${count(Math.min(shared, rows), "row")} are in both: "add" would load these a second time, and "skip" loads none of the others.`,
    ],
  });
  return answer === "skip" ? load : undefined;
}

/** Exports often overlap. Rows may also be the same by right, so this is no question. */
function noteSharedRows({ pipeline, target }: FileJob, overlaps: Overlap[], inquiry: Inquiry): void {
  // The key then holds such rows.
  if (pipeline.target.key || hasGivenKey(target)) return;
  const [most] = overlaps.toSorted((a, b) => b.shared - a.shared);
  if (!most || most.shared < Math.max(2, Math.min(most.rows, most.load.fileRows) / 20)) return;
  const { load, shared, rows } = most;
  inquiry.notes.add(
    `About ${count(Math.min(shared, rows), "row")} of it came in ${load.name} too, which run ${shortId(load.runId)} loaded. An append adds them again; with --key, each key is there once.`,
  );
}

function askIfCorrected(job: FileJob, { load: earlier, rows, shared }: Overlap, inquiry: Inquiry): Succession {
  const { file } = job;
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

/** By its bytes, or else row by row: a JSON array or a workbook that grows changes before its end. */
async function startsAlike({ run, file, input, pipeline }: FileJob, earlier: Load): Promise<boolean> {
  const { raw } = run.context;
  if (file.size > earlier.size && (await hashFile(raw.pathOf(file.hash), file.name, earlier.size)) === earlier.hash)
    return true;
  if (!(await raw.fetch(earlier.hash))) return false;
  const before = await openTable({ path: raw.pathOf(earlier.hash), name: earlier.name }, pipeline.source.read);
  const now = rowsOf(input);
  try {
    if (JSON.stringify(before.columns) !== JSON.stringify(input.columns)) return false;
    for await (const row of rowsOf(before)) if ((await now.next()).value !== row) return false;
    return true;
  } finally {
    await now.return();
    await before.close();
  }
}

async function* rowsOf(table: Table): AsyncGenerator<string, void> {
  for await (const { rows } of table.batches()) for (const cells of rows) yield JSON.stringify(cells);
}
