import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { editDistance } from "../../../src/core/quality/edit-distance.js";
import { findSuspects } from "../../../src/core/quality/find-suspects.js";
import { HEALTHY, healthyRows } from "./healthy-files.js";
import { suspectsOf, tableOf, times } from "./table.js";

const cycle = (...values) => times(300, (n) => values[n % values.length]);
const amounts = times(300, (n) => (20 + ((n * 37) % 400) + (n % 7) / 10).toFixed(2));
const days = times(300, (n) => new Date(Date.UTC(2024, 0, n + 1)).toISOString().slice(0, 10));
const zips = times(300, (n) => `${10007 + n * 293}`);
const inColumn = (name, values) => suspectsOf([[name], ...values.map((value) => [value])]);

describe("one value among the others of its column", () => {
  it.each([
    ["status", cycle("shipped", "pending"), "shiped", "typo", "shipped"],
    ["status", cycle("shipped", "pending"), "PENDING", "typo", "pending"],
    ["member", cycle("yes", "no"), "yse", "typo", "yes"],
    ["amount", amounts, "999999", "placeholder", ""],
    ["amount", amounts, "#REF!", "placeholder", null],
    ["amount", amounts, "48210.00", "outlier", null],
    ["amount", amounts, "12O.50", "shape", null],
    ["amount", amounts, "12%", "shape", null],
    ["amount", amounts, "", "blank", null],
    ["age", times(300, (n) => `${18 + (n % 60)}`), "-29", "outlier", null],
    ["day", days, "1900-01-01", "placeholder", ""],
    ["day", days, "2204-03-01", "outlier", null],
    ["day", days, "2024-02-30", "shape", null],
    ["day", days, "3 March 2024", "shape", null],
    ["zip", zips, "2134", "shape", null],
    ["zip", zips, "00000", "placeholder", ""],
    ["invoice", times(300, (n) => `INV-${2000 + n}`), "INV 2/1", "shape", null],
    ["weight", times(300, (n) => `${n + 1} kg`), "7 Kilos", "shape", "7 kg"],
    ["booked", times(300, (n) => `${n + 2} places`), "7 plaecs", "shape", "7 places"],
    ["runs", times(300, (n) => `${n + 60} min`), "1 hr 30 min", "shape", null],
    ["email", times(300, (n) => `u${n}@example.com`), "u7.example.com", "shape", null],
    ["name", cycle("Ada", "Bo"), "test", "placeholder", ""],
    ["name", cycle("Ada", "Bo"), "RenÃ©e", "shape", null],
    ["name", cycle("Ada", "Bo"), "O''Neil", "shape", "O'Neil"],
  ])("%s: flags case %#", async (name, values, value, kind, suggestion) => {
    expect(await inColumn(name, [...values, value])).toMatchObject([
      { column: name, value, kind, suggestion, rows: [301], lines: [302] },
    ]);
  });

  it.each([
    ["country", cycle("Ireland", "Zambia"), ["Iceland", "Gambia"]],
    ["status", cycle("authorised", "paid"), ["unauthorised", "unpaid"]],
    ["size", cycle("Shirt M", "Cable 2 m", "Stage III"), ["Shirt S", "Cable 3 m", "Stage IIB"]],
    ["first name", cycle("Maria", "Daniel"), ["Mario", "Danielle"]],
    ["amount", amounts, ["999", "-120.00", "1,250.00"]],
    ["id", times(300, (n) => `${99700 + n}`), ["100000"]],
    ["valid_to", [...days, ...cycle("9999-12-31")], []],
    ["seats", [...amounts, ...times(30, () => "unlimited")], []],
    ["weight", times(300, (n) => `${n + 1} kg`), ["500 g"]],
    ["environment", cycle("production", "staging", "test"), []],
    ["note", cycle("call back", "", "left a message"), []],
    ["reading", [...amounts, ...times(30, () => "NA")], []],
  ])("%s: leaves case %# alone", async (name, values, more) => {
    expect(await inColumn(name, [...values, ...more])).toEqual([]);
  });

  it("flags every cell where one unit is spelled in many ways", async () => {
    const found = await inColumn("size", cycle("12 oz", "12 oz.", "16 ounce", "16 OZ"));
    expect(found.map(({ suggestion, rows }) => [suggestion, rows.length])).toEqual(
      ["12", "12", "16", "16"].map((number) => [number, 75]),
    );
  });
});

