import { commonest, share } from "../statistics.js";
import { countWords, isMeasure } from "./cell-kind.js";
import type { Layout } from "./layout.js";
import type { Profile } from "./profile.js";
import { firstFilled, isAllWords, type Row } from "./row.js";

export function endsInProse(rows: readonly Row[], { kinds }: Profile, width: number): boolean {
  if (width < 2 || kinds[0] === "text" || kinds[width - 1] !== "text") return false;
  // A short line with no row above it is a heading, and so are the later ones.
  if (rows[0]?.filled === 1) return false;
  // A writer that quotes one line break quotes them all.
  if (rows.some(({ cells }) => cells.some((cell) => cell.includes("\n")))) return false;
  return rows.some(({ cells }) => cells.length === width && countWords(cells.at(-1) ?? "") > 1);
}

/** Whether a short line of words may be the rest of the last cell above it. */
export function mayBeRestOfCell(row: Row, { endsInProse, isSoundLength, columns }: Layout): boolean {
  const isShort = row.cells.length < columns.length && !isSoundLength(row.cells);
  return endsInProse && isShort && !row.afterBlank && row.kinds[0] === "text" && isAllWords(row);
}

/** Whether a row holds nothing but text in one later column, in a table whose rows all have dates or numbers. */
export function mayContinueRow(row: Row, { kinds, required }: Profile): boolean {
  const column = firstFilled(row);
  if (row.filled !== 1 || column === 0 || kinds[column] !== "text" || !required[0] || kinds[0] === "text") return false;
  return kinds.filter(isMeasure).length >= 2;
}

export function findContinuedColumn(rows: readonly Row[], profile: Profile): number | undefined {
  // Where rows with values may lack the first one, an empty first cell says nothing.
  if (share(rows, (row) => row.kinds[0] === "empty" && row.kinds.some(isMeasure)) > 0.05) return undefined;
  const columns = rows
    .filter((row, index) => !row.afterBlank && (rows[index - 1]?.filled ?? 0) > 2 && mayContinueRow(row, profile))
    .map(firstFilled);
  const column = commonest(columns);
  return columns.filter((other) => other === column).length >= 2 ? column : undefined;
}
