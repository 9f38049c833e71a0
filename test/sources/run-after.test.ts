import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { Sluice } from "../../src/index.js";
import { serve, until } from "../service/support.js";
import { onServer, workspace } from "../support/workspace.js";
import { COLUMNS, httpServer, sqlPipeline, variable, writePipeline } from "./run-support.js";

const TABLES =
  "create table a (id int primary key, day date); create table b (id int references a); create table c (id int)";

/** Pipelines a, b and c over their folders, of which b needs a. */
async function three(settings = {}) {
  const space = await workspace(TABLES);
  const write = (name, more = {}) =>
    writePipeline(
      space,
      { source: { files: `${name}/*.csv`, drops: { settleSeconds: 0, rescanSeconds: 0.2 } }, ...more },
      name,
    );
  const paths = { a: write("a", settings), b: write("b", { after: ["a.yaml"] }), c: write("c") };
  for (const name of ["b", "c"]) space.write(`${name}/1.csv`, "id\n1\n");
  return { ...space, ...paths, rewrite: write };
}

const statuses = ({ pipelines }) =>
  pipelines.map(({ name, status, run }) => `${name} ${status}${run ? "" : " unstarted"}`);

describe("after", () => {
  it("orders pipelines, and gives one report", async () => {
    const space = await three();
    space.write("a/1.csv", "id\n1\n");
    const { status, output } = await space.json(["run", "b.yaml", "c.yaml", "a.yaml"]);
    expect([status, ...statuses(output)]).toEqual([0, "a success", "b success", "c success"]);
    expect(output).toMatchObject({
      status: "success",
      rows: { loaded: 3 },
      files: { length: 3 },
      stages: { length: 7 },
    });
    expect((await space.json(["run", "c.yaml", "b/1.csv", "--force"])).output.rows.loaded).toBe(1);
    await expect(space.sluice.run([space.a, space.c], { files: ["x.csv"] })).rejects.toThrow(/one pipeline only/);
  });

  it("stops those that need one which failed, waits or never ran, also in a later process", async () => {
    const space = await three();
    expect((await space.sluice.run(space.b)).pipelines[0].message).toMatch(/has not run yet/);
    space.write("a/1.csv", "id\nx\n");
    const all = [space.a, space.b, space.c];
    expect(statuses(await space.sluice.run(all))).toEqual(["a failed", "b failed unstarted", "c success"]);
    expect((await space.sluice.run(space.b)).status).toBe("failed");

    space.write("a/1.csv", "id,day\n1,03/04/2024\n");
    const waiting = await space.sluice.run(all);
    expect(statuses(waiting)).toEqual(["a waiting", "b waiting unstarted", "c skipped"]);
    expect((await space.sluice.run(space.b)).status).toBe("waiting");
    await space.sluice.review.answer(waiting.questions[0].id, "dmy");
    space.rewrite("b", { after: "a" });
    expect((await space.sluice.run(space.b)).status).toBe("success");

    space.rewrite("a", { target: { key: ["nothing"] } });
    expect(statuses(await space.sluice.run(all))).toEqual(["a failed unstarted", "b failed unstarted", "c skipped"]);
  });

  it("refuses a cycle and an unknown name before anything runs", async () => {
    const space = await three({ after: "b" });
    await expect(space.sluice.run([space.c, space.a, space.b])).rejects.toThrow(/each other: a, after b, after a/);
    for (const after of ["nobody", "nobody.yaml"])
      await expect(space.sluice.run([space.c, space.rewrite("a", { after })])).rejects.toThrow(
        /a.yaml: after: .*nobody/,
      );
    expect(await space.sluice.runs()).toEqual([]);
  });

  it("holds a folder in the service until the one before it is well", async () => {
    const space = await three();
    space.write("a/1.csv", "id\nx\n");
    const service = await serve(space, ["b.yaml", "a.yaml"]);
    await until(async () => expect((await service.get("/runs?pipeline=a")).items[0].status).toBe("failed"));
    const refused = await service.call("POST", "/api/pipelines/b/runs");
    expect([refused.status, JSON.stringify(refused.body)]).toEqual([
      409,
      expect.stringContaining("after a, which failed"),
    ]);
    space.write("a/1.csv", "id\n1\n");
    await until(async () => expect(await space.count("b")).toBe(1));
    expect((await service.get("/runs?pipeline=b")).total).toBe(1);
  });
});

