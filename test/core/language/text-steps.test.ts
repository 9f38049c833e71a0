import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { HELD, resultOf, run, SEEDED } from "./run.js";

describe("steps on text", () => {
  const sizes = [
    { from: "mW", to: "milli" },
    { from: "MW", to: "mega" },
    { from: "Open", to: "o" },
    { from: "?", to: null },
  ];
  it.each([
    [{ op: "trim", collapse: true }, "a \t b\u00a0c", "a b c"],
    [{ op: "case", to: "upper" }, "straße", "STRASSE"],
    [{ op: "case", to: "lower" }, "ÉCOLE", "école"],
    [{ op: "case", to: "title" }, "o'neil's 2ND jean-luc", "O'Neil's 2nd Jean-Luc"],
    [{ op: "nulls" }, "N/A", null],
    [{ op: "nulls" }, "0", "0"],
    [{ op: "nulls", values: ["Unknown"] }, "UNKNOWN", null],
    [{ op: "nulls", values: ["Unknown"] }, "N/A", "N/A"],
    [{ op: "default", value: "x" }, "  ", "x"],
    [{ op: "default", value: "x" }, "y", "y"],
    [{ op: "constant", value: null }, "y", null],
    [{ op: "boolean" }, "JA", "true"],
    [{ op: "boolean" }, "0", "false"],
    [{ op: "boolean" }, "maybe", "maybe"],
    [{ op: "boolean", yes: ["n"] }, "N", "true"],
    [{ op: "lookup", values: sizes }, "OPEN", "o"],
    [{ op: "lookup", values: sizes }, "MW", "mega"],
    [{ op: "lookup", values: sizes }, "mw", "mw"],
    [{ op: "lookup", values: sizes }, "?", null],
    [{ op: "lookup", values: sizes, otherwise: "null" }, "x", null],
    [{ op: "lookup", values: sizes, otherwise: "hold" }, "constructor", HELD],
    [{ op: "lookup", values: sizes, otherwise: "hold" }, "__proto__", HELD],
    [{ op: "split", separator: ",", part: 2 }, "a, b, c", "b"],
    [{ op: "split", separator: " ", part: -1 }, "a  b \t c", "c"],
    [{ op: "split", separator: " ", part: 2, through: -1 }, "a b c", "b c"],
    [{ op: "split", separator: ",", part: 4 }, "a,b", null],
    [{ op: "split", separator: ",", part: -4 }, "a,b", null],
    [{ op: "extract", pattern: "\\d+" }, "no. 42", "42"],
    [{ op: "extract", pattern: "(\\w)-(\\w)", group: 2 }, "a-b", "b"],
    [{ op: "extract", pattern: "a(b)?" }, "a", null],
    [{ op: "extract", pattern: "\\d+" }, "none", HELD],
    [{ op: "replace", pattern: "(\\w)-(\\w)", with: "$2$$$1" }, "a-b c-d", "b$a d$c"],
    [{ op: "replace", pattern: "x", with: "$$5" }, "x", "$5"],
    [{ op: "replace", pattern: "x", with: "" }, "xx", null],
  ])("%j turns %j into %s", (step, cell, expected) => expect(run(step, cell)).toBe(expected));

  it("joins the sources that are not empty, or takes the first", () => {
    expect(run({ op: "join", separator: "-" }, "a", "", "c")).toBe("a-c");
    expect(run({ op: "join", separator: "-" }, "", "")).toBe(null);
    expect(run({ op: "first" }, "", "b", "c")).toBe("b");
  });

  it("lets no later step hide a misfit", () => {
    for (const last of [
      { op: "first" },
      { op: "join", separator: " " },
      { op: "compute", expression: "coalesce($1, $2)" },
    ])
      expect(run([{ op: "number" }, { op: "default", value: "0" }, last], "x", "2")).toBe(HELD);
  });

  it("finishes a pattern that would make a backtracking matcher hang", () => {
    expect(run({ op: "extract", pattern: "^(a+)+$" }, `${"a".repeat(200)}!`)).toBe(HELD);
  });
});

describe("rewrite", () => {
  const rule = (pattern, as, every = false) => ({ op: "rewrite", rules: [{ pattern, as }], every });
  it.each([
    [rule("^(\\w+), (\\w+)$", "{upper(slice($2, 1, 1))}. {$1}"), "Lee, ann", "A. Lee"],
    [rule("^(\\w+), (\\w+)$", "{$2}"), "Cher", HELD],
    [rule("(a)(b)?", "<{$2}>{value}"), "xa", "<>xa"],
    [rule("(a)(b)?", "{$2}"), "a", null],
    [rule("(\\w+)", "{$1 * 2}"), "x", HELD],
    [rule(undefined, "{{{value}} $1"), "a\nb", "{a\nb} $1"],
    [rule(undefined, "{extract(value, '\\d{2}')}"), "a123", "12"],
    [rule("_(.)", "{upper($1)}", true), "a_b_c", "aBC"],
    [rule("\\d+", "{value + 1}", true), "😀1 and 9", "😀2 and 10"],
    [rule("\\d+", "{value + 1}", true), "none", "none"],
    [rule("\\w+", "{value + 1}", true), "1 x", HELD],
  ])("%j turns %j into %s", (step, cell, expected) => expect(run(step, cell)).toBe(expected));

  it("takes the first rule that matches, and names the patterns when none does", () => {
    const step = {
      op: "rewrite",
      rules: [
        { pattern: "^(\\d+)k$", as: "{$1 * 1000}" },
        { pattern: "^\\d", as: "{value}" },
      ],
    };
    expect([run(step, "2k"), run(step, "2")]).toEqual(["2000", "2"]);
    expect(resultOf(step, "x")).toMatchObject({ problem: "does not match ^(\\d+)k$ or ^\\d", value: "x" });
  });

  it("never reads a cell as a template", () => {
    const cells = fc.string({ unit: fc.constantFrom(..."{}$1'\\value"), minLength: 1 });
    fc.assert(
      fc.property(cells, (cell) => run(rule("(.+)", "[{$1}]"), cell) === `[${cell}]`),
      SEEDED,
    );
  });
});
