import { describe, expect, test } from "vitest";
import { FAULTS, FEEDS } from "../core/monitor/feeds.js";
import { MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { webhook } from "../support/webhook.js";
import { csv, workspace } from "../support/workspace.js";

const text = (rows) => `${[Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.join(",")).join("\n")}\n`;
const inCents = FAULTS.cents[2];

async function orders(settings = {}, target = {}) {
  const space = await workspace();
  const feed = FEEDS.weekly(1);
  const pipeline = { version: 1, name: "orders", target: { table: "t", ...target }, ...settings };
  let day = 0;
  const run = (change = (rows) => rows, options = {}) =>
    space.sluice.run(pipeline, { files: [space.write(`day-${day}.csv`, text(change(feed(day++))))], ...options });
  const runs = async (days) => {
    for (let n = 0; n < days; n++) expect((await run()).status).toBe("success");
  };
  return { ...space, feed, pipeline, run, runs };
}

test("30 healthy days bring at most one alert, and then each fault brings one on its day", async () => {
  const hook = await webhook();
  const { run, runs } = await orders({ alerts: { webhook: hook.url } });
  await runs(30);
  expect(hook.taken.length).toBeLessThanOrEqual(1);
  const words = {
    cut: "fewer than",
    blanks: "city is null",
    status: '"chargeback"',
    dearer: "mean of amount",
    mix: "stability index",
    cents: "dollars to cents",
  };
  for (const [fault, expected] of Object.entries(words)) {
    hook.taken.length = 0;
    const report = await run(FAULTS[fault][2]);
    expect(report.status).toBe(fault === "cents" ? "waiting" : "success");
    expect(hook.taken).toMatchObject([
      { kind: "anomaly", run: report.run, details: [expect.stringContaining(expected)] },
    ]);
    if (fault !== "cents") expect(report.warnings).toEqual([expect.stringContaining(expected)]);
  }
});

describe("a switch to cents", () => {
  test("stops a plain load even with --yes; one answer loads all its files, and the way back is asked about", async () => {
    const { load, feed, sluice, count } = await orders();
    for (const day of [0, 1]) await load(text(feed(day)));
    const before = await count();
    const first = await load(text(inCents(feed(2))), { yes: true });
    const second = await load(text(inCents(feed(3))));
    expect(first).toMatchObject({ status: "waiting", rows: { loaded: 0, blocked: first.rows.read } });
    expect(await count()).toBe(before);
    const [question, ...more] = await sluice.review.list();
    expect(more).toEqual([]);
    expect(question.evidence.join(" ")).toMatch(/dollars to cents.*by: 0\.01/);

    await sluice.review.answer(question.id, "load");
    expect(await count()).toBe(before + first.rows.read + second.rows.read);
    expect(await load(text(inCents(feed(4))))).toMatchObject({ status: "success", warnings: [] });
    const back = await load(text(feed(5)));
    expect(back.questions[0].question).toContain("cents to dollars");
    await sluice.review.reject(back.questions[0].id);
    expect(await sluice.review.list()).toEqual([]);
  });

  test("is asked about again once the approved load is undone", async () => {
    const { run, runs, sluice } = await orders();
    await runs(2);
    const { report } = await sluice.review.answer((await run(inCents)).questions[0].id, "load");
    await sluice.undo(report.run);
    expect((await run(inCents)).status).toBe("waiting");
    await runs(1);
  });

  test.each([{ mode: "replace" }, { key: ["order_id"] }])("is caught with %o, and in a dry run", async (target) => {
    const { run, runs, sluice, column } = await orders({}, target);
    await runs(2);
    expect((await run(inCents, { dryRun: true })).status).toBe("waiting");
    const { questions } = await run(inCents);
    expect(await column("select avg(amount) < 100 from t")).toEqual(["t"]);
    expect((await sluice.review.answer(questions[0].id, "load")).report.status).toBe("success");
  });

  test("loads in dollars with the step that the question suggests", async () => {
    const { run, runs, pipeline, sluice, column } = await orders();
    await runs(2);
    const { questions, files } = await run(inCents);
    await sluice.review.reject(questions[0].id);
    const steps = [{ op: "scale", by: "0.01" }];
    const columns = [
      { target: "order_id", from: ["order_id"] },
      { target: "amount", from: ["amount"], steps },
    ];
    const report = await sluice.run({ ...pipeline, mappings: [{ columns }] }, { files: [files[0].file] });
    expect(report.status).toBe("success");
    expect(await column("select avg(amount) < 100 from t")).toEqual(["t"]);
  });

  test("keeps a model's mapping while the file waits", async () => {
    const proposal = (from, by) =>
      submit({
        columns: [{ target: "zeta", from: [from], steps: [{ op: "scale", by }], confidence: 0.95, reason: "scripted" }],
      });
    const model = await scriptedModel([proposal("f2", "1"), proposal("g7", "100")]);
    const { load, sluice, column } = await workspace("create table t (id int, note text, zeta numeric not null)", {
      env: model.env,
    });
    const file = (name, from, value) => csv(`id,note,${name}`, 40, (n) => `${from + n},x,${value(n)}`);
    for (const from of [0, 100])
      await load(
        file("f2", from, (n) => 20 + (n % 7)),
        { model: MODELS.anthropic },
      );
    const { questions } = await load(
      file("g7", 200, (n) => 21 + (n % 5) / 4),
      { model: MODELS.anthropic, yes: true },
    );
    expect(questions).toMatchObject([{ question: expect.stringContaining("dollars to cents") }]);
    await sluice.review.answer(questions[0].id, "load");
    expect(await column("select zeta::int from t where id = 205")).toEqual(["2100"]);
  });

  test("is not seen between two vendors", async () => {
    const { run, runs } = await orders();
    await runs(2);
    expect((await run((rows) => inCents(rows).map(({ order_id, amount }) => ({ order_id, amount })))).status).toBe(
      "success",
    );
  });
});

test("quality has the findings and the freshness of a table that a route leads to", async () => {
  const routes = [{ when: "order_id != null", to: { table: "routed" } }];
  const { run, runs, sluice, pipeline, count } = await orders({ routes, monitor: { freshness: "1d" } });
  await runs(7);
  await run(FAULTS.blanks[2]);
  expect(await count("routed")).toBeGreaterThan(0);
  expect(await sluice.quality(pipeline)).toMatchObject({
    findings: [{ column: "city", question: null }],
    freshness: { stale: false, lastDataAt: expect.any(String) },
  });
  await sluice.sql("update sluice.loads set loaded_at = loaded_at - interval '3 days'");
  expect((await sluice.quality("orders")).freshness.stale).toBe(true);
});

test("profiles hold no personal value, commit only with the rows, and are purged with their run", async () => {
  const columns = { amount: { type: "decimal", min: 0 }, status: { type: "text", pii: true } };
  const { run, sluice, column } = await orders({}, { columns });
  const profiles = () => column("select profile from sluice.profiles");
  const first = await run();
  expect((await run((rows) => rows.map((row) => ({ ...row, amount: -1 })))).status).toBe("failed");
  expect(await profiles()).toEqual([expect.not.stringContaining("paid")]);
  await sluice.prune({ run: first.run });
  expect(await profiles()).toEqual([]);
});

describe("drift", () => {
  const changes = {
    '"note" is a new column': (row) => ({ ...row, note: "x" }),
    '"coupon" is missing': ({ coupon: _, ...row }) => row,
    '"quantity" is now called "Qty"': ({ quantity, ...row }) => ({ ...row, Qty: quantity }),
    "quantity widens from integer to decimal": (row) => ({ ...row, quantity: row.quantity + 0.5 }),
  };

  test.each(Object.keys(changes))("fail refuses, and review asks once: %s", async (words) => {
    const hook = await webhook();
    const { run, runs, pipeline, sluice, count } = await orders({ drift: "fail", alerts: { webhook: hook.url } });
    const changed = () => run((rows) => rows.map(changes[words]), { yes: true });
    await runs(2);
    const before = await count();
    expect((await changed()).files).toMatchObject([{ status: "failed", message: expect.stringContaining(words) }]);

    pipeline.drift = "review";
    const [first, second] = [await changed(), await changed()];
    expect(await count()).toBe(before);
    expect(await sluice.review.list()).toMatchObject([{ question: expect.stringContaining(words) }]);
    await sluice.review.answer(first.questions[0].id, "load");
    expect(await count()).toBe(before + first.rows.read + second.rows.read);
    expect((await changed()).status).toBe("success");
    expect(hook.taken.map(({ kind }) => kind)).toEqual(["drift", "drift"]);
  });

  test("evolve loads, and alerts once", async () => {
    const hook = await webhook();
    const { run, runs } = await orders({ alerts: { webhook: hook.url } });
    await runs(1);
    for (const _ of [1, 2])
      expect((await run((rows) => rows.map((row) => ({ ...row, note: "x" })))).status).toBe("success");
    expect(hook.taken).toMatchObject([
      { kind: "drift", details: ['day-1.csv: "note" is a new column.'].map((end) => expect.stringContaining(end)) },
    ]);
  });
});

test("quality gives score, trend, volume and findings, by name or table", async () => {
  const { run, runs, json, cli } = await orders();
  await runs(2);
  const partial = await run((rows) => rows.map((row, n) => (n < 9 ? { ...row, ordered_on: "2026-02-31" } : row)));
  const { output } = await json(["quality", "orders"]);
  expect(output).toMatchObject({ score: partial.score, volume: { latest: partial.rows.read }, findings: [] });
  expect(output.trend).toBeCloseTo(partial.score - 100);
  await run(inCents);
  expect((await cli(["quality", "t"])).stdout).toMatch(/waits on question \d+\): amount is about 100 times as large/);
  expect((await cli(["quality", "nothing"])).status).toBe(2);
});
