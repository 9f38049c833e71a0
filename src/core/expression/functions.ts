import type Big from "big.js";
import { RE2JS } from "re2js";
import { Misfit } from "../misfit.js";
import { format } from "../steps/format.js";
import { number } from "../steps/number.js";
import type { Convert } from "../steps/step.js";
import { changeCase, extract } from "../steps/text.js";
import { addSeconds } from "../steps/time.js";
import { Decimal, round } from "../values/decimal.js";
import { withoutAccents } from "../values/words.js";
import { asNumber, asText, compare, equal, mended, type Operand, type Present, Stop, stop } from "./operand.js";

export interface Callable {
  least: number;
  most: number;
  call(operands: Operand[]): Operand;
}

/** Null in, null out, as in SQL. */
function strict(least: number, most: number, call: (a: Present, b: Present, c?: Present) => Operand): Callable {
  return {
    least,
    most,
    call: ([a = null, b = "0", c]) => (a === null || b === null || c === null ? null : call(a, b, c)),
  };
}

/** A step as a function of one value. */
const fromStep = (convert: Convert) => strict(1, 1, (a) => applying(convert, a));

function applying(convert: Convert, operand: Present): Operand {
  const value = convert(asText(operand));
  if (value instanceof Misfit) throw new Stop(value);
  return value;
}

function overPresent(call: (present: Present[]) => Operand): Callable {
  return { least: 1, most: Infinity, call: (operands) => call(operands.filter((operand) => operand !== null)) };
}

const arithmetic = (call: (a: Big, b: Big) => Big) => strict(2, 2, (a, b) => call(asNumber(a), asNumber(b)));
const divisor = (b: Big) => (b.eq("0") ? stop("divides by zero") : b);
const ordering = (holds: (sign: number) => boolean) => strict(2, 2, (a, b) => holds(compare(a, b)));
const search = (holds: (text: string, part: string) => boolean) => strict(2, 2, (a, b) => holds(asText(a), asText(b)));

function places(operand: Present): number {
  const text = asText(operand);
  return /^\d\d?$/.test(text) ? Number(text) : stop("is not a number of decimal places", operand);
}

function whole(operand: Present, least: number, most: number): number {
  const text = asText(operand);
  const fits = /^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most;
  return fits ? Number(text) : stop(`is not a whole number from ${least} to ${most}`, operand);
}

const floor = (a: Big) => a.round(0, a.lt("0") ? Decimal.roundUp : Decimal.roundDown);

const LONGEST_TEXT = 10_000;
const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";

/** Counts as `split` does: from 1, or from -1 at the end, with both ends included. */
export function slice(text: string, from: number, through: number): string | null {
  const characters = /[\ud800-\udbff]/.test(text) ? [...text] : text;
  const index = (n: number) => (n < 0 ? characters.length + n : n - 1);
  const part = characters.slice(Math.max(0, index(from)), Math.max(0, index(through) + 1));
  return (typeof part === "string" ? part : part.join("")) || null;
}

const place = (operand: Present) =>
  whole(operand, -LONGEST_TEXT, LONGEST_TEXT) || stop("is no place in a text", operand);

function pad(text: string, width: number, filler: string): string {
  if ([...filler].length !== 1) stop("is not one character to pad with", filler);
  const padding = filler.repeat(Math.max(0, Math.abs(width) - [...text].length));
  return width < 0 ? text + padding : padding + text;
}

function toBase(text: string, base: number): string {
  return /^\d+$/.test(text) ? BigInt(text).toString(base) : stop("is not a whole number from 0 up", text);
}

function fromBase(text: string, base: number): Big {
  let sum = 0n;
  for (const character of text.toLowerCase()) {
    const digit = DIGITS.indexOf(character);
    if (digit < 0 || digit >= base || text.length > LONGEST_TEXT) stop(`is not a number in base ${base}`, text);
    sum = sum * BigInt(base) + BigInt(digit);
  }
  return Decimal(sum.toString());
}

