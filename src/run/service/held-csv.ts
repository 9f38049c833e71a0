import { writeCsv } from "../../formats/write/write-csv.js";
import { readFile } from "../../store/files.js";
import { type HeldFilter, type HeldKey, heldAfter, heldFileIds, type ListedHeld } from "../../store/held-pages.js";
import { describer, withRunId } from "./held.js";
import type { Service } from "./service.js";

const DOWNLOAD_PAGE = 2000;

/** The columns of all the files, by name, between the row's place and its reasons. */
export async function heldAsCsv(service: Service, given: HeldFilter): Promise<AsyncIterable<string | Uint8Array>> {
  const { database } = service;
  const [filter, describe] = [await withRunId(service, given), describer(database)];
  const header = new Set<string>();
  const fileIds = await heldFileIds(database, filter);
  for (const id of fileIds) for (const name of (await readFile(database, id)).columns) header.add(name);

  async function* batches() {
    for (let after: HeldKey | null = null; ; ) {
      const page: ListedHeld[] = await heldAfter(database, filter, after, DOWNLOAD_PAGE);
      // A file that came since has columns that the header may lack.
      const rows = await describe(page.filter(({ fileId }) => fileIds.includes(fileId)));
      yield rows.map(({ file, line, columns, cells, reasons }) => [
        ...[file, String(line)],
        ...[...header].map((name) => cells[columns.indexOf(name)] || null),
        cells.length > columns.length ? JSON.stringify(cells.slice(columns.length)) : null,
        reasons.map(({ column, message }) => (column === null ? message : `${column}: ${message}`)).join("; "),
      ]);
      if (page.length < DOWNLOAD_PAGE) return;
      after = page.at(-1) ?? null;
    }
  }
  const columns = ["_file", "_line", ...header, "_surplus", "_reasons"].map((name) => ({
    name,
    kind: "text" as const,
  }));
  return writeCsv({ columns, batches: batches() }, { guardedCells: 0, warnings: [] }, { formulaGuard: true });
}
