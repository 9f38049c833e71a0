import type { RowFault } from "../../spec/table.js";
import { share } from "../statistics.js";
import { type CellKind, kindOf } from "./cell-kind.js";
import { isCommonName, isOnlyCommonNames } from "./wording.js";

/** A row that is looked at closely: one of the first, or one that is out of the ordinary. */
export interface Row {
  cells: string[];
  kinds: CellKind[];
  /** How many cells are not empty. */
  filled: number;
  line: number;
  afterBlank: boolean;
  faults: RowFault[];
  text?: string | undefined;
}

export function describeRow(cells: string[], line: number, afterBlank: boolean, faults: RowFault[] = []): Row {
  const kinds = cells.map(kindOf);
  return { cells, kinds, filled: kinds.filter((kind) => kind !== "empty").length, line, afterBlank, faults };
}

export function filledCells(row: Row): string[] {
  return row.cells.filter((_, column) => row.kinds[column] !== "empty");
}

export function firstFilled(row: Row): number {
  return row.kinds.findIndex((kind) => kind !== "empty");
}

/** True when no cell holds a number, a date or the like. */
export function isAllWords(row: Row): boolean {
  const isWord = (kind: CellKind): boolean => kind === "text" || kind === "code";
  return row.kinds.some(isWord) && row.kinds.every((kind) => isWord(kind) || kind === "empty" || kind === "missing");
}

export function hasCommonNames(row: Row): boolean {
  return share(filledCells(row), isCommonName) > 0.5;
}

/** Stricter, for when rows would be passed over: "Account Manager" and "Kansas City" only contain usual names. */
export function isPlainlyNames(row: Row): boolean {
  return share(filledCells(row), isOnlyCommonNames) > 0.5;
}

/** A row's cells in a form that survives another letter case, padding, trailing delimiters and a byte-order mark. */
export function signature(cells: readonly string[]): string {
  const names = cells.map(plainName);
  while (names.at(-1) === "") names.pop();
  return names.join("\n");
}

export function plainName(cell = ""): string {
  const text = cell.trim();
  return (text.startsWith('"') ? text.replace(/^"(.*)"$/, "$1") : text).toLowerCase();
}

/** Whether a row's signature is among these. Its first cell mostly settles that. */
export function hasSignature(cells: readonly string[], signatures: readonly string[]): boolean {
  const start = plainName(cells[0]);
  return signatures.some((other) => other.startsWith(start) && other === signature(cells));
}
