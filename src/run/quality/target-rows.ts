import type { Verdicts } from "../../core/judge.js";
import { Misfit } from "../../core/misfit.js";
import type { RowBatch, Table } from "../../spec/table.js";
import type { TargetColumn } from "../../spec/target.js";

/** Another view of a table's rows. */
export function viewOf(input: Table, columns: string[], convert: (batch: RowBatch) => RowBatch): Table {
  const { format, encoding, delimiter, part } = input;
  return {
    ...{ format, encoding, delimiter, part, columns },
    hasHeader: true,
    storedTypes: columns.map(() => null),
    warnings: [],
    async *batches() {
      for await (const batch of input.batches()) yield convert(batch);
    },
    close: async () => {},
  };
}

/**
 * A file's rows as they would be stored, in the `wanted` of the `mapped` columns, with `""` for null. A row that is
 * filtered, or held for more than an answer, keeps its place as a fault.
 */
export function targetRows(
  input: Table,
  judge: (batch: RowBatch) => Verdicts,
  mapped: TargetColumn[],
  wanted = mapped.map(({ name }) => name),
): Table {
  const places = wanted.map((name) => mapped.findIndex((column) => column.name === name));
  return viewOf(input, wanted, (batch) => {
    const { values, objections, filtered } = judge(batch);
    const isOut = (row: number) =>
      filtered.has(row) || objections.get(row)?.some(({ misfit }) => misfit.kind !== "unknown");
    const cellOf = (row: number, place: number) => {
      const value = values[place]?.[row];
      return (value instanceof Misfit ? value.value : value) ?? "";
    };
    return {
      ...batch,
      rows: batch.rows.map((_, row) => places.map((place) => cellOf(row, place))),
      faults: [...batch.rows.keys()].filter(isOut).map((index) => ({ index, message: "the row is not loaded" })),
    };
  });
}
