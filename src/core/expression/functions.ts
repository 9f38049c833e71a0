import type Big from "big.js";
import { round } from "../values/decimal.js";
import { asNumber, asText, compare, equal, type Operand, stop } from "./operand.js";

type Present = Exclude<Operand, null>;

export interface Callable {
  least: number;
  most: number;
  call(operands: Operand[]): Operand;
}

/** Null in, null out, as in SQL. */
function strict(least: number, most: number, call: (first: Present, second: Present) => Operand): Callable {
  return {
    least,
    most,
    call: ([first = null, second = "0"]) => (first === null || second === null ? null : call(first, second)),
  };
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
  ["round", strict(1, 2, (a, b) => round(asNumber(a), places(b)))],
  ["lower", strict(1, 1, (a) => asText(a).toLowerCase())],
  ["upper", strict(1, 1, (a) => asText(a).toUpperCase())],
  ["length", strict(1, 1, (a) => asNumber(String([...asText(a)].length)))],
  ["contains", search((text, part) => text.includes(part))],
  ["startsWith", search((text, part) => text.startsWith(part))],
  ["endsWith", search((text, part) => text.endsWith(part))],
  ["coalesce", overPresent(([first = null]) => first)],
  ["concat", overPresent((present) => present.map(asText).join("") || null)],
  ["min", overPresent((present) => present.sort(compare)[0] ?? null)],
  ["max", overPresent((present) => present.sort(compare).at(-1) ?? null)],
  ["oneOf", { least: 2, most: Infinity, call: ([a = null, ...others]) => others.some((other) => equal(a, other)) }],
]);
