import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runEvals } from "../../src/evals/run-evals.js";
import { call, httpError, KEY, MODELS, refuse, scriptedModel, submit } from "../support/scripted-model.js";
import { folderOf, transformCase } from "./cases.js";

const NAMES = ["ada", "bruno", "cleo", "dario", "edda"];
const pairs = NAMES.map((name) => [`${name}.sample@example.com`, `${name}.sample@example.com`.toUpperCase()]);
const words = NAMES.map((name) => [name, name.toUpperCase()]);
const dataOf = (...cases) =>
  folderOf({ "transforms/cases.jsonl": cases.map((each, n) => transformCase(`case-${n}`, each)).join("") });
const toCase = (to) =>
  submit({
    columns: [{ target: "result", from: ["value"], steps: [{ op: "case", to }], confidence: 0.9, reason: "so" }],
  });
const model = MODELS.anthropic;

test("models run side by side, and see no output beyond the third", async () => {
  const { env, requests } = await scriptedModel([call("sample_rows", { columns: ["value"] }), toCase("upper")]);
  const { suites } = await runEvals({ data: dataOf(words), models: ["builtin", model], env });
  expect(suites).toMatchObject([
    { model: "builtin", score: 1, cost: { calls: 0 } },
    {
      model,
      score: 1,
      modelUsed: 1,
      cost: { calls: 2, inputTokens: 2000 },
      results: [{ predicted: ["DARIO", "EDDA"] }],
    },
  ]);
  expect(suites[1].cost.usd).toBeGreaterThan(0);
  expect(requests[1].raw).toMatch(/CLEO/);
  expect(requests[1].raw).not.toMatch(/DARIO|EDDA|case-0/);
});

test("a model that gives up is not credited with builtin's answer", async () => {
  const { env } = await scriptedModel([refuse()]);
  const data = folderOf({ "types/a/source.csv": "n\n1\n2\n", "types/a/expected.json": { types: { n: "integer" } } });
  const { suites } = await runEvals({ data, models: ["builtin", model], env });
  expect(suites).toMatchObject([
    { score: 1 },
    { score: 0, gaveUp: 1, results: [{ status: "gave-up", predicted: null }] },
  ]);
  expect(suites[1].results[0].notes[0]).toMatch(/refused/);
});

test("a replay repeats each run, faults and stand-ins too, with no key", async () => {
  const look = call("sample_rows", { columns: ["value"] });
  const { env } = await scriptedModel([look, toCase("upper"), httpError(500), toCase("lower"), httpError(401)]);
  const [data, folder] = [dataOf(pairs), folderOf()];
  const options = { data, models: [model], repeat: 3 };
  const [recorded] = (await runEvals({ ...options, env, record: folder })).suites;
  expect(recorded).toMatchObject({ gaveUp: 1, spread: { scores: [1, 0, 0] } });

  const [replayed] = (await runEvals({ ...options, env: {}, replay: folder })).suites;
  const timeless = ({ results }) => results.map(({ ms: _, ...result }) => result);
  expect(timeless(replayed)).toEqual(timeless(recorded));
  const kept = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  expect(kept.join()).not.toMatch(new RegExp(`${KEY}|bruno.sample`, "i"));

  await expect(runEvals({ ...options, data: dataOf(words), env: {}, replay: folder })).rejects.toThrow(
    /was not recorded \(transforms\/case-0, run 1\)/,
  );
});

test("a whole load replays, and a miss in it ends the eval", async () => {
  const { env } = await scriptedModel([
    submit({ columns: [{ target: "owner", from: ["zz"], steps: [], confidence: 0.95, reason: "so" }] }),
  ]);
  const data = folderOf({
    "pipeline/a/case.yaml": "table: pets\nfiles: [pets.csv]\n",
    "pipeline/a/table.sql": "create table pets (id integer, owner text not null)",
    "pipeline/a/pets.csv": "id,zz\n1,ada@example.com\n2,bo@example.com\n",
    "pipeline/a/expected.csv": "id,owner\n1,ada@example.com\n2,bo@example.com\n",
  });
  const folder = folderOf();
  await runEvals({ data, models: [model], env, record: folder });
  const { suites } = await runEvals({ data, models: [model], env: {}, replay: folder });
  expect(suites).toMatchObject([{ score: 1, cost: { calls: 1 } }]);
  await expect(runEvals({ data, models: [MODELS.openai], env: {}, replay: folder })).rejects.toThrow(/not recorded/);
});

test("one budget serves all cases", async () => {
  const { env } = await scriptedModel(() => ({ ...toCase("upper"), usage: { input: 10_000, output: 4000 } }));
  const [suite] = (await runEvals({ data: dataOf(...Array(6).fill(words)), models: [model], env, budget: 0.1 })).suites;
  expect(suite.cost.usd).toBeLessThanOrEqual(0.1);
  expect([suite.results[0].status, suite.results[5].status]).toEqual(["passed", "gave-up"]);
  expect(suite.results[5].notes[0]).toMatch(/budget of \$0.1 /);
});

test("a model that cannot be used is refused before another is called", async () => {
  const { env, requests } = await scriptedModel([]);
  const options = { data: dataOf(words), models: [model, MODELS.openai], env: { ...env, OPENAI_API_KEY: "" } };
  await expect(runEvals(options)).rejects.toThrow(/OPENAI_API_KEY is not set/);
  expect(requests).toEqual([]);
});

test("a model that never answers ends the eval, and has no score", async () => {
  const { env, requests } = await scriptedModel(() => httpError(401));
  const run = runEvals({ data: dataOf(...Array(6).fill(words)), models: [model], env });
  await expect(run).rejects.toThrow(/none of its first 3 cases.*ANTHROPIC_API_KEY/);
  expect(requests).toHaveLength(3);
});

test("a budget for a model of unknown price has a remedy that fits an eval", async () => {
  const { env } = await scriptedModel([]);
  const run = runEvals({ data: dataOf(words), models: [MODELS["openai-compatible"]], env, budget: 1 });
  await expect(run).rejects.toThrow(/price is unknown. Leave --budget out/);
});
