import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const DDL = "create table t (id int, name text)";
const people = (count, odd = {}) => csv("id,name", count, (n) => `${n},${odd[n] ?? `name ${n}`}`);

describe("the same content", () => {
  it("is skipped under any name, but loads into another table", async () => {
    const space = await workspace(DDL);
    const { run } = await space.load(people(3));
    expect(await space.load(people(3))).toMatchObject({ status: "skipped", files: [{ loadedBy: run }] });
    expect((await space.load(people(3), { table: "u" })).status).toBe("success");
    expect(await space.count()).toBe(3);
  });

  it.each(["truncate t", "delete from t", `drop table t; ${DDL}`, `alter table t rename to old; ${DDL}`])(
    "loads again after %s",
    async (statement) => {
      const space = await workspace(DDL);
      await space.load(people(3));
      await space.sluice.sql(statement);
      await space.load("id,name\n9,other\n");
      expect((await space.load(people(3))).status).toBe("success");
      expect(await space.count()).toBe(4);
    },
  );

  it("is said to be unread when it is named with other flags", async () => {
    const space = await workspace("create table t (id int, day date)");
    const load = (dates) => space.load("id,day\n1,01/02/2024\n", { dates });
    await load("mdy");
    expect(await load("mdy")).toMatchObject({ status: "skipped", warnings: [] });
    expect(await load("dmy")).toMatchObject({
      status: "skipped",
      warnings: [expect.stringContaining("sluice replay")],
    });
  });

  it("is not replayed into a table that was replaced since", async () => {
    const space = await workspace(DDL);
    const { run } = await space.load(people(3));
    await space.load(people(4), { mode: "replace" });
    const { files } = await space.sluice.replay(run);
    expect([files[0].message, await space.count()]).toEqual([expect.stringContaining("has replaced"), 4]);
  });

  it("loads once when several runs bring it at the same time", async () => {
    const space = await workspace();
    const file = space.write("a.csv", people(2000));
    const reports = await Promise.all([1, 2, 3].map(() => space.sluice.load(file, { table: "t" })));
    expect(reports.map(({ status }) => status).sort()).toEqual(["skipped", "skipped", "success"]);
    expect(await space.count()).toBe(2000);
  });
});

describe("rows that an earlier file had", () => {
  const window = (from) => csv("id,name", 20, (n) => `${from + n},name`);

  it.each(["a.csv", "a (1).csv"])("are named when they come again in %s", async (file) => {
    const space = await workspace(DDL);
    await space.load(window(0), { file: "a.csv" });
    const { status, warnings } = await space.load(window(13), { file });
    expect([status, warnings]).toEqual(["success", [expect.stringMatching(/About 7 rows of it came in \S+a.csv too/)]]);
    expect((await space.load(window(33), { file })).warnings).toEqual([]);
  });

  it.each([
    ["amounts", "2026-03-01", 1],
    ["days", "2026-03-02", 0],
  ])("with other %s under the same path are named if they may be a correction", async (_, day, notes) => {
    const space = await workspace();
    const file = (day, cents) => csv("id,day,amount", 5, (n) => `${n},${day},${n}.${cents}`);
    await space.load(file("2026-03-01", 10), { file: "a.csv" });
    const { warnings } = await space.load(file(day, notes ? 20 : 10), { file: "a.csv" });
    expect(warnings).toEqual(Array(notes).fill(expect.stringContaining('differs only in "amount"')));
  });

  it("are known in an upload by its name", async () => {
    const space = await workspace(DDL);
    const upload = (text) => space.sluice.load({ name: "a.csv", bytes: Readable.from([text]) }, { table: "t" });
    await space.load(people(10), { file: "drops/a.csv" });
    expect((await upload(people(12))).rows.loaded).toBe(2);
    const { questions } = await upload(people(12, { 3: "corrected" }));
    await space.sluice.review.answer(questions[0].id, "replace");
    expect([await space.count(), await space.column("select name from t where id = 3")]).toEqual([12, ["corrected"]]);
  });

  it("are not named where the table's key holds them", async () => {
    const space = await workspace("create table t (id int primary key, name text)");
    await space.load(window(0));
    expect(await space.load(window(18))).toMatchObject({ rows: { loaded: 18, held: 2 }, warnings: [] });
  });
});

describe("a file that waits while its path gets other content", () => {
  const UNCLEAR = "day,payee\n01/02/2026,Ann\n03/02/2026,Bob\n04/02/2026,Cy\n";
  async function answerAfter(later) {
    const space = await workspace();
    const { questions } = await space.load(UNCLEAR, { file: "a.csv" });
    expect((await space.load(later, { file: "a.csv" })).status).toBe("success");
    return { space, report: (await space.sluice.review.answer(questions[0].id, "dmy")).report };
  }

  it("stays out if it only grew", async () => {
    const [{ space, report }, rows] = [await answerAfter(`${UNCLEAR}13/02/2026,Di\n`), 4];
    expect([report.status, await space.count(), await space.sluice.review.list()]).toEqual(["skipped", rows, []]);
    await expect(space.sluice.replay(report.run)).rejects.toThrow("it read no file");
  });

  it.each([
    ["skip", 3],
    ["add", 6],
  ])("is asked about if the other may be its corrected copy, and goes by the answer %s", async (answer, rows) => {
    const { space, report } = await answerAfter("day,payee\n2026-02-01,Ann\n2026-02-03,Bob\n2026-02-04,Cy\n");
    expect(report.questions).toMatchObject([{ options: ["skip", "add"] }]);
    await space.sluice.review.answer(report.questions[0].id, answer);
    expect([await space.count(), await space.sluice.review.list()]).toEqual([rows, []]);
  });

  it("loads if the other is a new file", async () => {
    const { space } = await answerAfter("day,payee\n13/02/2026,Di\n");
    expect(await space.count()).toBe(4);
  });
});

