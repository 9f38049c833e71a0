import { describe, expect, test } from "vitest";
import { compareTables } from "../../src/evals/pipeline/compare-tables.js";
import { mappingSuite } from "../../src/evals/suites/mapping.js";
import { pipelineSuite } from "../../src/evals/suites/pipeline.js";

describe("mapping", () => {
  const match = (source, target, confidence, accepted) => ({ source, target, confidence, accepted });
  const matches = ["a", "b", "c"].map((source) => ({ source, target: source.toUpperCase() }));

  test("gives F1, the ranks, and what skipped review", () => {
    const predicted = [match("a", "A", 0.9, true), match("b", "C", 0.95, true), match("b", "B", 0.6, false)];
    const { score, counts } = mappingSuite.grade(predicted, { matches, ask: [] });
    expect(score).toBeCloseTo(2 / 3);
    expect(mappingSuite.metrics((name) => counts[name]).map(({ value }) => value)).toEqual([0.5, 1 / 3, 1, 2 / 3, 0.5]);
  });

  test("proposing nothing is right where nothing matches", () => {
    expect(mappingSuite.grade([], { matches: [], ask: [] }).score).toBe(1);
    expect(mappingSuite.grade([match("a", "A", 0.5, false)], { matches: [], ask: [] }).score).toBe(0);
  });

  test("where asking is right, a suggestion is free and an accepted match is a guess", () => {
    const grade = (accepted) => mappingSuite.grade([match("a", "A", 0.9, accepted)], { matches: [], ask: ["A"] });
    expect(grade(false)).toMatchObject({ score: 1, differences: [] });
    expect(grade(true)).toMatchObject({ score: 0, counts: { silent: 1 }, differences: [{ kind: "guessed" }] });
  });
});

describe("pipeline", () => {
  const columns = ["id", "name", "amount"];
  const rows = [
    ["01", "Ada", "1.50"],
    ["02", "Bo", "100"],
  ];
  const table = (rows) => ({ columns, numeric: ["amount"], rows });
  const grade = (loaded, questions = [], answers = []) =>
    pipelineSuite.grade({ ...table(loaded), questions }, { columns, rows, answers });
  const asked = (column, listed, onTrust = false) => ({ question: "?", column, answer: "x", listed, onTrust });

  test("order and trailing zeros do not count, but a misread key does", () => {
    const loaded = table([
      ["2", "Bo", "100.00"],
      ["01", "Ada", "1.5"],
    ]);
    const cells = [{ row: 2, column: "id", expected: "02", actual: "2" }];
    expect(compareTables(loaded, { columns, rows })).toEqual({ cells, missing: [], extra: [] });
  });

  test("a wrong cell or a row too many costs the whole case, and a gap only its share", () => {
    expect(grade([rows[0], ["02", "Bo", "1"]])).toMatchObject({ score: 0, counts: { silent: 1 } });
    expect(grade([...rows, rows[0]])).toMatchObject({ score: 0, differences: [{ kind: "extra row" }] });
    expect(grade([rows[0]])).toMatchObject({ score: 0.5, counts: { silent: 0, missingRows: 1 } });
    expect(grade([rows[0], ["02", null, "100"]]).score).toBeCloseTo(5 / 6);
  });

  test("a wrong suggestion that was shown is not silent", () => {
    const { counts } = grade([rows[0], ["02", "Bo", "1"]], [asked("amount", null, true)]);
    expect(counts).toMatchObject({ silent: 0, lostCells: 1, needless: 1 });
  });

  test("questions are right, needless, repeated or missed", () => {
    const answers = [{ answer: "dmy", ask: "must" }];
    const scores = [[0], [0, null], [0, 0], []].map(
      (listed) =>
        grade(
          rows,
          listed.map((n) => asked("id", n)),
          answers,
        ).score,
    );
    expect(scores).toEqual([1, 0.9, 0.9, 0.5]);
  });
});
