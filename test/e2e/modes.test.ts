import pg from "pg";
import { describe, expect, it } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const KEYED = "create table t (id int primary key, name text, owner text default 'nobody')";
const ALL = "select * from t order by id";

describe("upsert", () => {
  it("lets the last row of a key win, and leaves unchanged rows and unmapped columns alone", async () => {
    const space = await workspace(`${KEYED}; insert into t values (1, 'old', 'ops'), (2, 'same', 'ops')`);
    const version = () => space.column("select xmin::text from t where id = 2");
    const before = await version();
    const report = await space.load("id,name\n1,first\n2,same\n3,new\n1,last\n", { key: ["id"] });
    expect(report.rows).toMatchObject({ loaded: 3, duplicate: 1 });
    expect(report.files[0].written).toEqual({ inserted: 1, updated: 1, unchanged: 1, removed: 0 });
    expect(await space.rows(ALL)).toEqual([
      ["1", "last", "ops"],
      ["2", "same", "ops"],
      ["3", "new", "nobody"],
    ]);
    expect(await version()).toEqual(before);
  });

  it.each([
    ["none", [0, 9001]],
    ["the least", [1]],
    ["the greatest", [9000]],
    ["a few in the middle", [4000, 4001, 7000]],
  ])("goes in at the first try, and is undone, when the table has %s of its keys", async (_, keys) => {
    const space = await workspace(`create table t (id int primary key, name text, n serial);
      insert into t (id, name) select unnest('{${keys}}'::int[]), 'old'`);
    const before = await space.rows(ALL);
    const report = await space.load(
      csv("id,name", 9000, (n) => `${n},${"x".repeat(100)}`),
      { key: ["id"] },
    );
    const updated = keys.filter((key) => key >= 1 && key <= 9000).length;
    expect(report.files[0].written).toEqual({ inserted: 9000 - updated, updated, unchanged: 0, removed: 0 });
    // A try that was rolled back would have used up numbers.
    expect(await space.column("select max(n) - count(*) from t")).toEqual(["0"]);
    await space.sluice.undo(report.run);
    expect(await space.rows(ALL)).toEqual(before);
  });

  it("holds a date that text would put in the wrong order, and says how it compares the rest", async () => {
    const space = await workspace("create table t (id int primary key, seen text)");
    const file = "id,seen\n1,31/01/2026\n1,01/02/2026\n2,2026-02-01\n2,2026-01-31\n";
    const { rows, warnings } = await space.load(file, { mode: "upsert", latestBy: "seen", maxHeld: 1 });
    expect([rows.held, await space.rows("table t")]).toEqual([2, [["2", "2026-02-01"]]]);
    expect(warnings).toEqual([expect.stringContaining("seen is text")]);
  });

  it.each([
    ["Sluice's", ""],
    ["a user's", "create table t (id int, name text, valid_from timestamptz default now(), valid_to timestamptz)"],
  ])("leaves the history in a table of %s alone", async (_, ddl) => {
    const space = await workspace(ddl);
    for (const name of ["a", "b"]) await space.load(`id,name\n1,${name}\n`, { mode: "scd2", key: ["id"] });
    const { files } = await space.load("id,name\n1,c\n", { key: ["id"] });
    expect(files).toMatchObject([{ status: "failed", message: expect.stringContaining("--mode scd2") }]);
    expect(await space.column("select name from t order by 1")).toEqual(["a", "b"]);
  });

  it("lets the latest by a column win, within the file and against the table", async () => {
    const space = await workspace("create table t (id int primary key, name text, seen date)");
    const options = { mode: "upsert", latestBy: "seen" };
    await space.load("id,name,seen\n1,newer,2024-05-02\n1,older,2024-05-01\n1,undated,\n2,two,2024-05-01\n", options);
    const report = await space.load("id,name,seen\n1,stale,2024-04-01\n2,fresh,2024-06-01\n", options);
    expect(report.rows).toMatchObject({ loaded: 1, duplicate: 1 });
    expect(await space.column("select name from t order by id")).toEqual(["newer", "fresh"]);
  });

  it("gives a new table its key, named by a header, and holds a row without one", async () => {
    const space = await workspace();
    await space.load(
      csv("Order ID,Name", 20, (n) => `${n === 5 ? "" : n},a`),
      { key: ["Order ID"] },
    );
    await space.load("Order ID,Name\n1,b\n", { key: ["order_id"], file: "second.csv" });
    expect(await space.rows("select count(*), max(name), min(_line) filter (where name = 'b') from t")).toEqual([
      ["19", "b", "2"],
    ]);
    expect((await space.held()).map(({ line }) => line)).toEqual([6]);
    await expect(space.sluice.sql("insert into t (order_id) values (1)")).rejects.toThrow("duplicate key");
  });

  it("holds a row whose key the table has twice", async () => {
    const space = await workspace("create table t (id int, name text); insert into t values (1, 'a'), (1, 'b')");
    await space.load("id,name\n1,c\n2,d\n", { key: ["id"], maxHeld: 1 });
    expect(await space.column("select name from t order by name")).toEqual(["a", "b", "d"]);
    expect((await space.held())[0].reasons[0].message).toContain("several rows");
  });

  it("works on a partitioned table in a schema, with quoted names and an identity", async () => {
    const space = await workspace(`create schema "My Data";
      create table "My Data"."T" ("Id" int generated always as identity, "from" text, "a$$'b" json, primary key ("Id")) partition by hash ("Id");
      create table p0 partition of "My Data"."T" for values with (modulus 2, remainder 0);
      create table p1 partition of "My Data"."T" for values with (modulus 2, remainder 1)`);
    const options = { table: '"My Data"."T"', key: ["Id"] };
    await space.load(
      csv("Id,from,a$$'b", 10, (n) => `${n},a,[1]`),
      options,
    );
    const report = await space.load(
      csv("Id,from,a$$'b", 12, (n) => `${n},${n % 3 ? "a" : "b"},[ 1 ]`),
      options,
    );
    expect(report.files[0].written).toEqual({ inserted: 2, updated: 3, unchanged: 7, removed: 0 });
    expect(await space.column(`insert into "My Data"."T" ("from") values ('x') returning "Id"`)).toEqual(["13"]);
    await space.sluice.undo(report.run);
    expect(await space.rows(`select count(*), count(*) filter (where "from" = 'b') from "My Data"."T"`)).toEqual([
      ["11", "0"],
    ]);
  });

  it.each([
    [{ mode: "upsert" }, "needs a key"],
    [{ key: ["nope"] }, 'no column "nope"'],
    [{ latestBy: "id" }, "keeps every row"],
    [{ mode: "scd2", key: ["id"] }, "valid_from"],
  ])("refuses %o before it reads a file", async (options, words) => {
    const space = await workspace("create table t (id int, name text)");
    await expect(space.load("id,name\n1,a\n", options)).rejects.toThrow(words);
    expect(await space.sluice.runs()).toEqual([]);
  });
});

