import { countWords, isMeasure } from "./cell-kind.js";
import { compare, labelsOf, looksLikeData, profileOf } from "./profile.js";
import { commonest, filledCells, firstFilled, isAllWords, type Row, share } from "./row.js";
import { isCommonName, isOnlyCommonNames, isRuler, isWordedAsComment } from "./wording.js";

const LONGEST_PREAMBLE = 100;

/** Where, among a grid's first rows, the table lies: from its header or first row, up to any other table. */
export function findTable(rows: readonly Row[], positional: boolean): { start: number; end: number } {
  let start = 0;
  let end = rows.length;
  for (const [index, row] of rows.entries()) {
    const previous = rows[index - 1];
    if (!previous || row.filled < 2 || !isAllWords(row)) continue;
    const isUnderTitle = previous.afterBlank && previous.filled === 1;
    const isApart = row.afterBlank || isUnderTitle || (!positional && row.cells.length !== previous.cells.length);
    if (!isApart && row.filled <= previous.filled && !isWordedAsComment(previous.cells)) continue;
    const evidence = headerEvidence(row, rows.slice(index + 1, index + 9), positional);
    if (evidence === "none") continue;
    const above = rows.slice(start, index).filter(({ cells }) => !isWordedAsComment(cells) && !isRuler(cells));
    if (!isApart && isAmongData(row, above, rows.slice(index + 1, index + 9))) continue;
    if (isPreamble(above, row, evidence === "strong", rows.length - index, positional)) start = index;
    else if (isApart && above.length > (evidence === "strong" ? 1 : 3)) {
      end = index;
      break;
    }
  }
  return { start: start + countTitles(rows.slice(start, end), positional), end };
}

/** The number of cells that most rows have. Lines of a single cell, such as notes, weigh little. */
export function usualLength(rows: readonly Row[]): number {
  if (isOneColumn(rows)) return 1;
  const weigh = (index: number): number => {
    const row = rows[index];
    return !row || isWordedAsComment(row.cells) ? 0.01 : Math.min(row.filled, 4) ** 2;
  };
  return (
    commonest(
      rows.map((row) => row.cells.length),
      weigh,
    ) ?? 0
  );
}

/** Whether the longer rows are only a few, scattered among single cells, with nothing that sets a table apart. */
function isOneColumn(rows: readonly Row[]): boolean {
  const first = rows.findIndex((row) => row.cells.length > 1);
  const row = rows[first];
  if (!row || first === 0 || isPlainlyNames(row) || rows.slice(1, first + 1).some((other) => other.afterBlank))
    return false;
  const longer = rows.filter((other) => other.cells.length > 1).length;
  return longer === 1 || longer * 2 <= rows.length - first - 1;
}

export function hasCommonNames(row: Row): boolean {
  return share(filledCells(row), isCommonName) > 0.5;
}

/** Stricter, for when rows would be passed over: "Account Manager" and "Kansas City" only contain usual names. */
export function isPlainlyNames(row: Row): boolean {
  return share(filledCells(row), isOnlyCommonNames) > 0.5;
}

function headerEvidence(row: Row, next: readonly Row[], positional: boolean): "none" | "weak" | "strong" {
  const { length } = row.cells;
  const fits = ({ cells }: Row): boolean =>
    cells.length === length ||
    (cells.length === length + 1 && cells.at(-1) === "") ||
    (cells.length === length - 1 && row.cells.at(-1) === "");
  const below = positional ? next : next.filter(fits);
  if (below.length === 0 || below[0] !== next[0] || isWordedAsComment(row.cells.slice(0, 2))) return "none";
  const profile = profileOf(below, row.cells.length);
  const labels = labelsOf(row, profile).length;
  if (labels < profile.kinds.filter(isMeasure).length - 1) return "none";
  if (labels >= 2 || isPlainlyNames(row) || (labels === 1 && hasCommonNames(row))) return "strong";
  return labels === 1 ? "weak" : "none";
}

/** A row with words for its values looks like a header too, but the data goes on around it. */
function isAmongData(row: Row, above: readonly Row[], below: readonly Row[]): boolean {
  const previous = above.at(-1);
  if (!previous || isPlainlyNames(row) || !above.some((other) => other.filled > 1 && isAllWords(other))) return false;
  const { alike, unlike } = compare(previous, profileOf(below, row.cells.length));
  return alike > 0 && unlike === 0 && previous.filled * 2 > row.filled;
}

/** Whether the rows above a likely header are titles and details about the file, and not a table of their own. */
function isPreamble(above: Row[], header: Row, isStrong: boolean, rowsBelow: number, positional: boolean): boolean {
  const [first] = above;
  if (!first) return true;
  if (above.length > LONGEST_PREAMBLE) return false;
  const isOtherLength = (row: Row): boolean => !positional && row.cells.length !== header.cells.length;
  const isLone = (row: Row): boolean =>
    row.filled === 1 && (header.filled > 2 || header.afterBlank || firstFilled(row) <= firstFilled(header));
  if (above.every(isLone)) return true;
  const isKeyed = above.some((row) => row.filled <= 2 && /[:=]\s*$/.test(row.cells[firstFilled(row)] ?? ""));
  const isSmaller = above.every((row) => isOtherLength(row) || (isStrong && row.filled < header.filled));
  if (!isSmaller) {
    // As wide as the table, so only its wording can show that this is not the table's own beginning.
    if (!header.afterBlank || !isStrong || above.length > 12) return false;
    const isHeaded = isAllWords(first) && share(filledCells(first), isCommonName) === 1;
    const isPairs = above.every((row) => row.filled <= 2);
    return isKeyed || (isPairs && isPlainlyNames(header) && !isHeaded && !isTabular(above));
  }
  if (isKeyed) return true;
  // A row with words for values may follow a header that leaves a column unnamed.
  const isHeaded = isAllWords(first) && first.filled > 1 && hasCommonNames(first);
  if (isHeaded && !hasCommonNames(header) && !header.afterBlank && first.filled >= header.filled - 1) return false;
  if (!isTabular(above)) return true;
  const isPairs = above.every((row) => row.filled <= 2);
  const isSummary =
    isPairs && above.length <= 8 && header.filled > 2 && isPlainlyNames(header) && !isPlainlyNames(first);
  if (isSummary) return true;
  return rowsBelow > 2 * above.length && above.length <= (isPairs ? 20 : 4) && (header.afterBlank || isPairs);
}

