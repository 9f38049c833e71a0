import type { DecimalMark } from "../../spec/types.js";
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

const CODES =
  "AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY KES KRW MXN MYR NGN NOK " +
  "NZD PEN PHP PKR PLN RMB RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR";
const CURRENCY = `(?:US|AU|CA|NZ|HK|NT|MX|[ACRS])?\\p{Sc}|${CODES.replaceAll(" ", "|")}|[kK]r\\.?|zł|Kč|Ft|lei|Fr\\.|Rs\\.?|円|元`;
const SIGN = "[-+−–‒‐﹣－]";
const BODY = "[.,]?\\d(?:[\\d.,'’]|[ \\u00a0\\u202f\\u2009](?=\\d))*?";
// An exponent needs a sign or a fraction before it: 48e2 is a code.
const EXPONENT = "(?:[eE](?=[-+])|(?<=[.,]\\d+)[eE])([-+]?\\d{1,3})";
const WRITTEN = new RegExp(
  `^(\\()?(${SIGN})? ?(?:(${CURRENCY})\\s?(\\()?(${SIGN})?\\s?)?(${BODY})(?:${EXPONENT})?([.,][-–]{1,2})?` +
    `(${SIGN})?(\\))?\\s?(?:(${CURRENCY})|(%))?(${SIGN})?(\\))?$`,
  "u",
);
const LONGEST = 400;

export function scanNumber(text: string): WrittenNumber | null {
  const found = text.length <= LONGEST && WRITTEN.exec(text);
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
  if (sign3 === "+" && !/[.,]\d\d$/.test(body)) return null;
  if (sign4 === "+" || (before && percent)) return null;
  return {
    negative: opened === 1 || (signs !== "" && signs !== "+"),
    plus: signs === "+",
    // "12,-" is twelve and no cents.
    body: noCents ? `${body}${noCents[0]}00` : body,
    exponent: exponent === undefined ? null : Number(exponent),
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
