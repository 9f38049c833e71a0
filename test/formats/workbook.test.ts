import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sheetData, xlsx, zip } from "./build-files.js";
import { read } from "./read-file.js";

const sample = (name: string) => readFileSync(new URL(`../files/${name}`, import.meta.url));

async function readCell(cell: string, book: Parameters<typeof xlsx>[1] = {}) {
  const table = await read(
    xlsx(
      {
        Data: sheetData([
          ["id", "value"],
          [1, cell],
        ]),
      },
      book,
    ),
    { headerRows: 1 },
  );
  return { text: table.rows[0]?.[1], type: table.storedTypes[1], faults: table.faults };
}

describe("XLSX cells", () => {
  test.each([
    [0, "0.30000000000000004", "0.3", "decimal"],
    [0, "1.1000000000000001", "1.1", "decimal"],
    [0, "1.2345678901234501E+21", "1234567890123450000000", "decimal"],
    [0, "-1.5E-8", "-0.000000015", "decimal"],
    [0, "9007199254740993", "9007199254740993", "decimal"],
    [0, "0", "0", "decimal"],
    ['#,##0.00\\ "days"', "45352", "45352", "decimal"],
    ["[Red][$SEK-41D] 0;\\-0", "45352", "45352", "decimal"],
    ["0.00 USD", "45352", "45352", "decimal"],
    ["General\\ \\m", "45352", "45352", "decimal"],
    ["0.00E+00", "45352", "45352", "decimal"],
    ["00.00", "7", "7", "decimal"],
    ["00000", "731", "00731", null],
    ["00000", "1234567", "1234567", null],
    ["000\\-00\\-0000", "12345678", "012-34-5678", null],
    ["00000", "7.5", "7.5", "decimal"],
    [9, "0.07", "7%", "decimal"],
    ["0.0%;[Red]-0.0%", "-0.12345", "-12.345%", "decimal"],
    ['0.0"%"', "7.5", "7.5", "decimal"],
    [14, "45352", "2024-03-01", "date"],
    [14, "59", "1900-02-28", "date"],
    [14, "61", "1900-03-01", "date"],
    [14, "45352.5", "2024-03-01T12:00:00", "timestamp"],
    [31, "45352", "2024-03-01", "date"],
    ["[$-409]mmm\\-yy;@", "45352", "2024-03-01", "date"],
    ['yyyy"年"m"月"d"日"', "45352", "2024-03-01", "date"],
    [22, "45352", "2024-03-01T00:00:00", "timestamp"],
    [22, "45352.999999999", "2024-03-02T00:00:00", "timestamp"],
    ["yyyy-mm-dd hh:mm:ss.000", "45352.354168090278", "2024-03-01T08:30:00.123", "timestamp"],
    ["h:mm AM/PM", "0.35416666666666669", "08:30:00", "time"],
    [20, "45352.5", "2024-03-01T12:00:00", "timestamp"],
    ["[h]:mm", "1.5", "36:00:00", null],
    [46, "-0.25", "-06:00:00", null],
  ])("format %s reads %s as %s", async (format, stored, text, type) => {
    expect(await readCell(`<c s="1"><v>${stored}</v></c>`, { formats: [format] })).toEqual({ text, type, faults: [] });
  });

  test("counts from 1904 when the workbook says so", async () => {
    expect((await readCell('<c s="1"><v>43890</v></c>', { formats: [14], is1904: true })).text).toBe("2024-03-01");
  });

  test.each([
    ["<c><f>1+1</f><v>2</v></c>", "2"],
    ['<c t="str"><f>A1</f><v>a_x000D_b_x005F_x0041_</v></c>', "a\rb_x0041_"],
    ['<c t="str"><f>""</f><v></v></c>', ""],
    ['<c t="b"><v>0</v></c>', "false"],
    ['<c t="d"><v>2024-03-01T08:30:00.000</v></c>', "2024-03-01T08:30:00"],
    [
      '<c t="inlineStr"><is><r><t>in</t></r><r><rPr><b/></rPr><t> line </t></r><rPh><t>x</t></rPh></is></c>',
      "in line ",
    ],
    ['<c t="s"><v>0</v></c>', "東京 tower"],
  ])("reads %s", async (cell, text) => {
    const strings = ["<r><t>東京</t></r>\n<r><t> tower</t></r><rPh><t>トウキョウ</t></rPh>"];
    for (const prefix of ["", "x"])
      expect(await readCell(cell, { strings, prefix })).toMatchObject({ text, faults: [] });
  });

  test.each([
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"],
    ["<c><f>A2*2</f></c>", "no stored result"],
    ["<c><f>A2*2</f><v/></c>", "no stored result"],
    ['<c s="1"><v>60</v></c>', "no date"],
    ['<c s="1"><v>20240301</v></c>', "no date"],
    ['<c t="s"><v>9</v></c>', "lost"],
  ])("holds the cell %s", async (cell, words) => {
    expect((await readCell(cell, { formats: [14] })).faults).toEqual([
      { line: 2, column: 1, message: expect.stringContaining(words) },
    ]);
  });

  test.each(["uncalculated.xlsx", "uncalculated.xls"])(
    "does not take the placeholders in %s for results",
    async (name) => {
      expect((await read(sample(name))).faults).toMatchObject([
        { line: 2, column: 2 },
        { line: 3, column: 2 },
      ]);
    },
  );
});