describe("append with a key", () => {
  it("holds keys that are there already, with or without a constraint", async () => {
    const space = await workspace("create table t (id int, name text); insert into t values (1, 'old')");
    await space.load("id,name\n1,a\n2,b\n2,c\n", { mode: "append", key: ["id"], maxHeld: 1 });
    expect(await space.column("select name from t order by id")).toEqual(["old", "b"]);
  });
});

describe("replace", () => {
  const replace = { table: "t", mode: "replace" };

  it("takes all files of the run together, and keeps what belongs to the table", async () => {
    const space = await workspace(
      `${KEYED}; insert into t values (1, 'old'), (9, 'gone'); create view v as select * from t`,
    );
    const files = [
      space.write("a.csv", "id,name\n1,a\n2,a\n"),
      space.write("b.csv", "id,name,owner\n2,b,me\n3,b,me\n"),
    ];
    const report = await space.sluice.load(files, replace);
    expect(report.rows).toMatchObject({ read: 4, loaded: 3, duplicate: 1 });
    expect(await space.rows("select * from v order by id")).toEqual([
      ["1", "a", "nobody"],
      ["2", "b", "me"],
      ["3", "b", "me"],
    ]);
    expect((await space.sluice.load(files, replace)).status).toBe("skipped");
    expect((await space.sluice.load(files.slice(1), replace)).status).toBe("success");
    expect(await space.count()).toBe(2);
  });

  it("makes one new table of files whose columns differ", async () => {
    const space = await workspace();
    const files = [
      space.write("a.csv", "id,name,size\n1,a,2\n"),
      space.write("b.csv", "id,name,size,city\n2,b,2.5,Oslo\n"),
    ];
    await space.sluice.load(files, replace);
    expect(await space.rows("select id, size, city from t order by id")).toEqual([
      ["1", "2", null],
      ["2", "2.5", "Oslo"],
    ]);
  });

  it.each([
    ["has only a header", "id,name\n"],
    ["is empty", ""],
    ["has no good row", "id,name\nx,a\n"],
  ])("leaves the table alone when the input %s", async (_, content) => {
    const space = await workspace(`${KEYED}; insert into t values (1, 'old')`);
    expect((await space.load(content, { mode: "replace", maxHeld: 1, yes: true })).rows.loaded).toBe(0);
    expect(await space.count()).toBe(1);
  });

  it("loads none of the files when one fails or is missing", async () => {
    const space = await workspace(`${KEYED}; insert into t values (1, 'old')`);
    const good = space.write("a.csv", "id,name\n2,a\n");
    for (const other of [space.write("b.csv", "id,name\n3,b\n,c\n"), "missing.csv", space.write("c.csv", "")]) {
      const report = await space.sluice.load([good, other], replace);
      expect(report.files.map(({ status }) => status)).toEqual(["failed", "failed"]);
    }
    expect(await space.column("select name from t")).toEqual(["old"]);
  });

  it("has all files wait for one's question, and land on its answer", async () => {
    const space = await workspace("create table t (id int, day date); insert into t values (0, null)");
    const files = [space.write("a.csv", "id,day\n1,2024-01-02\n"), space.write("b.csv", "id,day\n2,03/04/2024\n")];
    const report = await space.sluice.load(files, replace);
    expect([report.status, report.rows.blocked, await space.count()]).toEqual(["waiting", 2, 1]);
    await space.sluice.review.answer(report.questions[0].id, "dmy");
    expect(await space.column("select day from t order by id")).toEqual(["2024-01-02", "2024-04-03"]);
  });

  it("shows readers the old rows until it commits", async () => {
    const space = await workspace(`create table t (id int, name text); insert into t values (0, 'old');
      create function pause() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock(7); return null; end';
      create trigger pause after insert on t for each statement execute function pause()`);
    const reader = new pg.Client(space.url);
    await reader.connect();
    await reader.query("select pg_advisory_lock(7)");
    const loading = space.load("id,name\n1,a\n2,b\n", { mode: "replace" });
    await expect
      .poll(() => space.count("pg_locks where locktype = 'advisory' and objid = 7 and not granted"), {
        timeout: 30_000,
      })
      .toBe(1);
    expect((await reader.query("select name from t")).rows).toEqual([{ name: "old" }]);
    await reader.end();
    expect((await loading).rows.loaded).toBe(2);
  });

  it("lets rows swap their unique values", async () => {
    const space = await workspace(
      "create table t (id int primary key, rank int unique); insert into t values (1, 1), (2, 2)",
    );
    expect((await space.load("id,rank\n1,2\n2,1\n", { mode: "replace" })).status).toBe("success");
  });

  it("keeps the old row of a key that is held, refused or in a damaged row", async () => {
    const space = await workspace(`create table t (id int primary key, size int check (size % 7 <> 0), name text);
      insert into t select n, 1, 'old' from generate_series(1, 25) n`);
    const odd = { 2: "2,x,new", 3: "3,7,new", 4: "4,1,new,extra" };
    await space.load(
      csv("id,size,name", 24, (n) => odd[n] ?? `${n},1,new`),
      { mode: "replace", maxHeld: 1 },
    );
    expect(await space.column("select id from t where name = 'old' order by id")).toEqual(["2", "3", "4"]);
  });

  it("removes nothing when the key of a held row cannot be read", async () => {
    const space = await workspace(`${KEYED}; insert into t values (77, 'old')`);
    const report = await space.load(
      csv("id,name", 30, (n) => `${n === 9 ? "7?7" : n},new`),
      { mode: "replace" },
    );
    expect([await space.count(), report.warnings.join()]).toEqual([
      30,
      expect.stringContaining("no row counts as vanished"),
    ]);
  });

  it.each(["cascade", "set null", "restrict"])(
    "changes a table that is referred to by key (on delete %s)",
    async (action) => {
      const space = await workspace(
        `${KEYED}; insert into t values (1, 'old', 'ops'), (2, 'used', null), (3, 'unused', null);
      create table child (t_id int references t on delete ${action}); insert into child values (1), (2)`,
      );
      const report = await space.load("id,name\n1,new\n", { mode: "replace" });
      expect(await space.rows(ALL)).toEqual([
        ["1", "new", "ops"],
        ["2", "used", null],
      ]);
      expect(await space.column("select t_id from child order by 1")).toEqual(["1", "2"]);
      expect(report.warnings.join()).toContain("1 row that the input no longer has stayed, since child refers to it");
    },
  );

  it("replaces a tree whose rows refer to each other", async () => {
    const space = await workspace(`create table t (id int primary key, parent int references t on delete cascade);
      insert into t values (1, null), (2, 1), (3, 2), (4, 3)`);
    await space.load("id,parent\n4,5\n5,\n", { mode: "replace" });
    expect(await space.rows(ALL)).toEqual([
      ["4", "5"],
      ["5", null],
    ]);
  });
});

