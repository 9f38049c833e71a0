import { expect, it } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const two = (n) => String(n).padStart(2, "0");

it("reads dates in the order that their header spells out, and asks when the source had another", async () => {
  const space = await workspace("create table t (id int, payee text, booked date)");
  const file = (order, day) => csv(`id,payee,Booked (${order})`, 3, (n) => `${n},Ann,${day(n)}/2024`);
  const [march, april] = [file("DD/MM/YYYY", (n) => `${two(n)}/03`), file("MM/DD/YYYY", (n) => `04/${two(n)}`)];
  expect((await space.load(march, { yes: true })).status).toBe("success");
  expect(await space.column("select max(booked) from t")).toEqual(["2024-03-03"]);
  const { status, questions } = await space.load(april, { yes: true });
  expect([status, questions.map(({ options }) => options)]).toEqual(["waiting", [["dmy", "mdy"]]]);
});

it("believes the cells over a header that spells out another order", async () => {
  const space = await workspace();
  await space.load("id,Booked (DD/MM/YYYY)\n1,03/25/2024\n");
  await space.load("id,Booked (DD/MM/YYYY)\n2,04/01/2024\n");
  expect(await space.column("select booked_dd_mm_yyyy from t order by id")).toEqual(["2024-03-25", "2024-04-01"]);
});

it.each([
  ["26-04-01", "id,day", ["dmy", "ymd"]],
  ["4/2/2026", "id,day,till", ["dmy", "mdy"]],
])("asks about %s from a source that wrote 31/03/2026", async (day, header, options) => {
  const space = await workspace("create table t (id int, day date, till text)");
  await space.load("id,day\n1,31/03/2026\n");
  // The year moves with the clock.
  const cell = day.replace(/^26/, String(new Date().getUTCFullYear() % 100));
  const { questions } = await space.load(`${header}\n2,${cell}${header.endsWith("till") ? ",T1" : ""}\n`);
  expect(questions).toMatchObject([{ options }]);
  await space.sluice.review.answer(questions[0].id, options[1]);
  expect(await space.column("select to_char(day, 'MM') from t order by id")).toEqual(["03", "04"]);
});

it("signs amounts by a flag that has taken the place of their minus", async () => {
  const space = await workspace("create table t (id int, payee text, amount numeric)");
  await space.load("id,payee,amount\n1,Ann,-5.50\n2,Bob,7.25\n");
  await space.load("id,payee,amount,Dr/Cr\n3,Ann,6.50,DR\n4,Bob,8.25,CR\n");
  expect((await space.column("select amount from t order by id")).map(Number)).toEqual([-5.5, 7.25, -6.5, 8.25]);
});

it.each([
  ["salary numeric", "Monthly Salary", "Annual Salary", "4200.50"],
  ["price numeric", "Price excl. VAT", "Price incl. VAT", "12.50"],
  ["discount numeric", "Discount %", "Discount $", "12.50"],
  ["rate numeric", "Rate (%)", "Rate (bps)", "12"],
  ["gross_pay numeric", "Gross Pay", "Gross Pay YTD", "4200.50"],
  ["active boolean", "Active", "Inactive", "yes"],
  ["created timestamp", "Created (UTC)", "Created (EST)", "2024-03-15 10:00:00"],
  ["created timestamp", "Created (GMT+1)", "Created (GMT+2)", "2024-03-15 10:00:00"],
])("does not let --yes fill %s from %s and then from %s", async (column, old, now, value) => {
  const space = await workspace(`create table t (id int, name text, ${column})`);
  expect((await space.load(`id,name,${old}\n1,Ann,${value}\n`, { yes: true })).status).toBe("success");
  expect((await space.load(`id,name,${now}\n2,Bob,${value}\n`, { yes: true })).status).toBe("waiting");
});

it("warns of ids that a spreadsheet has rounded, also in a known layout", async () => {
  const space = await workspace("create table t (id int, ean text)");
  await space.load("id,ean\n1,4006381333931\n");
  const { warnings } = await space.load("id,ean\n2,4.00638E+12\n");
  expect(warnings).toEqual([expect.stringContaining("cut their digits off")]);
});

