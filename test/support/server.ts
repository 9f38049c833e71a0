// One real Postgres for the whole test run. Each test makes a database of its own on it.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { startServer } from "../../bench/load/server.js";

export default async function setup({ provide }) {
  const home = mkdtempSync(join(tmpdir(), "sluice-test-server-"));
  const { config, leave } = await startServer(join(home, "server"));
  const client = new pg.Client(config);
  await client.connect();
  // No test cuts the power, and this halves the time of a run.
  await client.query("alter system set fsync = off");
  await client.query("alter system set full_page_writes = off");
  await client.query("select pg_reload_conf()");
  await client.end();
  provide("scratch", home);
  provide("server", `postgres://${config.user}:${config.password}@${config.host}:${config.port}`);
  return async () => {
    await leave();
    rmSync(home, { recursive: true, force: true });
  };
}
