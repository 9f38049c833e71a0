import type { ColumnType } from "../../spec/types.js";

/** A value that the format stores in a type of its own, in its plain spelling. */
export interface Scalar {
  type: ColumnType | null;
  text: string;
  /** Why this one cell cannot be trusted. */
  fault?: string;
  /** For a number to which its format adds words or a sign: those, and the number with them. */
  labelled?: { label: string; text: string };
}

/** A nested value of JSON, XML or Parquet. Numbers are never floats here, so they stay exact. */
export type Value = string | null | Scalar | Value[] | Fields;
export type Fields = Map<string, Value>;

/** What becomes one row. */
export interface SourceRecord {
  value: Value;
  line: number;
  /** Its id, where the file is a map from ids to records. */
  key?: string;
  fault?: { message: string; text?: string };
}

export interface RecordBatch {
  records: SourceRecord[];
  progress: number;
}

export function jsonText(value: Value): string {
  if (value === null || typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(jsonText).join(",")}]`;
  if (value instanceof Map) {
    return `{${Array.from(value, ([key, item]) => `${JSON.stringify(key)}:${jsonText(item)}`).join(",")}}`;
  }
  const { type, text } = value;
  // JSON has no way to write NaN or Infinity but as a string.
  const isNumber = (type === "decimal" || type === "float") && /\d$/.test(text);
  return isNumber || type === "boolean" || type === "json" ? text : JSON.stringify(text);
}

/** The value as one cell. */
export function toScalar(value: Value): Scalar {
  if (value === null || typeof value === "string") return { type: null, text: value ?? "" };
  if (!Array.isArray(value) && !(value instanceof Map)) return value;
  return { type: "json", text: jsonText(value), fault: faultWithin(value) };
}

function faultWithin(value: Value): string | undefined {
  if (value === null || typeof value === "string") return undefined;
  if (!Array.isArray(value) && !(value instanceof Map)) return value.fault;
  for (const item of value.values()) {
    const fault = faultWithin(item);
    if (fault) return fault;
  }
  return undefined;
}
