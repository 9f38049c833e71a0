import { isNumeric } from "../../../core/values/type-families.js";
import type { StepOf } from "../../../spec/mapping.js";
import { type Slot, type Source, says, saysAny } from "./columns.js";
import { moneyConcepts } from "./names/lexicon.js";
import { type Term, termsOf } from "./names/terms.js";
import { quantile } from "./values/compare-values.js";
import type { Contents } from "./values/contents.js";
import { MAGNITUDES } from "./vocabulary/relations.js";

/** The power of ten that takes a source's numbers to the unit of their column. */
export interface Rescaling {
  power: number;
  /** Names and values agree on it. */
  sure: boolean;
  reason: string;
}

const POWERS = new Map(Object.entries(MAGNITUDES));
const LETTERS = new Map([
  ["p", -2],
  ["k", 3],
  ["t", 3],
  ["m", 6],
  ["b", 9],
]);

/** "Per cent" and "per 100 thousand" make a rate, and are no unit of counting. */
const RATE = /(?<![a-z])per(?![a-z])[\s_-]*(?:[\d,.']+[\s_-]*)?[a-z]*/gi;
/** `$m`, `kEUR`, and the German `TEUR`. */
const BESIDE_CURRENCY = /(?:[$€£]|usd|eur|gbp) ?([kmb])\b|\b([kmbt])(?:[$€£]|usd|eur|gbp|chf)(?![a-z])/i;
/** After other names, `(m)` is metres or a size, and `(k)` kelvin. */
const SUMS = ["sale", "revenue", "income", "profit", "budget", "expense", "salary"];
const PRICES = ["price", "cost", "amount"];
const THOUSANDS = /['’($€£]000s?\b|\bin 1[,.' ]?000s?\b(?![,.' ]\d)/i;

/** The unit of counting that a name states: -2 for `fee_cents`, 6 for `Sales ($m)`, else 0. */
export function powerNamed(written: string): number {
  const name = written.replace(RATE, " ");
  const terms = termsOf(name);
  const [, after, before] =
    BESIDE_CURRENCY.exec(name) ??
    (says({ terms }, ...SUMS) ? /\(([km])\)/i.exec(name) : null) ??
    (says({ terms }, ...PRICES) ? /\((p)\)/.exec(name) : null) ??
    [];
  return powerIn(terms) ?? LETTERS.get((after ?? before ?? "").toLowerCase()) ?? (THOUSANDS.test(name) ? 3 : 0);
}

const powerIn = (terms: Term[]) => terms.flatMap(({ concept }) => POWERS.get(concept) ?? [])[0];

/** The same for a target column, whose description may say it too. */
function powerOf({ name, column: { description = "" }, described }: Slot): number {
  // "In dollars, not cents" names no unit of counting.
  const isStated =
    /\b(?:in|as) (?:\w+ )?(?:cents|pence|minor|thousands|millions|billions)|^cents\b/i.test(description) &&
    !/\bnot\b/i.test(description);
  return powerNamed(name) || (isStated ? (powerIn(described) ?? 0) : 0);
}

/** The step that takes a source to its column's unit, by their words alone. None if they agree. */
export function scalingByName(source: Source, slot: Slot): StepOf<"scale">[] {
  const power = powerNamed(source.name) - powerOf(slot);
  return power === 0 ? [] : [{ op: "scale", by: factorOf(power) }];
}

export const isMoney = (slot: Slot): boolean => isNumeric(slot.column.type) && saysAny(slot, moneyConcepts);

export function rescalingOf(source: Source, slot: Slot): Rescaling | null {
  const { type, databaseType } = slot.column;
  if (!isNumeric(type) || source.contents.holds !== "numbers") return null;
  const [from, to] = [powerNamed(source.name), powerOf(slot)];
  if (from === to && from !== 0) return null;
  // A minor version is no sum of money.
  if ((from === -2 || to === -2) && !isMoney(slot) && /minor/i.test(source.name + slot.name)) return null;

  const seen = powerSeen(source.contents, slot.contents);
  const { whole } = source.contents;
  const money = isMoney(slot);
  if (from === 0 && to === 0) {
    if (!money || seen === null) return null;
    if (whole && !slot.contents.whole && Math.abs(seen + 2) < 0.5)
      return { power: -2, sure: false, reason: "whole numbers about 100 times the column's, so read as cents" };
    if (!whole && slot.contents.whole && type === "integer" && Math.abs(seen - 2) < 0.5)
      return {
        power: 2,
        sure: false,
        reason: "the column's whole numbers are about 100 times these, so written as cents",
      };
    return null;
  }
  const power = from - to;
  // The unit that only one name states may be the other's too.
  const agrees = seen === null || Math.abs(seen - power) < Math.abs(seen);
  if (to === -2 && from === 0 && whole && !source.contents.monetary && (seen === null || !agrees))
    return { power: 0, sure: seen !== null, reason: "whole numbers, taken to be cents already" };
  if (from === -2 && to === 0 && type === "integer" && (seen === null ? databaseType : !agrees))
    return { power: 0, sure: seen !== null, reason: "kept in cents, as the column holds whole numbers" };
  if (!agrees && Math.abs(power) > 2)
    return { power: 0, sure: false, reason: "of the column's size, despite the unit in the name" };
  const cents = Math.abs(power) === 2 && (to === -2 || whole);
  const reason = power === -2 ? "cents, divided by 100" : `multiplied by ${factorOf(power)} for the unit in the name`;
  return { power, sure: agrees && cents, reason };
}

export const factorOf = (power: number): string =>
  power < 0 ? `0.${"0".repeat(-power - 1)}1` : `1${"0".repeat(power)}`;

/** By what power of ten the column's typical value exceeds the source's. */
function powerSeen(source: Contents, held: Contents): number | null {
  const typical = ({ numbers }: Contents) =>
    quantile(
      numbers
        .map(Math.abs)
        .filter(Boolean)
        .sort((a, b) => a - b),
      0.5,
    );
  const ratio = typical(held) / typical(source);
  return held.numbers.length >= 3 && ratio > 0 && Number.isFinite(ratio) ? Math.log10(ratio) : null;
}
