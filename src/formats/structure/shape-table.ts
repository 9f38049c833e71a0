import type { ReadOptions } from "../../spec/read-options.js";
import type { RowBatch, Table } from "../../spec/table.js";
import type { Grid } from "./grid.js";

/** Finds the header and the data in a grid. */
export async function shapeTable(grid: Grid, options: ReadOptions): Promise<Table> {
  let columns: string[] = [];
  let headerLine = 0;
  for await (const { rows, lines } of grid.batches()) {
    const index = rows.findIndex((row, i) => (lines[i] ?? 0) > (options.skip ?? 0) && row.some(Boolean));
    if (index < 0) continue;
    columns = rows[index] ?? [];
    headerLine = lines[index] ?? 0;
    break;
  }
  async function* batches(): AsyncIterable<RowBatch> {
    for await (const batch of grid.batches()) {
      const kept: RowBatch = { rows: [], lines: [], faults: [], progress: batch.progress };
      for (const [i, row] of batch.rows.entries()) {
        const line = batch.lines[i] ?? 0;
        if (line <= headerLine || !row.some(Boolean)) continue;
        const index = kept.rows.length;
        for (const fault of batch.faults) if (fault.index === i) kept.faults.push({ ...fault, index });
        if (!grid.positional && row.length !== columns.length) {
          kept.faults.push({ index, message: `has ${row.length} cells where the header has ${columns.length}` });
        }
        kept.rows.push(row);
        kept.lines.push(line);
      }
      yield kept;
    }
  }
  const { format, encoding, delimiter, part, warnings } = grid;
  const storedTypes = columns.map(() => null);
  return {
    format,
    encoding,
    delimiter,
    part,
    warnings,
    hasHeader: true,
    columns,
    storedTypes,
    batches,
    close: () => grid.close(),
  };
}
