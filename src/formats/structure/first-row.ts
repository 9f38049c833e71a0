import { share } from "../statistics.js";
import { isMeasure } from "./cell-kind.js";
import type { Profile } from "./profile.js";
import { isAllWords, type Row } from "./row.js";
import { isCommonName } from "./wording.js";

/** The numbers after a row's first cell, if there is nothing else there. */
function numbersAfterLabel({ cells, kinds }: Row): number[] {
  if (kinds.length < 4 || kinds.slice(1).some((kind) => kind !== "number")) return [];
  return cells.slice(1).map((cell) => Number(cell.replace(",", ".")));
}

const stepsOf = (values: number[]): number[] => values.slice(1).map((value, n) => value - (values[n] ?? 0));

function isEvenlySpaced(row: Row): boolean {
  const [first, ...more] = stepsOf(numbersAfterLabel(row));
  return !!first && more.every((step) => Math.abs(step - first) < 1e-9);
}

/** Whether a row such as `sensor,10,20,30` names its columns by sizes, depths or times. */
export function namesScale(row: Row, below: readonly Row[], profile: Profile): "header" | "unsure" | undefined {
  const rises = (other: Row): boolean => stepsOf(numbersAfterLabel(other)).every((step) => step > 0);
  const isWhole = (cell: string): boolean => /^\s*\d+\s*$/.test(cell);
  if (below.length === 0 || isMeasure(row.kinds[0]) || numbersAfterLabel(row).length === 0) return undefined;
  const isOnlyRun = isEvenlySpaced(row) && share(below, isEvenlySpaced) < 0.1;
  if (!isOnlyRun && !rises(row)) return undefined;
  const isOverOthers = profile.kinds[0] !== "text" && profile.kinds[0] !== row.kinds[0];
  const isNamed = isCommonName(row.cells[0] ?? "") && !below.some(({ cells }) => isCommonName(cells[0] ?? ""));
  if (isOverOthers || isNamed) return "header";
  if (!isOnlyRun) return undefined;
  const isOverFractions =
    row.cells.slice(1).every(isWhole) && below.every(({ cells }) => !cells.slice(1).every(isWhole));
  return isOverFractions ? "header" : "unsure";
}

/**
 * R writes a name before each row, and none for it in the header. Being a cell short is not evidence enough: the
 * header may as well have lost a delimiter, or stand over unquoted decimal commas.
 */
export function hasRowNames(header: Row, records: readonly Row[], delimiter: string | null): boolean {
  if (delimiter === null || records.length === 0 || !isAllWords(header)) return false;
  const quoted = (cells: readonly string[]): string => cells.map((cell) => `"${cell}"`).join(delimiter);
  const isLonger = ({ cells }: Row): boolean => cells.length === header.cells.length + 1 && cells.at(-1) !== "";
  const names = records.map(({ cells }) => cells[0]);
  if (!records.every(isLonger) || new Set(names).size < names.length) return false;
  // Numbered samples, such as s1 and s2, over a matrix.
  const isMatrixRow = ({ kinds }: Row): boolean => kinds.every((kind, column) => (kind === "number") === column > 0);
  if (delimiter === "\t" && header.cells.every((name) => /\d/.test(name)) && records.every(isMatrixRow)) return true;

  if (header.text?.trim() !== quoted(header.cells) || header.cells.some((name) => name.includes('"'))) return false;
  if (!records.every(({ cells, text }) => text?.startsWith(quoted(cells.slice(0, 1))))) return false;
  if (names.every((name, n) => name === String(n + 1)) && !isCommonName(header.cells[0] ?? "")) return true;
  const maySplitNumber = ({ text = "" }: Row): boolean => /,-?\d+,\d+(?:,|$)/.test(text.trim());
  // R leaves numbers bare.
  const quotesAll = records.every(({ cells, text }) => text?.trim() === quoted(cells));
  return !quotesAll && !records.every(maySplitNumber) && !isCommonName(header.cells[0] ?? "");
}
