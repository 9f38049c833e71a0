import type { Field } from "../../spec/document.js";
import { monthOf } from "../values/calendar-names.js";
import { CURRENCY_PATTERN } from "../values/currency.js";
import { isNumeric } from "../values/type-families.js";
import type { Print } from "./lines.js";

export type PrintKind = "number" | "date" | "currency" | "text";

/** Tills also print signs that no export does. */
export const CURRENCY = `(?:${CURRENCY_PATTERN}|RM|Rp)`;
export const MINUS = "[-−–]";
/** Words after a number that make it larger, in any case. */
export const MULTIPLE =
  "(?:thousands?|tausend|tsd|(?:[mb]|tr)ill?i(?:on|ard)(?:s|en|es?|i)?|milj(?:oen|ard)|mill[oó]n(?:es)?|milh(?:ão|ões)|" +
  String.raw`mio|m[lr]d|ml?n|bn|lakhs?|crores?|[kmt](?:eur|usd|chf))(?!\p{L})|[万萬億亿만억]|[km](?=\p{Sc})`;
const DIGITS = String.raw`(?:\d{1,3}(?:[ \u00a0\u2009\u202f]\d{3})+(?!\d)(?:[.,]\d+)?|\d(?:[\d.,'’]*\d)?)`;
const SIGNED = String.raw`(?:${MINUS} ?)?(?:${CURRENCY} ?)?${MINUS}?${DIGITS}(?:[.,]-+|-(?!\S))?(?: ?%| ?${CURRENCY}(?![\p{L}\d]))?`;
const NUMBER = new RegExp(
  String.raw`(?<![\p{L}\d]|\d[.,:/-]|\p{L}[-/]|\S (?=${MINUS} ))(?:\(${SIGNED}\)|${SIGNED}(?: ?[CD]R\b)?)(?!\d|[.,:/-]\d)`,
  "gu",
);
const SIGN = new RegExp(String.raw`(?<!\p{L})${CURRENCY}(?!\p{L})`, "gu");

const DAY = String.raw`\d\d?(?:st|nd|rd|th|er|\.)?`;
const YEAR = String.raw`(?:\d{4}|\d\d)`;
const DATE = new RegExp(
  String.raw`(?<!\d|\d[./-])(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.]|\. )\d\d?\2${YEAR}|\d{4}[年년] ?\d\d?[月월] ?\d\d?[日일]|` +
    String.raw`${DAY}[ /-]?(?:day of |of |de )?(?<second>\p{L}{3,})\.?,?[ /-]?(?:de )?${YEAR}|` +
    String.raw`(?<!\p{L})(?<first>\p{L}{3,})\.? ${DAY} ?,? ?\d{4})(?!\d|[./-]\d)`,
  "giu",
);

export function isCurrencyField({ name, type, description = "" }: Field): boolean {
  return type === "text" && (/(?:^|[_ ])currency(?:[_ ]?code)?$/i.test(name) || /ISO.?4217/i.test(description));
}

export function kindOf(field: Field): PrintKind {
  if (isNumeric(field.type)) return "number";
  if (field.type === "date") return "date";
  return isCurrencyField(field) ? "currency" : "text";
}

function printOf(within: Print, { 0: text, index }: RegExpExecArray): Print {
  return { page: within.page, start: within.start + index, end: within.start + index + text.length, text };
}

export function datesIn(within: Print): Print[] {
  if (!/\d/.test(within.text)) return [];
  const dates: Print[] = [];
  DATE.lastIndex = 0;
  for (let found = DATE.exec(within.text); found; found = DATE.exec(within.text)) {
    const month = found.groups?.first ?? found.groups?.second;
    if (month === undefined || monthOf(month) > 0) dates.push(printOf(within, found));
    else DATE.lastIndex = found.index + 1;
  }
  return dates;
}

/** Each with its sign and currency. The parts of a date are none. */
export function numbersIn(within: Print): Print[] {
  const dates = datesIn(within);
  return [...within.text.matchAll(NUMBER)]
    .map((found) => printOf(within, found))
    .filter(({ start, end }) => !dates.some((date) => date.start < end && start < date.end));
}

export function currenciesIn(within: Print): Print[] {
  return [...within.text.matchAll(SIGN)].map((found) => printOf(within, found));
}

export const PRINTS_IN = { number: numbersIn, date: datesIn, currency: currenciesIn };

/** Money, as against a house number or a count. */
export const isAmount = (number: Print) =>
  !number.text.includes("%") && (/[.,]\d\d(?!\d)|\d,\d{3}/.test(number.text) || currenciesIn(number).length > 0);
