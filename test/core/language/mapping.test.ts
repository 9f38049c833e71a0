import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { describeSteps } from "../../../src/core/describe-step.js";
import { FUNCTIONS, PATTERN_FUNCTIONS } from "../../../src/core/expression/functions.js";
import { stepSchema } from "../../../src/spec/mapping.js";
import { compile, run } from "./run.js";

describe("a mapping", () => {
  it("trims cells unless told not to, and takes a missing cell as null", () => {
    const columns = [
      { target: "x", from: ["a"] },
      { target: "y", from: ["a"], untrimmed: true },
      { target: "z", from: ["c"] },
    ];
    const compiled = compile({ columns }, ["a", "b", "c"]);
    expect(compiled.columns.map((read) => read([" 1 "]))).toEqual(["1", " 1 ", null]);
    expect([...compiled.used]).toEqual([0, 2]);
  });

  it("filters on target columns and source cells", () => {
    const columns = [{ target: "net total", from: ["a"], steps: [{ op: "number" }] }];
    const { filter } = compile({ columns, filter: "column('net total') > 0 && cell('b') != 'test'" }, ["a", "b"]);
    expect(
      [
        ["1", "x"],
        ["1", "test"],
        ["", "x"],
      ].map(filter),
    ).toEqual(["true", "false", "false"]);
    expect(filter(["many", "x"])).toMatchObject({ problem: "is not a number" });
  });

  it("takes __proto__ as a name like any other", () => {
    const { filter } = compile(
      { columns: [{ target: "__proto__", from: ["constructor"] }], filter: "__proto__ == 'x'" },
      ["constructor"],
    );
    expect(filter(["x"])).toBe("true");
  });

  it.each([
    [{ columns: [{ target: "x", from: ["c"] }] }, /no source column "c"; there are "a" and "b"/],
    [{ columns: [{ target: "x" }] }, /needs a source column/],
    [{ columns: [{ target: "x", from: ["a", "b"] }] }, /join, first or compute/],
    [
      {
        columns: [
          { target: "x", from: ["a"] },
          { target: "x", from: ["b"] },
        ],
      },
      /mapped twice/,
    ],
    [{ columns: [{ target: "x", from: ["a"] }], filter: "b == 1" }, /not a mapped target column/],
  ])("is refused: %j", (mapping, message) => expect(() => compile(mapping, ["a", "b"])).toThrow(message));

  it.each([
    [{ op: "scale", by: "1/100" }, /plain number/],
    [{ op: "split", separator: ",", part: 0 }, /counts parts from 1/],
    [{ op: "extract", pattern: "(a" }, /missing closing/],
    [{ op: "extract", pattern: "a", group: 1 }, /no group 1/],
    [{ op: "replace", pattern: "(a)", with: "$2" }, /no group 2/],
    [{ op: "date", formats: ["yyyy-MM-dd"] }, /unknown token y/],
    [{ op: "date", formats: ["hh:mm"] }, /hh without A/],
    [{ op: "zone" }, /from, to or both/],
    [{ op: "zone", from: "CST" }, /not a time zone/],
    [{ op: "format", as: "0.0.0" }, /not a number format/],
    [{ op: "format", as: "YYYY year" }, /unknown token y/],
    [{ op: "rewrite", rules: [{ pattern: "(a)", as: "{$2}" }] }, /\$2 is unknown/],
    [{ op: "rewrite", rules: [{ as: "{value" }] }, /not closed/],
    [{ op: "compute", expression: "$2" }, /\$2 is unknown/],
    [{ op: "compute", expression: "2 ** 3" }, /no operator \*\*/],
    [{ op: "compute", expression: "1e3" }, /out in digits/],
    [{ op: "compute", expression: "abs(1, 2)" }, /number of arguments/],
    [{ op: "compute", expression: "matches(value, 'a', 'i')" }, /number of arguments/],
    [{ op: "compute", expression: "matches(value, value)" }, /quoted text/],
    [{ op: "compute", expression: "1 2" }, /one value/],
  ])("is refused, with its column named, for the step %j", (step, message) => {
    expect(() => run(step, "x")).toThrow(message);
    expect(() => run(step, "x")).toThrow(/the mapping of "out"/);
  });

  it("is described in a few words a step", () => {
    const steps = [
      { op: "nulls" },
      { op: "rewrite", rules: [{ pattern: "(.+)k", as: "{$1}" }] },
      { op: "format", as: "0.00" },
    ];
    expect(describeSteps(steps)).toEqual(["(.+)k as {$1}", 'in the format "0.00"']);
  });
});

describe("the manual page", () => {
  const page = readFileSync(new URL("../../../docs/mappings.md", import.meta.url), "utf8");

  it("has an example that runs", () => {
    const [mapping] = parse(/```yaml\n(.*?)```/s.exec(page)[1]).mappings;
    const { columns, filter } = compile(mapping, ["Order no", "Date", "Cents", "Customer", "Debit", "Credit", "State"]);
    const row = ["A-1", "01.03.2024", "1250", "Lee, Ann", "5", "", "open"];
    expect([...columns, filter].map((read) => read(row))).toEqual([
      "A-1",
      "2024-03-01",
      "12.5",
      "Ann Lee",
      "-5",
      "true",
    ]);
  });

  it("names every step and function", () => {
    for (const { shape } of stepSchema.options) expect(page).toContain(`| \`${shape.op.value}\``);
    for (const name of [...FUNCTIONS.keys(), ...PATTERN_FUNCTIONS.keys()]) expect(page).toContain(`\`${name}(`);
  });
});
