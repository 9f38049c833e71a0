import { LIMITS } from "../limits.js";
import { isMeasure, kindOf } from "../structure/cell-kind.js";
import type { Dialect } from "./dialect.js";
import { afterLineEnd, endOfLine, splitLines } from "./lines.js";
import { type Cell, readCell, readLoosely, readPlain, startOfNextCell } from "./read-cell.js";

interface TextRecord {
  cells: string[];
  /** Where the line end after the record is. */
  end: number;
  fault?: string;
}

/** How far below a damaged row its reading may look. */
const LOOKAHEAD_CHARACTERS = 32 * 1024;
const LOOKAHEAD_LINES = 50;
const STRAY_QUOTE = "the row has a stray quote";

interface Reading extends TextRecord {
  /** How the first cell that could not be read went wrong. */
  flaw?: Cell["form"] | undefined;
  /** Whether a quoted text was cut in two at a delimiter. */
  isTorn: boolean;
}

type Repair = (start: number) => Cell | undefined;

/**
 * Reads any row, however it is quoted or damaged, such that the damage stays within it. Returns "more" when that
 * takes text beyond `limit`, and "endless" when a quoted cell runs past the size limit.
 */
export function readRecord(
  text: string,
  start: number,
  limit: number,
  isLast: boolean,
  dialect: Dialect,
): TextRecord | "more" | "endless" {
  const strict = readCells(text, start, limit, dialect);
  const firstEnd = endOfLine(text, start);
  if (!strict.flaw && strict.end === firstEnd) return strict.isTorn ? { ...strict, fault: STRAY_QUOTE } : strict;
  if (strict.isTorn) strict.flaw ??= "broken";
  if (!strict.flaw && (dialect.width === 0 || strict.cells.length === dialect.width)) {
    if (!swallowsRows(text.slice(start, strict.end), dialect)) return strict;
    return { ...strict, fault: "a quoted cell spans lines that look like rows, so its quotes may be stray ones" };
  }

  const isEndless = strict.flaw === "open" && limit - start > LIMITS.cellCharacters;
  if (!isLast && (strict.flaw === "open" ? !isEndless : limit - firstEnd < LOOKAHEAD_CHARACTERS)) return "more";
  const alone = readLineAlone(text.slice(start, firstEnd), dialect);
  const horizon = Math.min(limit, firstEnd + LOOKAHEAD_CHARACTERS);
  const beforeNextRow = endOfDamage(text, firstEnd, horizon, alone, dialect);
  if (beforeNextRow > firstEnd) {
    if (isEndless) return "endless";
    // The lines below are no rows, so they belong to this one if any reading takes them in.
    if (!strict.flaw) return strict;
    for (const from of [start, firstEnd]) {
      const loose = readCells(text, start, beforeNextRow, dialect, (at) =>
        readLoosely(text, at, beforeNextRow, dialect, from),
      );
      if (!loose.flaw && loose.end > firstEnd && loose.cells.length === dialect.width)
        return { ...loose, fault: STRAY_QUOTE };
    }
    if (strict.flaw === "open" && text.slice(beforeNextRow, limit).trim() === "") {
      const rest = (at: number): Cell => ({
        value: text.slice(at + 1, beforeNextRow),
        end: beforeNextRow,
        form: "quoted",
      });
      return { ...readCells(text, start, beforeNextRow, dialect, rest), fault: "the file ends inside a quoted cell" };
    }
  }
  if (!strict.flaw && alone.length !== dialect.width) return strict;
  const isCut = strict.flaw === "open" && afterLineEnd(text, firstEnd) >= limit;
  return { cells: alone, end: firstEnd, fault: isCut ? "the file ends inside a quoted cell" : STRAY_QUOTE };
}

