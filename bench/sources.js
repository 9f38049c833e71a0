// A table from one Postgres database to another through Sluice, against psql piping COPY to COPY, in turns on one
// server. ROWS and TURNS change the size; the defaults are 1,000,000 and 3. CASE picks cases by name.
import { writeFileSync } from "node:fs";
import { isInstalled, median, withRig } from "./load/rig.js";
import { tableOf, writeShipments } from "./load/shipments.js";

const ROWS = Number(process.env.ROWS ?? 1_000_000);
const TURNS = Number(process.env.TURNS ?? 3);
const [MOST_RATIO, MOST_MEGABYTES] = [2, 250];
const CASES = [
  { name: "no cursor" },
  { name: "cursor on the key", cursor: "id" },
  { name: "cursor on a time with no index", cursor: "changed" },
  { name: "cursor on one date for all rows", cursor: "imported_on" },
];
const withTimes = (table) => `alter table ${table} add changed timestamptz, add imported_on date`;

if (!isInstalled("psql")) throw new Error("This benchmark needs psql.");

async function fillSource(rig, url) {
  await rig.sql("create database source");
  writeShipments(null, rig.path("rows.csv"), { rows: ROWS });
  const commands = [
    tableOf("shipments"),
    tableOf("raw"),
    "\\copy raw from 'rows.csv' csv",
    withTimes("shipments"),
    `insert into shipments
     select *, '2025-01-01Z'::timestamptz + (id * 7919 % ${ROWS}) * interval '1.000003 s', '2025-02-01' from raw`,
    "drop table raw",
    "vacuum analyze shipments",
  ];
  rig.timed("psql", [url, "-Xq", "-v", "ON_ERROR_STOP=1", ...commands.flatMap((command) => ["-c", command])]);
}

/** Each is the pipeline's first run, on a database that Sluice has never seen. */
async function turn(rig, url, { cursor }) {
  await rig.reset();
  for (const table of ["shipments", "baseline"]) await rig.sql(`${tableOf(table)}; ${withTimes(table)}`);
  const sql = { url: `\${SOURCE_URL}`, table: "shipments", cursor };
  const pipeline = { version: 1, name: "shipments", source: { sql }, target: { table: "shipments" } };
  writeFileSync(rig.path("shipments.yaml"), JSON.stringify(pipeline));
  await rig.sql("checkpoint");
  const pipe = 'psql "$FROM" -Xqc "copy shipments to stdout" | psql "$TO" -Xqc "copy baseline from stdin"';
  const floor = rig.timed("sh", ["-c", pipe], { env: { FROM: url, TO: rig.url } });
  await rig.sql("checkpoint");
  const { seconds, megabytes } = rig.sluice(["run", "shipments.yaml", "--json"], { env: { SOURCE_URL: url } });
  await rig.expectSame("shipments", "baseline");
  return { floor: floor.seconds, seconds, megabytes };
}

await withRig(async (rig) => {
  const url = rig.url.replace(/postgres$/, "source");
  await fillSource(rig, url);
  const results = {};
  for (const each of CASES.filter(({ name }) => name.includes(process.env.CASE ?? ""))) {
    const turns = [];
    for (let n = 0; n < TURNS; n++) turns.push(await turn(rig, url, each));
    const middle = (figure) => Number(median(turns.map(figure)).toFixed(2));
    const ratio = middle(({ seconds, floor }) => seconds / floor);
    const MB = Math.max(...turns.map(({ megabytes }) => megabytes));
    results[each.name] = {
      seconds: middle(({ seconds }) => seconds),
      baseline: middle(({ floor }) => floor),
      ratio,
      limit: MOST_RATIO,
      MB,
    };
    if (ratio > MOST_RATIO || MB > MOST_MEGABYTES) process.exitCode = 1;
  }
  console.table(results);
});
