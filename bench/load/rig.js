// A Postgres of its own for a benchmark, and timed commands against it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import pg from "pg";
import { startServer } from "./server.js";

const CLI = join(import.meta.dirname, "../../dist/bin/sluice.js");
const REPORT_MEMORY = pathToFileURL(join(import.meta.dirname, "report-memory.js")).href;

export const isInstalled = (command) => spawnSync(command, ["--version"]).status === 0;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function withRig(work) {
  const folder = mkdtempSync(join(tmpdir(), "sluice-bench-"));
  const { config, leave } = await startServer(join(folder, "server"));
  const url = `postgres://${config.user}:${config.password}@${config.host}:${config.port}/postgres`;
  const client = new pg.Client(config);
  await client.connect();
  const path = (name) => join(folder, name);

  function timed(command, args, { env = {}, statuses = [0] } = {}) {
    const start = performance.now();
    const done = spawnSync(command, args, {
      cwd: folder,
      env: { PATH: process.env.PATH, ...env },
      maxBuffer: 1 << 28,
      encoding: "utf8",
    });
    if (!statuses.includes(done.status))
      throw new Error(`${command} failed: ${done.stderr}${done.stdout.slice(0, 500)}`);
    return { seconds: (performance.now() - start) / 1000, output: done.stdout };
  }

  const rig = {
    url,
    path,
    timed,
    sql: (statement) => client.query(statement),
    psql: (...commands) =>
      timed("psql", [url, "-Xq1", "-v", "ON_ERROR_STOP=1", ...commands.flatMap((command) => ["-c", command])]),
    sluice(args, { embedded = false, ...options } = {}) {
      const env = {
        SLUICE_HOME: path("home"),
        MEMORY_FILE: path("memory"),
        ...(!embedded && { DATABASE_URL: url }),
        ...options.env,
      };
      const result = timed(process.execPath, ["--import", REPORT_MEMORY, CLI, ...args], { ...options, env });
      return { ...result, megabytes: Number(readFileSync(path("memory"), "utf8")) };
    },
    /** Sluice knows nothing, and there are no tables. */
    async reset() {
      await client.query("drop schema if exists sluice, public cascade; create schema public");
      rmSync(path("home"), { recursive: true, force: true });
    },
    /** A comparison counts only if both sides did the same. */
    async expectSame(one, other) {
      const digest = (table) =>
        `(select row(count(*), sum(hashtextextended(t::text, 0)::numeric))::text from ${table} t)`;
      const { rows } = await client.query(`select ${digest(one)} = ${digest(other)} as same`);
      if (!rows[0].same) throw new Error(`${one} and ${other} differ`);
    },
  };
  try {
    await work(rig);
  } finally {
    await client.end();
    await leave();
    rmSync(folder, { recursive: true, force: true });
  }
}
