import type { Finding } from "../../spec/monitor.js";
import { DAY_MS } from "../values/moment.js";
import type { ColumnSummary, LoadProfile } from "./profile.js";

/** How many earlier loads a file is compared with. */
export const HISTORY_LOADS = 28;
/** A week of a daily feed, so that its first weekend is no surprise. */
export const FEWEST_LOADS = 7;

export interface Observed {
  profile: LoadProfile;
  /** When it came, in milliseconds since 1970. */
  at: number;
}

export interface PastLoad extends Observed {
  findings: Finding[];
}

/** One column of one load. */
export interface Reading extends ColumnSummary {
  sampled: number;
  /** The load's place on the calendar. */
  time: number;
  /** What was found in this column then. */
  findings: Finding[];
}

/** A load that was stopped is in the history only because a person said that it is right. */
export const wasApproved = (findings: Finding[]) => findings.some(({ action }) => action === "stop");

/**
 * A day for each load. The rows' own dates are best, since a backlog is loaded all at once; then the day of loading.
 * Where neither tells the loads apart, each counts as the day after the one before.
 */
export function timesOf(loads: Observed[]): number[] {
  const dated = (loads.at(-1)?.profile.columns ?? []).filter(({ day }) => day !== undefined);
  const calendars = [
    ...dated.map(({ name }) => loads.map(({ profile }) => profile.columns.find((each) => each.name === name)?.day)),
    loads.map(({ at }) => Math.floor(at / DAY_MS)),
  ];
  for (const days of calendars) {
    // A load with no rows has no dates.
    const filled: number[] = [];
    for (const day of days) filled.push(day ?? (filled.at(-1) ?? (days.find(Boolean) ?? 0) - 2) + 1);
    const forward = filled.filter((day, n) => n > 0 && day > (filled[n - 1] ?? 0)).length;
    if (forward >= (loads.length - 1) * 0.75) return filled;
  }
  return loads.map((_, n) => n);
}

/** What the earlier loads had in a column, the oldest first. */
export function readingsOf(history: PastLoad[], times: number[], name: string): Reading[] {
  const readings: Reading[] = [];
  for (const [n, { profile, findings }] of history.entries()) {
    const column = profile.sampled > 0 && profile.columns.find((each) => each.name === name);
    if (column)
      readings.push(
        readingOf(
          column,
          profile.sampled,
          times[n] ?? 0,
          findings.filter((each) => each.column === name),
        ),
      );
  }
  return readings;
}

/** Field by field: a spread is many times slower, and gives readings of many shapes. */
export function readingOf(column: ColumnSummary, sampled: number, time: number, findings: Finding[]): Reading {
  const { name, filled, day, distinct, categories, numbers } = column;
  return { name, filled, day, distinct, categories, numbers, sampled, time, findings };
}

/** Numbers from before a change of unit say nothing of those after it. */
export function inPresentUnit(readings: Reading[]): Reading[] {
  const change = readings.findLastIndex(({ findings }) => findings.some(({ check }) => check === "units"));
  return readings.slice(Math.max(change, 0));
}
