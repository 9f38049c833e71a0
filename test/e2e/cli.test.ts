import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { describe, expect, it } from "vitest";
import { CLI, csv, workspace } from "../support/workspace.js";

const NO_STACK = /^sluice: [^\n]+\n$/;

describe("the command line", () => {
  it("says where the rows went, shows the stages, and gives the next command", async () => {
    const space = await workspace();
    space.write("My Orders.csv", "Order ID,Total\n1,$5.50\n");
    const { status, stdout, stderr } = await space.cli(["load", "My Orders.csv"]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(
      /order_id +<- Order ID[\s\S]*validate +1 +1[\s\S]*Loaded 1 row into my_orders, in Postgres at[\s\S]*sluice sql "select \* from my_orders/,
    );
    expect(stdout).not.toContain(new URL(space.url).password);
  });

  it("exits 3 when it waits, 1 when it fails and 0 after the answer, with one JSON document each time", async () => {
    const space = await workspace("create table t (day date)");
    space.write("a.csv", "day\n03/04/2024\n");
    expect(await space.json(["load", "a.csv", "--table", "t"])).toMatchObject({
      status: 3,
      output: { status: "waiting" },
    });
    expect(await space.json(["load", "nope.csv", "--table", "t"])).toMatchObject({
      status: 1,
      output: { status: "failed" },
    });
    const [{ id, stage, rows }] = (await space.json(["review", "list"])).output;
    expect([stage, rows]).toEqual(["infer", 1]);
    expect(await space.json(["review", "answer", String(id), "dmy"])).toMatchObject({
      status: 0,
      output: { report: { status: "success" } },
    });
    expect((await space.json(["sql", "select day, null as n, 1 as n from t"])).output).toEqual([
      { day: "2024-04-03", n: null, n_2: "1" },
    ]);
    expect((await space.json(["runs"])).output.map((run) => run.status)).toEqual(["success", "failed", "waiting"]);
  });

  it("reads standard input, and needs no database to read or infer", async () => {
    const space = await workspace();
    const options = { input: "a;b\n1; x \n", env: { DATABASE_URL: "" } };
    expect((await space.json(["read", "-"], options)).output).toMatchObject({
      format: "csv",
      delimiter: ";",
      columns: ["a", "b"],
      rows: [["1", " x "]],
    });
    expect((await space.json(["infer", "-"], options)).output.columns.map(({ type }) => type)).toEqual([
      "integer",
      "text",
    ]);
    expect(existsSync(`${space.dir}/.sluice`)).toBe(false);
    expect((await space.json(["load", "-", "--table", "t"], { input: options.input })).output.rows.loaded).toBe(1);
  });

  it("prints a cell's escape codes as text", async () => {
    const space = await workspace("create table t (n int)");
    await space.load(csv("n,x", 20, (n) => (n === 1 ? "\x1b[2Jgone,a" : `${n},a`)));
    const { stdout } = await space.cli(["held"]);
    expect([stdout.includes("\\u001b[2Jgone"), stdout.includes("\x1b")]).toEqual([true, false]);
  });

  it("ships a JSON Schema of the pipeline file", () => {
    const schema = JSON.parse(readFileSync(new URL("../pipeline.schema.json", `file://${CLI}`), "utf8"));
    expect(schema.required).toEqual(["version", "name"]);
  });
});

describe("bad input gets one message with the place and the remedy", () => {
  it.each([
    [["load"], "missing required argument"],
    [["lod", "a.csv"], "Did you mean load"],
    [["load", "a.csv", "--dates", "dym"], "dmy, mdy"],
    [["load", "a.csv", "--max-held", "7"], "--max-held"],
    [["load", "a.csv", "--timezone", "Mars/Olympus"], "Europe/Berlin"],
    [["load", "a.csv", "--model", "gpt"], "--model"],
    [["load", "a.csv", "--model", "anthropic:x"], "ANTHROPIC_API_KEY"],
    [["review", "show", "99"], "sluice review list"],
    [["held", "--run", "abc"], "sluice runs"],
  ])("%j", async (args, words) => {
    const { status, output, stderr } = await (await workspace()).json(args);
    expect([status, output.error.code]).toEqual([2, "usage"]);
    expect(stderr).toMatch(NO_STACK);
    expect(stderr).toContain(words);
  });

  const START = "version: 1\nname: p\nsource: { files: a.csv }\n";
  it.each([
    [`${START}target:\n  table: t\n  colums: {}\n`, /p\.yaml:6: target\.colums: there is no setting "colums"/],
    [
      `${START}target:\n  table: t\n  columns:\n    a: { type: number }\n`,
      /p\.yaml:7: target\.columns\.a\.type: .*decimal/,
    ],
    [`${START}target: [\n`, /p\.yaml:\d: this is not YAML/],
    [START, /p\.yaml: target: this is missing/],
    [`${START.replace("1", "2")}target: { table: t }\n`, /newer Sluice/],
    [`${START}target: { table: "\${NOWHERE}" }\n`, /p\.yaml:4: .*NOWHERE is not set/],
    [`${START}target: { table: t, columns: { a: { type: text, pattern: "(" } } }\n`, /column "a"/],
    [`${START}target: { table: t, columns: { a: { type: integer, min: soon } } }\n`, /"soon" is not a plain number/],
    ["a,b\n1,2\n", /not a pipeline file.*sluice load/],
  ])("a wrong pipeline file, %#", async (text, message) => {
    const space = await workspace();
    space.write("a.csv", "a\n1\n");
    await expect(space.sluice.run(space.write("p.yaml", text))).rejects.toThrow(message);
    expect(await space.column("select to_regclass('t')")).toEqual([null]);
  });

  it("keeps a rule's number exact", async () => {
    const space = await workspace();
    space.write(
      "a.csv",
      csv("a", 10, (n) => (n === 1 ? "9007199254740994" : "9007199254740993")),
    );
    const report = await space.sluice.run(
      space.write("p.yaml", `${START}target: { table: t, columns: { a: { type: integer, max: 9007199254740993 } } }\n`),
    );
    expect(report.rows).toMatchObject({ loaded: 9, held: 1 });
  });

  it("an unreachable database, without its password", async () => {
    const server = createServer((socket) => socket.destroy());
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const space = await workspace();
    for (const url of [
      `postgres://me:hunter2@127.0.0.1:${server.address().port}/db`,
      space.url.replace(/:\w+@/, ":hunter2@"),
      "hunter2",
    ]) {
      const { status, stderr, output } = await space.json(["runs"], { env: { DATABASE_URL: url } });
      expect([status > 0, NO_STACK.test(stderr), stderr.includes("DATABASE_URL")]).toEqual([true, true, true]);
      expect(stderr + JSON.stringify(output)).not.toContain("hunter2");
    }
    server.close();
  });

  const OWN_MOUNTS = ["unshare", "--user", "--map-root-user", "--mount"];
  const canMount = () => {
    try {
      execFileSync(OWN_MOUNTS[0], [...OWN_MOUNTS.slice(1), "mount", "-t", "tmpfs", "none", "/mnt"], {
        stdio: "ignore",
      });
      return true;
    } catch {
      return false;
    }
  };
  it.runIf(canMount())("a full disk", async () => {
    const space = await workspace("create table t (id int, name text)");
    space.write(".sluice/keep", "");
    space.write(
      "a.csv",
      csv("id,name", 20_000, (n) => `${n},name ${n}`),
    );
    const prefix = [...OWN_MOUNTS, "sh", "-c", 'mount -t tmpfs -o size=64k none .sluice && exec "$@"', "sh"];
    const { status, output } = await space.json(["load", "a.csv", "--table", "t"], { prefix });
    expect([status, await space.count()]).toEqual([1, 0]);
    expect(output.files[0].message).toMatch(/\.sluice: the disk is full\. Free some space/);
  });
});
