import { countWords } from "./cell-kind.js";
import { compare, labelsOf, looksLikeData, type Profile, profileOf } from "./profile.js";
import { filledCells, firstFilled, hasCommonNames, isAllWords, isPlainlyNames, type Row } from "./row.js";
import { usualLength } from "./row-lengths.js";
import { isRuler, isWordedAsComment } from "./wording.js";

/** Counts the rows on top that are too bare to be the header or data. */
export function countTitles(rows: readonly Row[], positional: boolean): number {
  const length = positional ? Math.max(0, ...rows.map((row) => row.cells.length)) : usualLength(rows);
  const full = rows.filter((row) => positional || row.cells.length === length);
  const usualFill = full.map((row) => row.filled).sort((a, b) => a - b)[Math.floor(full.length * 0.75)] ?? 0;
  if (length === 1 || rows.every((row) => row.filled === 1)) return countTitlesOverOneColumn(rows);
  const profile = profileOf(full.slice(1), length);
  const fullStart = rows.findIndex((row) => row.cells.length === length);
  const isOtherLength = (row: Row): boolean => !positional && row.cells.length !== length;

  const isLoneTitle = (row: Row, next: Row, index: number): boolean => {
    if (isOtherLength(row)) return true;
    if (Math.max(usualFill, next.filled) < 2) return false;
    if (next.afterBlank || (index > 0 && !row.afterBlank) || isNames(next, profile)) return true;
    // A header may leave columns unnamed: the first of two, or all after a usual name.
    if (usualFill === 2 && firstFilled(row) === firstFilled(next) + 1) return false;
    return index > 0 || !isPlainlyNames(row) || countWords(filledCells(row).join()) > 1;
  };
  const isShortTitle = (row: Row, next: Row): boolean => {
    // A few long rows do not make a title of the header above them.
    const alike = rows.slice(fullStart).filter((other) => other.cells.length === row.cells.length);
    if (full.length < 2 || alike.length * 2 >= full.length) return false;
    // Nor does a delimiter at the end of each row.
    if (row.cells.length === length - 1 && row.filled > 2 && full.every(({ cells }) => cells.at(-1) === ""))
      return false;
    return row.cells.length * 2 <= length || (next.afterBlank && row.cells.length < length);
  };
  // A header may itself be marked as a comment, on the last line above the data.
  const isCommentedHeader = (row: Row, next: Row): boolean =>
    !isOtherLength(row) &&
    (!isAllWords(next) || looksLikeData(next, profile) || (isPlainlyNames(row) && !isNames(next, profile)));
  const isBare = (row: Row, index: number): boolean => {
    const next = rows[index + 1];
    if (!next) return false;
    if (isRuler(row.cells)) return true;
    if (isWordedAsComment(row.cells)) return !isCommentedHeader(row, next);
    if (row.filled === 1) return isLoneTitle(row, next, index);
    return isOtherLength(row) ? isShortTitle(row, next) : row.filled * 2 < usualFill && !hasCommonNames(row);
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
    return !isOtherLength(row) && compare(row, profile).unlike === 0 && countWords(filledCells(row).join(" ")) < 3;
  };
  const firstData = rows.slice(0, count).findIndex(mayBeData);
  return firstData < 0 ? count : firstData;
}

function isNames(row: Row, profile: Profile): boolean {
  return isPlainlyNames(row) || labelsOf(row, profile).length > 0;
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
