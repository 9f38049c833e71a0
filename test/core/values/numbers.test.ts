import { describe, expect, it } from "vitest";
import { HELD, outcome, settle, times } from "./settle.js";

describe("spellings of numbers", () => {
  it.each([
    ["1,234,567.80", "1234567.80"],
    ["1.234.567,80", "1234567.80"],
    ["1 234 567,8", "1234567.8"],
    ["1\u202f234,5", "1234.5"],
    ["1\u00a0234,5", "1234.5"],
    ["1'234.50", "1234.50"],
    ["12,34,567.5", "1234567.5"],
    ["−7.5", "-7.5"],
    ["\u200e-7.5", "-7.5"],
    ["7,50-", "-7.50"],
    ["(7.50)", "-7.50"],
    ["(£7.50)", "-7.50"],
    ["$(7.50)", "-7.50"],
    ["-€7,50", "-7.50"],
    ["7,50 zł", "7.50"],
    ["CHF 12.–", "12.00"],
    ["$ -", "0"],
    ["１，２５０．５", "1250.5"],
    ["+.5", "0.5"],
    ["-0.00", "0.00"],
    ["2.5E-3", "0.0025"],
    ["0.10000000000000000001", "0.10000000000000000001"],
    ["123456789012345678901234567890", "123456789012345678901234567890"],
  ])("reads %s", async (cell, plain) => expect(await outcome([cell], "decimal")).toEqual([plain]));

  it.each(["1,23,4", "1.2.3", "--5", "(5", "(-5)", "65+", "5 kg", "1 2", "0x1F", "Infinity"])(
    "holds %s",
    async (cell) => expect(await outcome(["2.5", cell], "decimal")).toEqual(["2.5", HELD]),
  );

  it("makes words for nothing null, but not in text", async () => {
    const cells = ["NA", "n/a", "NULL", "-", ""];
    expect(await outcome(cells, "decimal")).toEqual(times(5, null));
    expect(await outcome(cells, "text")).toEqual(["NA", "n/a", "NULL", "-", null]);
  });
});

describe("the decimal mark", () => {
  const open = ["3.125", "7.500"];

  it.each([
    ["one cell of the column", [...open, "0,5"], {}, "3125"],
    ["another column", open, { beside: { fee: ["1,5", "2,25"] } }, "3125"],
    ["a flag", open, { stated: { decimal: "," } }, "3125"],
    ["the column, against a flag", [...open, "0.5"], { stated: { decimal: "," } }, "3.125"],
    ["a pinned mapping", open, { origin: "pinned", steps: [{ op: "number", decimal: "," }] }, "3125"],
    ["custom between commas", open, { delimiter: ",", beside: { item: ["a", "b"] } }, "3.125"],
    ["custom for dollars", ["$3,125", "$7,500"], {}, "3125"],
  ])("is decided by %s", async (_, cells, options, first) => {
    expect((await outcome(cells, "decimal", options))[0]).toBe(first);
  });

  it.each([
    ["nothing shows it", open, {}],
    ["nothing shows it, even with --yes", open, { yes: true }],
    ["only an agent says", open, { origin: "proposed", steps: [{ op: "number", decimal: "." }] }],
    ["cells show both", ["1.5", "2,5", "3.125"], {}],
    ["a flag and another column differ", open, { stated: { decimal: "." }, beside: { fee: ["1,5", "2,25"] } }],
    ["only coordinates show it", open, { beside: { latitude: ["52.51", "48.1"] } }],
    ["one slip would decide for many", [...times(40, "3,125"), "3,12"], {}],
    ["commas stand beside dotted dates", ["3,125"], { delimiter: ",", beside: { day: ["15.03.2024"] } }],
  ])("is asked for when %s", async (_, cells, options) => {
    expect(await outcome(cells, "decimal", options)).toMatch(/point or a comma/);
  });

  it("holds a lone cell with the other mark", async () => {
    expect((await outcome([...times(12, "1.5"), "2,5"], "decimal")).slice(-2)).toEqual(["1.5", HELD]);
  });
});

describe("units", () => {
  it("holds a few amounts in another currency, and asks about many", async () => {
    expect((await outcome([...times(12, "€5"), "5 EUR", "$5"], "decimal")).slice(-2)).toEqual(["5", HELD]);
    expect(await outcome(["€5", "$5"], "decimal")).toMatch(/unconverted/);
  });

  it("keeps a percentage as its target does, or asks", async () => {
    const column = { type: "decimal", databaseType: "numeric" };
    expect(await outcome(["7.5%"], { ...column, max: [{ value: "1" }] })).toEqual(["0.075"]);
    expect(await outcome(["7.5%"], { ...column, description: "in percent" })).toEqual(["7.5"]);
    expect(await outcome(["7.5%"], column)).toMatch(/fraction/);
  });
});

describe("what does not fit is held, never rounded", () => {
  it.each([
    [{ type: "integer" }, "9007199254740993", "2.5"],
    [{ type: "integer", bits: 16 }, "32767", "32768"],
    [{ type: "decimal", precision: 5, scale: 2 }, "999.99", "0.125"],
    [{ type: "decimal", precision: 5, scale: 2 }, "1.5", "1000"],
    [{ type: "float", bits: 32 }, "0.25", "16777217"],
    [{ type: "text" }, "a", "a\0b"],
  ])("in %j", async (target, fits, misfit) => expect(await outcome([fits, misfit], target)).toEqual([fits, HELD]));
});

describe("what spreadsheets leave behind", () => {
  it("holds an id that was rounded, or names it where it stays text", async () => {
    const cells = ["7612345678900", "7.61235E+12"];
    expect(await outcome(cells, "decimal", { name: "barcode" })).toEqual([cells[0], HELD]);
    expect(await settle(cells, "text")).toMatchObject({ values: cells, notes: expect.stringContaining("cut") });
  });

  it("unwraps cells that guard their zeros, once", async () => {
    const cells = ['="0042"', '="0107"', '=""'];
    const first = await settle(cells, "text");
    expect(first.values).toEqual(["0042", "0107", null]);
    expect((await settle(cells, "text", { steps: first.mapping.columns[0].steps })).mapping).toEqual(first.mapping);
    expect(await outcome(cells, "text", { origin: "pinned" })).toEqual(cells);
  });
});
