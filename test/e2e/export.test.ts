import { createHash } from "node:crypto";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from "hyparquet";
import Papa from "papaparse";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { describe, expect, it } from "vitest";
import { openTable } from "../../src/formats/open-table.js";
import { workspace } from "../support/workspace.js";

const FORMATS = ["csv", "jsonl", "xlsx", "parquet"];
const ONE_LINE = /^sluice: [^\n]+\n$/;
const MANY = "select n, md5(n::text) as hash from generate_series(1, 50000) n";

const TYPES = String.raw`
  create domain price as numeric(12, 2);
  create table t (id int2, big int8, price price, exact numeric, single float4, double float8, yes bool, day date,
                  clock time, local timestamp, instant timestamptz, key uuid, doc jsonb, tags text[], span interval,
                  bytes bytea, note text);
  insert into t values
    (1, 9223372036854775807, -1234.50, 12345678901234567890.123456789, 0.1, 0.30000000000000004, true, '2024-02-29',
     '23:59:59.999999', '2024-03-31 02:30:00.000001', '2024-06-01 12:00:00.123456+05:30',
     'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', '{"n": 12345678901234567890.10}', '{a,"b c",NULL}', '1 mon -2 days',
     '\x00ff', e'a "b",\r\nc'),
    (2, -42, 0.05, -0.5, 1.5, -2.5e-30, false, '1969-12-31', '08:30:00', '1969-12-31 23:59:59.5', '1890-01-01 00:00+00',
     'ffffffff-9c0b-4ef8-bb6d-6bb9bd380a11', 'null', '{}', '3 hours', '', '');
  insert into t (id) values (3)`;

const EXTREMES = `
  insert into t (id, exact, single, double, day, clock, local, instant) values
    (4, 'NaN', 'NaN', '-Infinity', 'infinity', '24:00', '0044-03-15 12:00 BC', '-infinity'),
    (5, 1e60, '-0', 5e-324, '12345-01-01', '00:00', '1900-02-28 00:00', '0001-01-01 00:00+00')`;

async function exported(space, source, format, options = {}) {
  const output = join(space.dir, `out.${format}`);
  return { ...(await space.sluice.export(source, { output, ...options })), output };
}

const textOf = ({ output }) => readFileSync(output, "utf8");
const sheetOf = ({ output }) => XLSX.read(readFileSync(output), { cellNF: true }).Sheets.Sheet1;
const leftovers = (space) => readdirSync(space.dir).filter((name) => name.endsWith(".part"));

/** A database whose own zone is neither UTC nor a whole hour from it. */
async function awayFromUtc(ddl) {
  const space = await workspace(ddl);
  await space.sluice.sql(`alter database ${new URL(space.url).pathname.slice(1)} set timezone = 'America/St_Johns'`);
  await space.sluice.close();
  return space;
}

async function onClient(space, work) {
  const client = new pg.Client(space.url);
  await client.connect();
  await work(client).finally(() => client.end());
}

