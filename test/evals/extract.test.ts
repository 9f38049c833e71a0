import { expect, test } from "vitest";
import { runEvals } from "../../src/evals/run-evals.js";
import { extractSuite } from "../../src/evals/suites/extract.js";
import { MODELS, refuse, scriptedModel, submit } from "../support/scripted-model.js";
import { folderOf, metricsOf } from "./cases.js";

const dataOf = (text, labels, more = {}) =>
  folderOf({
    "extract/a/documents/one.txt": text,
    "extract/a/expected.jsonl": { document: "one.txt", ...labels },
    ...more,
  });

test("without type.yaml, the labels give the fields and their types", async () => {
  const fields = { date: "2025-03-14", total: 1200.5, colour: "DEEP red" };
  const data = dataOf("Date: 14 March 2025\nColour: Deep Red\n\nTotal: $1,200.50\n", { fields });
  const [suite] = (await runEvals({ data, env: {} })).suites;
  expect(JSON.parse(JSON.stringify(suite.results))).toMatchObject([
    { id: "a/one.txt", status: "passed", score: 1, predicted: { date: "2025-03-14", total: "1200.50" } },
  ]);
  expect(metricsOf(suite)).toMatchObject({ "unreviewed documents": 1, "silently wrong documents": 0 });
});

test("a wrong value is silent only where no person would see it", () => {
  const labels = { fields: { total: 5, tax: null, vendor: "Ash" }, items: [] };
  const predicted = { fields: { total: "5.00", tax: "1", unlabelled: "x" }, items: [{ amount: "5" }] };
  const graded = extractSuite.grade({ ...predicted, unreviewed: true }, labels);
  expect(graded).toMatchObject({ score: 0.4, weight: 5, counts: { silent: 2, spoilt: 1, lost: 1 } });
  expect(extractSuite.grade({ ...predicted, unreviewed: false }, labels).counts).toMatchObject({ silent: 0, lost: 0 });
});

test("a review may be missed, or needless", () => {
  const kinds = (unreviewed, review) =>
    extractSuite.grade({ fields: { a: "x" }, items: [], unreviewed }, { fields: { a: "x" }, review }).differences;
  expect(kinds(true, true)).toMatchObject([{ kind: "missed review", silent: true }]);
  expect(kinds(false, false)).toMatchObject([{ kind: "needless review" }]);
  expect([...kinds(true, false), ...kinds(false, true)]).toEqual([]);
});

test("a model reads what builtin cannot, is replayed, and gets no credit for giving up", async () => {
  const model = MODELS.anthropic;
  const data = dataOf("The walls were painted teal last week.\n", { fields: { colour: "teal" } });
  const { env } = await scriptedModel([
    submit({ fields: { colour: { printed: "teal", passage: "painted teal", page: 1 } } }),
    refuse(),
  ]);
  const record = folderOf();
  const { suites } = await runEvals({ data, models: ["builtin", model], env, record });
  expect(suites).toMatchObject([{ score: 0 }, { score: 1, cost: { calls: 1 } }]);
  expect((await runEvals({ data, models: [model], env: {}, replay: record })).suites).toMatchObject([{ score: 1 }]);
  expect((await runEvals({ data, models: [model], env })).suites).toMatchObject([{ score: 0, gaveUp: 1 }]);
});

test.each([
  [{ fields: { totl: 1 } }, /expected.jsonl:1: the type "receipt" has no field "totl"/],
  [{ document: "two.txt", fields: {} }, /two.txt: there is no such file/],
])("bad labels are refused with their place (%#)", async (labels, message) => {
  const data = dataOf("text", labels, { "extract/a/type.yaml": "name: receipt" });
  await expect(runEvals({ data, env: {} })).rejects.toThrow(message);
});
