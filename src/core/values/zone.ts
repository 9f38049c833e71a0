import { offsetSeconds } from "./moment.js";

const DAY = 86_400;
const FIXED = /^(?:UTC|GMT)?([+-])(0?\d|1[0-5])(?::?([0-5]\d))?$/i;
const MOST_CACHED_DAYS = 100_000;

export interface Zone {
  /** Seconds ahead of UTC at an instant. */
  offsetAt(instant: number): number;
  /** The instants at which the zone's clocks show this time: none in a gap, two in an overlap. */
  instantsAt(wall: number): number[];
}

/** An IANA name, `UTC` or an offset. Null for anything else, and for abbreviations, which hide daylight saving. */
export function findZone(name: string): Zone | null {
  const fixed = FIXED.exec(name);
  if (fixed || /^(UTC|GMT|Z)$/i.test(name)) {
    const offset = fixed ? offsetSeconds(`${fixed[1]}${fixed[2]?.padStart(2, "0")}:${fixed[3] ?? "00"}`) : 0;
    return { offsetAt: () => offset, instantsAt: (wall) => [wall - offset] };
  }
  if (!name.includes("/")) return null;
  try {
    return namedZone(new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" }));
  } catch {
    return null;
  }
}

const ZONE_IN_NAME =
  /(?<![a-z])(?:(?:utc|gmt)(?: ?[-+−]\d[\d:]*)?|[ecmp][sd]t|[cew]es?t|bst|ist|jst|ae[sd]t|(?<=\()[ecmp]t(?=\)))(?![a-z])/i;

/** A key for the zone that a column's name seems to state, the same in summer and winter. It only tells zones apart. */
export const zoneIn = (name: string): string | undefined =>
  ZONE_IN_NAME.exec(name)?.[0]
    .toLowerCase()
    .replace(/^(?:gmt|bst) ?|^utc /, "utc")
    .replace(/[sd]t$/, "t");

function namedZone(format: Intl.DateTimeFormat): Zone {
  const lookUp = (instant: number) => {
    const [, offset, seconds] = /GMT([+-]\d\d:\d\d)?(?::(\d\d))?$/.exec(format.format(instant * 1000)) ?? [];
    return offset ? offsetSeconds(offset) + (offset[0] === "-" ? -1 : 1) * Number(seconds ?? 0) : 0;
  };
  // Intl is slow, and on all but two days a year one answer holds for the whole day.
  const steadyDays = new Map<number, number | null>();
  const offsetAt = (instant: number) => {
    const day = Math.floor(instant / DAY);
    if (!steadyDays.has(day)) {
      if (steadyDays.size >= MOST_CACHED_DAYS) steadyDays.clear();
      const atStart = lookUp(day * DAY);
      steadyDays.set(day, atStart === lookUp((day + 1) * DAY) ? atStart : null);
    }
    return steadyDays.get(day) ?? lookUp(instant);
  };
  return {
    offsetAt,
    instantsAt: (wall) =>
      [...new Set([offsetAt(wall - DAY), offsetAt(wall + DAY)])]
        .filter((offset) => offsetAt(wall - offset) === offset)
        .map((offset) => wall - offset),
  };
}