describe("values", () => {
  it("come back from CSV through COPY as they were", async () => {
    const space = await awayFromUtc(`${TYPES}; ${EXTREMES}; create table back (like t)`);
    const text = textOf(await exported(space, "t", "csv"));
    await onClient(space, (client) =>
      pipeline(Readable.from([text]), client.query(copyFrom("copy back from stdin (format csv, header)"))),
    );
    expect(await space.rows("table back order by id")).toEqual(await space.rows("table t order by id"));
    expect(text).toContain("2024-06-01 06:30:00.123456+00");
  });

  it("come back from JSON Lines through Postgres's own parser as they were", async () => {
    const space = await awayFromUtc(
      `${TYPES}; ${EXTREMES}; create table back (like t); alter table back alter doc type text`,
    );
    const lines = textOf(await exported(space, "t", "jsonl"))
      .trimEnd()
      .split("\n");
    await onClient(space, (client) =>
      client.query("insert into back select r.* from unnest($1::json[]) j, json_populate_record(null::back, j) r", [
        lines,
      ]),
    );
    expect(await space.rows("table back order by id")).toEqual(await space.rows("table t order by id"));
    expect(lines[0]).toContain('"big":9223372036854775807,"price":-1234.50');
  });

  it.each(["xlsx", "parquet"])("come back from %s through Sluice's reader as they were", async (format) => {
    const space = await awayFromUtc(`${TYPES}; create table back (like t)`);
    const compared = (table) => `select to_jsonb(r) from ${table} r order by id`;
    for (const more of ["select", EXTREMES]) {
      await space.sluice.sql(`${more}; truncate back; update t set note = null, bytes = '\\x01' where id = 2`);
      const { columns, rows } = await space.sluice.read((await exported(space, "t", format)).output);
      await onClient(space, async (client) => {
        const insert = `insert into back values (${columns.map((_, n) => `$${n + 1}`)})`;
        for (const row of rows)
          await client.query(
            insert,
            columns.map((_, n) => row[n] || null),
          );
      });
      expect(await space.rows(`(${compared("t")}) except (${compared("back")})`)).toEqual([]);
      expect(rows).toHaveLength(await space.count());
    }
  });

  it("keep any text, in every format", async () => {
    const pieces = ['"', ",", ";", "\n", "\r", "\t", " ", "\x01", "\x7f", "\uffff", "_x0041_", "_x0041", "<", "&amp;"];
    const piece = fc.constantFrom(...pieces, "\\.", "\\N", "=", "#", "é", "😀", "\u2028", "\ufeff", "a", "007");
    const texts = fc.sample(fc.string({ unit: piece, maxLength: 5 }), { seed: 6, numRuns: 500 });
    const space = await workspace("create table t (id serial, note text)");
    await onClient(space, (client) => client.query("insert into t (note) select unnest($1::text[])", [texts]));
    const notes = (records) => records.map(({ note }) => note);

    const csv = textOf(await exported(space, "t", "csv", { formulaGuard: false }));
    expect(notes(Papa.parse(csv.slice(0, -1), { header: true, delimiter: ",", newline: "\n" }).data)).toEqual(texts);
    const lines = textOf(await exported(space, "t", "jsonl"))
      .slice(0, -1)
      .split("\n");
    expect(notes(lines.map((line) => JSON.parse(line)))).toEqual(texts);
    for (const format of ["xlsx", "parquet"]) {
      const { rows } = await space.sluice.read((await exported(space, "t", format)).output);
      expect(rows.map((row) => row[1] ?? "")).toEqual(texts);
    }
  });

  it("have a spreadsheet's types where those are exact, and are text elsewhere", async () => {
    const space = await workspace(TYPES);
    const result = await exported(space, "t", "xlsx");
    expect(sheetOf(result)).toMatchObject({
      B2: { t: "s", v: "9223372036854775807" },
      B3: { t: "n", v: -42 },
      C2: { t: "n", w: "-1234.50" },
      F2: { t: "s", v: "0.30000000000000004" },
      G2: { t: "b", v: true },
      H2: { t: "n", v: 45351, w: "2024-02-29" },
      I3: { t: "n", w: "08:30:00" },
      J2: { t: "s", v: "2024-03-31 02:30:00.000001" },
      J3: { t: "n", w: "1969-12-31 23:59:59.500" },
      K2: { t: "s", v: "2024-06-01 06:30:00.123456+00" },
      Q3: { t: "s", v: "" },
    });
    expect(sheetOf(result).Q4).toBeUndefined();
    expect(result.warnings[0]).toMatch(/"big" has 1 value that a spreadsheet cannot hold/);
  });

  it("have Parquet's logical types, unless one value of the column does not fit", async () => {
    const space = await workspace(TYPES);
    const typesOf = async ({ output }) => {
      const { schema } = await parquetMetadataAsync(await asyncBufferFromFile(output));
      return Object.fromEntries(schema.map(({ name, type, logical_type }) => [name, logical_type ?? type]));
    };
    const result = await exported(space, "t", "parquet");
    expect(await typesOf(result)).toMatchObject({
      id: "INT32",
      big: "INT64",
      price: { type: "DECIMAL", precision: 12, scale: 2 },
      exact: { type: "DECIMAL", precision: 38, scale: 9 },
      day: { type: "DATE" },
      clock: { type: "TIME", unit: "MICROS" },
      local: { type: "TIMESTAMP", unit: "MICROS", isAdjustedToUTC: false },
      instant: { type: "TIMESTAMP", unit: "MICROS", isAdjustedToUTC: true },
      key: { type: "UUID" },
      doc: { type: "JSON" },
    });
    const records = await parquetReadObjects({ file: await asyncBufferFromFile(result.output), columns: ["note"] });
    expect(records.slice(1)).toEqual([{ note: "" }, { note: null }]);

    const late = await exported(
      space,
      `select case n when 30000 then 'NaN' else n::numeric end as odd, (case n % 2 when 0 then '-0' else '0' end)::float8 as zero
         from generate_series(1, 30000) n`,
      "parquet",
    );
    expect(await typesOf(late)).toMatchObject({ odd: { type: "STRING" } });
    expect(late.warnings).toEqual([expect.stringMatching(/"odd" is written as text.*"NaN"/)]);
    expect((await parquetReadObjects({ file: await asyncBufferFromFile(late.output) })).slice(-2)).toEqual([
      { odd: "29999", zero: 0 },
      { odd: "NaN", zero: -0 },
    ]);
  });
});

