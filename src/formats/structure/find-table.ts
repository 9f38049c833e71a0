import { share } from "../statistics.js";
import { isMeasure } from "./cell-kind.js";
import { compare, labelsOf, profileOf } from "./profile.js";
import { filledCells, firstFilled, hasCommonNames, isAllWords, isPlainlyNames, type Row } from "./row.js";
import { countTitles } from "./titles.js";
import { isCommonName, isRuler, isWordedAsComment } from "./wording.js";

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
