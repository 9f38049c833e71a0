import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { openSql } from "../../src/sources/sql/open-sql.js";
import { onServer, workspace } from "../support/workspace.js";
import { certificate, proxy, readSource } from "./sql-support.js";

const COLUMNS = `id int primary key, big bigint, exact numeric, price numeric(10,2), double float8, single real,
  yes boolean, day date, clock time(3), moment timestamp, instant timestamptz, token uuid, doc jsonb, note text,
  code varchar(5), padded char(3)`;
const ROWS = String.raw`
  (1, 9223372036854775807, 0.10000000000000000001, 1.25, 0.1::float8 + 0.2::float8, 16777216, true, '2024-03-04',
   '08:30:00.125', '2024-03-04 01:02:03.000001', '2025-02-03 08:00:00.123456+02', gen_random_uuid(),
   '{"n": 12345678901234567890.10, "s": "a\\b\n"}', E' a\tb\nc\\N\r\b é😀 ', '007', 'a'),
  (2, -9223372036854775808, 'NaN', 'NaN', 'NaN', 'Infinity', false, 'infinity', '00:00', '-infinity', 'infinity',
   null, 'null', '', 'N/A', ''),
  (3, 0, '-Infinity', -0.5, 5e-324, 3.4028235e38, null, '-infinity', null, '0001-01-01', '1890-01-01 00:00+00:53:28',
   null, '""', '\N', ' ', null),
  (4, null, 1.250, null, 1.7976931348623157e308, 1e-45, null, '9999-12-31', null, 'infinity', '-infinity',
   null, '[]', U&'\FEFF', '="1"', null),
  (5, null, 'Infinity', null, '-0', null, null, null, null, null, null, null, null, null, '\.', null),
  (6, null, null, null, 2::float8 ^ -44, null, null, null, null, null, null, null, null, 'NULL', null, null)`;

const typesOf = (space, table) =>
  space.rows(`select attname, format_type(atttypid, atttypmod) from pg_attribute
               where attrelid = '${table}'::regclass and attnum > 0 and not attisdropped and attname !~ '^_' order by attnum`);

async function copy(space, settings, options) {
  const { bytes } = await readSource({ url: space.url, ...settings });
  return space.load(bytes, options);
}

describe("values", () => {
  test.each([
    ["a table like the source's", COLUMNS, ""],
    ["a table that takes binary rows", COLUMNS, "single, clock"],
    ["a new table", null, ""],
  ])("arrive unchanged in %s", async (_, target, without) => {
    const space = await workspace(`create table s (${COLUMNS}); insert into s values ${ROWS};
      ${target ? `create table t (${target})` : ""}`);
    for (const name of without ? without.split(", ") : [])
      await space.sluice.sql(`alter table s drop ${name}; alter table t drop ${name}`);
    const report = await copy(space, { table: "s" }, { key: ["id"] });
    expect(await space.held()).toEqual([]);
    expect(report).toMatchObject({ status: "success", warnings: [] });
    const types = await typesOf(space, "s");
    expect(await typesOf(space, "t")).toEqual(types);
    const names = types.map(([name]) => name);
    expect(await space.rows(`select ${names} from t order by id`)).toEqual(
      await space.rows("select * from s order by id"),
    );
  });

  test("of other types keep their text, whatever the source's own settings", async () => {
    const space = await workspace(String.raw`
      create type mood as enum ('ok', 'N/A'); create domain positive as int check (value > 0);
      create table s (list int[], moods mood[], mood mood, bytes bytea, span interval, doc json, cash money,
                      stay tstzrange, host inet, amount positive, day date, ratio float8);
      insert into s values ('{{1,NULL},{3,4}}', '{ok}', 'N/A', '\x00ff5c', '-1 day +02:00:00.000001',
        ' {"b": 1, "a": 1e400, "a": 2} ', 1234.5, '[2024-01-01Z,)', '10.0.0.1/8', 7, '2024-03-04', 1 / 3::float8)`);
    const odd = "-c datestyle=SQL,DMY -c timezone=Asia/Kathmandu -c extra_float_digits=-3 -c bytea_output=escape";
    const url = `${space.url}?options=${encodeURIComponent(`${odd} -c intervalstyle=sql_standard`)}`;
    expect((await copy(space, { url, table: "s" })).status).toBe("success");
    const names = "list, moods, mood, bytes, span, doc, cash::numeric, stay, host, amount, day, ratio";
    expect(await space.rows(`select ${names} from t`)).toEqual(await space.rows(`select ${names} from s`));
    expect((await typesOf(space, "t")).map(([, type]) => type).join()).toBe(
      "integer[],text[],text,bytea,interval,json,numeric,tstzrange,inet,integer,date,double precision",
    );
  });

  test("that the target cannot keep hold their rows", async () => {
    const space = await workspace("create table t (n numeric(4,1) check (n < 50), day date)");
    const query = `select n::numeric, day::date from (values ('1.25', null), ('NaN', null), ('Infinity', null),
                     ('1', '0044-03-15 BC'), ('2', '2024-01-01')) given (n, day);`;
    expect((await copy(space, { query }, { maxHeld: 1 })).rows).toMatchObject({ loaded: 1, held: 4 });
  });

  test("of another type than the target's are settled as a file's", async () => {
    const space = await workspace("create table t (n numeric, at timestamptz, day date)");
    const query = "select 2.480::float8 as n, timestamp '2024-03-04 05:06:07' as at, '13/04/2024' as day";
    expect((await copy(space, { query })).status).toBe("waiting");
    await copy(space, { query }, { timezone: "+02:00" });
    expect(await space.rows("select n, at at time zone 'UTC', day from t")).toEqual([
      ["2.48", "2024-03-04 03:06:07", "2024-04-13"],
    ]);
  });

  test("keep their sign beside a column that would turn it in a bank's file", async () => {
    const space = await workspace("create table t (amount numeric, memo text)");
    await copy(
      space,
      { query: "select * from (values (5.5, 'debit'), (7, 'credit')) given (amount, type)" },
      { yes: true },
    );
    expect(await space.column("select amount from t")).toEqual(["5.5", "7"]);
  });

  test("widen a table that Sluice made when their types widen", async () => {
    const space = await workspace();
    await copy(space, { query: "select 1 as a, 'x'::varchar(1) as b, 1::int2 as c" });
    const report = await copy(space, {
      query: "select 5000000000 as a, 'xyz'::varchar(3) as b, 1.5 as c, '\\x01'::bytea as d",
    });
    expect(report.status).toBe("success");
    expect((await typesOf(space, "t")).map(([, type]) => type)).toEqual(["bigint", "text", "numeric", "bytea"]);
  });

  test.each([
    ["cut off", (text) => text.slice(0, -4), /its last line is missing/],
    ["short of a row", (text) => text.replace("\n1\n", "\n"), /it has 1 row of 2/],
    ["of a later version", (text) => text.replace("\t1\t", "\t2\t"), /newer Sluice/],
    ["of an unknown type", (text) => text.replace('"integer"', '"integer default 7"'), /names no columns/],
  ])("in a kept copy that is %s are refused", async (_, damage, message) => {
    const space = await workspace();
    const { bytes } = await readSource({ url: space.url, query: "select generate_series(1, 2) as n" });
    expect((await space.load(damage(bytes.toString()))).files[0]).toMatchObject({
      status: "failed",
      message: expect.stringMatching(message),
    });
  });
});

