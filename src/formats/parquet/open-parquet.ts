import { asyncBufferFromFile, parquetMetadataAsync, parquetScan, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import type { Table } from "../../spec/table.js";
import { damaged } from "../errors.js";
import type { Input } from "../input.js";
import { LIMITS, limitError } from "../limits.js";
import { ColumnTree } from "../records/column-tree.js";
import { recordTable } from "../records/record-table.js";
import type { Fields, RecordBatch, SourceRecord } from "../records/value.js";
import { textFromBytes } from "./cell-readers.js";
import { fieldReader } from "./field-readers.js";

const BATCH_ROWS = 2000;
const parsers = { stringFromBytes: textFromBytes, timestampFromNanoseconds: (nanos: bigint): bigint => nanos };

/** Opens a Parquet file, which is read one row group at a time. A row's line is its number. */
export async function openParquet(input: Input): Promise<Table> {
  const refuse = (cause: unknown): never => {
    throw damaged(input.name, "Parquet file", cause);
  };
  const file = await asyncBufferFromFile(input.path);
  const { stored, root } = await parquetMetadataAsync(file)
    .then((stored) => ({ stored, root: parquetSchema(stored) }))
    .catch(refuse);
  if (stored.row_groups.some((group) => group.total_byte_size > LIMITS.inMemoryBytes)) {
    throw limitError("inMemoryBytes", input.name, "Write the file with smaller row groups.");
  }
  const fields = root.children.map((child) => ({ name: child.element.name, ...fieldReader(child, input.name) }));
  if (new Set(fields.map(({ name }) => name)).size !== fields.length) refuse("two columns have the same name");
  if (fields.length === 0) refuse("it has no columns");
  const metadata = { ...stored, schema: [root.element, ...fields.flatMap((field) => field.schema)] };
  const tree = new ColumnTree({ name: input.name, rootColumn: "value" });
  tree.learn(new Map(fields.map(({ name, example }) => [name, example])));

  async function* batches(): AsyncIterable<RecordBatch> {
    const scan = await parquetScan({ file, metadata, compressors, parsers, utf8: false }).catch(refuse);
    for (const { rowStart, rowEnd } of scan.ranges) {
      const columns: { field: (typeof fields)[number]; data: ArrayLike<unknown> }[] = [];
      for (const field of fields) {
        const data = await scan.readColumn({ column: field.name, rowStart, rowEnd }).catch(refuse);
        if (data.length !== rowEnd - rowStart) refuse(`column "${field.name}" lacks rows`);
        columns.push({ field, data });
      }
      for (let start = rowStart; start < rowEnd; start += BATCH_ROWS) {
        const end = Math.min(start + BATCH_ROWS, rowEnd);
        const records: SourceRecord[] = [];
        for (let row = start; row < end; row++) {
          const value: Fields = new Map();
          for (const { field, data } of columns) value.set(field.name, field.read(data[row - rowStart]));
          records.push({ value, line: row + 1 });
        }
        yield { records, progress: end / Number(stored.num_rows) };
      }
    }
  }
  return recordTable({ format: "parquet", encoding: null, part: "", warnings: [], batches }, tree.finish());
}
