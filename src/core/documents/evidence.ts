import type { DocumentText, Habits } from "../../spec/document.js";
import type { Spelling } from "../../spec/pipeline.js";
import { DATE_ORDERS, type DateOrder, DECIMAL_MARKS, type DecimalMark } from "../../spec/types.js";
import { date } from "../steps/time.js";
import { currenciesOf } from "../values/currency.js";
import { inOrder, orderOf } from "../values/date-format.js";
import { guessDateFormat } from "../values/guess-date-format.js";
import { readBody, scanNumber } from "../values/number.js";
import { type Country, countriesIn } from "./countries.js";
import { linesOf, overlap, type Print } from "./lines.js";
import { currenciesIn, datesIn, numbersIn } from "./prints.js";
import { around } from "./whole-token.js";

export interface Surroundings {
  spelling: Spelling;
  /** The present moment in UTC, as `2024-03-01 08:30:00`. */
  now: string;
  /** What is known of this sender. It beats `spelling`, and the document's own evidence beats it. */
  habits?: Habits;
}

/** What a whole document says of how its values are to be read. */
export interface Evidence extends Surroundings {
  proven: Habits;
  /** It proves more than one date order, so that nothing else may decide. */
  mixesDates: boolean;
  countries: Country[];
  /** The currencies that it names beyond doubt, and all that its signs may stand for. */
  named: Set<string>;
  possible: Set<string>;
  yearMayLead: boolean;
}

const DOLLARS = Object.entries({
  USD: "U\\.?S\\.?|United States",
  CAD: "Canadian",
  AUD: "Australian",
  NZD: "New Zealand",
  SGD: "Singapore",
  HKD: "Hong Kong",
}).map(([code, words]) => [code, new RegExp(`\\b(?:${words}) dollars?\\b`, "i")] as const);
const DAY = 86_400_000;
const TERM = /\bnet ?(\d{1,3})\b|\b(\d{1,3}) ?(?:days|tagen?|jours|dagen|d[ií]as|giorni)\b/gi;
/** Where both decimal marks occur, one must be this many times as frequent. */
const CLEAR_LEAD = 4;

export const only = <T>(values: Iterable<T>): T | undefined => {
  const [first, ...others] = new Set(values);
  return others.length === 0 ? first : undefined;
};

export function currenciesMeant(sign: string): string[] {
  const key = sign.toUpperCase();
  const local: Record<string, string> = { RM: "MYR", RP: "IDR", S$: "SGD", HK$: "HKD", NZ$: "NZD", MX$: "MXN" };
  return Object.hasOwn(local, key) ? [local[key] as string] : currenciesOf(sign);
}

export function gatherEvidence(text: DocumentText, surroundings: Surroundings): Evidence {
  const whole = text.pages.join("\n");
  const lines = linesOf(text);
  // A misread digit proves nothing.
  const isSound = (print: Print) => !text.doubtful.some((span) => overlap(span, print));
  const meanings = lines.flatMap(currenciesIn).map((sign) => currenciesMeant(sign.text));
  for (const [code, name] of DOLLARS) if (name.test(whole)) meanings.push([code]);
  const evidence: Evidence = {
    ...surroundings,
    proven: {},
    mixesDates: false,
    countries: countriesIn(whole),
    named: new Set(meanings.filter((codes) => codes.length === 1).flat()),
    possible: new Set(meanings.flat()),
    yearMayLead: /[\p{Script=Han}\p{Script=Hangul}]/u.test(whole),
  };
  const orders = provenOrders(lines.flatMap(datesIn).filter(isSound), whole, evidence);
  const decimal = provenMark(text, lines.flatMap(numbersIn).filter(isSound));
  const dates = only(orders);
  return { ...evidence, mixesDates: orders.size > 1, proven: { ...(dates && { dates }), ...(decimal && { decimal }) } };
}

/** What a print means in each order that makes a real date of it. A print with no order to it means the same in all. */
export function dateReadings(printed: string, { now }: Pick<Evidence, "now">): Map<DateOrder, string> {
  const plain = printed
    .replace(/\s+/g, " ")
    .replace(/ day of /i, " ")
    .replace(/ ,/g, ",");
  const format = guessDateFormat(plain);
  const readings = new Map<DateOrder, string>();
  for (const order of DATE_ORDERS) {
    const ordered = format && inOrder(format, order);
    const value = ordered && date({ op: "date", formats: [ordered] }, { now })(plain);
    if (typeof value === "string") readings.set(order, value);
  }
  return readings;
}

export const separatorOf = (printed: string) => orderOf(guessDateFormat(printed) ?? "")?.separator;

