import type { DecimalMark } from "../../spec/types.js";
import { CURRENCY_PATTERN as CURRENCY } from "./currency.js";
import { Decimal, plainOf } from "./decimal.js";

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

export function scanNumber(text: string): WrittenNumber | null {
  if (text.length > LONGEST) return null;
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
const DIGITS = /^\d*$/;

/** The digits in plain spelling with leading zeros kept, or null if `mark` cannot be their decimal mark. */
export function readBody(body: string, mark: DecimalMark): string | null {
  const at = body.indexOf(mark);
  let whole = at < 0 ? body : body.slice(0, at);
  const fraction = at < 0 ? "" : body.slice(at + 1);
  if (!DIGITS.test(fraction)) return null;
  if (!DIGITS.test(whole)) {
    if (!GROUPED.test(whole)) return null;
    whole = whole.replace(/\D/g, "");
  }
  return fraction ? `${whole || "0"}.${fraction}` : whole;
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
