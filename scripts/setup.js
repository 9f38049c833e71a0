// Makes a fresh clone ready to run: installs when the lock file changed, and builds.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const root = dirname(import.meta.dirname);
const installed = join(root, "node_modules/.installed-lock.json");
const lock = readFileSync(join(root, "package-lock.json"), "utf8");
const run = (command) => execSync(command, { cwd: root, stdio: "inherit" });

try {
  if (!existsSync(installed) || readFileSync(installed, "utf8") !== lock) {
    run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
    writeFileSync(installed, lock);
  }
  run("node scripts/build.js");
} catch {
  process.exit(1);
}