it.each([
  ["amount_usd", "amount,currency", "USD", "EUR"],
  ["weight_kg", "weight,unit", "kg", "lb"],
])("holds a row for %s when %s names another unit", async (column, header, own, other) => {
  const space = await workspace(`create table t (id int, ${column} numeric)`);
  const mixed = csv(`id,${header}`, 12, (n) => `${n},5.25,${n === 3 ? other : n === 4 ? "" : own}`);
  expect((await space.load(mixed)).rows).toMatchObject({ loaded: 11, held: 1 });
  expect((await space.load(`id,${header}\n13,7.50,${other}\n`)).rows).toMatchObject({ loaded: 0, held: 1 });
});

it("holds money out that has lost its minus beside its flag", async () => {
  const space = await workspace("create table t (id int, amount numeric)");
  expect((await space.load("id,amount,Dr/Cr\n1,-5.50,DR\n2,7.25,CR\n")).status).toBe("success");
  await space.load("id,amount,Dr/Cr\n3,6.50,DR\n4,8.25,CR\n", { maxHeld: 1 });
  expect((await space.column("select amount from t order by id")).map(Number)).toEqual([-5.5, 7.25, 8.25]);
});

it("does not suggest the last zone for a header that names another", async () => {
  const space = await workspace("create table t (id int, name text, created timestamptz)");
  await space.load("id,name,Created (UTC)\n1,Ann,2024-03-15 10:00:00\n", { yes: true });
  const { questions } = await space.load("id,name,Created (PST)\n2,Bob,2024-03-15 10:00:00\n", { yes: true });
  expect(questions).toMatchObject([{ question: expect.stringContaining("time zone"), suggestion: null }]);
});

it("does not leave a column empty where some records spell its key anew", async () => {
  const space = await workspace("create table t (id int, name text, amount numeric)");
  await space.load('[{"id":1,"name":"Ann","amount":5.5}]');
  await space.load('[{"id":2,"name":"Bob","amount":6.5},{"id":3,"name":"Cy","Amount":7.5}]', { yes: true });
  expect(await space.count("t where amount is null")).toBe(0);
});

it.each([
  ["id,weight,unit", (n, unit) => `${n},5.25,${unit}`, ["KG", "kgs", "KGM"]],
  ["id,quantity,unit,weight", (n, unit) => `${n},2,${unit},5.25`, ["g", "pcs", "kg"]],
])("holds no weight of %s for a unit that is its own, or not about it", async (header, row, units) => {
  const space = await workspace("create table t (id int, quantity int, weight_kg numeric)");
  expect((await space.load(csv(header, 3, (n) => row(n, units[n - 1])))).status).toBe("success");
});

it("ids that a spreadsheet has rounded are held as keys, and do not become one row", async () => {
  const space = await workspace("create table t (ean text primary key, stock int)");
  await space.load("ean,stock\n4006381333931,1\n", { key: ["ean"] });
  const { rows } = await space.load("ean,stock\n4.00638E+12,2\n4.00638E+12,3\nA1,4\n", { key: ["ean"], maxHeld: 1 });
  expect(rows).toMatchObject({ loaded: 1, held: 2, duplicate: 0 });
});

it("the zone that was answered for a header is not taken for a header that names another", async () => {
  const space = await workspace("create table t (id int, created timestamptz)");
  const load = (zone, id) => space.load(`id,name,note,created (${zone})\n${id},a,b,2025-01-15 10:00:00\n`);
  for (const [id, zone, answer] of [
    [1, "EST", "America/New_York"],
    [2, "PST", "America/Los_Angeles"],
  ]) {
    await load(zone, id);
    for (let open = await space.sluice.review.list(); open[0]; open = await space.sluice.review.list())
      await space.sluice.review.answer(open[0].id, /time zone/.test(open[0].question) ? answer : `created (${zone})`);
  }
  expect(await space.column("select extract(hour from created at time zone 'UTC') from t order by id")).toEqual([
    "15",
    "18",
  ]);
});

it.each(["75¢", "5000 JPY"])("asks about %s among bare amounts", async (cell) => {
  const space = await workspace("create table t (id int, price numeric)");
  expect((await space.load(`id,price\n1,1.25\n2,${cell}\n3,2.00\n`)).status).toBe("waiting");
  expect((await space.load("id,price\n1,$1.25\n2,7.00\n3,2.00\n")).status).toBe("success");
});

