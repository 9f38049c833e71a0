import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openText } from "../../../src/formats/text/open-text.js";
import { collect, inputOf, read } from "../text/read.js";

const HEADER = "date,customer,city,amount\n";
const DATA = "2024-01-05,Ann,Oslo,10.50\n2024-01-06,Bob,Rome,20.00\n2024-01-07,Cy,Bern,30.25\n";
const columns = HEADER.trim().split(",");
const sound = DATA.trim()
  .split("\n")
  .map((line) => line.split(","));

describe("the header again, in another order", () => {
  const block = (rows, order) => rows.map((cells) => `${order.map((n) => cells[n])}\n`).join("");
  const anyOrder = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  const WORDS = [
    ["Ann", "Lee", "Oslo", "Norway"],
    ["Bob", "Ray", "Rome", "Italy"],
    ["Cy", "Moe", "Bern", "Switzerland"],
  ];

  it.each([
    ["values", columns, sound],
    ["numbers", ["id", "q1", "q2", "q3"], [1, 2, 3].map((n) => [n, n + 0.5, n * 7, n * 11].map(String))],
    ["words", ["first name", "last name", "city", "country"], WORDS],
  ])("puts each cell of %s under its own name", async (_, names, rows) => {
    const blocks = fc.array(fc.tuple(anyOrder, fc.constantFrom("", "\n"), fc.constantFrom(1, 400)), { maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(1, 400), blocks, async (first, later) => {
        const all = [[[0, 1, 2, 3], "", first], ...later];
        const text = all.map(([order, gap, times]) => gap + block([names], order) + block(rows, order).repeat(times));
        const expected = all.flatMap(([, , times]) => Array(times).fill(rows).flat());
        const result = await read(text.join(""), {}, 500);
        expect([result.columns, result.held, result.sound]).toEqual([names, [], expected]);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it("says so, passes over a total below it, and holds a row of a wrong length as it is", async () => {
    const order = [1, 3, 2, 0];
    const below = `${block([columns, ...sound], order)}Dee,0,Oslo,2024-02-01,x\nTotal,60.75,,\n`;
    const result = await read(`${HEADER}${DATA}Total,,,60.75\n\n${below}`);
    expect(result).toMatchObject({ sound: [...sound, ...sound], held: [11] });
    expect(result.rows.at(-1)).toEqual(["Dee", "0", "Oslo", "2024-02-01", "x"]);
    expect(result.warnings).toContain("line 7 as the header in another order");
  });

  it("does the same where each line ends in a spare delimiter", async () => {
    const text = HEADER + DATA + block([columns, ...sound], [3, 2, 1, 0]);
    const result = await read(text.replaceAll("\n", ",\n"));
    expect(result.sound).toEqual([...sound, ...sound].map((cells) => [...cells, ""]));
  });

  it("changes nothing where all rows are to be kept", async () => {
    const result = await read(HEADER + DATA + block([columns, ...sound], [3, 2, 1, 0]), { keepAll: true });
    expect(result.rows.at(-1)).toEqual(sound[2].toReversed());
  });
});

describe("what lies around the data", () => {
  it.each([
    ["a title", "Sales report\nPrinted 2025-01-31\n\n", "", "lines 1-2"],
    ["a padded title", "Sales report,,,\n,,,\n", "", "line 1"],
    ["details", "Account,12345\nFrom,2024-01-01\nBalance,99.50\n\n", "", "lines 1-3"],
    ["padded details", "Exported:,2024-02-01,,\nBy:,Ann,,\n", "", "lines 1-2"],
    ["a summary", "Summary,,Amt.\nOpening,,100.00\nIn,,5.00\nClosing,,105.00\n\n", "", "lines 1-4"],
    ["one padded detail", "Report,Sales,,\n", "", "line 1"],
    ["comments", '# made by "exporter, v2\n# a,b,c,d\n', "# done\n", "lines 1-2"],
    ["a code fence", "```csv\n", "```\n", "line 6"],
    ["empty rows", "", ",,,\n\n  \n , , , \n", "lines 5-8"],
    ["a total", "", "Total,,,60.75\n", "line 5 as totals"],
    ["a total that does not add up", "", ",Grand total:,,99\n", "line 5 as totals"],
    ["a short total", "", "Summe,60.75\n", "line 5 as totals"],
    ["a total with no label", "", ",,,60.75\n", "line 5 as totals"],
    ["a total and a note", "", "Total for January,,,60.75\nSource: ledger,,,\n", "line 6 as notes"],
    ["footnotes", "", "\n* Amounts are net of tax\nAsk the office for more\n", "lines 6-7 as notes"],
    ["a closing balance", "", "\nClosing balance,160.25\n", "line 6 as totals"],
    ["the header again", "", `\ufeff${HEADER.toUpperCase()}`, "line 5"],
    ["a second table", "", "\nsku,qty\nA1,4\nB2,5\n", "lines 6-8 as another table"],
    [
      "a second table of the same width",
      "",
      "\nStock\nsku,qty,bin,shelf\nA1,4,x,y\nB2,5,y,z\n",
      "lines 7-9 as another",
    ],
    ["most of the same columns", "", "date,town,customer,amount\n2024-02-01,Oslo,Dee,1\n", "lines 5-6 as another"],
  ])("passes over %s, and says so", async (_, above, below, named) => {
    const result = await read(above + HEADER + DATA + below, {}, 9);
    expect(result).toMatchObject({ columns, sound, held: [] });
    expect(result.warnings).toContain(named);
  });

  it("passes over subtotals, comments and headers between rows", async () => {
    const result = await read(`${HEADER}${DATA},Subtotal,,60.75\n# February, so far\n\n${HEADER}${DATA}`);
    expect(result).toMatchObject({ sound: [...sound, ...sound], held: [], lines: [2, 3, 4, 9, 10, 11] });
  });

  it("checks a total by adding up", async () => {
    expect(await read("name;amount\nAnn;1.000,50\nBob;2,25\nTotal;1.002,75\n")).toMatchObject({
      lines: [2, 3],
      held: [],
    });
    expect((await read("name,amount\nShell,5\nBP,4\nTotal,7\n")).held).toEqual([4]);
  });

  it("finds the same far below the first rows", async () => {
    const result = await read(
      `${HEADER}${DATA.repeat(3000)}${HEADER}${DATA}Total,,,1\n\nsku,qty\n${"A1,4\n".repeat(900)}`,
    );
    expect([result.sound.length, result.held]).toEqual([9003, []]);
    expect(result.warnings).toContain("lines 9008-9908 as another table");
  });

  it("joins continuation lines, across batches", async () => {
    const text =
      "date,text,amount\n2024-01-05,CARD,1.50\n,Bakery\n2024-01-06,CARD,2.50\n,Kiosk,\n,Oslo\n2024-01-07,FEE,1\n";
    const result = await read(text, {}, 4);
    expect(result.sound.map((row) => row[1])).toEqual(["CARD Bakery", "CARD Kiosk Oslo", "FEE"]);
    expect(result.warnings).toContain("Joined lines 3, 5-6");
  });

  it("keeps its warnings short, and the same on each pass", async () => {
    const table = await openText(inputOf(HEADER + `${DATA}\n`.repeat(500)), {});
    const [first, second] = [await collect(table), await collect(table)];
    expect(first.warnings).toMatch(/^.{0,100} and 490 more as empty\.$/);
    expect(second).toEqual(first);
  });
});

describe("rows that only look like something else", () => {
  it.each([
    "name,amount\nShell,5\nTotal Energies,7\n",
    "name,city,amount\nShell,Oslo,5\nTotal Energies,,7\n",
    "date,customer,amount\n2024-01-01,Shell,5\n2024-01-02,Total,5\n",
    "customer,city,amount\nShell,Oslo,5\nTotal,Paris,7\n",
    "sex,year,count\nTotal,2020,9\nMale,2020,4\nTotal,2021,11\nMale,2021,5\n",
    "id,qty\n#1042,4\n#1043,5\n",
    "id,qty\nA7,4\n#1043,5\n",
    "#,name\n1,Ann\n2,Bob\n",
    "tag,count\n#sale,4\n# of items,5\n",
    "name,age,city\nAnn,,\nBob,31,Oslo\nCy,40,Rome\nDee,,\n",
    "name,age\nAnn,unknown\nBob,31\nCy,40\n",
    "name,age\nAnn,thirty\nBob,31\nCy,40\nDee,9\n",
    "name,age,score\nAnn,secret,absent\nBob,31,4\nCy,40,5\nDee,9,6\n",
    "name,age,\nAnn,3,\nBob,old,check\nCy,40,\nDee,9,\n",
    "name,age\nAnn,31\n\nBob,old\nCy,40\nDee,9\nEd,8\n",
    "name,city\nAnn,Oslo\n\nBob,Rome\nCy,Bern\n",
    ",score\nAnn,1\nBob,2\n",
    "id,note\n1,a\n1,a\n,b\n",
    "field,type\nname,text\ndate,date\n",
    "id,a,b\n1,2,3\n-,-,-\n4,5,6\n",
    "sku,w,h,\nA,4,5,\nDee,low,high,check\nBob,5,6,\nEd,5,6,\n",
    "dept,role,city\nOps,Clerk,Oslo\n\nSales,Account Manager,Kansas City\nIT,Dev,Rome\n",
    "name,,\nAnn,Lee,Oslo\nBob,Ray,Rome\n",
    "word\n\nalpha\nbeta\n",
    "note\nSource: phone\n* call back soon\n",
  ])("loads every row of %j", async (text) => {
    const [header, ...rows] = text
      .split("\n")
      .filter(Boolean)
      .map((line) => line.split(","));
    expect(await read(text)).toMatchObject({ columns: header, sound: rows, held: [] });
  });

  it.each([
    ["id,name,qty\n1,Ann,4\n2,Bob,5\n#3,Cy\n", 4],
    ["name,city,qty\nAnn,Oslo,4\nBob,Rome,5\nCy\n", 4],
    ["name,city,qty\nAnn,Oslo,4\nBob,Rome,5\n\nCy,,\n", 5],
    ["date,text,qty\n2024-01-01,a,4\n,more,\n2024-01-02,b,5\n", 3],
    ["name\nAnn\nname\nBob\n", 3],
    ["name\nAnn\nBob,x\nCy\n", 3],
    ["id,name\n1,Ann\nBob,foo,bar\n2,Cy\n", 3],
    ["name,city\nAnn,Oslo,NO,x,y\nBob,Rome\n", 2],
    ["name,a,b\nTotal,4,6\nAnn,1,2\nBob,3,4\n", 2],
    ["name,a,b\nAnn,1,2\nBob,3,4\nAverage,2,3\nTotal,4,6\n", 4],
  ])("holds the doubtful row of %j", async (text, line) => {
    expect((await read(text)).held).toEqual([line]);
  });
});

describe("headers", () => {
  it.each([
    "name,city\nAnn,Oslo\nBob,Rome\n",
    "foo,bar\nx,y\n",
    "id,name\n",
    "tel,tel,\na111,a222,a333\n",
    "country,2019,2020\nFR,15,25\nDE,35,45\n",
    "land,2024-01,2024-02\nFR,1.5,2.5\nDE,3.5,4.5\n",
    ",0,1,2\n0,1.5,2.5,3.5\n1,4.5,5.5,6.5\n",
    "# name,city\nAnn,Oslo\nBob,Rome\n",
    "# x,y\n1,2\n3,4\n",
    "email\na@x.example\nb@x.example\n",
  ])("takes the first row of %j", async (text) => {
    expect(await read(text)).toMatchObject({ hasHeader: true, columns: text.split("\n")[0]?.split(","), held: [] });
  });

  it.each([
    DATA,
    "1\n2\n3\n",
    "Ann,31\nBob,40\n",
    "2024-01-05,Ann,10.50\n",
    "Pending,Ann,1.50\n2024-01-06,Bob,2.50\n2024-01-07,Cy,3.50\n",
    "Ann,a@x.example\nBob,b@x.example\n",
    "SKU-1001,chair\nSKU-1002,desk\n",
    "Ann,open\nBob,open\nCy,paid\nDee,open\n",
    "Ann,2019,2020\nBob,2001,2015\nCy,1999,2003\n",
    "1,2,3\n4,5,6\n",
    "Ann,,\nBob,3,4\nCy,5,6\n",
  ])("finds none in %j", async (text) => {
    const result = await read(text);
    expect([result.hasHeader, result.columns[0], result.sound.length]).toEqual([
      false,
      "col_1",
      text.split("\n").length - 1,
    ]);
    expect(result.warnings).toContain("--header-rows");
  });

  it.each([
    [",Sales,,Costs,\nshop,Q1,Q2,Q1,Q2\n", ["shop", "Sales / Q1", "Sales / Q2", "Costs / Q1", "Costs / Q2"]],
    ["shop,Sales,,Costs,\n,Q1,Q2,Q1,Q2\n", ["shop", "Sales / Q1", "Sales / Q2", "Costs / Q1", "Costs / Q2"]],
    ["shop,In,In,Out,Out\nshop,net,tax,net,tax\n", ["shop", "In / net", "In / tax", "Out / net", "Out / tax"]],
    [",2023,,2024,\nshop,net,tax,net,tax\n", ["shop", "2023 / net", "2023 / tax", "2024 / net", "2024 / tax"]],
    ["shop,a,b,c,d\n,kg,kg,(m),%\n", ["shop", "a / kg", "b / kg", "c / (m)", "d / %"]],
  ])("joins %j", async (header, names) => {
    expect(await read(`${header}North,1,2,3,4\nSouth,5,6,7,8\n`)).toMatchObject({
      columns: names,
      lines: [3, 4],
      held: [],
    });
  });

  it.each([
    "Staff list\n\nfirst,last,team\nAnn,Lee,red\n",
    "Staff list,,\nfirst,last,team\nAnn,Lee,red\nBob,Ray,blue\n",
    "Staff list,\nfirst,last\nAnn,Lee\nBob,Ray\n",
    "Report:,Staff\nBy:,Cy\n\nname,city\nAnn,Oslo\n",
    "Staff list\n\nname\nAnn\nBob\n",
  ])("finds the header of a table of words: %j", async (text) => {
    const result = await read(text);
    expect([result.rows[0]?.[0], result.held]).toEqual(["Ann", []]);
  });
});

describe("overrides", () => {
  it("--skip", async () => {
    const result = await read(`a;"b\nx;y\n${HEADER}${DATA}`, { skip: 2 });
    expect(result).toMatchObject({ columns, sound, lines: [4, 5, 6] });
    expect(result.warnings).toContain("lines 1-2");
    expect((await read(`Title,,,\n${HEADER}${DATA}`, { skip: 0, headerRows: 1 })).columns[0]).toBe("Title");
    await expect(read(HEADER, { skip: 5 })).rejects.toThrow("--skip");
  });

  it("--header-rows", async () => {
    expect((await read("a,b\nx,y\n", { headerRows: 0 })).rows).toHaveLength(2);
    expect((await read("1,2\n3,4\n", { headerRows: 1 })).columns).toEqual(["1", "2"]);
    expect((await read("a,b\nx,y\nv,w\n", { headerRows: 2 })).columns).toEqual(["a / x", "b / y"]);
    expect((await read("a,b\nkg,m\n1,2\n", { headerRows: 1 })).rows).toHaveLength(2);
    expect((await read("Title\na,b\nx,y\nv,w\n", { headerRows: 2 })).columns).toEqual(["a / x", "b / y"]);
  });

  it("--keep-all", async () => {
    const result = await read(`${HEADER}${DATA}Total,,,60.75\nSource: ledger\n`, { keepAll: true });
    expect([result.sound.length, result.held]).toEqual([4, [6]]);
  });

  it("--comment", async () => {
    const result = await read(`%a,"b\n${HEADER}%c,d,e,f\n${DATA}`, { comment: "%" });
    expect(result).toMatchObject({ columns, sound, held: [] });
    expect(result.warnings).toContain("lines 1, 3 as comments");
    expect((await read(`${HEADER}# note\n${DATA}`, { comment: "" })).held).toEqual([2]);
  });
});
