import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { SECRET, webhook } from "../support/webhook.js";
import { csv, workspace } from "../support/workspace.js";

async function alerting({ channel = "webhook", status = {}, ...settings } = {}) {
  const hook = await webhook();
  const env = { ANTHROPIC_API_KEY: "dummy", ANTHROPIC_BASE_URL: hook.url };
  const space = await workspace("create table t (id int, status text)", { env });
  const pipeline = {
    version: 1,
    name: "orders",
    source: { files: `${space.dir}/drops/*.csv` },
    target: { table: "t", columns: { id: { min: 0 }, status } },
    alerts: { [channel]: hook.url },
    ...settings,
  };
  let files = 0;
  const run = (content, options = {}) =>
    space.sluice.run(pipeline, { files: content ? [space.write(`${++files}.csv`, content)] : [], ...options });
  const good = () => run(`id,status\n${files},paid\n`);
  const bad = (options?) => run(`id,status\n-${files + 1},paid\n`, options);
  return { ...space, hook, pipeline, run, good, bad, kinds: () => hook.taken.map(({ kind }) => kind) };
}

test("a cause is sent once, and again only after it has cleared; a dry run sends nothing", async () => {
  const { run, good, bad, kinds, dir } = await alerting();
  await bad({ dryRun: true });
  expect(kinds()).toEqual([]);
  await bad();
  await run(null);
  await bad();
  expect(kinds()).toEqual(["gate"]);
  await good();
  await bad();
  await run(null, { files: [`${dir}/missing.csv`] });
  expect(kinds()).toEqual(["gate", "gate", "failed"]);
});

test("a run that ends in an error is alerted about", async () => {
  const { sluice, good, hook } = await alerting();
  await sluice.sql("alter table t drop column status");
  for (const _ of [1, 2]) await expect(good()).rejects.toThrow("no such column");
  expect(hook.taken).toMatchObject([{ kind: "failed", details: [expect.stringContaining("no such column")] }]);
});

test("the end of the budget is alerted about", async () => {
  const model = { use: "anthropic:claude-haiku-4-5", budgetUsd: 0.000001 };
  const { run, kinds } = await alerting({ model, instructions: "Leave out test orders." });
  expect((await run("id,status\n1,paid\n")).overBudget).toBe(true);
  expect(kinds()).toEqual(["budget", "questions"]);
});

test("staleness shows in a run that found nothing and in quality, and clears with new rows", async () => {
  const { sluice, pipeline, run, good, kinds } = await alerting({ monitor: { freshness: "1d" } });
  const age = () => sluice.sql("update sluice.loads set loaded_at = loaded_at - interval '3 days'");
  expect((await sluice.quality(pipeline)).freshness.stale).toBe(false);
  const first = await good();
  await age();
  await sluice.replay(first.run);
  expect((await run(null)).warnings.join()).toContain("No new rows have come for 3 days");
  expect((await sluice.quality("orders")).freshness.stale).toBe(true);
  pipeline.monitor.freshness = { within: "1.5 days", action: "stop" };
  expect((await run(null)).status).toBe("failed");
  expect(kinds()).toEqual(["stale"]);
  expect((await good()).status).toBe("success");
  await age();
  await sluice.quality(pipeline);
  expect(kinds()).toEqual(["stale", "stale"]);
});

test("an alert is tried again, waits for a later run, and is sent by one of two processes", async () => {
  const { hook, bad, run, write, cli, pipeline, sluice } = await alerting();
  hook.respond = (response) => response.writeHead(503).end();
  expect((await bad()).warnings).toEqual([expect.stringContaining("status 503")]);
  expect(hook.requests.length).toBeGreaterThan(1);
  hook.respond = () => {};
  expect((await run(null)).warnings.join()).toContain("no answer in time");

  hook.respond = async (response) => response.end(await sleep(500, "ok"));
  const path = write("orders.yaml", JSON.stringify(pipeline));
  await Promise.all([cli(["run", path]), cli(["run", path])]);
  expect(hook.taken).toHaveLength(1);
  expect(new Set(hook.requests.map(({ headers }) => headers["idempotency-key"]))).toEqual(new Set([hook.taken[0].id]));
  expect(await sluice.quality(pipeline)).toMatchObject({ undeliveredAlerts: 0, warnings: [] });
  expect(hook.taken).toHaveLength(1);
});

test("a redirect is not followed, and the URL shows nowhere", async () => {
  const { hook, write, cli, pipeline, column } = await alerting({ status: { values: ["paid"] } });
  hook.respond = (response) => response.writeHead(307, { location: `${hook.url}/elsewhere` }).end(SECRET);
  write(
    "drops/a.csv",
    csv("id,status", 20, (n) => `${n},${n === 1 ? "odd" : "paid"}`),
  );
  const runWith = (alerts) => cli(["run", write("orders.yaml", JSON.stringify({ ...pipeline, alerts })), "--verbose"]);
  const outputs = [await runWith(pipeline.alerts), await cli(["pipeline", "export", "orders"])];
  expect(outputs[0]).toMatchObject({ status: 0, stdout: expect.stringContaining("not followed") });
  expect(hook.requests.map(({ path }) => path)).toEqual([`/${SECRET}`]);
  for (const alerts of [{ webhook: `ftp://${SECRET}` }, { [hook.url]: "slack" }, hook.url]) {
    outputs.push(await runWith(alerts));
    expect(outputs.at(-1).status).toBe(1);
  }
  expect(JSON.stringify(outputs)).not.toContain(SECRET);
  for (const table of await column("select tablename from pg_tables where schemaname = 'sluice'"))
    expect((await column(`select t::text from sluice.${table} t`)).join(), table).not.toContain(SECRET);
});

test("cell text reaches Slack as plain text", async () => {
  const { hook, run } = await alerting({ channel: "slack", status: { values: ["paid"] } });
  await run('id,status\n1,"<!here> @all <http://a.test|b>\r\nX: *y*"\n');
  const [{ text, blocks }] = hook.taken;
  expect(blocks.map((block) => block.text.type)).toEqual(["plain_text", "plain_text"]);
  expect(blocks[1].text.text).toContain("&lt;!here&gt;");
  expect(text + blocks[1].text.text).not.toMatch(/[<>\r\n]|@all|:\/\/|a\.test/);
});

test("no personal value is in an alert", async () => {
  const { hook, run, kinds } = await alerting({ status: { values: ["paid"], pii: true, maxLength: 12 } });
  await run("id,status\n1,hidden\n");
  await run("id,status\n-1,hidden at some length\n");
  expect(kinds()).toEqual(["questions", "gate"]);
  expect(JSON.stringify(hook.taken)).not.toContain("hidden");
});

test("a question about a route's table is alerted about, without its personal values", async () => {
  const to = {
    table: "others",
    columns: { id: { type: "integer" }, status: { type: "text", values: ["paid"], pii: true } },
  };
  const { hook, run, kinds } = await alerting({ routes: [{ when: "id == 1", to }] });
  await run("id,status\n1,hidden\n2,paid\n");
  expect(kinds()).toEqual(["questions"]);
  expect(JSON.stringify(hook.taken)).not.toContain("hidden");
});
