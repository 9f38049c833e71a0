import { quote } from "../../../spec/words.js";
import { mentions } from "../../name-words.js";
import { DAY_MS } from "../../values/moment.js";
import type { ValueCheck } from "../finding.js";
import type { Scale } from "../scale.js";

const FEWEST_CELLS = 20;
/** Up to this share of a column may be outliers on each side. More of them are a population of their own. */
const TAIL = 0.02;
const LEAST_JUMP = 4;

/**
 * An outlier lies beyond a gap: several times as far from the median as the last ordinary value. The longer the
 * column's tail, the wider the gap must be, so that the large orders among skewed amounts are left alone.
 */
export function learnOutliers(scale: Scale | null): ValueCheck | null {
  if (!scale || scale.kind === "label" || scale.sorted.length < FEWEST_CELLS) return null;
  const { sorted, kind } = scale;
  const median = sorted[sorted.length >> 1] ?? 0;
  const spared = Math.max(1, Math.floor(sorted.length * TAIL));
  const above = sorted.filter((number) => number > median).map((number) => number - median);
  const below = sorted.filter((number) => number < median).map((number) => median - number);
  const [up, down] = [reach(above, spared), reach(below.reverse(), spared)];
  // A date a few years off is more often a late entry than a slip.
  const least = kind === "date" ? 3650 : 0;
  // The low side may reach as far as the high one, as refunds mirror sales.
  const widest = Math.max(up ?? 0, down ?? 0);
  if (widest === 0) return null;
  const [low, high] = [median - Math.max(least, widest), median + Math.max(least, up ?? widest)];

  const ordinary = sorted.filter((number) => number >= low && number <= high);
  const spell = (number = 0) => (kind === "date" ? new Date(number * DAY_MS).toISOString().slice(0, 10) : `${number}`);
  const range = `${spell(ordinary[0])} to ${spell(ordinary.at(-1))}`;
  return (value) => {
    const number = scale.read(value);
    if (number === null || (number >= low && number <= high)) return null;
    const side =
      kind === "date" ? (number < low ? "long before" : "long after") : number < low ? "far below" : "far above";
    return {
      kind: "outlier",
      reason: `${quote(value)} is ${side} the other values, which run from ${range}.`,
      suggestion: null,
    };
  };
}

const neverNegative = mentions("age weight height width length duration distance");

/** A negative amount is a refund, but an age or a weight has no such reading. */
export function learnSign(name: string, scale: Scale | null): ValueCheck | null {
  if (scale?.kind !== "quantity" || !neverNegative(name)) return null;
  if ((scale.sorted[Math.ceil(scale.sorted.length * TAIL)] ?? -1) < 0) return null;
  return (value) =>
    (scale.read(value) ?? 0) < 0
      ? { kind: "outlier", reason: `${quote(value)} is negative, which this measure cannot be.`, suggestion: null }
      : null;
}

/** How far from the median a value may lie, given the rising distances on one side. Null when they are too few. */
function reach(distances: Float64Array, spared: number): number | null {
  let last = distances.length - 1 - spared;
  if (last < 5) return null;
  const at = (n: number) => distances[n] ?? Infinity;
  // Few values show little of a tail.
  const jump = Math.max(LEAST_JUMP, (at(last) / at(last >> 1)) ** 1.25) * (1 + 20 / last);
  while (at(last + 1) <= at(last) * jump) last++;
  return at(last) * jump;
}
