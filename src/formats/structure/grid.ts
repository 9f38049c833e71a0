import type { RowBatch } from "../../spec/table.js";
import type { ColumnType, Format } from "../../spec/types.js";

/** A merged range. Lines count from 1 and columns from 0; both ends are included. */
export interface Merge {
  firstLine: number;
  lastLine: number;
  firstColumn: number;
  lastColumn: number;
}

export interface GridBatch extends RowBatch {
  /** Beside `rows`, the type each cell is stored in, for formats that have types. Null for text and empty cells. */
  types?: (ColumnType | null)[][];
  /** A row as the file spells it, for formats that are text. Asked for only when the row is at fault. */
  textOf?(index: number): string;
}

/** Every row of a sheet, page or text file, before anyone has said which is the header and which are data. */
export interface Grid {
  /** The file's name, for messages. */
  name: string;
  format: Format;
  encoding: string | null;
  delimiter: string | null;
  part: string;
  /** True when a cell's place is certain (a sheet), so that a short row is not a damaged one. */
  positional: boolean;
  merges: Merge[];
  readonly warnings: string[];
  batches(): AsyncIterable<GridBatch>;
  close(): Promise<void>;
}