describe("a cursor", () => {
  test("finds the rows of a transaction that was open during the run before", async () => {
    const space = await workspace("create table s (id int, changed timestamptz default now())");
    const slow = new pg.Client(space.url);
    await slow.connect();
    onTestFinished(() => slow.end());
    await slow.query("begin; insert into s values (1)");
    await space.sluice.sql("insert into s values (2, now() + interval '1 minute')");
    const settings = { url: space.url, table: "s", cursor: "changed" };
    const { rows, watermark } = await readSource(settings);
    await slow.query("commit");
    const next = await readSource(settings, { window: { watermark } });
    expect([rows, next.rows].map((each) => each.map((row) => row[0]))).toEqual([["2"], ["1"]]);
  });

  test("is not stopped by null or infinity, and a new column repeats no row", async () => {
    const space = await workspace(`create table "S s" ("Day ""x""" date, id int);
      insert into "S s" values ('2024-01-01', 1), (null, 2), ('infinity', 3)`);
    const settings = { url: space.url, table: 'PUBLIC."S s"', cursor: 'day "x"' };
    const { watermark, warnings } = await readSource(settings);
    expect([watermark.value, warnings]).toEqual(["2024-01-01", [expect.stringContaining("2 new records")]]);
    await space.sluice.sql(`alter table "S s" add note text; insert into "S s" values ('2024-01-02', 5), (null, 4)`);
    const { rows } = await readSource({ ...settings, isAppend: true }, { window: { watermark } });
    expect(rows).toEqual(["\\N\t4\t\\N", "2024-01-02\t5\t\\N"]);
  });

  test("bounds a backfill in any zone, and a sample is short", async () => {
    const { url } = await workspace();
    const query = "select generate_series(timestamp '2024-01-01', '2024-01-02', '1h') as at -- hourly";
    const read = (window) => readSource({ url, query, cursor: "at" }, { window });
    expect(await read({ from: "2024-01-01T05:00+02:00", to: "2024-01-01 05:00" })).toMatchObject({
      rows: ["2024-01-01 03:00:00", "2024-01-01 04:00:00"],
      watermark: null,
    });
    expect((await read({ sample: 3 })).rows).toHaveLength(3);
    expect((await read({ from: "2030-01-01" })).bytes).toHaveLength(0);
    await expect(read({ from: "1' or '1" })).rejects.toThrow(/is no number/);
    await expect(read({ from: "5" })).rejects.toThrow(/where a date or time is expected/);
  });
});

