import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { HELD, run, SEEDED } from "./run.js";

const compute = (expression, ...cells) => run({ op: "compute", expression }, ...cells);

describe("expressions", () => {
  it.each([
    ["0.1 + 0.2", [], "0.3"],
    ["1 + 2 * 3 - -1", [], "8"],
    ["$1 + 1", ["9007199254740993"], "9007199254740994"],
    ["-7 % 3", [], "-1"],
    ["1 / 8", [], "0.125"],
    ["1 / 3", [], HELD],
    ["concat('about ', 1 / 3)", [], HELD],
    ["1 / 3 * 3", [], "1"],
    ["1 / 3 * 3 == 1", [], "true"],
    ["floor(1 / 3 * 3)", [], "1"],
    ["1 / 3 < 0.34", [], "true"],
    ["round(2 / 3, 2)", [], "0.67"],
    ["1 / $1", ["0"], HELD],
    ["$1 + $2", ["a", "b"], HELD],
    ["$1 + 1", ["1,000"], HELD],
    ["$1 - $2", ["5", ""], null],
    ["coalesce($1, 0) - coalesce($2, 0)", ["", "5"], "-5"],
    ["$1 == null", [""], "true"],
    ["$1 > 1 ? 'big' : 'small'", [""], "small"],
    ["$1 == $2", ["1.0", "1"], "true"],
    ["$1 < $2", ["9", "10"], "true"],
    ["$1 < '2024-10-01'", ["2024-09-30"], "true"],
    ["$1 < '2024-01-01'", ["15/03/2024"], HELD],
    ["max($1, $2)", ["31.01.2024", "01.02.2024"], HELD],
    ["$1 < '12:00'", ["09:30 PM"], HELD],
    ["$1 < '12:00'", ["09:30"], "true"],
    ["$1 >= '2024-03'", ["2024-03-01"], "true"],
    ["$1 < '2024-03-01 09:00'", ["2024-03-01T08:00:00"], "true"],
    ["$1 < $2", ["2024-03-01 09:00:00+02:00", "2024-03-01 08:00:00Z"], "true"],
    ["$1 == '2024-01-01'", ["15/03/2024"], "false"],
    ["$1 > $2", ["1,250", "900"], HELD],
    ["$1 < '20000'", ["01234"], "true"],
    ["$1 < 'M'", ["Lee"], "true"],
    ["$1 > 5", ["many"], HELD],
    ["$1 ? 1 : 2", ["yes"], HELD],
    ["$1 != 0 && 1 / $1 > 0", ["0"], "false"],
    ["!(true || 1 / 0 > 0)", [], "false"],
    ["cell('b')", ["x", "y"], "y"],
    ["$1 < 0 ? hold('a minus') : $1", ["-1"], HELD],
    ["$1 < 0 ? hold('a minus') : $1", ["1"], "1"],
    ["hold($1)", [""], HELD],
    ["abs(-2.5)", [], "2.5"],
    ["floor(-2.5)", [], "-3"],
    ["significant(0.0012345, 3)", [], "0.00123"],
    ["significant(1, 0)", [], HELD],
    ["round(1.5, -1)", [], HELD],
    ["min($1, $2, $3)", ["10", "", "9"], "9"],
    ["max($1, $2)", ["10", "9"], "10"],
    ["oneOf(value, 'a', 'b')", ["b"], "true"],
    ["number(value)", ["007.5"], "7.5"],
    ["number(value)", ["1.2.3"], HELD],
    ["toBase(255, 16)", [], "ff"],
    ["toBase(-1, 16)", [], HELD],
    ["fromBase(value, 16)", ["FFFFFFFFFFFFFFFF"], "18446744073709551615"],
    ["fromBase(value, 2)", ["102"], HELD],
    ["concat(lower($1), $2, upper($1), title($1))", ["aB", ""], "abABAb"],
    ["unaccent(value)", ["Crème"], "Creme"],
    ["length(value)", ["a😀"], "2"],
    ["slice(value, 2, -2)", ["a😀cd"], "😀c"],
    ["slice(value, -9)", ["abc"], "abc"],
    ["slice(value, 4)", ["abc"], null],
    ["slice(value, 0)", ["abc"], HELD],
    ["pad(value, 4)", ["42"], "0042"],
    ["pad(value, -4, '.')", ["ab"], "ab.."],
    ["pad(value, 1)", ["42"], "42"],
    ["pad(value, 1000000000)", ["42"], HELD],
    ["contains(value, 'b') && startsWith(value, 'a') && !endsWith(value, 'b')", ["abc"], "true"],
    ["matches(value, '^\\d+\\b')", ["42"], "true"],
    ["matches(value, '^\\\\d+$')", ["42"], "true"],
    ["matches(value, '^\\d+$')", ["ddd"], "false"],
    ["matches(value, 'a')", [""], null],
    ["extract(value, '\\'(\\w+)')", ["O'Neil"], "Neil"],
    ["extract(value, '\\d')", ["x"], HELD],
    ["format(value * 2, '0.00')", ["1"], "2.00"],
    ["addSeconds(value, 86400)", ["2024-02-28"], "2024-02-29"],
    ["addSeconds(value, -3600)", ["2024-01-01 00:30:00+02:00"], "2023-12-31 23:30:00+02:00"],
    ["addDays(value, -1)", ["2024-03-01"], "2024-02-29"],
    ["addSeconds(value, 3600)", ["23:30:00"], "00:30:00"],
    ["addSeconds(value, 86400)", ["9999-12-31"], HELD],
  ])("%s on %j is %s", (expression, cells, expected) => expect(compute(expression, ...cells)).toBe(expected));

  it("agree with big integers", () => {
    const big = fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n });
    fc.assert(
      fc.property(big, big, big, (a, b, c) => compute("$1 * $2 - $3", `${a}`, `${b}`, `${c}`) === `${a * b - c}`),
      SEEDED,
    );
  });

  it("write and read every base", () => {
    fc.assert(
      fc.property(fc.bigInt({ min: 0n }), fc.integer({ min: 2, max: 36 }), (n, base) => {
        return compute("fromBase(toBase($1, $2), $2)", `${n}`, `${base}`) === `${n}`;
      }),
      SEEDED,
    );
  });

  it.each(["constructor", "__proto__", "toString", "hasOwnProperty", "process", "globalThis", "this", "eval"])(
    "reach nothing through %s",
    (name) => {
      for (const expression of [
        name,
        `${name}(1)`,
        `value.${name}`,
        `value['${name}']`,
        `cell('${name}')`,
        `column('${name}')`,
      ]) {
        expect(() => compute(expression, "x")).toThrow(expect.objectContaining({ name: "SluiceError" }));
        expect(() => run({ op: "rewrite", rules: [{ as: `{${expression}}` }] }, "x")).toThrow(
          expect.objectContaining({ name: "SluiceError" }),
        );
      }
    },
  );

  it("are refused at the start or give a value, whatever is written", () => {
    const words = "value $1 1 0 'a' null true + - * / % < == ? : ( ) , . ! && round( pad( slice( min( toBase(".split(
      " ",
    );
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 6 }), fc.string(), (parts, cell) => {
        try {
          const value = compute(parts.join(" "), cell);
          return value === null || value === HELD || typeof value === "string";
        } catch (error) {
          return error.name === "SluiceError";
        }
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });
});
