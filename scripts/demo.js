// Runs the main job on fixtures/, or with `documents` that example, from an empty database each time.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { dirname, join } from "node:path";

const root = dirname(import.meta.dirname);
const folder = join(root, "fixtures");
// The demo never touches a database or a model of yours.
const { DATABASE_URL, SLUICE_HOME, SLUICE_MODEL, SLUICE_RAW_STORE, ...env } = process.env;

function sluice(args, expected = 0) {
  console.log(`\n$ sluice ${args.map((arg) => (arg.includes(" ") ? `"${arg}"` : arg)).join(" ")}\n`);
  const { status } = spawnSync(process.execPath, [join(root, "dist/bin/sluice.js"), ...args], {
    cwd: folder,
    env,
    stdio: "inherit",
  });
  if (status !== expected) process.exit(status || 1);
}

rmSync(join(folder, ".sluice"), { recursive: true, force: true });
if (process.argv[2] === "documents") {
  // One invoice does not add up, so the run ends with the status for "waiting".
  sluice(["run", "documents.yaml"], 3);
  sluice(["review", "show", "2"]);
  sluice(["sql", "select vendor, invoice_number, issue_date, total, currency from invoices"]);
  console.log("\nTo load that invoice all the same:\n\n  cd fixtures && npx sluice review answer 2 load");
} else {
  sluice(["run", "orders.yaml"]);
  sluice(["review", "show", "1"]);
  sluice(["sql", "select order_id, order_date, customer_name, amount, status from orders where _line = 5"]);
  console.log("\nTo answer the question and load its rows:\n\n  cd fixtures && npx sluice review answer 1 pending");
}