describe("scd2", () => {
  it("keeps each version with its validity, and closes missing keys only if asked", async () => {
    const space = await workspace();
    const options = { mode: "scd2", key: ["id"] };
    await space.load("id,price\n1,1.50\n2,2\n3,3\n", options);
    await space.load("id,price\n1,1.5\n2,20\n", options);
    expect(await space.count("t where _is_current")).toBe(3);
    const report = await space.load("id,price\n1,1.5\n2,2\n", { ...options, closeMissing: true });
    expect(report.files[0].written).toEqual({ inserted: 0, updated: 1, unchanged: 1, removed: 1 });
    expect(
      await space.rows(`select id, price, _is_current, _valid_to = lead(_valid_from) over (partition by id order by _valid_from), _valid_to is null
                          from t order by id, _valid_from`),
    ).toEqual([
      ["1", "1.50", "t", null, "t"],
      ["2", "2", "f", "t", "f"],
      ["2", "20", "f", "t", "f"],
      ["2", "2", "t", null, "t"],
      ["3", "3", "f", null, "f"],
    ]);
  });

  it("uses a table's own columns, and carries over what the file does not have", async () => {
    const space = await workspace(`create table t (row_id serial primary key, code text, name text, owner text,
      valid_from timestamp not null, valid_to timestamp not null default '9999-12-31');
      insert into t (code, name, owner, valid_from) values ('a', 'old', 'ops', '2020-01-01')`);
    await space.load("code,name\na,new\nb,other\n", { mode: "scd2", key: ["code"] });
    expect(await space.rows("select name, owner, valid_to > '9000-01-01' from t order by code, valid_from")).toEqual([
      ["old", "ops", "f"],
      ["new", "ops", "t"],
      ["other", null, "t"],
    ]);
  });
});

