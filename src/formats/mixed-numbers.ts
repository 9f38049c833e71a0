// A column's decimal mark is one for all its cells, and the text 1.250 need not mean what the stored number 1.250 does.
import { readsTwoWays } from "../core/values/number.js";
import type { Value } from "./records/value.js";

/** Why a cell cannot be trusted that is a stored number among text, or text among stored numbers. */
export function strayNumberFault(cell: string, isStored: boolean): string | undefined {
  if (!readsTwoWays(cell)) return undefined;
  return isStored
    ? `the cell is the number ${cell} among text, whose marks may mean otherwise`
    : `the cell is the text ${JSON.stringify(cell)} among numbers, and can be read as two of them`;
}

/** The numbers and the text that one field of a file's records has. */
export class NumberMix {
  private numbers = 0;
  private others = 0;
  /** All that is no number is text with no digit, such as N/A. */
  private areWords = true;
  /** Some text may be a number with a decimal comma. */
  private mayHaveComma = false;

  add(value: Exclude<Value, null>): void {
    if (typeof value === "object" && "type" in value && value.type === "decimal") {
      this.numbers++;
      return;
    }
    this.others++;
    this.areWords &&= typeof value === "string" && !/\d/.test(value);
    this.mayHaveComma ||= typeof value === "string" && /^\D{0,4}\d[\d. ]*(?:,\d+|\.\d{3})\D{0,4}$/.test(value);
  }

  /** Whether the field is to be read by the stored numbers' decimal point, whatever its text suggests. */
  get goesByNumbers(): boolean {
    return this.numbers > 0 && (this.areWords || (this.mayHaveComma && this.numbers >= this.others));
  }

  faultOf(cell: string, isStored: boolean): string | undefined {
    return (isStored ? this.mayHaveComma && !this.goesByNumbers : this.numbers >= this.others)
      ? strayNumberFault(cell, isStored)
      : undefined;
  }
}
