import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { amountReader } from "../../../src/core/values/amount.js";
import { plainNumber, readBody, scanNumber } from "../../../src/core/values/number.js";
import { HELD, run, SEEDED } from "./run.js";

describe("number", () => {
  it.each([
    [{}, "12345678901234567890123", "12345678901234567890123"],
    [{}, "1,234.50", "1234.50"],
    [{}, "1,250", HELD],
    [{ decimal: "." }, "1,250", "1250"],
    [{ decimal: "," }, "1,250", "1.250"],
    [{ decimal: "," }, "1 234 567,8", "1234567.8"],
    [{ decimal: "." }, "12,34,567.8", "1234567.8"],
    [{ decimal: "." }, "1,25", HELD],
    [{}, "(12.5)", "-12.5"],
    [{}, "12.5-", "-12.5"],
    [{}, "−0", "0"],
    [{}, "--1", HELD],
    [{}, "65+", HELD],
    [{ currency: ["€"] }, "12 €", "12"],
    [{ currency: ["€"] }, "$12", HELD],
    [{}, "5%", HELD],
    [{ percent: "fraction" }, "0.7%", "0.007"],
    [{ percent: "points" }, "5 %", "5"],
    [{ percent: "points" }, "5", HELD],
    [{}, "007", HELD],
    [{ leadingZeros: true }, "007", "7"],
    [{}, "1.5E+3", HELD],
    [{ exponent: true }, "1.5E+3", "1500"],
    [{}, "Infinity", HELD],
    [{}, "0x10", HELD],
    [{}, "", null],
  ])("with %j reads %j as %s", (options, cell, expected) =>
    expect(run({ op: "number", ...options }, cell)).toBe(expected),
  );

  it.each([".", ","])("reads the usual amounts with the mark %j as it reads any other", (mark) => {
    const currencies = ["$", "US$", "€", "CHF", "Fr.", "XYZ"];
    const read = amountReader(mark, currencies);
    const text = fc.stringMatching(/^-?((US)?\$|€ ?|CHF |Fr\.|XYZ|£)?-?\d{1,4}([., ]\d{2,3}){0,3}( ?€| CHF|\$|-|%)?$/);
    const taken = fc.sample(text, { ...SEEDED, numRuns: 20_000 }).filter((each) => read(each) !== null);
    expect(taken.length).toBeGreaterThan(200);
    for (const each of taken) {
      const { body, negative, currency, percent } = scanNumber(each);
      expect([read(each), percent], each).toEqual([plainNumber(readBody(body, mark), negative), false]);
      expect([null, ...currencies]).toContain(currency);
    }
  });
});

const cents = fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n });

describe("scale and round", () => {
  it.each([
    [{ op: "scale", by: "3" }, "0.1", "0.3"],
    [{ op: "scale", by: "-1" }, "0", "0"],
    [{ op: "scale", by: "0.00000001" }, "1", "0.00000001"],
    [{ op: "scale", by: "2" }, "1,000", HELD],
    [{ op: "round", places: 2 }, "1.005", "1.01"],
    [{ op: "round", places: 0 }, "-2.5", "-3"],
    [{ op: "round", places: 0 }, "-0.4", "0"],
    [{ op: "round", places: 0 }, "1e3", HELD],
  ])("%j turns %j into %s", (step, cell, expected) => expect(run(step, cell)).toBe(expected));

  it("scale there and back without losing a digit", () => {
    const steps = [
      { op: "scale", by: "0.01" },
      { op: "scale", by: "100" },
    ];
    fc.assert(
      fc.property(cents, (amount) => run(steps, `${amount}`) === `${amount}`),
      SEEDED,
    );
  });
});

describe("format, of numbers", () => {
  it.each([
    ["$#,##0.00", "-1234567.5", "-$1,234,567.50"],
    ["#.##0,00 €", "1234", "1.234,00 €"],
    ["0,#", "1.50", "1,5"],
    ["00000", "42", "00042"],
    ["#.00", "0.5", ".50"],
    ["0.00", "1.2345", "1.2345"],
    ["[#]0 kg", "-3", "#-3 kg"],
    ["0", "many", HELD],
  ])("%s writes %s as %s", (as, cell, expected) => expect(run({ op: "format", as }, cell)).toBe(expected));

  it("writes what the number step reads back", () => {
    const spellings = fc.constantFrom(["#,##0.00", "."], ["#.##0,00", ","], ["# ##0,000", ","], ["#'##0", "."]);
    fc.assert(
      fc.property(cents, spellings, (amount, [as, decimal]) => {
        const steps = [
          { op: "scale", by: "0.01" },
          { op: "format", as },
          { op: "number", decimal },
          { op: "scale", by: "100" },
        ];
        return run(steps, `${amount}`) === `${amount}`;
      }),
      SEEDED,
    );
  });
});
