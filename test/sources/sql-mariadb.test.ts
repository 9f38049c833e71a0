import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasMariadb, startMariadb } from "../support/mariadb.js";
import { workspace } from "../support/workspace.js";
import { writePipeline } from "./run-support.js";
import { certificate, proxy, readSource } from "./sql-support.js";

if (!hasMariadb) process.stderr.write("Skipped the tests of MySQL and MariaDB sources: install mariadb-server.\n");

/** The type in MariaDB, a value in its SQL, the type in a new table, and the value there. */
const VALUES = [
  ["tinyint(1)", "2", "smallint", "2"],
  ["int unsigned", "4294967295", "bigint", "4294967295"],
  ["int(6) zerofill", "42", "bigint", "42"],
  ["bigint", "-9223372036854775808", "bigint", "-9223372036854775808"],
  ["bigint unsigned", "18446744073709551615", "numeric(20,0)", "18446744073709551615"],
  ["decimal(30,20)", "0.10000000000000000001", "numeric(30,20)", "0.10000000000000000001"],
  ["decimal(5,2) zerofill", "0.5", "numeric(5,2)", "0.50"],
  ["float", "1234567.5", "real", "1.2345675e+06"],
  ["float(7,2)", "0.1", "real", "0.1"],
  ["double", "1.7976931348623157e308", "double precision", "1.7976931348623157e+308"],
  ["double", "0.1e0 + 0.2e0", "double precision", "0.30000000000000004"],
  ["bit(1)", "1", "boolean", "t"],
  ["bit(64)", "~0", "numeric(20,0)", "18446744073709551615"],
  ["year", "2024", "smallint", "2024"],
  ["date", "'2024-03-04'", "date", "2024-03-04"],
  ["time(6)", "'-838:59:58.000001'", "interval", "-838:59:58.000001"],
  ["datetime(6)", "'2024-03-04 01:02:03.000001'", "timestamp(6) without time zone", "2024-03-04 01:02:03.000001"],
  ["timestamp(3) null", "'2024-03-04 01:02:03.5'", "timestamp(3) with time zone", "2024-03-04 01:02:03.5+00"],
  ["varchar(9)", "''", "text", ""],
  ["text", String.raw`' 007\t\\N\n😀 '`, "text", " 007\t\\N\n😀 "],
  ["varchar(9) character set latin1", "'é€'", "text", "é€"],
  ["varchar(9) collate utf8mb4_bin", "'N/A'", "text", "N/A"],
  ["enum('a', 'b')", "'b'", "text", "b"],
  ["set('a', 'b')", "'a,b'", "text", "a,b"],
  ["varbinary(9)", "x'00ff5c0a'", "bytea", "\\x00ff5c0a"],
  ["blob", "''", "bytea", "\\x"],
  ["json", `'{"n": 12345678901234567890.10}'`, "jsonb", '{"n": 12345678901234567890.10}'],
  ["inet6", "'::1'", "text", "::1"],
];