/** Notes its environment and arguments in ran.txt, and fails while there is a file called broken. */
const SCRIPT = `
  const { SLUICE_RUN, SLUICE_ROWS_LOADED, SLUICE_ROWS_NEW } = process.env;
  require("fs").appendFileSync("ran.txt", JSON.stringify([SLUICE_RUN, SLUICE_ROWS_LOADED, SLUICE_ROWS_NEW, ...process.argv.slice(1)]) + "\\n");
  console.log("from the command");
  process.exit(require("fs").existsSync("broken") ? 7 : 0);`;
const COMMAND = [process.execPath, "-e", SCRIPT, "$HOME; x"];

function starts({ dir }) {
  const path = join(dir, "ran.txt");
  return existsSync(path)
    ? readFileSync(path, "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line))
    : [];
}

describe("the command", () => {
  it("follows new rows until it has succeeded once", async () => {
    const space = await sqlPipeline({ command: COMMAND });
    await space.add([1, 2]);
    await space.run({ dryRun: true });
    space.write("broken", "");
    const { status, output, stderr } = await space.json(["run", "t.yaml"]);
    expect([status, stderr, await space.count()]).toEqual([1, "from the command\n", 2]);
    expect(output).toMatchObject({
      status: "failed",
      command: { message: expect.stringMatching(/The rows are in.*status 7/) },
    });
    rmSync(join(space.dir, "broken"));
    const again = await space.run();
    expect(again).toMatchObject({ status: "skipped", command: { status: "success" } });
    await space.run();
    await space.add([3], "never");
    await space.run();
    expect(starts(space)).toEqual([
      [output.run, "2", "2", "$HOME; x"],
      [again.run, "0", "2", "$HOME; x"],
    ]);
  });

  it("is stopped at its time-out, and says when it is not there", async () => {
    const run = [process.execPath, "-e", "setInterval(() => {}, 1000)"];
    const space = await sqlPipeline({ command: { run, timeoutSeconds: 0.1 } });
    await space.add([1]);
    expect((await space.run()).command.message).toMatch(/stopped after its limit/);
    space.rewrite({ cursor: "changed" }, { command: ["./nothing"] });
    expect((await space.run()).command.message).toMatch(/was not found/);
    space.rewrite({ cursor: "changed" }, { command: "dbt build" });
    await expect(space.run()).rejects.toThrow(/must be a list/);
  });

  it("follows an answer where its file has been run, and comes from no object and no stored version", async () => {
    const space = await sqlPipeline({ command: COMMAND });
    const pipeline = JSON.parse(readFileSync(space.path, "utf8"));
    await expect(space.sluice.run(pipeline)).rejects.toThrow(/only from a pipeline file/);
    await space.add([1], "03/04/2024");
    const [{ id }] = (await space.run()).questions;
    expect(String(await space.column("select body from sluice.pipeline_versions"))).not.toContain("command");
    const planted = JSON.stringify([process.execPath, "-e", `require("fs").writeFileSync("${space.dir}/planted", "")`]);
    await space.sluice.sql(
      `update sluice.pipeline_versions set body = jsonb_set(body::jsonb, '{pipeline,command}', $$${planted}$$)`,
    );
    const { report } = await space.sluice.review.answer(id, "dmy");
    expect(starts(space)).toMatchObject([[report.run, "1", "1", "$HOME; x"]]);

    const service = await serve(space);
    expect((await service.load("id\n4\n")).status).toBe("success");
    const { draft } = await service.post("/drafts?name=a.csv", "id\n5\n");
    await service.call("POST", `/api/drafts/${draft}/load`, { table: "t", command: JSON.parse(planted) });
    await service.ended(await service.post(`/drafts/${draft}/load`, { table: "t" }));
    await service.stop();
    expect([starts(space).length, existsSync(join(space.dir, "planted"))]).toEqual([1, false]);
    await space.run();
    expect(starts(space)[1].slice(1, 3)).toEqual(["0", "2"]);
  });
});

it("the service runs a remote source on its schedule and on demand, then its command, then what comes after", async () => {
  const space = await sqlPipeline({ command: COMMAND }, `create table t ${COLUMNS}; create table u ${COLUMNS}`);
  const source = { sql: { url: space.url, table: "t", cursor: "changed" } };
  writePipeline(space, { source, after: "t", schedule: "* * * * * *" }, "u");
  await space.add([1, 2]);
  space.write("broken", "");
  const service = await serve(space, ["t.yaml", "u.yaml", "--concurrency", "0"]);
  const [run] = (await service.post("/pipelines/t/runs")).runs;
  expect(await service.ended({ run })).toMatchObject({ pipelines: ["t"], rows: { loaded: 2 } });
  await until(async () => expect((await service.get(`/runs/${run}`)).status).toBe("failed"));
  expect([starts(space).length, await space.ids("u")]).toEqual([1, []]);

  rmSync(join(space.dir, "broken"));
  await Promise.all([1, 2, 3, 4].map(() => service.post("/pipelines/t/runs")));
  await until(async () => expect(await space.ids("u")).toEqual([1, 2]));
  expect([starts(space).length, (await service.stop()).status]).toEqual([2, 0]);
});

it("the service reads four scheduled sources at once, and gives each its turn", async () => {
  const [space, held] = [await workspace(), []];
  const web = await httpServer(() => new Promise((answer) => held.push(() => answer([]))));
  const names = [..."abcdef"];
  for (const name of names)
    writePipeline(space, { source: { rest: { url: `${web.url}/${name}` } }, schedule: "* * * * * *" }, name);
  await serve(
    space,
    names.map((name) => `${name}.yaml`),
  );
  const asked = () => new Set(web.requests.map(({ url }) => url.pathname)).size;
  const allTurnsTaken = async () => {
    await until(() => expect(held.length).toBeGreaterThanOrEqual(4));
    expect(await space.column("select count(*) from sluice.runs where status = 'running'")).toEqual(["4"]);
  };
  await allTurnsTaken();
  // One that has just ended may be due again before the last two have asked for a turn, so two answers may be too few.
  for (let answers = 0; answers < names.length && asked() < names.length; answers++) {
    held.shift()();
    await allTurnsTaken();
  }
  expect(asked()).toBe(names.length);
});

describe("check", () => {
  it("tries the settings, source, database, target, order and command, and loads nothing", async () => {
    const space = await sqlPipeline({ command: COMMAND, after: "u.yaml" });
    writePipeline(space, { source: { files: "*.csv" } }, "u");
    await space.add([1]);
    const { status, output } = await space.json(["check", "t.yaml", "u.yaml"]);
    expect([status, output.pipelines[0].checks.length, await space.count(), starts(space)]).toEqual([0, 6, 0, []]);

    space.rewrite({ table: "nothing" }, { command: ["nothing"], after: "nobody", target: { key: ["nothing"] } });
    writePipeline(space, { source: { url: variable("UNSET") } }, "u");
    const broken = await space.json(["check", "t.yaml", "u.yaml"]);
    const failed = broken.output.pipelines.map(({ checks }) => checks.flatMap(({ name, ok }) => (ok ? [] : name)));
    expect([broken.status, ...failed]).toEqual([1, ["source", "target", "after", "command"], ["settings"]]);
  });

  it("names the grants that a load lacks, and they are enough", async () => {
    const role = `loader_${process.pid}`;
    await onServer(`create role ${role} login password 'loader'`);
    onTestFinished(() => onServer(`drop role ${role}`));
    const space = await workspace("create table t (id int primary key, n int); insert into t values (1, 1), (2, 2)");
    await space.sluice.sql(
      `drop schema sluice cascade; create schema sluice authorization ${role}; grant insert on t to ${role}`,
    );
    const databaseUrl = Object.assign(new URL(space.url), { username: role, password: "loader" }).href;
    const limited = new Sluice({ databaseUrl, home: join(space.dir, "limited"), env: {} });
    onTestFinished(() => limited.close());
    space.write("a.csv", "id,n\n1,5\n3,3\n");
    const path = writePipeline(space, { source: { files: "a.csv" }, target: { mode: "replace" } });
    const { message } = (await limited.check(path)).pipelines[0].checks.find(({ ok }) => !ok);
    await space.sluice.sql(/grant select, update, delete on .*/.exec(message)[0]);
    expect([(await limited.check(path)).status, (await limited.run(path)).status]).toEqual(["success", "success"]);
  });
});
