import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { evalLines } from "../../src/cli/commands/eval-text.js";
import { compareWithBaseline, readBaseline, saveBaseline } from "../../src/evals/baseline.js";
import { chooseSuites } from "../../src/evals/choose-suites.js";
import { htmlReport } from "../../src/evals/report/html-report.js";
import { runEvals } from "../../src/evals/run-evals.js";
import { folderOf, transformCase } from "./cases.js";

const shown = ["ab", "cd", "ef"].map((word) => [word, word.toUpperCase()]);
const run = (outputs: Record<string, string>, options = {}) => {
  const lines = Object.entries(outputs).map(([id, output]) => transformCase(id, [...shown, ["gh", output]]));
  return runEvals({ data: folderOf({ "transforms/cases.jsonl": lines.join("") }), env: {}, ...options });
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
});

test("a baseline that has nothing to compare with is refused before any case runs", async () => {
  const baseline = join(folderOf({ "b.json": { version: 1, suites: [] } }), "b.json");
  const onProgress = vi.fn();
  await expect(run({ a: "GH" }, { baseline, onProgress })).rejects.toThrow(/none of these suites/);
  expect(onProgress).not.toHaveBeenCalled();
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

test("the terminal compares by those cases too, and one that only went unreviewed comes first", async () => {
  const outputs = { both: "no", apart: "GH", quiet: "no" };
  const [first, second] = [await run(outputs), await run({ ...outputs, apart: "no" })];
  second.suites[0].results[2].counts.silent = 1;
  const result = { ...first, suites: [...first.suites, { ...second.suites[0], model: "other", silentlyWrong: 1 }] };
  const text = evalLines(result, []).join("\n");
  expect(text).toMatch(
    /differ in 2 of 3 cases.*quiet +0.00 +silently wrong, 0.00.*apart +1.00 +0.00 +wrong value: gh/s,
  );
  expect(text).not.toContain("both");
  for (const report of [text, htmlReport(result)]) expect(report).toContain("silently wrong in 1 of 3");
  expect(evalLines(result, [], ["both"]).join("\n")).toContain("expected no, got GH");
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
