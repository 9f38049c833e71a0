import { hashRow } from "../../core/row-sketch.js";
import { causeOf, type Inquiry } from "../../core/settle/inquiry.js";
import { openTable } from "../../formats/open-table.js";
import { displayName, qualified } from "../../postgres/table-name.js";
import { hashFile } from "../../sources/local-file.js";
import { modeOf } from "../../spec/mode.js";
import { shortId } from "../../spec/report.js";
import type { Table } from "../../spec/table.js";
import type { TableName } from "../../spec/target.js";
import { count } from "../../spec/words.js";
import { type Load, latestLoadOfPath, loadsOfPath } from "../../store/loads.js";
import type { FileJob } from "../job.js";

/** How a file stands to the load before it under the same path. */
export interface Succession {
  /** It only grew: this load took its first rows. */
  continues?: Pick<Load, "id" | "fileRows">;
  /** It is a corrected copy, and takes this load's place. */
  replaces?: Load;
}

export async function findSuccession(job: FileJob, inquiry: Inquiry): Promise<Succession> {
  const { run, file, input } = job;
  const { path, part } = file;
  if (job.force || modeOf(job.pipeline.target) !== "append" || path === null) return {};
  const latestIn = (table: TableName) => latestLoadOfPath(run.database, qualified(table), path, part);
  const own = await latestIn(job.table);
  // Before a route was added, its rows went to the main table.
  const earlier = own ?? (job.branch && (await latestIn(job.branch.trunk.table)));
  if (!earlier || earlier.fileRows === 0) return {};

  const { rows, shared, endsAlike } = await compare(input, earlier);
  if (endsAlike && (await startsAlike(job, earlier))) return { continues: earlier };
  if (!own || shared * 2 <= Math.min(rows, earlier.fileRows)) return {};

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
      `About ${count(Math.min(Math.round(shared), rows), "row")} are in both: "add" would load these a second time.`,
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

async function compare(input: Table, { sketch, fileRows }: Load) {
  const sample = sketch.slice(0, -1);
  const missing = new Set(sample);
  let [rows, endsAlike] = [0, false];
  for await (const batch of input.batches()) {
    for (const cells of batch.rows) {
      const hash = hashRow(cells);
      missing.delete(hash);
      // A last line that was cut off when it was loaded differs now.
      if (++rows === fileRows) endsAlike = hash === sketch.at(-1);
    }
  }
  return { rows, endsAlike, shared: (sample.filter((hash) => !missing.has(hash)).length / sample.length) * fileRows };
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