describe("loading again", () => {
  it.each(["upsert", "replace", "scd2"])("ends A, B, A on A in %s, and skips only a repeat", async (mode) => {
    const space = await workspace();
    const statuses = [];
    for (const name of "abaa") statuses.push((await space.load(`id,name\n1,${name}\n`, { mode, key: ["id"] })).status);
    expect(statuses).toEqual(["success", "success", "success", "skipped"]);
    expect(await space.column(`select name from t ${mode === "scd2" ? "where _is_current" : ""}`)).toEqual(["a"]);
  });

  it("takes only what is new from a source, and a late file keeps its place", async () => {
    const space = await workspace("create table t (id int primary key, name text, day date)");
    const pipeline = space.write(
      "p.yaml",
      "version: 1\nname: p\nsource: { files: drops/*.csv }\ntarget: { table: t, mode: upsert }\n",
    );
    space.write("drops/1.csv", "id,name,day\n1,early,03/04/2024\n2,early,03/04/2024\n");
    space.write("drops/2.csv", "id,name,day\n1,late,2024-05-01\n");
    await space.sluice.run(pipeline);
    const again = await space.sluice.run(pipeline, { dates: "dmy" });
    expect(again.files.map(({ status, rows }) => [status, rows.duplicate])).toEqual([
      ["success", 1],
      ["skipped", 0],
    ]);
    expect(await space.column("select name from t order by id")).toEqual(["late", "early"]);
    expect((await space.sluice.run(pipeline)).status).toBe("skipped");
  });

  it("loads again with force", async () => {
    const space = await workspace("create table t (id int)");
    for (const force of [false, true, false]) await space.load("id\n1\n2\n", { file: "a.csv", force });
    expect(await space.count()).toBe(4);
  });

  it("never lets released rows overwrite a later row, even one that changed nothing", async () => {
    const space =
      await workspace(`create table t (id int primary key, name text, state text check (state in ('on', 'off')));
      insert into t values (2, 'as ever', 'on')`);
    const options = { mode: "upsert", maxHeld: 1 };
    const first = await space.load(
      "id,name,state\n1,held,K7\n2,held,K7\n3,held,K7\n3,later line,on\n4,earlier line,on\n4,held,K7\n5,held,K7\n",
      options,
    );
    await space.load("id,name,state\n1,later file,on\n2,as ever,on\n", options);
    const { report } = await space.sluice.review.answer(first.questions[0].id, "off");
    expect(report.rows).toMatchObject({ read: 5, loaded: 2, duplicate: 3 });
    expect(await space.column("select name from t order by id")).toEqual([
      "later file",
      "as ever",
      "later line",
      "held",
      "held",
    ]);
    expect(await space.held()).toEqual([]);
  });

  it("drops a waiting snapshot once a later one has loaded", async () => {
    const space = await workspace("create table t (id int, day date)");
    await space.load("id,day\n1,03/04/2024\n", { mode: "replace" });
    await space.load("id,day\n2,2024-05-01\n", { mode: "replace" });
    expect(await space.sluice.review.list()).toEqual([]);
  });
});

