// A dirty file through Sluice, against psql's \copy of its clean twin, in turns on one server.
// ROWS and TURNS change the size; the defaults are 1,000,000 and 3.
import { writeFileSync } from "node:fs";
import { isInstalled, median, withRig } from "./load/rig.js";
import { COLUMNS, tableOf, writeShipments } from "./load/shipments.js";

const ROWS = Number(process.env.ROWS ?? 1_000_000);
const TURNS = Number(process.env.TURNS ?? 3);
const CASES = [
  { name: "known layout", file: "good", limit: 1.35 },
  { name: "first sight of the layout", file: "good", limit: 2.2, isNew: true },
  { name: "1% of rows bad", file: "bad", limit: 2 },
  { name: "upsert, half the keys present", file: "next", limit: 1.5, upsert: "good" },
  { name: "first sight, with an unused column", file: "spare", isNew: true },
  { name: "upsert, every other key present", file: "next", limit: 1.5, upsert: "odd" },
];
const copy = (table, file) => `\\copy ${table} from '${file}.clean' csv`;
const ASSIGNMENTS = COLUMNS.split(", ")
  .slice(1)
  .map((name) => `${name} = excluded.${name}`);

if (!isInstalled("psql")) throw new Error("This benchmark needs psql.");

/** `upsert` names the rows that the table has at the start. */
async function turn(rig, { file, isNew, upsert }) {
  await rig.reset();
  await rig.sql(`${tableOf("shipments")}; ${tableOf("baseline")}`);
  const load = (name) =>
    rig.sluice(["load", `${name}.csv`, "--table", "shipments", "--yes", "--json", ...(upsert ? ["--key", "id"] : [])]);
  if (!isNew) load("small");
  await rig.sql("truncate shipments");
  if (upsert) {
    rig.psql(copy("shipments", upsert), copy("baseline", upsert));
    await rig.sql("vacuum analyze shipments, baseline");
  }
  await rig.sql("checkpoint");
  const floor = upsert
    ? rig.psql(
        "create temp table staged (like baseline)",
        copy("staged", file),
        `insert into baseline select * from staged on conflict (id) do update set ${ASSIGNMENTS}`,
      )
    : rig.psql(copy("baseline", file));
  await rig.sql("checkpoint");
  const { seconds, megabytes } = load(file);
  await rig.expectSame("shipments", "baseline");
  return { floor: floor.seconds, seconds, megabytes };
}

/** It is told the layout, and the conversions are SQL, as it has no way to find them. */
async function pgloaderTurn(rig) {
  await rig.reset();
  await rig.sql(
    `${tableOf("shipments")}; ${tableOf("baseline")}; create unlogged table raw (${COLUMNS.replaceAll(",", " text,")} text); checkpoint`,
  );
  const floor = rig.psql(copy("baseline", "good"));
  await rig.sql("checkpoint");
  writeFileSync(
    rig.path("shipments.load"),
    `load csv from 'good.csv' with encoding utf8 into ${rig.url}?sslmode=disable target table raw
     with skip header = 1, fields optionally enclosed by '"', fields terminated by ','
     after load do $$ insert into shipments select id::bigint, recipient, city, to_date(shipped_on, 'DD/MM/YYYY'),
       translate(charge, '€,', '')::numeric, parcels::int, lower(state), insured::boolean, postcode, nullif(remark, '') from raw; $$;`,
  );
  const { seconds } = rig.timed("pgloader", ["--root-dir", rig.path("pgloader"), "--quiet", "shipments.load"], {
    env: { LANG: "C.UTF-8" },
  });
  await rig.expectSame("shipments", "baseline");
  return { floor: floor.seconds, seconds };
}

await withRig(async (rig) => {
  const write = (name, shape) => writeShipments(rig.path(`${name}.csv`), rig.path(`${name}.clean`), shape);
  write("small", { rows: 2000, firstId: 9e8 });
  write("good", { rows: ROWS });
  write("bad", { rows: ROWS, badEvery: 100 });
  write("spare", { rows: ROWS, spare: true });
  write("odd", { rows: ROWS, idStep: 2 });
  write("next", { rows: ROWS, firstId: ROWS / 2 + 1, seed: 2 });

  const cases = CASES.filter(({ name }) => name.includes(process.env.CASE ?? ""));
  if (isInstalled("pgloader") && !process.env.CASE)
    cases.push({ name: "pgloader, told the layout", run: pgloaderTurn });
  const results = {};
  for (const each of cases) {
    const turns = [];
    for (let n = 0; n < TURNS; n++) turns.push(await (each.run ?? turn)(rig, each));
    const ratio = median(turns.map(({ seconds, floor }) => seconds / floor));
    results[each.name] = {
      seconds: Number(median(turns.map(({ seconds }) => seconds)).toFixed(2)),
      baseline: Number(median(turns.map(({ floor }) => floor)).toFixed(2)),
      ratio: Number(ratio.toFixed(2)),
      ...(each.limit && { limit: each.limit }),
      ...(!each.run && { MB: Math.max(...turns.map(({ megabytes }) => megabytes)) }),
    };
    if (ratio > each.limit) process.exitCode = 1;
  }
  console.table(results);
});
