import { randomUUID } from "node:crypto";
import pg from "pg";
import { describe, expect, it, onTestFinished } from "vitest";
import { Sluice } from "../../src/index.js";
import { csv, workspace } from "../support/workspace.js";

const MODES = ["append", "upsert", "replace", "scd2"];
const KEEP_ROWS = `create function keep() returns trigger language plpgsql as 'begin return null; end';
  create trigger keep before delete on t for each row execute function keep()`;

function connect(space, change) {
  const url = new URL(space.url);
  change(url);
  const sluice = new Sluice({ env: { ...space.env, DATABASE_URL: url.href } });
  onTestFinished(() => sluice.close());
  return sluice;
}

it.each(MODES)("columns may have the names that Sluice's own SQL uses, in %s", async (mode) => {
  const names = "t s f k before after place part content key rows image was copy rank low high state value".split(" ");
  const space = await workspace(`create table t (id int check (id > 0), ${names.map((name) => `"${name}" text`)},
      valid_from timestamptz, valid_to timestamptz);
    create function refuse() returns trigger language plpgsql as 'begin raise ''no''; end';
    create trigger refuse before insert on t for each row when (new.id = 9) execute function refuse()`);
  const file = (ids, text) => `id,${names}\n${ids.map((id) => `${id},${names.map(() => text)}\n`).join("")}`;
  const options = { mode, maxHeld: 1, ...(mode !== "append" && { key: ["id"] }) };
  await space.load(file([1, 2], "x"), options);
  const before = await space.rows("select * from t order by id");
  const { run, rows } = await space.load(file([2, 3, 9, -1], "y"), options);
  expect(rows).toMatchObject({ loaded: 2, held: 2 });
  await space.sluice.sql("vacuum full t");
  await space.sluice.undo((await space.sluice.replay(run)).run);
  await space.sluice.undo(run);
  expect(await space.rows("select * from t order by id")).toEqual(before);
});

it.each(MODES)("an undo and explain work from another time zone, in %s", async (mode) => {
  const space = await workspace(
    "create table t (id int, at timestamptz, valid_from timestamptz, valid_to timestamptz)",
  );
  const options = { mode, ...(mode !== "append" && { key: ["id"] }) };
  await space.load("id,at\n1,2024-05-01T10:00:00Z\n", options);
  const before = await space.rows("select * from t");
  const { run } = await space.load("id,at\n1,2024-06-01T10:00:00Z\n2,2024-06-01T10:00:00Z\n", options);
  await space.sluice.sql("update t set id = id");
  const abroad = connect(space, (url) => url.searchParams.set("options", "-c timezone=Pacific/Chatham"));
  expect((await abroad.explain("t", "id=2")).rows[0].origin).toMatchObject({ line: 3, changedSince: [] });
  await abroad.undo(run);
  expect(await space.rows("select * from t")).toEqual(before);
});

describe("a table that keeps rows from being deleted", () => {
  it.each(["undo", "replay"])("has its %s refused", async (action) => {
    const space = await workspace(`create table t (id int); ${KEEP_ROWS}`);
    const { run } = await space.load("id\n1\n2\n");
    const outcome = await space.sluice[action](run).then(
      (report) => report.files?.[0].message,
      (error) => error.message,
    );
    expect(outcome).toMatch("trigger");
    expect((await space.load("id\n1\n2\n")).status).toBe("skipped");
    expect(await space.count()).toBe(2);
  });

  it.each([{}, { key: ["id"] }])("is not replaced, with %o", async (options) => {
    const space = await workspace(`create table t (id int); insert into t values (1); ${KEEP_ROWS}`);
    expect((await space.load("id\n1\n2\n", { mode: "replace", ...options })).files[0].message).toMatch("trigger");
    expect(await space.count()).toBe(1);
  });
});

describe("a table that others inherit from", () => {
  const FAMILY = `create table t (id int primary key, name text);
    create table heir (extra text, primary key (id)) inherits (t); insert into heir values (1, 'a', 'kept');
    create table notes (id int references heir on delete cascade); insert into notes values (1)`;

  it("is not replaced, as their rows would go too", async () => {
    const space = await workspace(FAMILY);
    await expect(space.load("id,name\n2,b\n", { mode: "replace" })).rejects.toThrow("heir inherits");
    expect(await space.count("notes")).toBe(1);
  });

  it("has their rows changed where they are, and changed back", async () => {
    const space = await workspace(FAMILY);
    const { run } = await space.load("id,name\n1,b\n", { mode: "upsert" });
    expect(await space.rows("select * from heir")).toEqual([["1", "b", "kept"]]);
    await space.sluice.undo(run);
    expect(await space.rows("select * from heir")).toEqual([["1", "a", "kept"]]);
  });
});

