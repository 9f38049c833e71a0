// A column's decimal mark is one for all its cells, and the text 1.250 need not mean what the stored number 1.250 does.
import { readsTwoWays } from "../core/values/number.js";

/** Why a cell cannot be trusted that is a stored number among text, or text among stored numbers. */
export function strayNumberFault(cell: string, isStored: boolean): string | undefined {
  if (!readsTwoWays(cell)) return undefined;
  return isStored
    ? `the cell is the number ${cell} among text, whose marks may mean otherwise`
    : `the cell is the text ${JSON.stringify(cell)} among numbers, and can be read as two of them`;
}
