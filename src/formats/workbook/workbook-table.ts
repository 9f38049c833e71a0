import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import type { Grid, GridBatch, Merge } from "../structure/grid.js";
import { shapeTable } from "../structure/shape-table.js";
import { chooseSheet } from "./choose-sheet.js";
import { FormatLabels } from "./format-labels.js";
import { MergeFiller } from "./merge-filler.js";
import { SheetRows } from "./sheet-rows.js";
import type { Sheet, Workbook } from "./workbook.js";

export async function workbookTable(book: Workbook, options: ReadOptions): Promise<Table> {
  const { sheet, warnings } = await chooseSheet(book, options.sheet);
  const table = await sheetTable({ ...book, warnings: [...book.warnings, ...warnings] }, sheet, options);
  table.sheets = book.sheets.map(({ name }) => name);
  return table;
}

export async function sheetTable(book: Workbook, sheet: Sheet, options: ReadOptions): Promise<Table> {
  const merges = await sheet.merges();
  const labels = new FormatLabels();
  let dataMerges: Merge[] = [];
  let passWarnings: string[] = [];
  const grid: Grid = {
    name: book.name,
    format: book.format,
    encoding: book.encoding,
    delimiter: null,
    part: sheet.name,
    positional: true,
    merges,
    get warnings(): string[] {
      return [...book.warnings, ...passWarnings];
    },
    async *batches(): AsyncIterable<GridBatch> {
      const rows = new SheetRows(`${book.name}, ${sheet.name}`, labels);
      const filler = new MergeFiller(dataMerges);
      for await (const progress of sheet.read(rows)) yield filler.fill(rows.take(progress));
      passWarnings = [...rows.warnings(), ...filler.warnings()];
    },
    close: async () => {},
  };
  const table = await shapeTable(grid, options);
  labels.settle(labels.isEmpty ? 0 : await firstLine(table));
  // Merges in the header are part of its structure, so only those below it are filled, once it is known.
  const tall = merges.filter((merge) => merge.lastLine > merge.firstLine);
  if (tall.length > 0) {
    const start = await firstLine(table);
    dataMerges = tall.filter((merge) => merge.firstLine >= start);
  }
  return table;
}

async function firstLine(table: Table): Promise<number> {
  for await (const { lines } of table.batches()) if (lines[0] !== undefined) return lines[0];
  return Number.POSITIVE_INFINITY;
}
