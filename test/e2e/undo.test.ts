import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const PLAIN = "create table t (id int, name text, note text)";
const KEYED = "create table t (id int primary key, name text, note text)";
const ALL = "select * from t order by 1, 2";
const rawFiles = (space) => readdirSync(join(space.dir, ".sluice/raw"));
/** Writes every row again, as a dump and restore does. */
const REWRITE = "update t set id = id";

describe("undo", () => {
  it.each([
    ["untouched", "select"],
    ["rewritten", REWRITE],
  ])("takes an append out of a table with no key, %s", async (_, statement) => {
    const space = await workspace(`${PLAIN}; insert into t values (1, 'a', 'mine')`);
    const { run } = await space.load("id,name\n1,a\n1,a\n2,b\n");
    await space.sluice.sql(statement);
    expect((await space.sluice.undo(run, { dryRun: true })).tables).toEqual([{ table: "t", removed: 3, restored: 0 }]);
    await space.sluice.undo(run);
    expect(await space.rows(ALL)).toEqual([["1", "a", "mine"]]);
    await expect(space.sluice.undo(run)).rejects.toThrow("undone already");
    expect((await space.load("id,name\n1,a\n1,a\n2,b\n")).status).toBe("success");
  });

  it.each([
    ["a plain table", KEYED],
    ["a partitioned one", `${KEYED} partition by range (id); create table part partition of t default`],
  ])("restores long and short rows that an upsert changed, in %s", async (_, table) => {
    const space = await workspace(`${table}; insert into t values (1, 'a', repeat('long', 900)), (2, 'b', 'short')`);
    const before = await space.rows(ALL);
    const { run } = await space.load("id,name\n1,x\n2,y\n3,z\n", { mode: "upsert" });
    expect((await space.sluice.undo(run)).tables).toEqual([{ table: "t", removed: 1, restored: 2 }]);
    expect(await space.rows(ALL)).toEqual(before);
  });

  it.each([
    ["append", "update t set name = 'edited' where id = 2", "1 row of it changed"],
    ["append", "update t set note = 'mine' where id = 2", "1 row of it changed"],
    ["append", "delete from t where id = 2", "1 row of it changed"],
    ["upsert", "update t set note = 'mine' where id = 2", "1 row of it changed"],
    ["replace", "delete from t where id = 2", "1 row of it changed"],
    [
      "upsert",
      "create table child (id int references t on delete cascade); insert into child values (2)",
      "rows of child refer",
    ],
  ])("refuses a %s after: %s", async (mode, statement, words) => {
    const space = await workspace(KEYED);
    const { run } = await space.load("id,name\n1,a\n2,b\n", { mode });
    await space.sluice.sql(statement);
    const before = await space.rows(ALL);
    await expect(space.sluice.undo(run)).rejects.toThrow(words);
    expect(await space.rows(ALL)).toEqual(before);
  });

  it.each(["amount = -amount", "name = upper(name)", "day = day + 1", "name = null"])(
    "notices the edit %s",
    async (edit) => {
      const space = await workspace("create table t (id int primary key, amount numeric, name text, day date)");
      const { run } = await space.load("id,amount,name,day\n1,2.5,a,2024-01-02\n", { mode: "upsert" });
      await space.sluice.sql(`update t set ${edit}`);
      await expect(space.sluice.undo(run)).rejects.toThrow("1 row of it changed");
    },
  );

  it("refuses where it cannot tell its rows from others", async () => {
    const space = await workspace(
      "create table t (id int, at timestamptz default clock_timestamp()); insert into t values (1)",
    );
    const { run } = await space.load("id\n1\n");
    await space.sluice.sql(REWRITE);
    await expect(space.sluice.undo(run)).rejects.toThrow("no key");
  });

  it("refuses when a later file had the same key, though it changed nothing", async () => {
    const space = await workspace(KEYED);
    const first = await space.load("id,name\n1,a\n", { mode: "upsert" });
    const second = await space.load("id,name\n1,a\n2,b\n", { mode: "upsert" });
    await expect(space.sluice.undo(first.run)).rejects.toThrow(`sluice undo ${second.run.slice(0, 8)}`);
    for (const { run } of [second, first]) await space.sluice.undo(run);
    expect(await space.count()).toBe(0);
  });

  it("restores every kind of value exactly, also after the table was widened", async () => {
    const space =
      await workspace(`create table t (id int primary key, name text, x float8, at timestamptz, j json, a text[], b bytea, i interval,
        twice int generated always as (id * 2) stored, n int generated always as identity);
      insert into t values (1, E'a"b,(c)\\\\\\n', 0.1::float8 + 0.2, '2024-01-01 00:00:00.000001+05', '{ "a":1 }', '{"x y",NULL}', '\\x00ff', '-1 day 2 s'), (2, '', 'NaN', null, null, null, null, null)`);
    const before = await space.rows(ALL);
    const { run } = await space.load("id,name\n1,new\n3,new\n", { mode: "replace" });
    await space.sluice.sql("alter table t add later text, alter name type varchar(99)");
    await space.sluice.undo(run);
    expect(await space.rows(ALL)).toEqual(before.map((row) => [...row, null]));
  });

  it("takes out the rows that were released since, and brings back a copy that was replaced", async () => {
    const space = await workspace("create table t (id int, name text check (name in ('a', 'b')))");
    const file = (first) => csv("id,name", 20, (n) => `${n},${n === 1 ? first : n === 2 ? "K7" : "a"}`);
    const first = await space.load(file("a"), { file: "a.csv" });
    await space.sluice.review.answer(first.questions[0].id, "b");
    const before = await space.rows(ALL);
    const { report } = await space.sluice.review.answer(
      (await space.load(file("b"), { file: "a.csv" })).questions[0].id,
      "replace",
    );
    await expect(space.sluice.undo(first.run)).rejects.toThrow("have left the table");
    await space.sluice.undo(report.run);
    expect(await space.rows(ALL)).toEqual(before);
    await space.sluice.undo(first.run);
    expect([await space.count(), await space.held()]).toEqual([0, []]);
  });

  it("still works after a later file has widened the table", async () => {
    const space = await workspace();
    const first = await space.load("id,day,size\n1,2024-01-02,3\n", { key: ["id"] });
    const second = await space.load("id,day,size\n1,2024-01-02 08:30:00,3.5\n", { key: ["id"] });
    await space.sluice.undo(second.run);
    expect(await space.rows("select day, size from t")).toEqual([["2024-01-02 00:00:00", "3"]]);
    await space.sluice.undo(first.run);
    expect(await space.count()).toBe(0);
  });

  it("asks first on the command line", async () => {
    const space = await workspace(PLAIN);
    const { run } = await space.load("id,name\n1,a\n");
    expect(await space.cli(["undo", run])).toMatchObject({ status: 2, stderr: expect.stringContaining("--yes") });
    expect(await space.cli(["undo", run.slice(0, 8), "--yes"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("removed 1 row"),
    });
  });
});

describe("replay", () => {
  const pipeline = (steps) => `version: 1\nname: p\ntarget: { table: t }
mappings: [{ columns: [{ target: id, from: [id] }, { target: name, from: [name], steps: [${steps}] }] }]\n`;

  it("puts today's mapping in place of the earlier result, without the file, and can be undone", async () => {
    const space = await workspace(PLAIN);
    const [path, file] = [space.write("p.yaml", pipeline("")), space.write("a.csv", "id,name\n1,ana\n")];
    const { run } = await space.sluice.run(path, { files: [file] });
    await space.load("id,name\n2,bo\n");
    rmSync(file);
    space.write("p.yaml", pipeline("{ op: case, to: upper }"));
    const replayed = await space.sluice.replay(run);
    expect(await space.column("select name from t order by id")).toEqual(["ANA", "bo"]);
    await space.sluice.undo(replayed.run);
    expect(await space.column("select name from t order by id")).toEqual(["ana", "bo"]);
  });

  it.each(["append", "upsert", "replace", "scd2"])("reads dates the other way when told, in %s", async (mode) => {
    const space = await workspace();
    const files = [space.write("a.csv", "id,day\n1,03/04/2024\n"), space.write("b.csv", "id,day\n2,05/06/2024\n")];
    const { run } = await space.sluice.load(files, { table: "t", mode, key: ["id"], dates: "dmy" });
    expect((await space.sluice.replay(run, { dates: "mdy" })).rows.loaded).toBe(2);
    expect(await space.column("select day from t order by id")).toEqual(["2024-03-04", "2024-05-06"]);
  });

  it("leaves the earlier result when the new one fails", async () => {
    const space = await workspace(PLAIN);
    const path = space.write("p.yaml", pipeline(""));
    const { run } = await space.sluice.run(path, { files: [space.write("a.csv", "id,name\n1,ana\n")] });
    space.write("p.yaml", pipeline("").replace("table: t", "table: t, columns: { name: { maxLength: 1 } }"));
    expect((await space.sluice.replay(run)).status).toBe("failed");
    expect(await space.column("select name from t")).toEqual(["ana"]);
  });

  it("brings only the tail of a file that had grown", async () => {
    const space = await workspace(PLAIN);
    await space.load(
      csv("id,name", 5, (n) => `${n},a`),
      { file: "a.csv" },
    );
    await space.sluice.replay(
      (
        await space.load(
          csv("id,name", 8, (n) => `${n},a`),
          { file: "a.csv" },
        )
      ).run,
    );
    expect(await space.count()).toBe(8);
  });

  it("loads a run that was undone again", async () => {
    const space = await workspace(PLAIN);
    const { run } = await space.load("id,name\n1,a\n");
    await space.sluice.undo(run);
    expect([(await space.sluice.replay(run)).status, (await space.sluice.replay(run)).status]).toEqual([
      "success",
      "skipped",
    ]);
  });
});

describe("explain", () => {
  it.each([
    ["a user's table", "create table t (id int primary key, day date)"],
    ["a table of Sluice's", ""],
  ])("gives the file, line, cells, mapping and approval of a row in %s", async (_, ddl) => {
    const space = await workspace(ddl);
    const { questions } = await space.load("ID,Day\n1,01/02/2024\n2,03/04/2024\n", { key: ["id"], file: "a.csv" });
    await space.sluice.review.answer(questions[0].id, "dmy", { by: "ops" });
    await space.load("ID,Day\n1,05/06/2024\n1, 07/08/2024\n", { key: ["id"], file: "b.csv" });
    const origin = async (key) => (await space.sluice.explain("t", key)).rows[0].origin;
    expect(await origin("1")).toMatchObject({
      file: expect.stringContaining("b.csv"),
      line: 3,
      cells: { ID: "1", Day: " 07/08/2024" },
    });
    await space.sluice.sql("update t set day = null where id = 2");
    expect(await origin("id=2")).toMatchObject({
      line: 3,
      mapping: "t/1.v1",
      approvedBy: ["review"],
      answers: [{ answer: "dmy", by: "ops" }],
      changedSince: ["day"],
    });
    await expect(origin("9")).rejects.toThrow("no row has");
  });

  it("finds a row by a key that the database made, and owns up to one that it did not load", async () => {
    const space = await workspace(
      "create table t (id serial primary key, name text); insert into t (name) values ('mine')",
    );
    await space.load("name\nana\nbo\n");
    expect((await space.sluice.explain("t", "3")).rows[0].origin).toMatchObject({ line: 3 });
    expect((await space.cli(["explain", "t", "1"])).stdout).toContain("No kept input accounts for this row");
  });
});

describe("prune", () => {
  const DDL = "create table t (id int primary key, state text check (state in ('on', 'off')))";

  it("removes what is due, but nothing under an open question", async () => {
    const space = await workspace(DDL);
    const old = await space.load("id,state\n1,on\nSECRET,on\n", { mode: "upsert", maxHeld: 1 });
    const asking = await space.load("id,state\n2,on\n3,K7\n", { mode: "upsert", maxHeld: 1 });
    expect(await space.sluice.prune()).toMatchObject({ files: 0, rawFiles: 0 });
    expect(await space.sluice.prune({ olderThan: 0 })).toMatchObject({
      files: 1,
      rawFiles: 1,
      heldRows: 1,
      undoRows: 1,
    });
    expect(await space.count("sluice.runs where report::text like '%SECRET%'")).toBe(0);
    await expect(space.sluice.undo(old.run)).rejects.toThrow("pruned");
    await expect(space.sluice.replay(old.run)).rejects.toThrow("pruned");
    await space.sluice.review.answer(asking.questions[0].id, "off");
    expect(await space.count()).toBe(3);
  });

  it("purges one run, open question and all, and still skips its content", async () => {
    const space = await workspace(DDL);
    const { run } = await space.load("id,state\n2,on\n3,K7\n", { maxHeld: 1 });
    await space.sluice.prune({ run });
    expect([rawFiles(space), await space.held(), await space.count("sluice.questions")]).toEqual([[], [], 0]);
    expect((await space.load("id,state\n2,on\n3,K7\n")).status).toBe("skipped");
  });

  it("happens by itself after a run", async () => {
    const space = await workspace(DDL);
    await space.sluice.run(
      { version: 1, name: "p", target: { table: "t" }, retainDays: 0 },
      { files: [space.write("a.csv", "id\n1\n")] },
    );
    expect([await space.count(), rawFiles(space)]).toEqual([1, []]);
  });
});
