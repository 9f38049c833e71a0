import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { s3Server } from "../support/s3-server.js";
import { csv, workspace } from "../support/workspace.js";
import { httpServer, sqlPipeline, variable, writePipeline } from "./run-support.js";

async function bucketPipeline(target = {}) {
  const s3 = await s3Server();
  const space = await workspace("create table t (id int, day date)", { env: s3.env });
  const path = writePipeline(space, { source: { s3: { ...s3.settings, files: "drops/*.csv" } }, target });
  return {
    ...space,
    s3,
    path,
    put: (name, ids, day = "2024-03-01", modified?) =>
      s3.put(`drops/${name}.csv`, `id,day\n${ids.map((id) => `${id},${day}\n`).join("")}`, modified),
    /** With the files that it downloaded. */
    async run(options?) {
      s3.requests.length = 0;
      const report = await space.sluice.run(path, options);
      return { ...report, fetched: s3.downloads().map((key) => key.slice(6, -4)) };
    },
    ids: async () => (await space.column("select id from t order by id")).map(Number),
  };
}

describe("remote files", () => {
  it.each([{}, { key: ["id"] }])("are downloaded once, whatever their time, with %j", async (target) => {
    const space = await bucketPipeline(target);
    space.put("b", [2]);
    space.put("c", [3]);
    const first = await space.run();
    space.put("a", [1], undefined, new Date("2001-01-01"));
    const late = await space.run();
    expect([first.fetched, late.fetched]).toEqual([["b", "c"], ["a"]]);
    rmSync(join(space.dir, ".sluice/raw"), { recursive: true });
    expect(await space.run()).toMatchObject({ status: "skipped", fetched: [] });

    await space.sluice.undo(late.run);
    expect(await space.run()).toMatchObject({ status: "success", fetched: ["a"] });
    await space.sluice.sql("truncate t");
    expect((await space.run()).fetched).toEqual(["a", "b", "c"]);
    expect(await space.ids()).toEqual([1, 2, 3]);
  });

  it("go by their address: a copy is skipped, a grown one gives its tail, and a corrected one asks", async () => {
    const space = await bucketPipeline();
    space.put("a", [1, 2, 3]);
    space.put("copy", [1, 2, 3]);
    await space.run();
    expect((await space.run()).fetched).toEqual([]);
    space.put("a", [1, 2, 3, 4]);
    expect((await space.run()).rows.loaded).toBe(1);
    space.s3.remove("drops/copy.csv");
    space.put("a", [1, 20, 3, 4]);
    const { questions } = await space.run();
    expect(await space.run()).toMatchObject({ status: "waiting", fetched: [] });
    await space.sluice.review.answer(questions[0].id, "replace");
    expect(await space.ids()).toEqual([1, 3, 4, 20]);
  });

  it("that wait are taken up from their kept bytes", async () => {
    const space = await bucketPipeline();
    space.put("a", [1], "03/04/2024");
    expect((await space.run()).status).toBe("waiting");
    rmSync(join(space.dir, ".sluice/raw"), { recursive: true });
    expect(await space.run({ dates: "dmy" })).toMatchObject({ status: "success", fetched: [] });
  });

  it("count together in a replace, which an empty source leaves alone", async () => {
    const space = await bucketPipeline({ mode: "replace" });
    space.put("a", [1]);
    space.put("b", [2]);
    await space.run();
    expect(await space.run()).toMatchObject({ status: "skipped", fetched: [] });
    space.put("b", [3]);
    expect([(await space.run()).fetched, await space.ids()]).toEqual([["b"], [1, 3]]);
    rmSync(join(space.dir, ".sluice/raw"), { recursive: true });
    space.s3.remove("drops/a.csv");
    expect([(await space.run()).fetched, await space.ids()]).toEqual([["b"], [3]]);
    space.s3.put("drops/b.csv", "");
    expect([(await space.run()).status, await space.ids()]).toEqual(["skipped", [3]]);
  });

  it("load nothing when the listing or one download fails", async () => {
    const space = await bucketPipeline();
    space.put("a", [1]);
    space.put("b", [2]);
    space.s3.fault = () => ({ status: 403, code: "AccessDenied" });
    expect(await space.json(["run", space.path])).toMatchObject({
      status: 1,
      output: { status: "failed", files: [{}] },
    });
    space.s3.fault = ({ key }) => (key === "drops/b.csv" ? { status: 403, code: "AccessDenied" } : undefined);
    expect([(await space.run()).status, await space.ids()]).toEqual(["failed", []]);
    space.s3.fault = undefined;
    await space.run();
    expect(await space.ids()).toEqual([1, 2]);
  });

  it("can be named by their address", async () => {
    const space = await bucketPipeline();
    space.put("a", [1]);
    const web = await httpServer(() => "id,day\n2,2024-03-01\n");
    await space.sluice.load(`s3://${space.s3.bucket}/drops/*.csv`, { table: "t" });
    await space.sluice.load(`${web.url}/T.csv?sig=0123456789`);
    expect(await space.ids()).toEqual([1, 2]);
    await expect(space.sluice.load([`${web.url}/t.csv`, "other.csv"])).rejects.toThrow(/beside other files/);

    const { pipeline } = await space.sluice.onboard(`${web.url}/t.csv?sig=0123456789`, { output: null });
    expect(pipeline).toContain(`url: ${variable("SOURCE_URL")}`);
    const out = join(space.dir, "new.yaml");
    await space.sluice.onboard(`s3://${space.s3.bucket}/drops/a.csv`, { output: out });
    expect((await space.sluice.run(out)).files).toMatchObject([{ table: "a", rows: { loaded: 1 } }]);
  });
});

describe("onboarding a pipeline file", () => {
  it("keeps its text, and moves no watermark", async () => {
    const space = await sqlPipeline({}, "create table t (id int, day date)");
    space.env.ORIGIN = space.url;
    await space.add([1, 2], "03/04/2024");
    const source = `source:\n  # The shop's database.\n  sql: { url: "${variable("ORIGIN")}", table: origin, cursor: changed }\n`;
    const path = space.write("t.yaml", `version: 1\nname: t\n${source}target: { table: t } # for reports\n`);
    const asked = [];
    const ask = async (question) => asked.push(question) && "dmy";
    expect(await space.sluice.onboard(path, { ask })).toMatchObject({ status: "ready", path });
    await space.sluice.onboard(path, { ask });
    const text = readFileSync(path, "utf8");
    expect(text).toContain(source);
    expect(text).toContain("# for reports");
    expect([asked.length, text.match(/target: day/g).length]).toEqual([1, 1]);
    expect(await space.run()).toMatchObject({ status: "success", watermark: { before: null } });
    expect(await space.column("select day from t")).toEqual(["2024-04-03", "2024-04-03"]);
  });

  it("takes a folder's files or those given, and keeps the mappings of other layouts", async () => {
    const space = await workspace("create table t (id int, day date)");
    const path = writePipeline(space, { source: { files: "drops/*.csv" } });
    await expect(space.sluice.onboard(path)).rejects.toThrow(/nothing to look at/);
    space.write(
      "drops/a.csv",
      csv("id,day", 2, (n) => `${n},03/04/2024`),
    );
    await space.sluice.onboard(path, { dates: "mdy" });
    const { pipeline } = await space.sluice.onboard([path, space.write("b.csv", "ID;Day\n3;2024-05-06\n")]);
    expect(pipeline.match(/target: day/g)).toHaveLength(2);
    await space.sluice.run(path);
    expect(await space.column("select distinct day from t")).toEqual(["2024-03-04"]);
  });
});
