import type { DecimalMark } from "../../spec/types.js";
import { isDigit } from "./decimal.js";
import { scanNumber } from "./number.js";

const [MINUS, POINT] = [45, 46];

/**
 * Reads the usual amounts of a column, such as `-$1,234.50` and `1.234,50 €`, several times as fast as `scanNumber` and
 * to the same result. It gives null for every other text, and for those that start with a zero.
 */
export function amountReader(mark: DecimalMark, currencies: string[]): (text: string) => string | null {
  const signs = currencies.filter((sign) => /^[\p{Sc}A-Z]+$/u.test(sign) && scanNumber(`${sign}1`)?.currency === sign);
  const sign = `(?:${signs.join("|").replaceAll("$", "\\$")})`;
  const body = String.raw`[1-9](?:\d{0,2}(?:[${mark === "." ? "," : "."}]\d{3}){1,9}|\d{0,30})(?:[${mark}]\d{1,30})?`;
  const usual = new RegExp(signs.length > 0 ? `^-?(?:${sign} ?${body}|${body}(?: ?${sign})?)$` : `^-?${body}$`);
  const markCode = mark.charCodeAt(0);

  return (text) => {
    if (!usual.test(text)) return null;
    let plain = "";
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isDigit(code) || code === MINUS || (code === POINT && markCode === POINT)) continue;
      if (at > from) plain += text.slice(from, at);
      if (code === markCode) plain += ".";
      from = at + 1;
    }
    return plain + text.slice(from);
  };
}
