// A database as a release stores it. The queue's tables and functions are graphile-worker's text, so only its rows are
// kept, and its schema is made again from that package's own migrations, up to the last one that the release had.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { QUEUE_SCHEMA } from "../../src/store/queue.js";

const QUEUE_MIGRATIONS = join(createRequire(import.meta.url).resolve("graphile-worker/package.json"), "../sql");

function pgDump(url, ...flags) {
  const plain = ["--no-owner", "--no-privileges", "--no-comments"];
  return execFileSync("pg_dump", [...plain, ...flags, url], { encoding: "utf8", maxBuffer: 1 << 26 })
    .replace(/^(--|\\(un)?restrict ).*\n/gm, "")
    .replace(/\n{3,}/g, "\n\n");
}

/** The text of each file, by its name. */
export const dumpsOf = (url) => ({
  "dump.sql": pgDump(url, "--inserts", `--exclude-schema=${QUEUE_SCHEMA}`),
  "queue.sql": pgDump(url, "--column-inserts", "--data-only", `--schema=${QUEUE_SCHEMA}`),
});

/** Not by `runMigrations`, which would leave a worker of today nothing to upgrade. */
export function queueSchemaFor(rows) {
  const applied = rows.split(`INSERT INTO ${QUEUE_SCHEMA}.migrations `).length - 1;
  const migrations = readdirSync(QUEUE_MIGRATIONS)
    .sort()
    .slice(0, applied)
    .map((name) => readFileSync(join(QUEUE_MIGRATIONS, name), "utf8"));
  return [
    `create schema ${QUEUE_SCHEMA}`,
    `create table ${QUEUE_SCHEMA}.migrations (id int primary key, ts timestamptz default now(), breaking boolean)`,
    ...migrations.map((text) => text.replaceAll(":GRAPHILE_WORKER_SCHEMA", QUEUE_SCHEMA)),
  ];
}
