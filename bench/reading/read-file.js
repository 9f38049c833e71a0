// Reads one file to its end, and prints what that took. Arguments: the build folder and the file.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [build, path] = process.argv.slice(2);
const { openTable } = await import(pathToFileURL(join(build, "formats/open-table.js")).href);

const start = performance.now();
const table = await openTable({ path, name: path });
const sample = createHash("sha256").update(table.columns.join());
let [rows, faults] = [0, 0];
for await (const batch of table.batches()) {
  for (const row of batch.rows) if (rows++ % 101 === 0) sample.update(row.join("\n"));
  faults += batch.faults.length;
}
await table.close();
const seconds = (performance.now() - start) / 1000;

/** On Linux, `maxRSS` starts from what the parent process had. */
function peakKibibytes() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}

console.log(
  JSON.stringify({ rows, faults, seconds, megabytes: (peakKibibytes() * 1024) / 1e6, sample: sample.digest("hex") }),
);
