// Cursor values: numbers, dates and times, ordered exactly and spelled as their source spells them.
import type Big from "big.js";
import { Decimal, endOfDigits } from "../../core/values/decimal.js";
import { isDay, momentAt, spellMoment } from "../../core/values/moment.js";

export interface Cursor {
  text: string;
  kind: "number" | "time";
  /** Never out of order, but equal for values that are very close. It settles most comparisons at little cost. */
  rough: number;
}

const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d{1,3})?$/i;
const TIME =
  /^\d{4}-\d\d-\d\d(?:[ T](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?: ?(?:Z|UTC|[+-]\d\d(?::?\d\d){0,2}))?)?$/i;
const OFFSET = /([+-])(\d\d):?(\d\d)?:?(\d\d)?/;

/** Null for a text that has no place in an order. A time with no offset counts as UTC. */
export function readCursor(text: string): Cursor | null {
  if (text[4] !== "-" || !TIME.test(text))
    return NUMBER.test(text) ? { text, kind: "number", rough: Number(text) } : null;
  if (!isDay(pair(text, 0) * 100 + pair(text, 2), pair(text, 5), pair(text, 8))) return null;
  const { seconds, fraction } = instantOf(text);
  let micros = 0;
  for (let at = 0; at < 6; at++) micros = micros * 10 + (at < fraction.length ? fraction.charCodeAt(at) - 48 : 0);
  return { text, kind: "time", rough: seconds + micros / 1e6 };
}

export function compareCursors(a: Cursor, b: Cursor): number {
  if (a.rough !== b.rough) return a.rough < b.rough ? -1 : 1;
  return a.text === b.text ? 0 : exactOf(a).cmp(exactOf(b));
}

/** A number less `amount`, or a time less so many whole seconds. A date goes back by whole days. */
export function lowered({ text, kind }: Cursor, amount: number): Cursor {
  if (kind === "number") {
    const exact = Decimal(text).minus(String(amount));
    return readCursor((text.includes(".") ? exact : exact.round(0, Decimal.roundDown)).toFixed()) as Cursor;
  }
  const { date, time } = momentAt(Math.max(clockSeconds(text) - amount, YEAR_ONE), "", null);
  const end = endOfClock(text);
  return readCursor(`${date}${text[10] ?? ""}${time}`.slice(0, end) + text.slice(end)) as Cursor;
}

/** As SQL reads it without a doubt: a number with no exponent, or a time on the clock of UTC. */
export function plainCursor({ text, kind }: Cursor): string {
  if (kind === "number") return Decimal(text).toFixed();
  const { seconds, fraction } = instantOf(text);
  return spellMoment(momentAt(Math.max(seconds, YEAR_ONE), fraction, null));
}

function exactOf({ text, kind }: Cursor): Big {
  if (kind === "number") return Decimal(text);
  const { seconds, fraction } = instantOf(text);
  return Decimal(String(seconds)).plus(`0.${fraction || "0"}`);
}

const pair = (text: string, at: number) => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;

const endOfClock = (text: string) => (text.length === 10 ? 10 : text[16] === ":" ? 19 : 16);

const endOfFraction = (text: string, clock: number) => (text[clock] === "." ? endOfDigits(text, clock + 1) : clock);

/** A column has few zones, and mostly one. */
let latestZone = { text: "", seconds: 0 };

function zoneSeconds(text: string): number {
  if (text !== latestZone.text) {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    latestZone = { text, seconds: sign === "-" ? -size : size };
  }
  return latestZone.seconds;
}

/** Whole seconds since 1970, and the digits after them. */
function instantOf(text: string): { seconds: number; fraction: string } {
  const clock = endOfClock(text);
  const end = endOfFraction(text, clock);
  return { seconds: clockSeconds(text) - zoneSeconds(text.slice(end)), fraction: text.slice(clock + 1, end) };
}

/** From 1 March of the year 0. */
const DAYS_TO_1970 = 719_468;
const YEAR_ONE = clockSeconds("0001-01-01");

/** Years are counted from March, so that the leap day is a year's last. */
function clockSeconds(text: string): number {
  const month = pair(text, 5);
  const year = pair(text, 0) * 100 + pair(text, 2) - Number(month <= 2);
  const leapDays = ((year / 4) | 0) - ((year / 100) | 0) + ((year / 400) | 0);
  const days = year * 365 + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) + pair(text, 8) - 1 - DAYS_TO_1970;
  const end = endOfClock(text);
  const minutes = end === 10 ? 0 : pair(text, 11) * 60 + pair(text, 14);
  return days * 86_400 + minutes * 60 + (end === 19 ? pair(text, 17) : 0);
}
