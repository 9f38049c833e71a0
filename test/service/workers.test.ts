import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { csv, workspace } from "../support/workspace.js";
import { pipelineFile, serve, served, until } from "./support.js";

const ITEMS = "create table t (id int, name text)";
const NO_WORKER = ["--concurrency", "0"];
const items = (first, count) => csv("id,name", count, (n) => `${first + n},item ${n}`);

/** With a home of its own, as on another machine. */
const startWorker = (space, ...args) =>
  space.start(["worker", ...args], { env: { SLUICE_HOME: join(space.dir, `home-${crypto.randomUUID()}`) } });

/** Runs `statement` in a transaction that stays open until the result is called. */
async function block(space, statement) {
  const client = new pg.Client(space.url).on("error", () => {});
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(`begin; ${statement}`);
  return () => client.query("rollback");
}

const BLOCKED = "pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
const untilBlocked = (space) => until(async () => expect(await space.count(BLOCKED)).toBeGreaterThan(0));

test("three workers that are killed at random load 200 files, each once and in order", {
  timeout: 240_000,
}, async () => {
  const [names, FILES, ROWS] = [["a", "b", "c", "d"], 200, 300];
  const space = await workspace(
    names.map((name) => `create table ${name} (id int, name text, place serial);`).join(""),
  );
  const paths = names.map((name) => space.write(`${name}.yaml`, pipelineFile({ name, target: { table: name } })));
  const service = await serve(space, [...paths, ...NO_WORKER]);
  const runs = [];
  for (let n = 0; n < FILES; n++) runs.push((await service.send(items(n * ROWS, ROWS), `${n}.csv`, names[n % 4])).run);

  const workers = [0, 1, 2].map(() => startWorker(space));
  const done = () => space.count("sluice.jobs where done");
  const kills = fc.sample(fc.tuple(fc.nat(2), fc.nat(60)), { seed: 8, numRuns: 12, unbiased: true });
  for (const [n, [victim, delay]] of kills.entries()) {
    await until(async () => expect(await done()).toBeGreaterThan(n * 14), 60_000);
    await sleep(delay);
    workers[victim].child.kill("SIGKILL");
    workers[victim] = startWorker(space);
  }
  await until(async () => expect(await done()).toBe(FILES), 120_000);

  const all = names
    .map((name) => `select id, id < lag(id) over (order by place) as late from ${name}`)
    .join(" union all ");
  expect(
    await space.rows(`select count(*), count(distinct id), count(*) filter (where late) from (${all}) rows`),
  ).toEqual([[String(FILES * ROWS), String(FILES * ROWS), "0"]]);
  const { items: listed } = await service.get("/runs?limit=500");
  expect(listed.map(({ run, status, rows }) => [run, status, rows.loaded]).reverse()).toEqual(
    runs.map((run) => [run, "success", ROWS]),
  );
  expect(await space.count("sluice.jobs where attempts > 1")).toBeGreaterThan(0);
  expect(await space.count("sluice.uploads")).toBe(0);
});

test("a run that is killed between its commit and its report is reported, and not loaded again", async () => {
  const { space, service } = await served(ITEMS, {}, NO_WORKER);
  await space.sluice.sql(`
    create function wait() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock(1); return new; end';
    create trigger wait before update of report on sluice.runs for each row execute function wait()`);
  const release = await block(space, "select pg_advisory_xact_lock(1)");
  // Pushed records are not skipped by their content, so only the run's own mark can tell.
  const queued = await service.post("/pipelines/t/records", '[{"id": 1, "name": "a"}]', { "idempotency-key": "k" });
  const worker = startWorker(space);
  await untilBlocked(space);
  worker.child.kill("SIGKILL");
  await until(async () => expect(await space.count(BLOCKED)).toBe(0));
  await release();
  expect([await space.count(), (await service.get(`/runs/${queued.run}`)).status]).toEqual([1, "queued"]);

  startWorker(space);
  expect(await service.ended(queued)).toMatchObject({
    status: "success",
    rows: { loaded: 1 },
    files: [{ mapping: "t/1.v1" }],
  });
  expect(await space.count()).toBe(1);
});

test("SIGTERM lets a run finish, or after the grace rolls it back for the next worker, and exits 0", async () => {
  const { space, service } = await served(ITEMS, {}, NO_WORKER);
  for (const grace of ["30", "0.2"]) {
    const release = await block(space, "lock table t in share mode");
    const worker = startWorker(space, "--grace", grace);
    await service.send(items(Number(grace) * 100, 10));
    await untilBlocked(space);
    worker.child.kill("SIGTERM");
    await (grace === "30" ? sleep(300) : worker.done);
    await release();
    expect([(await worker.done).status, await space.count()]).toEqual([0, 10]);
  }
  const [last] = (await service.get("/runs")).items;
  expect(last.status).toBe("queued");
  startWorker(space);
  expect([(await service.ended(last)).status, await space.count()]).toEqual(["success", 20]);
});

test("the service goes on after losing every connection in the middle of a load", async () => {
  const { space, service } = await served(ITEMS);
  const release = await block(space, "lock table t in share mode");
  const queued = await service.send(items(0, 10));
  await untilBlocked(space);
  await space.sluice.sql(`select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and application_name = 'sluice' and pid <> pg_backend_pid()`);
  await release();
  await until(async () => expect((await service.get(`/runs/${queued.run}`)).status).toBe("success"));
  expect([(await service.load(items(10, 10))).status, await space.count()]).toEqual(["success", 20]);
});

test("on the embedded database, the last process to stop stops it too", async () => {
  const space = await workspace("", { embedded: true });
  space.write("t.yaml", pipelineFile());
  const service = await serve(space, ["t.yaml", ...NO_WORKER]);
  const worker = space.start(["worker"]);
  expect((await service.load(items(0, 5))).status).toBe("success");
  const isUp = () => existsSync(join(space.dir, ".sluice/postgres/data/postmaster.pid"));
  expect([(await service.stop()).status, isUp()]).toEqual([0, true]);
  worker.child.kill("SIGTERM");
  expect([(await worker.done).status, isUp()]).toEqual([0, false]);
});
