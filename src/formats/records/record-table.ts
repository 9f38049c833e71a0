import type { RowBatch, Table } from "../../spec/table.js";
import type { Format } from "../../spec/types.js";
import type { FlatColumns } from "./column-tree.js";
import type { RecordBatch } from "./value.js";

export interface RecordSource {
  format: Format;
  encoding: string | null;
  part: string;
  warnings: string[];
  batches(): AsyncIterable<RecordBatch>;
}

/** Wide rows are handed on in small batches, since a few bytes of a sparse record make a whole row. */
const BATCH_CELLS = 250_000;

/** A table of nested records whose columns are known. */
export function recordTable(source: RecordSource, flat: FlatColumns): Table {
  const batchRows = Math.ceil(BATCH_CELLS / flat.columns.length);
  async function* batches(): AsyncIterable<RowBatch> {
    for await (const { records, progress } of source.batches()) {
      for (let start = 0; start < records.length; start += batchRows) {
        const batch: RowBatch = { rows: [], lines: [], faults: [], progress };
        for (const record of records.slice(start, start + batchRows)) flat.append(batch, record);
        yield batch;
      }
    }
  }
  return {
    format: source.format,
    encoding: source.encoding,
    delimiter: null,
    hasHeader: true,
    columns: flat.columns,
    storedTypes: flat.storedTypes,
    part: source.part,
    warnings: [...source.warnings, ...flat.warnings],
    batches,
    close: async () => {},
  };
}
