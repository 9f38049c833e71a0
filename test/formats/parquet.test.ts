import { readFileSync } from "node:fs";
import { brotliCompressSync, gzipSync } from "node:zlib";
import type { SchemaElement } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { read } from "./read-file.js";

const parquet = (options: Parameters<typeof parquetWriteBuffer>[0]) => new Uint8Array(parquetWriteBuffer(options));
const oneField = (schema: SchemaElement[], data: unknown[]) =>
  parquet({ schema: [{ name: "root", num_children: 1 }, ...schema], columnData: [{ name: "v", data }] });
const stamp = (unit: string, isAdjustedToUTC: boolean) => ({
  type: "INT64",
  logical_type: { type: "TIMESTAMP", unit, isAdjustedToUTC },
});

test.each([
  [{ type: "INT64" }, 9007199254740993n, "9007199254740993", "decimal"],
  [{ type: "INT64", converted_type: "UINT_64" }, 2n ** 64n - 1n, "18446744073709551615", "decimal"],
  [{ type: "INT64", converted_type: "DECIMAL", precision: 18, scale: 4 }, -50n, "-0.0050", "decimal"],
  [
    { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, converted_type: "DECIMAL", precision: 38, scale: 10 },
    -123456789012345678901234567890n,
    "-12345678901234567890.1234567890",
    "decimal",
  ],
  [{ type: "FLOAT" }, 0.1, "0.1", "float"],
  [{ type: "DOUBLE" }, 0.1 + 0.2, "0.30000000000000004", "float"],
  [{ type: "BOOLEAN" }, false, "false", "boolean"],
  [{ type: "INT32", converted_type: "DATE" }, 19_783, "2024-03-01", "date"],
  [
    { type: "INT64", logical_type: { type: "TIME", unit: "NANOS", isAdjustedToUTC: false } },
    30_600_000_000_001n,
    "08:30:00.000000001",
    "time",
  ],
  [{ type: "INT32", converted_type: "TIME_MILLIS" }, 1500, "00:00:01.5", "time"],
  [stamp("NANOS", true), 1_709_281_800_123_456_789n, "2024-03-01T08:30:00.123456789Z", "timestamptz"],
  [stamp("MICROS", false), -1n, "1969-12-31T23:59:59.999999", "timestamp"],
  [{ type: "INT64", converted_type: "TIMESTAMP_MILLIS" }, 0n, "1970-01-01T00:00:00Z", "timestamptz"],
  [
    { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, logical_type: { type: "UUID" } },
    "0b5c1f3e-8d7a-4c21-9e55-3f2a6b7c8d90",
    "0b5c1f3e-8d7a-4c21-9e55-3f2a6b7c8d90",
    "uuid",
  ],
  [{ type: "BYTE_ARRAY", converted_type: "JSON" }, { a: [1] }, '{"a":[1]}', "json"],
  [{ type: "BYTE_ARRAY", converted_type: "UTF8" }, "\ufeffŁódź", "\ufeffŁódź", null],
])("spells %j exactly", async (element, value, text, type) => {
  const table = await read(
    oneField([{ name: "v", repetition_type: "OPTIONAL", ...element } as SchemaElement], [value, null]),
  );
  expect(table).toMatchObject({ format: "parquet", rows: [[text], [""]], storedTypes: [type], faults: [] });
});

test("holds bytes that are not text", async () => {
  const table = await read(
    oneField([{ name: "v", type: "BYTE_ARRAY", repetition_type: "REQUIRED" }], [Uint8Array.of(255, 0)]),
  );
  expect(table).toMatchObject({ rows: [["\\xff00"]], faults: [{ line: 1, column: 0 }] });
});

test("flattens structs, and keeps lists and maps as JSON", async () => {
  const schema: SchemaElement[] = [
    { name: "v", repetition_type: "OPTIONAL", num_children: 3 },
    { name: "city", repetition_type: "OPTIONAL", type: "BYTE_ARRAY", converted_type: "UTF8" },
    { name: "prices", repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "OPTIONAL", type: "INT64", converted_type: "DECIMAL", precision: 18, scale: 2 },
    { name: "counts", repetition_type: "OPTIONAL", converted_type: "MAP", num_children: 1 },
    { name: "key_value", repetition_type: "REPEATED", num_children: 2 },
    { name: "key", repetition_type: "REQUIRED", type: "BYTE_ARRAY", converted_type: "UTF8" },
    { name: "value", repetition_type: "OPTIONAL", type: "INT64" },
  ];
  const data = [
    { city: "Oslo", prices: [110n, null], counts: { a: 9007199254740993n } },
    null,
    { prices: [], counts: {} },
    { city: "Rome" },
  ];
  const table = await read(oneField(schema, data));
  expect(table).toMatchObject({ columns: ["v.city", "v.prices", "v.counts"], storedTypes: [null, "json", "json"] });
  expect(table.rows).toEqual([
    ["Oslo", "[1.10,null]", '{"a":9007199254740993}'],
    ["", "", ""],
    ["", "[]", "{}"],
    ["Rome", "", ""],
  ]);
});

test("keeps lists of lists apart", async () => {
  const list = (name: string): SchemaElement[] => [
    { name, repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
  ];
  const schema: SchemaElement[] = [
    ...list("v"),
    ...list("element"),
    { name: "element", repetition_type: "REQUIRED", type: "INT32" },
  ];
  expect((await read(oneField(schema, [[[1, 2], [], null, [3]], null]))).rows).toEqual([["[[1,2],[],null,[3]]"], [""]]);
});

test.each(["UNCOMPRESSED", "SNAPPY", "GZIP", "BROTLI"] as const)("reads row groups packed with %s", async (codec) => {
  const data = Array.from({ length: 5000 }, (_, i) => `row ${i % 7}`);
  const compressors = {
    GZIP: (bytes: Uint8Array) => gzipSync(bytes),
    BROTLI: (bytes: Uint8Array) => brotliCompressSync(bytes),
  };
  const table = await read(parquet({ columnData: [{ name: "v", data }], codec, compressors, rowGroupSize: 2100 }));
  expect(table.rows.flat()).toEqual(data);
  expect(table.lines).toEqual(data.map((_, i) => i + 1));
});

test.each(["zstd", "lz4_raw"])("reads what DuckDB packed with %s", async (codec) => {
  const { rows } = await read(readFileSync(new URL(`../files/${codec}.parquet`, import.meta.url)));
  expect(rows).toHaveLength(50);
  expect(rows[49]).toEqual([
    "9007199254741042",
    "49.0500000000",
    "row 1",
    '{"2":"b","1":"a"}',
    '[{"sku":"A","price":1.10}]',
  ]);
});

test("refuses a file that is cut off", async () => {
  const bytes = parquet({ columnData: [{ name: "v", data: [1, 2, 3] }] });
  await expect(read(bytes.subarray(0, -9))).rejects.toThrow(/Parquet file is damaged or cut off/);
});
