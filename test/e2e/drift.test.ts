import { describe, expect, it } from "vitest";
import { csv, workspace } from "../support/workspace.js";

const typesOf = async (space) =>
  Object.fromEntries(
    await space.rows(
      "select column_name, data_type from information_schema.columns where table_name = 't' and column_name !~ '^_'",
    ),
  );

describe("a table that Sluice created", () => {
  it("gains a column, and names the change in a new mapping", async () => {
    const space = await workspace();
    const first = await space.load("Order ID,Customer,Total\n1,Ann,5.5\n");
    const second = await space.load("Order ID,Customer,Total,Coupon\n2,Bob,6.5,SAVE\n");
    expect(second.files[0].changes).toEqual(["column coupon (text) added"]);
    expect(second.files[0].mapping).not.toBe(first.files[0].mapping);
    expect(await space.rows("select order_id, coupon from t order by 1")).toEqual([
      ["1", null],
      ["2", "SAVE"],
    ]);
  });

  it("takes a renamed column where it went before", async () => {
    const space = await workspace();
    await space.load("id,Latitude,Quantity,note\n1,48.15,3,a\n");
    const report = await space.load("id,Lat,Qty,note\n2,50.25,4,b\n", { yes: true });
    expect(Object.keys(await typesOf(space)).sort()).toEqual(["id", "latitude", "note", "quantity"]);
    expect(report.files[0].changes).toContain('latitude now comes from "Lat"; it came from "Latitude"');
  });

  it.each([
    ["4", "4.5", "numeric", ["4", "4.5"]],
    ["41200", "00731", "text", ["41200", "00731"]],
    ["17", "A-17", "text", ["17", "A-17"]],
    ["17", "123456789012345678901234", "numeric", ["17", "123456789012345678901234"]],
    [
      "2024-03-15",
      "2024-03-16 08:30:00",
      "timestamp without time zone",
      ["2024-03-15 00:00:00", "2024-03-16 08:30:00"],
    ],
    ["", "2024-03-16", "date", [null, "2024-03-16"]],
  ])("widens %j for %j to %s", async (before, after, type, values) => {
    const space = await workspace();
    await space.load(`k,v\nfirst,${before}\n`);
    expect((await space.load(`k,v\nsecond,${after}\n`)).files[0].changes.join()).toContain("column v widened");
    expect((await typesOf(space)).v).toBe(type);
    expect(await space.column("select v from t order by k")).toEqual(values);
  });

  it("widens for a value late in a known layout, and loads each row once", async () => {
    const space = await workspace();
    await space.load("id,kg\n0,1\n");
    const report = await space.load(
      csv("id,kg", 60_000, (n) => `${n},${n === 59_999 ? "4.5" : n === 5 ? "1,extra" : 4}`),
    );
    expect(report.rows).toMatchObject({ loaded: 59_999, held: 1 });
    expect(await space.rows("select count(*), count(distinct id), sum(kg) from t")).toEqual([
      ["60000", "60000", "239997.5"],
    ]);
    expect(await space.held()).toHaveLength(1);
  });

  it("keeps its types when a few cells are unreadable, and when the file fails", async () => {
    const space = await workspace();
    await space.load("id,day\n0,2024-01-31\n");
    expect((await space.load(csv("id,day", 40, (n) => `${n},${n === 7 ? "soon" : "2024-02-01"}`))).rows.held).toBe(1);
    expect((await space.load("id,day,extra\n1.5,never,x\n2,later,y\n")).status).toBe("failed");
    expect(await typesOf(space)).toEqual({ id: "bigint", day: "date" });
  });

  it("is not changed by files when the pipeline declares its columns", async () => {
    const space = await workspace();
    const run = (name, text, columns) =>
      space.sluice.run(
        { version: 1, name: "p", target: { table: "t", columns } },
        { files: [space.write(name, text)] },
      );
    await run("a.csv", "id\n1\n", { id: { type: "integer" } });
    await run("b.csv", "id,note\n2,x\n", { id: { type: "integer" } });
    expect(await typesOf(space)).toEqual({ id: "bigint" });
    await run("c.csv", "id,note\n3,y\n", { id: { type: "integer" }, note: { type: "text" } });
    expect(await space.column("select note from t order by id")).toEqual([null, null, "y"]);
  });
});

