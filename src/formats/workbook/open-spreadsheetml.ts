import type { SaxesTagNS } from "saxes";
import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import type { Input } from "../input.js";
import { openMarkupSource } from "../markup-source.js";
import { type Attributes, isTrue } from "../office-part.js";
import type { Scalar } from "../records/value.js";
import type { Merge } from "../structure/grid.js";
import { holdUndecodable, type TextSource } from "../text-source.js";
import { scanXml } from "../xml/scan-xml.js";
import { booleanCell, errorCell, isoDateCell, numberCell, textCell, uncalculatedCell } from "./cell-value.js";
import { builtInFormat, GENERAL, type NumberFormat, parseFormat } from "./number-format.js";
import type { SheetRows } from "./sheet-rows.js";
import { rowWeight, type Sheet } from "./workbook.js";
import { workbookTable } from "./workbook-table.js";

interface SheetEntry {
  name: string;
  isHidden: boolean;
  weight: number;
  merges: Merge[];
}

/** Opens the XML workbook of Excel 2003, which many systems still export under the name .xls. */
export async function openSpreadsheetMl(input: Input, options: ReadOptions): Promise<Table> {
  const source = await openMarkupSource(input, options.encoding);
  const entries: SheetEntry[] = [];
  for await (const _ of scanSheets(source, entries, () => undefined));
  const sheets = entries.map(
    ({ name, isHidden, weight, merges }, index): Sheet => ({
      name,
      isHidden,
      weight: async () => weight,
      merges: async () => merges,
      read: (rows) => scanSheets(source, [], (at) => (at === index ? rows : undefined)),
    }),
  );
  const { encoding, warnings } = source;
  const table = await workbookTable({ name: input.name, format: "xls", encoding, warnings, sheets }, options);
  return holdUndecodable(table, source);
}

/** Lists the sheets in `entries`, and puts the cells of each where `rowsFor` says. */
function scanSheets(
  source: TextSource,
  entries: SheetEntry[],
  rowsFor: (index: number) => SheetRows | undefined,
): AsyncIterable<number> {
  const formats = new Map<string | undefined, NumberFormat>();
  const path: string[] = [];
  let [style, row, cell]: [Attributes, Attributes, Attributes] = [{}, {}, {}];
  let data: { type: string | undefined; text: string; isUnresolved: boolean } | undefined;
  let rows: SheetRows | undefined;
  let columnStyles: (string | undefined)[] = [];
  let [line, column, filled, is1904] = [0, 0, 0, false];
  const isInData = (): boolean => path[4] === "Cell" && path[5] === "Data";
  return scanXml(source, {
    open(tag) {
      const name = tag.local;
      const own = attributesOf(tag);
      path.push(name);
      if (name === "Date1904") is1904 = true;
      else if (name === "Style") {
        style = own;
        formats.set(own.ID, formats.get(own.Parent) ?? GENERAL);
      } else if (name === "NumberFormat") formats.set(style.ID, namedFormat(own.Format ?? ""));
      else if (name === "Worksheet") {
        rows = rowsFor(entries.length);
        entries.push({ name: own.Name ?? `Sheet${entries.length + 1}`, isHidden: false, weight: 0, merges: [] });
        [line, column, columnStyles] = [0, 0, []];
      } else if (path[2] !== "Table") return;
      else if (name === "Column") {
        const first = own.Index ? Number(own.Index) - 1 : column;
        column = Math.min(first + 1 + Number(own.Span ?? 0), 16_384);
        for (let at = first; at < column; at++) columnStyles[at] = own.StyleID;
        if (isTrue(own.Hidden)) rows?.hideColumns(first, column - 1);
      } else if (name === "Row") [row, line, column, filled] = [own, Number(own.Index ?? line + 1), 0, 0];
      else if (name === "Cell") [cell, data, column] = [own, undefined, Number(own.Index ?? column + 1) - 1];
      else if (isInData()) data ??= { type: own.Type, text: "", isUnresolved: false };
    },
    text(text) {
      const entry = entries.at(-1);
      if (data && isInData()) data.text += text;
      else if (entry && path.at(-1) === "Visible") entry.isHidden = text.includes("Hidden");
    },
    close() {
      const name = path.pop();
      const entry = entries.at(-1);
      if (!entry || path[2] !== "Table") return;
      if (name === "Cell") {
        const format = formats.get(cell.StyleID ?? row.StyleID ?? columnStyles[column] ?? "Default") ?? GENERAL;
        const value = data
          ? readCell(data.type, data.text, format, is1904)
          : cell.Formula && uncalculatedCell(cell.Formula);
        if (value)
          rows?.set(column, data?.isUnresolved ? { ...value, fault: "the cell uses an unknown entity" } : value);
        if (data?.text || cell.Formula) filled++;
        const [across, down] = [Number(cell.MergeAcross ?? 0), Number(cell.MergeDown ?? 0)];
        if (across + down > 0) {
          entry.merges.push({
            firstLine: line,
            lastLine: line + down,
            firstColumn: column,
            lastColumn: column + across,
          });
        }
        column += across + 1;
      } else if (name === "Row") {
        rows?.endRow(line, isTrue(row.Hidden));
        entry.weight += rowWeight(filled);
        line += Number(row.Span ?? 0);
      }
    },
    unresolved() {
      if (data && isInData()) data.isUnresolved = true;
    },
  });
}

function attributesOf(tag: SaxesTagNS): Attributes {
  const own: Attributes = {};
  for (const { local, value } of Object.values(tag.attributes)) own[local] = value;
  return own;
}

function namedFormat(code: string): NumberFormat {
  if (code === "General Date") return builtInFormat(22);
  if (code === "Percent") return { kind: "percent" };
  if (/^(Short|Medium|Long) (Date|Time)$/.test(code)) return { kind: code.endsWith("Date") ? "date" : "time" };
  return /^(Fixed|Scientific|(Euro )?Currency|Yes\/No|True\/False|On\/Off)$/.test(code) ? GENERAL : parseFormat(code);
}

function readCell(type: string | undefined, text: string, format: NumberFormat, is1904: boolean): Scalar {
  const stored = text.trim();
  if (type === "Number" && stored) return numberCell(stored, format, is1904);
  if (type === "DateTime") return isoDateCell(stored, format);
  if (type === "Boolean" && stored) return booleanCell(isTrue(stored));
  return type === "Error" ? errorCell(stored) : textCell(text);
}
