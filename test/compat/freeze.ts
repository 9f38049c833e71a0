// `npm run freeze`: stores what this version keeps and offers, in releases/VERSION. It needs a pg_dump as new as the
// embedded server on the PATH.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { invoice } from "../documents/support.js";
import { serve, TOKEN, until } from "../service/support.js";
import { MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { csv, workspace } from "../support/workspace.js";
import { dumpsOf } from "./dump.js";
import { surface } from "./surface.js";
import { surroundings } from "./surroundings.js";
import { FOLDER, viewOf } from "./view.js";

const { version } = JSON.parse(readFileSync(join(import.meta.dirname, "../../package.json"), "utf8"));
const RELEASE = join(import.meta.dirname, "releases", version);
const BY = { by: "reviewer" };

const TABLES = `
  create table people (id int primary key, email text unique, born date);
  create table orders (id text primary key, person_id int references people, day date, amount numeric(10,2) check (amount >= 0),
                       status text check (status in ('open', 'paid')), topic text);
  create table origin (id int, changed timestamptz);
  insert into origin values (1, '2025-03-01 10:00:00.123456+01')`;

const orders = (from, status) =>
  csv("Order ID;Email;Day;Amount;Status;Note", 30, (n) => {
    const [amount, note] = [
      n === 9 ? "-1,00" : `1.2${n + 10},50`,
      n % 2 ? "the parcel is late" : "a refund of the charges",
    ];
    return `O-${from + n};p${1 + (n % 3)}@example.com;${12 + (n % 15)}.03.2025;${amount};${n === 7 ? status : "open"};${note}`;
  });

const FILES = {
  "people.csv": csv("id,email,born", 3, (n) => `${n},p${n}@example.com,198${n}-05-17`),
  "orders/march.csv": orders(0, "BO"),
  "prices/1.csv": "sku,price\nP1,1.50\nP2,2.00\n",
  "inbox/a.txt": invoice("A-1"),
  "inbox/b.txt": invoice("A-2", undefined, { subtotal: 2600 }),
  "ambiguous.csv": csv("id,day", 5, (n) => `${n},0${n}/04/2025`),
  "stock.csv": "sku,count\nP1,4\nP2,9\n",
  "later/orders.csv": orders(100, "settled"),
  "later/invoice.txt": invoice("A-3"),
  "orders.yaml": `version: 1
name: orders
source: { files: orders/*.csv }
target:
  table: orders
  key: [id]
  columns:
    person_id: { lookup: { by: email } }
    topic:
      classify: { from: [Note], audit: 0, labels: { delivery: late or lost parcels, billing: charges and refunds } }
gate: { maxHeld: 0.2 }
`,
  "prices.yaml": `version: 1
name: prices
source: { files: prices/*.csv }
target: { table: prices, mode: scd2, key: [sku] }
`,
  "inbox.yaml": `version: 1
name: inbox
source: { files: inbox/* }
documents:
  audit: 0
  types:
    invoice: { table: invoices, key: [invoice_number] }
`,
  "copy.yaml": `version: 1
name: copy
source:
  sql: { url: "\${DATABASE_URL}", table: origin, cursor: changed }
target: { table: copied, key: [id] }
`,
  "remote/rates.yaml": `version: 1
name: rates
source:
  s3: { bucket: release, files: rates.csv }
target: { table: rates }
`,
  "remote/readings/1.csv": "meter,reading\nM1,-4\n",
  "remote/readings.yaml": `version: 1
name: readings
source: { files: readings/*.csv }
target:
  table: readings
  columns: { meter: { type: text }, reading: { type: integer, min: 0 } }
alerts: { webhook: "\${HOOK}" }
`,
  "served/drops/1.csv": "parcel,grams\nA,250\n",
  "served/parcels.yaml": `version: 1
name: parcels
source:
  files: drops/*.csv
  drops: { settleSeconds: 0.1 }
target: { table: parcels }
`,
};

/** Loads in each mode, with what waits in each way. `releases.test.ts` takes all of it up again. */
async function use(space) {
  const { sluice } = space;
  const at = (name) => join(space.dir, name);
  await sluice.onboard(at("people.csv"), { table: "people", key: ["id"], output: at("people.yaml") });
  await sluice.run(at("people.yaml"), { files: [at("people.csv")] });
  await sluice.run(at("orders.yaml"), { yes: true });
  await sluice.run(at("orders.yaml"), { files: [space.write("settled.csv", orders(50, "settled"))], yes: true });
  const [settled] = (await sluice.review.list()).filter(({ question }) => question.includes("settled"));
  await sluice.review.answer(settled.id, "open", BY);
  await sluice.review.answer(settled.id, "paid", { ...BY, change: true });
  await sluice.run(at("prices.yaml"));
  space.write("prices/2.csv", "sku,price\nP1,1.75\n");
  await sluice.run([at("prices.yaml"), at("inbox.yaml"), at("copy.yaml")]);
  await sluice.load(at("ambiguous.csv"));
  await sluice.load(at("stock.csv"));
  await sluice.map(at("stock.csv"), { table: "people", model: MODELS.anthropic });
  for (const codes of ["A\nC", "A\nB"])
    await sluice.load(space.write("snapshot.csv", `code\n${codes}\n`), { mode: "replace" });

  const { hook } = await surroundings(space);
  hook.respond = (response) => response.writeHead(503).end();
  await sluice.run(at("remote/rates.yaml"));
  await sluice.run(at("remote/readings.yaml"));

  const watching = await serve(space, [at("served/parcels.yaml")]);
  await until(async () => expect(await space.column("select done from sluice.jobs")).toEqual(["t"]));
  const { headers } = await watching.call("POST", "/api/session", { token: TOKEN, name: BY.by });
  space.write("served/cookie.txt", headers.get("set-cookie").split(";")[0]);
  await watching.stop();
  const queuing = await serve(space, ["--concurrency", "0"]);
  await queuing.send("sku,count\nP3,1\n", "queued.csv", "stock");
  await queuing.stop();
  // A test of years to come must find nothing expired.
  await sluice.sql(`update sluice.files set expires_at = '2999-01-01'; update sluice.sessions set expires_at = '2999-01-01';
                    update sluice.outbox set raised_at = '2999-01-01'`);
}

async function emptyTables(space) {
  const empty = [];
  for (const table of await space.column("select tablename from pg_tables where schemaname = 'sluice'"))
    if ((await space.count(`sluice.${table}`)) === 0) empty.push(table);
  return empty;
}

test("freeze this version", async () => {
  expect(existsSync(RELEASE), `${version} is frozen, and a release never changes. Raise the version.`).toBe(false);
  const model = await scriptedModel(() => submit({ columns: [] }));
  const space = await workspace(TABLES, { env: model.env });
  for (const [name, content] of Object.entries(FILES)) space.write(name, content);
  // So that the names of files, which some rows have, do not tell where the folder is.
  process.chdir(space.dir);
  await use(space);
  expect(await emptyTables(space), "Have `use` store a row in each of these.").toEqual([]);
  const view = await viewOf(space);
  const dumps = dumpsOf(space.url);
  const lines = await surface();

  mkdirSync(RELEASE, { recursive: true });
  cpSync(space.dir, join(RELEASE, "folder"), { recursive: true, filter: (path) => !path.endsWith(".gitignore") });
  for (const [name, text] of Object.entries(dumps))
    writeFileSync(join(RELEASE, name), text.replaceAll(space.dir, FOLDER));
  writeFileSync(join(RELEASE, "view.json"), `${JSON.stringify(view, null, 1)}\n`);
  writeFileSync(join(RELEASE, "surface.txt"), `${lines.join("\n")}\n`);
});
