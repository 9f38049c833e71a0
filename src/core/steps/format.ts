import { Misfit } from "../misfit.js";
import { isPlainNumber } from "../values/decimal.js";
import { type Moment, parseMoment, secondsOf } from "../values/moment.js";
import type { Convert } from "./step.js";

/** Writes a plain number, date or time as text. A format with `0` or `#` outside brackets is for numbers. */
export function format(as: string): Convert {
  const bare = as.replace(/\[[^\]]*\]/g, "");
  return /[0#]/.test(bare) && !/YY|DD|HH/.test(bare) ? numberWriter(as) : momentWriter(as);
}

const FIXED_TEXT = String.raw`((?:\[[^\]]*\]|[^0#[])*?)`;
const NUMBER_FORMAT = new RegExp(`^${FIXED_TEXT}(?:#([,.' ])##(?=0))?(0+|#)(?:([.,])(0+|#))?${FIXED_TEXT}$`);

/** It adds zeros and never drops a digit: rounding is a step of its own. */
function numberWriter(as: string): Convert {
  const found = NUMBER_FORMAT.exec(as);
  if (!found || (found[2] && found[2] === found[4]))
    throw new Error(`${as} is not a number format such as #,##0.00; put fixed text in [brackets]`);
  const [, before = "", group = "", wholes = "", mark = group === "." ? "," : ".", decimals = "", after = ""] = found;
  const [prefix = "", suffix = ""] = [before, after].map((text) => text.replace(/\[([^\]]*)\]/g, "$1"));
  const signFirst = /^\p{Sc}$/u.test(prefix);
  return (text) => {
    if (!isPlainNumber(text)) return new Misfit("spelling", "is not a plain number", text);
    const sign = text[0] === "-" ? "-" : "";
    const [whole = "", written = ""] = text.slice(sign.length).split(".");
    const fraction = written.replace(/0+$/, "").padEnd(decimals === "#" ? 0 : decimals.length, "0");
    const padded = wholes === "#" && whole === "0" && fraction ? "" : whole.padStart(wholes.length, "0");
    const grouped = group ? padded.replace(/\B(?=(?:\d{3})+$)/g, group) : padded;
    return `${signFirst ? sign + prefix : prefix + sign}${grouped}${fraction && mark}${fraction}${suffix}`;
  };
}

const MONTH_NAMES = "January February March April May June July August September October November December".split(" ");
const DAY_NAMES = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const DAY = 86_400_000;

/** Null when the moment lacks that part. */
type WritePart = (moment: Moment) => string | null;

const ofDay =
  (write: (day: Date) => string | number | undefined, width = 1): WritePart =>
  ({ date }) =>
    date && String(write(new Date(`${date}T00:00:00Z`))).padStart(width, "0");
const ofTime =
  (write: (hour: number, time: string) => string | number, width = 1): WritePart =>
  ({ time }) =>
    time && String(write(Number(time.slice(0, 2)), time)).padStart(width, "0");

const dayOfYear = (day: Date) => (day.getTime() - new Date(day).setUTCMonth(0, 1)) / DAY + 1;
/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (day: Date) => new Date(day.getTime() + (4 - (day.getUTCDay() || 7)) * DAY);
const week = (day: Date) => Math.ceil(dayOfYear(thursdayOf(day)) / 7);
const ordinal = (n: number) => `${n}${(n > 10 && n < 14 ? undefined : ["th", "st", "nd", "rd"][n % 10]) ?? "th"}`;

/** Longer tokens come before those that they start with. */
export const MOMENT_TOKENS = new Map<string, WritePart>([
  ["YYYY", ofDay((day) => day.getUTCFullYear(), 4)],
  ["YY", ofDay((day) => day.getUTCFullYear() % 100, 2)],
  ["MMMM", ofDay((day) => MONTH_NAMES[day.getUTCMonth()])],
  ["MMM", ofDay((day) => MONTH_NAMES[day.getUTCMonth()]?.slice(0, 3))],
  ["MM", ofDay((day) => day.getUTCMonth() + 1, 2)],
  ["M", ofDay((day) => day.getUTCMonth() + 1)],
  ["DDDD", ofDay(dayOfYear, 3)],
  ["DDD", ofDay(dayOfYear)],
  ["DD", ofDay((day) => day.getUTCDate(), 2)],
  ["Do", ofDay((day) => ordinal(day.getUTCDate()))],
  ["D", ofDay((day) => day.getUTCDate())],
  ["dddd", ofDay((day) => DAY_NAMES[day.getUTCDay()])],
  ["ddd", ofDay((day) => DAY_NAMES[day.getUTCDay()]?.slice(0, 3))],
  ["Q", ofDay((day) => Math.floor(day.getUTCMonth() / 3) + 1)],
  ["GGGG", ofDay((day) => thursdayOf(day).getUTCFullYear(), 4)],
  ["WW", ofDay(week, 2)],
  ["W", ofDay(week)],
  ["HH", ofTime((hour) => hour, 2)],
  ["H", ofTime((hour) => hour)],
  ["hh", ofTime((hour) => hour % 12 || 12, 2)],
  ["h", ofTime((hour) => hour % 12 || 12)],
  ["mm", ofTime((_, time) => time.slice(3, 5))],
  ["ss", ofTime((_, time) => time.slice(6, 8))],
  ["SSS", ({ time, fraction }) => time && fraction.padEnd(3, "0").slice(0, 3)],
  ["A", ofTime((hour) => (hour < 12 ? "AM" : "PM"))],
  ["a", ofTime((hour) => (hour < 12 ? "am" : "pm"))],
  ["Z", ({ offset }) => offset],
  ["X", (moment) => (moment.date && moment.offset ? String(secondsOf(moment)) : null)],
]);
const MOMENT_TOKEN = new RegExp(`\\[([^\\]]*)\\]|${[...MOMENT_TOKENS.keys()].join("|")}|[^]`, "g");

function momentWriter(as: string): Convert {
  const parts = [...as.matchAll(MOMENT_TOKEN)].map(([token, fixed]): WritePart => {
    const known = MOMENT_TOKENS.get(token);
    if (!known && fixed === undefined && /[a-z]/i.test(token) && token !== "T")
      throw new Error(`the format ${as} has the unknown token ${token}; put fixed text in [brackets]`);
    return known ?? (() => fixed ?? token);
  });
  return (text) => {
    const moment = parseMoment(text);
    if (!moment) return new Misfit("spelling", "is not a plain date or time", text);
    const written = parts.map((write) => write(moment));
    return written.includes(null) ? new Misfit("spelling", `lacks a part of ${as}`, text) : written.join("") || null;
  };
}
