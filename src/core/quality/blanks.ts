import { count } from "../../spec/words.js";
import { addTo } from "../maps.js";
import { MISSING, type SampledColumn } from "./sample.js";

const FEWEST_ROWS = 30;
/** A column that lacks more of its cells than this is optional. */
const RARE = 0.02;
const MOST_CATEGORIES = 100;
const MOST_EXPLAINING = 30;

/** Says whether a row's blank in one column goes with another of its cells. `ids` holds the row's value ids. */
export type BlankExcuse = (ids: Int32Array) => boolean;

/** Blanks that a category accounts for: cancelled orders have no delivery date. */
export function learnExcuses(column: SampledColumn, columns: SampledColumn[]): BlankExcuse {
  const blankRows: number[] = [];
  for (const [row, id] of column.ids.entries()) if (id === MISSING) blankRows.push(row);
  const excuses = [...columns.entries()]
    .filter(([, other]) => other !== column && other.values.length <= Math.min(MOST_CATEGORIES, other.filled / 4))
    .sort(([, a], [, b]) => a.values.length - b.values.length)
    .slice(0, MOST_EXPLAINING)
    .flatMap(([place, other]) => {
      const blanks = new Map<number, number>();
      for (const row of blankRows) {
        const id = other.ids[row] ?? MISSING;
        addTo(blanks, id);
      }
      return [...blanks]
        .filter(
          ([id, cells]) =>
            id !== MISSING && cells >= (other.values.length <= 6 ? 1 : 2) && cells >= (other.counts[id] ?? 0) * 0.8,
        )
        .map(([id]) => ({ place, id }));
    });
  return (ids) => excuses.some(({ place, id }) => ids[place] === id);
}

/** Why a blank is unexpected in this column, or null if it is not. */
export function whyRequired({ ids, filled }: SampledColumn): string | null {
  const blanks = ids.length - filled;
  if (ids.length < FEWEST_ROWS || blanks > Math.max(1, ids.length * RARE)) return null;
  return blanks === 1 && ids.length < 100
    ? `the other ${count(filled, "row")} have one`
    : "nearly every other row has one";
}
