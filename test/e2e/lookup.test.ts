import { describe, expect, it } from "vitest";
import { CUSTOMERS, lookupSpace, ORDERS, orders } from "../support/lookups.js";
import { MODELS, scriptedModel, submit } from "../support/scripted-model.js";
import { csv } from "../support/workspace.js";

const TWO = "id,Customer Email\n1,bo@example.com\n2,ana@example.com\n";
const reasonsOf = async (space) => (await space.held()).map(({ reasons }) => reasons[0].message);
const pinned = (source) => ({
  mappings: [{ columns: ["id", "customer_id"].map((target, n) => ({ target, from: [n ? source : target] })) }],
});

describe("a looked-up column", () => {
  it("finds its source, table and value by itself, and a dry run keeps nothing", async () => {
    const space = await lookupSpace();
    const file = "id,Customer,note\n1,bo@example.com,a\n2,ana@example.com,b\n3,,c\n";
    expect((await space.run(orders(), file, { dryRun: true })).rows).toMatchObject({ loaded: 2, held: 1 });
    expect(await space.count("sluice.looked_up")).toBe(0);
    await space.run(orders(), file);
    expect(await space.ids()).toEqual(["2", "1"]);
    expect(await reasonsOf(space)).toEqual(["is empty, and a value is required"]);
  });

  it("takes the key, and not the file's own ids", async () => {
    const space = await lookupSpace(
      `create table customers (id int primary key, number int unique); insert into customers values (1, 2), (2, 1); ${ORDERS}`,
    );
    await space.run(orders({ by: "number" }), "id,customer_id,customer_number\n1,1,2\n2,2,1\n");
    expect(await space.ids()).toEqual(["1", "2"]);
    const report = await space.run(orders({ by: "number" }, { name: "other" }), "id,customer_id\n3,1\n4,2\n");
    expect(report.status).toBe("waiting");
  });

  it("shares its source with a column that stores the key, and asks where no source is plain", async () => {
    const space = await lookupSpace(
      `${CUSTOMERS} create table t (id int, customer_email text, customer_id int references customers)`,
    );
    await space.run(orders(), TWO);
    expect(await space.rows("select customer_email, customer_id from t where id = 1")).toEqual([
      ["bo@example.com", "2"],
    ]);
    const { questions } = await space.run(orders({ by: "name" }, { name: "other" }), "id,xq\n3,Carla\n", { yes: true });
    expect(questions).toMatchObject([{ suggestion: null, options: ["xq", "none"] }]);
    await space.review.answer(questions[0].id, "xq");
    expect(await space.ids()).toEqual(["2", "1", "3"]);
  });

  it("gives a new table the type of what it takes, and an empty key null or the default", async () => {
    const space = await lookupSpace(CUSTOMERS);
    const columns = { id: { type: "integer" }, customer_id: { lookup: { table: "customers", by: "email" } } };
    await space.run(orders({}, { target: { columns } }), `${TWO}3,\n`);
    expect(await space.column("select customer_id + 1 from t order by id")).toEqual(["3", "2", null]);
    await space.sql("delete from t; alter table t alter customer_id set not null, alter customer_id set default 3");
    await space.run(orders({}, { target: { columns } }), `${TWO}4,\n`);
    expect(await space.ids()).toEqual(["2", "1", "3"]);
  });

  it("compares keys in their own type, and never cuts or rounds them", async () => {
    const uuid = "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11";
    const cases = [
      ["citext", "Ana@X.org", "ANA@x.ORG", "bo@x.org"],
      ["uuid", uuid, uuid.toUpperCase().replaceAll("-", ""), uuid.replace("a0", "b0")],
      ["bigint", "9007199254740993", "9007199254740993", "9007199254740992"],
      ["date", "2024-03-25", "25.03.2024", "26.03.2024"],
      ["numeric(4,1)", "1.5", "1.50", "1.54"],
      ["varchar(3)", "abc", "abc", "abcd"],
      ["char(4)", "ab", "ab", "a"],
      ["inet", "10.0.0.1", "10.0.0.1/32", "no address"],
      ["mood", "glad", "glad", "cross"],
      ["short", "abc", "abc", "far too long"],
    ];
    const space = await lookupSpace(
      `create extension citext; create type mood as enum ('glad'); create domain short as varchar(3);
       create table customers (id int primary key, ${cases.map(([type], n) => `k${n} ${type}`)});
       insert into customers values (7, ${cases.map(([, stored]) => `'${stored}'`)});
       create table t (id int, ${cases.map((_, n) => `c${n} int references customers`)})`,
    );
    const names = cases.map((_, n) => `c${n}`);
    const pipeline = orders(
      {},
      {
        target: { columns: Object.fromEntries(names.map((name, n) => [name, { lookup: { by: `k${n}` } }])) },
        mappings: [{ columns: names.map((target) => ({ target, from: [target] })) }],
      },
    );
    await space.run(pipeline, `${names}\n${cases.map((each) => each[2])}\n${cases.map((each) => each[3])}\n`);
    expect(await space.rows(`select ${names} from t`)).toEqual([names.map(() => "7")]);
    const [{ reasons }] = await space.held();
    expect(reasons.map(({ message }) => message.replace(/.* is not in customers\.k/, "c"))).toEqual(names);
  });

  it("asks how a key is spelled, like any other value", async () => {
    const space = await lookupSpace(
      `create table customers (id int primary key, day date); insert into customers values (1, '2024-03-04'), (2, '2024-04-03'); ${ORDERS}`,
    );
    const { questions } = await space.run(orders({ by: "day" }, pinned("day")), "id,day\n1,03/04/2024\n");
    await space.review.answer(questions[0].id, "dmy");
    expect(await space.ids()).toEqual(["2"]);
  });

  it("ignores case only when told to", async () => {
    const space = await lookupSpace();
    const file = "id,Customer Email\n1,BO@example.com\n2,Di@example.com\n3,di@example.com\n";
    expect((await space.run(orders(), file, { dryRun: true })).questions).toHaveLength(3);
    expect((await space.run(orders({ ignoreCase: true }), file)).questions).toMatchObject([{ rows: 2 }]);
    expect(await space.ids()).toEqual(["2"]);
  });

  it("goes by a key of several columns, of which one is looked up itself", async () => {
    const space = await lookupSpace(`
      create table shops (id int primary key, code text); insert into shops values (1, 'north'), (2, 'south');
      create table customers (id int primary key, shop int, email text);
      insert into customers values (10, 1, 'a@x.org'), (20, 2, 'a@x.org'), (21, 2, 'b@x.org');
      create table t (id int, customer_id int references customers, shop_id int references shops)`);
    const columns = {
      shop_id: { lookup: { by: "code" } },
      customer_id: { lookup: { by: "email", within: { shop: "shop_id" } } },
    };
    const file = "id,Shop code,Customer email\n1,south,a@x.org\n2,north,a@x.org\n3,north,b@x.org\n4,,a@x.org\n";
    const { questions } = await space.run(orders({}, { target: { columns } }), file);
    expect(await reasonsOf(space)).toEqual([
      '"b@x.org, 1" is not in customers.email',
      "cannot be looked up without shop_id",
    ]);
    await space.review.answer(questions[0].id, "a@x.org");
    expect(await space.ids()).toEqual(["20", "10", "10"]);
  });

  it("sees only the current rows of a table with versions", async () => {
    const space = await lookupSpace(`
      create table customers (id serial primary key, email text, city text, since timestamptz, until timestamptz);
      create table t (id int, customer_id int references customers)`);
    const history = { from: "since", to: "until" };
    const customers = {
      version: 1,
      name: "customers",
      target: { table: "customers", mode: "scd2", key: ["email"], history },
    };
    await space.run(customers, "email,city\nana@example.com,Rome\n");
    await space.run(customers, "email,city\nana@example.com,Oslo\n");
    await space.run(orders(), "id,Customer Email\n1,ana@example.com\n");
    expect(await space.column("select city from t join customers c on c.id = customer_id")).toEqual(["Oslo"]);
    expect((await space.run(orders({ current: false }), "id,Customer Email\n2,ana@example.com\n")).rows.held).toBe(1);
  });

  it("is an upsert's key, and its rules are about the value", async () => {
    const space = await lookupSpace(`${CUSTOMERS} create table t (customer_id int primary key, note text)`);
    const settings = {
      column: { references: "customers.id" },
      target: { mode: "upsert" },
      rules: [{ column: "customer_id", values: [1, 2] }],
    };
    const pipeline = orders({ table: "customers", ignoreCase: true }, settings);
    await space.run(pipeline, "Customer Email,note\nbo@example.com,a\n");
    const report = await space.run(
      pipeline,
      "Customer Email,note\nbo@example.com,b\nBO@example.com,c\ncarla@example.com,d\n",
    );
    expect(report).toMatchObject({ rows: { loaded: 1, duplicate: 1, held: 1 }, questions: [] });
    expect(await space.rows("select * from t")).toEqual([["2", "c"]]);
  });

  it("lets no row of a snapshot vanish for a key that is in doubt", async () => {
    const space = await lookupSpace(
      `${CUSTOMERS} create table t (customer_id int primary key references customers, note text)`,
    );
    const pipeline = orders({}, { target: { mode: "replace" } });
    await space.run(pipeline, "Customer Email,note\nana@example.com,a\nbo@example.com,b\n");
    for (const held of ["b0@example.com,b", "x,bo@example.com,b"]) {
      await space.run(pipeline, `Customer Email,note\nana@example.com,a\ncarla@example.com,c\n${held}\n`);
      expect(await space.count()).toBe(3);
    }
  });

  it("works in a routed table, also on rows of the same file", async () => {
    const space = await lookupSpace(CUSTOMERS + ORDERS);
    const pipeline = {
      version: 1,
      name: "mixed",
      target: { table: "customers" },
      routes: [{ when: "kind == 'order'", to: { ...orders().target, ...pinned("email") } }],
    };
    const file = "kind,id,email\norder,1,di@example.com\ncustomer,4,di@example.com\norder,2,bo@example.com\n";
    expect((await space.run(pipeline, file, { dryRun: true })).rows.loaded).toBe(3);
    expect((await space.run(pipeline, file)).status).toBe("success");
    expect(await space.ids()).toEqual(["4", "2"]);
    const backwards = orders({}, { routes: [{ when: "kind == 'customer'", to: { table: "customers" } }] });
    await expect(space.run(backwards, file)).rejects.toThrow("this pipeline fills customers after t");
  });

  it("asks once a batch, and only for keys that it has not met", async () => {
    const space = await lookupSpace(
      `${CUSTOMERS} ${ORDERS} insert into customers select n, n || '@x.org' from generate_series(4, 900) n`,
    );
    await space.run(
      orders(),
      csv("id,Customer Email", 20_000, (n) => `${n},${4 + (n % 897)}@x.org`),
    );
    expect(await space.column("select count(*) from t where customer_id = 4 + id % 897")).toEqual(["20000"]);
    const [[queries, keys]] = await space.rows("select count(*), sum(json_array_length(pairs)) from sluice.looked_up");
    expect({ few: Number(queries) < 5, keys }).toEqual({ few: true, keys: "897" });
  });

  it("says what is wrong with its settings before any file is read", async () => {
    const space = await lookupSpace(`${CUSTOMERS} ${ORDERS} create table loose (a text, b json)`);
    const wrong = [
      [orders({ table: "clients" }), "lookup.table: there is no table clients"],
      [orders({ by: "mail" }), 'lookup.by: customers has no column "mail". Name one of "id", "email" or "name"'],
      [orders({ take: "name" }), "lookup.take: customer_id is integer, and customers.name is text"],
      [orders({ table: "t", by: "note" }), "a table cannot look itself up"],
      [orders({ table: "loose", by: "a" }), "Add take: COLUMN"],
      [orders({ by: "id", ignoreCase: true }), "whose case cannot be ignored"],
      [orders({ current: "name" }), "lookup.current: customers.name is text"],
      [orders({ within: { name: "shop" } }), 'lookup.within: no file fills a column "shop"'],
      [orders({}, { target: { columns: { note: { lookup: { by: "email" } } } } }), "no foreign key"],
      [orders({}, { target: { columns: { buyer: { lookup: { by: "email" } } } } }), "t has no such column"],
    ];
    for (const [pipeline, message] of wrong) await expect(space.run(pipeline, TWO)).rejects.toThrow(message);
    expect(await space.count("sluice.files")).toBe(0);
  });

  it("is named in the question about a foreign key that has no source", async () => {
    const space = await lookupSpace();
    const report = await space.load("id,Buyer\n1,bo@example.com\n2,ana@example.com\n");
    expect((await space.review.show(report.questions[0].id)).evidence[0]).toMatch(
      /^"Buyer" holds values of customers.email.*customer_id: \{ lookup: \{ by: email \} \}$/,
    );
  });
});

