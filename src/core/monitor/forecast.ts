import { FEWEST_LOADS } from "./history.js";
import { forFewPoints, mean, median } from "./statistics.js";

/** One statistic of one load. */
export interface Point {
  time: number;
  value: number;
  /** The standard error that comes of having only so many rows. */
  noise: number;
  approved?: boolean;
}

type Forecaster = (earlier: Point[], time: number) => number | undefined;

const valuesOf = (points: Point[]) => points.map(({ value }) => value);
const sameWeekday = (points: Point[], time: number) => points.filter((point) => (time - point.time) % 7 === 0);

const byLevel: Forecaster = (earlier) => (earlier.length < 2 ? undefined : median(valuesOf(earlier.slice(-9))));
const byLatest: Forecaster = (earlier) => earlier.at(-1)?.value;
const byWeekday: Forecaster = (earlier, time) => {
  const alike = sameWeekday(earlier, time);
  return alike.length === 0 ? undefined : median(valuesOf(alike.slice(-3)));
};

const FORECASTERS = [byLevel, byLatest, byWeekday];

const FEWEST_ERRORS = 5;
/** A forecaster that has done this nearly as well as the best is believed too. */
const NEARLY_AS_GOOD = 1.25;
/** Where loads differ about as their sampling noise predicts, that agreement is worth so many more loads. */
const KNOWN_NOISE = 30;

/**
 * What a statistic should have been, if it is further from that than chance explains; otherwise null. Three forecasts
 * are tried on the history, less its steady growth: the usual level, the latest value, and the same weekday. Sigma is
 * how far the best of them have been off, so a feed that always varies is given that much room.
 */
export function expectedInstead(history: Point[], present: Point, sigma: number): number | null {
  if (history.length < FEWEST_LOADS) return null;
  const isDaily = median(history.slice(1).map(({ time }, n) => time - (history[n]?.time ?? 0))) === 1;
  if (isDaily && sameWeekday(history, present.time).length === 0) return null;

  const growth = growthOf(history);
  const points = history.map(({ time, value, noise }) => ({
    time,
    value: value + growth * (present.time - time),
    noise,
  }));
  const usualNoise = median(history.map(({ noise }) => noise));
  // No limit is narrower than this, so most files need no trials.
  const isNear = (expected = present.value) => Math.abs(present.value - expected) <= sigma * usualNoise;
  if (FORECASTERS.every((forecaster) => isNear(forecaster(points, present.time)))) return null;

  const trials = FORECASTERS.flatMap((forecaster) => {
    const expected = forecaster(points, present.time);
    const errors = points.flatMap(({ time, value }, n) => {
      const forecast = forecaster(points.slice(0, n), time);
      return forecast === undefined ? [] : value - forecast;
    });
    return expected === undefined ? [] : { forecaster, expected, errors, miss: mean(errors.map(Math.abs)) };
  });
  const proven = trials.filter(({ errors }) => errors.length >= FEWEST_ERRORS).sort((a, b) => a.miss - b.miss);
  const [best] = proven;
  if (!best) return null;

  const limitOf = (errors: number[]) => {
    const scale = Math.max(scaleOf(errors), usualNoise);
    const freedom = errors.length - 1 + (scale <= 2 * usualNoise ? KNOWN_NOISE : 0);
    const ofSmallFile = Math.sqrt(Math.max(present.noise ** 2 - usualNoise ** 2, 0));
    return Math.hypot(forFewPoints(sigma, freedom) * scale, sigma * ofSmallFile);
  };
  for (const trial of trials) {
    const { forecaster, expected, errors, miss } = trial;
    // One that is not proven yet cannot be ruled out: this may be only the second Sunday.
    const isProven = proven.includes(trial);
    if (isProven && miss > best.miss * NEARLY_AS_GOOD) continue;
    const latest = errors.at(-1) ?? 0;
    // The latest load may have been a slip that is now over, or the start of a new level.
    const shifts =
      forecaster === byLatest
        ? [0, -latest]
        : [0, isProven ? median(errors.slice(-3)) : 0, history.at(-1)?.approved ? latest : 0];
    const limit = limitOf(isProven ? errors : best.errors);
    if (shifts.some((shift) => Math.abs(present.value - expected - shift) <= limit)) return null;
  }
  return best.expected;
}

/** Per day: the median slope between loads, and between those of the same weekday once there are enough. */
function growthOf(points: Point[]): number {
  const all: number[] = [];
  const weekly: number[] = [];
  for (const [n, later] of points.entries()) {
    for (let before = 0; before < n; before++) {
      const earlier = points[before] as Point;
      const days = later.time - earlier.time;
      if (days !== 0) (days % 7 === 0 ? weekly : all).push((later.value - earlier.value) / days);
    }
  }
  const slopes = weekly.length >= FEWEST_ERRORS ? weekly : [...all, ...weekly];
  return slopes.length === 0 ? 0 : median(slopes);
}

/** What the root mean square of normal errors loses with its largest tenth. */
const TRIMMED = 0.79;

/** Without the largest errors, so that one bad day does not hide the next. */
function scaleOf(errors: number[]): number {
  const squares = errors.map((error) => error ** 2).sort((a, b) => a - b);
  const dropped = Math.floor(squares.length / 10);
  return Math.sqrt(mean(squares.slice(0, squares.length - dropped))) / (dropped > 0 ? TRIMMED : 1);
}
