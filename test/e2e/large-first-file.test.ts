// A large first file is planned from its start. It must end as a small one does, which is planned from all its rows.
import { expect, test } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const [ROWS, LATE] = [56_000, 55_000];

async function load(early, late, note) {
  const space = await workspace("create table t (id int, day date, amount numeric, code text, note text)");
  const cells = (n) => [n > LATE ? late : early].flat()[n % [n > LATE ? late : early].flat().length];
  const { status, rows, questions, stages } = await space.load(
    csv("id;day;amount;code;note", ROWS, (n) => `${n};${cells(n)};${note}`),
  );
  const values = await space.rows("select day, amount, code, count(*) from t group by 1, 2, 3 order by 1, 2, 3");
  const profiled = stages.find(({ name }) => name === "infer").rowsIn;
  return { profiled, outcome: { status, rows, questions: questions.map(({ question }) => question), values } };
}

const LONG = "a long note ".repeat(25).trim();

test("it is read once where its start leaves no doubt", async () => {
  const { profiled, outcome } = await load("25/04/2024;1.234,50;A", "03/04/2024;2,480;B", LONG);
  expect(profiled).toBeLessThan(LATE);
  expect(outcome.values).toEqual([
    ["2024-04-03", "2.480", "B", "1000"],
    ["2024-04-25", "1234.50", "A", "55000"],
  ]);
});

test.each([
  ["settle what was open", "04/03/2024;2.480;A", "04/25/2024;1,5;A"],
  ["have another spelling", "25/04/2024;7;A", "2024-05-06;N/A;A"],
  ["contradict the order of dates", ["25/04/2024;7;A", "03/04/2024;7;A"], "04/25/2024;7;A"],
  ["contradict the decimal mark", ["25/04/2024;1.5;A", "25/04/2024;2.480;A"], "25/04/2024;1.234,50;A"],
  ["bring a mark that is in doubt", "25/04/2024;7;A", "25/04/2024;2.480;A"],
  ["bring another currency", "25/04/2024;€7;A", "25/04/2024;$7;A"],
])("late rows that %s count", async (_, early, late) => {
  expect((await load(early, late, LONG)).outcome).toEqual((await load(early, late, "a note")).outcome);
});
