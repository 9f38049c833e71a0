import type { Contents } from "./contents.js";
import { PROMISED_KINDS } from "./kinds.js";

export interface ValueLikeness {
  /** From 0 to 1: how far they hold the same values, beyond what chance would give. */
  overlap: number;
  /** From -1 to 1: whether the values look alike. Near 0 when there are too few to tell. */
  resemblance: number;
}

/** How many columns hold a value. One that many hold, such as `unknown`, says little. */
export type Commonness = (value: string) => number;

export function compareValues(a: Contents, b: Contents, commonness: Commonness): ValueLikeness {
  if (a.holds === "nothing" || b.holds === "nothing") return { overlap: 0, resemblance: 0 };
  const fewest = Math.min(a.filled, b.filled);
  const overlap = overlapOf(a, b, commonness);
  const resemblance = resemblanceOf(a, b) * (fewest / (fewest + 3));
  // The same words in another case or punctuation only look different.
  return { overlap, resemblance: overlap > 0.3 ? Math.max(0, resemblance) : resemblance };
}

function overlapOf(a: Contents, b: Contents, commonness: Commonness): number {
  if (a.holds === "booleans" || b.holds === "booleans") return 0;
  const [few, many] = a.distinct.size <= b.distinct.size ? [a, b] : [b, a];
  let [shared, told] = [0, 0];
  for (const value of few.distinct) {
    if (!many.distinct.has(value)) continue;
    shared++;
    told += (value.length > 2 ? 1 : 0.4) / commonness(value);
  }
  if (shared === 0) return 0;
  const share = shared / few.distinct.size;
  const beyondChance =
    a.holds === "numbers" || b.holds === "numbers" ? Math.max(0, share - 1.5 * densityOf(many, few)) : share;
  // Dates of one period meet whatever they are dates of.
  const weight = many.holds === "dates" || many.holds === "times" ? share * 0.6 : 1;
  return Math.sqrt(beyondChance) * (1 - Math.exp(-told / 2.5)) * weight;
}

/** The chance that a number of this size is among the column's. Counts and small ids all share 1, 2 and 3. */
function densityOf(many: Contents, few: Contents): number {
  if (many.holds !== few.holds) return [many, few].some(({ meanLength }) => meanLength < 4.5) ? 1 : 0;
  if (many.years.length > 0) return 1;
  const spread = quantile(many.numbers, 0.75) - quantile(many.numbers, 0.25);
  const steps = many.whole || few.whole ? 1 : 10;
  const small = Math.abs(quantile(few.numbers, 0.5)) < 50 && few.whole;
  return small ? 1 : Math.min(1, many.distinct.size / (2 * spread * steps + 1));
}

export const quantile = (sorted: number[], share: number): number =>
  sorted[Math.floor((sorted.length - 1) * share)] ?? 0;

function resemblanceOf(a: Contents, b: Contents): number {
  if (a.years.length > 0 && b.years.length > 0)
    return 0.6 - 0.5 * greatestGap(a.years, b.years) - (a.holds === b.holds ? 0 : 0.1);
  if (a.holds === "numbers" && b.holds === "numbers") return compareNumbers(a, b);
  if (a.holds !== b.holds)
    return Math.min(0, 2 * sharedShapes(a, b) - (a.holds === "text" || b.holds === "text" ? 0.8 : 1));
  if (a.holds !== "text") return a.holds === "booleans" ? 0 : 0.3;
  if (a.kind !== b.kind && [a.kind, b.kind].some((kind) => kind !== null && PROMISED_KINDS.has(kind))) return -0.6;
  if (a.kind !== null && a.kind === b.kind) return 0.8;
  const length = Math.min(a.meanLength, b.meanLength) / Math.max(a.meanLength, b.meanLength);
  const looks = 0.45 * sharedShapes(a, b) + 0.35 * length + 0.2 * (1 - Math.abs(a.variety - b.variety));
  return Math.min(1, 1.5 * (looks - 0.65) + 1.5 * dot(a.words, b.words));
}

function sharedShapes(a: Contents, b: Contents): number {
  let shared = 0;
  for (const [shape, share] of a.shapes) shared += Math.sqrt(share * (b.shapes.get(shape) ?? 0));
  return shared;
}

function dot(a: Map<string, number>, b: Map<string, number>): number {
  if (a.size > b.size) return dot(b, a);
  let sum = 0;
  for (const [word, weight] of a) sum += weight * (b.get(word) ?? 0);
  return sum;
}

function compareNumbers(a: Contents, b: Contents): number {
  const size = ({ numbers }: Contents, share: number) => {
    const number = quantile(numbers, share);
    return Math.sign(number) * Math.log10(1 + Math.abs(number));
  };
  // In powers of ten, since ids and totals move on from one file to the next but keep their size.
  const apart = [0.1, 0.5, 0.9].reduce((sum, share) => sum + Math.abs(size(a, share) - size(b, share)), 0) / 3;
  const likeness = 0.6 * (1 - greatestGap(a.numbers, b.numbers)) + 0.2 - 0.6 * apart - (a.whole === b.whole ? 0 : 0.25);
  return Math.max(-1, likeness);
}

/** The Kolmogorov-Smirnov distance of two sorted lists. */
function greatestGap(a: number[], b: number[]): number {
  let [inA, inB, gap] = [0, 0, 0];
  while (inA < a.length && inB < b.length) {
    const next = Math.min(a[inA] ?? 0, b[inB] ?? 0);
    while (a[inA] === next) inA++;
    while (b[inB] === next) inB++;
    gap = Math.max(gap, Math.abs(inA / a.length - inB / b.length));
  }
  return gap;
}