describe("a known header with values spelled otherwise", () => {
  const DDL = "create table t (id int, day date, amount numeric)";

  it("is read by its own evidence, under a new version", async () => {
    const space = await workspace(DDL);
    await space.load("id;day;amount\n1;23/03/2024;1.234,50\n");
    const report = await space.load("id;day;amount\n2;03/04/2024;1,250\n3;03/24/2024;7.25\n");
    expect(report.files[0].mapping).toBe("t/1.v2");
    expect(report.files[0].changes.join()).toMatch(/day .*MM\/DD\/YYYY.*amount .*decimal point/);
    expect(await space.rows("select day, amount from t order by id")).toEqual([
      ["2024-03-23", "1234.50"],
      ["2024-03-04", "1250"],
      ["2024-03-24", "7.25"],
    ]);
  });

  it("goes by its past while that shows one order, and asks once it has shown both", async () => {
    const space = await workspace(DDL);
    await space.load("id,day\n1,23/03/2024\n");
    expect((await space.load("id,day\n2,03/04/2024\n")).status).toBe("success");
    await space.load("id,day\n3,03/24/2024\n");
    for (const [id, answer] of [
      [4, "dmy"],
      [5, "mdy"],
    ]) {
      const report = await space.load(`id,day\n${id},05/06/2024\n`);
      expect(report.status).toBe("waiting");
      await space.sluice.review.answer(report.questions[0].id, answer);
    }
    expect(await space.column("select day from t order by id")).toEqual([
      "2024-03-23",
      "2024-04-03",
      "2024-03-24",
      "2024-06-05",
      "2024-05-06",
    ]);
  });

  it("asks when whole numbers gain a separator that could be either", async () => {
    const space = await workspace(DDL);
    await space.load("id;amount\n1;250\n");
    expect((await space.load("id;amount\n2;1.250\n")).questions[0].options).toEqual([".", ","]);
  });

  it("asks before it adds euros to dollars", async () => {
    const space = await workspace(DDL);
    await space.load("id,amount\n1,$5.00\n");
    expect((await space.load("id,amount\n2,€5.00\n", { yes: true })).status).toBe("waiting");
  });

  it("is noticed under a mapping in the pipeline file too", async () => {
    const space = await workspace(DDL);
    const mappings = [
      { columns: [{ target: "day", from: ["when"], steps: [{ op: "date", formats: ["DD/MM/YYYY"] }] }] },
    ];
    const run = (name, text) =>
      space.sluice.run(
        { version: 1, name: "p", target: { table: "t" }, mappings },
        { files: [space.write(name, text)] },
      );
    await run("a.csv", "when\n03/04/2024\n");
    const report = await run(
      "b.csv",
      csv("when", 20, (n) => (n === 20 ? "05/23/2024" : "05/06/2024")),
    );
    expect(report.warnings.join()).toContain("as the file shows");
    expect(await space.column("select distinct day from t order by 1")).toEqual([
      "2024-04-03",
      "2024-05-06",
      "2024-05-23",
    ]);
  });

  it("shares a date order with the same source's next header, but not with another vendor or pipeline", async () => {
    const space = await workspace(`${DDL}; create table u (id int, day date)`);
    await space.load("id,day,amount\n1,23/03/2024,5\n");
    expect((await space.load("id,day,amount,note\n2,03/04/2024,5,x\n")).status).toBe("success");
    expect((await space.load("ID,Day,Depot,Driver,Route\n3,03/04/2024,a,b,c\n")).status).toBe("waiting");
    expect((await space.load("id,day,amount\n4,03/04/2024,5\n", { table: "u" })).status).toBe("waiting");
  });
});
