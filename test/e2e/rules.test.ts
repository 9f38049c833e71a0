import { createHmac } from "node:crypto";
import { describe, expect, it } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const HASH_KEY = "a-long-secret-for-these-tests";
const hash = (text) => createHmac("sha256", HASH_KEY).update(text).digest("hex");

/** `run` loads text as a new file through a pipeline with these settings. */
async function piped(ddl, { target, ...settings }, env = { SLUICE_HASH_KEY: HASH_KEY }) {
  const space = await workspace(ddl, { env });
  const pipeline = { version: 1, name: "t", gate: { maxHeld: 1 }, target: { table: "t", ...target }, ...settings };
  let files = 0;
  return {
    ...space,
    async run(content, options = {}) {
      const report = await space.sluice.run(pipeline, { files: [space.write(`${++files}.csv`, content)], ...options });
      const { read, ...fates } = report.rows;
      expect(Object.values(fates).reduce((sum, rows) => sum + rows)).toBe(read);
      return report;
    },
    reasons: async () => (await space.held()).map(({ line, reasons }) => `${line}: ${reasons.map((r) => r.message)}`),
    answer: async (value) => space.sluice.review.answer((await space.sluice.review.list())[0].id, value),
  };
}

describe("rules about one row", () => {
  it("hold or warn, and name the rule", async () => {
    const space = await piped("create table t (id int, code text, qty int, refund numeric, total numeric)", {
      rules: [
        { column: "code", required: true, pattern: "[A-Z]+", maxLength: 3 },
        { column: "qty", min: 1, action: "warn" },
        { name: "refunds fit", check: "refund <= total" },
      ],
    });
    const report = await space.run(
      "id,code,qty,refund,total\n1,A,0,,5\n2,,0,1,5\n3,b,1,1,5\n4,ABCD,1,1,5\n5,A,1,10,9\n6,A,-1,9,10\n",
    );
    expect(await space.column("select id from t")).toEqual(["1", "6"]);
    expect(await space.reasons()).toEqual([
      "3: is empty, and a value is required",
      '4: "b" does not match [A-Z]+',
      '5: "ABCD" is longer than 3 characters',
      '6: "refund 10, total 9" breaks the rule "refunds fit"',
    ]);
    expect(report.warnings).toEqual([expect.stringMatching(/2 rows break .* only warns\. Line 2: qty "0" is below 1/)]);
  });

  it.each([
    ["a == b", "a = b"],
    ["a != 1 && b > 0", "a <> 1 and b > 0"],
    ["!(a > b)", "not (a > b)"],
    ["a < 1 || b == 2", "a < 1 or b = 2"],
    ["!(a == 1 || b == 2) || b == null", "not (a = 1 or b = 2) or b is null"],
    ["!(a == 1 && b == 2) && a != null", "not (a = 1 and b = 2) and a is not null"],
    ["!oneOf(a, b, 2)", "a not in (b, 2)"],
  ])("pass the rows under %s that a CHECK would", async (check, sql) => {
    const space = await piped("create table t (id int, a int, b int)", { rules: [{ check }] });
    const values = ["", "0", "1", "2"];
    await space.run(csv("id,a,b", 16, (n) => `${n},${values[n % 4]},${values[(n >> 2) % 4]}`));
    const all =
      "select n as id, nullif(n % 4, 0) - 1 as a, nullif(n / 4 % 4, 0) - 1 as b from generate_series(1, 16) n";
    expect(await space.column("select id from t order by 1")).toEqual(
      await space.column(`select id from (${all}) v where (${sql}) is not false order by 1`),
    );
  });

  it("compare times across zones, and with dates", async () => {
    const space = await piped("create table t (id int, day date, opened timestamptz, closed timestamptz)", {
      rules: [{ check: "opened <= closed && opened <= day" }],
    });
    await space.run(
      "id,day,opened,closed\n1,2024-03-01,2024-03-01T02:00:00+02:00,2024-03-01T01:00:00Z\n2,2024-03-02,2024-03-01T08:00:00-05:00,2024-03-01T09:00:00Z\n",
    );
    expect(await space.column("select id from t")).toEqual(["1"]);
  });

  it("count a warning once when the table refuses a row and the file is read again", async () => {
    const space = await piped("create table t (id int primary key, qty int)", {
      rules: [{ column: "qty", min: 1, action: "warn" }],
    });
    expect((await space.run("id,qty\n1,0\n2,1\n2,1\n")).warnings).toEqual([expect.stringContaining("1 row breaks")]);
  });

  it("let a fix mend what they refuse", async () => {
    const space = await piped("create table t (id int, code text)", { rules: [{ column: "code", pattern: "[A-Z]+" }] });
    await space.run("id,code\n1,AB\n2,cd\n3,ef\n4,gh\n");
    const corrections = ["cd", "ef"].map((input) => ({ input, output: input.toUpperCase() }));
    await space.sluice.fix("code", corrections, { accept: true });
    expect(await space.column("select code from t order by id")).toEqual(["AB", "CD", "EF", "GH"]);
  });

  it.each([
    [{ column: "qyt", min: 0 }, /rules\.0: the target has no column "qyt"\. Name one of/],
    [{ min: 0 }, /which column/],
    [{ column: "qty" }, /asks nothing/],
    [{ column: "qty", min: "many" }, /not a plain number/],
    [{ column: "code", pattern: "(" }, /rules\.0: .*missing closing/],
    [{ check: "qty + 1" }, /true or false/],
    [{ check: "qty <" }, /rules\.0/],
    [{ check: "day - 1 > 0" }, /addSeconds/],
    [{ column: "qty", references: "nowhere.id" }, /no table nowhere/],
    [{ column: "qty", references: "t.day" }, /qty is integer, and t\.day is date/],
    [{ column: "qty", references: "t" }, /TABLE\.COLUMN/],
  ])("refuse %j before any file is read", async (rule, message) => {
    const space = await piped("create table t (qty int, code text, day date)", { rules: [rule] });
    await expect(space.run("qty\n1\n")).rejects.toThrow(message);
    expect(await space.sluice.runs()).toEqual([]);
  });
});

