import Big from "big.js";

/** Exact arithmetic. A quotient is cut at 60 places, which `ENDLESS_PLACES` then catches. */
export const Decimal = Big();
Decimal.DP = 60;
Decimal.strict = true;

export const ENDLESS_PLACES = 45;

export const isDigit = (code: number) => code >= 48 && code <= 57;

/** Where the digits that start at `from` end. */
export function endOfDigits(text: string, from: number): number {
  let at = from;
  while (at < text.length && isDigit(text.charCodeAt(at))) at++;
  return at;
}

/** Where the point of a plain number is, or its length if it has none. -1 for any other text. */
export function plainPoint(text: string): number {
  const start = text.length > 0 && text.charCodeAt(0) === 45 ? 1 : 0;
  const point = endOfDigits(text, start);
  if (point === start || (point > start + 1 && text.charCodeAt(start) === 48)) return -1;
  if (point === text.length) return point;
  return text.charCodeAt(point) === 46 && point + 1 < text.length && endOfDigits(text, point + 1) === text.length
    ? point
    : -1;
}

/** True for the plain spelling: an optional minus, no leading zeros, no grouping, a point. */
export function isPlainNumber(text: string): boolean {
  return plainPoint(text) >= 0;
}

export function wholeDigits(plain: string): number {
  const start = plain.charCodeAt(0) === 45 ? 1 : 0;
  const point = plain.indexOf(".");
  return plain.charCodeAt(start) === 48 ? 0 : (point < 0 ? plain.length : point) - start;
}

/** Decimal places that matter: `1.50` has one. */
export function places(plain: string): number {
  const point = plain.indexOf(".");
  if (point < 0) return 0;
  let end = plain.length;
  while (plain.charCodeAt(end - 1) === 48) end--;
  return end - point - 1;
}

export function compareNumbers(a: string, b: string): number {
  // Rounding to a float keeps order, so only a tie needs the exact way.
  const difference = Number(a) - Number(b);
  return difference || (a === b ? 0 : Decimal(a).cmp(b));
}

/** Half away from zero, as Postgres and accountants round. */
export function round(value: Big, to: number): Big {
  return value.round(to, Decimal.roundHalfUp);
}

export function plainOf(value: Big): string {
  return value.eq("0") ? "0" : value.toFixed();
}
