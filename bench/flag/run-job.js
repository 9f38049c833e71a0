// Runs one job on one file, and prints what that took. Arguments: the build folder, the job and the file.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [build, job, path] = process.argv.slice(2);
const load = (module) => import(pathToFileURL(join(build, module)).href);

const JOBS = {
  async flag() {
    const [{ Context }, { flag }] = [await load("run/context.js"), await load("run/study/flag.js")];
    return (await flag(new Context({ env: {} }), path, {})).flags.length;
  },
  async duplicates() {
    const { withTable } = await load("run/read-file.js");
    const { findNearDuplicates } = await load("core/quality/duplicates/find-near-duplicates.js");
    const columns = ["reference", "customer", "email", "city"];
    return (await withTable(path, {}, (table) => findNearDuplicates(table, { columns }))).pairs.length;
  },
};

const found = await JOBS[job]();
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
console.log(JSON.stringify({ found, seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: (maxRSS * 1024) / 1e6 }));
