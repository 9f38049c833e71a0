import { describe, expect, it, onTestFinished } from "vitest";
import { Database } from "../../src/postgres/database.js";
import { describeTable } from "../../src/postgres/describe-table.js";
import { workspace } from "../support/workspace.js";

async function described(ddl) {
  const database = await Database.open((await workspace(ddl)).url, "");
  onTestFinished(() => database.close());
  return describeTable(database, { schema: "public", name: "t" });
}

describe("the catalog", () => {
  it("gives types, sizes, defaults, keys, enums, domains and comments", async () => {
    const { columns, key } = await described(`
      create type mood as enum ('up', 'down');
      create domain code as varchar(4) not null check (value in ('a', 'b'));
      create table t (a smallint generated always as identity, b numeric(12,2) default -1.5, c code, d mood default 'up', e timestamptz(3) default now(),
                      f int generated always as (1) stored, g real unique, h inet, primary key (c, a));
      comment on column t.b is 'in dollars'`);
    expect(key).toEqual(["c", "a"]);
    expect(columns).toMatchObject([
      { type: "integer", bits: 16, readOnly: true, identity: true },
      { type: "decimal", precision: 12, scale: 2, defaultValue: "-1.5", description: "in dollars" },
      { type: "text", maxLength: 4, required: true, values: ["a", "b"] },
      { values: ["up", "down"], defaultValue: "up" },
      { type: "timestamptz", scale: 3, hasDefault: true },
      { readOnly: true },
      { type: "float", bits: 32, unique: true },
      { type: "text", databaseType: "inet" },
    ]);
    expect(columns[4].defaultValue).toBeUndefined();
  });

  it("turns plain CHECKs into rules, and leaves all others to the database", async () => {
    const cases = [
      ["varchar(9)", "$ in ('it''s', 'a, b', ') OR (')", { values: ["it's", "a, b", ") OR ("] }],
      ["text", "$ = 'x' or $ = 'y' or $ is null", { values: ["x", "y"] }],
      ["int", "$ between -5 and 5", { min: [{ value: "-5" }], max: [{ value: "5" }] }],
      ["numeric", "0 < $", { min: [{ value: "0", exclusive: true }] }],
      ["int", "$ is null or ($ >= 1 and $ < 9)", { min: [{ value: "1" }], max: [{ value: "9", exclusive: true }] }],
      ["date", "$ >= '2020-01-01'", { min: [{ value: "2020-01-01" }] }],
      ["text", "char_length($) < 4 and $ is not null", { maxLength: 3, required: true }],
      ["int", "$ < 0 or $ > 10", null],
      ["int", "not ($ > 10)", null],
      ["numeric", "$::int > 0", null],
      ["int", "$ + 1 > 5", null],
      ["text", "lower($) in ('a')", null],
      ["text", "$ not in ('a', 'b')", null],
      ["text", "$ > 'm'", null],
    ];
    const { columns, checks } = await described(
      `create table t (${cases.map(([type, check], n) => `"C ${n}" ${type} check (${check.replaceAll("$", `"C ${n}"`)})`)})`,
    );
    const rules = columns.map(({ name, type, databaseType, bits, maxLength, ...rest }) => ({
      ...rest,
      ...(type === "text" && databaseType === "text" && maxLength && { maxLength }),
    }));
    expect(rules).toEqual(cases.map(([, , expected]) => expected ?? {}));
    expect(checks).toHaveLength(cases.filter(([, , expected]) => !expected).length);
  });
});
