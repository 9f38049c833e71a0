import { expect, test } from "vitest";
import { classifySuite } from "../../src/evals/suites/classify.js";
import { MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { folderOf, metricsOf } from "./cases.js";

const FILES = {
  "a/labels.json": { delivery: "late or lost parcels", billing: "charges and refunds" },
  "a/train.csv": "text,label\nforgot my password,account\n",
  "a/test.csv": 'text,label\n"parcel, late",delivery\nrefund,hidden\npassword trouble today maybe,account\n',
};

async function run(cases, model = "builtin", env = {}) {
  const results = [];
  for (const { id, input, expected } of cases) {
    const reasons = [];
    const modelTap = { ledger: { book: async () => {} }, onGiveUp: (reason) => reasons.push(reason) };
    const { predicted, modelUsed } = await classifySuite.predict(input, {
      options: { env, modelTap },
      models: { model },
    });
    results.push({ id, predicted, modelUsed, gaveUp: reasons.length > 0, ...classifySuite.grade(predicted, expected) });
  }
  const total = (name) => results.reduce((sum, { counts }) => sum + counts[name], 0);
  return { results, metrics: metricsOf({ metrics: classifySuite.metrics(total) }) };
}

test("each test row is a result with its bare label, and a sure wrong one counts as silent", async () => {
  const { results, metrics } = await run(await classifySuite.readCases(folderOf(FILES)));
  expect(JSON.parse(JSON.stringify(results))).toMatchObject([
    { id: "a/1", predicted: "delivery", score: 1 },
    { id: "a/2", predicted: "billing", score: 0, differences: [{ place: "refund", silent: true }] },
    { id: "a/3", predicted: "account", score: 1 },
  ]);
  expect(metrics).toEqual({ "coverage at 0.85": 2 / 3, "precision at 0.85": 0.5, "silently wrong": 1 });
});

test("a model gets a folder in one call for each run, and never an expected label", async () => {
  const server = await scriptedModel(({ input }) =>
    submit({ answers: input.values.map(({ id }) => ({ id, label: "account", confidence: 0.9 })) }),
  );
  const cases = await classifySuite.readCases(folderOf(FILES));
  await run(cases);
  await run(cases, MODELS.anthropic, server.env);
  const { results } = await run(cases, MODELS.anthropic, server.env);
  expect(results.map(({ predicted }) => predicted.label)).toEqual(["account", "account", "account"]);
  expect(results.map(({ modelUsed }) => modelUsed)).toEqual([true, true, true]);
  expect(server.served).toBe(2);
  expect(server.sent).not.toMatch(/hidden/);
});

test("a model gives up on just the rows that it left unanswered", async () => {
  const server = await scriptedModel(({ input }) =>
    submit({ answers: input.values.length === 3 ? [{ id: 1, label: "delivery", confidence: 1 }] : [] }),
  );
  const { results } = await run(await classifySuite.readCases(folderOf(FILES)), MODELS.anthropic, server.env);
  expect(results.map(({ gaveUp }) => gaveUp)).toEqual([false, true, true]);
});

test.each([
  [{ "a/test.csv": "text,label\nx,y\n" }, /it has no labels/],
  [{ ...FILES, "a/train.csv": "text,category\nx,y\n" }, /train.csv.*columns text and label/],
  [{ ...FILES, "a/test.csv": "text,label\nx,y\nx,\n" }, /test.csv, row 2.*no label/],
  [{ ...FILES, "a/test.csv": "text,label\nx,y,z\n" }, /test.csv, row 1/],
])("a bad case is refused with its place (%#)", async (files, message) => {
  await expect(classifySuite.readCases(folderOf(files))).rejects.toThrow(message);
});

test("on the package's own cases, nine in ten of the sure labels are right", async () => {
  const { metrics } = await run(await classifySuite.readCases("evals/classify"));
  expect(metrics["precision at 0.85"]).toBeGreaterThanOrEqual(0.9);
  expect(metrics["coverage at 0.85"]).toBeGreaterThan(0.2);
});