/** Whether some column holds one kind of measure in all rows but the first, of at least three. */
function isTabular(rows: readonly Row[]): boolean {
  const [, ...data] = rows.filter((row) => row.filled > 1);
  const isRegular = (kind: string, column: number): boolean => share(data, (row) => row.kinds[column] === kind) >= 0.8;
  return (
    data.length >= 2 && (data[0]?.kinds.some((kind, column) => isMeasure(kind) && isRegular(kind, column)) ?? false)
  );
}

/** Counts the rows on top that are too bare to be the header or data. */
function countTitles(rows: readonly Row[], positional: boolean): number {
  const length = positional ? Math.max(0, ...rows.map((row) => row.cells.length)) : usualLength(rows);
  const full = rows.filter((row) => positional || row.cells.length === length);
  const usualFill = full.map((row) => row.filled).sort((a, b) => a - b)[Math.floor(full.length * 0.75)] ?? 0;
  if (length === 1 || rows.every((row) => row.filled === 1)) return countTitlesOverOneColumn(rows);
  const profile = profileOf(full.slice(1), length);
  const firstFull = rows.findIndex((row) => row === full[0]);
  const isBare = (row: Row, index: number): boolean => {
    const next = rows[index + 1];
    const isOtherLength = !positional && row.cells.length !== length;
    if (!next) return false;
    if (isRuler(row.cells)) return true;
    // A header may itself be marked as a comment, on the last line above the data.
    if (isWordedAsComment(row.cells)) return isOtherLength || (isAllWords(next) && !looksLikeData(next, profile));
    const isNextNames = isPlainlyNames(next) || labelsOf(next, profile).length > 0;
    const isUnderTitle = index > 0 && !row.afterBlank;
    // A header may leave columns unnamed: the first of two, or all after a usual name.
    const mayNameSecond = usualFill === 2 && !next.afterBlank && firstFilled(row) === firstFilled(next) + 1;
    const mayBeHeader =
      !isNextNames &&
      !isUnderTitle &&
      (mayNameSecond ||
        (index === 0 && !next.afterBlank && isPlainlyNames(row) && countWords(filledCells(row).join()) === 1));
    if (row.filled === 1) return isOtherLength || (Math.max(usualFill, next.filled) > 1 && !mayBeHeader);
    if (isOtherLength) {
      // One long row does not make a title of the header above it.
      if (
        full.length < 2 ||
        rows.slice(firstFull).filter((other) => other.cells.length === row.cells.length).length * 2 >= full.length
      )
        return false;
      return row.cells.length * 2 <= length || (next.afterBlank && row.cells.length < length);
    }
    return row.filled * 2 < usualFill && !hasCommonNames(row);
  };
  const count = rows.findIndex((row, index) => !isBare(row, index));
  const top = rows[count];
  if (!top) return 0;
  if (isAllWords(top) && !looksLikeData(top, profile)) return count;
  // No plain header follows, so a bare row may be data that lacks values.
  const gap = rows.slice(0, count + 1).findLastIndex((row) => row.afterBlank);
  const mayBeData = (row: Row, index: number): boolean => {
    if (index < gap || isWordedAsComment(row.cells) || isRuler(row.cells)) return false;
    if (looksLikeData(row, profile) || row.filled > 1) return true;
    const isFullLength = positional || row.cells.length === length;
    return isFullLength && compare(row, profile).unlike === 0 && countWords(filledCells(row).join(" ")) < 3;
  };
  const firstData = rows.slice(0, count).findIndex(mayBeData);
  return firstData < 0 ? count : firstData;
}

function countTitlesOverOneColumn(rows: readonly Row[]): number {
  const textOf = (row: Row): string => filledCells(row).join("");
  const isRemark = (row: Row): boolean => /^#+\s|^```/.test(textOf(row));
  const comments = Math.max(
    0,
    rows.findIndex((row) => !isRemark(row)),
  );
  const first = rows[comments];
  if (!first || !isAllWords(first)) return Math.max(0, comments - 1);
  const header = rows.findIndex((row, index) => index > comments && row.afterBlank);
  const candidate = rows[header];
  if (!candidate || header > comments + 4 || countWords(textOf(first)) < 2 || !isAllWords(candidate)) return comments;
  const below = rows.slice(header + 1);
  const isHeader = labelsOf(candidate, profileOf(below, candidate.cells.length)).length > 0;
  return isHeader || (below.length > 0 && hasCommonNames(candidate) && countWords(textOf(candidate)) < 3)
    ? header
    : comments;
}
