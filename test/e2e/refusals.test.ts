import { describe, expect, it } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const reasons = async (space) => (await space.held()).map(({ line, reasons }) => [line, reasons[0].message]);
const naming = (words) => expect.stringContaining(words);

describe.each(["append", "upsert", "replace"])("rows that the database refuses, in %s", (mode) => {
  it("are held with the constraint's name, while the rest load", async () => {
    const space = await workspace(`create table parent (id int primary key); insert into parent values (1);
      create table t (id int primary key, parent_id int constraint has_parent references parent deferrable initially deferred,
                      code text, low int, high int, constraint ordered check (low <= high));
      create unique index one_code on t (lower(code)) where low > 0`);
    const odd = { 5: "2,c5,1,2", 6: "1,C4,1,2", 7: "1,c7,3,2", 8: "1,c4,0,2" };
    const report = await space.load(
      csv("id,parent_id,code,low,high", 100, (n) => `${n},${odd[n] ?? `1,c${n},1,2`}`),
      { mode },
    );
    expect(report.rows).toMatchObject({ loaded: 97, held: 3 });
    expect(await reasons(space)).toEqual([
      [6, naming("has_parent")],
      [7, naming("one_code")],
      [8, naming("ordered")],
    ]);
    expect((await space.held())[0].cells).toEqual(["5", "2", "c5", "1", "2"]);
  });

  it("include those of a trigger, an exclusion and a missing partition", async () => {
    const space =
      await workspace(`create table t (id int primary key, span int4range, name text) partition by range (id);
      create table low partition of t for values from (1) to (200); alter table low add constraint apart exclude using gist (span with &&);
      create function guard() returns trigger language plpgsql as $$ begin
        if new.name = 'bad' then raise 'no bad names' using errcode = 'U0001'; end if;
        if new.name = 'skip' then return null; end if; return new; end $$;
      create trigger guard before insert on t for each row execute function guard()`);
    const odd = { 70: '"[70,71)",bad', 71: '"[1,2)",ok', 72: "nonsense,ok", 73: ",skip" };
    const report = await space.load(
      csv("id,span,name", 200, (n) => `${n},${odd[n] ?? `"[${n},${n + 1})",ok`}`),
      { mode },
    );
    expect(report.rows).toMatchObject({ loaded: 195, held: 4, filtered: 1 });
    expect(await reasons(space)).toEqual([
      [71, naming("no bad names")],
      [72, naming("apart")],
      [73, naming("int4range")],
      [201, naming("no partition")],
    ]);
    await space.sluice.undo(report.run);
    expect(await space.count()).toBe(0);
  });
});

describe("refusals", () => {
  it("count towards the gate", async () => {
    const space = await workspace("create table t (id int primary key)");
    const report = await space.load(csv("id", 20, (n) => `${n % 10}`));
    expect([report.status, report.rows.held, report.rows.blocked, await space.count()]).toEqual(["failed", 10, 10, 0]);
  });

  it("take with them the rows that refer to a refused one, in any order", async () => {
    const space = await workspace(
      "create table t (id int primary key, boss int references t, age int check (age % 2 = 0))",
    );
    await space.load("id,boss,age\n1,2,2\n2,3,2\n3,,1\n4,5,2\n5,,2\n", { maxHeld: 1 });
    expect(await space.column("select id from t order by id")).toEqual(["4", "5"]);
  });

  it("leave it to a trigger to mend a row first", async () => {
    const space = await workspace(`create table t (id int primary key, name text check (name = lower(name)));
      create function mend() returns trigger language plpgsql as 'begin new.name = lower(new.name); return new; end';
      create trigger mend before insert on t for each row execute function mend()`);
    await space.load("id,name\n1,ANA\n1,BO\n", { maxHeld: 1 });
    expect([await space.column("select name from t"), await reasons(space)]).toEqual([
      ["ana"],
      [[3, naming("t_pkey")]],
    ]);
  });

  it("let a unique value pass from one row to another in an upsert", async () => {
    const space = await workspace(
      "create table t (id int primary key, email text unique); insert into t values (1, 'a'), (2, 'b')",
    );
    await space.load("id,email\n4,b\n3,a\n1,c\n2,b\n", { mode: "upsert", maxHeld: 1 });
    expect(await space.rows("select * from t order by id")).toEqual([
      ["1", "c"],
      ["2", "b"],
      ["3", "a"],
    ]);
  });

  it("never cut a value short to fit an array or a domain", async () => {
    const space = await workspace(
      `create domain even as int check (value % 2 = 0); create table t (id int primary key, tags varchar(2)[], size even)`,
    );
    await space.load("id,tags,size\n1,{ab},2\n2,{abc},2\n3,{ab},3\n", { mode: "upsert", maxHeld: 1 });
    expect([await space.rows("select * from t"), await reasons(space)]).toEqual([
      [["1", "{ab}", "2"]],
      [
        [3, naming("too long")],
        [4, naming("even")],
      ],
    ]);
  });

  it("hold a released row again", async () => {
    const space = await workspace("create table t (id int primary key, state text check (state in ('on', 'off')))");
    const { questions } = await space.load("id,state\n1,on\n1,K7\n2,K7\n", { maxHeld: 1 });
    expect((await space.sluice.review.answer(questions[0].id, "off")).report.rows).toMatchObject({
      loaded: 1,
      held: 1,
    });
    expect(await reasons(space)).toEqual([[3, naming("t_pkey")]]);
  });
});
