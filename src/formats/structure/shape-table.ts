import type { ReadOptions } from "../../spec/read-options.js";
import type { RowBatch, Table } from "../../spec/table.js";
import { strayNumberFault } from "../mixed-numbers.js";
import type { Grid, GridBatch } from "./grid.js";
import { findLayout, type Layout } from "./layout.js";
import { RowSorter } from "./row-sorter.js";

/** Finds the header and the data in a grid. The table takes the grid over, and closes it. */
export async function shapeTable(grid: Grid, options: ReadOptions): Promise<Table> {
  const layout = await findLayout(grid, options).catch(async (error: unknown) => {
    await grid.close();
    throw error;
  });
  let passedOver: string[] = [];
  let isComplete = false;

  async function* batches(): AsyncIterable<RowBatch> {
    const sorter = new RowSorter(layout, grid.positional, options);
    for await (const batch of grid.batches()) {
      const sorted = sorter.sort(withStrayNumbers(batch, layout));
      if (!isComplete) passedOver = sorter.passedOver.warnings();
      if (sorted.rows.length > 0) yield sorted;
    }
    const last = sorter.finish();
    passedOver = sorter.passedOver.warnings();
    isComplete = true;
    if (last.rows.length > 0) yield last;
  }

  return {
    format: grid.format,
    encoding: grid.encoding,
    delimiter: grid.delimiter,
    part: grid.part,
    hasHeader: layout.headerRows > 0,
    columns: layout.columns,
    storedTypes: layout.storedTypes,
    get warnings(): string[] {
      return [...grid.warnings, ...layout.warnings, ...passedOver];
    },
    batches,
    close: () => grid.close(),
  };
}

function withStrayNumbers(batch: GridBatch, { storedTypes, profile, left }: Layout): GridBatch {
  const { rows, types } = batch;
  if (!types) return batch;
  const faults = [...batch.faults];
  for (const [n, usual] of storedTypes.entries()) {
    if ((usual !== "decimal" && usual !== null) || profile.kinds[n] !== "number") continue;
    const column = n + left;
    for (const [index, cells] of rows.entries()) {
      const type = types[index]?.[column] ?? null;
      const message = type !== usual && strayNumberFault(cells[column] ?? "", type !== null);
      if (message) faults.push({ index, column, message });
    }
  }
  return { ...batch, faults: faults.sort((a, b) => a.index - b.index) };
}