describe("XLSX sheets", () => {
  const orders = sheetData([
    ["item", "qty", "price"],
    ["desk", 2, 80],
    ["pen", 5, 1.5],
  ]);
  const many = sheetData([["a", "b"], ...Array.from({ length: 50 }, (_, i) => [i, i])]);
  const book = xlsx(
    { Front: sheetData([["Report"], ["By", "Ines"]]), Old: many, Blank: "", Orders: orders },
    { hidden: ["Old"] },
  );

  test("chooses the visible sheet with the data, and names the others", async () => {
    const table = await read(book);
    expect(table).toMatchObject({ format: "xlsx", part: "Orders", lines: [2, 3] });
    expect(table.warnings.join()).toContain('"Front", "Old" (hidden), "Blank"');
  });

  test("takes a sheet by name or number", async () => {
    for (const sheet of ["Old", "old", "2"]) expect((await read(book, { sheet })).part).toBe("Old");
    await expect(read(book, { sheet: "9" })).rejects.toThrow(/no sheet "9".*--sheet one of "Front"/);
  });

  test("places sparse cells, and reads and names what is hidden", async () => {
    const text = (at: string, value: string) => `<c r="${at}" t="str"><v>${value}</v></c>`;
    const table = await read(
      xlsx({
        Data: `<cols><col min="3" max="3" hidden="1"/></cols><sheetData><row r="3">${text("B3", "name")}${text("C3", "note")}${text("D3", "qty")}</row>
          <row r="4" hidden="1">${text("B4", "desk")}<c r="D4"><v>2</v></c></row><row r="5">${text("B5", "pen")}${text("C5", "red")}<c><v>5</v></c></row></sheetData>`,
      }),
    );
    expect(table).toMatchObject({
      rows: [
        ["desk", "", "2"],
        ["pen", "red", "5"],
      ],
      lines: [4, 5],
    });
    expect(table.warnings).toEqual([
      expect.stringMatching(/Hidden rows.*: 4\./),
      expect.stringMatching(/Hidden columns.*: C\./),
    ]);
  });

  test("repeats a label that is merged down, but never a number", async () => {
    const cells = sheetData([
      ["region", "item", "qty", "cost"],
      ["North", "desk", 1, 30],
      [null, "pen", 2, null],
      ["South", "lamp", 3, 9],
    ]);
    const table = await read(
      xlsx({ Data: `${cells}<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="D2:D3"/></mergeCells>` }),
    );
    expect(table.rows[1]).toEqual(["North", "pen", "2", ""]);
    expect(table.warnings).toHaveLength(2);
  });

  test("refuses a workbook that is empty, cut off or too large", async () => {
    await expect(read(xlsx({ A: "", B: "" }))).rejects.toThrow(/every sheet is empty/);
    await expect(read(book.subarray(0, -100))).rejects.toThrow(/damaged or cut off/);
    await expect(read(xlsx({ A: "<sheetData><row>" }))).rejects.toThrow(/damaged/);
    await expect(read(zip({ "xl/workbook.xml": "<workbook/>" }, { size: 2 ** 31 }))).rejects.toThrow(
      /unpacks to more than/,
    );
  });
});

describe("XLS", () => {
  test.each(["orders.xls", "orders-1904.xls"])("reads %s", async (name) => {
    const table = await read(sample(name));
    expect(table).toMatchObject({ format: "xls", part: "Orders", lines: [4, 5, 6], faults: [{ line: 6, column: 4 }] });
    expect(table.storedTypes).toEqual([null, null, "date", "time", "decimal", "boolean"]);
    expect(table.rows).toEqual([
      ["Zoë", "00731", "2024-03-01", "08:30:00", "0.3", "true"],
      ["Łukasz", "41200", "2024-03-02", "17:05:09", "1234567890123456", "false"],
      ["Ines", "00005", "2024-03-03", "00:00:00", "#DIV/0!", "true"],
    ]);
    expect(table.warnings.join()).toMatch(/"Notes".*Hidden rows.*: 5\./);
  });

  test("refuses one that is cut off", async () => {
    for (const length of [600, 2048, 4700])
      await expect(read(sample("orders.xls").subarray(0, length))).rejects.toThrow(/cut off/);
  });

  test("reads the XML workbook of Excel 2003", async () => {
    const cell = (type: string, text: string, more = "") =>
      `<Cell ${more}><Data ss:Type="${type}">${text}</Data></Cell>`;
    const table = await read(`<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="zip"><NumberFormat ss:Format="00000"/></Style><Style ss:ID="t"><NumberFormat ss:Format="Short Time"/></Style></Styles>
<Worksheet ss:Name="Empty"><Table/></Worksheet><Worksheet ss:Name="People"><Table>
<Row>${["name", "zip", "date", "time"].map((name) => cell("String", name)).join("")}</Row>
<Row><Cell><Data ss:Type="String"><B>In</B>es</Data><Comment><Data>aside</Data></Comment></Cell>${cell("Number", "731", 'ss:StyleID="zip"')}
${cell("DateTime", "2024-03-01T00:00:00.000")}${cell("DateTime", "1899-12-31T08:30:00.000", 'ss:StyleID="t"')}</Row>
<Row ss:Index="3">${cell("String", "Bo")}${cell("Error", "#N/A", 'ss:Index="3"')}</Row></Table></Worksheet></Workbook>`);
    expect(table).toMatchObject({ format: "xls", part: "People", faults: [{ line: 3, column: 2 }] });
    expect(table.rows).toEqual([
      ["Ines", "00731", "2024-03-01", "08:30:00"],
      ["Bo", "", "#N/A", ""],
    ]);
  });
});