describe("personal keys", () => {
  const customers = (email) => ({ version: 1, name: "customers", target: { table: "customers", columns: { email } } });
  const EMPTY = "create table customers (id int primary key, email text);";

  it("do not reach a model, also where only the other table's pipeline marks them", async () => {
    const model = await scriptedModel(({ input }) => submit(input.draft ? { columns: [] } : { flags: [] }));
    const space = await lookupSpace(EMPTY + ORDERS, { env: model.env });
    await space.run(customers({ pii: true }), "id,email\n1,quokka\n2,wombat\n");
    await space.run(orders({}, { flag: true }), "id,Customer Email,extra\n1,quokka,a\n2,numbat,b\n", {
      model: MODELS.anthropic,
    });
    const sent = JSON.stringify(model.requests);
    expect(sent).toContain("the email of a row of customers");
    expect(sent).not.toMatch(/quokka|wombat|numbat/);
  });

  it("are found by their hash, and no question quotes them", async () => {
    const space = await lookupSpace(EMPTY + ORDERS, { env: { SLUICE_HASH_KEY: "0123456789abcdef" } });
    await space.run(customers({ protect: "hash" }), "id,email\n1,ana@example.com\n");
    const report = await space.run(orders(), TWO);
    expect(JSON.stringify([report, await space.review.list()])).not.toContain("bo@");
    await space.run(customers({ protect: "hash" }), "id,email\n2,bo@example.com\n");
    await space.review.accept(report.questions[0].id);
    expect(await space.ids()).toEqual(["2", "1"]);
  });
});
