import { existsSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { z as z3 } from "zod/v3";
import { z } from "zod/v4";
import { Sluice } from "../../src/index.js";
import { csv, workspace } from "../support/workspace.js";

const DDL =
  "create table t (id int primary key, day date, amount numeric(10,2) check (amount >= 0), status text check (status in ('open', 'closed')))";
const orders = (from = 0) =>
  csv(
    "ID,Day,Amount (cents),Status,Rep",
    40,
    (n) => `${from + n},0${(n % 9) + 1}/04/2024,${n === 5 ? -1 : n * 150},${n === 7 ? "K7" : "OPEN"},x`,
  );

describe("onboarding", () => {
  it("asks only what is open, loads nothing, and writes a pipeline that then runs without a question", async () => {
    const space = await workspace(DDL);
    const asked = [];
    const ask = async ({ options }) => options[asked.push(options) - 1];
    const out = `${space.dir}/t.yaml`;
    const result = await space.sluice.onboard(space.write("drops/orders-2024-04.csv", orders()), {
      table: "t",
      output: out,
      ask,
    });

    expect(asked).toEqual([
      ["dmy", "mdy"],
      ["open", "closed", "null"],
    ]);
    expect(result).toMatchObject({
      status: "ready",
      files: [{ unused: ["Rep"], rows: { read: 40, wouldLoad: 39, held: 1 } }],
    });
    expect(result.files[0].columns[2]).toMatchObject({
      from: ["Amount (cents)"],
      examples: [{ before: ["150"], after: "1.5" }, { after: "3" }],
    });
    expect([await space.count(), await space.count("sluice.runs"), await space.count("sluice.layouts")]).toEqual([
      0, 0, 0,
    ]);

    space.write("drops/orders-2024-05.csv", orders(100));
    space.write("drops/other.csv", "a\n1\n");
    expect(await space.sluice.run(out)).toMatchObject({ rows: { loaded: 78, held: 2 }, questions: [] });
    expect(await space.rows("select day, amount, status from t where id = 107")).toEqual([
      ["2024-04-08", "10.50", "closed"],
    ]);
  });

  it("leaves questions open when there is no terminal, and a run then asks them", async () => {
    const space = await workspace(DDL);
    space.write("a.csv", orders());
    const { status, stdout } = await space.cli(["onboard", "a.csv", "--table", "t"]);
    expect([status, stdout]).toEqual([3, expect.stringContaining("day first")]);
    expect((await space.sluice.run(`${space.dir}/t.yaml`)).status).toBe("waiting");
    expect(await space.cli(["onboard", "a.csv", "--table", "t"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--force"),
    });
  });

  it("asks once for two headers of one source, as a run does", async () => {
    const space = await workspace(DDL);
    const files = ["ID,Day,Status\n1,03/04/2024,open\n", "ID,Day,Status,Rep\n2,05/04/2024,open,x\n"];
    let asked = 0;
    const { files: found } = await space.sluice.onboard(
      files.map((text, n) => space.write(`${n}.csv`, text)),
      { table: "t", output: null, ask: async () => ["dmy"][asked++] },
    );
    expect([asked, found[1].columns[1].examples[0].after]).toEqual([1, "2024-04-05"]);
  });

  it("does not write down a match that is still in question", async () => {
    const space = await workspace("create table t (id int, zeta numeric not null)");
    const { pipeline } = await space.sluice.onboard(space.write("a.csv", "id,f2,f3\n1,2.5,3.5\n"), {
      table: "t",
      output: null,
    });
    expect(parse(pipeline).mappings).toBeUndefined();
  });

  it("declares a new table from several layouts, with no database", async () => {
    const space = await workspace();
    space.write("a.csv", "Branch,Qty\n41200,1\n");
    space.write("b.csv", 'Branch,Qty,"Note\n#: x"\n00731,2.5,hi\n');
    expect((await space.cli(["onboard", "a.csv", "b.csv"], { env: { DATABASE_URL: "" } })).status).toBe(0);
    expect(existsSync(`${space.dir}/.sluice`)).toBe(false);
    expect((await space.sluice.run(`${space.dir}/a.yaml`)).status).toBe("success");
    expect(await space.rows("select branch, qty, note_x from a order by qty")).toEqual([
      ["41200", "1", null],
      ["00731", "2.5", "hi"],
    ]);
  });

  it("takes a fix by example into the pipeline file", async () => {
    const space = await workspace("create table t (id int, weight numeric)");
    const out = `${space.dir}/t.yaml`;
    const correct = async (_, values) =>
      values.slice(0, 2).map((input) => ({ input, output: input.replace(" kg", "") }));
    const file = space.write(
      "a.csv",
      csv("id,weight", 12, (n) => `${n},${n % 3 ? n : `${n}.5 kg`}`),
    );
    expect(
      (await space.sluice.onboard(file, { table: "t", output: out, yes: true, correct, confirmFix: async () => true }))
        .files[0].rows.held,
    ).toBe(0);
    await space.sluice.run(out);
    expect(await space.column("select sum(weight) from t")).toEqual(["80.0"]);

    const comments = () => readFileSync(out, "utf8").match(/# the same name.*/g);
    const before = comments();
    await space.sluice.exportPipeline(out);
    expect([before.length, comments()]).toEqual([2, before]);
  });

  it("says when too many rows would be held, and that descriptions and instructions need a model", async () => {
    const space = await workspace("create table t (code int, name text); comment on column t.name is 'in capitals'");
    const file = space.write(
      "a.csv",
      csv("code,name", 10, (n) => `${n < 3 ? "soon" : n},ann`),
    );
    const plain = await space.sluice.onboard(file, { table: "t", output: null });
    expect(plain.files[0].overGate).toBe(true);
    expect(plain.warnings).toEqual([expect.stringMatching(/of name.*needs a model/)]);

    const told = await space.sluice.onboard(file, { table: "t", output: null, instructions: "skip test accounts" });
    expect(told.status).toBe("waiting");
    expect(told.warnings.join()).toMatch(/instructions.*need a model.*left out of the pipeline file/);
  });

  it("asks for corrections of a load's held values when none are given", async () => {
    const space = await workspace("create table t (id int, weight numeric)");
    await space.load(csv("id,weight", 40, (n) => `${n},${n <= 3 ? `${n}.5 kg` : 1}`));
    const correct = async (_, values) => values.slice(0, 2).map((input) => ({ input, output: input.slice(0, 3) }));
    await expect(space.sluice.fix("id", [], { correct })).rejects.toThrow("no row is held");
    expect((await space.sluice.fix("weight", [], { correct, accept: true })).mended).toBe(3);
    expect(await space.column("select sum(weight) from t")).toEqual(["44.5"]);
  });

  it("fixes only the held rows of the pipeline that is named", async () => {
    const space = await workspace("create table t (id int, weight numeric); create table later (like t)");
    const text = csv("id,weight", 40, (n) => `${n},${n <= 3 ? `${n} kg` : 1}`);
    for (const table of ["t", "later"]) await space.load(text, { table });
    const fix = (pipeline) => space.cli(["fix", "weight", "1 kg", "1", "2 kg", "2", "--pipeline", pipeline, "--yes"]);
    expect(await fix("other")).toMatchObject({ status: 2, stderr: expect.stringContaining('named "other"') });
    await fix("t");
    expect([await space.count("t"), await space.count("later")]).toEqual([40, 37]);
  });

  it("writes --max-held into a new pipeline file, and changes it in an existing one", async () => {
    const space = await workspace("create table t (code int)");
    space.write(
      "a.csv",
      csv("code", 10, (n) => (n < 3 ? "soon" : n)),
    );
    const onboard = async (from, share) => {
      const { output } = await space.json(["onboard", ...from, "--max-held", share]);
      return [output.files[0].overGate, parse(readFileSync(`${space.dir}/t.yaml`, "utf8")).gate];
    };
    expect(await onboard(["a.csv", "--table", "t"], "0.25")).toEqual([false, { maxHeld: 0.25 }]);
    expect(await onboard(["t.yaml"], "0")).toEqual([true, { maxHeld: 0 }]);
  });
});

describe("a target given as a schema", () => {
  const shape = (zod) =>
    zod.object({
      id: zod.number().int().min(1),
      status: zod.enum(["open", "closed"]),
      note: zod.string().max(5).describe("a remark").optional(),
      paid: zod.boolean().nullable(),
    });
  const properties = {
    id: { type: "integer", minimum: 1 },
    status: { $ref: "#/$defs/status" },
    note: { type: "string", maxLength: 5, description: "a remark" },
    paid: { type: ["boolean", "null"] },
  };
  const fields = [
    { name: "id", type: "integer", constraints: { minimum: 1 } },
    { name: "status", constraints: { required: true, enum: ["open", "closed"] } },
    { name: "note", type: "string", description: "a remark", constraints: { maxLength: 5 } },
    { name: "paid", type: "boolean" },
  ];

  it.each([
    ["Zod 4", () => shape(z)],
    ["Zod 3", () => shape(z3)],
    [
      "JSON Schema",
      (space) =>
        space.write(
          "s.json",
          JSON.stringify({
            properties,
            required: ["id", "status", "paid"],
            $defs: { status: { enum: ["open", "closed"] } },
          }),
        ),
    ],
    ["Table Schema", (space) => space.write("s.json", JSON.stringify({ fields, primaryKey: "id" }))],
  ])("gives the same columns from %s", async (_, schemaOf) => {
    const space = await workspace();
    const { pipeline } = await space.sluice.onboard(space.write("a.csv", "ID,Status\n1,open\n"), {
      schema: schemaOf(space),
      output: null,
    });
    expect(parse(pipeline).target.columns).toEqual({
      id: { type: "integer", min: 1, required: true },
      status: { type: "text", values: ["open", "closed"], required: true },
      note: { type: "text", maxLength: 5, description: "a remark" },
      paid: { type: "boolean" },
    });
  });

  it.each([
    [{ fields: [{ name: "code", constraints: { unique: true } }] }, { type: "text", unique: true }],
    [{ properties: { code: { enum: [null, "a"] } } }, { type: "text", values: ["a"] }],
    [{ properties: { code: { type: "number", minimum: 0, exclusiveMinimum: true } } }, { type: "decimal", above: 0 }],
  ])("loses no rule of %j", async (schema, code) => {
    const file = { name: "a.csv", bytes: Readable.from("code\n1\n") };
    const { pipeline } = await new Sluice({ env: {} }).onboard(file, { schema, output: null });
    expect(parse(pipeline).target.columns).toEqual({ code });
  });

  it("maps onto an example file by that file's own names", async () => {
    const space = await workspace();
    const like = space.write("like.csv", "Quantity,E-mail Address\n3,a@example.com\n");
    const { matches } = await space.sluice.map(space.write("a.csv", "email,qty\nb@example.com,4\n"), { like });
    expect(matches.map(({ source, target }) => [source, target])).toEqual([
      ["qty", "Quantity"],
      ["email", "E-mail Address"],
    ]);
  });
});

describe("pipeline export", () => {
  it("writes what was learnt into the file, so that another database needs no answers", async () => {
    const [space, fresh] = [await workspace(DDL), await workspace(DDL)];
    space.write("a.csv", orders());
    const path = space.write(
      "p.yaml",
      "# Mine.\nversion: 1\nname: p\nsource: { files: a.csv }\ntarget: { table: t }\n",
    );
    const { report } = await space.sluice.review.answer((await space.sluice.run(path)).questions[0].id, "mdy");
    await space.sluice.review.answer(report.questions[0].id, "closed");
    await space.sluice.exportPipeline(path);

    expect(readFileSync(path, "utf8")).toMatch(/^# Mine\./);
    expect((await fresh.sluice.run(path)).questions).toEqual([]);
    expect(await fresh.rows("select * from t order by id")).toEqual(await space.rows("select * from t order by id"));
  });
});

describe("onboarding onto a table with a key", () => {
  const DDL = "create table t (id int primary key, name text, zeta numeric)";
  const FILE = "id,name,Q7,Q8\n1,a,1.5,x\n2,b,2.5,y\n";

  it("warns that changes would be held, and writes the mode that is given", async () => {
    const space = await workspace(DDL);
    const file = space.write("a1.csv", FILE);
    const plain = await space.sluice.onboard(file, { table: "t", output: null });
    expect(plain.warnings.join()).toContain("--mode upsert");
    await expect(space.sluice.onboard(file, { table: "t", key: ["nope"], output: null })).rejects.toThrow("no column");
    const { output } = await space.json(["onboard", "a1.csv", "--table", "t", "--mode", "upsert", "-o", "p.yaml"]);
    expect(output.warnings).toEqual([]);
    space.write("a2.csv", FILE.replace("1,a", "1,changed"));
    await space.sluice.run(`${space.dir}/p.yaml`);
    expect(await space.column("select name from t order by id")).toEqual(["changed", "b"]);
  });

  it("lets a person fill an optional column from the unused ones", async () => {
    const space = await workspace(DDL);
    const offers = [];
    const fill = async (columns, unused) => {
      offers.push([columns, unused.map(({ name }) => name)]);
      return { zeta: "Q7" };
    };
    const { path } = await space.sluice.onboard(space.write("a.csv", FILE), {
      table: "t",
      output: `${space.dir}/p.yaml`,
      fill,
    });
    expect(offers).toEqual([[["zeta"], ["Q7", "Q8"]]]);
    await space.sluice.run(path);
    expect(await space.column("select zeta from t order by id")).toEqual(["1.5", "2.5"]);
  });
});
