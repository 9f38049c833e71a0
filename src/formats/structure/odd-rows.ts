import { share } from "../statistics.js";
import { countWords, isMeasure } from "./cell-kind.js";
import type { Layout } from "./layout.js";
import { compare, labelsOf, looksLikeData } from "./profile.js";
import { filledCells, firstFilled, hasCommonNames, isAllWords, isPlainlyNames, type Row } from "./row.js";
import { isClosingLine, isWordedAsComment, isWordedAsNote } from "./wording.js";

/** Whether a row has too little in it, or too little of the right kind, to be sure that it is data. */
export function isBare(row: Row, { profile, columns, isSoundLength }: Layout): boolean {
  if (columns.length === 1) return isClosingLine(row.cells[0] ?? "") || labelsOf(row, profile).some(isWordedAsNote);
  if (row.filled === 1 && isClosingLine(filledCells(row).join(""))) return true;
  const first = firstFilled(row);
  const { alike, unlike } = compare(row, profile);
  if (row.filled === 0 || (row.kinds[first] !== "text" && alike > 0)) return false;
  const required = profile.required.filter(Boolean).length;
  if (row.filled === 1) return required > 1 || !isSoundLength(row.cells);
  if (!isSoundLength(row.cells) && isWordedAsNote(row.cells[first] ?? "")) return true;
  return (
    row.filled < required && (row.filled * 2 <= required || unlike > alike) && (alike === 0 || isDetail(row, profile))
  );
}

/** A name and a value, such as "Closing balance" where the rows have a date. */
function isDetail(row: Row, profile: Layout["profile"]): boolean {
  const first = firstFilled(row);
  return row.kinds[first] === "text" && (isMeasure(profile.kinds[first]) || /:\s*$/.test(row.cells[first] ?? ""));
}

/** Of the bare rows that end a table, the place of the first that is surely a note; those below it are notes too. */
export function firstNote(rows: readonly Row[], layout: Layout, afterTotal: boolean): number {
  const { profile } = layout;
  const isScattered =
    rows.length >= 3 &&
    new Set(rows.map(firstFilled)).size >= 3 &&
    rows.every(isAllWords) &&
    rows.some((row) => labelsOf(row, profile).length > 0);
  if (isScattered) return 0;
  let isApart = afterTotal;
  const index = rows.findIndex((row) => {
    isApart ||= row.afterBlank && !layout.isSpaced;
    const text = filledCells(row).join(" ");
    const wordCount = countWords(text);
    const isInTextColumn = firstFilled(row) > 0 && profile.kinds[firstFilled(row)] === "text";
    if (isWordedAsNote(text)) return isApart || !isInTextColumn;
    // A short line right below a row that ends in text may be the rest of that text.
    const mayBeRest = row.cells.length === 1 && profile.kinds.at(-1) === "text";
    if (isDetail(row, profile))
      return isApart || (row.filled === 1 && wordCount > 2 && !mayBeRest && !/^\s*\d/.test(text));
    return isApart && isAllWords(row) && (wordCount > 4 || /:\s/.test(text));
  });
  return index < 0 ? rows.length : index;
}

export function judgeComment(row: Row, layout: Layout): "comment" | "unsure" | undefined {
  if (!layout.detectsComments || !isWordedAsComment(row.cells)) return undefined;
  if (layout.columns.length === 1) {
    if (labelsOf(row, layout.profile).length > 0 && /^#\s/.test(row.cells[0] ?? "")) return "comment";
    return layout.hasComments ? "unsure" : undefined;
  }
  const { alike, unlike } = compare(row, layout.profile);
  if (row.cells.length === 1 || (alike === 0 && (unlike > 0 || !layout.isSoundLength(row.cells)))) return "comment";
  return layout.hasComments ? "unsure" : undefined;
}

/** Whether a row is the header of another table, going by the rows that follow it. */
export function judgeNewTable(
  row: Row,
  next: readonly Row[],
  isApart: boolean,
  layout: Layout,
): "table" | "unsure" | undefined {
  const { profile, columns, isSoundLength } = layout;
  const [below] = next;
  if (!below || row.filled < 2 || !isAllWords(row) || looksLikeData(row, profile)) return undefined;
  const labels = labelsOf(row, profile).length;
  const names = new Set(columns.map((name) => name.trim().toLowerCase()));
  const known = filledCells(row).filter((cell) => names.has(cell.trim().toLowerCase())).length;
  if (known >= 2 && known * 2 > row.filled && (labels > 0 || isApart || known === row.filled)) return "table";

  const isOtherLength = !isSoundLength(row.cells) && below.cells.length === row.cells.length;
  const namedValues = below.kinds.filter((kind, column) => isMeasure(kind) && row.kinds[column] === "text").length;
  const headsValues = namedValues > 0;
  if (isOtherLength) {
    const goesOn = next.length > 1 && next.every((other) => other.cells.length === row.cells.length);
    if (next.some((other) => isSoundLength(other.cells) && !other.afterBlank && other.filled > 1)) return undefined;
    return (isApart && (headsValues || hasCommonNames(row))) || (goesOn && namedValues > (hasCommonNames(row) ? 0 : 1))
      ? "table"
      : undefined;
  }
  if (!isApart) return undefined;
  const isUnlike = (other: Row): boolean =>
    other.kinds.some(
      (kind, column) => kind !== "empty" && kind !== "missing" && isMeasure(kind) !== isMeasure(profile.kinds[column]),
    ) ||
    profile.required.some(
      (isRequired, column) => isRequired && row.kinds[column] === "empty" && other.kinds[column] === "empty",
    );
  const differs = share(next, isUnlike) > 0.5;
  if (headsValues && differs && (labels > 0 || hasCommonNames(row))) return "table";
  if (labels > 0 && differs && hasCommonNames(row) && below.filled >= row.filled) return "table";
  const isAllNames = isPlainlyNames(row) && below.filled > 1 && !isPlainlyNames(below);
  return (headsValues && (labels > 1 || differs || (labels > 0 && hasCommonNames(row)))) || isAllNames
    ? "unsure"
    : undefined;
}
