import type Big from "big.js";
import { Misfit } from "../misfit.js";
import { Decimal, isPlainNumber, plainOf } from "../values/decimal.js";

export type Operand = string | Big | boolean | null;

/** Ends an evaluation. It is caught at the expression's edge, where the misfit becomes its result. */
export class Stop {
  constructor(readonly misfit: Misfit) {}
}

export function stop(problem: string, value: Operand = null): never {
  throw new Stop(new Misfit("rule", problem, value === null ? null : asText(value)));
}

export function asText(operand: Exclude<Operand, null>): string {
  return typeof operand === "object" ? plainOf(operand) : String(operand);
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
  const [left, right] = [asText(a), asText(b)];
  if (typeof a === "object" || typeof b === "object" || (isPlainNumber(left) && isPlainNumber(right))) {
    return asNumber(a).cmp(asNumber(b));
  }
  return left < right ? -1 : Number(left > right);
}

export function equal(a: Operand, b: Operand): boolean {
  return a === null || b === null ? a === b : compare(a, b) === 0;
}
