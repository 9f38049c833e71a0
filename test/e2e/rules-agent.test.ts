import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { call, httpError, MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { csv, workspace } from "../support/workspace.js";

const day = (n) => new Date(Date.UTC(2024, 0, n)).toISOString().slice(0, 10);

/** Row 7 has a wrong total, and row 9 too large a refund. */
const orders = (start = 0) =>
  csv("order_id,buyer,ordered,shipped,net,tax,total,refund", 100, (n) => {
    const [net, tax] = [20 + ((n * 37) % 90), 2 + (n % 7)];
    const refund = n === 9 ? 900 : n % 3 === 0 ? 5 : "";
    return `${start + n},Name${n}son,${day(n)},${day(n + (n % 5))},${net},${tax},${n === 7 ? 6 : net + tax},${refund}`;
  });

const idOf = ({ rules }, text) => rules.find((rule) => rule.text === text).id;

describe("builtin", () => {
  it("proposes a few rules, and the accepted ones run on later files until they are dropped", async () => {
    const space = await workspace();
    await space.load(orders(), { file: "a.csv" });
    const { output } = await space.json(["rules", "suggest", "a.csv", "--table", "t", "--say", "refunds are small"]);
    expect(output.rules.map(({ text }) => text)).toEqual([
      "net + tax == total",
      "ordered <= shipped",
      "order_id is unique",
      "total is at least 0",
      "order_id is required",
      "total is required",
    ]);
    expect(output.warnings).toEqual([expect.stringContaining("needs a model")]);
    const [sum, unique] = [idOf(output, "net + tax == total"), idOf(output, "order_id is unique")];
    expect(await space.sluice.review.show(sum)).toMatchObject({
      kind: "rule",
      rows: 1,
      evidence: expect.arrayContaining([expect.stringMatching(/^line 8: net .* total "6"/)]),
    });

    await space.sluice.review.accept(sum);
    await space.sluice.review.answer(unique, "warn");
    await space.sluice.review.reject(idOf(output, "ordered <= shipped"));
    expect((await space.sluice.rules.suggest({ file: `${space.dir}/a.csv`, table: "t" })).rules).toHaveLength(3);
    const report = await space.load(orders(99));
    expect(report.rows).toMatchObject({ loaded: 99, held: 1 });
    expect(report.warnings.join()).toContain("1 row breaks the rule that order_id is unique");
    expect((await space.cli(["rules", "list"])).stdout).toMatch(/learnt rule \d+ +warn +order_id is unique/);

    await space.cli(["rules", "drop", String(sum)]);
    expect((await space.sluice.replay(report.run)).rows).toMatchObject({ loaded: 100, held: 0 });
    await expect(space.sluice.rules.drop(sum)).rejects.toThrow(/no learnt rule/);
  });

  it("proposes nothing from a few rows, or from columns that owe each other nothing", async () => {
    const space = await workspace();
    const loose = csv(
      "a,b,c,seen,paid",
      200,
      (n) => `${(n * 7) % 31},${(n * 11) % 37},${(n * 13) % 41},${day(n % 17)},${day(n % 19)}`,
    );
    for (const content of [orders().split("\n").slice(0, 9).join("\n"), loose])
      expect((await space.sluice.rules.suggest({ file: space.write("a.csv", content), table: "t" })).rules).toEqual([]);
  });

  it("goes from onboard to the pipeline file, which then has the say", async () => {
    const space = await workspace();
    space.write("a.csv", orders());
    const { output } = await space.json(["onboard", "a.csv", "--suggest-rules"]);
    await space.sluice.review.accept(idOf(output.suggested, "net + tax == total"));
    const path = `${space.dir}/a.yaml`;
    expect(await space.sluice.exportPipeline(path)).toMatchObject({ rules: 1 });
    expect((await space.sluice.run(path)).rows.held).toBe(1);
    expect(await space.sluice.exportPipeline(path)).toMatchObject({ rules: 0 });
    space.write("a.yaml", readFileSync(path, "utf8").replace("net + tax == total", "net + tax >= total"));
    expect(await space.sluice.rules.list(path)).toMatchObject([{ id: null, text: "net + tax >= total" }]);
  });
});

describe("with a model", () => {
  const proposing = (rule) => submit({ rules: [{ rule, reason: "As you said." }] });

  async function suggest(script, name = MODELS.anthropic) {
    const model = await scriptedModel(script);
    const ddl =
      "create table t (order_id int, buyer text, ordered date, shipped date, net int, tax int, total int, refund int)";
    const space = await workspace(ddl, { env: model.env });
    const pipeline = { version: 1, name: "t", target: { table: "t", columns: { buyer: { pii: true } } } };
    const file = space.write("a.csv", orders());
    const say = "refunds are never larger than the order";
    return {
      model,
      space,
      pipeline,
      file,
      result: await space.sluice.rules.suggest({ pipeline, file, say, model: name }),
    };
  }

  it.each(Object.values(MODELS))("%s repairs a rule that fails its trial, which then runs without it", async (name) => {
    const script = ["refund <= order", "refund > total", "refund <= total"].map((check) => proposing({ check }));
    const { model, space, pipeline, file, result } = await suggest(script, name);
    expect(model.requests[0].input.words).toContain("never larger");
    expect(model.requests[1].results[0].problems[0]).toContain('no column "order"');
    expect(model.requests[2].results[0].problems[0]).toContain("catches 32 of 33 rows");
    expect(result.rules[0]).toMatchObject({ text: "refund <= total", by: name, trial: { caught: 1 } });
    expect(result.cost.calls).toBe(3);

    await space.sluice.review.accept(result.rules[0].id);
    expect(await space.sluice.run(pipeline, { files: [file] })).toMatchObject({
      rows: { held: 1 },
      cost: { calls: 0 },
    });
  });

  it("shows it caught rows without personal values, and passes on what no rule can say", async () => {
    const { model, result } = await suggest([
      call("try_rule", { rule: { column: "buyer", minLength: 9 } }),
      submit({ rules: [], unexpressed: "It needs totals." }),
    ]);
    expect(model.requests[1].results[0]).toMatchObject({ judged: 100, caught: 9 });
    expect(model.sent).not.toMatch(/Name\d+son/);
    expect(result.warnings).toEqual([expect.stringContaining("It needs totals.")]);
  });

  it("keeps builtin's rules when it fails", async () => {
    const { result } = await suggest([httpError(401)]);
    expect(result.rules[0].by).toBe("builtin");
    expect(result.warnings[0]).toContain("Your words became no rule");
  });
});

it("explains held rows by cause, with commands that work", async () => {
  const space = await workspace(`
    create table teams (id int primary key); insert into teams values (1);
    create table t (id int primary key, day date, price numeric check (price < 500), team int references teams,
                    tier text check (tier in ('gold', 'basic')));
    create function refuse() returns trigger language plpgsql as $$ begin raise 'row % is closed', new.id; end $$;
    create trigger closed after insert on t for each row when (new.id in (12, 13)) execute function refuse()`);
  const odd = {
    1: "1,03/25/2024,1.50,1,gold",
    2: "2,31/02/2024,1.50,1,gold",
    3: '3,20/03/2024,"12,50",1,gold',
    4: "4,20/03/2024,4150,1,gold",
    5: "5,20/03/2024,3900,1,gold",
    6: "6,20/03/2024,1.50,7,gold",
    7: "7,20/03/2024,1.50,1,G1",
    8: "8,20/03/2024,1,50,1,gold",
    9: "9,x,20/03/2024,1,gold",
    11: "10,20/03/2024,1.50,1,gold",
  };
  const { run } = await space.load(
    csv("id,day,price,team,tier", 400, (n) => odd[n] ?? `${n},${13 + (n % 15)}/03/2024,${n % 80}.25,1,gold`),
  );
  const { output } = await space.json(["held", "--explain", "--run", run]);
  const at = (line) => output.causes.find(({ examples }) => examples[0].line === line);
  const origins = {
    2: /other order/,
    3: /no such day/,
    4: /other decimal mark/,
    5: /100 times/,
    7: /refers to is missing/,
    8: /new code/,
    9: /not in quotes/,
    10: /shifted/,
    12: /more than once/,
    13: /trigger/,
  };
  for (const [line, origin] of Object.entries(origins)) expect(at(Number(line)).origin).toMatch(origin);
  expect([output.rows, at(5).rows, at(13).rows]).toEqual([12, 2, 2]);

  for (const line of [2, 4, 5]) expect((await space.cli([...at(line).command.slice(1), "--yes"])).status).toBe(0);
  expect(await space.rows("select day, price::float from t where id < 6 order by id")).toEqual([
    ["2024-03-25", "1.5"],
    ["2024-03-20", "12.5"],
    ["2024-03-20", "41.5"],
    ["2024-03-20", "39"],
  ]);
  expect((await space.cli(["held", "--explain"])).stdout).toMatch(/Fix +Add what is missing to teams/);
});

it("explains a held row by what is wrong with it, whatever words its rule has", async () => {
  const space = await workspace("create table t (id int, zone text)");
  const rules = [{ name: "a time zone is set", check: "zone != null" }];
  const pipeline = { version: 1, name: "t", gate: { maxHeld: 1 }, target: { table: "t" }, rules };
  await space.sluice.run(pipeline, { files: [space.write("a.csv", "id,zone\n1,\n2,CET\n")] });
  expect((await space.sluice.explainHeld()).causes).toMatchObject([{ origin: expect.stringContaining("condition") }]);
});
