import { rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { workspace } from "../support/workspace.js";

describe("a file that was rejected and stays in the source", () => {
  const rejected = async (mode) => {
    const space = await workspace("create table t (id int primary key, day date)");
    const pipeline = { version: 1, name: "p", source: { files: `${space.dir}/*.csv` }, target: { table: "t", mode } };
    const run = (options?) => space.sluice.run(pipeline, options);
    space.write("a.csv", "id,day\n1,2024-01-01\n");
    const path = space.write("b.csv", "id,day\n2,03/04/2024\n");
    await space.sluice.review.reject((await run()).questions[0].id);
    return { space, run, path };
  };

  it.each(["append", "upsert"])("is skipped in %s, whatever is learnt later, until it is named", async (mode) => {
    const { space, run, path } = await rejected(mode);
    expect(await run()).toMatchObject({ status: "skipped", questions: [] });
    expect((await run({ dates: "dmy" })).files[1].message).toContain("rejected");
    expect(await space.count()).toBe(1);
    expect((await run({ files: [path], dates: "dmy" })).rows.loaded).toBe(1);
  });

  it("is taken up when it changes", async () => {
    const { space, run } = await rejected("append");
    space.write("b.csv", "id,day\n2,2024-04-03\n");
    expect((await run()).rows.loaded).toBe(1);
  });

  it("is never left out of a replace", async () => {
    const { space, run, path } = await rejected("replace");
    expect((await run()).status).toBe("skipped");
    const more = space.write("c.csv", "id,day\n3,2024-01-01\n");
    const { status, questions } = await run();
    expect([status, await space.count()]).toEqual(["waiting", 0]);
    await space.sluice.review.reject(questions[0].id);
    for (const file of [path, more]) rmSync(file);
    expect((await run()).rows.loaded).toBe(1);
  });
});

describe("dismiss", () => {
  const DDL = "create table t (id int, state text check (state in ('on', 'off')))";
  const FILE = "id,state\n1,on\n2,K7\n3,K7\nx,on\n";

  it("keeps a row from being listed or released, also after a replay", async () => {
    const space = await workspace(DDL);
    const { run, files } = await space.load(FILE, { maxHeld: 1 });
    const { output } = await space.json(["dismiss", `${files[0].file}:3`]);
    expect(output).toEqual({ dismissed: 1 });
    await space.sluice.replay(run);
    expect((await space.held()).map(({ line }) => line)).toEqual([4, 5]);
    const [question] = await space.sluice.review.list();
    expect(question.rows).toBe(1);
    await space.sluice.review.answer(question.id, "off");
    expect(await space.column("select id from t order by id")).toEqual(["1", "3"]);
  });

  it("ends the questions of a run's rows, which can still be undone", async () => {
    const space = await workspace(DDL);
    const { run } = await space.load(FILE, { maxHeld: 1 });
    expect(await space.sluice.dismiss({ run })).toEqual({ dismissed: 3 });
    expect([await space.held(), await space.sluice.review.list()]).toEqual([[], []]);
    await space.sluice.undo(run);
    expect(await space.count()).toBe(0);
  });

  it("changes nothing if a place is wrong, none is given, or the whole file waits", async () => {
    const space = await workspace(DDL);
    const [{ file }] = (await space.load(FILE, { maxHeld: 1 })).files;
    await expect(space.sluice.dismiss({ rows: [`${file}:3`, `${file}:2`] })).rejects.toThrow("no row is held there");
    await expect(space.sluice.dismiss({})).rejects.toThrow("no rows were named");
    const { run } = await space.load("id,state\n7,K9\n");
    await expect(space.sluice.dismiss({ run })).rejects.toThrow("the whole file waits");
    expect(await space.held()).toHaveLength(4);
  });
});
