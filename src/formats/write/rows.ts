export type ExportFormat = "csv" | "jsonl" | "xlsx" | "parquet";

export type ValueKind =
  | "int16"
  | "int32"
  | "int64"
  | "float32"
  | "float64"
  | "decimal"
  | "money"
  | "boolean"
  | "date"
  | "time"
  | "timestamp"
  | "timestamptz"
  | "uuid"
  | "json"
  | "text";

export interface Column {
  name: string;
  kind: ValueKind;
  /** Of a decimal that declares them. */
  digits?: { precision: number; scale: number };
}

/** Postgres's text for each value, or null. */
export type Row = (string | null)[];

export interface Rows {
  /** No name repeats. */
  columns: Column[];
  /** Can be read once. No batch is empty. */
  batches: AsyncIterable<Row[]>;
}

/** What a writer has to tell, complete once its last chunk is out. */
export interface Notes {
  /** CSV cells that got an apostrophe so that they are not run as formulas. */
  guardedCells: number;
  warnings: string[];
}

export interface WriteOptions {
  formulaGuard: boolean;
}

export type Chunks = AsyncIterable<string | Uint8Array>;
export type Writer = (rows: Rows, notes: Notes, options: WriteOptions) => Chunks;

export const isNumber = (kind: ValueKind) => /^(?:int|float|decimal)/.test(kind);

/** False for NaN and the infinities, which are the only numbers that Postgres ends with a letter. */
export const isFiniteText = (number: string) => number.charCodeAt(number.length - 1) <= 57;

/** Some spreadsheets trim a cell first, and some take the full-width signs too. */
export const looksLikeFormula = (text: string) => /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/.test(text);
