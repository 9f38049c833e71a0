import type { Format } from "../../spec/types.js";
import type { Merge } from "../structure/grid.js";
import type { SheetRows } from "./sheet-rows.js";

/** A sheet of a workbook, or a table of a page. */
export interface Sheet {
  name: string;
  /** Of a table in a page, where several may have one caption. */
  id?: string;
  isHidden: boolean;
  /** How much of a table it is: the sum of `rowWeight` over its rows. Zero when it is empty. */
  weight(): Promise<number>;
  merges(): Promise<Merge[]>;
  /** Puts the cells into `rows`, and yields the progress whenever a batch may be taken. */
  read(rows: SheetRows): AsyncIterable<number>;
}

export interface Workbook {
  /** The file's name, for messages. */
  name: string;
  format: Format;
  encoding: string | null;
  warnings: string[];
  sheets: Sheet[];
}

/** Titles and notes stand alone in their rows, and pairs of label and value are hardly more of a table. */
export function rowWeight(filledCells: number): number {
  return filledCells === 1 ? 0.1 : Math.max(0, filledCells - 1);
}
