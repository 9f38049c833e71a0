export const COLUMN_TYPES = [
  "text",
  "integer",
  "decimal",
  "float",
  "boolean",
  "date",
  "time",
  "timestamp",
  "timestamptz",
  "uuid",
  "json",
] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export const STAGES = ["extract", "infer", "map", "transform", "classify", "validate", "load"] as const;
export type Stage = (typeof STAGES)[number];

export const NAMED_FORMATS = ["csv", "fixed", "xlsx", "xls", "json", "jsonl", "xml", "html", "parquet"] as const;
/** `copy` is how Sluice itself keeps the rows of a SQL source. */
export type Format = (typeof NAMED_FORMATS)[number] | "copy";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = [".", ","] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export const MODES = ["append", "upsert", "replace", "scd2"] as const;
export type Mode = (typeof MODES)[number];
