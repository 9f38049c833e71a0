import type { StepOf } from "../../spec/mapping.js";
import { Misfit } from "../misfit.js";
import { amountReader } from "../values/amount.js";
import { Decimal, isPlainNumber, plainOf, plainPoint, round as roundTo } from "../values/decimal.js";
import { hasLeadingZero, plainNumber, readBody, scanNumber } from "../values/number.js";
import type { Convert } from "./step.js";

export function number({ decimal, currency = [], percent, leadingZeros, exponent }: StepOf<"number">): Convert {
  const misfit = (problem: string, text: string) => new Misfit("spelling", problem, text);
  const readAmount = decimal && !percent ? amountReader(decimal, currency) : undefined;
  return (text) => {
    const point = percent ? -1 : plainPoint(text);
    // -0 is not plain, so what is negative and may be zero takes the long way.
    if ((point === text.length || (point > 0 && decimal === ".")) && (text[0] !== "-" || text[1] !== "0")) return text;
    const amount = readAmount?.(text);
    if (amount) return amount;
    const written = scanNumber(text);
    if (!written) return misfit("is not a number", text);

    let digits = readBody(written.body, decimal ?? ".");
    if (!decimal) {
      const other = readBody(written.body, ",");
      if (digits !== null && other !== null && digits !== other) return misfit("can be read as two numbers", text);
      digits ??= other;
    }
    if (digits === null)
      return misfit(decimal ? `is not a number with "${decimal}" as its decimal mark` : "is not a number", text);
    if (written.currency && !currency.includes(written.currency)) {
      return misfit(`is in ${written.currency}, unlike the rest of its column`, text);
    }
    if (written.percent && !percent) return misfit("is a percentage, unlike the rest of its column", text);
    if (percent && !written.percent && /[1-9]/.test(digits)) return misfit("lacks its column's percent sign", text);
    if (written.exponent !== null && !exponent) return misfit("is in exponent form, and may have lost digits", text);
    if (!leadingZeros && hasLeadingZero(digits)) return misfit("has leading zeros that a number would lose", text);
    return plainNumber(digits, written.negative, (written.exponent ?? 0) - (percent === "fraction" ? 2 : 0));
  };
}

const notANumber = (text: string) => new Misfit("spelling", "is not a plain number", text);

export function scale({ by }: StepOf<"scale">): Convert {
  if (!isPlainNumber(by)) throw new Error(`scale needs a plain number such as "0.01", not "${by}"`);
  const factor = Decimal(by);
  return (text) => (isPlainNumber(text) ? plainOf(factor.times(text)) : notANumber(text));
}

export function round({ places }: StepOf<"round">): Convert {
  return (text) => (isPlainNumber(text) ? plainOf(roundTo(Decimal(text), places)) : notANumber(text));
}
