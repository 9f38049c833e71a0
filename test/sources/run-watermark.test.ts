import { join } from "node:path";
import pg from "pg";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Sluice } from "../../src/index.js";
import { workspace } from "../support/workspace.js";
import { COLUMNS, httpServer, sqlPipeline, writePipeline } from "./run-support.js";

const AMBIGUOUS = "03/04/2024";

describe("the watermark", () => {
  it("moves with the rows, and not in a dry run or when nothing is new", async () => {
    const space = await sqlPipeline();
    expect(await space.run()).toMatchObject({ status: "skipped", watermark: { before: null, after: null } });
    await space.add([1, 2]);
    expect(await space.run({ dryRun: true })).toMatchObject({ rows: { loaded: 2 }, watermark: { after: "2" } });
    const first = await space.run();
    expect(first).toMatchObject({ status: "success", watermark: { before: null, after: "2" } });
    expect((await space.sluice.showRun(first.run)).report).toEqual(first);
    await space.sluice.sql("insert into origin select * from origin where id = 2");
    await space.run();
    await space.sluice.sql("insert into origin select * from origin where id = 2 limit 1");
    await space.run();
    expect(await space.run()).toMatchObject({ status: "skipped", watermark: { before: "2", after: "2" } });
    expect(await space.ids()).toEqual([1, 2, 2, 2]);
  });

  it("gives each record to one of several runs at once", async () => {
    const space = await sqlPipeline();
    await space.add([1, 2, 3]);
    const reports = await Promise.all([space.run(), space.run(), space.run()]);
    expect(reports.map(({ status }) => status).sort()).toEqual(["skipped", "skipped", "success"]);
    expect(await space.ids()).toEqual([1, 2, 3]);
  });

  it("moves when every row is filtered, or goes to another table", async () => {
    const routes = [
      { when: "id == 1", to: "filter" },
      { when: "id == 2", to: { table: "other" } },
    ];
    const space = await sqlPipeline({ routes }, `create table t ${COLUMNS}; create table other ${COLUMNS}`);
    for (const id of [1, 2, 3]) {
      await space.add([id]);
      expect(await space.run()).toMatchObject({ rows: { read: 1 }, watermark: { after: String(id) } });
    }
    expect([await space.ids(), await space.ids("other")]).toEqual([[3], [2]]);

    await space.sluice.sql("truncate t");
    expect((await space.run()).files[0].message).toMatch(/^other: no watermark belongs/);
    expect(await space.ids("other")).toEqual([2]);
  });

  it("stays after a failed gate, whose held rows go once the source is mended", async () => {
    const space = await sqlPipeline();
    await space.add([1]);
    await space.add([2], "never");
    expect(await space.run()).toMatchObject({ status: "failed", watermark: { after: null } });
    await space.add([3]);
    await space.run();
    expect(await space.held()).toHaveLength(1);
    await space.sluice.sql("update origin set day = '2024-03-02'");
    expect(await space.run()).toMatchObject({ status: "success", watermark: { after: "3" } });
    expect([await space.ids(), await space.held()]).toEqual([[1, 2, 3], []]);
  });

  it("goes back with an undo, and forward with a replay, which doubles nothing", async () => {
    const space = await sqlPipeline();
    const runs = [];
    for (const id of [1, 2, 3]) runs.push((await space.add([id]).then(() => space.run())).run);
    expect((await space.sluice.replay(runs[0])).status).toBe("success");
    await space.sluice.undo(runs[1]);
    expect(await space.run()).toMatchObject({ status: "skipped", watermark: { after: "3" } });
    const again = await space.sluice.replay(runs[1]);
    expect(await space.ids()).toEqual([1, 2, 3]);

    await space.sluice.undo(runs[2]);
    await space.sluice.undo(again.run);
    expect(await space.run()).toMatchObject({ rows: { loaded: 2 }, watermark: { before: "1", after: "3" } });
    expect((await space.sluice.replay(runs[2])).status).toBe("skipped");
    expect(await space.ids()).toEqual([1, 2, 3]);
  });

  it.each(["truncate t", "drop table t", `drop table t; create table t ${COLUMNS}`])(
    "is gone after %s",
    async (sql) => {
      const space = await sqlPipeline();
      await space.add([1, 2]);
      await space.run();
      await space.sluice.sql(sql);
      expect(await space.run()).toMatchObject({ status: "success", watermark: { before: null, after: "2" } });
      expect(await space.ids()).toEqual([1, 2]);
    },
  );

  it("stays when the process is killed before its commit", async () => {
    const space = await sqlPipeline();
    await space.add([1]);
    await space.run();
    await space.add([2, 3]);
    const blocker = new pg.Client(space.url);
    await blocker.connect();
    // The rows are in the table by the time that the mark is written.
    await blocker.query("begin; lock table sluice.loads in share mode");
    const { child, done } = space.start(["run", space.path]);
    const waiting =
      "select 1 from pg_stat_activity where wait_event_type = 'Lock' and query like '%into sluice.loads%'";
    await vi.waitFor(async () => expect(await space.rows(waiting)).toHaveLength(1), { timeout: 30_000 });
    child.kill("SIGKILL");
    await done;
    await blocker.end();
    expect(await space.ids()).toEqual([1]);
    expect((await space.run()).watermark).toEqual({ before: "1", after: "3" });
    expect(await space.ids()).toEqual([1, 2, 3]);
  });
});

