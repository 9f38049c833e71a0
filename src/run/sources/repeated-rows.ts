import { hashRow } from "../../core/row-sketch.js";
import { openTable } from "../../formats/open-table.js";
import type { Queryable } from "../../postgres/database.js";
import { qualified } from "../../postgres/table-name.js";
import { hashFile } from "../../sources/local-file.js";
import { SluiceError } from "../../spec/errors.js";
import type { Table } from "../../spec/table.js";
import type { TableName } from "../../spec/target.js";
import { readFile } from "../../store/files.js";
import { type Load, loadsOfPath } from "../../store/loads.js";
import type { Arrival } from "../arrival.js";
import type { Job } from "../job.js";
import type { Succession } from "../load/again/succession.js";

type Likeness = "grown" | "new" | "repeated" | "unknown";

/**
 * A source with no cursor gives its old records again. An append can take it while it only grows at its end, or has
 * nothing but new records. Otherwise it is refused: to ask, as for a corrected file, would be to ask at every run.
 */
export async function successionOfRecords(session: Queryable, job: Job, arrival: Arrival): Promise<Succession> {
  const loadsInto = (table: TableName) => loadsOfPath(session, qualified(table), arrival.path ?? "");
  const own = await loadsInto(job.table);
  // Before a route was added, its records went to the main table.
  const loads = own.length === 0 && job.branch ? await loadsInto(job.branch.trunk.table) : own;
  const [latest] = loads;
  if (!latest || loads.some(({ hash }) => hash === arrival.hash)) return {};
  const path = await arrival.keep();
  if (arrival.size > latest.size && (await hashFile(path, arrival.name, latest.size)) === latest.hash)
    return { continues: latest };

  const { raw } = job.run.context;
  const { columns } = await readFile(session, latest.fileId);
  const open = (at: string) => openTable({ path: at, name: arrival.name }, job.pipeline.source.read);
  const now = await open(path);
  let before: Table | undefined;
  try {
    if (await raw.fetch(latest.hash)) before = await open(raw.pathOf(latest.hash));
    const hasSameColumns = String(columns.toSorted()) === String(now.columns.toSorted());
    let likeness: Likeness = before ? await compare(before, now) : hasSameColumns ? "new" : "unknown";
    if (likeness === "new" && (await hasSampledRow(now, loads))) likeness = "repeated";
    if (likeness === "grown") return { continues: latest };
    if (likeness === "new") return {};
    const has = likeness === "repeated" ? "has" : "has other columns than before, and may have";
    throw new SluiceError("conflict", `it ${has} records that were loaded before, which an append would add again`, {
      place: arrival.name,
      remedy: "Give the source a cursor, or the target a key or mode: replace. To add them all the same, use --force.",
    });
  } finally {
    await Promise.all([now.close(), before?.close()]);
  }
}

/** By the columns that both have, so that a new column hides nothing. */
async function compare(before: Table, now: Table): Promise<Likeness> {
  const shared = now.columns.filter((name) => before.columns.includes(name));
  if (shared.length === 0) return "unknown";
  const [earlier, later] = [await hashesOf(before, shared), await hashesOf(now, shared)];
  if (earlier.every((hash, n) => hash === later[n])) return "grown";
  const known = new Set(earlier);
  return later.some((hash) => known.has(hash)) ? "repeated" : "new";
}

async function hashesOf(table: Table, columns: string[]): Promise<number[]> {
  const places = columns.map((name) => table.columns.indexOf(name));
  const hashes: number[] = [];
  for await (const { rows } of table.batches())
    for (const cells of rows) hashes.push(hashRow([JSON.stringify(places.map((at) => cells[at] ?? ""))]));
  return hashes;
}

/** Of older loads, and of one whose raw file is not here, only a sample of rows is known. */
async function hasSampledRow(now: Table, loads: Load[]): Promise<boolean> {
  const known = new Set(loads.flatMap(({ sketch }) => sketch));
  for await (const { rows } of now.batches()) if (rows.some((cells) => known.has(hashRow(cells)))) return true;
  return false;
}
