import type { Value } from "./misfit.js";
import { detached } from "./values/detached.js";

const MOST_VALUES = 4096;
const LONGEST_CELL = 64;
const SLOTS = 256;

/**
 * Makes a column's values from the cell at `place` in each row, by a pure conversion. It answers from memory where the
 * column repeats itself, as dates, codes and flags do, and soon stops looking in one that does not.
 */
export function columnReader(place: number, convert: (cell: string) => Value): (rows: string[][]) => Value[] {
  let known: Map<string, Value> | null = new Map();
  let hits = 0;
  // Before the map, which must hash all of a cell, the last cell of the same length and ends.
  const [lastCells, lastValues] = [new Array<string | null>(SLOTS).fill(null), new Array<Value>(SLOTS).fill(null)];
  return (rows) => {
    const values: Value[] = new Array(rows.length);
    for (let row = 0; row < rows.length; row++) {
      const cell = (rows[row] as string[])[place] ?? "";
      if (known === null || cell.length > LONGEST_CELL) {
        values[row] = convert(cell);
        continue;
      }
      const { length } = cell;
      const slot =
        length === 0 ? 0 : (length * 61 + cell.charCodeAt(0) * 7 + cell.charCodeAt(length - 1)) & (SLOTS - 1);
      if (lastCells[slot] === cell) {
        values[row] = lastValues[slot] as Value;
        hits++;
        continue;
      }
      let value = known.get(cell);
      if (value !== undefined) hits++;
      else {
        const own = detached(cell);
        value = convert(own);
        known.set(own, value);
        lastCells[slot] = own;
        lastValues[slot] = value;
        if (known.size === MOST_VALUES) {
          // Starting afresh follows a column that moves on, such as a sorted date.
          known = hits > MOST_VALUES ? new Map() : null;
          hits = 0;
        }
      }
      values[row] = value;
    }
    return values;
  };
}
