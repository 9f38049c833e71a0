// Compiles src/ to dist/, from clean, so that a removed module never ships.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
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

// For editors. It is made from the schema that checks pipeline files, so the two cannot differ.
const [{ z }, { pipelineSchema }] = await Promise.all([import("zod"), import("../dist/spec/pipeline.js")]);
const schema = { title: "Sluice pipeline", ...z.toJSONSchema(pipelineSchema, { io: "input", target: "draft-7" }) };
writeFileSync(join(root, "dist/pipeline.schema.json"), `${JSON.stringify(schema, null, 2)}\n`);
