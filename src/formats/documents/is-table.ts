import { SluiceError } from "../../spec/errors.js";
import type { RowBatch, Table } from "../../spec/table.js";
import type { Input } from "../input.js";
import { share } from "../statistics.js";
import { kindOf } from "../structure/cell-kind.js";
import { totalWording } from "../structure/wording.js";
import { openText } from "../text/open-text.js";

/** From here on, whatever stands around regular rows is only their title and notes. */
export const MANY_ROWS = 200;
/** So many even lines are a list, even with nothing but words in them. */
const LIST_ROWS = 20;
const SUBTITLES = /^\s*(?:WEBVTT|\d+\s+\d\d:\d\d:\d\d[,.]\d+ --> )/;
const TO_PAY =
  /^\s*(?:(?:amount|balance) (?:due|payable)|to pay|zu zahlen|net à payer|te betalen|att betala|da pagare|do zapłaty)\b/i;
const BILL_NUMBER =
  /\b(?:invoice|receipt|credit note|rechnung|factur[ae]|fattura|factuur|faktura)\W{0,9}(?:(?:s?nr|no|n°|number|s?nummer)\W{0,30})?[a-z-]{0,6}\d/i;

const linesOf = (text: string): string[] => text.split(/[\r\n]+/).filter((line) => /[\p{L}\p{N}]/u.test(line));

export const countWrittenLines = (text: string): number => linesOf(text).length;

/** Whether a text is a table and little else. The text is undefined when it is too long to hold. */
export async function isTextTable(input: Input, encoding: string, text: string | undefined): Promise<boolean> {
  if (text !== undefined && SUBTITLES.test(text)) return false;
  let table: Table | undefined;
  try {
    table = await openText(input, { encoding });
    return isRegular(table, await firstRows(table), text ?? "");
  } catch (error) {
    if (error instanceof SluiceError && error.code === "input") return false;
    throw error;
  } finally {
    await table?.close();
  }
}

async function firstRows(table: Table): Promise<RowBatch["rows"]> {
  let rows: string[][] = [];
  for await (const batch of table.batches()) {
    rows = rows.concat(batch.rows);
    if (rows.length >= MANY_ROWS) break;
  }
  return rows;
}

const endsAsSentence = (row: string[]): boolean => / .*[.?!]$/.test(row.at(-1) ?? "");

function isRegular({ columns, hasHeader, format, delimiter }: Table, rows: string[][], text: string): boolean {
  // The lines of a list have one word each.
  if (columns.length < 2) return rows.length > 3 && share(rows, ([cell = ""]) => !/\s/.test(cell.trim())) >= 0.9;
  if (format === "csv" && /^[ :]?$/.test(delimiter ?? "")) return false;
  const all = hasHeader ? [columns, ...rows] : rows;
  const isCsv = delimiter === "," || delimiter === ";";
  // Sentences have a space after their commas.
  const isSpaced = isCsv && share(linesOf(text.slice(0, 10_000)), (line) => /^[^,;"]*[,;] /.test(line)) > 0.5;
  const isPlainCsv = isCsv && !isSpaced;
  if (rows.length === 0) return isPlainCsv && countWrittenLines(text) === 1 && !/\d/.test(text);
  if (share(rows, (row) => row.length === columns.length) < (isPlainCsv && hasHeader ? 0.6 : 0.9)) return false;
  // The comma in "Bread 3,20" parts no cells.
  if (delimiter === "," && share(all, (row) => /^[^,]*\s-?\d+,\d\d\b[^,]*$/.test(row.join())) > 0.8) return false;
  const isLong = rows.length >= MANY_ROWS;
  // A sentence over sentences is no header.
  if (!isLong && share(rows, endsAsSentence) > 0.6 && (!hasHeader || endsAsSentence(columns))) return false;
  if (!hasHeader && !isLong) {
    if (format === "fixed" || columns.length < (isPlainCsv ? 2 : 3) || rows.length < 3) return false;
  }
  if (!(isPlainCsv && hasHeader) && !holdsRecords(rows, (isCsv && !isPlainCsv) || !hasHeader)) return false;
  if (!isPlainCsv && isNumberedBill(text)) return false;
  if (isLong) return true;
  const inside = rows.reduce((sum, row) => sum + countWrittenLines(row.join(" ")), hasHeader ? 1 : 0);
  const around = countWrittenLines(text) - inside;
  if (isPlainCsv) return around <= Math.max(Math.min(inside, 4), inside / 2);
  // Names and amounts over a total are a receipt.
  if (endsInTotal(text)) return columns.length > 2 && around <= 1;
  return around <= titleLines(inside);
}

/** How many lines may stand around so many rows that are not summed up, as their title and notes. */
export const titleLines = (rows: number): number => Math.min(1 + rows / 8, 6);

function endsInTotal(text: string): boolean {
  const last = linesOf(text.slice(-2000)).slice(-6);
  return last.some((line) => line.split(/\s\s+|[\t|;]|\s(?=\S?\d)/).some(totalWording) || TO_PAY.test(line));
}

/** Whether it names itself a bill at its top, as the rows of a list of bills do all the way down, and has a total. */
export function isNumberedBill(text: string): boolean {
  const naming = linesOf(text.slice(0, 20_000)).map((line) => BILL_NUMBER.test(line));
  return naming.slice(0, 30).includes(true) && share(naming, Boolean) < 0.2 && endsInTotal(text);
}

/** Records have columns of one kind each. Labels beside their values, and lines of talk, do not. */
export function holdsRecords(rows: readonly string[][], needsTypedColumn: boolean): boolean {
  if (share(rows, ([first = ""]) => first.trimEnd().endsWith(":")) > 0.3) return false;
  const width = rows[0]?.length ?? 0;
  if ((width > 2 || rows.length >= LIST_ROWS) && !needsTypedColumn) return true;
  return Array.from({ length: width }).some((_, column) => {
    const kinds = rows.map((row) => kindOf(row[column] ?? "")).filter((kind) => kind !== "empty" && kind !== "missing");
    return kinds.length > 1 && kinds[0] !== "text" && share(kinds, (kind) => kind === kinds[0]) >= 0.9;
  });
}