describe("rules about other rows", () => {
  const PEOPLE = "create table t (id int primary key, email text); insert into t values (1, 'a'), (2, 'b'), (3, 'c')";
  const unique = (target) => piped(PEOPLE, { target: { ...target, columns: { email: { unique: true } } } });
  const table = async (space) => (await space.column("select id || coalesce(email, '') from t order by id")).join();

  it("keep a value unique within the file and against the table, nulls apart", async () => {
    const space = await unique({});
    await space.run("id,email\n4,a\n5,d\n6,d\n7,\n8,\n");
    expect(await space.reasons()).toEqual(['2: "a" is in t already', '4: "d" is on an earlier line too']);
    expect(await table(space)).toBe("1a,2b,3c,5d,7,8");
  });

  it.each([
    ["keeps its own value", "upsert", "4,a\n1,a", "1a,2b,3c"],
    ["swaps with another", "upsert", "1,b\n2,a", "1b,2a,3c"],
    ["cannot take what a refused row would have freed", "upsert", "4,a\n1,b\n2,c", "1a,2b,3c"],
    ["takes the value of one that vanishes", "replace", "4,a\n2,b", "2b,4a"],
    ["cannot take that of a held one", "replace", "2,b\n1,b\n4,a", "1a,2b"],
  ])("know that a key %s", async (_, mode, rows, expected) => {
    const space = await unique({ mode });
    await space.run(`id,email\n${rows}\n`);
    expect(await table(space)).toBe(expected);
  });

  it("look only at current rows in scd2", async () => {
    const columns = { id: { type: "integer" }, email: { type: "text", unique: true } };
    const space = await piped("", { target: { mode: "scd2", key: ["id"], columns } });
    for (const rows of ["1,a", "1,b", "2,a\n3,b"]) await space.run(`id,email\n${rows}\n`);
    expect(await space.reasons()).toEqual(['3: "b" is in t already']);
  });

  it("find missing parents, in the file itself too, and warn with a line", async () => {
    const space = await piped("create table teams (id text); insert into teams values ('1')", {
      rules: [
        { column: "team", references: "teams.id" },
        { column: "boss", references: "t.id" },
        { unique: ["team", "boss"], action: "warn" },
      ],
    });
    const report = await space.run("id,team,boss\n1,1,5\n2,9,\n3,1,2\n4,1,5\n5,,\n");
    expect(await space.reasons()).toEqual(['3: "9" is not in teams.id', '4: "2" is not in t.id']);
    expect(report.warnings).toEqual([expect.stringMatching(/1 row breaks .* Line 5: team, boss "1, 5" is on an earl/)]);
  });

  it("hold for released rows, as do the others", async () => {
    const space = await piped("create table t (id int, status text, qty int)", {
      rules: [
        { column: "status", values: ["open", "paid"] },
        { unique: ["id"] },
        { check: "status != 'paid' || qty > 0" },
      ],
    });
    await space.run("id,status,qty\n1,open,1\n1,P,1\n2,P,0\n3,P,1\n");
    expect((await space.answer("paid")).report.rows).toMatchObject({ loaded: 1, held: 2 });
    expect(await space.column("select id from t order by id")).toEqual(["1", "3"]);
  });
});