describe("formulas", () => {
  const query = `select v as "=head", -5 as n, -1.5::float8 as f from unnest(array['=1+1', '+1', '-5', '@a', e'\\tb', ' =2', 'a=b']) v`;

  it("get an apostrophe in CSV, which is counted and can be turned off", async () => {
    const space = await workspace();
    const guarded = await exported(space, query, "csv");
    const rows = Papa.parse(textOf(guarded).trimEnd()).data;
    expect(rows.map(([first]) => first)).toEqual(["'=head", "'=1+1", "'+1", "'-5", "'@a", "'\tb", "' =2", "a=b"]);
    expect([guarded.guardedCells, rows[1].slice(1)]).toEqual([7, ["-5", "-1.5"]]);
    expect((await space.cli(["export", query])).stderr).toMatch(/7 cells.*--no-formula-guard/);
    expect(await space.cli(["export", query, "--no-formula-guard"])).toMatchObject({
      stdout: expect.stringMatching(/^=head,n,f\n=1\+1,-5/),
      stderr: "",
    });
  });

  it("are unchanged text in XLSX", async () => {
    const sheet = sheetOf(await exported(await workspace(), query, "xlsx"));
    expect(sheet).toMatchObject({ A1: { t: "s", v: "=head" }, A2: { t: "s", v: "=1+1" }, B2: { t: "n", v: -5 } });
    expect(sheet.A2.f).toBeUndefined();
  });
});

describe("what is exported", () => {
  it("leaves out Sluice's own columns unless asked, and no one else's", async () => {
    const space = await workspace(
      `create schema "My Data"; create view "My Data"."a.b" as select 1 as _id, 2 as _line`,
    );
    await space.load("id,name\n1,Ada\n");
    expect((await space.cli(["export", "t"])).stdout).toBe("id,name\n1,Ada\n");
    expect((await space.cli(["export", "t", "--lineage"])).stdout).toMatch(/^id,name,_file,_line\n/);
    expect((await space.cli(["export", '"My Data"."a.b"'])).stdout).toBe("_id,_line\n1,2\n");
  });

  it.each(FORMATS)("keeps repeated names apart, and may be empty or span many batches, in %s", async (format) => {
    const space = await workspace();
    const { output } = await exported(space, "select 10 as a, 20 as a, 30 as a_2; -- all three", format);
    expect(await space.sluice.read(output)).toMatchObject({ columns: ["a", "a_3", "a_2"], rows: [["10", "20", "30"]] });
    expect(await exported(space, "select 1.5 as a where false", format)).toMatchObject({ rows: 0, columns: ["a"] });

    const many = await exported(space, MANY.replace("n,", "n::numeric, n as same,"), format);
    const md5 = (text) => createHash("md5").update(text).digest("hex");
    const { rows } = await space.sluice.read(output);
    expect(rows.filter(([n, , hash], at) => Number(n) === at + 1 && hash === md5(n))).toHaveLength(50000);
    expect(many).toMatchObject({ rows: 50000, bytes: statSync(output).size });
  });

  it("reads a query in the database's zone", async () => {
    const space = await awayFromUtc("");
    const result = await exported(space, "select '2024-01-01'::timestamptz as start", "csv");
    expect(textOf(result)).toBe("start\n2024-01-01 03:30:00+00\n");
  });

  it("is one snapshot, however slow the reader", async () => {
    const space = await workspace(`create table t as ${MANY}`);
    const output = new PassThrough();
    const done = space.sluice.export("t", { output });
    await expect.poll(() => output.readableLength).toBeGreaterThan(100);
    await space.sluice.sql("delete from t");
    output.resume();
    expect((await done).rows).toBe(50000);
  });

  it("goes on to a further sheet at Excel's last row", { timeout: 120_000 }, async () => {
    const result = await exported(await workspace(), "select generate_series(1, 1048577) as n", "xlsx");
    const table = await openTable({ path: result.output, name: "out.xlsx" }, { sheet: "Sheet2" });
    const rows = [];
    for await (const batch of table.batches()) rows.push(...batch.rows);
    await table.close();
    expect([table.columns, rows]).toEqual([["n"], [["1048576"], ["1048577"]]]);
    expect(result.warnings).toEqual([expect.stringMatching(/on 2 sheets/)]);
  });

  it("takes the place of a file behind its link, with its permissions", async () => {
    const space = await workspace();
    const path = space.write("real.csv", "earlier");
    chmodSync(path, 0o600);
    symlinkSync(path, join(space.dir, "link.csv"));
    const { output } = await space.json(["export", "select 1 as a", "-o", "link.csv"]);
    expect(output).toMatchObject({ file: "link.csv", format: "csv", rows: 1, guardedCells: 0 });
    expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["a\n1\n", 0o600]);
    expect(lstatSync(join(space.dir, "link.csv")).isSymbolicLink()).toBe(true);
  });
});

