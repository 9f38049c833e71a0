import type { ReadOptions } from "../../spec/read-options.js";
import { share } from "../statistics.js";
import { countWords, isMeasure } from "./cell-kind.js";
import { findTable } from "./find-table.js";
import { namesScale } from "./first-row.js";
import type { Grid, Merge } from "./grid.js";
import { compare, labelsOf, looksLikeData, MOST_HEADER_ROWS, type Profile, profileOf } from "./profile.js";
import {
  filledCells,
  firstFilled,
  hasCommonNames,
  hasSignature,
  isAllWords,
  isPlainlyNames,
  type Row,
  signature,
} from "./row.js";
import { usualLength } from "./row-lengths.js";
import { isCommonName, isRuler, isUnit, kindNamedBy } from "./wording.js";

/** Places among a grid's first rows. With no header, `header` equals `data`. */
interface Bounds {
  header: number;
  data: number;
  /** Where another table seems to begin, or else the number of rows. */
  end: number;
}

export function findHeader(rows: readonly Row[], grid: Grid, options: ReadOptions): Bounds {
  const found = findTable(rows, grid.positional);
  const isPinned = options.skip !== undefined || options.headerRows === 0;
  const start = isPinned ? 0 : found.start;
  const { end } = found;
  const first = rows[start];
  if (!first || options.headerRows === 0) return { header: start, data: start, end };

  const rest = rows.slice(start + 1, end).filter((row) => !isRuler(row.cells));
  const length = grid.positional ? Math.max(0, ...rest.map((row) => row.cells.length)) : usualLength(rest);
  const names = [signature(first.cells)];
  const below = rest.filter(
    (row) => (grid.positional || row.cells.length === length) && !hasSignature(row.cells, names),
  );
  const profile = profileOf(below, length);
  const isGroupRow = found.start > start && found.start < MOST_HEADER_ROWS && groupsColumns(first, rows[1], grid);
  if (options.headerRows === undefined && !isGroupRow && !isHeader(first, below, profile)) {
    return { header: start, data: start, end };
  }

  let header = start;
  let data = start + 1;
  while (data - header < MOST_HEADER_ROWS && continuesHeader(rows, data, profile, grid)) data++;
  while (data - header < MOST_HEADER_ROWS && groupsColumns(rows[header - 1], rows[header], grid)) header--;
  const wanted = options.headerRows;
  if (wanted === undefined) return { header, data, end };
  // The rows that were asked for end where the data starts, as far as there are rows above to take.
  const isDataNext = rows[data] !== undefined && !isAllWords(rows[data] ?? first);
  header = Math.min(start, Math.max(isDataNext ? data - wanted : header, 0));
  while (header < start && rows.slice(header + 1, start + 1).some((row) => row.afterBlank)) header++;
  return { header, data: Math.min(header + wanted, rows.length), end };
}

/** A first row is the header unless it is like the rows below it. */
function isHeader(row: Row, below: readonly Row[], profile: Profile): boolean {
  if (namesPeriods(row, below) || namesScale(row, below, profile) === "header") return true;
  if (below.length === 0) return share(row.kinds, isMeasure) === 0 || hasCommonNames(row);
  const { alike, unlike } = compare(row, profile);
  const repeated = row.cells.filter((cell, column) => row.kinds[column] === "text" && recurs(cell, column, below));
  if (alike === 0 && unlike === 0) {
    const hasValues = row.kinds.filter(isMeasure).length * 2 > row.filled;
    // A header would name the columns of numbers and dates, a leading index aside.
    if (profile.kinds.slice(1).some(isMeasure) && row.cells.length === profile.kinds.length) return hasCommonNames(row);
    return hasCommonNames(row) || !(hasValues || (row.filled > 1 && repeated.length * 2 >= row.filled));
  }
  if (alike === 0) return true;
  // Words with digits, such as "address100" or "var_2019", can be names too.
  if (isAllWords(row) && isPlainlyNames(row)) return true;
  if (row.kinds[0] === "text" && profile.kinds[0] === "date" && kindNamedBy(row.cells[0] ?? "") === "date") return true;
  if (alike === unlike) return labelsOf(row, profile).some(isCommonName);
  return (
    unlike > alike + repeated.length ||
    (unlike > 0 && labelsOf(row, profile).every(isCommonName) && hasCommonNames(row))
  );
}

function recurs(cell: string, column: number, rows: readonly Row[]): boolean {
  return rows.filter((row) => row.cells[column] === cell).length >= 2;
}

