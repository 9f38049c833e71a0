// How a SQL source's rows are kept: a line that names the columns, the rows in COPY's text format, and a last line
// that counts them. Values are spelled as Postgres prints them, with ISO dates and in UTC.
import type { ColumnType } from "./types.js";

export const COPY_MARK = "#sluice-copy\t";
export const COPY_VERSION = "1";

export interface CopyColumn {
  name: string;
  /** As Postgres prints it. */
  type: string;
}

export const copyHeader = (columns: CopyColumn[]) => `${COPY_MARK}${COPY_VERSION}\t${JSON.stringify(columns)}\n`;

export const copyTrailer = (rows: number) => `\\.\t${rows}\n`;

const SIZE = String.raw`(?:\(\d{1,8}(?:,-?\d{1,4})?\))?`;

const TYPES = (
  [
    ["smallint|integer|bigint", "integer"],
    [`numeric${SIZE}`, "decimal"],
    ["real|double precision", "float"],
    ["boolean", "boolean"],
    ["date", "date"],
    [`time${SIZE} without time zone`, "time"],
    [`timestamp${SIZE} without time zone`, "timestamp"],
    [`timestamp${SIZE} with time zone`, "timestamptz"],
    ["uuid", "uuid"],
    ["jsonb?", "json"],
    [`text|character(?: varying)?${SIZE}`, "text"],
    [`time${SIZE} with time zone|interval(?: (?:year|month|day|hour|minute|second|to))*${SIZE}`, "opaque"],
    [`bytea|bit(?: varying)?${SIZE}|inet|cidr|macaddr8?|xml|tsvector|tsquery`, "opaque"],
    ["(?:int4|int8|num|ts|tstz|date)(?:multi)?range|point|line|lseg|box|path|polygon|circle", "opaque"],
  ] as const
).map(([names, kind]) => [new RegExp(`^(?:${names})$`), kind] as const);

/**
 * What Sluice makes of a type that every Postgres has. Null for any other name, so one that passes may stand in SQL.
 * An opaque value is text that only Postgres can judge.
 */
export function kindOfType(type: string): ColumnType | "opaque" | null {
  const element = type.replace(/\[\]$/, "");
  const kind = TYPES.find(([names]) => names.test(element))?.[1] ?? null;
  return kind && element !== type ? "opaque" : kind;
}