it.each(["append", "upsert", "replace"])("a role with few rights keeps to its own rows, in %s", async (mode) => {
  const role = `role_${randomUUID().slice(0, 8)}`;
  const space = await workspace(`create role ${role} login password 'p';
    create table t (id serial primary key, name text, owner text default current_user);
    insert into t values (1, 'theirs', 'another');
    alter table t enable row level security; create policy own on t using (owner = current_user);
    grant select, insert, update, delete on t to ${role}; grant usage on t_id_seq to ${role};
    grant usage, create on schema sluice to ${role}; grant all on all tables in schema sluice to ${role}`);
  const sluice = connect(space, (url) => Object.assign(url, { username: role, password: "p" }));
  const load = () => sluice.load(space.write("a.csv", "id,name\n1,mine\n5,mine\n"), { table: "t", mode, maxHeld: 1 });
  expect((await load()).files[0].message).toMatch("t_id_seq");
  await space.sluice.sql(`grant update on t_id_seq to ${role}`);
  const { run, rows } = await load();
  expect(rows).toMatchObject({ loaded: 1, held: 1 });
  await sluice.undo(run);
  expect(await space.column("select name from t")).toEqual(["theirs"]);
});

it("a replace is replayed whole, also when one of its files has no rows", async () => {
  const space = await workspace("create table t (id int)");
  const files = [space.write("a.csv", "id\n1\n"), space.write("b.csv", "id\n")];
  const { run } = await space.sluice.load(files, { table: "t", mode: "replace" });
  expect((await space.sluice.replay(run)).status).toBe("success");
  expect(await space.count()).toBe(1);
});

it("routed tables that refer to the main one are replayed and undone", async () => {
  const space = await workspace(
    "create table orders (id int primary key); create table refunds (id int references orders)",
  );
  const pipeline = {
    version: 1,
    name: "feed",
    target: { table: "orders" },
    routes: [{ when: 'kind == "refund"', to: { table: "refunds" } }],
  };
  const files = [space.write("a.csv", "kind,id\norder,1\nrefund,1\n"), space.write("b.csv", "kind,id\norder,2\n")];
  const { run } = await space.sluice.run(pipeline, { files });
  const replayed = await space.sluice.replay(run);
  expect(replayed).toMatchObject({ status: "success", rows: { loaded: 3 } });
  for (const each of [replayed.run, run]) await space.sluice.undo(each);
  expect([await space.count("orders"), await space.count("refunds")]).toEqual([0, 0]);
});

it("a route does not store a protected column in the clear", async () => {
  const space = await workspace();
  const columns = { kind: { type: "text" }, email: { type: "text", protect: "mask" } };
  const run = (to) =>
    space.sluice.run(
      { version: 1, name: "feed", target: { table: "t", columns }, routes: [{ when: 'kind == "b"', to }] },
      { files: [space.write("a.csv", "kind,email\na,one@example.com\nb,two@example.com\n")] },
    );
  await expect(run({ table: "other" })).rejects.toThrow("email is protected");
  await run({ table: "other", columns });
  expect(await space.column("select email from other")).toEqual(["***@example.com"]);
});

it("a load that plans anew half way does not hang behind an ALTER that waits for it", async () => {
  const space = await workspace("create table t (id int, day date, note text)");
  await space.load("id,day,note\n0,2024-05-01,a\n");
  await space.sluice.sql(`create function pause() returns trigger language plpgsql
      as 'begin perform pg_advisory_xact_lock(1); return null; end';
    create trigger pause before insert on t execute function pause()`);
  const [gate, other] = [new pg.Client(space.url), new pg.Client(space.url)];
  for (const client of [gate, other]) await client.on("error", () => {}).connect();
  const waiters =
    "select count(*) from pg_locks l join pg_database d on d.oid = l.database where not granted and datname = current_database()";
  const untilWaiting = (count) => expect.poll(() => space.column(waiters), { timeout: 20_000 }).toEqual([count]);

  await gate.query("select pg_advisory_lock(1)");
  const file = csv("id,day,note", 20_000, (n) => `${n},${n < 19_900 ? "2024-05-01" : "25.05.2024"},${"x".repeat(500)}`);
  const loading = space.load(file);
  await untilWaiting("1");
  const altering = other.query("alter table t add more int");
  await untilWaiting("2");
  await gate.end();
  await altering;
  await other.end();
  expect((await loading).warnings.join()).toMatch("tried again");
  expect(await space.count()).toBe(20_001);
});

it.each([
  ["interval", "7.5", "7.5 hours"],
  ["numeric(6,2)[]", "{1.005}", "{1.500}"],
  ["name", "n".repeat(64), "n".repeat(63)],
  ['"char"', "ab", "a"],
])("holds what a column of %s would change: %s", async (type, changed, kept) => {
  const space = await workspace(`create table t (id int, value ${type})`);
  await space.load(`id,value\n1,${changed}\n2,${kept}\n`, { maxHeld: 1 });
  expect(await space.column("select id from t")).toEqual(["2"]);
});
