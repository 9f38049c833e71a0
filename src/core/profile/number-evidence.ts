import type { DecimalMark } from "../../spec/types.js";
import { endOfDigits } from "../values/decimal.js";
import { hasLeadingZero, mayBeCode, readBody, scanNumber } from "../values/number.js";
import { Tally } from "./tally.js";

const MOST_CURRENCIES = 50;

/** What a column's cells show of how its numbers are spelled. */
export class NumberEvidence {
  count = 0;
  /** Cells that only this decimal mark can explain. */
  readonly only: Record<DecimalMark, Tally> = { ".": new Tally(), ",": new Tally() };
  /** Cells such as `2.480` and `1,250`, by their separator: each mark gives another number. */
  readonly twoWays: Record<DecimalMark, Tally> = { ".": new Tally(), ",": new Tally() };
  /** Cells that have decimal places when read with this mark, and those whose places are not all zeros. */
  readonly withPlaces: Record<DecimalMark, number> = { ".": 0, ",": 0 };
  readonly withFraction: Record<DecimalMark, number> = { ".": 0, ",": 0 };
  readonly leadingZeros = new Tally();
  readonly currencies = new Map<string, Tally>();
  readonly percents = new Tally();
  exponents = 0;
  pluses = 0;
  negatives = 0;
  mostDigits = 0;
  /** Rough: a hint for agents, never a value that is loaded. */
  min = Infinity;
  max = -Infinity;

  /** False when the cell is no number. `isStored` when the file's format says that the column holds numbers. */
  add(text: string, line: number, times: number, isStored = false): boolean {
    if (endOfDigits(text, 0) === text.length) return this.addDigits(text, roughly(text), text, line, times);
    const written = scanNumber(text);
    if (!written) return false;
    if (written.exponent !== null && !isStored && this.exponents === 0 && mayBeCode(text)) return false;
    const point = readBody(written.body, ".");
    const comma = readBody(written.body, ",");
    const digits = point ?? comma;
    if (digits === null) return false;

    if (point === null || comma === null) {
      // "1." is first place as well as one.
      if (endOfDigits(written.body, 0) < written.body.length - 1)
        this.only[point === null ? "," : "."].add(text, line, times);
    } else if (point !== comma) this.twoWays[written.body.includes(".") ? "." : ","].add(text, line, times);
    this.countPlaces(".", point, times);
    this.countPlaces(",", comma, times);
    if (written.currency) {
      if (this.currencies.size < MOST_CURRENCIES && !this.currencies.has(written.currency))
        this.currencies.set(written.currency, new Tally());
      this.currencies.get(written.currency)?.add(text, line, times);
    }
    if (written.percent) this.percents.add(text, line, times);
    if (written.exponent !== null) this.exponents += times;
    if (written.plus) this.pluses += times;
    if (written.negative) this.negatives += times;
    const size = written.exponent === null ? roughly(digits) : Number(digits) * 10 ** written.exponent;
    return this.addDigits(digits, written.negative ? -size : size, text, line, times);
  }

  private countPlaces(mark: DecimalMark, reading: string | null, times: number): void {
    if (reading === null) return;
    let at = endOfDigits(reading, 0) + 1;
    if (at > reading.length) return;
    this.withPlaces[mark] += times;
    while (at < reading.length && reading[at] === "0") at++;
    if (at < reading.length) this.withFraction[mark] += times;
  }

  private addDigits(digits: string, rough: number, text: string, line: number, times: number): true {
    this.count += times;
    if (hasLeadingZero(digits)) this.leadingZeros.add(text, line, times);
    if (digits.length > this.mostDigits) this.mostDigits = digits.length;
    if (rough < this.min) this.min = rough;
    if (rough > this.max) this.max = rough;
    return true;
  }
}

/** As `Number`, but quicker, for digits with at most a point. */
function roughly(digits: string): number {
  if (digits.length > 15) return Number(digits);
  let value = 0;
  let divisor = 0;
  for (let n = 0; n < digits.length; n++) {
    const digit = digits.charCodeAt(n) - 48;
    divisor = digit < 0 ? 1 : divisor * 10;
    if (digit >= 0) value = value * 10 + digit;
  }
  return divisor === 0 ? value : value / divisor;
}