/** Leaves out the reading of `24/03/15` with the year first, unless something speaks for it. */
export function likelyReadings(printed: string, evidence: Evidence): Map<DateOrder, string> {
  const readings = dateReadings(printed, evidence);
  const yearFirst = readings.get("ymd");
  if (!yearFirst || readings.size === 1) return readings;
  const { yearMayLead, habits, spelling, now } = evidence;
  const distance = (value: string) => Math.abs(Date.parse(value.slice(0, 10)) - Date.parse(now.slice(0, 10)));
  const isNearest = [...readings.values()].every((value) => distance(value) >= distance(yearFirst));
  const isRecent = isNearest && distance(yearFirst) < 2 * 365 * DAY && separatorOf(printed) === "-";
  if (!yearMayLead && !isRecent && (habits?.dates ?? spelling.dates) !== "ymd") readings.delete("ymd");
  return readings;
}

/** By a day over 12, else by the same date in words, else by two dates that lie a stated number of days apart. */
function provenOrders(dates: Print[], whole: string, evidence: Evidence): Set<DateOrder> {
  const all = [...new Set(dates.map(({ text }) => text))].map((text) => ({
    text,
    readings: likelyReadings(text, evidence),
  }));
  const open = all.filter(({ readings }) => new Set(readings.values()).size > 1);
  const shapeOf = (text: string) => text.replace(/\d{4}/, "Y").replace(/\d+/g, "N");
  // A sort code or a part number looks like a date with a short year, so such a one speaks only for its own shape.
  // And a date that is written in another way, as in an item's text, may be someone else's.
  const speaks = (text: string) =>
    /\d{4}$/.test(text)
      ? open.every((other) => separatorOf(other.text) === separatorOf(text))
      : (open.length > 0 ? open : all).every((other) => shapeOf(other.text) === shapeOf(text));
  const byDay = all.flatMap(({ text, readings }) => (readings.size === 1 && speaks(text) ? [...readings.keys()] : []));
  if (byDay.length > 0) return new Set(byDay);

  const certain = new Set(all.flatMap(({ readings }) => only(readings.values()) ?? []));
  const byWords = open.flatMap(({ readings }) => [...readings].filter(([, value]) => certain.has(value)));
  if (byWords.length > 0) return new Set(byWords.map(([order]) => order));

  const terms = [...whole.matchAll(TERM)].map(([, net, days]) => Number(net ?? days) * DAY).filter(Boolean);
  const byTerm = DATE_ORDERS.filter((order) => {
    const times = new Set([...certain].map(Date.parse));
    const moved = open.map(({ readings }) => Date.parse(readings.get(order) ?? "")).filter(Number.isFinite);
    for (const time of moved) times.add(time);
    return moved.some((time) => terms.some((term) => times.has(time + term) || times.has(time - term)));
  });
  return new Set(byTerm.length === 1 ? byTerm : []);
}

function provenMark(text: DocumentText, numbers: Print[]): DecimalMark | undefined {
  const votes = { ".": 0, ",": 0 };
  for (const number of numbers) {
    const body = scanNumber(number.text)?.body ?? "";
    const { before, after } = around(text, number);
    const isClockOrClause =
      /^ ?(?:uhr|h|[ap]\.?m)\b/i.test(after) || (before.trim() === "" && /^\.? +\p{L}/u.test(after));
    const isPlain = body === number.text;
    if (!/^(?!0\d).*(?:[.,]\d\d$|[.,].*[.,])/.test(body) || (isPlain && isClockOrClause)) continue;
    const mark = only(DECIMAL_MARKS.filter((each) => readBody(body, each) !== null));
    if (mark) votes[mark]++;
  }
  return DECIMAL_MARKS.find((mark) => votes[mark] > 0 && votes[mark] >= CLEAR_LEAD * votes[mark === "." ? "," : "."]);
}

/** The order that any reader would assume: all of the document's countries use it, and the money is of one of them. */
export function customaryOrder(printed: string, { countries, possible, proven }: Evidence): DateOrder | undefined {
  const order = only(countries.map(({ dates }) => dates));
  if (order && countries.some(({ currency }) => possible.has(currency))) return order;
  if (countries.some(({ dates }) => dates !== "dmy")) return undefined;
  // Nobody writes the month first with points, or beside amounts with a decimal comma.
  return separatorOf(printed) === "." || proven.decimal === "," ? "dmy" : undefined;
}

/** The ISO code of a sign, if the document leaves no doubt. */
export function currencyOf(sign: string, { named, countries, habits }: Evidence): string | undefined {
  const codes = currenciesMeant(sign);
  if (codes.length === 1) return codes[0];
  const stated = codes.filter((code) => named.has(code));
  if (stated.length > 0) return only(stated);
  if (habits?.currency && codes.includes(habits.currency)) return habits.currency;
  const local = countries.map(({ currency }) => currency);
  if (sign === "£" && !local.includes("EGP")) return "GBP";
  return codes.find((code) => code === only(local));
}
