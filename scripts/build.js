// Compiles src/ to dist/, from clean, so that a removed module never ships.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { bundleCommand } from "./bundle-command.js";

const root = dirname(import.meta.dirname);
const require = createRequire(import.meta.url);
const typescript = dirname(require.resolve("typescript/package.json"));

rmSync(join(root, "dist"), { recursive: true, force: true });
try {
  execFileSync(process.execPath, [join(typescript, "bin/tsc")], { cwd: root, stdio: "inherit" });
} catch {
  process.exit(1);
}

await bundleCommand(join(root, "dist"));
copyFileSync(join(dirname(require.resolve("zod/package.json")), "LICENSE"), join(root, "dist/bin/LICENSE-zod"));
rmSync(join(root, "dist/cli"), { recursive: true });
chmodSync(join(root, "dist/bin/sluice.js"), 0o755);

await (await import("vite")).build({ configFile: join(root, "vite.config.js") });

// For editors. It is made from the schema that checks pipeline files, so the two cannot differ.
const [{ z }, { pipelineSchema }] = await Promise.all([import("zod"), import("../dist/spec/pipeline.js")]);
const schema = { title: "Sluice pipeline", ...z.toJSONSchema(pipelineSchema, { io: "input", target: "draft-7" }) };
writeFileSync(join(root, "dist/pipeline.schema.json"), `${JSON.stringify(schema, null, 2)}\n`);
