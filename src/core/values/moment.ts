/**
 * Dates and times in their plain spelling: `2024-03-01`, `08:30:00.5`, `2024-03-01 08:30:00` and
 * `2024-03-01 08:30:00+02:00`.
 */
export interface Moment {
  date: string | null;
  /** To the second. */
  time: string | null;
  /** The digits after the seconds, without trailing zeros. */
  fraction: string;
  offset: string | null;
}

const PLAIN =
  /^(?:(\d{4})-(\d\d)-(\d\d)(?:$|[ T](?=\d)))?(?:((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(?:\.(\d*?)0*)?(Z|[+-](?:0\d|1[0-5])(?::[0-5]\d)?)?)?$/;

export function isDay(year: number, month: number, day: number): boolean {
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  if (month === 2) return day <= (year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28);
  return day <= (month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31);
}

export function parseMoment(plain: string): Moment | null {
  const found = PLAIN.exec(plain);
  if (!found || plain === "") return null;
  const [, year, month, day, time, fraction, offset] = found;
  if (year && !isDay(Number(year), Number(month), Number(day))) return null;
  return {
    date: year ? plain.slice(0, 10) : null,
    time: time ?? null,
    fraction: fraction ?? "",
    offset: offset === "Z" ? "+00:00" : offset?.length === 3 ? `${offset}:00` : (offset ?? null),
  };
}

export function spellMoment({ date, time, fraction, offset }: Moment): string {
  const clock = time ? `${time}${fraction ? `.${fraction}` : ""}${offset ?? ""}` : "";
  return date && clock ? `${date} ${clock}` : (date ?? clock);
}

export function hasTimeOfDay({ time, fraction }: Moment): boolean {
  return (time !== null && time !== "00:00:00") || fraction !== "";
}

export function offsetSeconds(offset: string): number {
  return (offset[0] === "-" ? -60 : 60) * (Number(offset.slice(1, 3)) * 60 + Number(offset.slice(4, 6)));
}

/** Whole seconds since 1970. A moment with no offset counts as UTC. */
export function secondsOf({ date, time, offset }: Moment): number {
  return Date.parse(`${date ?? "1970-01-01"}T${time ?? "00:00:00"}Z`) / 1000 - (offset ? offsetSeconds(offset) : 0);
}

/** What a UTC clock shows at these seconds since 1970. */
export function momentAt(seconds: number, fraction: string, offset: string | null): Moment {
  const [date = "", time = ""] = new Date(seconds * 1000).toISOString().split("T");
  return { date, time: time.slice(0, 8), fraction, offset };
}

export function compareMoments(a: Moment, b: Moment): number {
  return secondsOf(a) - secondsOf(b) || Number(`0.${a.fraction}`) - Number(`0.${b.fraction}`);
}

export const DAY_MS = 86_400_000;