it("says when the tail of a file shows that its start was misread", async () => {
  const space = await workspace("create table t (id int, day date)");
  const start = "id,day\n1,01/02/2024\n";
  await space.load(start, { file: "a.csv", dates: "mdy" });
  const { warnings } = await space.load(`${start}2,13/02/2024\n`, { file: "a.csv" });
  expect(warnings).toEqual([expect.stringContaining('its first rows had been loaded as "mdy"')]);
});

it.each([
  ["Order No", "SO-24-03-0001", "SO-24-03-0002"],
  ["Reference", "PO-2024-03-11", "SO-2024-03-11"],
  ["GL Account", "01-20-4000", "01-30-5100"],
  ["Date", "R06.04.13", "H30.04.01"],
  ["Item", "1.1", "1.10"],
  ["Land", "NO", "SI"],
])("keeps the codes under %s as they are: %s", async (header, ...codes) => {
  const space = await workspace();
  await space.load(`n,${header}\n1,${codes[0]}\n2,${codes[1]}\n`);
  expect((await space.rows("select * from t order by n")).map(([, code]) => code)).toEqual(codes);
});

it.each(["", "create table t (id int primary key, discount_pct int)"])(
  "empties the fields of an object that has become null: %s",
  async (ddl) => {
    const space = await workspace(ddl);
    await space.load('{"id":1,"discount":{"pct":10}}\n', { file: "1.jsonl", key: ["id"] });
    await space.load('{"id":1,"discount":null}\n', { file: "2.jsonl", key: ["id"] });
    expect(await space.column("select discount_pct from t")).toEqual([null]);
    expect((await space.load('{"id":1,"discount":"none"}\n', { file: "3.jsonl", key: ["id"] })).rows.held).toBe(0);
    expect(await space.column("select discount_pct from t")).toEqual([null]);
  },
);

it("says how to load a nested object into the JSON column of its name", async () => {
  const space = await workspace("create table t (id int, meta jsonb)");
  const file = (id) => `{"id":${id},"meta":{"a":1}}\n`;
  expect((await space.load(file(1))).warnings).toContainEqual(expect.stringContaining("--whole meta"));
  expect((await space.cli(["load", space.write("b.jsonl", file(2)), "--table", "t", "--whole", "meta"])).status).toBe(
    0,
  );
  expect(await space.column("select meta from t where id = 2")).toEqual(['{"a": 1}']);
});

it("reads a route's amounts by what the other rows show", async () => {
  const space = await workspace();
  const file = space.write("a.csv", 'id,type,amount\n1,sale,"12,50"\n2,refund,1.250\n3,sale,"1.300,75"\n');
  const routes = [{ when: 'type == "refund"', to: { table: "refunds" } }];
  await space.sluice.run({ version: 1, name: "t", target: { table: "t" }, routes }, { files: [file] });
  expect(await space.column("select amount from refunds")).toEqual(["1250"]);
});

it("finds a header above a blank line and rows that end in a delimiter", async () => {
  const space = await workspace();
  await space.load("Date, Type, Description, Value\n\n14/03/2024,POS,TESCO,-12.99,\n15/03/2024,D/D,EDF,-50.00,\n");
  expect(await space.column("select value from t order by date")).toEqual(["-12.99", "-50.00"]);
});

it("empties those fields also where the object was null in the very first file", async () => {
  const space = await workspace("create table t (id int primary key, name text, addr_city text)");
  for (const [n, addr] of [null, { city: "X" }, null].entries())
    await space.load(JSON.stringify([{ id: 1, name: `n${n}`, addr }]), { file: `${n}.json`, key: ["id"] });
  expect(await space.rows("table t")).toEqual([["1", "n2", null]]);
});

it("takes a column of mostly open ends for dates", async () => {
  const space = await workspace();
  await space.load(csv("id,valid_to", 8, (n) => `${n},${n > 2 ? "2999-12-31" : "2024-03-15"}`));
  expect(await space.column("select distinct pg_typeof(valid_to) from t")).toEqual(["date"]);
});
