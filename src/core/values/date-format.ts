import type { DateOrder } from "../../spec/types.js";
import { isWeekday, monthOf, ZONE_OFFSETS } from "./calendar-names.js";
import { isDay } from "./moment.js";

/** Gives the plain spelling, or null when the text is not in this format or names no real day or time. */
export type DateReader = (text: string) => string | null;

const TOKEN = /\[([^\]]*)\]|YYYY|YY|MMMM?|MM?|Do|DD?|dddd?|HH?|hh?|mm|ss(?:[.,]S+)?|A|Z|[\s\S]/g;
const NUMERIC = /^(?:Y+|MM?|DD?|[Hh]+|mm|ss.*)$/;
export const ZONE_PATTERN = `(?:UTC|GMT)?[-+−]\\d\\d?(?::?\\d\\d)?|${[...ZONE_OFFSETS.keys()]
  .sort((a, b) => b.length - a.length)
  .join("|")}`;
export const HALF_DAY_PATTERN = "[AaPp]\\.? ?[Mm]\\.?";

type Field = "year" | "month" | "day" | "weekday" | "hour" | "minute" | "second" | "half" | "zone";

/** `packed` when digits stand right beside this token, so that its width must be fixed. */
function tokenPattern(token: string, packed: boolean): [Field, string] | null {
  const digits = packed ? "(\\d\\d)" : "(\\d\\d?)";
  if (token === "YYYY") return ["year", "(\\d{4})"];
  if (token === "YY") return ["year", "(\\d\\d)"];
  if (token.startsWith("MMM")) return ["month", "([\\p{L}\\p{M}]{3,})\\.?"];
  if (token === "Do") return ["day", "(\\d\\d?)(?:st|nd|rd|th|ST|ND|RD|TH|er|º|°)?"];
  if (token.startsWith("ddd")) return ["weekday", "(\\p{L}{2,})\\.?"];
  if (token === "mm") return ["minute", "(\\d\\d)"];
  if (token.startsWith("ss")) return ["second", "(\\d\\d(?:[.,]\\d{1,12})?)"];
  if (token === "A") return ["half", `(${HALF_DAY_PATTERN})`];
  if (token === "Z") return ["zone", `(${ZONE_PATTERN})`];
  if (/^M+$/.test(token)) return ["month", digits];
  if (/^D+$/.test(token)) return ["day", digits];
  return /^[Hh]+$/.test(token) ? ["hour", digits] : null;
}

const pad = (n: number) => (n < 10 ? `0${n}` : `${n}`);

/**
 * Compiles a format such as `DD/MM/YYYY HH:mm`. A two-digit year is the latest one that is not after `lastYear`.
 * Throws a plain Error that says what is wrong with the format.
 */
export function compileDateFormat(format: string, lastYear: number): DateReader {
  const tokens = [...format.matchAll(TOKEN)];
  const at: Partial<Record<Field, number>> = {};
  let groups = 0;
  const parts = tokens.map(([token, literal], n) => {
    const packed = NUMERIC.test(tokens[n - 1]?.[0] ?? "") || NUMERIC.test(tokens[n + 1]?.[0] ?? "");
    const known = literal === undefined && tokenPattern(token, packed);
    if (known) {
      if (at[known[0]]) throw new Error(`the format ${format} names the ${known[0]} twice`);
      at[known[0]] = ++groups;
      return known[1];
    }
    if (literal === undefined && /[a-z]/i.test(token) && token !== "T") {
      throw new Error(`the format ${format} has the unknown token ${token}; put fixed text in [brackets]`);
    }
    return (literal ?? token).replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/\s+/g, "\\s+");
  });
  const { year, month, day, weekday, hour, minute, second, half, zone } = at;
  if (year || month || day ? !(year && month) : !hour) throw new Error(`the format ${format} is no whole date or time`);
  if (!half && tokens.some(([token]) => token[0] === "h")) throw new Error(`the format ${format} has hh without A`);
  const pattern = new RegExp(`^${parts.join("")}$`, "u");

  return (text) => {
    const found = pattern.exec(text);
    if (!found || (weekday && !isWeekday(found[weekday] ?? ""))) return null;
    const date =
      year && month ? readDay(found[year] ?? "", found[month] ?? "", day ? Number(found[day]) : 1, lastYear) : "";
    if (date === null || !hour) return date;
    const time = readTime(Number(found[hour]), found[minute ?? -1], found[second ?? -1], found[half ?? -1]);
    const offset = zone ? readOffset(found[zone] ?? "") : "";
    return time === null || offset === null ? null : `${date}${date && " "}${time}${offset}`;
  };
}

function readDay(yearText: string, monthText: string, day: number, lastYear: number): string | null {
  const year = yearText.length === 2 ? lastYear - ((lastYear - Number(yearText)) % 100) : Number(yearText);
  const month = monthText.length > 2 ? monthOf(monthText) : Number(monthText);
  return isDay(year, month, day) ? `${yearText.length === 2 ? year : yearText}-${pad(month)}-${pad(day)}` : null;
}

function readTime(written: number, minute = "00", second = "00", half?: string): string | null {
  if (written > (half ? 12 : 23) || minute > "59" || second >= "60") return null;
  const afternoon = half?.[0] === "p" || half?.[0] === "P";
  if (afternoon && written === 0) return null;
  const hour = half ? (written % 12) + (afternoon ? 12 : 0) : written;
  const seconds = second.length > 2 ? second.replace(",", ".").replace(/\.?0*$/, "") : second;
  return `${pad(hour)}:${minute}:${seconds}`;
}

function readOffset(text: string): string | null {
  const named = ZONE_OFFSETS.get(text);
  if (named) return named;
  const [, sign, hours = "", minutes = "00"] = /([+-])(\d\d?):?(\d\d)?$/.exec(text.replace("−", "-")) ?? [];
  return Number(hours) > 15 || minutes > "59" ? null : `${sign}${hours.padStart(2, "0")}:${minutes}`;
}

/** Three numbers whose order the format alone claims. `YYYY-MM-DD` is not one: nobody swaps its day and month. */
const ORDERED = /(?<![YMD])(?:(DD?|MM?)([^A-Za-z[]*)(DD?|MM?)\2(YYYY|YY)|YY([^A-Za-z[]*)MM?\5DD?)(?![YMDo])/;

/** The order that a format claims and the separator between its numbers, if it could be read another way. */
export function orderOf(format: string): { order: DateOrder; separator: string } | null {
  const found = ORDERED.exec(format);
  if (!found) return null;
  const order = found[1] === undefined ? "ymd" : found[1][0] === "D" ? "dmy" : "mdy";
  return { order, separator: (found[2] ?? found[5] ?? "").trim() || (found[2] ?? found[5] ?? "") };
}

/** The same format in another order. Null for `ymd` with a four-digit year at the end. */
export function inOrder(format: string, order: DateOrder): string | null {
  const found = ORDERED.exec(format);
  if (!found) return format;
  const year = found[4] ?? "YY";
  if (order === "ymd" && year === "YYYY") return null;
  const fields = { dmy: ["DD", "MM", year], mdy: ["MM", "DD", year], ymd: [year, "MM", "DD"] }[order];
  return format.replace(ORDERED, () => fields.join(found[2] ?? found[5]));
}

/** The latest year that two digits can stand for. */
export function lastYearOf(today: string, century: "nearest" | "past" = "nearest"): number {
  return Number(today.slice(0, 4)) + (century === "past" ? 0 : 20);
}
