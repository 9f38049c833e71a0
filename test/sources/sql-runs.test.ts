import fc from "fast-check";
import { expect, test } from "vitest";
import { workspace } from "../support/workspace.js";
import { proxy } from "./sql-support.js";

/** The source's table is s, and the target's t, in one database. `through` gives the URL to read from. */
async function pipeline(ddl, sql, target = {}, through = async (url) => url) {
  const space = await workspace(ddl);
  const source = { sql: { url: await through(space.url), table: "s", ...sql } };
  const file = space.write(
    "p.yaml",
    JSON.stringify({ version: 1, name: "p", source, target: { table: "t", ...target } }),
  );
  const both = (columns) =>
    Promise.all(["t", "s"].map((table) => space.rows(`select ${columns} from ${table} order by ${columns}`)));
  return {
    ...space,
    file,
    run: (options) => space.sluice.run(file, options),
    async expectSame(columns) {
      const [loaded, given] = await both(columns);
      expect(loaded).toEqual(given);
    },
  };
}

test("a failure in mid-stream loads nothing, and the next run ends with each row once", async () => {
  let between = null;
  const add = (from, to) => `insert into s select n, n / 1000, repeat('x', 100) from generate_series(${from}, ${to}) n`;
  const space = await pipeline(
    `create table s (id int, day int, note text); ${add(1, 1500)}`,
    { cursor: "day" },
    {},
    async (url) => {
      between = await proxy(url);
      return between.url;
    },
  );
  await space.run();
  await space.sluice.sql(add(1501, 6000));
  between.after = 300_000;
  expect(await space.run()).toMatchObject({ status: "failed", watermark: { before: "1", after: "1" } });
  expect(await space.count()).toBe(1500);
  between.after = Infinity;
  expect(await space.run()).toMatchObject({ status: "success", rows: { read: 4500 }, watermark: { after: "6" } });
  await space.expectSame("id, day, note");
});

test("a twin of the row that was loaded last is appended", async () => {
  const space = await pipeline("create table s (day date, note text)", { cursor: "day" });
  for (let n = 0; n < 3; n++) {
    await space.sluice.sql("insert into s values ('2024-03-01', '')");
    await space.run();
    await space.expectSame("day, note");
  }
});

test("an append doubles no row when the source's columns change", async () => {
  const ddl = "create table s (id int, day int, price numeric, note text); insert into s values (1, 1, 2, 'a')";
  const space = await pipeline(ddl, { cursor: "day" });
  const after = async (change) => {
    await space.sluice.sql(change);
    return space.run();
  };
  await space.run();
  await after("alter table s add flag boolean default false, alter id type bigint; insert into s values (2, 1)");
  await space.expectSame("id");
  const { warnings } = await after("alter table s alter price type numeric(5, 2); insert into s values (3, 2)");
  expect(warnings).toEqual([expect.stringContaining("1 record up to the watermark could not be compared")]);
  await space.expectSame("id");

  const { files } = await after("alter table s drop note; insert into s values (4, 2), (5, 3)");
  expect(files).toMatchObject([{ status: "failed", message: expect.stringContaining("1 late record") }]);
  await space.run({ watermark: "3" });
  expect(await space.column("select id from t order by id")).toEqual(["1", "2", "3", "5"]);
});

test("of two rows with one key, the one with the higher cursor stays", async () => {
  const ddl = "create table s (id int, version int); insert into s values (1, 2), (1, null), (1, 1)";
  const space = await pipeline(ddl, { cursor: "version" }, { key: ["id"] });
  await space.run();
  expect(await space.column("select version from t")).toEqual(["2"]);
});

test("the mapping that onboarding writes creates the table and keeps text exact, and a step trims it", async () => {
  const ddl = "create table s (tags text[], note text); insert into s values ('{a}', ' a '), (null, ''), ('{}', null)";
  const space = await pipeline(ddl, {});
  await space.sluice.onboard([space.file], { yes: true });
  expect((await space.run()).status).toBe("success");
  await space.expectSame("tags[1], note");

  const mappings = [{ columns: [{ target: "note", from: ["note"], steps: [{ op: "trim" }] }] }];
  const source = { sql: { url: space.url, table: "s" } };
  const trimming = { version: 1, name: "q", source, target: { table: "t", mode: "replace" }, mappings };
  await space.sluice.run(space.write("q.yaml", JSON.stringify(trimming)));
  expect(await space.column("select note from t order by note")).toEqual(["a", null, null]);
});

test("random inserts, updates and runs end with the target equal to the source", async () => {
  const ddl = "create table s (id int primary key, changed timestamptz, state text)";
  const space = await pipeline(ddl, { cursor: "changed", lookBack: "2s" }, { mode: "upsert", key: ["id"] });
  const change = fc.record({
    id: fc.nat(3),
    step: fc.constantFrom(0, 0, 0, 1, 1_000_000),
    late: fc.constantFrom(0, 0, 2_000_000, null),
    state: fc.constantFrom("'A'", "'B'", "''", "null"),
  });
  let micros = 0;
  for (const changes of fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), { seed: 3, numRuns: 12 })) {
    for (const { id, step, late, state } of changes) {
      micros += step;
      const changed = late === null ? "null" : `'2024-03-01Z'::timestamptz + interval '${micros - late} microseconds'`;
      await space.sluice.sql(`insert into s values (${id}, ${changed}, ${state})
        on conflict (id) do update set changed = excluded.changed, state = excluded.state`);
    }
    await space.run();
    await space.expectSame("id, changed, state");
  }
  expect((await space.run()).rows.read).toBe(0);
});
