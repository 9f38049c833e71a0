// Compiles src/ to dist/, from clean, so that a removed module never ships.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const root = dirname(import.meta.dirname);
const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));

rmSync(join(root, "dist"), { recursive: true, force: true });
try {
  execFileSync(process.execPath, [join(typescript, "bin/tsc")], { cwd: root, stdio: "inherit" });
} catch {
  process.exit(1);
}
chmodSync(join(root, "dist/cli/main.js"), 0o755);
