import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { compileRules } from "../../src/core/rules/compile-rules.js";
import { copyInto } from "../../src/postgres/copy.js";
import { createEncoder } from "../../src/postgres/copy-encoder.js";
import { Database } from "../../src/postgres/database.js";
import { describeTable } from "../../src/postgres/describe-table.js";
import { workspace } from "../support/workspace.js";

const decimal = fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.\d{1,13})?$/);
const day = fc
  .date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));
const clock = fc.stringMatching(/^[ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6}0{0,3})?$/);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 60 }),
  fc.string({ size: "large" }),
  fc.constant("\\N\t\\.\n"),
);

const TYPES = {
  smallint: fc.integer({ min: -32768, max: 32767 }).map(String),
  integer: fc.integer().map(String),
  bigint: fc
    .oneof(
      fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
      fc.maxSafeInteger(),
      fc.integer({ min: -1e14, max: 1e14 }),
    )
    .map(String),
  numeric: decimal,
  "numeric(40, 15)": decimal,
  "double precision": fc.stringMatching(/^-?(0|[1-9]\d{0,7})(\.\d{1,7})?$/),
  boolean: fc.boolean().map(String),
  date: day,
  timestamp: fc.oneof(day, joined(day, clock)),
  timestamptz: joined(day, clock, fc.stringMatching(/^(Z|[+-](0\d|1[0-5])(:[0-5]\d)?)$/)),
  uuid: fc.oneof(fc.uuid(), fc.stringMatching(/^[\dA-F]{32}$/)),
  text,
  "character(300)": fc.string(),
  json: fc.json(),
  jsonb: fc.json(),
  mood: fc.constantFrom("up", "dówn"),
};

it("sends every value in binary as Postgres would read its text", async () => {
  const types = Object.keys(TYPES);
  const space = await workspace(
    `create type mood as enum ('up', 'dówn'); create table t (${types.map((type, n) => `c${n} ${type}`)}, id bigint)`,
  );
  const database = await Database.open(space.url, space.dir);
  onTestFinished(() => database.close());
  const { columns } = await describeTable(database, { schema: "public", name: "t" });
  const ids = [...Array(1500).keys()];
  const values = types.map((type, n) => {
    const check = compileRules(columns[n], { now: "2026-01-01 00:00:00" });
    return fc
      .sample(TYPES[type], { seed: 6, numRuns: ids.length })
      .map(check)
      .map((value) => (typeof value === "string" ? value : null));
  });

  const encoder = createEncoder(columns);
  expect(encoder.format).toBe("binary");
  const names = columns.map(({ name }) => name);
  await database.session((session) =>
    copyInto(session, "t", names, (write) => write(encoder.encode([...values, ids], ids)), "binary"),
  );
  for (const [n, type] of types.entries()) {
    expect(values[n].filter((value) => value !== null).length, type).toBeGreaterThan(1000);
    const wrong = await database.query(
      `select value, c${n}::text as stored from unnest($1::text[]) with ordinality v (value, place) left join t on id = place - 1
        where c${n}::text is distinct from value::${type}::text limit 3`,
      [values[n]],
    );
    expect(wrong, type).toEqual([]);
  }
});
