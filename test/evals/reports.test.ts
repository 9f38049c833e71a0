import { join } from "node:path";
import { expect, test } from "vitest";
import { evalLines } from "../../src/cli/commands/eval-text.js";
import { compareWithBaseline, readBaseline, saveBaseline } from "../../src/evals/baseline.js";
import { chooseSuites } from "../../src/evals/choose-suites.js";
import { htmlReport } from "../../src/evals/report/html-report.js";
import { runEvals } from "../../src/evals/run-evals.js";
import { folderOf, transformCase } from "./cases.js";

const shown = ["ab", "cd", "ef"].map((word) => [word, word.toUpperCase()]);
const run = (outputs: Record<string, string>) => {
  const lines = Object.entries(outputs).map(([id, output]) => transformCase(id, [...shown, ["gh", output]]));
  return runEvals({ data: folderOf({ "transforms/cases.jsonl": lines.join("") }), env: {} });
};

test("a baseline catches a lower score, a lost case and a new silent error, but not a new hard case", async () => {
  const file = join(folderOf(), "baseline.json");
  await saveBaseline(file, await run({ a: "GH", b: "GH" }));
  const baseline = await readBaseline(file);
  const regressions = (result, options?) => compareWithBaseline(result, baseline, options).regressions;

  const worse = await run({ a: "GH", b: "no" });
  expect(regressions(worse)).toEqual(["transforms (builtin): the score fell from 1.0000 to 0.5000; worse in b."]);
  expect(regressions(worse, { tolerance: 0.5 })).toEqual([]);
  expect(regressions(await run({ a: "GH" }))).toEqual([expect.stringMatching(/has b, which did not run/)]);

  const wider = await run({ a: "GH", b: "GH", c: "no" });
  expect(regressions(wider)).toEqual([]);
  wider.suites[0].results[0].counts.silent = 1;
  expect(regressions(wider, { tolerance: 1 })).toEqual([expect.stringMatching(/in a rose from 0 to 1/)]);
  wider.suites[0].model = "openai:other";
  expect(() => regressions(wider)).toThrow(/none of these suites/);
});

test("cell text stays text, on the page and in the terminal", async () => {
  const result = await run({ '"><b id="x': "<script>alert(1)</script>\x1b[2J" });
  const page = htmlReport(result);
  expect(page).toContain("&#60;script&#62;alert(1)");
  expect(page).not.toMatch(/<script|<b id/);
  expect(evalLines(result, []).join("\n")).toContain("</script>\\u001b[2J");
});

test("the page lists the cases that two agents score differently", async () => {
  const [first, second] = [await run({ same: "GH", apart: "GH" }), await run({ same: "GH", apart: "no" })];
  const beside = ({ suites }) => htmlReport({ ...first, suites: [...first.suites, { ...suites[0], model: "other" }] });
  expect(beside(second)).toContain("They differ in 1 case");
  expect(beside(second)).toContain('<th>apart</th><td class="best">1.00</td><td class="">0.00</td>');
  expect(beside(first)).toContain("the same in every case");
});

test.each([
  [{}, [], /it has no folder mapping/],
  [{}, ["maping"], /there is no suite "maping"/],
  [{ "types/a/source.csv": "a\n1\n", "types/a/expected.json": { types: { a: "int" } } }, [], /expected.json: types.a/],
  [{ "mapping/a/expected.json": { matches: [] } }, [], /source.csv: there is no such file/],
  [{ "transforms/cases.jsonl": `\n${transformCase("a", shown)}` }, [], /cases.jsonl:2: examples/],
  [{ "pipeline/a/case.yaml": "files: [a.csv]" }, [], /names no table/],
])("bad data is refused with its place (%#)", async (files, suites, message) => {
  await expect(runEvals({ data: folderOf(files), suites, env: {} })).rejects.toThrow(message);
});

test("the package's own cases can be read, and the baseline has them all", async () => {
  const chosen = await chooseSuites("evals", [], []);
  const { suites } = await readBaseline("evals/baseline.json");
  const ids = ({ cases }) => cases.map(({ id }) => id);
  expect(chosen.map(ids)).toEqual(suites.map(ids));
});
