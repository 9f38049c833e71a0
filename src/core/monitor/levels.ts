import { count } from "../../spec/words.js";
import { expectedInstead, type Point } from "./forecast.js";
import { inPresentUnit, type PastLoad, type Reading, wasApproved } from "./history.js";
import { forManyTests, median, spread } from "./statistics.js";

/** One column of a file, and what it is held against. */
export interface Comparison {
  present: Reading;
  past: Reading[];
  threshold: number;
  /** How many tests the file is put to. */
  tests: number;
}

/** How rare a departure must be, where the threshold is about its size. */
export const SIGMA = 3;

export const figure = (value: number) =>
  value.toLocaleString(
    "en-US",
    Math.abs(value) < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
export const percent = (share: number) => `${figure(Math.round(share * 1000) / 10)}%`;

export function checkNulls({ present, past, threshold, tests }: Comparison): string | null {
  const rateOf = ({ filled, sampled }: Reading) => 1 - filled / sampled;
  if (rateOf(present) <= threshold) return null;
  // On this scale a share's noise depends on the number of rows alone.
  const pointOf = (reading: Reading): Point => ({
    time: reading.time,
    value: Math.asin(Math.sqrt(rateOf(reading))),
    noise: 0.6 / Math.sqrt(reading.sampled),
    approved: wasApproved(reading.findings),
  });
  const expected = expectedInstead(past.map(pointOf), pointOf(present), forManyTests(SIGMA, tests));
  if (expected === null) return null;
  const usual = Math.sin(Math.min(Math.max(expected, 0), Math.PI / 2)) ** 2;
  if (rateOf(present) - usual <= threshold) return null;
  return `${present.name} is null in ${percent(rateOf(present))} of the rows, where ${percent(usual)} is usual.`;
}

/** With fewer values, a skewed column's mean is too far from normal to be tested. */
const FEWEST_VALUES = 10;
/** However sure it is, a shift by less than this share of the values' own spread matters to nobody. */
const LEAST_SHIFT = 0.1;

const hasNumbers = (reading: Reading): reading is Reading & Required<Pick<Reading, "numbers">> =>
  Boolean(reading.numbers);

export function checkMean({ present, past, threshold, tests }: Comparison): string | null {
  if (!hasNumbers(present) || present.numbers.isCounter || present.filled < FEWEST_VALUES) return null;
  const { numbers } = present;
  const earlier = inPresentUnit(past).filter(hasNumbers);
  const usualSpread = median(earlier.map(({ numbers }) => numbers.spread));
  // A column that is the same throughout each file, and now and then steps on, is a date part or a version.
  if (usualSpread === 0 && numbers.spread === 0 && numbers.mean - (earlier.at(-1)?.numbers.mean ?? 0) === 1)
    return null;
  if (keepsRising([...earlier, present].map(({ numbers }) => numbers.mean))) return null;
  const pointOf = ({ time, numbers: { mean, spread }, filled, findings }: typeof present): Point => ({
    time,
    value: mean,
    noise: Math.max(spread, usualSpread) / Math.sqrt(filled),
    approved: wasApproved(findings),
  });
  const sigma = forManyTests(threshold, tests);
  const expected = expectedInstead(earlier.map(pointOf), pointOf(present), sigma);
  if (expected === null) return null;
  if (Math.abs(numbers.mean - expected) <= Math.max(LEAST_SHIFT * usualSpread, Math.abs(expected) / 1000)) return null;
  return `The mean of ${present.name} is ${figure(numbers.mean)}, where about ${figure(expected)} was expected.`;
}

/** As a meter or a running total does: by however much has happened since, though not by a leap. */
function keepsRising(means: number[]): boolean {
  const steps = means.slice(1).map((mean, n) => mean - (means[n] ?? 0));
  return steps.every((step) => step > 0) && (steps.at(-1) ?? 0) <= 10 * median(steps);
}

/** Keeps the logarithm of a small count from swinging widely. */
const CUSHION = 3;

export function checkVolume(rows: number, history: PastLoad[], times: number[], threshold: number): string | null {
  const pointOf = (rows: number, n: number) => ({ time: times[n] ?? 0, value: Math.log(rows + CUSHION), noise: 0 });
  const points = history.map(({ profile, findings }, n) => ({
    ...pointOf(profile.rows, n),
    approved: wasApproved(findings.filter(({ check }) => check === "volume")),
  }));
  const forecast = expectedInstead(points, pointOf(rows, history.length), SIGMA);
  if (forecast === null) return null;
  const expected = Math.max(Math.exp(forecast) - CUSHION, 1);
  const gap = Math.abs(rows - expected);
  // Counts of independent events vary by their square root, though a feed may have shown that it is steadier.
  const noise = Math.min(Math.sqrt(expected), Math.max(2 * spread(history.map(({ profile }) => profile.rows)), 1));
  if (gap <= Math.max(threshold * expected, SIGMA * noise) + 1e-6) return null;
  const share = `${percent(gap / expected)} ${rows < expected ? "fewer" : "more"}`;
  return `It has ${count(rows, "row")}, ${share} than the ${figure(Math.round(expected))} that were expected.`;
}
