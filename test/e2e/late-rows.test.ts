import { describe, expect, it } from "vitest";
import { workspace } from "../support/workspace.js";

const CURRENT = "select id, name from t where is_current order by id";
const HISTORY = `create table t (id int, name text, day date, valid_from timestamptz, valid_to timestamptz, is_current boolean)`;
const SNAPSHOT = { mode: "scd2", key: ["id"], closeMissing: true };

describe("rows released from a replace of several files", () => {
  it("stand in the order of their files", async () => {
    const space = await workspace(
      "create table t (id int primary key, name text, state text check (state in ('on', 'off')))",
    );
    const files = [
      space.write("a.csv", "id,name,state\n1,a,K7\n2,a,K7\n3,a,on\n"),
      space.write("b.csv", "id,name,state\n2,b,on\n3,b,K7\n"),
    ];
    const { questions } = await space.sluice.load(files, { table: "t", mode: "replace", maxHeld: 1 });
    const { report } = await space.sluice.review.answer(questions[0].id, "off");
    expect(await space.column("select id || name from t order by id")).toEqual(["1a", "2b", "3b"]);
    expect(report.rows).toMatchObject({ read: 3, loaded: 2, duplicate: 1 });
  });
});

describe("a snapshot that closes missing keys", () => {
  it("closes none when it lands after a later one", async () => {
    const space = await workspace(HISTORY);
    const { questions } = await space.load("id,name,day\n1,early,03/04/2024\n", SNAPSHOT);
    await space.load("id,name,day\n1,late,2024-05-01\n2,late,2024-05-01\n", SNAPSHOT);
    await space.sluice.review.answer(questions[0].id, "dmy");
    expect(await space.rows(CURRENT)).toEqual([
      ["1", "late"],
      ["2", "late"],
    ]);
  });

  it("keeps a key whose row is older than the table's", async () => {
    const space = await workspace(HISTORY);
    const options = { ...SNAPSHOT, latestBy: "day" };
    await space.load("id,name,day\n1,new,2024-05-01\n2,gone,2024-05-01\n", options);
    await space.load("id,name,day\n1,old,2024-01-01\n", options);
    expect(await space.rows(CURRENT)).toEqual([["1", "new"]]);
  });

  it("keeps the key of a row that is held before it has a route", async () => {
    const space = await workspace(`${HISTORY}; create table others (id int, name text)`);
    const to = { table: "t", mode: "scd2", key: ["id"], history: { closeMissing: true } };
    const pipeline = {
      version: 1,
      name: "feed",
      target: { table: "others" },
      routes: [{ when: "size > 0", to }],
      gate: { maxHeld: 1 },
    };
    const run = (rows) =>
      space.sluice.run(pipeline, { files: [space.write(`${rows.length}.csv`, `id,name,size\n${rows}`)] });
    await run("1,a,1\n2,b,1\n3,c,0\n");
    expect((await run("1,a,1\n2,b,large\n3,c,0\n")).rows.held).toBe(1);
    expect(await space.rows(CURRENT)).toHaveLength(2);
  });
});

describe("a source's file that is read again", () => {
  const prices = async () => {
    const space = await workspace("create table t (id int primary key, name text, day date)");
    const run = (target, source = {}) =>
      space.sluice.run({ version: 1, name: "p", source: { files: `${space.dir}/*.csv`, ...source }, target });
    space.write("1.csv", "id,name,day\n1,first,2024-01-01\n2,first,2024-01-01\n");
    return { space, run, names: () => space.column("select name from t order by id") };
  };
  const upsert = { table: "t", mode: "upsert" };

  it("does not win over a later one that failed before the mode was put right", async () => {
    const { space, run, names } = await prices();
    space.write("2.csv", "id,name,day\n1,second,2024-01-02\n");
    expect((await run({ table: "t" })).files.map(({ status }) => status)).toEqual(["success", "failed"]);
    await run(upsert);
    expect(await names()).toEqual(["second", "first"]);
  });

  it("does not win over a later one that waits, after an undo", async () => {
    const { space, run, names } = await prices();
    const first = await run(upsert);
    space.write("2.csv", "id,name,day\n1,second,03/04/2024\n");
    await run(upsert);
    await space.sluice.undo(first.run);
    await space.sluice.review.answer((await run(upsert)).questions[0].id, "dmy");
    expect(await names()).toEqual(["second", "first"]);
  });

  it("wins over its own earlier load", async () => {
    const { space, run, names } = await prices();
    space.write("1.csv", "id,name,day\n1,Müller,2024-01-01\n");
    await run(upsert, { read: { encoding: "windows-1252" } });
    await run(upsert, { read: { encoding: "utf-8" } });
    expect(await names()).toEqual(["Müller"]);
  });
});

it.each([{ mode: "upsert" }, { mode: "append" }, { mode: "replace" }])(
  "keeps a held row's id free for it: %j",
  async (options) => {
    const space = await workspace("create table t (id serial primary key, name text, ok boolean)");
    const { questions } = await space.load("id,name,ok\n1,a,true\n2,b,ZZ\n", { ...options, maxHeld: 1 });
    await space.sluice.sql("insert into t (name) values ('by the application')");
    await space.sluice.review.answer(questions[0].id, "true");
    expect(await space.column("select name from t order by id")).toEqual(["a", "b", "by the application"]);
  },
);

it("loads a file that waited where the later one filled other columns", async () => {
  const space = await workspace("create table t (id int primary key, due date, price int)");
  const { questions } = await space.load("id,due\n1,03/04/2024\n", { mode: "upsert" });
  await space.load("id,price\n1,11\n", { mode: "upsert" });
  await space.sluice.review.answer(questions[0].id, "dmy");
  expect(await space.rows("table t")).toEqual([["1", "2024-04-03", "11"]]);
});

it("lets no held row use a sequence up", async () => {
  const space = await workspace("create table t (id serial primary key, n int)");
  await space.load("id,n\n1,1\n2147483647,abc\n", { maxHeld: 1 });
  expect(await space.column("insert into t (n) values (0) returning id")).toEqual(["2"]);
});