function readCells(text: string, start: number, limit: number, dialect: Dialect, repair?: Repair): Reading {
  const cells: string[] = [];
  let [isInsideQuotes, isTorn] = [false, false];
  let at = start;
  while (dialect.merged && text.startsWith(dialect.delimiter, at)) at += dialect.delimiter.length;
  for (;;) {
    const found = readCell(text, at, limit, dialect);
    const cell = found.form === "broken" || found.form === "open" ? repair?.(at) : found;
    if (!cell) return { cells, end: found.end, flaw: found.form, isTorn };
    cells.push(cell.value);
    if (cell.form === "plain" && dialect.quote === '"' && hasOddQuotes(cell.value, '"')) {
      isTorn ||= isInsideQuotes && cell.value.endsWith('"');
      // A quote after a digit and before no word is an inch mark.
      isInsideQuotes = !/^[^"]*\d"(?:\W|x\d|$)/.test(cell.value) && !cell.value.endsWith('"');
    }
    // A stray quote may have paired with the one that opens the next cell.
    if (cell.form === "quoted") isInsideQuotes = dialect.delimiter !== "" && cell.value.endsWith(dialect.delimiter);
    const next = cells.length > LIMITS.columns ? undefined : startOfNextCell(text, cell.end, dialect);
    if (next === undefined) return { cells, end: endOfLine(text, cell.end), isTorn };
    at = next;
  }
}

function hasOddQuotes(text: string, quote: string): boolean {
  let isOdd = false;
  for (let at = text.indexOf(quote); at >= 0 && quote !== ""; at = text.indexOf(quote, at + 1)) isOdd = !isOdd;
  return isOdd;
}

/** The best reading of one damaged line: its bad quote either opens a cell that holds others, or means nothing. */
function readLineAlone(line: string, dialect: Dialect): string[] {
  const plain: Repair = (at) => readPlain(line, at, dialect);
  let mayClose = true;
  const loose: Repair = (at) => {
    const cell = mayClose ? readLoosely(line, at, line.length, dialect) : undefined;
    mayClose = cell !== undefined;
    return cell ?? plain(at);
  };
  const asQuoted = readCells(line, 0, line.length, dialect, loose).cells;
  const asText = readCells(line, 0, line.length, dialect, plain).cells;
  const miss = (cells: string[]): number => Math.abs(cells.length - dialect.width);
  return dialect.width > 0 && miss(asQuoted) <= miss(asText) ? asQuoted : asText;
}

/** The end of the last line, from the one that ends at `firstEnd`, before a line that is a row in its own right. */
function endOfDamage(text: string, firstEnd: number, horizon: number, damaged: string[], dialect: Dialect): number {
  if (dialect.width === 0) return firstEnd;
  const measures = damaged.map((cell) => damaged.length === dialect.width && isMeasure(kindOf(cell)));
  let end = firstEnd;
  let last = firstEnd;
  for (let count = 0; count < LOOKAHEAD_LINES; count++) {
    const start = afterLineEnd(text, end);
    if (start >= horizon) break;
    end = endOfLine(text, start);
    const line = text.slice(start, end);
    if (line === "") continue;
    const { cells, flaw } = readCells(line, 0, line.length, dialect);
    const closesQuote =
      !flaw &&
      hasOddQuotes(line, dialect.quote) &&
      cells.some((cell) => cell.endsWith(dialect.quote) && !/\d.$/.test(cell));
    const own = flaw ? readLineAlone(line, dialect) : cells;
    const isUnlike = own.some((cell, column) => measures[column] && kindOf(cell) === "text");
    if (own.length === dialect.width && !closesQuote && !isUnlike) break;
    last = end;
  }
  return last;
}

/** Two stray quotes in one column make a well-formed cell out of all the rows between them. */
function swallowsRows(record: string, { delimiter, width }: Dialect): boolean {
  if (width < 2 || record.slice(0, endOfLine(record, 0)).split(delimiter).length !== width) return false;
  const rows = splitLines(record).map((line) => line.split(delimiter));
  if (rows.some((cells) => cells.length !== width)) return false;
  const kinds = rows.map((cells) => cells.map(kindOf));
  return (
    kinds[0]?.some(
      (kind, column) => kind !== "text" && kind !== "empty" && kinds.every((row) => row[column] === kind),
    ) ?? false
  );
}
