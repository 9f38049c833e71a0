// COPY's binary format. Every value has passed its column's checks, so nothing here looks for faults.
import { isEndlessTime } from "../core/values/endless.js";
import type { TargetColumn } from "../spec/target.js";
import type { ColumnType } from "../spec/types.js";
import { typeOf } from "./change-table.js";

enum Kind {
  Text,
  Jsonb,
  Boolean,
  Smallint,
  Integer,
  Bigint,
  Numeric,
  Double,
  Date,
  Timestamp,
  Uuid,
}

/** By the database's type without its size: the kind, and the types whose plain spelling it can take. */
const KINDS = new Map<string, [Kind, ColumnType[]]>([
  ["jsonb", [Kind.Jsonb, ["json"]]],
  ["json", [Kind.Text, ["json"]]],
  ["boolean", [Kind.Boolean, ["boolean"]]],
  ["smallint", [Kind.Smallint, ["integer"]]],
  ["integer", [Kind.Integer, ["integer"]]],
  ["bigint", [Kind.Bigint, ["integer"]]],
  ["numeric", [Kind.Numeric, ["integer", "decimal"]]],
  ["double precision", [Kind.Double, ["integer", "decimal", "float"]]],
  ["date", [Kind.Date, ["date"]]],
  ["timestamp", [Kind.Timestamp, ["date", "timestamp"]]],
  ["timestamp without time zone", [Kind.Timestamp, ["date", "timestamp"]]],
  ["timestamptz", [Kind.Timestamp, ["timestamptz"]]],
  ["timestamp with time zone", [Kind.Timestamp, ["timestamptz"]]],
  ["uuid", [Kind.Uuid, ["uuid"]]],
]);

/** Null for a column that has to be sent as text. */
export function binaryKindOf(column: TargetColumn): Kind | null {
  const type = typeOf(column).replace(/\(.*\)/, "");
  if (type === "text") return Kind.Text;
  if (column.opaque) return null;
  // An enum's binary form is its label.
  if (column.type === "text" || type.startsWith("character")) return Kind.Text;
  const [kind, types] = KINDS.get(type) ?? [];
  return kind !== undefined && types?.includes(column.type) ? kind : null;
}

const [MINUS, POINT, ZERO] = [45, 46, 48];
/** More than any value of a fixed size takes, with its length and the start of the next row. */
const SLACK = 32;
const SHORT_TEXT = 40;

export function encodeBinary(kinds: Kind[], values: (string | number | null)[][], rows: number[]): Buffer {
  let bytes = Buffer.allocUnsafe(Math.max(rows.length * kinds.length * 16, 1024));
  let view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const width = kinds.length;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    view.setInt16(at, width);
    at += 2;
    for (let n = 0; n < width; n++) {
      const value = (values[n] as (string | number | null)[])[row];
      const most = at + SLACK + (typeof value === "string" ? value.length * 3 : 0);
      if (most > bytes.length) {
        bytes = Buffer.concat([bytes.subarray(0, at)], most * 2);
        view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      }
      const kind = kinds[n] as Kind;
      let length = -1;
      if (typeof value === "string")
        length = kind === Kind.Text ? putText(bytes, at + 4, value) : put(kind, bytes, view, at + 4, value);
      else if (typeof value === "number") length = putWhole(view, at + 4, value);
      view.setInt32(at, length);
      at += length < 0 ? 4 : 4 + length;
    }
  }
  return bytes.subarray(0, at);
}

/** Each `put` gives the number of bytes that it wrote. */
function put(kind: Exclude<Kind, Kind.Text>, bytes: Buffer, view: DataView, at: number, text: string): number {
  switch (kind) {
    case Kind.Jsonb:
      bytes[at] = 1;
      return 1 + putText(bytes, at + 1, text);
    case Kind.Boolean:
      bytes[at] = Number(text === "true");
      return 1;
    case Kind.Smallint:
      view.setInt16(at, wholeOf(text));
      return 2;
    case Kind.Integer:
      view.setInt32(at, wholeOf(text));
      return 4;
    case Kind.Bigint:
      if (text.length <= 15) return putWhole(view, at, wholeOf(text));
      view.setBigInt64(at, BigInt(text));
      return 8;
    case Kind.Numeric:
      if (text.charCodeAt(text.length - 1) <= ZERO + 9) return putNumeric(view, at, text);
      // NaN and the infinities have no digits, and are told by their sign.
      view.setInt32(at, 0);
      view.setUint32(at + 4, text === "NaN" ? 0xc0000000 : text === "Infinity" ? 0xd0000000 : 0xf0000000);
      return 8;
    case Kind.Double:
      view.setFloat64(at, Number(text));
      return 8;
    case Kind.Date:
      view.setInt32(at, isEndlessTime(text) ? (text === "infinity" ? 2 ** 31 - 1 : -(2 ** 31)) : daysOf(text));
      return 4;
    case Kind.Timestamp:
      if (!isEndlessTime(text)) return putTimestamp(view, at, text);
      view.setBigInt64(at, text === "infinity" ? 2n ** 63n - 1n : -(2n ** 63n));
      return 8;
    case Kind.Uuid:
      return bytes.write(text.replaceAll("-", ""), at, "hex");
  }
}

