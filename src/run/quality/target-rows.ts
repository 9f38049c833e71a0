import { compileMapping } from "../../core/compile-mapping.js";
import type { Verdicts } from "../../core/judge.js";
import { Misfit } from "../../core/misfit.js";
import type { Mapping } from "../../spec/mapping.js";
import type { RowBatch, Table } from "../../spec/table.js";
import type { TargetColumn } from "../../spec/target.js";
import type { Judging } from "../load/row-judge.js";

/** Another view of a table's rows. */
export function viewOf(
  input: Table,
  columns: string[],
  convert: (batch: RowBatch) => RowBatch | Promise<RowBatch>,
): Table {
  const { format, encoding, delimiter, part } = input;
  return {
    ...{ format, encoding, delimiter, part, columns },
    hasHeader: true,
    storedTypes: columns.map(() => null),
    warnings: [],
    async *batches() {
      for await (const batch of input.batches()) yield await convert(batch);
    },
    close: async () => {},
  };
}

const NOT_LOADED = "the row is not loaded";

/** A file's rows, where each that a route or the mapping's filter keeps from this table has its place as a fault. */
export async function ownRows(judging: Judging, mapping: Mapping, input: Table): Promise<Table> {
  const { version, file } = judging;
  const hasRoutes = (version.branch?.trunk ?? version).pipeline.routes?.length;
  const sorting = hasRoutes ? await (await import("../classify/sorting.js")).openSorting(judging, mapping) : null;
  const { filter } = compileMapping(mapping, file.columns, judging);
  if (!sorting && !filter) return input;
  return viewOf(input, input.columns, async (batch) => {
    const decisions = (await sorting?.sort(batch))?.decisions ?? [];
    const faults = batch.rows.flatMap((cells, index) => {
      const route = decisions[index]?.route;
      const isOut = (route !== undefined && !sorting?.keeps(route)) || (filter && filter(cells) !== "true");
      return isOut ? { index, message: NOT_LOADED } : [];
    });
    return { ...batch, faults: [...batch.faults, ...faults].sort((a, b) => a.index - b.index) };
  });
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
      faults: [...batch.rows.keys()].filter(isOut).map((index) => ({ index, message: NOT_LOADED })),
    };
  });
}
