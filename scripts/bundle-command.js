// The command is a few chunks and not hundreds of modules, which Node takes a third of a second to link. Zod is a
// hundred of them. The chunks lie as deep in dist/ as the modules that find prompts and migrations from their own place.
import { isAbsolute, join } from "node:path";
import { build } from "rolldown";

/**
 * What the commonest commands start with, which would else be a hundred small chunks. Each has its modules and all that
 * they import, less what an earlier one has.
 */
const CHUNKS = {
  help: ["cli/program.js", "cli/action.js"],
  read: ["run/sluice.js", "formats/open-table.js"],
  load: ["run/run-files.js"],
};

export function bundleCommand(dist) {
  const chunkOf = new Map();
  const chunks = {
    name: "chunks",
    buildEnd() {
      const add = (id, name) => {
        if (chunkOf.has(id) || !isAbsolute(id)) return;
        chunkOf.set(id, name);
        for (const imported of this.getModuleInfo(id).importedIds) add(imported, name);
      };
      for (const [name, modules] of Object.entries(CHUNKS)) for (const module of modules) add(join(dist, module), name);
    },
  };
  return build({
    input: { sluice: join(dist, "cli/main.js") },
    platform: "node",
    external: (id) => /^[@a-z]/.test(id) && !isAbsolute(id) && !/^zod(?:$|\/)/.test(id),
    plugins: [chunks],
    // Such an import still serves the library, which is not bundled.
    checks: { ineffectiveDynamicImport: false },
    output: {
      dir: join(dist, "bin"),
      format: "esm",
      codeSplitting: {
        groups: Object.keys(CHUNKS).map((name) => ({ name, test: (id) => chunkOf.get(id) === name })),
      },
    },
  });
}
