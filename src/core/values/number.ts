import type { DecimalMark } from "../../spec/types.js";
import { CURRENCY_PATTERN as CURRENCY } from "./currency.js";
import { Decimal, endOfDigits, isDigit, plainOf } from "./decimal.js";

/** A number as written, taken apart. What its points and commas mean is not yet decided. */
export interface WrittenNumber {
  negative: boolean;
  plus: boolean;
  /** Digits and separators. */
  body: string;
  exponent: number | null;
  currency: string | null;
  percent: boolean;
}

const SIGN = "[-+−–—‒‐‑﹣－]";
const BODY = "[.,]?\\d(?:[\\d.,'’ʼ]|[ \\u00a0\\u2007\\u2009\\u202f](?=\\d))*?";
const WRITTEN = new RegExp(
  `^(\\(\\s?)?(${SIGN})?\\s?(?:(${CURRENCY})\\s*(\\()?(${SIGN})?\\s?)?(${BODY})(?:[eE]([-+−]?\\d{1,3}))?([.,][-–—]{1,2})?` +
    `(${SIGN})?(\\))?\\s?(?:(${CURRENCY})|(%))?(${SIGN})?(\\))?$`,
  "u",
);
/** How the accounting format of spreadsheets shows zero: `$ -` and `- €`. */
const ACCOUNTING_ZERO = new RegExp(`^(?:(${CURRENCY})\\s*[-–]|[-–]\\s*(${CURRENCY}))$`, "u");
/** Direction marks and spaces of no width, which some locales put around signs. */
const INVISIBLE = /[\u200b\u200e\u200f\u061c\u202a-\u202e\u2060\u2066-\u2069]/g;
const FULL_WIDTH = /[\uff05-\uff19]/g;
const LONGEST = 400;
/** No currency is spelled with five Latin letters, so words need no closer look. */
const MAY_BE_NUMBER = /^(?![A-Za-z]{5})/;

/** True for `48e2`, which is a number only where something else says so. */
export function mayBeCode(text: string): boolean {
  return /^\d+[eE]\d+$/.test(text);
}

/** True for `2.480` and `1,250`: each decimal mark makes another number of them. */
export function readsTwoWays(text: string): boolean {
  const body = /\d[.,]\d{3}/.test(text) ? scanNumber(text.trim())?.body : undefined;
  return body !== undefined && /^[1-9]\d{0,2}[.,]\d{3}$/.test(body);
}

function respelled(text: string): string {
  const zero = ACCOUNTING_ZERO.exec(text);
  return zero
    ? `0 ${zero[1] ?? zero[2]}`
    : text.replace(INVISIBLE, "").replace(FULL_WIDTH, (wide) => wide.normalize("NFKC"));
}

/** The commonest spellings, such as `-$1,234.50`, without the cost of the full pattern. Null for all others. */
function scanCommon(text: string): WrittenNumber | null {
  const negative = text[0] === "-";
  const sign = text[Number(negative)];
  const currency = sign === "$" || sign === "€" || sign === "£" ? sign : null;
  const start = Number(negative) + Number(currency !== null);
  if (!isDigit(text.charCodeAt(start))) return null;
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (!isDigit(code) && code !== 44 && code !== 46) return null;
  }
  return { negative, plus: false, body: text.slice(start), exponent: null, currency, percent: false };
}

export function scanNumber(text: string): WrittenNumber | null {
  if (text.length > LONGEST) return null;
  const common = scanCommon(text);
  if (common || !MAY_BE_NUMBER.test(text)) return common;
  const found =
    WRITTEN.exec(text) ?? (/[-–\u061c\u200b-\u2069\uff05-\uff19]/.test(text) ? WRITTEN.exec(respelled(text)) : null);
  if (!found) return null;
  const [
    ,
    open1,
    sign1,
    before,
    open2,
    sign2,
    body = "",
    exponent,
    noCents,
    sign3,
    close1,
    after,
    percent,
    sign4,
    close2,
  ] = found;
  const opened = Number(!!open1) + Number(!!open2);
  const signs = (sign1 ?? "") + (sign2 ?? "") + (sign3 ?? "") + (sign4 ?? "");
  if (opened !== Number(!!close1) + Number(!!close2) || opened + signs.length > 1) return null;
  // "65+" is a band, not a number.
  if (sign3 === "+" && !/[.,]\d\d$|^0\d/.test(body)) return null;
  if (sign4 === "+" || (before && percent)) return null;
  return {
    negative: opened === 1 || (signs !== "" && signs !== "+"),
    plus: signs === "+",
    // "12,-" is twelve and no cents.
    body: noCents ? `${body}${noCents[0]}00` : body,
    exponent: exponent === undefined ? null : Number(exponent.replace("−", "-")),
    currency: before && after ? `${before} ${after}` : (before ?? after ?? null),
    percent: !!percent,
  };
}

/** Groups of three, or the Indian two before the last three, with one separator throughout. */
const GROUPED = /^[1-9]\d{0,2}([^\d])\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;

/** The digits in plain spelling with leading zeros kept, or null if `mark` cannot be their decimal mark. */
export function readBody(body: string, mark: DecimalMark): string | null {
  const markCode = mark.charCodeAt(0);
  let at = -1;
  let marks = 0;
  for (let n = 0; n < body.length; n++) {
    const code = body.charCodeAt(n);
    if (isDigit(code)) continue;
    if (at >= 0) return null;
    if (code === markCode) at = n;
    else marks++;
  }
  if (marks === 0 && (at < 0 || (mark === "." && at > 0 && at < body.length - 1))) return body;
  const end = at < 0 ? body.length : at;
  if (marks === 1 && end >= 5 && end <= 7 && body[0] !== "0" && endOfDigits(body, 0) === end - 4) {
    // One group, as in most amounts.
    if (at < 0 || (mark === "." && at < body.length - 1)) return body.slice(0, end - 4) + body.slice(end - 3);
  }
  let whole = body.slice(0, end);
  if (marks > 0) {
    if (!GROUPED.test(whole)) return null;
    whole = whole.replace(/\D/g, "");
  }
  return at >= 0 && at < body.length - 1 ? `${whole || "0"}.${body.slice(at + 1)}` : whole;
}

export function hasLeadingZero(digits: string): boolean {
  return digits.length > 1 && digits[0] === "0" && digits[1] !== ".";
}

/** The plain spelling of digits from `readBody`, with the sign and a power of ten. */
export function plainNumber(digits: string, negative: boolean, power = 0): string {
  let plain = hasLeadingZero(digits) ? digits.replace(/^0+(?=\d)/, "") : digits;
  if (power) plain = plainOf(Decimal(`${plain}e${power}`));
  return negative && /[1-9]/.test(plain) ? `-${plain}` : plain;
}
