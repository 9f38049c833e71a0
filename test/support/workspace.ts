// An empty folder and an empty database to use Sluice in, as a library or through the built CLI.
//
//   const space = await workspace("create table t (id int)");
//   const report = await space.load("id\n1\n");
//   expect(await space.rows("select * from t")).toEqual([["1"]]);
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import pg from "pg";
import { expect, inject, onTestFinished } from "vitest";
import { Sluice } from "../../src/index.js";

export const CLI = join(import.meta.dirname, "../../dist/bin/sluice.js");

export async function onServer(statement) {
  const client = new pg.Client(`${inject("server")}/postgres`);
  await client.connect();
  try {
    return (await client.query(statement)).rows;
  } finally {
    await client.end();
  }
}

/** Lines of a CSV file: the header, then `row(n)` for each n from 1. */
export const csv = (header, count, row) =>
  `${[header, ...Array.from({ length: count }, (_, n) => row(n + 1))].join("\n")}\n`;

/** `ddl` runs first. With `embedded`, there is no DATABASE_URL. Nothing of the caller's environment is passed on. */
export async function workspace(ddl = "", { env: extra = {}, embedded = false } = {}) {
  const dir = mkdtempSync(join(tmpdir(), "sluice-test-"));
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  if (!embedded) await onServer(`create database ${name}`);
  const url = `${inject("server")}/${name}`;
  const env = {
    PATH: process.env.PATH,
    TZ: process.env.TZ,
    SLUICE_HOME: join(dir, ".sluice"),
    ...(!embedded && { DATABASE_URL: url }),
    ...extra,
  };
  const sluice = new Sluice({ env });
  const children = [];
  let files = 0;
  onTestFinished(async () => {
    for (const child of children) child.kill("SIGKILL");
    // Joining and leaving stops a server that a killed process left behind.
    if (embedded) await sluice.sql("select").catch(() => {});
    await sluice.close();
    if (!embedded) await onServer(`drop database ${name} with (force)`);
    rmSync(dir, { recursive: true, force: true });
  });
  if (ddl) await sluice.sql(ddl);

  const space = {
    dir,
    url,
    env,
    sluice,
    /** Gives the file's path. */
    write(file, content) {
      const path = join(dir, file);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
      return path;
    },
    /** Loads text or bytes into table t, as a new file unless `file` names it. Every row must be accounted for. */
    async load(content, { file = `file-${++files}.csv`, ...options } = {}) {
      const report = await sluice.load(space.write(file, content), { table: "t", ...options });
      const { read, ...fates } = report.rows;
      expect(Object.values(fates).reduce((sum, rows) => sum + rows)).toBe(read);
      return report;
    },
    /** Postgres's text for each value, or null. */
    async rows(query) {
      return (await sluice.sql(query)).rows.map(Object.values);
    },
    /** The first value of each row. */
    async column(query) {
      return (await space.rows(query)).map(([first]) => first);
    },
    async count(table = "t") {
      return Number((await space.column(`select count(*) from ${table}`))[0]);
    },
    async held(run?) {
      const rows = [];
      for await (const row of sluice.held({ run })) rows.push(row);
      return rows;
    },
    /** Starts the CLI. `done` gives its exit status and output. */
    start(args, { env: more = {}, input = "", prefix = [] } = {}) {
      const [command, ...rest] = [...prefix, process.execPath, CLI, ...args];
      const child = spawn(command, rest, { cwd: dir, env: { ...env, ...more } });
      children.push(child);
      child.stdin.on("error", () => {}).end(input);
      const output = { stdout: "", stderr: "" };
      for (const stream of ["stdout", "stderr"])
        child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
      return { child, done: once(child, "close").then(([status]) => ({ status, ...output })) };
    },
    cli: (args, options?) => space.start(args, options).done,
    /** With --json, where standard output must be one document. */
    async json(args, options?) {
      const { stdout, ...rest } = await space.cli([...args, "--json"], options);
      return { ...rest, output: JSON.parse(stdout) };
    },
  };
  return space;
}
