// Each function gives a cell's XML from after its reference on.
import { DAY_MS } from "../clock.js";
import { type Moment, parseMoment, parseTime } from "./moments.js";
import { isFiniteText, looksLikeFormula, type ValueKind } from "./rows.js";
import { MOST_PLACES, STYLE } from "./xlsx-parts.js";

/** What a spreadsheet keeps of a number. */
const EXACT_DIGITS = 15;
const [SMALLEST, LARGEST] = [1e-307, 1e308];
/** Day 0 for all dates from March 1900. Programs disagree on earlier ones, since Excel takes 1900 for a leap year. */
const [DAY_ZERO, FIRST_DAY] = [Date.UTC(1899, 11, 30), Date.UTC(1900, 2, 1)];

/** What XML cannot hold or would change, and an underscore that could be read as the start of an escape. */
const SPECIAL = /[&<>\ufffe\uffff]|(?![\t\n])\p{Cc}|_(?=[xX][0-9A-Fa-f]{4})/gu;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const escaped = (char: string) =>
  ENTITIES[char] ?? `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;

export function textCell(text: string, style = looksLikeFormula(text) ? STYLE.quoted : STYLE.plain): string {
  const space = /^\s|\s$|[\t\n]/.test(text) ? ' xml:space="preserve"' : "";
  return `${style ? ` s="${style}"` : ""} t="inlineStr"><is><t${space}>${text.replace(SPECIAL, escaped)}</t></is></c>`;
}

const numberCell = (value: string | number, style: number) => ` s="${style}"><v>${value}</v></c>`;

function isExact(number: string): boolean {
  if (!isFiniteText(number) || number === "-0") return false;
  if (number.length <= EXACT_DIGITS && !number.includes("e")) return true;
  const [, whole = "", fraction = ""] = /^-?(\d+)\.?(\d*)/.exec(number) ?? [];
  const digits = (whole + fraction.replace(/0+$/, "")).replace(/^0+/, "");
  const size = Math.abs(Number(number));
  return digits === "" || (digits.length <= EXACT_DIGITS && size >= SMALLEST && size < LARGEST);
}

/** Shown with all its places, and never with an exponent. */
function decimalCell(number: string): string | null {
  if (!isExact(number)) return null;
  const point = number.indexOf(".");
  const places = point < 0 ? 0 : number.length - point - 1;
  return numberCell(number, places > MOST_PLACES ? STYLE.plain : STYLE.places + places);
}

const floatCell = (number: string) => (isExact(number) ? numberCell(number, STYLE.plain) : null);

function momentCell(moment: Moment | null, zero: number, style: number): string | null {
  if (!moment || moment.ms < FIRST_DAY || moment.micros % 1000 !== 0) return null;
  return numberCell((moment.ms - zero + moment.micros / 1000) / DAY_MS, moment.micros ? style + 1 : style);
}

/** The kinds that a spreadsheet has a type for. Null means that this value would not be exact in it. */
export const TYPED_CELLS: Partial<Record<ValueKind, (text: string) => string | null>> = {
  int16: decimalCell,
  int32: decimalCell,
  int64: decimalCell,
  decimal: decimalCell,
  float32: floatCell,
  float64: floatCell,
  boolean: (text) => ` t="b"><v>${text === "t" ? 1 : 0}</v></c>`,
  date: (text) => momentCell(parseMoment(text), DAY_ZERO, STYLE.date),
  time: (text) => momentCell(parseTime(text), 0, STYLE.time),
  timestamp: (text) => momentCell(parseMoment(text), DAY_ZERO, STYLE.timestamp),
};
