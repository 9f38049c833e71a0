import type { Field } from "../../spec/document.js";
import { DECIMAL_MARKS, type DecimalMark } from "../../spec/types.js";
import { list } from "../../spec/words.js";
import { Misfit, type Value } from "../misfit.js";
import { number, scale } from "../steps/number.js";
import { boolean } from "../steps/text.js";
import { zone } from "../steps/time.js";
import { parseMoment } from "../values/moment.js";
import { scanNumber } from "../values/number.js";
import { isNumeric, isTemporal } from "../values/type-families.js";
import { fold, isNullWord, withoutAccents } from "../values/words.js";
import { currenciesMeant, currencyOf, customaryOrder, type Evidence, likelyReadings, only } from "./evidence.js";
import { isCurrencyField, MULTIPLE } from "./prints.js";

/** A print that only a person can decide. */
export class Undecided {
  constructor(
    readonly problem: string,
    readonly readings: string[] = [],
  ) {}
}

const MULTIPLES = { thousand: "1000", k: "1000", million: "1000000", mio: "1000000", billion: "1000000000" };
const ANY_MULTIPLE = new RegExp(`^(?:${MULTIPLE})`, "iu");
const RATE = /rate|percent|pct|%|share|ratio/i;
const LONGEST_CITATION = 60;

/** As `quote`, but never cut inside a number or an address, whose half would no longer be masked for a model. */
export function cite(text: string): string {
  const line = text.replace(/\s+/g, " ");
  if (line.length <= LONGEST_CITATION) return JSON.stringify(line);
  const words = line.slice(0, LONGEST_CITATION).split(" ").slice(0, -1);
  return JSON.stringify(`${words.slice(0, words.findLastIndex((word) => /\p{Ll}/u.test(word)) + 1).join(" ")}…`);
}

/** The value that a print stands for, in its type's plain spelling. The column's limits are not looked at. */
export function convert(printed: string, field: Field, evidence: Evidence): Value | Undecided {
  const text = printed.trim().replace(/\s+/g, " ");
  if (text === "" || (field.type !== "text" && isNullWord(text))) return null;
  if (isNumeric(field.type)) return convertNumber(printed.trim(), field, evidence);
  if (isTemporal(field.type)) return convertMoment(text, field, evidence);
  if (field.type === "boolean") return boolean({ op: "boolean" })(text);
  const allowed = allowedValue(text, field);
  if (allowed !== undefined || !isCurrencyField(field)) return allowed ?? text;
  const code = currencyOf(text, evidence);
  if (code || !field.required) return code ?? null;
  const codes = currenciesMeant(text);
  return new Undecided(`may be ${list(codes, "or", 4)}, and the document does not say which`, codes);
}

function allowedValue(text: string, { values = [] }: Field): string | undefined {
  if (values.includes(text)) return text;
  const key = (value: string) => withoutAccents(fold(value)).replace(/(?<=\p{L})[ _-](?=\p{L})|[.!]$/gu, "");
  return only(values.filter((value) => key(value) === key(text)));
}

/** What a print means under each decimal mark that makes a number of it. */
export function numberReadings(printed: string): Map<DecimalMark, string> {
  // Digits that stand further apart are two numbers.
  const text = /\d(?:\s\s+|\n)\d/.test(printed) ? "" : printed.replace(/\s+/g, " ");
  const [, rest = text, word = ""] = scanNumber(text) ? [] : (/^(.*[\d\p{Sc}]) ?(\p{L}{1,12})\.?$/u.exec(text) ?? []);
  const bare = scanNumber(rest) ? rest : rest.replace(/^([-−–(]? ?)(?:RM|Rp\.?|R|x) ?/i, "$1");
  const written = scanNumber(bare);
  const unit = word.toLowerCase();
  const by = Object.hasOwn(MULTIPLES, unit) ? MULTIPLES[unit as keyof typeof MULTIPLES] : null;
  const readings = new Map<DecimalMark, string>();
  // "$5M" is not five, but a till prints its code for a tax as in "$1.99 B".
  const isShortMultiple = written?.currency && /(?:[\d\p{Sc}] ?mm?|\db)\.?$/iu.test(text);
  // "50p" may be pence, and "₹5 Cr" crores.
  const isOtherUnit = /^\d\d?(?:p|c| ?cts?| ?cents?| ?pence)$|(?:₹|\bRs|\bINR).*\d ?cr\.?$/i.test(text);
  if (isOtherUnit) return readings;
  const isUnknownMultiple = !by && (ANY_MULTIPLE.test(unit) || isShortMultiple);
  // Nor is "9O" nine: a scanner took a digit for a letter.
  const isMisread = /^[OoI]+$/.test(word) && /\d$/.test(rest) && text.startsWith(rest + word);
  if (!written || isUnknownMultiple || isMisread || (unit === "cr" && written.negative)) return readings;
  for (const decimal of DECIMAL_MARKS) {
    const currency = written.currency ? [written.currency] : [];
    const percent = written.percent ? "points" : undefined;
    let value = number({ op: "number", decimal, currency, percent, leadingZeros: true })(bare);
    if (typeof value === "string" && by) value = scale({ op: "scale", by })(value);
    if (typeof value === "string") readings.set(decimal, unit === "cr" && /[1-9]/.test(value) ? `-${value}` : value);
  }
  return readings;
}

function convertNumber(printed: string, field: Field, { proven, habits, spelling }: Evidence): Value | Undecided {
  const readings = numberReadings(printed);
  if (readings.size === 0) return new Misfit("spelling", "is not a number");
  if (printed.includes("%") && !RATE.test(`${field.name} ${field.description ?? ""}`))
    return new Misfit("spelling", "is a percentage, and an amount is wanted");
  // Beside these signs, and in a whole number, three digits after a comma are thousands.
  const isGrouped = /(?<!R)[$£¥₹] ?\d+,\d{3}/.test(printed) || (field.type === "integer" && /,(?!000)/.test(printed));
  const mark = proven.decimal ?? habits?.decimal ?? spelling.decimal ?? (isGrouped ? "." : undefined);
  const value = only(readings.values()) ?? (mark && readings.get(mark));
  const both = [...readings.values()];
  return value ?? new Undecided(`may be ${list(both, "or")}, and nothing in the document shows its decimal mark`, both);
}

function convertMoment(printed: string, { type }: Field, evidence: Evidence): Value | Undecided {
  const { proven, habits, spelling, mixesDates } = evidence;
  const readings = likelyReadings(printed, evidence);
  if (readings.size === 0) return new Misfit("spelling", `is not a real ${type === "time" ? "time" : "date"}`);
  const fitted = (value: string) => (type === "date" ? (parseMoment(value)?.date ?? value) : value);
  const order = mixesDates
    ? undefined
    : (proven.dates ?? habits?.dates ?? spelling.dates ?? customaryOrder(printed, evidence));
  const value = only(readings.values()) ?? (order && readings.get(order));
  if (!value) {
    const all = [...new Set([...readings.values()].map(fitted))];
    return new Undecided(`may be ${list(all, "or")}, and nothing in the document says which`, all);
  }
  if (type !== "timestamptz" || parseMoment(value)?.offset) return fitted(value);
  return spelling.timezone
    ? zone({ op: "zone", from: spelling.timezone })(parseMoment(value)?.time ? value : `${value} 00:00:00`)
    : new Undecided("names no time zone; add its offset, or set source.timezone");
}
