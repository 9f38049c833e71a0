import type { Rows } from "./rows.js";

/** Whole seconds as milliseconds, since 1970 or since midnight, and the rest apart: one float could not hold both. */
export interface Moment {
  ms: number;
  micros: number;
}

const MOMENT = /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d:\d\d)(?:\.(\d+))?(?:([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?)?)?$/;

/** True for a date or timestamp in the years 1 to 9999. */
export const isOrdinaryMoment = (text: string) => MOMENT.test(text);

/** Null unless it is ordinary. */
export function parseMoment(text: string): Moment | null {
  const match = MOMENT.exec(text);
  if (!match) return null;
  const [, date, clock = "00:00:00", fraction = "", sign, hours = 0, minutes = 0, seconds = 0] = match;
  const offset = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * (sign === "-" ? -1000 : 1000);
  return { ms: Date.parse(`${date}T${clock}Z`) - offset, micros: Number(fraction.padEnd(6, "0")) };
}

/** Null for 24:00:00, which only Postgres takes for a time of day. */
export const parseTime = (text: string) => (text.startsWith("24") ? null : parseMoment(`1970-01-01 ${text}`));

function inUtc(text: string): string {
  const moment = text.endsWith("+00") ? null : parseMoment(text);
  const iso = moment ? new Date(moment.ms).toISOString() : "";
  if (!/^(?!0000)\d{4}-/.test(iso)) return text;
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}${/\.\d+/.exec(text)?.[0] ?? ""}+00`;
}

/** Spells instants in UTC. Setting the session's zone would do that too, but would change what a query means. */
export async function* batchesInUtc({ columns, batches }: Rows): Rows["batches"] {
  const zoned = columns.flatMap(({ kind }, n) => (kind === "timestamptz" ? [n] : []));
  for await (const batch of batches) {
    for (const n of zoned) for (const row of batch) row[n] &&= inUtc(row[n]);
    yield batch;
  }
}
