import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { expect, onTestFinished, test } from "vitest";
import { CLI, csv, workspace } from "../support/workspace.js";
import { pipelineFile, serve, TOKEN } from "./support.js";

const TRANSPORTS = {
  async http(space) {
    const { url } = await serve(space, ["t.yaml"]);
    const requestInit = { headers: { authorization: `Bearer ${TOKEN}` } };
    return new StreamableHTTPClientTransport(new URL("/api/mcp", url), { requestInit });
  },
  stdio: ({ dir, env }) =>
    new StdioClientTransport({
      command: process.execPath,
      args: [CLI, "mcp", "t.yaml", "--verbose"],
      cwd: dir,
      env,
      stderr: "ignore",
    }),
};

test.each(Object.keys(TRANSPORTS))("the official client onboards, runs, reads and answers over %s", async (name) => {
  const space = await workspace("create table t (id int, status text check (status in ('open', 'paid')))");
  const source = { files: "drops/*.csv", drops: { settleSeconds: 0.1 } };
  space.write("t.yaml", pipelineFile({ source, schedule: "0 0 1 1 *", gate: { maxHeld: 1 } }));
  const client = new Client({ name: "test", version: "1" });
  const faults = [];
  client.onerror = (error) => faults.push(error);
  await client.connect(await TRANSPORTS[name](space));
  onTestFinished(() => client.close());
  const call = async (tool, input = {}) => {
    const { isError, content, structuredContent } = await client.callTool({ name: tool, arguments: input });
    return isError ? { error: content[0].text } : structuredContent;
  };
  const { tools } = await client.listTools();
  expect(tools.find((tool) => tool.name === "run").inputSchema.required).toEqual(["pipeline"]);

  const { draft, preview } = await call("onboard", {
    name: "people.csv",
    content: "Id,Name\n1,a\n2,b\n",
    table: "people",
  });
  expect(preview.rows.wouldLoad).toBe(2);
  expect((await call("onboard", { draft, table: "people", load: true })).report.status).toBe("success");
  expect((await call("list_tables")).items.map((table) => table.name)).toEqual(["people", "t"]);
  expect((await call("list_pipelines")).total).toBe(2);

  const content = Buffer.from(csv("id,status", 10, (n) => `${n},${n > 3 ? "open" : "settled"}`)).toString("base64");
  const [report] = (await call("run", { pipeline: "t", name: "a.csv", content, encoding: "base64" })).reports;
  expect(await call("get_run", { run: report.run })).toMatchObject({ status: "partial", rows: { held: 3 } });
  const [{ id }] = (await call("list_questions")).items;
  expect((await call("get_question", { id })).samples).toHaveLength(3);
  expect((await call("answer_question", { id, value: "paid" })).question.answeredBy).toContain("mcp");
  expect((await call("answer_question", { id, value: "open" })).error).toContain("answered it already");

  space.write("drops/b.csv", "id,status\n11,settled\n");
  expect((await call("run", { pipeline: "t" })).reports).toMatchObject([{ status: "success" }]);
  expect(await space.count("t where status = 'paid'")).toBe(4);
  expect([(await call("list_runs")).total, await call("get_costs")]).toEqual([4, { items: [] }]);
  expect(await call("run", { pipeline: "t", path: "t.yaml" })).toHaveProperty("error");
  expect(faults).toEqual([]);
});

test("sluice mcp ends with its input, and prints nothing of its own", async () => {
  const space = await workspace();
  const input = `${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "ping" })}\n`;
  const { status, stdout } = await space.cli(["mcp", "--verbose"], { input });
  expect([status, JSON.parse(stdout)]).toEqual([0, { jsonrpc: "2.0", id: 1, result: {} }]);
  expect(await space.cli(["mcp", "missing.yaml", "--json"])).toMatchObject({ status: 1, stdout: "" });
});
