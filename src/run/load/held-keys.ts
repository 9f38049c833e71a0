import type { Judge, Verdicts } from "../../core/judge.js";
import { Misfit } from "../../core/misfit.js";
import type { RowBatch } from "../../spec/table.js";

/** The keys of a batch's held rows, with nulls for the other columns, and how many held rows have one that cannot be read. */
export function heldKeys(judge: Judge, batch: RowBatch, verdicts: Verdicts, key: string[], width: number) {
  const places = key.map((name) => judge.columns.findIndex((column) => column.name === name));
  const values: (string | null)[][] = judge.columns.map(() => []);
  const add = ({ values: read }: Verdicts, row: number) => {
    if (places.some((place) => typeof read[place]?.[row] !== "string")) return false;
    for (const [n, column] of values.entries()) column.push(places.includes(n) ? (read[n]?.[row] as string) : null);
    return true;
  };
  let unreadable = 0;
  for (const [row, [objection]] of verdicts.objections) {
    const cells = batch.rows[row] ?? [];
    let found = add(verdicts, row);
    if (objection?.misfit.kind === "damage" && cells.length !== width) {
      // Its cells have slipped somewhere, so the key is where it belongs counting from the one end or the other.
      const fromTheEnd =
        cells.length > width ? cells.slice(-width) : [...Array(width - cells.length).fill(""), ...cells];
      const other = judge.transform({ rows: [fromTheEnd], lines: [0], faults: [], progress: 0 });
      judge.validate(other);
      found = add(other, 0) || found;
    }
    const isEmpty =
      objection?.misfit.kind !== "damage" &&
      places.some((place) => {
        const value = verdicts.values[place]?.[row];
        return value instanceof Misfit && value.value === null;
      });
    if (!found && !isEmpty) unreadable++;
  }
  return { values, unreadable };
}