describe("flag", () => {
  const towns = (start) =>
    csv("id,town", 200, (n) => `${start + n},${{ 7: "Hamburgg", 9: "Hamburk" }[n] ?? "Hamburg"}`);

  it("names and queues suspects, changes nothing, and drops a dismissed one", async () => {
    const space = await piped("", { flag: true });
    const first = await space.run(towns(0));
    expect(first).toMatchObject({ status: "success", rows: { loaded: 200 }, questions: [{ rows: 1 }, { rows: 1 }] });
    expect(first.warnings.join()).toContain('town "Hamburgg" (line 8)');
    await space.sluice.review.reject(first.questions[0].id);
    const second = await space.run(towns(200));
    expect(second.warnings.join()).not.toContain("Hamburgg");
    expect(await space.sluice.review.list()).toMatchObject([{ kind: "flag", question: 'Is "Hamburk" in town wrong?' }]);
    expect(await space.count("t where town <> 'Hamburg'")).toBe(4);
  });

  it("passes over rows that were left out", async () => {
    const columns = ["id", "town"].map((name) => ({ target: name, from: [name], steps: [] }));
    const space = await piped("create table t (id text, town text)", {
      flag: true,
      routes: [{ when: "id == 7", to: "filter" }],
      mappings: [{ version: 1, columns, filter: "cell('id') != 9" }],
    });
    expect(await space.run(towns(0))).toMatchObject({ rows: { loaded: 198, filtered: 2 }, questions: [] });
  });

  it("queues a bounded number", async () => {
    const space = await piped("", { flag: true });
    const report = await space.run(csv("id,name", 60, (n) => `${n},RenÃ©e ${n}`));
    expect(report.questions).toHaveLength(20);
    expect(report.warnings.join()).toContain("40 suspect values found no room");
  });
});

describe("duplicates", () => {
  const DDL = "create table t (id int, name text, email text, tier text check (tier in ('gold', 'basic')))";
  const duplicates = { columns: ["name", "email"] };
  const people = (tier = "gold") =>
    `id,name,email,tier\n1,Johnathan Doe,jd@example.com,gold\n2,Maria Silva,ms@example.com,gold\n3,Jonathan Doe,jd@example.com,${tier}\n`;

  it.each([
    ["keep", { loaded: 1 }, 3],
    ["drop", { filtered: 1 }, 2],
  ])("has the later row wait for %s", async (answer, rows, left) => {
    const space = await piped(DDL, { duplicates });
    expect((await space.run(people())).rows).toMatchObject({ loaded: 2, held: 1 });
    const [{ kind, evidence }] = await space.sluice.review.list();
    expect(`${kind} ${evidence}`).toMatch(/^rows .*line 2: "1", "Johnathan Doe".*line 4: "3", "Jonathan Doe"/);
    expect((await space.answer(answer)).report.rows).toMatchObject(rows);
    expect([await space.count(), await space.held(), await space.sluice.review.list()]).toEqual([left, [], []]);
  });

  it("asks no second time about a pair that was kept", async () => {
    const space = await piped(DDL, { duplicates, target: { key: ["id"] } });
    await space.run(people());
    await space.answer("keep");
    const next = await space.run(`${people("basic")}4,Maria Silvia,ms@example.com,gold\n`);
    expect(next.questions).toMatchObject([{ question: expect.stringContaining("Line 5") }]);
  });

  it("takes no row for a repeat of one that a route sends elsewhere", async () => {
    const space = await piped(DDL, { duplicates, routes: [{ when: "id == 1", to: { table: "leads" } }] });
    expect((await space.run(people())).rows).toMatchObject({ loaded: 3, held: 0 });
  });

  it("keeps it waiting when another answer would release it", async () => {
    const space = await piped(DDL, { duplicates });
    const { questions } = await space.run(people("G1"));
    await space.sluice.review.answer(questions.find(({ options }) => options.includes("gold")).id, "gold");
    expect(await space.count()).toBe(2);
    await space.answer("keep");
    expect(await space.count()).toBe(3);
  });

  it("loads a file that waited without the dropped row, and can undo that", async () => {
    const space = await piped(DDL, { duplicates, gate: { maxHeld: 0.1 } });
    expect((await space.run(people())).status).toBe("waiting");
    const { report } = await space.answer("drop");
    expect(report.rows).toMatchObject({ loaded: 2, filtered: 1 });
    await space.sluice.undo(report.run);
    expect(await space.count()).toBe(0);
  });

  it("leaves rows of one key to the upsert, and asks a bounded number", async () => {
    const space = await piped(DDL, { duplicates, target: { key: ["id"] } });
    expect((await space.run(people().replace("3,", "1,"))).rows).toMatchObject({ held: 0, duplicate: 1 });
    const report = await space.run(csv("id,name,email", 240, (n) => `${n},Buyer ${n % 120},b${n % 120}@example.com`));
    expect(report.rows).toMatchObject({ held: 100, loaded: 140 });
    expect(report.warnings.join()).toContain("20 more rows may repeat");
  });
});

