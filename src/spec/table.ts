import type { ColumnType, Format } from "./types.js";

/** A row that could not be read soundly. It is held, never loaded. */
export interface RowFault {
  /** Its place in the batch's `rows`. */
  index: number;
  message: string;
  /** The row's text as the file has it, where the cells alone would not show the damage. */
  text?: string;
  /** Set when one cell alone is at fault (a workbook's error cell): the row is held only if that column is used. */
  column?: number;
}

export interface RowBatch {
  /** Cells as the file has them: untrimmed, unconverted, `""` when empty. A ragged row keeps its length. */
  rows: string[][];
  /** The line on which each row starts, from 1. In a workbook, the sheet's row number. */
  lines: number[];
  /** In the order of `index`. A row without a fault is sound, and a cell that it lacks is empty. */
  faults: RowFault[];
  /** How much of the input has been read, from 0 to 1. */
  progress: number;
}

/** Rows of text under a header: what every format and source is read into. */
export interface Table {
  format: Format;
  encoding: string | null;
  delimiter: string | null;
  hasHeader: boolean;
  /** The header as the file has it, so names may be empty or repeated. Made up when there is none. */
  columns: string[];
  /**
   * Per column, the type that the format itself stores its cells in, or null for text. Such cells are spelled the
   * one plain way: `-1234.5`, `5%`, `2024-03-01`, `2024-03-01T08:30:00`, `true`, JSON text.
   */
  storedTypes: (ColumnType | null)[];
  /**
   * Set for rows from a database: each column's type as Postgres prints it, and how many rows there are. Their text is
   * exact, and an empty text is not null (`core/values/exact-text.ts`).
   */
  database?: { types: string[]; rows: number };
  /** Which table of several this is: a sheet, a zip member, a path. Empty when the format holds only one. */
  part: string;
  /** In a workbook or a page: the names that the `sheet` option takes. */
  sheets?: string[];
  /** What was passed over or assumed, with its lines. Complete after one full pass, and the same after more. */
  readonly warnings: string[];
  /** Reads from the start, in bounded memory. Passes are independent: one may run while another is paused. */
  batches(): AsyncIterable<RowBatch>;
  /** Removes any temporary files. */
  close(): Promise<void>;
}
