/** How a file spells its cells. An empty string means that it has no such mark. */
export interface Dialect {
  delimiter: string;
  quote: string;
  /** What comes before a quote inside a quoted cell. A doubled quote is always understood. */
  escape: string;
  /** True when a space follows each delimiter and is no part of the cell. */
  spaced: boolean;
  /** True when several delimiters in a row count as one, as spaces do between aligned columns. */
  merged: boolean;
  /** How many cells most rows have, which guides the reading of a damaged one. Zero while unknown. */
  width: number;
}

/** Cuts text into rows, a chunk at a time. */
export interface Scanner {
  /** Returns the rows that `text` completes. */
  scan(text: string, isLast: boolean): ScannedRows;
}

export interface ScannedRows {
  rows: string[][];
  lines: number[];
  faults: { index: number; message: string; text: string }[];
  textOf(index: number): string;
}

/** What every scanner is told about the file. */
export interface ScanSettings {
  name: string;
  /** How many lines on top are not read at all. */
  skip: number;
  comment: string;
  onComment?(line: number, text: string): void;
}