describe("a dry run", () => {
  it("reports as the real run does, and keeps nothing", async () => {
    const space =
      await workspace(`create table t (id serial primary key, name text unique, state text check (state in ('on', 'off')));
      insert into t (name) values ('n3')`);
    const files = [1, 2].map((file) =>
      space.write(
        `${file}.csv`,
        csv("id,name,state", 40, (n) => `${n + file * 30},n${n + file * 30 - 30},${n === 9 ? "K7" : "on"}`),
      ),
    );
    const options = { table: "t", mode: "upsert" };
    const dry = await space.sluice.load(files, { ...options, dryRun: true });
    expect([
      await space.count(),
      await space.sluice.runs(),
      await space.sluice.review.list(),
      await space.held(),
    ]).toEqual([1, [], [], []]);
    expect(await space.column("select last_value from t_id_seq")).toEqual(["1"]);
    const real = await space.sluice.load(files, options);
    const gist = ({ files, questions }) => [
      files.map(({ rows, written, heldFor }) => [rows, written, heldFor]),
      questions.length,
    ];
    expect(gist(dry)).toEqual(gist(real));
    expect([dry.dryRun, real.rows.held]).toEqual([true, 3]);
  });

  it("creates no table, and shows what a file would wait on", async () => {
    const space = await workspace();
    expect((await space.load("id\n1\n", { dryRun: true })).rows.loaded).toBe(1);
    expect((await space.load("id,day\n1,03/04/2024\n", { dryRun: true })).questions).toHaveLength(1);
    expect(await space.column("select to_regclass('t')")).toEqual([null]);
  });
});

describe("a large upsert", () => {
  const rows = (name) => csv("id,name", 30_000, (n) => `${name(n)},${"x".repeat(100)}`);

  it.each([
    ["each key once", (n) => n, { loaded: 30_000 }],
    ["a key near its start and its end", (n) => (n === 29_999 ? 2 : n), { loaded: 29_999, duplicate: 1 }],
    ["a late row that is refused", (n) => (n === 29_999 ? 77_777 : n), { loaded: 29_999, held: 1 }],
  ])("is exact and can be undone, with %s", async (_, id, counts) => {
    const space = await workspace(`create table t (id int primary key check (id % 77777 <> 0), name text);
      insert into t select n, 'old' from generate_series(1, 100) n`);
    const report = await space.load(rows(id), { mode: "upsert" });
    expect(report.rows).toMatchObject(counts);
    expect([report.files[0].written.updated, await space.count("t where name <> 'old'")]).toEqual([100, counts.loaded]);
    await space.sluice.undo(report.run);
    expect([await space.count(), await space.count("t where name = 'old'")]).toEqual([100, 100]);
  });
});