describe("protect", () => {
  const columns = { email: { protect: "hash", pattern: ".+@.+" }, card: { protect: "mask" } };
  const DDL = "create table t (email varchar(64) primary key, card text, tier text check (tier in ('gold', 'basic')))";

  it("stores hashes and masks through upsert, release, explain and undo", async () => {
    const space = await piped(DDL, { target: { mode: "upsert", columns } });
    const first = await space.run(
      "email,card,tier\nann@x.org,4111 1111 1111 1234,gold\nnobody,,gold\nbo@x.org,b@x.org,B1\n",
    );
    expect(JSON.stringify(first)).not.toMatch(/nobody|ann@/);
    await space.answer("basic");
    const second = await space.run("email,card,tier\nann@x.org,Ann Lee,basic\n");
    expect(second.files[0].written).toMatchObject({ inserted: 0, updated: 1 });
    const explained = await space.sluice.explain("t", "ann@x.org");
    expect(explained.rows).toMatchObject([{ values: { card: "*** ***" }, origin: { line: 2, changedSince: [] } }]);
    expect(JSON.stringify(explained)).not.toMatch(/ann@|Ann Lee/);

    await space.sluice.undo(second.run);
    expect(await space.rows("select email, card from t order by tier")).toEqual([
      [hash("bo@x.org"), "*@x.org"],
      [hash("ann@x.org"), "**** **** **** 1234"],
    ]);
    const kept = await space.column(
      "select body::text from sluice.pipeline_versions union all select report::text from sluice.runs",
    );
    expect(kept.join()).not.toContain(HASH_KEY);
  });

  it("undoes an append whose rows were written again", async () => {
    const space = await piped(DDL, { target: { columns } });
    const { run } = await space.run("email,card,tier\nann@x.org,1234,gold\n");
    await space.sluice.sql("update t set tier = tier");
    await space.sluice.undo(run);
    expect(await space.count()).toBe(0);
  });

  it("refuses another key while the table has rows", async () => {
    const space = await piped(DDL, { target: { columns } });
    await space.run("email,tier\nann@x.org,gold\ncy@x.org,B1\n");
    space.env.SLUICE_HASH_KEY = "another-long-secret";
    await expect(space.run("email,tier\nbo@x.org,gold\n")).rejects.toThrow(/is not the key/);
    expect((await space.answer("basic")).report.files[0].message).toContain("is not the key");
    await space.sluice.sql("truncate t");
    expect((await space.run("email,tier\nbo@x.org,gold\n")).status).toBe("success");
  });

  it("keeps the row of a held key in a replace", async () => {
    const space = await piped(DDL, { target: { mode: "replace", columns } });
    await space.run("email,card,tier\nann@x.org,1,gold\nbo@x.org,2,gold\ncy@x.org,3,gold\n");
    await space.run("email,card,tier\nann@x.org,1,gold\nbo@x.org,2,G1\n");
    expect(await space.count()).toBe(2);
  });

  it.each([
    ["email text", "hash", {}, /SLUICE_HASH_KEY is not set/],
    ["email text", "hash", { SLUICE_HASH_KEY: "short" }, /fewer than 16/],
    ["email varchar(40)", "hash", undefined, /character varying\(40\) cannot hold a hash/],
    ["email bigint", "mask", undefined, /integer cannot hold a mask/],
    ["email text unique", "mask", undefined, /cannot tell rows apart/],
  ])("refuses %s with %s", async (column, protect, env, message) => {
    const space = await piped(`create table t (${column})`, { target: { columns: { email: { protect } } } }, env);
    await expect(space.run("email\n1\n")).rejects.toThrow(message);
  });
});