/** Whether the numbers in a row are a run of years or column numbers, as over a pivot table. */
function namesPeriods(row: Row, below: readonly Row[]): boolean {
  const columns = [...row.kinds.keys()].filter((column) => row.kinds[column] === "number");
  const numbersOf = ({ cells }: Row): number[] =>
    columns.map((column) => (/^\s*\d+\s*$/.test(cells[column] ?? "") ? Number(cells[column]) : Number.NaN));
  const isYear = (value: number): boolean => value >= 1900 && value <= 2100;
  const isRun = (values: number[], step: number): boolean =>
    values.every((value, index) => value === (values[0] ?? 0) + index * step);
  if (columns.length === 0 || row.kinds.includes("date")) return false;
  const values = numbersOf(row);
  const names = row.cells.filter((_, column) => row.kinds[column] === "text");
  const isNamed = row.kinds[0] === "empty" || names.some(isCommonName);
  if (values.every(isYear)) {
    if (share(below, (other) => numbersOf(other).some(isYear)) > 0.3) return false;
    const step = (values[1] ?? 0) - (values[0] ?? 0);
    return isNamed || (values.length > 1 && [1, -1, 5, 10].includes(step) && isRun(values, step));
  }
  if (values.length < 3 || (values[0] ?? 2) > 1 || !isRun(values, 1) || below.length === 0) return false;
  return isNamed || (values[0] === 0 && below.every((other) => numbersOf(other).some(Number.isNaN)));
}

function hasRepeatedNames(row: Row): boolean {
  return new Set(filledCells(row)).size < row.filled;
}

function mergesOn(row: Row, grid: Grid): Merge[] {
  return grid.merges.filter((merge) => merge.firstLine === row.line);
}

/** Whether the row at `index` holds units or further names for the header row above it. */
function continuesHeader(rows: readonly Row[], index: number, profile: Profile, grid: Grid): boolean {
  const [above, row] = [rows[index - 1], rows[index]];
  if (!above || !row || row.afterBlank || row.faults.length > 0 || row.cells.length < 2 || isRuler(row.cells))
    return false;
  if (signature(row.cells) === signature(above.cells)) return false;
  if (!grid.positional && row.cells.length !== above.cells.length) return false;
  const below = rows.slice(index + 1);
  if (below.length === 0) return false;
  const isSplit = mergesOn(above, grid).some(
    (merge) => merge.lastColumn > merge.firstColumn || merge.lastLine >= row.line,
  );
  if (isSplit && (isAllWords(row) || namesPeriods(row, below))) {
    const spansDown = mergesOn(above, grid).some((merge) => merge.lastLine >= row.line);
    if (spansDown || hasCommonNames(row) || labelsOf(row, profile).length > 0 || !isAllWords(row)) return true;
  }
  const hasGaps = above.kinds.some((kind, column) => column > 0 && kind === "empty" && row.kinds[column] !== "empty");
  const isIncomplete = hasGaps || hasRepeatedNames(above);
  if (isIncomplete && namesPeriods(row, below)) return true;
  if (!isAllWords(row) || looksLikeData(row, profile)) return false;
  const labels = labelsOf(row, profile);
  if (labels.length === 0) return isIncomplete && share(filledCells(row), isCommonName) >= 0.75;
  const inData = (cell: string): boolean =>
    recurs(
      cell,
      row.cells.indexOf(cell),
      below.filter((other) => !isAllWords(other)),
    );
  if (labels.some(inData)) return false;
  const others = row.cells.filter((_, column) => row.kinds[column] === "text" && !isMeasure(profile.kinds[column]));
  const isOnlyNames = others.every((cell) => isUnit(cell) || isCommonName(cell));
  if (labels.every(isUnit)) return isOnlyNames || labels.length > 1;
  const distinct = new Set(labels).size;
  if (isIncomplete) return distinct > 1 || (isOnlyNames && row.filled > 1);
  return (isOnlyNames && distinct > 1) || distinct > 3;
}

/** Whether a row names groups of the columns that the row below it names. */
function groupsColumns(row: Row | undefined, below: Row | undefined, grid: Grid): boolean {
  if (!row || !below || below.afterBlank || isRuler(row.cells)) return false;
  if (!grid.positional && (row.cells.length > below.cells.length || row.cells.length < 2)) return false;
  const names = filledCells(row);
  if (names.some((name) => /^#|[:=]\s*$/.test(name) || countWords(name) > 6)) return false;
  const merges = mergesOn(row, grid).filter((merge) => merge.lastColumn > merge.firstColumn);
  const startsFurtherIn = firstFilled(row) > firstFilled(below);
  const isNeeded = hasRepeatedNames(below) || mergesOn(below, grid).length > 0;
  if (row.filled === 1) return startsFurtherIn && (merges.length > 0 || isNeeded);
  if (row.kinds.some((kind) => kind === "date") && !startsFurtherIn) return false;
  if (isNeeded && startsFurtherIn) return true;
  // Each name must stand over several columns, or over one that has no other name.
  const last = Math.max(row.cells.length, below.cells.length) - 1;
  const spans = (cell: string, column: number): boolean =>
    row.kinds[column] === "empty" ||
    (below.kinds[column] ?? "empty") === "empty" ||
    row.cells[column - 1] === cell ||
    row.cells[column + 1] === cell ||
    (column < last && (row.kinds[column + 1] ?? "empty") === "empty");
  return row.cells.every(
    (cell, column) => spans(cell, column) || (isNeeded && column === firstFilled(row) && row.filled > 2),
  );
}
