import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import type { Input } from "../input.js";
import { openMarkupSource } from "../markup-source.js";
import { withRealLines } from "../real-lines.js";
import { holdUndecodable } from "../text-source.js";
import { chooseSheet } from "../workbook/choose-sheet.js";
import type { Sheet, Workbook } from "../workbook/workbook.js";
import { sheetTable } from "../workbook/workbook-table.js";
import { scanTables } from "./scan-tables.js";
import { type TableBuilder, tidy } from "./table-builder.js";

/** Opens a page as a workbook whose sheets are its tables, named by their caption, id or number. */
export async function openHtml(input: Input, options: ReadOptions): Promise<Table> {
  const source = await openMarkupSource(input, options.encoding);
  const tables: TableBuilder[] = [];
  for await (const _ of scanTables(source, tables, () => undefined));
  const sheets = tables.map(
    (table, index): Sheet => ({
      name: tidy(table.caption) || table.id || `table ${index + 1}`,
      id: table.id,
      isHidden: false,
      // A table around other tables is mostly there to lay out the page.
      weight: async () => table.weight * (table.holdsTables ? 0.2 : 1),
      merges: async () => table.merges,
      read: (rows) => scanTables(source, [], (at) => (at === index ? rows : undefined)),
    }),
  );
  const book: Workbook = { name: input.name, format: "html", encoding: source.encoding, warnings: [], sheets };
  const { sheet, warnings } = await chooseSheet(book, options.sheet);
  const table = await sheetTable({ ...book, warnings: [...source.warnings, ...warnings] }, sheet, options);
  return holdUndecodable(withRealLines(table, tables[sheets.indexOf(sheet)]?.lines ?? []), source);
}
