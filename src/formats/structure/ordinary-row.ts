import { isMeasure, kindOf } from "./cell-kind.js";
import type { Layout } from "./layout.js";
import { plainName } from "./row.js";
import { AVERAGE_WORDS, TOTAL_WORDS, totalWording } from "./wording.js";

const MOST_REMEMBERED = 100;
const SPACE = 32;

/** Three characters from `at`, whatever their case, as a number below 2^15. */
function hash(text: string, at: number): number {
  if (at < 0 || at + 3 > text.length) return (text.charCodeAt(Math.max(at, 0)) & 31) << 10;
  return ((text.charCodeAt(at) & 31) << 10) | ((text.charCodeAt(at + 1) & 31) << 5) | (text.charCodeAt(at + 2) & 31);
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function hasEarlyDigit(cell: string): boolean {
  for (let at = 0; at < cell.length && at < 12; at++) if (isDigit(cell.charCodeAt(at))) return true;
  return false;
}

/** Tests a row's leading cell for a start or end such as totals, comments, rulers and the header have. */
function leadingCellTest(names: readonly string[]): (cell: string) => boolean {
  const starts = new Uint8Array(1 << 15);
  const ends = new Uint8Array(1 << 15);
  for (const word of [...TOTAL_WORDS, ...AVERAGE_WORDS, "grand", ...names]) {
    for (const next of ["", " ", ":"]) starts[hash(word + next, 0)] = 1;
  }
  for (const word of TOTAL_WORDS)
    for (const text of [word, `${word}:`, `${word} `]) ends[hash(text, text.length - 3)] = 1;
  const marks = new Uint8Array(1 << 16);
  for (const mark of "#/*=-_─`(\ufeff\u00a0\u3000") marks[mark.charCodeAt(0)] = 1;

  return (cell) => {
    let at = 0;
    while (at < cell.length && cell.charCodeAt(at) <= SPACE) at++;
    if (at === cell.length) return false;
    const code = cell.charCodeAt(at);
    if (isDigit(code)) return true;
    if (marks[code] === 1) return code < 128 && isDigit(cell.charCodeAt(at + 1)) && !cell.includes(" ", at);
    return starts[hash(cell, at)] === 0 && ends[hash(cell, cell.length - 3)] === 0;
  };
}

/** Tests for any of the header's names, with which a header in another order may start. */
function nameTest(names: readonly string[]): (cell: string) => boolean {
  const known = new Set(names.filter(Boolean));
  const starts = new Uint8Array(1 << 15);
  for (const name of known) starts[hash(name, 0)] = 1;
  return (cell) => starts[hash(cell, 0)] === 1 && known.has(plainName(cell));
}

/**
 * Makes the test that every row passes through, so it only compares lengths and character codes. It may turn an
 * ordinary row away, which is then looked at closely, but should let no total, note, comment or header by.
 */
export function ordinaryRowTest({
  columns,
  profile,
  headerSignatures,
  isSoundLength,
}: Layout): (cells: string[]) => boolean {
  const width = columns.length;
  const required = [...columns.keys()].filter((column) => profile.required[column]);
  const measures = [...columns.keys()].filter((column) => isMeasure(profile.kinds[column]));
  const lead = required[0] ?? 0;
  const hasSubtotals = profile.subtotals > 0;
  const mayLack = hasSubtotals ? 0 : Math.floor(Math.max(0, required.length - 1) / 2);
  const texts = [...columns.keys()].filter((column) => profile.kinds[column] === "text");
  const headers = [...headerSignatures].map((signature) => signature.split("\n"));
  // In a table of text alone, a row that starts with any of the header's names may be a header.
  const isOrdinaryLead = leadingCellTest(
    measures.length === 0 ? headers.flat() : headers.map((names) => names[lead] ?? ""),
  );
  const isName = nameTest(headers.flat());
  const missing = new Set<string>();
  const isMissing = (cell: string): boolean => {
    if (cell === "" || missing.has(cell)) return true;
    const isNew = missing.size < MOST_REMEMBERED && ["missing", "empty"].includes(kindOf(cell));
    if (isNew) missing.add(cell);
    return isNew;
  };

  return (cells) => {
    if (cells.length !== width && !isSoundLength(cells)) return false;
    if (!isOrdinaryLead(cells[lead] ?? "") || isName(cells[lead] ?? "")) return false;
    for (const column of measures) {
      const cell = cells[column] ?? "";
      if (cell === columns[column] && cell !== "") return false;
      if (hasEarlyDigit(cell)) break;
      if (!isMissing(cell)) return false;
    }
    let lacking = 0;
    for (const column of required) if (!cells[column]) lacking++;
    if (lacking > mayLack) return false;
    if (lacking === 0 && !hasSubtotals) return true;
    return texts.every((column) => isOrdinaryLead(cells[column] ?? "") || !totalWording(cells[column] ?? ""));
  };
}
