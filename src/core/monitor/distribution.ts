import { count, list, quote } from "../../spec/words.js";
import { addTo } from "../maps.js";
import { FEWEST_LOADS, inPresentUnit, type Reading, wasApproved } from "./history.js";
import { type Comparison, figure, percent, SIGMA } from "./levels.js";
import { MOST_CATEGORIES } from "./profile.js";
import { chiSquaredLimit, forManyTests, mean, sum } from "./statistics.js";

/** Of a normal value beyond 3 sigma. */
const RARE = 0.0027;

export function checkCategories({ present, past, tests }: Comparison): string | null {
  const earlier = past.filter(({ categories }) => categories);
  if (earlier.length < Math.max(FEWEST_LOADS, past.length * 0.75)) return null;
  const known = new Set<string>();
  const brought = earlier.map(({ categories = [], findings }) => {
    const before = known.size;
    for (const [value] of categories) known.add(value);
    return known.size > before && findings.length === 0;
  });
  // Where new values keep coming, as with batches or campaigns, another is no news.
  if (brought.slice(2).filter(Boolean).length > earlier.length / 10) return null;

  if (!present.categories) {
    const { distinct = 0 } = present;
    if (distinct <= Math.max(MOST_CATEGORIES, 3 * known.size) || !past.at(-1)?.categories) return null;
    return `${present.name} has at least ${figure(distinct)} different values, where it had ${figure(known.size)}.`;
  }
  // A rare value may have been there all along. Then each of its rows had only this chance of falling into this file.
  const chance = present.filled / (present.filled + sum(earlier.map(({ filled }) => filled)));
  const fresh = present.categories.filter(([value]) => !known.has(value));
  if (!fresh.some(([, rows]) => chance ** rows < RARE / tests)) return null;
  const share = percent(sum(fresh.map(([, rows]) => rows)) / present.filled);
  const values = fresh.map(([value]) => quote(value));
  return `${present.name} has ${count(fresh.length, "new value")}, in ${share} of the rows: ${list(values, "and", 5)}.`;
}

const BINS = 10;
const FEWEST_VALUES = 30;
/** How far a file must outdo what the source's own loads have scored. */
const BEYOND_USUAL = 2.5;

interface Shares {
  shares: number[];
  values: number;
}

export function checkDistribution({ present, past, threshold, tests }: Comparison): string | null {
  if (present.filled < FEWEST_VALUES || present.numbers?.isCounter) return null;
  const earlier = inPresentUnit(past).filter(({ numbers, categories }) =>
    present.numbers ? numbers : present.categories && categories,
  );
  if (earlier.length < FEWEST_LOADS) return null;
  const bin = present.numbers ? quantileBins(earlier) : categoryBins(earlier);
  const [own, others] = [bin(present), earlier.map(bin)];
  const noise = chiSquaredLimit(forManyTests(SIGMA, tests), Math.max(own.shares.length - 1, 1));
  const differs = (other: Shares) =>
    stabilityIndex(own, other) > threshold + noise * (1 / own.values + 1 / other.values);
  const usual = pooled(others);
  if (!differs(usual)) return null;

  // A new level, once a person or a second load has confirmed it.
  const confirming = others.slice(wasApproved(earlier.at(-1)?.findings ?? []) ? -1 : -2);
  if (!confirming.some(differs)) return null;
  const index = stabilityIndex(own, usual);
  const scored = others
    .map((other) => stabilityIndex(other, pooled(others.filter((each) => each !== other))))
    .filter((_, n) => earlier[n]?.findings.length === 0);
  if (index <= BEYOND_USUAL * Math.max(0, ...scored)) return null;
  return `The values of ${present.name} are distributed otherwise than before: the population stability index is ${index.toFixed(2)}.`;
}

function stabilityIndex(a: Shares, b: Shares): number {
  // An empty bin counts as half a row of the smaller sample, and never as less than quantiles can tell.
  const least = Math.max(0.5 / Math.min(a.values, b.values), 0.005);
  return sum(
    a.shares.map((share, n) => {
      const [mine, theirs] = [Math.max(share, least), Math.max(b.shares[n] ?? 0, least)];
      return (mine - theirs) * Math.log(mine / theirs);
    }),
  );
}

function pooled(all: Shares[]): Shares {
  return {
    shares: (all[0]?.shares ?? []).map((_, n) => mean(all.map(({ shares }) => shares[n] ?? 0))),
    values: sum(all.map(({ values }) => values)),
  };
}

/** By the deciles of the earlier loads. */
function quantileBins(earlier: Reading[]): (reading: Reading) => Shares {
  const all = new Float64Array(
    ([] as number[]).concat(...earlier.map(({ numbers }) => numbers?.quantiles ?? [])),
  ).sort();
  const deciles = Array.from({ length: BINS - 1 }, (_, n) => all[Math.floor(((n + 1) * all.length) / BINS)] ?? 0);
  const edges = [...new Set(deciles), Infinity];
  return ({ numbers, filled }) => {
    const quantiles = numbers?.quantiles ?? [];
    const shares = edges.map(() => 0);
    for (const value of quantiles) {
      let n = 0;
      while (value > (edges[n] as number)) n++;
      shares[n] = (shares[n] ?? 0) + 1 / quantiles.length;
    }
    return { shares, values: filled };
  };
}

/** The commonest values of the earlier loads, and one bin for the rest. */
function categoryBins(earlier: Reading[]): (reading: Reading) => Shares {
  const totals = new Map<string, number>();
  for (const { categories = [] } of earlier) for (const [value, rows] of categories) addTo(totals, value, rows);
  const commonest = [...totals].sort((a, b) => b[1] - a[1]).slice(0, BINS - 1);
  return ({ categories, filled }) => {
    const own = new Map(categories);
    const shares = commonest.map(([value]) => (own.get(value) ?? 0) / filled);
    return { shares: [...shares, 1 - sum(shares)], values: filled };
  };
}