const MOST_SECONDS = 4e11;
const MOST_DAYS = 3_660_000;

export const OPERATORS = new Map<string, Callable>([
  ["+", arithmetic((a, b) => a.plus(b))],
  ["-", arithmetic((a, b) => a.minus(b))],
  ["*", arithmetic((a, b) => a.times(b))],
  ["/", arithmetic((a, b) => a.div(divisor(b)))],
  ["%", arithmetic((a, b) => a.mod(divisor(b)))],
  ["<", ordering((sign) => sign < 0)],
  ["<=", ordering((sign) => sign <= 0)],
  [">", ordering((sign) => sign > 0)],
  [">=", ordering((sign) => sign >= 0)],
  ["==", { least: 2, most: 2, call: ([a = null, b = null]) => equal(a, b) }],
  ["!=", { least: 2, most: 2, call: ([a = null, b = null]) => !equal(a, b) }],
]);

export const FUNCTIONS = new Map<string, Callable>([
  ["abs", strict(1, 1, (a) => asNumber(a).abs())],
  ["round", strict(1, 2, (a, b) => round(mended(asNumber(a)), places(b)))],
  ["significant", strict(2, 2, (a, b) => mended(asNumber(a)).prec(whole(b, 1, 40), Decimal.roundHalfUp))],
  ["floor", strict(1, 1, (a) => floor(mended(asNumber(a))))],
  ["number", fromStep(number({ op: "number", decimal: ".", leadingZeros: true }))],
  ["toBase", strict(2, 2, (a, b) => toBase(asText(a), whole(b, 2, 36)))],
  ["fromBase", strict(2, 2, (a, b) => fromBase(asText(a), whole(b, 2, 36)))],
  ["addSeconds", strict(2, 2, (a, b) => applying(addSeconds(whole(b, -MOST_SECONDS, MOST_SECONDS)), a))],
  ["addDays", strict(2, 2, (a, b) => applying(addSeconds(whole(b, -MOST_DAYS, MOST_DAYS) * 86_400), a))],
  ["title", fromStep(changeCase({ op: "case", to: "title" }))],
  ["unaccent", strict(1, 1, (a) => withoutAccents(asText(a)))],
  ["slice", strict(2, 3, (a, b, c = "-1") => slice(asText(a), place(b), place(c)))],
  ["pad", strict(2, 3, (a, b, c = "0") => pad(asText(a), whole(b, -1000, 1000), asText(c)))],
  ["lower", strict(1, 1, (a) => asText(a).toLowerCase())],
  ["upper", strict(1, 1, (a) => asText(a).toUpperCase())],
  ["length", strict(1, 1, (a) => asNumber(String([...asText(a)].length)))],
  ["contains", search((text, part) => text.includes(part))],
  ["startsWith", search((text, part) => text.startsWith(part))],
  ["endsWith", search((text, part) => text.endsWith(part))],
  ["hold", { least: 1, most: 1, call: ([why = null]) => stop(`is held: ${why === null ? "no reason" : asText(why)}`) }],
  ["coalesce", overPresent(([first = null]) => first)],
  ["concat", overPresent((present) => present.map(asText).join("") || null)],
  ["min", overPresent((present) => present.sort(compare)[0] ?? null)],
  ["max", overPresent((present) => present.sort(compare).at(-1) ?? null)],
  ["oneOf", { least: 2, most: Infinity, call: ([a = null, ...others]) => others.some((other) => equal(a, other)) }],
]);

/** Their last argument is quoted text, which is checked and compiled once. */
export const PATTERN_FUNCTIONS = new Map<string, (pattern: string) => Callable>([
  [
    "matches",
    (pattern) => {
      const compiled = RE2JS.compile(pattern);
      return strict(1, 1, (a) => compiled.test(asText(a)));
    },
  ],
  ["extract", (pattern) => fromStep(extract({ op: "extract", pattern }))],
  ["format", (pattern) => fromStep(format(pattern))],
]);
