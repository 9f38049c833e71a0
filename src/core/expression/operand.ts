import type Big from "big.js";
import { Misfit } from "../misfit.js";
import { Decimal, ENDLESS_PLACES, isPlainNumber, places, plainOf, round } from "../values/decimal.js";

export type Operand = string | Big | boolean | null;

/** Ends an evaluation. It is caught at the expression's edge, where the misfit becomes its result. */
export class Stop {
  constructor(readonly misfit: Misfit) {}
}

export function stop(problem: string, value: Operand = null): never {
  throw new Stop(new Misfit("rule", problem, value === null ? null : spelled(value)));
}

/** Takes back the error of a cut quotient, so that `1 / 3 * 3` is 1 where it is compared, rounded or written. */
export const mended = (number: Big): Big => round(number, ENDLESS_PLACES + 3);

const spelled = (operand: Exclude<Operand, null>) =>
  typeof operand === "object" ? plainOf(mended(operand)) : String(operand);

export function asText(operand: Exclude<Operand, null>): string {
  const text = spelled(operand);
  // Some room is left for a quotient that is cut at a zero. Mending would turn a tiny number into none.
  const endless = typeof operand === "object" && (places(text) >= ENDLESS_PLACES - 5 || operand.e < -ENDLESS_PLACES);
  return endless ? stop("has no exact result; wrap the division in round()") : text;
}

export function asNumber(operand: Exclude<Operand, null>): Big {
  if (typeof operand === "object") return operand;
  return typeof operand === "string" && isPlainNumber(operand)
    ? Decimal(operand)
    : stop("is not a plain number", operand);
}

export function asTruth(operand: Operand): boolean {
  if (operand === true || operand === "true") return true;
  return operand === null || operand === false || operand === "false"
    ? false
    : stop("is neither true nor false", operand);
}

/** As numbers if either is one or both are spelled as one; otherwise as text, which also orders plain dates. */
export function compare(a: Exclude<Operand, null>, b: Exclude<Operand, null>): number {
  const [left, right] = [spelled(a), spelled(b)];
  if (typeof a === "object" || typeof b === "object" || (isPlainNumber(left) && isPlainNumber(right))) {
    return mended(asNumber(a)).cmp(mended(asNumber(b)));
  }
  return left < right ? -1 : Number(left > right);
}

export function equal(a: Operand, b: Operand): boolean {
  return a === null || b === null ? a === b : compare(a, b) === 0;
}
