import { SluiceError } from "../../spec/errors.js";
import type { RowBatch, Table } from "../../spec/table.js";
import type { Input } from "../input.js";
import { kindOf } from "../structure/cell-kind.js";
import { share } from "../structure/row.js";
import { openText } from "../text/open-text.js";

/** From here on, whatever stands around regular rows is only their title and notes. */
export const MANY_ROWS = 200;
const SUBTITLES = /^\s*(?:WEBVTT|\d+\s+\d\d:\d\d:\d\d[,.]\d+ --> )/;

export const countLines = (text: string): number =>
  text.split(/[\r\n]+/).filter((line) => /[\p{L}\p{N}]/u.test(line)).length;

/** Whether a text is a table and little else. The text is undefined when it is too long to hold. */
export async function isTextTable(input: Input, encoding: string, text: string | undefined): Promise<boolean> {
  if (text !== undefined && SUBTITLES.test(text)) return false;
  let table: Table | undefined;
  try {
    table = await openText(input, { encoding });
    return isRegular(table, await firstRows(table), text);
  } catch (error) {
    if (error instanceof SluiceError && error.code === "input") return false;
    throw error;
  } finally {
    await table?.close();
  }
}

async function firstRows(table: Table): Promise<Pick<RowBatch, "rows"> & { isAll: boolean }> {
  let rows: string[][] = [];
  for await (const batch of table.batches()) {
    rows = rows.concat(batch.rows);
    if (rows.length >= MANY_ROWS) return { rows, isAll: false };
  }
  return { rows, isAll: true };
}

function isRegular(table: Table, { rows, isAll }: { rows: string[][]; isAll: boolean }, text = ""): boolean {
  const { columns, hasHeader, format } = table;
  const delimiter = table.delimiter ?? "";
  if (columns.length < 2 || (format === "csv" && /^[ :]?$/.test(delimiter))) return false;
  const isCsv = delimiter === "," || delimiter === ";";
  // Sentences have a space after their commas.
  const isSpaced = isCsv && share([columns, ...rows], ([, second = ""]) => second.startsWith(" ")) > 0.5;
  const isPlainCsv = isCsv && !isSpaced;
  if (rows.length === 0) return isPlainCsv && countLines(text) === 1 && !/\d/.test(text);
  if (share(rows, (row) => row.length === columns.length) < (isPlainCsv && hasHeader ? 0.6 : 0.9)) return false;
  if (!hasHeader && (format === "fixed" || columns.length < (isPlainCsv ? 2 : 3) || rows.length < 3)) return false;
  if (!(isPlainCsv && hasHeader) && !holdsRecords(rows, isSpaced || !hasHeader)) return false;
  if (!isAll) return true;
  const inside = rows.reduce((sum, row) => sum + countLines(row.join(" ")), hasHeader ? 1 : 0);
  return countLines(text) - inside <= (isPlainCsv ? Math.max(Math.min(inside, 4), inside / 2) : 1);
}

/** Records have columns of one kind each. Labels beside their values, and lines of talk, do not. */
export function holdsRecords(rows: readonly string[][], needsTypedColumn: boolean): boolean {
  if (share(rows, ([first = ""]) => first.trimEnd().endsWith(":")) > 0.3) return false;
  const width = rows[0]?.length ?? 0;
  if (width > 2 && !needsTypedColumn) return true;
  return Array.from({ length: width }).some((_, column) => {
    const kinds = rows.map((row) => kindOf(row[column] ?? "")).filter((kind) => kind !== "empty" && kind !== "missing");
    return kinds.length > 1 && kinds[0] !== "text" && share(kinds, (kind) => kind === kinds[0]) >= 0.9;
  });
}
