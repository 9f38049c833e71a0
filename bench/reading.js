// Reads the same orders in each format at two sizes, each in a process of its own. Fails when formats disagree, when
// time grows faster than the rows, or when memory passes its ceiling.
// Usage: npm run build && node bench/reading.js [FORMAT...]    SLUICE_BUILD names another build folder than dist.
import { execFileSync } from "node:child_process";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { WRITERS } from "./reading/write-files.js";

const SIZES = [50_000, 500_000];
/** Ten times the rows, with room for a noisy machine. */
const WORST_RATIO = 13;
const ceilingOf = (format) => (format === "XLSX" ? 600 : 300);

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const build = resolve(process.env.SLUICE_BUILD ?? beside("../dist"));
const formats = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WRITERS);
if (formats.some((format) => !WRITERS[format])) {
  console.error(`The formats are: ${Object.keys(WRITERS).join(", ")}`);
  process.exit(2);
}

const samples = new Map();
const failures = [];

async function measure(format, count, path) {
  await WRITERS[format](path, count);
  const result = JSON.parse(execFileSync(process.execPath, [beside("reading/read-file.js"), build, path]));
  if (!samples.has(count)) samples.set(count, result.sample);
  if (result.rows !== count || result.faults > 0 || result.sample !== samples.get(count)) {
    failures.push(`${format}: the ${count} rows were not read as they were written`);
  }
  if (result.megabytes > ceilingOf(format)) failures.push(`${format}: more than ${ceilingOf(format)} MB`);
  return { ...result, fileMegabytes: (await stat(path)).size / 1e6 };
}

const folder = await mkdtemp(join(tmpdir(), "sluice-bench-"));
try {
  console.log("| format | larger file | 50,000 rows | 500,000 rows | ratio | peak memory |");
  console.log("| --- | --- | --- | --- | --- | --- |");
  for (const format of formats) {
    const small = await measure(format, SIZES[0], join(folder, "orders"));
    const large = await measure(format, SIZES[1], join(folder, "orders"));
    const ratio = large.seconds / small.seconds;
    if (ratio > WORST_RATIO) failures.push(`${format}: time grows faster than the rows`);
    const cells = [
      format,
      `${large.fileMegabytes.toFixed(0)} MB`,
      `${small.seconds.toFixed(2)} s`,
      `${large.seconds.toFixed(2)} s`,
      ratio.toFixed(1),
      `${small.megabytes.toFixed(0)} / ${large.megabytes.toFixed(0)} MB`,
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
} finally {
  await rm(folder, { recursive: true, force: true });
}
for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