describe.skipIf(!hasMariadb)("MariaDB", () => {
  let [server, folder] = [];
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "sluice-certificates-"));
    certificate(folder, "own", "IP:127.0.0.1");
    certificate(folder, "other", "IP:127.0.0.1");
    const tls = [`--ssl-cert=${folder}/own.crt`, `--ssl-key=${folder}/own.key`];
    server = await startMariadb([...tls, "--default-time-zone=+05:45"]);
  });
  afterAll(async () => {
    await server?.stop();
    rmSync(folder, { recursive: true });
  });

  test("values arrive unchanged, in a table of their types", async () => {
    const { url } = await server.database(`create table s (${VALUES.map(([type], n) => `c${n} ${type}`)});
      insert into s values (${VALUES.map(([, value]) => value)}), (${VALUES.map(() => "null")})`);
    const space = await workspace();
    const report = await space.load((await readSource({ url, table: "s" })).bytes);
    expect(report).toMatchObject({ status: "success", warnings: [] });
    const types = await space.column(`select format_type(atttypid, atttypmod) from pg_attribute
      where attrelid = 't'::regclass and attname ~ '^c\\d' order by attnum`);
    expect(types).toEqual(VALUES.map(([, , type]) => type));
    expect(
      await space.rows(`set timezone = 'UTC'; select ${VALUES.map((_, n) => `c${n}`)} from t order by _line`),
    ).toEqual([VALUES.map(([, , , value]) => value), VALUES.map(() => null)]);
  });

  test("zero dates and long times are held, and flags fill a boolean", async () => {
    const { url } =
      await server.database(`create table s (day date, at datetime, stamp timestamp null, span time, yes bool);
      insert into s (day) values ('0000-00-00'), ('2024-00-00'); insert into s (at) values (0);
      insert into s (stamp) values (0); insert into s (span) values ('25:00'), ('-01:00');
      insert into s values ('2024-03-04', '2024-03-04 05:06:07', null, '08:30', 1)`);
    const space = await workspace(
      "create table t (day date, at timestamptz, stamp timestamptz, span time, yes boolean)",
    );
    const report = await space.load((await readSource({ url, table: "s" })).bytes, { maxHeld: 1, timezone: "UTC" });
    expect(report.rows).toMatchObject({ loaded: 1, held: 6 });
    expect(await space.rows("select day, at at time zone 'UTC', span, yes from t")).toEqual([
      ["2024-03-04", "2024-03-04 05:06:07", "08:30:00", "t"],
    ]);
  });

  test.each([
    ["bigint unsigned", "18446744073709551613", "18446744073709551614", "null"],
    ["decimal(30,20)", "0.10000000000000000001", "0.10000000000000000002", "null"],
    ["timestamp(6) null", "'2024-03-04 01:02:03.000001'", "'2024-03-04 01:02:03.000002'", "0"],
    ["datetime", "'2024-03-04 01:02:03'", "'2024-03-04 01:02:04'", "0"],
    ["date", "'2024-03-04'", "'2024-03-05'", "null"],
  ])("a cursor of %s loses and repeats no row", async (type, low, high, unset) => {
    const { url, sql } = await server.database(
      `create table \`a b\` (id int, \`c\`\`\` ${type}, key (\`c\`\`\`)); insert into \`a b\` values (1, ${low}), (2, ${high})`,
    );
    const settings = { url, table: "a b", cursor: "c`", start: /^'/.test(low) ? "1900-01-01" : -1 };
    const first = await readSource(settings);
    await sql(`insert into \`a b\` values (3, ${high}), (4, ${low}), (5, ${unset})`);
    const second = await readSource(settings, { window: first });
    const third = await readSource(settings, { window: second });
    expect([first, second, third].map(({ rows }) => rows.map((row) => row[0]).join(""))).toEqual(["12", "53", ""]);
  });

  test("faults are named with their remedy, and never the password", async () => {
    const { url } = await server.database("create table s (id int); create sequence counter");
    for (const [settings, message] of [
      [{ table: "nope" }, /nope' doesn't exist.*SCHEMA\.TABLE/],
      [{ table: "mysql.user" }, /Grant SELECT/],
      [{ query: "select nope from s" }, /Correct source.sql.query/],
      [{ query: "select 1; select 2" }, /one SELECT/],
      [{ table: "s", url: url.replace(server.password, `${server.password}x`) }, /Check the user and password/],
      [{ table: "s", url: `${url}x` }, /Check the database's name/],
      [{ table: "s", url: `${url}?useSSL=true` }, /an option that is unknown/],
      [{ table: "s", url: `${url}?socket=${folder}/none` }, /cannot be reached \(ENOENT\)/],
    ]) {
      const error = await readSource({ url, ...settings }).catch((thrown) => thrown);
      expect(error).toMatchObject({ name: "SluiceError", message: expect.stringMatching(message) });
      expect(inspect(error, { depth: null })).not.toContain(server.password);
    }
  });

  test("a stream waits for its reader, and throws when it is cut, silent or aborted", async () => {
    const between = await proxy((await server.database("do 1")).url);
    const settings = { url: between.url, query: "select seq, repeat('x', 1000) as filler from seq_1_to_60000" };
    let ahead = null;
    const onChunk = async () => {
      ahead ??= await sleep(500).then(() => between.passed);
    };
    expect((await readSource(settings, { onChunk })).rows).toHaveLength(60_000);
    expect(ahead).toBeLessThan(20_000_000);
    between.after = 300_000;
    await expect(readSource(settings)).rejects.toThrow(/the connection was lost/);
    await expect(readSource(settings, { onChunk: () => sleep(30) })).rejects.toThrow(/the connection was lost/);
    between.stalls = true;
    await expect(readSource({ ...settings, timeoutSeconds: 1 })).rejects.toThrow(/sent nothing for 1 s/);
    const stop = new AbortController();
    await expect(readSource(settings, { signal: stop.signal, onChunk: () => stop.abort() })).rejects.toMatchObject({
      code: "interrupted",
    });
  });

  test("a run that is cut loads nothing and keeps its watermark, and the next ends with each row once", async () => {
    const add = (range) => `insert into s select seq, seq div 1000, repeat('x', 100) from seq_${range}`;
    const { url, sql } = await server.database(`create table s (id int, day int, note text); ${add("1_to_1500")}`);
    const [between, space] = [await proxy(url), await workspace()];
    const path = writePipeline(space, { source: { sql: { url: between.url, table: "s", cursor: "day" } } });
    await space.sluice.run(path);
    await sql(add("1501_to_6000"));
    between.after = 300_000;
    expect(await space.sluice.run(path)).toMatchObject({ status: "failed", watermark: { before: "1", after: "1" } });
    expect(await space.count()).toBe(1500);
    between.after = Infinity;
    await space.sluice.run(path);
    expect(await space.rows("select count(*), count(distinct id) from t")).toEqual([["6000", "6000"]]);
  });

  test("the server's certificate is checked as the URL says", async () => {
    const { url } = await server.database("do 1");
    const query =
      "select variable_value <> '' from information_schema.session_status where variable_name = 'ssl_cipher'";
    const read = async (options) => (await readSource({ url: `${url}?${options}`, query }, { folder })).rows;
    expect(await read(`socket=${server.socketPath}`)).toEqual(["0"]);
    expect(await read("ssl-mode=REQUIRED")).toEqual(["1"]);
    expect(await read("sslmode=verify-full&sslrootcert=own.crt")).toEqual(["1"]);
    await expect(read("sslmode=verify-full")).rejects.toThrow(/TLS failed/);
    await expect(read("sslmode=verify-ca&sslrootcert=other.crt")).rejects.toThrow(/TLS failed/);
  });
});