/** For short ASCII, a loop is quicker than a call into Node. */
function putText(bytes: Buffer, at: number, text: string): number {
  const { length } = text;
  if (length > SHORT_TEXT) return bytes.write(text, at);
  for (let n = 0; n < length; n++) {
    const code = text.charCodeAt(n);
    if (code > 127) return bytes.write(text, at);
    bytes[at + n] = code;
  }
  return length;
}

function digits(text: string, from: number, to: number): number {
  let value = 0;
  for (let n = from; n < to; n++) value = value * 10 + text.charCodeAt(n) - ZERO;
  return value;
}

/** Exact up to 15 digits. */
function wholeOf(text: string): number {
  return text.charCodeAt(0) === MINUS ? -digits(text, 1, text.length) : digits(text, 0, text.length);
}

function putWhole(view: DataView, at: number, value: number): number {
  view.setInt32(at, Math.floor(value / 2 ** 32));
  view.setUint32(at + 4, value >>> 0);
  return 8;
}

/** The count of groups, the power of the first, the sign and the scale; then groups of four digits, counted from the point. */
function putNumeric(view: DataView, at: number, text: string): number {
  const start = Number(text.charCodeAt(0) === MINUS);
  let point = start;
  while (point < text.length && text.charCodeAt(point) !== POINT) point++;
  const wholeGroups = Math.ceil((point - start) / 4);
  let end = at + 8;
  for (let to = point - 4 * (wholeGroups - 1); to <= point; to += 4, end += 2)
    view.setInt16(end, digits(text, Math.max(start, to - 4), to));
  for (let from = point + 1; from < text.length; from += 4, end += 2) {
    let group = 0;
    for (let n = from; n < from + 4; n++) group = group * 10 + (n < text.length ? text.charCodeAt(n) - ZERO : 0);
    view.setInt16(end, group);
  }
  view.setUint16(at, (end - at - 8) / 2);
  view.setInt16(at + 2, wholeGroups - 1);
  view.setUint16(at + 4, start === 0 ? 0 : 0x4000);
  view.setUint16(at + 6, Math.max(text.length - point - 1, 0));
  return end - at;
}

/** From 1 March of the year 0 to 1 January 2000, which is Postgres's day 0. */
const DAYS_TO_2000 = 730_425;

/** Years are counted from March, so that the leap day is a year's last. */
function daysOf(text: string): number {
  const month = digits(text, 5, 7);
  const year = digits(text, 0, 4) - Number(month <= 2);
  const leapDays = ((year / 4) | 0) - ((year / 100) | 0) + ((year / 400) | 0);
  return year * 365 + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) + digits(text, 8, 10) - 1 - DAYS_TO_2000;
}

/** Beyond this many seconds, a float no longer holds every microsecond. */
const EXACT_SECONDS = 9e9;

function putTimestamp(view: DataView, at: number, text: string): number {
  let seconds = daysOf(text) * 86_400;
  let micros = 0;
  if (text.length > 10) seconds += digits(text, 11, 13) * 3600 + digits(text, 14, 16) * 60 + digits(text, 17, 19);
  let next = 19;
  if (text.charCodeAt(next) === POINT) {
    // Any digit after the sixth is a zero.
    for (let worth = 100_000; text.charCodeAt(++next) >= ZERO && text.charCodeAt(next) <= ZERO + 9; worth /= 10)
      if (worth >= 1) micros += (text.charCodeAt(next) - ZERO) * worth;
  }
  if (next + 1 < text.length) {
    const offset = digits(text, next + 1, next + 3) * 3600 + digits(text, next + 4, text.length) * 60;
    seconds += text.charCodeAt(next) === MINUS ? offset : -offset;
  }
  if (Math.abs(seconds) < EXACT_SECONDS) return putWhole(view, at, seconds * 1e6 + micros);
  view.setBigInt64(at, BigInt(seconds) * 1_000_000n + BigInt(micros));
  return 8;
}
