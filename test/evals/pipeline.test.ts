import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { captureCases } from "../../src/evals/capture.js";
import { runEvals } from "../../src/evals/run-evals.js";
import { Sluice } from "../../src/run/sluice.js";
import { folderOf, metricsOf } from "./cases.js";

const SQL = "create table visits (day date not null, state text check (state in ('open', 'shut')), fee numeric(6,2))";
const FILE = "day,state,fee\n03/04/2024,open,1.50\n05/06/2024,Q7,2.25\n";
const EXPECTED = "day,state,fee\n2024-04-03,open,1.50\n2024-06-05,shut,2.25\n";

const caseOf = (id: string, answers: string, sql = SQL) => ({
  [`pipeline/${id}/case.yaml`]: `table: visits\nfiles: [visits.csv]\nanswers: [${answers}]\n`,
  [`pipeline/${id}/table.sql`]: sql,
  [`pipeline/${id}/visits.csv`]: FILE,
  [`pipeline/${id}/expected.csv`]: EXPECTED,
});

test("cases run apart from each other, and from the user's database and home", async () => {
  const data = folderOf({
    ...caseOf("answered", "{ answer: dmy }, { column: state, value: q7, answer: shut }"),
    ...caseOf("broken", "", "create tabel"),
    ...caseOf("misread", "{ answer: mdy }, { column: state, value: Q7, answer: shut }"),
    ...caseOf("unanswered", ""),
  });
  const env = { DATABASE_URL: "not a database", SLUICE_HOME: join(data, "home") };
  const [suite] = (await runEvals({ data, env })).suites;
  expect(suite.results).toMatchObject([
    { status: "passed", score: 1, counts: { questions: 2 } },
    { status: "error", score: 0 },
    { status: "failed", score: 0, counts: { silent: 2 } },
    { status: "failed", score: 0, counts: { silent: 0, missingRows: 2 } },
  ]);
  expect(metricsOf(suite)).toMatchObject({ "silently wrong cells": 2, "cases with such cells": 1 });
  expect(existsSync(env.SLUICE_HOME)).toBe(false);
});

test("answered questions become a case that runs", async () => {
  const folder = folderOf({ "visits.csv": FILE, "plain.csv": "a,b\n1,2\n" });
  const options = { home: join(folder, "home"), env: {} };
  const data = join(folder, "cases");
  const sluice = new Sluice(options);
  try {
    await sluice.sql(`${SQL}; alter table visits add primary key (day)`);
    await sluice.load(join(folder, "plain.csv"));
    await sluice.load(join(folder, "visits.csv"), { table: "visits", mode: "upsert" });
    expect((await captureCases(data, options)).cases).toEqual([]);
    for (const answer of ["dmy", "shut"]) {
      const question = (await sluice.review.list()).find(({ options }) => options.includes(answer));
      await sluice.review.answer(question.id, answer);
    }
    await sluice.sql("update visits set fee = 99");

    const { cases, warnings } = await captureCases(data, options);
    expect(cases).toMatchObject([{ answers: 2, rows: 2 }]);
    expect(warnings[0]).toMatch(/real data/);
    expect(readFileSync(join(data, "pipeline", cases[0].id, "expected.csv"), "utf8")).toBe(EXPECTED);
    expect((await captureCases(data, options)).skipped).toHaveLength(1);
  } finally {
    await sluice.close();
  }
  const [suite] = (await runEvals({ data, env: {} })).suites;
  expect(suite.results).toMatchObject([{ status: "passed", counts: { questions: 2 } }]);
});
