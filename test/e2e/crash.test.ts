import { existsSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import pg from "pg";
import { describe, expect, it, onTestFinished } from "vitest";
import { Sluice } from "../../src/index.js";
import { csv, workspace } from "../support/workspace.js";

const ROWS = csv("id,name", 500, (n) => `${n},name ${n}`);
const PATIENT = { timeout: 40_000 };

/** Its loads stop, with their rows written but not committed, for as long as someone holds lock 7. */
const PAUSING = `create table t (id int, name text, valid_from timestamptz, valid_to timestamptz); insert into t values (0, 'old');
  create function pause() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock(7); return null; end';
  create trigger pause after insert on t for each statement execute function pause()`;
const PAUSED =
  "pg_locks where locktype = 'advisory' and objid = 7 and not granted and database = (select oid from pg_database where datname = current_database())";

async function pausing() {
  const space = await workspace(PAUSING);
  const holder = new pg.Client(space.url).on("error", () => {});
  await holder.connect();
  await holder.query("select pg_advisory_lock(7)");
  space.write("a.csv", ROWS);
  return { space, paused: () => expect.poll(() => space.count(PAUSED), PATIENT).toBe(1), resume: () => holder.end() };
}

describe.each(["append", "upsert", "replace", "scd2"])("in %s", (mode) => {
  const key = mode === "append" ? [] : ["--key", "id"];
  const args = ["load", "a.csv", "--table", "t", "--mode", mode, ...key];
  const whole = mode === "replace" ? 500 : 501;

  it("a killed load leaves nothing, shows as failed, and lands once when several bring it again", async () => {
    const { space, paused, resume } = await pausing();
    const { child, done } = space.start(args);
    await paused();
    child.kill("SIGKILL");
    await done;
    await resume();
    await expect.poll(async () => (await space.sluice.runs())[0].status, PATIENT).toBe("failed");
    expect(await space.count()).toBe(1);
    const options = { table: "t", mode, key: key.length > 0 ? ["id"] : undefined };
    const reports = await Promise.all([1, 2, 3].map(() => space.sluice.load(join(space.dir, "a.csv"), options)));
    expect([reports.map(({ status }) => status).sort(), await space.count()]).toEqual([
      ["skipped", "skipped", "success"],
      whole,
    ]);
  });

  it("a cut connection is tried again", async () => {
    const { space, paused, resume } = await pausing();
    const loading = space.load(`${ROWS}x,bad\n`, { mode, key: key.length > 0 ? ["id"] : undefined, maxHeld: 1 });
    await paused();
    await space.sluice.sql(`select pg_terminate_backend(pid, 10000) from ${PAUSED}`);
    await resume();
    const report = await loading;
    expect([report.rows.loaded, (await space.held(report.run)).length, await space.count("t where id > 0")]).toEqual([
      500, 1, 500,
    ]);
    expect(report.warnings.join()).toContain("tried again");
  });
});

it("does not load twice when the answer to its commit is lost, even with force", async () => {
  const space = await workspace("create table t (id int, name text)");
  const server = new URL(space.url);
  let armed = true;
  const relay = createServer((client) => {
    const upstream = connect(Number(server.port), server.hostname);
    let [hasCopied, isDeaf] = [false, false];
    client.on("data", (bytes) => {
      hasCopied ||= bytes.includes('copy "public"."t"');
      if (armed && hasCopied && bytes.includes("commit\0")) [armed, isDeaf] = [false, true];
      upstream.write(bytes);
    });
    upstream.on("data", (bytes) => (isDeaf ? client.destroy() : client.write(bytes)));
    for (const [one, other] of [
      [client, upstream],
      [upstream, client],
    ])
      one.on("error", () => {}).on("close", () => other.destroy());
  });
  await new Promise((resolve) => relay.listen(0, "127.0.0.1", resolve));
  const url = Object.assign(new URL(space.url), { port: relay.address().port });
  const sluice = new Sluice({ env: { ...space.env, DATABASE_URL: url.href } });
  onTestFinished(async () => {
    await sluice.close();
    relay.close();
  });
  const report = await sluice.load(space.write("a.csv", ROWS), { table: "t", force: true });
  expect([armed, report.status, report.rows.loaded, await space.count()]).toEqual([false, "success", 500, 500]);
});

it("Ctrl-C rolls back and stops the embedded server", async () => {
  const space = await workspace(
    `create table t (id int, name text); create function slow() returns trigger language plpgsql as 'begin perform pg_sleep(600); return null; end';
     create trigger slow after insert on t for each statement execute function slow()`,
    { embedded: true },
  );
  space.write("a.csv", ROWS);
  const { child, done } = space.start(["load", "a.csv", "--table", "t"]);
  await expect.poll(() => space.count("pg_stat_activity where wait_event = 'PgSleep'"), PATIENT).toBe(1);
  await space.sluice.close();
  child.kill("SIGINT");
  expect((await done).stderr).toContain("rolled back");
  expect([child.signalCode, existsSync(join(space.dir, ".sluice/postgres/data/postmaster.pid"))]).toEqual([
    "SIGINT",
    false,
  ]);
  expect([await space.count(), (await space.sluice.runs())[0].status]).toEqual([0, "failed"]);
});
