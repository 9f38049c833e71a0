import { describe, expect, it } from "vitest";
import { MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { csv, workspace } from "../support/workspace.js";

const LABELS = { delivery: "late or lost parcels", billing: "charges and refunds" };
const tickets = (classify = {}, more = {}) => ({
  version: 1,
  name: "tickets",
  target: { table: "t", columns: { topic: { classify: { from: ["note"], labels: LABELS, audit: 0, ...classify } } } },
  gate: { maxHeld: 1 },
  ...more,
});
const byParity = (text) => (/[02468]$/.test(text) ? "billing" : "delivery");
const labelling =
  (confidenceOf = (_) => 0.95) =>
  ({ input }) =>
    submit({
      answers: input.values.map(({ id, text }) => ({ id, label: byParity(text), confidence: confidenceOf(text) })),
    });

async function setUp(ddl = "", script?) {
  const model = script && (await scriptedModel(script));
  const space = await workspace(ddl, { env: model?.env });
  let files = 0;
  const run = (pipeline, content, options = {}) =>
    space.sluice.run(pipeline, {
      files: [space.write(`${++files}.csv`, content)],
      ...(model && { model: MODELS.anthropic }),
      ...options,
    });
  return { space, model, run };
}

describe("a labelled column", () => {
  it("is filled where builtin is sure, and asks once for each other value", async () => {
    const { space, run } = await setUp();
    const report = await run(tickets(), "id,Note\n1,my parcel is late\n2,wobbly flange\n3,wobbly flange\n4,\n");
    expect(report.rows).toMatchObject({ loaded: 2, held: 2 });
    expect(await space.sluice.review.list()).toMatchObject([
      { stage: "classify", rows: 2, options: ["delivery", "billing", "null"] },
    ]);
    await space.sluice.review.answer(report.questions[0].id, "billing");
    expect((await run(tickets(), "id,Note\n5,wobbly flange\n")).status).toBe("success");
    expect(await space.column("select topic from t order by id")).toEqual([
      "delivery",
      "billing",
      "billing",
      null,
      "billing",
    ]);
  });

  it("offers no empty label where the table requires one", async () => {
    const { run } = await setUp("create table t (id int, note text, topic text not null)");
    expect((await run(tickets(), "id,note\n1,wobbly flange\n")).questions[0].options).toEqual(["delivery", "billing"]);
  });

  it("starts afresh under other labels", async () => {
    const { space, run } = await setUp();
    await space.sluice.review.answer((await run(tickets(), "id,note\n1,wobbly flange\n")).questions[0].id, "billing");
    const report = await run(tickets({ labels: { ...LABELS, repair: "" } }), "id,note\n2,wobbly flange\n");
    expect(report.rows.held).toBe(1);
  });

  it("learns from a file of examples beside the pipeline, and reads a mapped column", async () => {
    const { space, run } = await setUp("create table t (id int, remark text, topic text)");
    space.write(
      "p/examples.csv",
      csv("text,label", 60, (n) => (n % 2 ? `flange ${n} wobbles,delivery` : `widget ${n} squeaks,billing`)),
    );
    const mappings = [
      {
        columns: [
          { target: "id", from: ["id"] },
          { target: "remark", from: ["Freitext"] },
        ],
      },
    ];
    const path = space.write(
      "p/p.yaml",
      JSON.stringify(tickets({ from: ["remark"], examples: "examples.csv" }, { mappings })),
    );
    await run(path, "id,Freitext\n1,flange 99 wobbles\n2,widget 77 squeaks\n");
    expect(await space.column("select topic from t order by id")).toEqual(["delivery", "billing"]);
  });

  it.each([
    [{ labels: ["delivery", "far too long"] }, "is longer than"],
    [{ labels: ["delivery"] }, "two labels"],
  ])("refuses %o before it reads a file", async (classify, words) => {
    const { run } = await setUp("create table t (note text, topic varchar(8))");
    await expect(run(tickets(classify), "note\nx\n")).rejects.toThrow(words);
  });

  it("costs by distinct value, and nothing the second time", async () => {
    const { space, model, run } = await setUp("create table t (id int, note text, topic text)", labelling());
    const file = (first) => csv("id,note", 100_000, (n) => `${n + first},matter ${n % 500}`);
    const report = await run(tickets(), file(0));
    expect([report.rows.loaded, await space.count("t where topic = 'billing'")]).toEqual([100_000, 50_000]);
    expect(model.served).toBeLessThanOrEqual(10);
    expect(report.stages.find(({ name }) => name === "classify").cost.calls).toBe(model.served);
    expect((await run(tickets(), file(100_000))).cost.calls).toBe(0);
  });

  it("pays neither for an unsure value twice, nor again after a dry run", async () => {
    const { run } = await setUp(
      "create table t (id int, note text, topic text)",
      labelling((text) => (text.endsWith("1") ? 0.7 : 0.95)),
    );
    expect((await run(tickets(), "id,note\n1,matter 1\n2,matter 2\n", { dryRun: true })).cost.calls).toBe(1);
    const report = await run(tickets(), "id,note\n1,matter 1\n2,matter 2\n");
    expect([report.cost.calls, report.questions]).toMatchObject([0, [{ suggestion: "delivery", rows: 1 }]]);
  });

  it("queues a share for audit without holding rows, and reports how that went", async () => {
    const { space, run } = await setUp("create table t (id int, note text, topic text)", labelling());
    const file = (first) => csv("id,note", 400, (n) => `${n + first},matter ${n}`);
    expect((await run(tickets({ audit: undefined }), file(0))).status).toBe("success");
    const audits = await space.sluice.review.list();
    expect(audits.length).toBeGreaterThan(2);
    expect(audits.length).toBeLessThan(18);
    const [right, wrong] = audits;
    const corrected = wrong.suggestion === "billing" ? "delivery" : "billing";
    await space.sluice.review.accept(right.id);
    await space.sluice.review.answer(wrong.id, corrected);
    const report = await run(tickets({ audit: undefined }), file(400));
    expect(report.files[0].labels).toMatchObject([{ newValues: 0, audited: 2, auditedRight: 1 }]);
    expect(
      await space.column(`select topic from t where note = '${/"(.*)"/.exec(wrong.question)[1]}' order by id`),
    ).toEqual([wrong.suggestion, corrected]);
  });
});

describe("routes", () => {
  const FEED =
    "Type,ID,Amount,Reason\norder,1,10.50,\nrefund,1,-3,broken\ntest,2,0,\norder,3,5000,\norder,4,1,,extra\n";
  const routed = (more = {}) => ({
    version: 1,
    name: "feed",
    target: { table: "orders" },
    routes: [
      { when: 'type == "refund"', to: { table: "refunds", ...more } },
      { when: 'type == "test"', to: "filter" },
      { when: "amount > 1000", to: "review" },
    ],
    gate: { maxHeld: 1 },
  });
  const TABLES =
    "create table orders (id int, amount numeric); create table refunds (id int, amount numeric, reason text not null)";

  it("send each row to its table, the filter or review, and count it once", async () => {
    const { space, run } = await setUp(TABLES);
    const report = await run(routed(), FEED);
    expect(report.rows).toEqual({ read: 5, loaded: 2, held: 2, filtered: 1, duplicate: 0, blocked: 0 });
    expect(await space.rows("select * from refunds")).toEqual([["1", "-3", "broken"]]);
    await space.sluice.review.answer(report.questions[0].id, "load");
    expect(await space.column("select id from orders order by id")).toEqual(["1", "3"]);
    expect((await space.sluice.explain("refunds", "id=1")).rows[0].origin.line).toBe(3);
    expect((await run(routed(), FEED)).status).toBe("skipped");
    await space.sluice.undo(report.run);
    expect([await space.count("orders"), await space.count("refunds")]).toEqual([0, 0]);
  });

  it("land a file in all its tables or in none", async () => {
    const { space, run } = await setUp(
      "create table orders (id int, day date); create table refunds (id int, day date)",
    );
    const pipeline = { ...routed(), routes: routed().routes.slice(0, 1) };
    const report = await run(pipeline, "type,id,day\norder,1,2024-01-02\nrefund,2,03/04/2024\n");
    expect([report.files.map(({ status }) => status), await space.count("orders")]).toEqual([
      ["waiting", "waiting"],
      0,
    ]);
    await space.sluice.review.answer(report.questions[0].id, "dmy");
    expect(await space.column("select day from orders union all select day from refunds")).toEqual([
      "2024-01-02",
      "2024-04-03",
    ]);
  });

  it("go by a label, and wait until each row has one", async () => {
    const { space, run } = await setUp();
    const pipeline = tickets({}, { routes: [{ when: 'topic == "billing"', to: { table: "bills" } }] });
    const report = await run(pipeline, "id,note\n1,my parcel is late\n2,wobbly flange\n");
    expect([report.status, report.questions.length]).toEqual(["waiting", 1]);
    expect((await space.sluice.review.answer(report.questions[0].id, "billing")).report.rows).toMatchObject({
      read: 2,
      loaded: 2,
    });
    expect([await space.rows("select id, topic from t"), await space.column("select id from bills")]).toEqual([
      [["1", "delivery"]],
      ["2"],
    ]);
  });

  it("divide an earlier file anew only in a replay", async () => {
    const { space } = await setUp(
      "create table orders (id int, amount numeric); create table refunds (id int, amount numeric)",
    );
    const files = [space.write("a.csv", "type,id,amount\norder,1,1\nrefund,2,-1\n")];
    const path = space.write("p.yaml", JSON.stringify({ ...routed(), routes: undefined }));
    const { run } = await space.sluice.run(path, { files });
    space.write("p.yaml", JSON.stringify(routed()));
    expect([(await space.sluice.run(path, { files })).status, await space.count("refunds")]).toEqual(["skipped", 0]);
    await space.sluice.replay(run);
    expect([await space.column("select id from orders"), await space.column("select id from refunds")]).toEqual([
      ["1"],
      ["2"],
    ]);
  });

  it("take out a table's earlier rows when a corrected copy sends it none", async () => {
    const { space } = await setUp("create table orders (id int); create table refunds (id int)");
    const feed = (last) => `type,id\norder,1\norder,2\norder,3\n${last},4\n`;
    const pipeline = { ...routed(), routes: routed().routes.slice(0, 1) };
    const run = (last) => space.sluice.run(pipeline, { files: [space.write("a.csv", feed(last))] });
    const counts = async () => (await space.rows("select (select count(*) from orders), count(*) from refunds"))[0];
    await run("refund");
    const { questions } = await run("order");
    await space.sluice.review.answer(questions[0].id, "replace");
    const answered = await space.sluice.review.answer(questions.at(-1).id, "replace");
    expect(await counts()).toEqual(["4", "0"]);
    expect(questions.map(({ question }) => question.match(/orders|refunds/)?.[0])).toEqual(["orders", "refunds"]);
    await run("order");
    expect(await counts()).toEqual(["4", "0"]);
    await space.sluice.undo(answered.report.run);
    expect(await counts()).toEqual(["3", "1"]);
  });

  it("replace all of a file that grew, after its tail was replayed", async () => {
    const { space } = await setUp("create table orders (id int); create table refunds (id int)");
    const pipeline = { ...routed(), routes: routed().routes.slice(0, 1) };
    const run = (rows) => space.sluice.run(pipeline, { files: [space.write("a.csv", `type,id\n${rows}`)] });
    await run("order,1\nrefund,2\n");
    await space.sluice.replay((await run("order,1\nrefund,2\nrefund,3\n")).run);
    for (const { id } of (await run("order,7\nrefund,2\nrefund,3\n")).questions)
      await space.sluice.review.answer(id, "replace");
    expect(await space.column("select id from orders union all table refunds order by 1")).toEqual(["2", "3", "7"]);
  });

  it("take only the tail of a file that grew since they were added", async () => {
    const { space } = await setUp("create table orders (id int); create table refunds (id int)");
    const run = (routes, rows) =>
      space.sluice.run({ ...routed(), routes }, { files: [space.write("a.csv", `type,id\n${rows}`)] });
    await run(undefined, "order,1\nrefund,2\n");
    const report = await run(routed().routes.slice(0, 1), "order,1\nrefund,2\nrefund,3\n");
    expect([report.rows.read, await space.column("table refunds")]).toEqual([1, ["3"]]);
  });

  it("hold a row whose route hangs on the decimal mark", async () => {
    const { space, run } = await setUp(TABLES);
    const pipeline = { ...routed(), routes: [{ when: "amount < 100", to: "filter" }] };
    const report = await run(pipeline, "Type;ID;Amount\norder;1;12.500\norder;2;5\norder;3;250.000\norder;4;12,5\n");
    expect(report.rows).toMatchObject({ filtered: 1, held: 2 });
    expect((await space.held())[0].reasons[0].message).toContain('"12.500" can be read as two numbers');
  });

  it("hold a row that a condition cannot decide, and name a column that is missing", async () => {
    const { space, run } = await setUp(TABLES);
    await run(routed(), "Type,ID,Amount,Reason\norder,1,5,\norder,2,lots,\n");
    expect((await space.held())[0].reasons[0].message).toContain("route 3 cannot decide");
    expect((await run(routed(), "Kind,ID,Amount\norder,1,5\n")).files[0].message).toContain('no column "type"');
  });
});
