import type Big from "big.js";
import { Misfit } from "../misfit.js";
import { Decimal, ENDLESS_PLACES, isPlainNumber, places, plainOf, round } from "../values/decimal.js";
import { guessDateFormat } from "../values/guess-date-format.js";
import { compareMoments, parseMoment } from "../values/moment.js";
import { scanNumber } from "../values/number.js";

export type Operand = string | Big | boolean | null;
export type Present = Exclude<Operand, null>;

export const NOT_A_NUMBER = "is not a plain number";
export const NOT_A_TRUTH = "is neither true nor false";

/** Ends an evaluation. It is caught at the expression's edge, where the misfit becomes its result. */
export class Stop {
  constructor(readonly misfit: Misfit) {}
}

export function stop(problem: string, value: Operand = null): never {
  throw new Stop(new Misfit("rule", problem, value === null ? null : spelled(value)));
}

/** Takes back the error of a cut quotient, so that `1 / 3 * 3` is 1 where it is compared, rounded or written. */
export const mended = (number: Big): Big => round(number, ENDLESS_PLACES + 3);

const spelled = (operand: Present) => (typeof operand === "object" ? plainOf(mended(operand)) : String(operand));

export function asText(operand: Present): string {
  const text = spelled(operand);
  // Some room is left for a quotient that is cut at a zero. Mending would turn a tiny number into none.
  const endless = typeof operand === "object" && (places(text) >= ENDLESS_PLACES - 5 || operand.e < -ENDLESS_PLACES);
  return endless ? stop("has no exact result; wrap the division in round()") : text;
}

export function asNumber(operand: Present): Big {
  if (typeof operand === "object") return operand;
  return typeof operand === "string" && isPlainNumber(operand) ? Decimal(operand) : stop(NOT_A_NUMBER, operand);
}

export function asTruth(operand: Operand): boolean {
  if (operand === true || operand === "true") return true;
  return operand === null || operand === false || operand === "false" ? false : stop(NOT_A_TRUTH, operand);
}

const areNumbers = (a: Present, b: Present) =>
  typeof a === "object" || typeof b === "object" || (isPlainNumber(String(a)) && isPlainNumber(String(b)));

const compareAsNumbers = (a: Present, b: Present) => mended(asNumber(a)).cmp(mended(asNumber(b)));

/** As numbers if either is one or both are spelled as one; otherwise as text. */
export function equal(a: Operand, b: Operand): boolean {
  if (a === null || b === null) return a === b;
  return areNumbers(a, b) ? compareAsNumbers(a, b) === 0 : String(a) === String(b);
}

/** The same, which also orders plain dates. It stops at what text would put in the wrong order, such as `15/03/2024`. */
export function compare(a: Present, b: Present): number {
  if (areNumbers(a, b)) return compareAsNumbers(a, b);
  const [left, right] = [sortable(String(a), String(b)), sortable(String(b), String(a))];
  if (HAS_OFFSET.test(left) && HAS_OFFSET.test(right)) {
    const [first, second] = [parseMoment(left), parseMoment(right)];
    if (first && second) return compareMoments(first, second);
  }
  return left < right ? -1 : Number(left > right);
}

const PLAIN_DAY = /^\d{4}-\d\d-\d\d(?:$|[ T]\d\d:[\d:.Z+-]+$)/;
const PLAIN_CLOCK = /^\d\d:[\d:.]+$/;
const HAS_OFFSET = /:\d\d(?:\.\d+)?(?:Z|[+-][\d:]+)$/;

function sortable(text: string, other: string): string {
  if (PLAIN_DAY.test(text)) return text.replace("T", " ");
  if (PLAIN_CLOCK.test(text) || !/\d/.test(other)) return text;
  // Codes of one length, such as postal codes, are in the same order either way.
  if (text.length === other.length && /^\d+$/.test(text + other)) return text;
  if (guessDateFormat(text)) stop("is not a plain date or time", text);
  return !isPlainNumber(text) && scanNumber(text) && scanNumber(other) ? stop(NOT_A_NUMBER, text) : text;
}