describe("failures", () => {
  it("refuses what is not one statement that reads", async () => {
    const space = await workspace("create table t as select 1 as id; create sequence s");
    for (const [source, message] of [
      ["delete from t", /no table or view/],
      ["select 1; commit; delete from t", /multiple commands/],
      ["with gone as (delete from t returning id) table gone", /data-modifying/],
      ["select nextval('s')", /read-only/],
      ["select nope from t", /at character 8: column "nope"/],
      ["select from t", /no column/],
    ])
      await expect(exported(space, source, "csv")).rejects.toThrow(message);
    expect([await space.count(), readdirSync(space.dir).filter((name) => name !== ".sluice")]).toEqual([1, []]);
  });

  it.each(FORMATS)("keeps the earlier %s file when the query or the disk fails midway", async (format) => {
    const space = await workspace();
    const path = space.write(`out.${format}`, "earlier");
    await expect(exported(space, MANY.replace("n,", "1 / (40000 - n),"), format)).rejects.toThrow(/division by zero/);
    const prefix = ["sh", "-c", 'ulimit -f 64; exec "$@"', "sh"];
    const { status, stderr } = await space.cli(["export", MANY, "-o", path], { prefix });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^sluice: .*larger than this system allows.*\n$/)]);
    expect([readFileSync(path, "utf8"), leftovers(space)]).toEqual(["earlier", []]);
  });

  it("says so when redirected output is cut short", async () => {
    const space = await workspace();
    const prefix = ["sh", "-c", 'ulimit -f 1; exec "$@" > out.csv', "sh"];
    const result = await space.cli(["export", "select repeat('x', 5000)"], { prefix });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(ONE_LINE) });
  });

  it("names the cell that is too long for a spreadsheet", async () => {
    const query = "select repeat('x', n) as note from generate_series(32767, 32768) n";
    await expect(exported(await workspace(), query, "xlsx")).rejects.toThrow(/row 2, column "note".*32,768/);
  });

  it.each(FORMATS)("ends quietly when the reader of %s stops early", async (format) => {
    const { child, done } = (await workspace()).start(["export", MANY.replace("50000", "500000"), "--format", format]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await done).toMatchObject({ status: 0, stderr: "" });
  });

  it("leaves no file and no query behind after Ctrl-C", async () => {
    const space = await workspace();
    const { child, done } = space.start(["export", "select pg_sleep(600)", "-o", "out.xlsx"]);
    const sleeping = () =>
      space.count("pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'");
    await expect.poll(sleeping, { timeout: 20_000 }).toBe(1);
    child.kill("SIGINT");
    expect((await done).stderr).toMatch(/stopped/);
    expect([child.signalCode, leftovers(space), await sleeping()]).toEqual(["SIGINT", [], 0]);
  });

  it("explains wrong usage", async () => {
    const space = await workspace("create table t (id int)");
    expect(await space.json(["export", "t"])).toMatchObject({ status: 2, stderr: expect.stringMatching(/--output/) });
    await expect(exported(space, "t", "pdf")).rejects.toThrow(/csv, jsonl, xlsx or parquet/);
    await expect(space.sluice.export("t", { output: join(space.dir, "no/t.csv") })).rejects.toThrow(/does not exist/);
    await expect(space.sluice.export("t", { output: space.dir, format: "csv" })).rejects.toThrow(/is a folder/);
  });
});
