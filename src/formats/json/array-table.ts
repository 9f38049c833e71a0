import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import type { ColumnType } from "../../spec/types.js";
import { LIMITS, limitError } from "../limits.js";
import { withRealLines } from "../real-lines.js";
import type { RecordSource } from "../records/record-table.js";
import { jsonText, toScalar } from "../records/value.js";
import type { GridBatch } from "../structure/grid.js";
import { shapeTable } from "../structure/shape-table.js";

/** Opens records that are arrays. Unless the envelope names the columns, the first row may. */
export async function arrayTable(
  name: string,
  source: RecordSource,
  header: string[] | undefined,
  options: ReadOptions,
): Promise<Table> {
  const realLines = header ? [1] : [];
  async function* batches(): AsyncIterable<GridBatch> {
    let row = 0;
    if (header) yield { rows: [header], lines: [++row], faults: [], progress: 0 };
    for await (const { records, progress } of source.batches()) {
      const types: (ColumnType | null)[][] = [];
      const batch: GridBatch = { rows: [], lines: [], faults: [], types, progress };
      for (const [index, { value, line, fault }] of records.entries()) {
        const cells = Array.isArray(value) ? value.map(toScalar) : [];
        if (cells.length > LIMITS.columns) throw limitError("columns", `${name}, line ${line}`);
        if (fault) batch.faults.push({ index, ...fault });
        else if (!Array.isArray(value)) {
          batch.faults.push({ index, message: "the record is not an array like the others", text: jsonText(value) });
        }
        for (const [column, cell] of cells.entries()) {
          if (cell.fault) batch.faults.push({ index, message: cell.fault, column });
        }
        realLines[row] = line;
        batch.lines.push(++row);
        batch.rows.push(cells.map((cell) => cell.text));
        types.push(cells.map((cell) => cell.type));
      }
      yield batch;
    }
  }
  const grid = { ...source, name, delimiter: null, positional: true, merges: [], batches, close: async () => {} };
  const shape = header ? { ...options, skip: 0, headerRows: 1, keepAll: true } : options;
  return withRealLines(await shapeTable(grid, shape), realLines);
}
