import { describe, expect, it } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const pipeline = (columns, rest = {}) => ({ version: 1, name: "p", target: { table: "t", columns }, ...rest });

describe("held rows and the gate", () => {
  it("holds each row that breaks a rule, with its line, text and every reason", async () => {
    const space = await workspace();
    const faults = {
      3: ",2024-01-05,5,AB",
      7: "x7,2999-01-01,-1,AB",
      9: 'x9,2024-01-05,5,"a,b"',
      11: "x11,2024-01-05,100,AB",
    };
    const file = space.write(
      "a.csv",
      csv("id,day,size,code", 50, (n) => faults[n] ?? `x${n},2024-01-05,5,AB`),
    );
    const columns = {
      id: { type: "text", required: true },
      day: { type: "date", max: "today" },
      size: { type: "decimal", min: 0, below: 100 },
      code: { type: "text", pattern: "[A-Z]{2}" },
    };
    const report = await space.sluice.run(pipeline(columns), { files: [file] });

    expect(report).toMatchObject({ status: "partial", score: 92, rows: { read: 50, loaded: 46, held: 4, blocked: 0 } });
    expect(
      (await space.held(report.run)).map(({ line, raw, reasons }) => [
        line,
        raw,
        reasons.map((r) => `${r.column} ${r.message}`),
      ]),
    ).toEqual([
      [4, faults[3], ["id is empty, and a value is required"]],
      [8, faults[7], ['day "2999-01-01" is after today', 'size "-1" is below 0']],
      [10, faults[9], ['code "a,b" does not match [A-Z]{2}']],
      [12, faults[11], ['size "100" is not below 100']],
    ]);
    expect(await space.column("select _line from t where id = 'x50'")).toEqual(["51"]);
  });

  it("lets a file through at exactly the limit, and none of it past that", async () => {
    const space = await workspace("create table t (n int check (n > 0))");
    const file = (bad, from) => csv("n", 100, (n) => (n <= bad ? -n : from + n));
    expect((await space.load(file(29, 0), { maxHeld: 0.29 })).status).toBe("partial");
    const report = await space.load(file(30, 100), { maxHeld: 0.29 });
    expect(report).toMatchObject({ status: "failed", rows: { loaded: 0, held: 30, blocked: 70 } });
    expect(await space.count()).toBe(71);
    expect(await space.held(report.run)).toHaveLength(30);
  });

  it("creates no table for a file that fails", async () => {
    const space = await workspace();
    const file = space.write("a.csv", "n\n-1\n-2\n3\n");
    await space.sluice.run(pipeline({ n: { type: "integer", min: 0 } }), { files: [file] });
    expect(await space.column("select to_regclass('t')")).toEqual([null]);
  });

  it("drops the held rows of a failed file from view once its corrected copy has loaded", async () => {
    const space = await workspace("create table t (n int check (n > 0))");
    const failed = await space.load("n\n-1\n2\n", { file: "a.csv" });
    await space.load("n\n1\n2\n", { file: "a.csv" });
    expect(await space.held()).toEqual([]);
    expect(await space.held(failed.run)).toHaveLength(1);
  });

  it("counts filtered rows, and holds none of them", async () => {
    const space = await workspace("create table t (n int not null)");
    const mappings = [{ columns: [{ target: "n", from: ["n"] }], filter: 'cell("kind") != "test"' }];
    const file = space.write("a.csv", "kind,n\nreal,1\ntest,junk\ntest,\nreal,2\n");
    const report = await space.sluice.run(pipeline(undefined, { mappings }), { files: [file] });
    expect(report).toMatchObject({ status: "success", rows: { read: 4, loaded: 2, filtered: 2, held: 0 } });
  });

  it("lists all seven stages, and skips infer and map for a known layout", async () => {
    const space = await workspace();
    const rowsIn = ({ stages }) => Object.fromEntries(stages.map(({ name, rowsIn }) => [name, rowsIn]));
    expect(rowsIn(await space.load("a,b\n1,x\n2,y\n"))).toEqual({
      extract: 2,
      infer: 2,
      map: 2,
      transform: 2,
      classify: 2,
      validate: 2,
      load: 2,
    });
    expect(rowsIn(await space.load("b,a\nz,3\n"))).toEqual({
      extract: 1,
      infer: 0,
      map: 0,
      transform: 1,
      classify: 1,
      validate: 1,
      load: 1,
    });
    expect(await space.rows("select a, b from t where a = 3")).toEqual([["3", "z"]]);
  });

  it("goes on after a bad file, and takes its files' worst status", async () => {
    const space = await workspace();
    const files = [
      space.write("empty.csv", ""),
      `${space.dir}/missing.csv`,
      space.write("bin.csv", Buffer.from([0, 1, 2, 0, 255, 0, 3, 7, 0, 0, 9])),
      space.write("good.csv", "a,b\n1,2\n"),
    ];
    const report = await space.sluice.load(files, { table: "t" });
    expect(report.status).toBe("failed");
    expect(report.files.map(({ status }) => status)).toEqual(["failed", "failed", "failed", "success"]);
    for (const [n, word] of ["empty", "no such file", "binary"].entries())
      expect(report.files[n].message).toContain(word);
    expect(await space.count()).toBe(1);
  });
});

describe("an existing table", () => {
  it("keeps defaults, generated columns and sequences working", async () => {
    const space =
      await workspace(`create table t (id serial primary key, qty int, state text not null default 'new', made date default '2020-01-01',
                                   twice int generated always as (qty * 2) stored)`);
    await space.load("id,qty,state,twice\n7,2,,99\n9,3,old,99\n");
    await space.sluice.sql("insert into t (qty) values (1)");
    expect(await space.rows("select * from t order by id")).toEqual([
      ["7", "2", "new", "2020-01-01", "4"],
      ["9", "3", "old", "2020-01-01", "6"],
      ["10", "1", "new", "2020-01-01", "2"],
    ]);
  });

  it("is never altered, and the report names the columns that went nowhere", async () => {
    const space = await workspace("create table t (id int)");
    for (const row of ["1,red", "2,blue"])
      expect((await space.load(`id,colour\n${row}\n`)).warnings.join()).toContain('"colour"');
    expect(await space.rows("select * from t")).toEqual([["1"], ["2"]]);
  });

  it("is found in another schema, by a quoted or mixed-case name", async () => {
    const space = await workspace(
      'create schema "Sales Data"; create table "Sales Data"."Q1.Orders" (id int); create table plain (id int)',
    );
    await space.load("id\n1\n", { table: '"Sales Data"."Q1.Orders"' });
    await space.load("id\n2\n", { table: "PLAIN" });
    expect([await space.count('"Sales Data"."Q1.Orders"'), await space.count("plain")]).toEqual([1, 1]);
  });

  it("cannot be one of Sluice's own, and a table's name is never SQL", async () => {
    const space = await workspace("create table keep (id int)");
    await expect(space.load("id\n1\n", { table: "sluice.runs" })).rejects.toThrow("not for your rows");
    await space.load("id\n1\n", { table: "x; drop table keep; --" });
    expect([await space.count('"x; drop table keep; --"'), await space.count("keep")]).toEqual([1, 0]);
  });
});