describe("the connection", () => {
  const MANY = "select n, repeat('x', 1000) as filler from generate_series(1, 60000) n";

  test("names each fault and its remedy, and never the password", async () => {
    const space = await workspace("create table s (id int, name text); create sequence counter");
    const { password, port } = new URL(space.url);
    const closed = await proxy(space.url);
    closed.after = 0;
    for (const [settings, message] of [
      [{ table: "nope" }, /"nope" does not exist.*SCHEMA\.TABLE/],
      [{ table: "s; drop table s" }, /does not exist/],
      [{ table: "s", cursor: "nope" }, /no column "nope". Name "id"/],
      [{ table: "s", cursor: "name" }, /"name" is text/],
      [{ table: "s", cursor: "id", lookBack: "1h" }, /Give lookBack as a number/],
      [{ query: "select nope from s" }, /Correct source.sql.query/],
      [{ query: "select 1 as a, 2 as a" }, /two columns named "a"/],
      [{ query: "select nextval('counter')" }, /read-only transaction/],
      [{ query: "select 1; select 2" }, /one SELECT/],
      [{ table: "s", url: space.url.replace(password, `${password}x`) }, /Check the user and password/],
      [{ table: "s", url: `${space.url}x` }, /Check the database's name/],
      [{ table: "s", url: `postgres://127.0.0.1:${port}/${password}@127.0.0.1:${port}/x` }, /%2F/],
      [{ table: "s", url: space.url.replace("postgres:", "oracle:") }, /it is not a URL such as/],
      [{ table: "s", url: `${space.url}?sslmode=require` }, /TLS failed/],
      [{ table: "s", url: closed.url }, /cannot be reached/],
    ]) {
      const error = await readSource({ url: space.url, ...settings }).catch((thrown) => thrown);
      expect(error).toMatchObject({ name: "SluiceError", message: expect.stringMatching(message) });
      expect(inspect(error, { depth: null })).not.toContain(password);
    }
  });

  test("is checked for the right to read", async () => {
    const space = await workspace("create table s (id int, changed timestamptz)");
    const check = (settings) => openSql({ url: space.url, table: "s", ...settings }, { folder: ".", env: {} }).check();
    expect(await check({ cursor: "changed" })).toBe("the table has 2 columns");
    expect(await check({ cursor: "id" })).toMatch(/without lookBack/);
    const url = `${space.url}?options=${encodeURIComponent("-c role=pg_signal_backend")}`;
    await expect(check({ url })).rejects.toThrow(/Grant SELECT/);
  });

  test("throws when it is cut, goes silent, fails or is aborted in mid-stream", async () => {
    const space = await workspace();
    const between = await proxy(space.url);
    const settings = { url: between.url, query: MANY };
    between.after = 300_000;
    await expect(readSource(settings)).rejects.toThrow(/the connection was lost/);
    between.stalls = true;
    await expect(readSource({ ...settings, timeoutSeconds: 1 })).rejects.toThrow(/sent nothing for 1 s/);
    const stop = new AbortController();
    await expect(readSource(settings, { signal: stop.signal, onChunk: () => stop.abort() })).rejects.toMatchObject({
      code: "interrupted",
    });
    const query = "select repeat('x', 100), 1 / (9000 - n) from generate_series(1, 9000) n";
    await expect(readSource({ url: space.url, query }, { onChunk: () => sleep(5) })).rejects.toThrow(
      /division by zero/,
    );
    const open = `select from pg_stat_activity where application_name = 'sluice source' and datname = '${space.url.split("/").at(-1)}'`;
    await expect.poll(() => onServer(open), { timeout: 10_000 }).toEqual([]);
  });

  test("reads no further ahead than its buffers", async () => {
    const between = await proxy((await workspace()).url);
    let ahead = null;
    const onChunk = async () => {
      ahead ??= await sleep(500).then(() => between.passed);
    };
    const { rows } = await readSource({ url: between.url, query: MANY }, { onChunk });
    expect(rows).toHaveLength(60_000);
    expect(ahead).toBeLessThan(20_000_000);
  });

  test("checks the server's certificate as the URL says", async () => {
    const { url, dir } = await workspace();
    const own = await proxy(url, { postgresTls: certificate(dir, "own", "IP:127.0.0.1") });
    const other = await proxy(url, { postgresTls: certificate(dir, "other", "DNS:db.example") });
    const read = (server, options) =>
      readSource({ url: `${server.url}?${options}`, query: "select 1" }, { folder: dir });
    expect((await read(own, "sslmode=verify-full&sslrootcert=own.crt")).rows).toEqual(["1"]);
    expect((await read(other, "sslmode=verify-ca&sslrootcert=other.crt")).rows).toEqual(["1"]);
    expect((await read(other, "sslmode=require")).rows).toEqual(["1"]);
    await expect(read(own, "sslmode=verify-full")).rejects.toThrow(/TLS failed/);
    await expect(read(own, "sslmode=require&sslrootcert=other.crt")).rejects.toThrow(/TLS failed/);
    await expect(read(other, "sslmode=verify-full&sslrootcert=other.crt")).rejects.toThrow(/TLS failed/);
    await expect(read(own, "sslrootcert=nope.crt")).rejects.toThrow(/sslrootcert cannot be read/);
  });
});
