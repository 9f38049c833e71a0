// Flags the same kind of orders at several sizes, each in a process of its own, and looks for near-duplicates in them.
// Fails when 100,000 rows of 20 columns take 10 s, when time grows faster than the rows, when memory passes its
// ceiling, or when a planted fault is missed.
// Usage: npm run build && node bench/flag.js    SLUICE_BUILD names another build folder than dist.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const SIZES = [100_000, 500_000];
const MOST_SECONDS = 10;
/** Five times the rows, with room for a noisy machine. */
const WORST_RATIO = 6.5;
const MOST_MEGABYTES = 600;
/** One row in this many has a typo, and is then entered again. */
const FAULT_EVERY = 5000;

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const build = resolve(process.env.SLUICE_BUILD ?? beside("../dist"));

const STATUSES = ["delivered", "shipped", "pending", "returned"];
const word = (n) => [1, 7, 49, 343].map((step) => "ba do fi ku le mo ri".split(" ")[Math.floor(n / step) % 7]).join("");
const day = (n) => new Date(Date.UTC(2024, 0, 1 + n)).toISOString().slice(0, 10);

function order(n) {
  const lot = (salt, range) => (Math.imul(Math.imul(n + salt, 0x9e3779b1) ^ (n >>> 3), 0x85ebca6b) >>> 8) % range;
  const [customer, item, quantity] = [lot(1, 8000), lot(2, 400), 1 + lot(3, 9)];
  const price = 5 + item * 0.35;
  return {
    id: 100_000 + n,
    reference: `WEB-${n}`,
    ordered_on: day(lot(4, 700)),
    updated_at: new Date(Date.UTC(2024, 0, 1) + n * 61_000).toISOString(),
    customer_id: `C${10_000 + customer}`,
    customer: `${word(customer)} ${word(customer >> 2)}`,
    email: `${word(customer)}${customer}@example.com`,
    phone: `555-${1000 + customer}`,
    zip: 20_000 + (customer % 900) * 7,
    city: `${word(customer % 300)}ton`,
    region: word(customer % 20),
    sku: `SKU-${1000 + item}`,
    product: `${word(item)} set`,
    quantity,
    price: price.toFixed(2),
    total: (quantity * price).toFixed(2),
    weight: `${(1 + lot(5, 9000) / 100).toFixed(2)} kg`,
    status: n % FAULT_EVERY === 0 ? "delviered" : STATUSES[lot(6, 4)],
    gift: lot(7, 10) === 0 ? "yes" : "no",
    note: lot(8, 3) === 0 ? `leave at ${word(lot(9, 2401))} ${word(lot(10, 2401))}` : "",
  };
}

function writeOrders(path, count) {
  writeFileSync(path, `${Object.keys(order(0))}\n`);
  for (let start = 0; start < count; start += FAULT_EVERY) {
    const rows = Array.from({ length: FAULT_EVERY }, (_, n) => order(start + Math.max(0, n - 1)));
    appendFileSync(path, `${rows.map(Object.values).join("\n")}\n`);
  }
}

const failures = [];
const folder = mkdtempSync(join(tmpdir(), "sluice-bench-"));
try {
  const paths = SIZES.map((count) => join(folder, `${count}.csv`));
  for (const [n, count] of SIZES.entries()) writeOrders(paths[n], count);
  console.log("| job | 100,000 rows | 500,000 rows | ratio | peak memory |");
  console.log("| --- | --- | --- | --- | --- |");
  for (const job of ["flag", "duplicates"]) {
    const [small, large] = paths.map((path) =>
      JSON.parse(execFileSync(process.execPath, [beside("flag/run-job.js"), build, job, path])),
    );
    const ratio = large.seconds / small.seconds;
    const planted = SIZES.map((count) => (count / FAULT_EVERY) * (job === "flag" ? 2 : 1));
    if (small.found !== planted[0] || large.found !== planted[1])
      failures.push(`${job}: found ${small.found} and ${large.found}, where ${planted.join(" and ")} were planted`);
    if (job === "flag" && small.seconds > MOST_SECONDS) failures.push(`${job}: more than ${MOST_SECONDS} s`);
    if (ratio > WORST_RATIO) failures.push(`${job}: time grows faster than the rows`);
    if (large.megabytes > MOST_MEGABYTES) failures.push(`${job}: more than ${MOST_MEGABYTES} MB`);
    const cells = [
      job,
      ...[small, large].map(({ seconds }) => `${seconds.toFixed(1)} CPU s`),
      ratio.toFixed(1),
      `${small.megabytes.toFixed(0)} / ${large.megabytes.toFixed(0)} MB`,
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
