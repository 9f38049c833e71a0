// `npm run freeze`: stores what this version keeps and offers, in releases/VERSION. It needs a pg_dump as new as the
// embedded server on the PATH.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { invoice } from "../documents/support.js";
import { serve } from "../service/support.js";
import { MODELS, scriptedModel } from "../support/scripted-model.js";
import { csv, workspace } from "../support/workspace.js";
import { surface } from "./surface.js";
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
  await sluice.review.answer(settled.id, "paid", BY);
  await sluice.run(at("prices.yaml"));
  space.write("prices/2.csv", "sku,price\nP1,1.75\n");
  await sluice.run([at("prices.yaml"), at("inbox.yaml"), at("copy.yaml")]);
  await sluice.load(at("ambiguous.csv"));
  await sluice.load(at("stock.csv"));
  await sluice.map(at("stock.csv"), { table: "people", model: MODELS.anthropic });
  await sluice.load(space.write("snapshot.csv", "code\nA\nB\n"), { mode: "replace" });
  const service = await serve(space, ["--concurrency", "0"]);
  await service.send("sku,count\nP3,1\n", "queued.csv", "stock");
  await service.stop();
  // A test of years to come must find nothing expired.
  await sluice.sql("update sluice.files set expires_at = '2999-01-01'");
}

test("freeze this version", async () => {
  expect(existsSync(RELEASE), `${version} is frozen, and a release never changes. Raise the version.`).toBe(false);
  const model = await scriptedModel(() => ({ refusal: "No." }));
  const space = await workspace(TABLES, { env: model.env });
  for (const [name, content] of Object.entries(FILES)) space.write(name, content);
  // So that the names of files, which some rows have, do not tell where the folder is.
  process.chdir(space.dir);
  await use(space);
  const view = await viewOf(space);
  const flags = ["--inserts", "--no-owner", "--no-privileges", "--no-comments"];
  const dump = execFileSync("pg_dump", [...flags, space.url], { encoding: "utf8", maxBuffer: 1 << 26 });
  const lines = await surface();

  mkdirSync(RELEASE, { recursive: true });
  cpSync(space.dir, join(RELEASE, "folder"), { recursive: true, filter: (path) => !path.endsWith(".gitignore") });
  const statements = dump.replace(/^(--|\\(un)?restrict ).*\n/gm, "").replace(/\n{3,}/g, "\n\n");
  writeFileSync(join(RELEASE, "dump.sql"), statements.replaceAll(space.dir, FOLDER));
  writeFileSync(join(RELEASE, "view.json"), `${JSON.stringify(view, null, 1)}\n`);
  writeFileSync(join(RELEASE, "surface.txt"), `${lines.join("\n")}\n`);
});
