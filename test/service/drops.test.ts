import { appendFileSync, existsSync, readdirSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { SECRET, webhook } from "../support/webhook.js";
import { csv, workspace } from "../support/workspace.js";
import { pipelineFile, serve, served, until } from "./support.js";

const ITEMS = "create table t (id int, name text)";
const items = (first, count) => csv("id,name", count, (n) => `${first + n},item ${n}`);
const source = (drops = {}) => ({ files: "drops/**", drops: { settleSeconds: 0.3, rescanSeconds: 0.3, ...drops } });
/** Long enough for a file to be taken, were it allowed. Nothing shows that one was not. */
const PAST_SETTLING = 1500;
const rowsReach = (space, count) => until(async () => expect(await space.count()).toBe(count));

test("a file is taken once it stops growing, and temporary and hidden names never", async () => {
  const { space } = await served(ITEMS, { source: source({ settleSeconds: 1.5 }) });
  for (const name of [".hidden.csv", "a.csv.part", "~$a.csv", "a.tmp"]) space.write(`drops/${name}`, items(900, 5));
  const path = space.write("drops/slow.csv", "id,name\n");
  for (let n = 1; n <= 20; n++) await sleep(100, appendFileSync(path, `${n},item\n`));
  await rowsReach(space, 20);
  expect(await space.count("sluice.runs")).toBe(1);
});

test("files are tracked by content, also across a restart", async () => {
  const { space, service } = await served("create table t (id int primary key, name text)", {
    source: source(),
    target: { table: "t", mode: "upsert" },
  });
  const path = space.write("drops/a.csv", "id,name\n1,old\n");
  space.write("drops/b.csv", items(10, 2));
  await rowsReach(space, 3);
  expect((await service.stop()).status).toBe(0);

  const { atime, mtime } = statSync(path);
  utimesSync(space.write("drops/a.csv", "id,name\n1,new\n"), atime, mtime);
  utimesSync(join(space.dir, "drops/b.csv"), new Date(), new Date());
  await serve(space, ["t.yaml"]);
  await until(async () => expect(await space.column("select name from t where id = 1")).toEqual(["new"]));
  expect(await space.count("sluice.runs")).toBe(3);
});

test("what loaded is archived, and what failed stays", async () => {
  const { space } = await served(ITEMS, { source: source({ archive: "drops/done" }) });
  const bad = space.write("drops/bad.csv", Buffer.from("%PDF-1.4\0\0\0"));
  const good = space.write("drops/good.csv", items(0, 5));
  await until(() => expect(existsSync(good)).toBe(false));
  space.write("drops/good.csv", items(10, 2));
  await until(() => expect(existsSync(good)).toBe(false));
  const archived = readdirSync(join(space.dir, "drops/done"), { recursive: true });
  expect(archived.filter((name) => name.endsWith("/good.csv"))).toHaveLength(2);
  expect([existsSync(bad), await space.count(), await space.count("sluice.runs")]).toEqual([true, 7, 3]);
});

test("in a replace, the folder's files land together", async () => {
  const space = await workspace(ITEMS);
  space.write("t.yaml", pipelineFile({ source: source(), target: { table: "t", mode: "replace" } }));
  for (const n of [1, 2]) space.write(`drops/${n}.csv`, items(n * 10, 5));
  const service = await serve(space, ["t.yaml"]);
  await rowsReach(space, 10);
  space.write("drops/2.csv", items(50, 6));
  await rowsReach(space, 11);
  expect((await service.get("/runs")).items.map(({ files }) => files)).toEqual([2, 2]);
});

test("with a schedule, files wait for their time, one that was missed is made up, and a request takes them at once", async () => {
  const { space, service } = await served(ITEMS, { source: source(), schedule: "0 0 1 1 *" });
  space.write("drops/a.csv", items(0, 5));
  await sleep(PAST_SETTLING);
  expect(await space.count("sluice.runs")).toBe(0);
  await space.sluice.sql("update sluice.watches set scheduled_at = now() - interval '2 years'");
  await rowsReach(space, 5);

  space.write("drops/b.csv", items(10, 5));
  await sleep(PAST_SETTLING);
  expect((await service.post("/pipelines/t/runs")).runs).toHaveLength(1);
  await rowsReach(space, 10);

  space.write("wrong.yaml", pipelineFile({ source: source(), schedule: "hourly-ish" }));
  expect(await space.cli(["serve", "wrong.yaml", "--port", "0"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("wrong.yaml: schedule"),
  });
});

test("a source that keeps failing is paused with an alert, also when another process does the work", async () => {
  const hook = await webhook();
  const settings = { source: source(), alerts: { webhook: hook.url } };
  const { space, service } = await served("create table t (id int check (id > 100), name text)", settings, [
    "--concurrency",
    "0",
  ]);
  space.start(["worker"], { env: { SLUICE_HOME: join(space.dir, "elsewhere") } });

  for (let n = 0; n < 5; n++) space.write(`drops/${n}.csv`, items(n * 10, 5));
  await until(() => expect(hook.taken.map(({ kind }) => kind)).toEqual(["gate", "paused"]));
  expect((await service.get("/pipelines")).items[0].paused.reason).toContain("5 runs");
  space.write("drops/good.csv", items(200, 5));
  await sleep(PAST_SETTLING);
  expect(await space.count("sluice.runs")).toBe(5);

  await space.sluice.sql("alter table t drop constraint t_id_check");
  await service.post("/pipelines/t/resume");
  await rowsReach(space, 30);
  expect(String(await space.column("select body from sluice.pipeline_versions"))).not.toContain(SECRET);
});

test("a file that was undone is taken again only on request", async () => {
  const { space, service } = await served(ITEMS, { source: source() });
  space.write("drops/a.csv", items(0, 5));
  await until(async () => expect((await space.sluice.runs())[0]?.status).toBe("success"));
  await space.sluice.undo((await space.sluice.runs())[0].run);
  await sleep(PAST_SETTLING);
  expect(await space.count()).toBe(0);
  await service.post("/pipelines/t/runs");
  await rowsReach(space, 5);
});
