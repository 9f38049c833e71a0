import { describe, expect, it } from "vitest";
import { workspace } from "../support/workspace.js";

const VALUES = "select v from t order by id";

describe("a changed answer", () => {
  it.each([
    ["date", "03/04/2024", "mdy", "dmy", "2024-03-04", "2024-04-03"],
    ["numeric", "2.480", ".", ",", "2.480", "2480"],
    ["numeric", "5%", "points", "fraction", "5", "0.05"],
    ["text check (v in ('on', 'off'))", "K7", "on", "off", "on", "off"],
  ])("about a %s such as %s holds for later files, and for a replay", async (type, cell, wrong, right, was, is) => {
    const space = await workspace(`create table t (id int, v ${type})`);
    const load = (id) => space.load(`id;v\n${id};${cell}\n`);
    const [{ id }] = (await load(1)).questions;
    const first = await space.sluice.review.answer(id, wrong, { by: "first" });
    const second = await load(2);
    await expect(space.sluice.review.answer(id, right)).rejects.toThrow("--change");

    const { question, changed } = await space.sluice.review.answer(id, right, { by: "second", change: true });
    expect(question).toMatchObject({ answer: right, answeredBy: "second" });
    expect(changed).toEqual({ from: wrong, replay: [first.report.run, second.run] });
    for (const later of [3, 4]) expect((await load(later)).status).toBe("success");
    expect(await space.column(VALUES)).toEqual([was, was, is, is]);
    const answersOf = async (key) => (await space.sluice.explain("t", key)).rows[0].origin.answers;
    expect(await answersOf("id=1")).toMatchObject([{ answer: wrong, by: "first" }]);
    expect(await answersOf("id=3")).toMatchObject([{ answer: right, by: "second" }]);

    for (const run of changed.replay) await space.sluice.replay(run);
    expect(await space.column(VALUES)).toEqual([is, is, is, is]);
  });

  it("about a zone is not undone by a file that has no need of it", async () => {
    const space = await workspace("create table t (id int, v timestamptz)");
    const [{ id }] = (await space.load("id,v\n1,2024-01-01 10:00\n")).questions;
    await space.sluice.review.answer(id, "UTC");
    await space.sluice.review.answer(id, "Asia/Tokyo", { change: true });
    await space.load("id,v\n2,2024-01-01 10:00Z\n");
    await space.load("id,v\n3,2024-01-01 10:00\n");
    expect(await space.column("select extract(hour from v at time zone 'UTC') from t order by id")).toEqual([
      "10",
      "10",
      "1",
    ]);
  });

  it.each([
    ["beta", "b"],
    ["=same", "same"],
  ])("about a column's source, to %s, holds for the layout", async (answer, value) => {
    const space = await workspace("create table t (id int, v text not null)");
    const load = (id) => space.load(`id,alpha,beta\n${id},a,b\n`);
    const [{ id }] = (await load(1)).questions;
    await space.sluice.review.answer(id, "alpha");
    await space.sluice.review.answer(id, answer, { change: true });
    await load(2);
    expect(await space.column(VALUES)).toEqual(["a", value]);
  });

  it("about a label holds, and the command line names the run to replay", async () => {
    const space = await workspace();
    const labels = { delivery: "late parcels", billing: "charges" };
    const columns = { v: { classify: { from: ["note"], labels, audit: 0 } } };
    const pipeline = { version: 1, name: "p", target: { table: "t", columns }, gate: { maxHeld: 1 } };
    const { run, questions } = await space.sluice.run(pipeline, {
      files: [space.write("a.csv", "id,note\n1,wobbly flange\n")],
    });
    await space.sluice.review.answer(questions[0].id, "billing");
    const { stdout } = await space.cli(["review", "answer", String(questions[0].id), "delivery", "--change"]);
    expect(stdout).toMatch(`sluice replay ${run.slice(0, 8)}`);
    expect(await space.column(VALUES)).toEqual(["billing"]);
    await space.sluice.replay(run);
    expect(await space.column(VALUES)).toEqual(["delivery"]);
  });
});

it("past answers are listed once each, and a replay's flag wins over one", async () => {
  const space = await workspace("create table t (id int, v date)");
  const [{ id }] = (await space.load("id,v\n1,03/04/2024\n")).questions;
  const { report } = await space.sluice.review.answer(id, "dmy", { by: "first" });
  expect((await space.json(["review", "list", "--answered"])).output).toMatchObject([
    { id, answer: "dmy", answeredBy: "first" },
  ]);
  await space.sluice.replay(report.run, { dates: "mdy" });
  expect(await space.column(VALUES)).toEqual(["2024-03-04"]);
});
