import type { DecimalMark } from "../../spec/types.js";
import { hasLeadingZero, mayBeCode, readBody, scanNumber } from "../values/number.js";
import { entry, Tally } from "./tally.js";

const DIGITS = /^\d+$/;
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
    if (DIGITS.test(text)) return this.addDigits(text, Number(text), text, line, times);
    const written = scanNumber(text);
    if (!written) return false;
    if (written.exponent !== null && !isStored && this.exponents === 0 && mayBeCode(text)) return false;
    const [point, comma] = [readBody(written.body, "."), readBody(written.body, ",")];
    const digits = point ?? comma;
    if (digits === null) return false;

    if (point === null || comma === null) {
      // "1." is first place as well as one.
      if (!/^\d+[.,]$/.test(written.body)) this.only[point === null ? "," : "."].add(text, line, times);
    } else if (point !== comma) this.twoWays[written.body.includes(".") ? "." : ","].add(text, line, times);
    for (const [mark, reading] of [
      [".", point],
      [",", comma],
    ] as const) {
      if (!reading?.includes(".")) continue;
      this.withPlaces[mark] += times;
      if (!/\.0+$/.test(reading)) this.withFraction[mark] += times;
    }
    if (written.currency && (this.currencies.size < MOST_CURRENCIES || this.currencies.has(written.currency))) {
      entry(this.currencies, written.currency, () => new Tally()).add(text, line, times);
    }
    if (written.percent) this.percents.add(text, line, times);
    if (written.exponent !== null) this.exponents += times;
    if (written.plus) this.pluses += times;
    if (written.negative) this.negatives += times;
    const size = Number(digits) * 10 ** (written.exponent ?? 0);
    return this.addDigits(digits, written.negative ? -size : size, text, line, times);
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
