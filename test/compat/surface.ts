// All that users' programs and stored data rest on, as lines. A release keeps its lines, and none may go missing.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createProgram } from "../../src/cli/program.js";
import { describeSource } from "../../src/sources/open-source.js";
import { pipelineSchema } from "../../src/spec/pipeline.js";
import { serve } from "../service/support.js";
import { workspace } from "../support/workspace.js";
import { librarySurface } from "./library-surface.js";

const ROOT = join(import.meta.dirname, "../..");
const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");

export async function surface(): Promise<string[]> {
  const space = await workspace("", { embedded: true });
  const service = await serve(space);
  const pipeline = JSON.parse(read("dist/pipeline.schema.json"));
  const { bin, exports } = JSON.parse(read("package.json"));
  const parts = {
    package: [...Object.keys(bin), ...Object.keys(exports)],
    command: commandLines(createProgram(), "sluice"),
    setting: (await space.cli(["--help"])).stdout.match(/(?<=^ +)[A-Z]+_[A-Z_]+/gm),
    library: librarySurface(),
    pipeline: schemaLines("", pipeline, pipeline),
    route: routeLines((await service.call("GET", "/openapi.json")).body),
    mcp: await toolLines(service),
    metric: (await service.call("GET", "/metrics")).body.match(/(?<=^# TYPE )sluice_.*/gm),
    stored: storedLines(space.env.SLUICE_HOME),
  };
  await service.stop();
  return [...new Set(Object.entries(parts).flatMap(([part, lines]) => lines.map((line) => `${part} ${line}`)))].sort();
}

function commandLines(command, path) {
  const withChoices = (line, { argChoices = [] }) => [line, ...argChoices.map((choice) => `${line} = ${choice}`)];
  return [
    path,
    ...command.registeredArguments.flatMap((each, n) =>
      withChoices(`${path} ${each.required ? `<${n + 1}>` : `[${n + 1}]`}${each.variadic ? "..." : ""}`, each),
    ),
    ...command.options.flatMap((each) =>
      [each.short, each.long].flatMap((flag) =>
        flag ? withChoices(`${path} ${flag}${each.required ? " VALUE" : ""}`, each) : [],
      ),
    ),
    ...command.commands.flatMap((each) => commandLines(each, `${path} ${each.name()}`)),
  ];
}

/** What may be left out of an input has a line of its own, and so has what is always in an output. */
function schemaLines(path, schema, root, isOutput = false, above = []) {
  const within = (suffix, inner, refs = above) => schemaLines(path + suffix, inner, root, isOutput, refs);
  if (schema.$ref) {
    const target = schema.$ref
      .split("/")
      .slice(1)
      .reduce((part, key) => part[key], root);
    return above.includes(schema.$ref) ? [] : within("", target, [...above, schema.$ref]);
  }
  const values = schema.enum ?? ("const" in schema ? [schema.const] : undefined);
  const leaves = values?.map((value) => JSON.stringify(value)) ?? [schema.type ?? []].flat();
  return [
    ...leaves.flatMap((leaf) => (["object", "array"].includes(leaf) ? [] : `${path}: ${leaf}`)),
    ...(schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []).flatMap((each) => within("", each)),
    ...(schema.items ? within("[]", schema.items) : []),
    ...(schema.additionalProperties ? within(".*", schema.additionalProperties) : []),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, inner]) => {
      const isRequired = schema.required?.includes(name) === true;
      const lines = within(`.${name}`, inner);
      return isRequired === isOutput ? [...lines, `${path}.${name} ${isOutput ? "always" : "optional"}`] : lines;
    }),
  ];
}

function routeLines(api) {
  const json = (holder) => holder?.content?.["application/json"]?.schema ?? {};
  return Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody, responses }]) => {
      const route = `${method.toUpperCase()} ${path}`;
      return [
        ...parameters.flatMap((each) =>
          schemaLines(`${route} ${each.in}.${each.name}${each.required ? "" : "?"}`, each.schema, api),
        ),
        ...schemaLines(`${route} body`, json(requestBody), api),
        ...Object.entries(responses)
          .filter(([status]) => status.startsWith("2"))
          .flatMap(([status, reply]) => [
            `${route} ${status}`,
            ...schemaLines(`${route} ${status}`, json(reply), api, true),
          ]),
      ];
    }),
  );
}

async function toolLines(service) {
  const accept = "application/json, text/event-stream";
  const reply = await service.post("/mcp", { jsonrpc: "2.0", id: 1, method: "tools/list" }, { accept });
  return reply.result.tools.flatMap(({ name, inputSchema }) => [name, ...schemaLines(name, inputSchema, inputSchema)]);
}

/** What a dump cannot show: the embedded server's folder, the hash that a watermark is kept under, and the migrations. */
function storedLines(home) {
  const sources = [
    { sql: { url: "postgres://reader@db.example:5432/shop", table: "orders", cursor: "changed" } },
    { rest: { url: "https://api.example/orders?shop=7", records: "data" } },
  ];
  const feedOf = (source) =>
    describeSource(pipelineSchema.parse({ version: 1, name: "t", source, target: { table: "t" } })).feed;
  const hashOf = (name) => createHash("sha256").update(read("migrations", name)).digest("hex");
  return [
    `postgres/data/PG_VERSION ${readFileSync(join(home, "postgres/data/PG_VERSION"), "utf8").trim()}`,
    `postgres/password ${readFileSync(join(home, "postgres/password"), "utf8").length}`,
    ...sources.map((source) => `feed ${JSON.stringify(source)} ${feedOf(source)}`),
    ...readdirSync(join(ROOT, "migrations")).map((name) => `migration ${name} ${hashOf(name)}`),
  ];
}
