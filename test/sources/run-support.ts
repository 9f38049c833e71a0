// Pipelines with a remote source, and servers for them.
import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { workspace } from "../support/workspace.js";

/** A reference to the environment, as a pipeline file has it. */
export const variable = (name) => `\${${name}}`;

/** Writes NAME.yaml, for table NAME. As JSON, which is YAML too. */
export const writePipeline = (space, settings = {}, name = "t") =>
  space.write(
    `${name}.yaml`,
    JSON.stringify({ version: 1, name, ...settings, target: { table: name, ...settings.target } }),
  );

/** `answer(url, request, response)` gives the body, or answers itself. */
export async function httpServer(answer) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://127.0.0.1");
    http.requests.push({ method: request.method, url });
    const body = await answer(url, request, response);
    if (body !== undefined) response.end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const http = { url: `http://127.0.0.1:${server.address().port}`, requests: [] };
  return http;
}

export const COLUMNS = "(id int, changed int, day date, amount numeric)";

/** Table `origin` as the source of table t, in one database. Its days are text, so they can be ambiguous or wrong. */
export async function sqlPipeline(
  { sql = { cursor: "changed" }, ...settings } = {},
  ddl = `create table t ${COLUMNS}`,
) {
  const space = await workspace(`create table origin (id int, changed int, day text, amount numeric); ${ddl}`);
  const write = (source, more = settings) =>
    writePipeline(space, { ...more, source: { sql: { url: space.url, table: "origin", ...source } } });
  const path = write(sql);
  return {
    ...space,
    path,
    rewrite: write,
    /** Rows whose cursor is their id. */
    add: (ids, day = "2024-03-01") =>
      space.sluice.sql(`insert into origin select n, n, '${day}', n from unnest(array[${ids}]) n`),
    run: (options?) => space.sluice.run(path, options),
    ids: async (table = "t") => (await space.column(`select id from ${table} order by id`)).map(Number),
  };
}