describe("a batch that waits", () => {
  it("gives way to a later one, which an answer on another machine loads with its watermark", async () => {
    const space = await sqlPipeline();
    await space.add([1], AMBIGUOUS);
    await space.run();
    await space.add([2], AMBIGUOUS);
    const { status, questions, watermark } = await space.run();
    expect([status, questions.length, watermark.after]).toEqual(["waiting", 1, null]);
    expect(await space.count("sluice.waiting_bytes")).toBe(1);

    const elsewhere = new Sluice({ databaseUrl: space.url, home: join(space.dir, "elsewhere"), env: {} });
    onTestFinished(() => elsewhere.close());
    expect((await elsewhere.review.answer(questions[0].id, "dmy")).report.rows.loaded).toBe(2);
    expect(await space.run()).toMatchObject({ status: "skipped", watermark: { before: "2" } });
    expect(await space.ids()).toEqual([1, 2]);
  });

  it("is not doubled by a run that was reading while it was released", async () => {
    const records = [{ id: 1, day: AMBIGUOUS }];
    let onRequest = async () => {};
    const api = await httpServer(() => onRequest().then(() => records));
    const space = await workspace("create table t (id int, day date)");
    const path = writePipeline(space, { source: { rest: { url: `${api.url}/items`, cursor: "id", paging: "none" } } });
    const [{ id }] = (await space.sluice.run(path)).questions;
    records.push({ id: 2, day: AMBIGUOUS });
    onRequest = () => space.sluice.review.answer(id, "dmy");
    expect(await space.sluice.run(path)).toMatchObject({ status: "skipped", watermark: { after: "1" } });
    onRequest = async () => {};
    await space.sluice.run(path);
    expect(await space.column("select id from t order by id")).toEqual(["1", "2"]);
  });

  it("goes when the source is read anew by other settings, or by a run beside its backfill", async () => {
    const space = await sqlPipeline();
    await space.add([1], AMBIGUOUS);
    await space.run();
    await space.add([2], AMBIGUOUS);
    const [{ id }] = (await space.run({ from: "2" })).questions;
    const query = "select id, changed, to_date(day, 'DD/MM/YYYY') as day from origin";
    space.rewrite({ cursor: "changed", table: undefined, query });
    await space.run();
    expect((await space.sluice.review.answer(id, "dmy")).report.files).toMatchObject([{ status: "skipped" }]);
    expect(await space.ids()).toEqual([1, 2]);
  });

  it("leaves no gap if the table is emptied meanwhile", async () => {
    const space = await sqlPipeline();
    await space.add([1]);
    await space.run();
    await space.add([2], AMBIGUOUS);
    const [{ id }] = (await space.run()).questions;
    await space.sluice.sql("truncate t");
    expect((await space.sluice.review.answer(id, "dmy")).report.status).toBe("skipped");
    await space.run();
    expect(await space.ids()).toEqual([1, 2]);
  });
});

