// Memory at ten times the rows, and what small work costs beside a bare start of Node.
// ROWS changes the larger size; the default is 10,000,000. With ROWS=0, memory is left out.
import { mkdirSync, rmSync } from "node:fs";
import { median, withRig } from "./load/rig.js";
import { tableOf, writeShipments } from "./load/shipments.js";

const ROWS = Number(process.env.ROWS ?? 10_000_000);
const MOST_MEGABYTES = 250;
const rounded = (seconds) => Number(seconds.toFixed(2));

await withRig(async (rig) => {
  const load = (files, options) => rig.sluice(["load", ...files, "--table", "shipments", "--yes", "--json"], options);
  const fresh = async () => {
    await rig.reset();
    await rig.sql(tableOf("shipments"));
  };

  const small = {};
  const repeat = (work) => rounded(median([0, 1, 2, 3, 4].map((n) => work(n).seconds)));
  small["node, doing nothing"] = { seconds: repeat(() => rig.timed(process.execPath, ["-e", ""])) };
  small["sluice --help"] = { seconds: repeat(() => rig.sluice(["--help"])), limit: 0.2 };
  mkdirSync(rig.path("drops"));
  const files = Array.from({ length: 1000 }, (_, n) => `drops/${n}.csv`);
  for (const [n, file] of files.entries())
    writeShipments(rig.path(file), null, { rows: 100, firstId: n * 100 + 1, seed: n });
  load([files[9]], { embedded: true });
  small["a small file, embedded"] = { seconds: repeat((n) => load([files[n]], { embedded: true })), limit: 1.5 };
  await fresh();
  const many = load(files);
  if (JSON.parse(many.output).rows.loaded !== 100_000) throw new Error("not every row of the small files was loaded");
  small["1,000 files of 100 rows"] = { seconds: rounded(many.seconds), limit: 30 };
  console.table(small);
  if (Object.values(small).some(({ seconds, limit }) => seconds > limit)) process.exitCode = 1;
  if (ROWS === 0) return;

  const memory = {};
  for (const [name, badEvery, fate] of [
    ["all loaded", 0, "loaded"],
    ["all held", 1, "held"],
  ]) {
    for (const rows of [ROWS / 10, ROWS]) {
      await fresh();
      writeShipments(rig.path("big.csv"), null, { rows, badEvery });
      const { seconds, megabytes, output } = load(["big.csv"], { statuses: [0, 1] });
      if (JSON.parse(output).rows[fate] !== rows) throw new Error(`not every row was ${fate}`);
      memory[`${rows.toLocaleString("en-US")} rows, ${name}`] = {
        seconds: rounded(seconds),
        MB: megabytes,
        limit: MOST_MEGABYTES,
      };
      if (megabytes > MOST_MEGABYTES) process.exitCode = 1;
      rmSync(rig.path("big.csv"));
    }
  }
  console.table(memory);
});
