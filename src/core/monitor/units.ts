import { count } from "../../spec/words.js";
import { inPresentUnit, type Reading } from "./history.js";
import { figure } from "./levels.js";
import { mean, median, sum } from "./statistics.js";

const FACTORS = [
  { factor: 100, large: "dollars", small: "cents" },
  { factor: 1000, large: "kilograms", small: "grams" },
];
const RECENT_LOADS = 5;
const FEWEST_VALUES = 3;
/** What a single earlier load must have, and the file too. */
const FEWEST_VALUES_ALONE = 20;
/** Halfway between the two factors. */
const WIDEST = Math.log(10) / 2;
const NARROWEST = Math.log(2);
/** In standard errors. */
const CLEAR = 5;

export interface UnitChange {
  message: string;
  /** Above 1 when values grew. */
  factor: number;
  /** False when the history is one load, which cannot show that it is steady. */
  isSure: boolean;
}

/** Whether all of a column's values have moved by the factor between two units, after loads that agreed. */
export function findUnitChange(present: Reading, past: Reading[]): UnitChange | null {
  const logs = present.numbers?.logs;
  if (!logs) return null;
  const earlier = inPresentUnit(past)
    .flatMap(({ numbers }) => numbers?.logs ?? [])
    .slice(-RECENT_LOADS);
  if (logs.count < FEWEST_VALUES || earlier.length === 0) return null;
  if (present.numbers?.isCounter && past.at(-1)?.numbers?.isCounter) return null;
  const values = sum(earlier.map(({ count }) => count));
  const isSure = past.filter(({ numbers }) => numbers?.logs).length > 1 && values >= 2 * FEWEST_VALUES;
  if (!isSure && Math.min(values, logs.count) < FEWEST_VALUES_ALONE) return null;

  const level = median(earlier.map(({ mean }) => mean));
  const spread = Math.sqrt(mean(earlier.map(({ spread }) => spread ** 2)));
  const isSteady = earlier.every(
    ({ mean, count }) => Math.abs(mean - level) <= Math.log(2) + (3 * spread) / Math.sqrt(count),
  );
  const error = Math.max(spread, logs.spread) * Math.sqrt(1 / logs.count + 1 / values);
  const shift = logs.mean - level;
  if (!isSteady || Math.abs(shift) < CLEAR * error) return null;
  const room = Math.min(Math.max(3 * error, NARROWEST), WIDEST);
  const found = FACTORS.find(({ factor }) => Math.abs(Math.abs(shift) - Math.log(factor)) <= room);
  if (!found) return null;

  const { factor, large, small } = found;
  const [size, change] = shift > 0 ? ["large", `${large} to ${small}`] : ["small", `${small} to ${large}`];
  const before = earlier.length === 1 ? "the load before" : `the last ${count(earlier.length, "load")}`;
  return {
    message:
      `${present.name} is about ${figure(factor)} times as ${size} as before, as if it had gone from ${change}: ` +
      `a typical value is ${figure(Math.exp(logs.mean))}, and was ${figure(Math.exp(level))} in ${before}.`,
    factor: shift > 0 ? factor : 1 / factor,
    isSure,
  };
}
