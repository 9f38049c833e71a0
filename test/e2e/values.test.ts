import { expect, it } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const heldLines = async (space, { run }) => (await space.held(run)).map(({ line }) => line);

it("gives a new table types that lose nothing", async () => {
  const space = await workspace();
  const report = await space.load(
    "\ufeffDepot list\r\n\r\ndepot;serial;batch;land;rebate;mass;net;due;seen;sent\r\n" +
      "0042;18014398509481985;12e4;NA;0;N/A;9.310,25;02/11/2024;2024-03-31 02:30:00;2024-08-19T08:30:00.000001+05:30\r\n" +
      "7100;18014398509481984;31f7;ZA;0;0,5;−4,10;21/06/2024;2024-11-03 01:30:00;2024-08-19T08:30:00Z\r\n;;;;;;;;;\r\n",
  );
  expect(report.status).toBe("success");
  expect(await space.rows("select depot, serial, batch, land, rebate + 1, mass, net from t order by 1")).toEqual([
    ["0042", "18014398509481985", "12e4", "NA", "1", null, "9310.25"],
    ["7100", "18014398509481984", "31f7", "ZA", "1", "0.5", "-4.10"],
  ]);
  expect(await space.rows("select due, seen, sent at time zone 'UTC' from t order by depot")).toEqual([
    ["2024-11-02", "2024-03-31 02:30:00", "2024-08-19 03:00:00.000001"],
    ["2024-06-21", "2024-11-03 01:30:00", "2024-08-19 08:30:00"],
  ]);
});

it("holds each value that Postgres would round, cut or refuse, at its own line", async () => {
  const space = await workspace("create table t (n int, units int, net numeric(8,2), day date, tag varchar(4))");
  const odd = {
    1: '1,1,"($2,000.50)","Aug 19, 2024","a\nb"',
    10: "10,1.5,$1.00,2024-08-19,a",
    20: "20,1,$1.0625,2024-08-19,a",
    30: "30,1,$1.00,2023-02-29,a",
    40: "40,1,$1.00,2024-08-19,abcde",
    50: "50,1,$1.00,2024-08-19,a,b",
    60: "60,1,$1.00,2024-08-19,a\0b",
  };
  const report = await space.load(csv("n,units,net,day,tag", 80, (n) => odd[n] ?? `${n},1,$1.00,19.08.2024,a`));
  expect(await heldLines(space, report)).toEqual([12, 22, 32, 42, 52, 62]);
  expect(await space.rows("select count(*), sum(net), min(day), max(day) from t")).toEqual([
    ["74", "-1927.50", "2024-08-19", "2024-08-19"],
  ]);
});

it("waits on what the file cannot decide, and takes flags for answers", async () => {
  const space = await workspace("create table t (net numeric, due date, sent timestamptz)");
  const text = "net;due;sent\n3.125;02/11/2024;2024-07-01 12:00\n7.500;05/06/2024;2024-12-01 12:00\n";
  expect((await space.load(text, { yes: true })).status).toBe("waiting");
  expect(await space.count()).toBe(0);
  await space.load(text, { decimal: ",", dates: "mdy", timezone: "America/Denver" });
  expect(await space.rows("select net, due, sent at time zone 'UTC' from t order by 1")).toEqual([
    ["3125", "2024-02-11", "2024-07-01 18:00:00"],
    ["7500", "2024-05-06", "2024-12-01 19:00:00"],
  ]);
});

it("goes by the end of a long file: a fraction, a semicolon and a code page", async () => {
  const space = await workspace();
  const text = csv("litres,brewer", 20_000, (n) => (n < 20_000 ? "3,plain" : "0.5,Bräu; Söhne"));
  await space.load(Buffer.from(text, "latin1"));
  expect(await space.rows("select sum(litres), min(brewer) from t")).toEqual([["59997.5", "Bräu; Söhne"]]);
});

it("keeps characters whole across chunks", async () => {
  const space = await workspace();
  await space.load(csv("city", 30_000, () => "東京😀é"));
  expect(await space.rows("select city, count(*) from t group by 1")).toEqual([["東京😀é", "30000"]]);
});

it("keeps every column, whatever its name, and every cell, whatever COPY would make of it", async () => {
  const space = await workspace();
  const long = "ö".repeat(40);
  const cells = ["\\N", "\\.", "D:\\temp", "x\ty", "x\r\ny", "'; --", "g", "h", "i"];
  const names = [
    "fax",
    "fax",
    "fax_2",
    "cost £",
    "cost ¥",
    `${long} a`,
    `${long} b`,
    "table",
    'x""); drop table t; --',
  ];
  await space.load([names, cells].map((row) => `"${row.join('","')}"\n`).join(""), { read: { headerRows: 1 } });
  const stored = await space.column("select value from t, json_each_text(row_to_json(t)) where left(key, 1) <> '_'");
  expect(stored).toEqual(cells);
});

it("keeps JSON numbers exact, beside text with another decimal mark, and holds a NUL", async () => {
  const space = await workspace();
  const record = (n) =>
    `{"id":1801439850948198${n % 10},"rate":0.10000000000000000001,"mass":1.125,"fee":"2,50","memo":"${n === 11 ? "\\u0000" : "a"}"}\n`;
  const report = await space.load(Array.from({ length: 12 }, (_, n) => record(n)).join(""));
  expect(await heldLines(space, report)).toEqual([12]);
  expect(await space.rows("select max(id), max(rate), max(mass), max(fee) from t")).toEqual([
    ["18014398509481989", "0.10000000000000000001", "1.125", "2.50"],
  ]);
});

it("keeps a stored number's decimal point through a step", async () => {
  const space = await workspace("create table t (mass numeric, fee numeric)");
  const columns = [
    { target: "mass", from: ["mass"], steps: [{ op: "nulls", values: ["-999"] }] },
    { target: "fee", from: ["fee"] },
  ];
  const files = [space.write("a.json", '[{"mass":1.125,"fee":"2,50"}]')];
  await space.sluice.run({ version: 1, name: "p", target: { table: "t" }, mappings: [{ columns }] }, { files });
  expect(await space.rows("select mass, fee from t")).toEqual([["1.125", "2.50"]]);
});

it("turns cents and epoch seconds under other names into the table's own", async () => {
  const space = await workspace("create table t (order_id text, amount numeric(10,2), created_at timestamptz)");
  await space.load('{"order_no":"K1","amount_cents":1250,"created":1724056200}\n', { yes: true });
  expect(await space.rows("select order_id, amount, created_at at time zone 'UTC' from t")).toEqual([
    ["K1", "12.50", "2024-08-19 08:30:00"],
  ]);
});

it("loads a ledger's entries without its subtotals, now and from the next file", async () => {
  const space = await workspace();
  const ledger = (net, total) =>
    `Konto;Text;Datum;Ausgleich Datum;Betrag\n="0400";Miete;15.03.2024;20240402;${net}\n="0400";Strom;16.03.2024;00000000;20,25-\n` +
    `="0400";Summe;;;${total}\n`;
  for (const text of [ledger("1.000,50", "980,25"), ledger("120,25", "100,00")])
    expect((await space.load(text)).status).toBe("success");
  expect(await space.rows("select konto, count(*), count(ausgleich_datum), sum(betrag) from t group by 1")).toEqual([
    ["0400", "4", "2", "1080.25"],
  ]);
});
