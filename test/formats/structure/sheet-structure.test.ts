import { expect, it } from "vitest";
import type { Grid, Merge } from "../../../src/formats/structure/grid.js";
import { shapeTable } from "../../../src/formats/structure/shape-table.js";
import { collect } from "../text/read.js";

type Value = string | number | boolean;
const typeOf = (value: Value) =>
  typeof value === "number" ? "decimal" : typeof value === "boolean" ? "boolean" : null;

function sheet(values: Value[][], more: Partial<Grid> = {}): Grid {
  async function* batches() {
    for (const [index, row] of values.entries()) {
      const faults = row.flatMap((value, column) =>
        value === "#REF!" ? [{ index: 0, message: "error", column }] : [],
      );
      if (row.length > 0)
        yield { rows: [row.map(String)], types: [row.map(typeOf)], lines: [index + 1], faults, progress: 1 };
    }
  }
  const plain = { name: "book.xlsx", encoding: null, delimiter: null, part: "Sheet1", merges: [], warnings: [] };
  return { ...plain, format: "xlsx", positional: true, batches, close: async () => {}, ...more };
}

const shape = async (values: Value[][], merges: Merge[] = [], options = {}) =>
  collect(await shapeTable(sheet(values, { merges }), options));

it("crops a table that starts at an offset, and moves its faults with it", async () => {
  const result = await shape([
    ["Stock"],
    [],
    ["", "", "sku", "qty", ""],
    ["", "", "A1", 4],
    ["", "", "B2"],
    ["", "", "C3", "#REF!"],
  ]);
  expect(result).toMatchObject({ columns: ["sku", "qty"], lines: [4, 5, 6], faults: [{ line: 6, column: 1 }] });
  expect(result.rows[1]).toEqual(["B2", ""]);
});

it("finds the header under a title in a table of words at an offset", async () => {
  const result = await shape([
    ["", "Staff list"],
    ["", "first", "last"],
    ["", "Ann", "Lee"],
    ["", "Bob", "Ray"],
  ]);
  expect(result.columns).toEqual(["first", "last"]);
});

it("derives stored types from the data cells", async () => {
  const result = await shape([
    ["a", "b", "c", "d"],
    [1, true, "x", 1],
    [2.5, false, "y", true],
    ["n/a", "", "z", 2],
  ]);
  expect(result.storedTypes).toEqual(["decimal", "boolean", null, null]);
});

it("joins a header by its merged cells", async () => {
  const merges = [
    { firstLine: 1, lastLine: 1, firstColumn: 0, lastColumn: 3 },
    { firstLine: 2, lastLine: 3, firstColumn: 0, lastColumn: 0 },
    { firstLine: 2, lastLine: 2, firstColumn: 1, lastColumn: 2 },
  ];
  const result = await shape(
    [["Report"], ["shop", "Sales"], ["", "net", "tax", "staff"], ["North", 1, 2, 3], ["South", 4, 5, 6]],
    merges,
  );
  expect(result).toMatchObject({ columns: ["shop", "Sales / net", "Sales / tax", "staff"], lines: [4, 5] });
});

it("passes over notes that are scattered above and below", async () => {
  const data = [
    ["name", "age", "score"],
    ["Ann", 31, 1],
    ["Bob", 40, 2],
  ];
  const result = await shape([
    ["draft", "", "do not send"],
    ["see", "below"],
    ...data,
    ["checked"],
    ["", "by the office"],
    ["", "", "twice"],
  ]);
  expect(result).toMatchObject({ columns: data[0], lines: [4, 5], held: [] });
});

it("passes over a second table, which --skip then reads", async () => {
  const values = [
    ["name", "age", "city"],
    ["Ann", 31, "Oslo"],
    ["Bob", 40, "Rome"],
    [],
    ["sku", "qty"],
    ["A1", 4],
    ["B2", 5],
  ];
  expect((await shape(values)).lines).toEqual([2, 3]);
  expect(await shape(values, [], { skip: 4 })).toMatchObject({ columns: ["sku", "qty"], lines: [6, 7] });
});

it("holds a late row with a value outside the table", async () => {
  const result = await shape([["id", "qty"], ...Array.from({ length: 1200 }, (_, index) => [index, 1]), [1, 2, "x"]]);
  expect(result.held).toEqual([1202]);
});

it("refuses an empty sheet, and closes it", async () => {
  let isClosed = false;
  const close = async () => {
    isClosed = true;
  };
  await expect(shapeTable(sheet([[""]], { close }), {})).rejects.toThrow("book.xlsx, Sheet1: it is empty");
  expect(isClosed).toBe(true);
});
