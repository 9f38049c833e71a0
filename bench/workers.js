// Files a second for one and two workers, on a queue that is already full. See docs/service.md.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { median, withRig } from "./load/rig.js";

const CLI = join(import.meta.dirname, "../dist/bin/sluice.js");
const TOKEN = crypto.randomUUID();
const [FILES, ROWS, ROUNDS] = [120, 1000, 3];
const CASES = [
  { pipelines: 4, workers: 1 },
  { pipelines: 4, workers: 2 },
  { pipelines: 1, workers: 1 },
  { pipelines: 1, workers: 2 },
];

const fileOf = (number) =>
  `id,name,amount,day\n${Array.from({ length: ROWS }, (_, n) => `${number * ROWS + n},item ${n},${n}.25,2026-01-15\n`).join("")}`;

async function measure(rig, { pipelines, workers }) {
  await rig.reset();
  await rig.sql("drop schema if exists sluice_queue cascade");
  const names = Array.from({ length: pipelines }, (_, n) => `items_${n}`);
  for (const name of names) {
    await rig.sql(`create table ${name} (id int, name text, amount numeric, day date)`);
    writeFileSync(rig.path(`${name}.yaml`), JSON.stringify({ version: 1, name, target: { table: name } }));
  }
  const children = [];
  const start = (...args) => {
    const env = { DATABASE_URL: rig.url, SLUICE_TOKEN: TOKEN, SLUICE_HOME: rig.path(`home/${children.length}`) };
    const child = spawn(process.execPath, [CLI, ...args], { env, stdio: ["ignore", "pipe", "ignore"] });
    children.push({ child, ended: once(child, "close") });
    return child;
  };
  const value = async (query) => Number(Object.values((await rig.sql(query)).rows[0])[0]);

  try {
    const paths = names.map((name) => rig.path(`${name}.yaml`));
    const service = start("serve", ...paths, "--port", "0", "--concurrency", "0", "--json");
    const { url } = JSON.parse(await once(service.stdout, "data"));
    for (let n = 0; n < FILES; n++) {
      const request = { method: "POST", headers: { authorization: `Bearer ${TOKEN}` }, body: fileOf(n) };
      const reply = await fetch(`${url}/api/pipelines/${names[n % pipelines]}/files?name=${n}.csv`, request);
      if (reply.status !== 202) throw new Error(await reply.text());
    }
    for (let n = 0; n < workers; n++) start("worker", "--concurrency", "1");
    while ((await value("select count(*) from sluice.jobs where not done")) > 0) {
      if (children.some(({ child }) => child.exitCode !== null)) throw new Error("a process ended early");
      await sleep(250);
    }
    const all = names.map((name) => `select id from ${name}`).join(" union all ");
    if ((await value(`select count(*) from (${all}) ids`)) !== FILES * ROWS)
      throw new Error("rows are missing or doubled");
    return FILES / (await value("select extract(epoch from max(finished_at) - min(started_at)) from sluice.runs"));
  } finally {
    for (const { child } of children) child.kill();
    await Promise.all(children.map(({ ended }) => ended));
  }
}

await withRig(async (rig) => {
  const rates = CASES.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [n, each] of CASES.entries()) rates[n].push(await measure(rig, each));
  console.log(`${FILES} files of ${ROWS} rows, the median of ${ROUNDS} rounds`);
  console.table(
    CASES.map((each, n) => ({
      ...each,
      "files a second": median(rates[n]).toFixed(1),
      range: `${Math.min(...rates[n]).toFixed(1)} to ${Math.max(...rates[n]).toFixed(1)}`,
      "against one worker": (median(rates[n]) / median(rates[n - each.workers + 1])).toFixed(2),
    })),
  );
});