describe("new content under a known path", () => {
  it("adds only the tail of a file that grew, with its own lines", async () => {
    const space = await workspace();
    await space.load(people(50), { file: "a.csv" });
    expect((await space.load(people(80, { 70: "x,extra" }), { file: "a.csv" })).rows).toMatchObject({
      read: 30,
      loaded: 29,
      held: 1,
    });
    expect(await space.rows("select count(*), count(distinct id), max(_line) from t")).toEqual([["79", "79", "81"]]);
    expect((await space.held()).map(({ line }) => line)).toEqual([71]);
  });

  it("adds only the tail of a JSON array", async () => {
    const space = await workspace(DDL);
    for (const count of [5, 8])
      await space.load(JSON.stringify(Array.from({ length: count }, (_, id) => ({ id, name: "x" }))), {
        file: "a.json",
      });
    expect(await space.count()).toBe(8);
  });

  it("does not take a last line that was cut off for a whole one", async () => {
    const space = await workspace(DDL);
    await space.load(people(20).slice(0, -2), { file: "a.csv" });
    expect((await space.load(people(25), { file: "a.csv" })).status).toBe("waiting");
  });

  it.each([
    ["zeros", (n) => `${n},2026-01-${n + 12},${n}.5`],
    ["dates", (n) => `${n},1/${n + 12}/26,${n}.50`],
    ["marks", (n) => `${n},${n + 12}.01.2026 00:00,"${n},5"`],
  ])("asks about a copy that a spreadsheet saved with other %s", async (_, row) => {
    const space = await workspace();
    await space.load(
      csv("id,day,amount", 15, (n) => `${n},2026-01-${n + 12},${n}.50`),
      { file: "a.csv" },
    );
    const { questions } = await space.load(csv("id,day,amount", 15, row), { file: "a.csv" });
    expect(questions.map(({ options }) => options)).toEqual([["replace", "add"]]);
  });

  it.each([
    ["has gained a column", "id,name", ""],
    ["is stamped with another day", "id,name,exported", ",2024-04-01"],
  ])("asks about an export that %s", async (_, header, end) => {
    const space = await workspace(DDL);
    await space.load(
      csv(header, 10, (n) => `${n},name${end}`),
      { file: "a.csv" },
    );
    const { questions } = await space.load(
      csv("id,name,exported", 12, (n) => `${n},name,2024-04-02`),
      { file: "a.csv" },
    );
    expect(questions).toMatchObject([{ options: ["replace", "add"] }]);
  });

  it("is a new file when it shares few rows", async () => {
    const space = await workspace(DDL);
    await space.load(people(20), { file: "a.csv" });
    expect(
      (
        await space.load(
          csv("id,name", 20, (n) => `${n + 18},name ${n + 18}`),
          { file: "a.csv" },
        )
      ).status,
    ).toBe("success");
  });

  it.each([
    ["a table of Sluice's", ""],
    ["a user's table", DDL],
  ])("takes the earlier load's place in %s, if so answered", async (_, ddl) => {
    const space = await workspace(ddl);
    await space.load("id,name\n1,name 1\n");
    await space.load(people(20), { file: "a.csv" });
    await space.load(people(30), { file: "a.csv" });
    const report = await space.load(people(30, { 4: "corrected" }), { file: "a.csv", yes: true });
    expect(report).toMatchObject({ status: "waiting", questions: [{ options: ["replace", "add"] }] });
    await space.sluice.review.answer(report.questions[0].id, "replace");
    expect(
      await space.rows("select count(*), count(*) filter (where id = 1), max(name) filter (where id = 4) from t"),
    ).toEqual([["31", "2", "corrected"]]);
  });

  it("takes released rows out with the load that it replaces", async () => {
    const space = await workspace("create table t (id int, name text check (name in ('a', 'b')))");
    const file = (first) => csv("id,name", 20, (n) => `${n},${n === 1 ? first : n === 2 ? "K7" : "a"}`);
    await space.sluice.review.answer((await space.load(file("a"), { file: "a.csv" })).questions[0].id, "b");
    await space.sluice.review.answer((await space.load(file("b"), { file: "a.csv" })).questions[0].id, "replace");
    expect([await space.count(), await space.count("t where name = 'b'")]).toEqual([20, 2]);
  });

  it("is added beside the earlier load, if so answered", async () => {
    const space = await workspace(DDL);
    await space.load(people(20), { file: "a.csv" });
    await space.sluice.review.answer(
      (await space.load(people(20, { 4: "x" }), { file: "a.csv" })).questions[0].id,
      "add",
    );
    expect(await space.count()).toBe(40);
  });

  it("replaces nothing when the earlier rows have changed since", async () => {
    const space = await workspace(DDL);
    await space.load(people(20), { file: "a.csv" });
    await space.sluice.sql("update t set name = 'edited' where id = 9");
    const { report } = await space.sluice.review.answer(
      (await space.load(people(20, { 4: "x" }), { file: "a.csv" })).questions[0].id,
      "replace",
    );
    expect(report.files[0]).toMatchObject({ status: "failed", message: expect.stringContaining("1 row") });
    expect([await space.count(), await space.count("t where name = 'x'")]).toEqual([20, 0]);
  });
});