describe("reading again", () => {
  it.each([
    { cursor: "id" },
    { cursor: "changed", table: "copy" },
    { cursor: "changed", table: undefined, query: "select * from origin where id > 0" },
  ])("after a change to %j is refused in append, until a start is named", async (sql) => {
    const space = await sqlPipeline({}, `create table t ${COLUMNS}; create view copy as table origin`);
    await space.add([1, 2]);
    await space.run();
    await space.add([3]);
    space.rewrite(sql);
    expect((await space.run()).files).toMatchObject([
      { status: "failed", message: expect.stringMatching(/--watermark \(the last .* is 2\)/) },
    ]);
    await space.run({ watermark: "3" });
    await space.add([4]);
    expect((await space.run({ watermark: "3" })).status).toBe("failed");
    await space.run();
    expect(await space.ids()).toEqual([1, 2, 3, 4]);
  });

  it("from a later --watermark doubles no record that has no cursor", async () => {
    const space = await sqlPipeline();
    await space.add([1]);
    await space.sluice.sql("insert into origin values (0)");
    await space.run();
    await space.add([2, 3]);
    await space.run({ watermark: "3" });
    expect([(await space.run()).status, await space.ids()]).toEqual(["skipped", [0, 1, 3]]);
  });

  it("is refused under a new name, and not needed for new credentials", async () => {
    const space = await sqlPipeline();
    await space.add([1]);
    await space.run();
    space.rewrite({ cursor: "changed", url: `${space.url}?application_name=other` });
    expect((await space.run()).status).toBe("skipped");
    space.rewrite({ cursor: "changed" }, { name: "renamed" });
    expect((await space.run()).status).toBe("failed");
  });

  it("after a change starts from the beginning in an upsert, and says so", async () => {
    const space = await sqlPipeline({ target: { key: ["id"] } });
    await space.add([1, 2]);
    await space.run();
    space.rewrite({ cursor: "id" });
    expect(await space.run()).toMatchObject({
      warnings: [expect.stringMatching(/read from its start/)],
      watermark: { after: "2" },
    });
    expect([(await space.run()).status, await space.ids()]).toEqual(["skipped", [1, 2]]);
  });

  it("as a backfill leaves the watermark, and in append needs a key or --force", async () => {
    const space = await sqlPipeline();
    await space.add([1, 5]);
    await space.run();
    await space.add([2, 3, 4, 9]);
    expect((await space.run({ from: "1", to: "3" })).files[0].message).toMatch(/a backfill would add again/);
    const backfill = await space.run({ from: "1", to: "3", key: ["id"] });
    expect(backfill).toMatchObject({ rows: { read: 2 }, watermark: { before: "5", after: "5" } });
    await space.run({ from: "3", to: "5", force: true });
    await space.run();
    expect(await space.ids()).toEqual([1, 2, 3, 4, 5, 9]);
    expect(await space.run({ force: true, key: ["id"] })).toMatchObject({
      rows: { read: 6 },
      watermark: { after: "9" },
    });
  });

  it("is refused where the settings cannot go with the source", async () => {
    const space = await sqlPipeline();
    await expect(space.run({ mode: "replace" })).rejects.toThrow(/a replace would remove all other rows/);
    await expect(space.run({ mode: "scd2", key: ["id"], closeMissing: true })).rejects.toThrow(/closeMissing/);
    await expect(space.run({ watermark: "" })).rejects.toThrow(/--watermark: it is empty/);
    await expect(space.run({ from: "1", watermark: "2" })).rejects.toThrow(/either this or --from/);
    space.rewrite({});
    await expect(space.run({ to: "1" })).rejects.toThrow(/has no cursor/);
  });
});

describe("a source with no cursor", () => {
  it("in append loads what it has grown by or is all new, and refuses to double a row", async () => {
    const space = await sqlPipeline({ sql: {} });
    await space.add([1, 2, 3, 4]);
    await space.run();
    expect((await space.run()).status).toBe("skipped");
    await space.add([5]);
    expect((await space.run()).rows).toMatchObject({ read: 1, loaded: 1 });

    await space.sluice.sql("delete from origin where id < 5");
    await space.add([6, 7, 8]);
    expect((await space.run()).files).toMatchObject([
      { status: "failed", message: expect.stringMatching(/Give the source a cursor/) },
    ]);
    await space.sluice.sql("alter table origin add note text default 'new'");
    expect((await space.run()).status).toBe("failed");
    await space.sluice.sql("delete from origin where id = 5");
    await space.run();
    expect(await space.ids()).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  });

  it("in replace follows the source, but never empties the table", async () => {
    const space = await sqlPipeline({ sql: {}, target: { mode: "replace" } });
    await space.add([1, 2]);
    await space.run();
    await space.sluice.sql("delete from origin where id = 1");
    await space.run();
    await space.sluice.sql("delete from origin");
    expect(await space.run()).toMatchObject({ status: "skipped", warnings: [expect.stringMatching(/no records/)] });
    expect(await space.ids()).toEqual([2]);
  });
});
