import { isUtf8 } from "node:buffer";
import type { SchemaElement, TimeUnit } from "hyparquet";
import { shortestFloat32 } from "../../core/values/float32.js";
import type { ColumnType } from "../../spec/types.js";
import { DAY_MS, twoDigits } from "../clock.js";
import { plainNumber } from "../plain-number.js";
import type { Value } from "../records/value.js";

/** Spells one column's values, which are never null here. */
interface CellReader {
  type: ColumnType | null;
  /** The column as hyparquet should see it. It would round decimals and times, so it gets them as bare integers. */
  element: SchemaElement;
  read(raw: unknown): Value;
}

const DIGITS: Record<TimeUnit, number> = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const DAY_SECONDS = 86_400n;

export function cellReader(element: SchemaElement): CellReader {
  const { type: physical, logical_type: logical, converted_type: converted = "" } = element;
  const bare: SchemaElement = { ...element, logical_type: undefined, converted_type: undefined };
  const typed = (type: ColumnType | null, spell: (raw: unknown) => string | undefined, seen = bare): CellReader => ({
    type,
    element: seen,
    read: (raw) => {
      const text = spell(raw);
      return text === undefined ? { type, text: String(raw), fault: `the ${type} is out of range` } : { type, text };
    },
  });
  const kind = logical?.type ?? converted.replace(/_(MILLIS|MICROS)$/, "");
  const timing = logical?.type === "TIME" || logical?.type === "TIMESTAMP" ? logical : undefined;
  const digits = DIGITS[timing?.unit ?? (converted.endsWith("MILLIS") ? "MILLIS" : "MICROS")];

  if (kind === "DECIMAL") {
    const scale = logical?.type === "DECIMAL" ? logical.scale : (element.scale ?? 0);
    return typed("decimal", (raw) => decimalText(toBigInt(raw), scale));
  }
  if (kind === "DATE") return typed("date", (raw) => dateText(Number(raw)));
  if (kind === "TIME") return typed("time", (raw) => timeText(toBigInt(raw), digits));
  if (physical === "INT96") return typed("timestamp", (raw) => timestampText(toBigInt(raw), 9, ""));
  if (kind === "TIMESTAMP") {
    const zone = timing?.isAdjustedToUTC === false ? "" : "Z";
    return typed(zone ? "timestamptz" : "timestamp", (raw) => timestampText(toBigInt(raw), digits, zone));
  }
  if (kind === "UUID") return typed("uuid", String, element);
  if (kind === "INTERVAL") return typed(null, (raw) => intervalText(toBuffer(raw)));
  if (kind === "GEOMETRY" || kind === "GEOGRAPHY") return typed("json", (raw) => JSON.stringify(raw), element);
  if (kind === "FLOAT16" || physical === "FLOAT") return typed("float", (raw) => float32Text(Number(raw)), element);
  if (physical === "DOUBLE") return typed("float", (raw) => plainNumber(Number(raw)));
  if (physical === "BOOLEAN") return typed("boolean", String);
  if (physical === "INT32" || physical === "INT64") return typed("decimal", String, element);
  if (physical === "FIXED_LEN_BYTE_ARRAY" || kind === "BSON") return typed(null, (raw) => hexText(toBuffer(raw)));
  const type = kind === "JSON" ? "json" : null;
  const read = (raw: unknown): Value => (type && typeof raw === "string" ? { type, text: raw } : (raw as Value));
  return { type, element: { ...bare, converted_type: "UTF8" }, read };
}

export function textFromBytes(raw: Uint8Array | undefined): Value {
  if (!raw) return null;
  const bytes = toBuffer(raw);
  return isUtf8(bytes)
    ? bytes.toString()
    : { type: null, text: hexText(bytes), fault: "the cell holds bytes, not text" };
}

function toBuffer(raw: unknown): Buffer {
  const { buffer, byteOffset, byteLength } = raw as Uint8Array;
  return Buffer.from(buffer, byteOffset, byteLength);
}

function hexText(bytes: Buffer): string {
  return `\\x${bytes.toString("hex")}`;
}

function toBigInt(raw: unknown): bigint {
  if (!(raw instanceof Uint8Array)) return BigInt(raw as number | bigint);
  return BigInt.asIntN(raw.length * 8, BigInt(`0x0${toBuffer(raw).toString("hex")}`));
}

function decimalText(unscaled: bigint, scale: number): string {
  if (scale <= 0) return String(unscaled * 10n ** BigInt(-scale));
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

const float32Text = (value: number) => plainNumber(shortestFloat32(value));

function dateText(days: number): string | undefined {
  const date = new Date(days * DAY_MS);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) return undefined;
  return `${String(year).padStart(4, "0")}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

function timeText(ticks: bigint, digits: number): string | undefined {
  const perSecond = 10n ** BigInt(digits);
  if (ticks < 0n || ticks >= DAY_SECONDS * perSecond) return undefined;
  const seconds = Number(ticks / perSecond);
  const clock = `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
  const fraction = String(ticks % perSecond)
    .padStart(digits, "0")
    .replace(/0+$/, "");
  return fraction ? `${clock}.${fraction}` : clock;
}

function timestampText(ticks: bigint, digits: number, zone: string): string | undefined {
  const perDay = DAY_SECONDS * 10n ** BigInt(digits);
  const withinDay = ((ticks % perDay) + perDay) % perDay;
  const date = dateText(Number((ticks - withinDay) / perDay));
  return date && `${date}T${timeText(withinDay, digits)}${zone}`;
}

function intervalText(bytes: Buffer): string {
  return `P${bytes.readUInt32LE(0)}M${bytes.readUInt32LE(4)}DT${bytes.readUInt32LE(8) / 1000}S`;
}