describe("cells of one row", () => {
  const name = (n) => `${"Alder Birch Cedar Elm Fir".split(" ")[n % 5]}${"ton ford wick ham".split(" ")[(n % 20) % 4]}`;
  const places = () => [["zip", "city", "clerk"], ...times(200, (n) => [`${41000 + (n % 20)}`, name(n), `k${n % 3}`])];

  it("finds a second city for a zip code, and fills a blank from the other rows", async () => {
    const rows = places();
    rows[41][1] = "Oakdale";
    rows[62][1] = "";
    expect(await suspectsOf(rows)).toMatchObject([
      {
        kind: "dependency",
        rows: [41],
        suggestion: "Alderton",
        reason: 'It is "Oakdale" here, but 9 of 10 rows with zip "41000" have "Alderton".',
      },
      { kind: "blank", rows: [62], suggestion: "Birchford" },
    ]);
  });

  it("takes a value that changes for good as meant", async () => {
    const rows = places();
    for (const row of [161, 181]) rows[row][1] = "Oakdale";
    expect(await suspectsOf(rows)).toEqual([]);
  });

  it("outvotes a source that disagrees with the others", async () => {
    const clock = (n) => `${10 + (n % 12)}:${10 + n}`;
    const rows = times(120, (n) => [
      `s${n % 6}`,
      `T${Math.floor(n / 6)}`,
      clock(Math.floor(n / 6) + (n % 6 === 5 ? 1 : 0)),
    ]);
    const found = await suspectsOf([["source", "train", "leaves"], ...rows]);
    expect(found.map(({ rows, suggestion }) => [rows, suggestion])).toEqual(times(20, (n) => [[n * 6 + 6], clock(n)]));
  });

  it("accepts blanks that a category accounts for", async () => {
    const rows = days.map((day, n) => (n % 100 === 0 ? ["cancelled", ""] : ["sent", n === 7 ? "" : day]));
    expect(await suspectsOf([["status", "sent_on"], ...rows])).toMatchObject([{ kind: "blank", rows: [8] }]);
  });
});

it.each(Object.keys(HEALTHY))("is quiet on healthy %s", async (name) => {
  expect(await suspectsOf(healthyRows(name, 2000))).toEqual([]);
});

it("judges the rows that it did not learn from", async () => {
  const rows = times(70_000, (n) => [n % 10_000 === 9999 ? "shpiped" : "shipped"]);
  expect(await suspectsOf([["status"], ...rows])).toMatchObject([{ rows: times(7, (n) => (n + 1) * 10_000) }]);
});

it("passes over damaged rows, and says when the list is full", async () => {
  const rows = [["name"], ...times(5, (n) => [`RenÃ©e ${n}`])];
  const found = await findSuspects(tableOf(rows, [{ index: 0, message: "cut short" }]), { causes: 3, cells: 10 });
  expect(found.suspects.map(({ rows }) => rows)).toEqual([[2], [3], [4]]);
  expect(found).toMatchObject({ damaged: 1, warnings: [expect.stringContaining("1 more suspect cell")] });
});

it("flags a cell at most once, and with its own value, in any table", async () => {
  const cell = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("", "1", "1e999", "N/A", "2024-01-01", "5 kg"));
  const property = fc.asyncProperty(fc.array(fc.array(cell, { maxLength: 4 }), { size: "medium" }), async (rows) => {
    const found = await suspectsOf([["a", "b", "c"], ...rows]);
    const cells = found.flatMap(({ column, value, rows }) => rows.map((row) => ({ column, value, row })));
    expect(new Set(cells.map(({ row, column }) => row + column)).size).toBe(cells.length);
    for (const { column, value, row } of cells) expect(rows[row - 1]["abc".indexOf(column)]?.trim() ?? "").toBe(value);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

it("gives the same edit distance under any limit that it fits in", () => {
  expect([editDistance("kitten", "sitting", 9), editDistance("form", "from", 9), editDistance("", "ab", 9)]).toEqual([
    3, 1, 2,
  ]);
  const text = fc.string({ unit: fc.constantFrom("a", "b", "c") });
  const property = fc.property(text, text, fc.nat(5), (a, b, most) => {
    expect(editDistance(a, b, most)).toBe(Math.min(editDistance(b, a, 99), most + 1));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
