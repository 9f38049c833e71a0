import { isIdentifierName, isLabelName } from "../profile/labels.js";
import { inOrder } from "../values/date-format.js";
import { guessDateFormat } from "../values/guess-date-format.js";
import { DAY_MS } from "../values/moment.js";
import { hasLeadingZero, readBody, scanNumber } from "../values/number.js";
import { tryDateFormat } from "../values/try-date-format.js";
import type { SampledColumn } from "./sample.js";

/** A column whose values can be put in order. Floats will do here: they rank cells, and are never loaded. */
export interface Scale {
  /** A label is a number that names something, such as an id or a postal code. */
  kind: "quantity" | "label" | "date";
  /** A date is a number of days since 1970. Null for a value of another kind. */
  read(value: string): number | null;
  /** One for each sampled cell that can be read, in rising order. */
  sorted: Float64Array;
}

const PROBES = 200;
const LEAST_SHARE = 0.6;
const PLAIN = /^-?\d+$/;

export function scaleOf(column: SampledColumn): Scale | null {
  const filled = column.ids.filter((id) => id >= 0);
  const step = Math.ceil(filled.length / PROBES);
  const probes = filled.filter((_, n) => n % step === 0).map((id) => column.values[id] ?? "");
  const hits = (read: Scale["read"]) => probes.filter((value) => read(value) !== null).length;
  const fits = (read: Scale["read"]) => hits(read) > probes.length * LEAST_SHARE;

  const readDay = dayReader(probes);
  const areDigits = probes.filter((value) => PLAIN.test(value)).length > probes.length / 2;
  // Many an eight-digit number happens to be a date, so nearly all must be, and within a century of 1970.
  const recent = probes.filter((value) => Math.abs(readDay(value) ?? Infinity) < 36_500).length;
  if (areDigits ? recent > probes.length * 0.95 && !isIdentifierName(column.name) : fits(readDay))
    return build("date", readDay, column);
  const [point, comma] = [numberReader("."), numberReader(",")];
  const read = hits(comma) > hits(point) ? comma : point;
  if (!fits(read)) return null;
  const isLabel =
    isLabelName(column.name) ||
    isIdentifierName(column.name) ||
    probes.filter((value) => PLAIN.test(value) && hasLeadingZero(value)).length > probes.length / 50;
  return build(isLabel ? "label" : "quantity", read, column);
}

function build(kind: Scale["kind"], read: Scale["read"], { values, ids }: SampledColumn): Scale {
  const numbers = values.map(read);
  const all: number[] = [];
  for (const id of ids) {
    const number = numbers[id];
    if (typeof number === "number") all.push(number);
  }
  // Several checks read the same cell, one after the other.
  let lastValue: string | undefined;
  let lastNumber: number | null = null;
  const readOnce = (value: string) => {
    if (value !== lastValue) [lastValue, lastNumber] = [value, read(value)];
    return lastNumber;
  };
  return { kind, read: readOnce, sorted: Float64Array.from(all).sort() };
}

function numberReader(mark: "." | ","): Scale["read"] {
  const simple = new RegExp(`^-?\\d{1,30}(?:[${mark}]\\d+)?$`);
  return (value) => {
    if (simple.test(value)) return Number(mark === "." ? value : value.replace(",", "."));
    const written = scanNumber(value);
    const digits = written && readBody(written.body, mark);
    if (!written || !digits) return null;
    const number = Number(`${written.negative ? "-" : ""}${digits}e${written.exponent ?? 0}`);
    return Number.isFinite(number) ? number : null;
  };
}

/** Tries the formats that the probes show, day first and month first, the one that reads most of them first. */
function dayReader(probes: string[]): Scale["read"] {
  const guessed = new Set(probes.flatMap((value) => guessDateFormat(value) ?? []));
  const formats = new Set([...guessed].flatMap((format) => [format, inOrder(format, "mdy") ?? format]));
  const readers = [...formats]
    .filter((format) => format.includes("Y"))
    .flatMap((format) => tryDateFormat(format) ?? [])
    .map((read) => ({ read, hits: probes.filter(read).length }))
    .sort((a, b) => b.hits - a.hits)
    .slice(0, 8);
  return (value) => {
    for (const { read } of readers) {
      const plain = read(value);
      if (plain) return Date.parse(plain.slice(0, 10)) / DAY_MS;
    }
    return null;
  };
}
