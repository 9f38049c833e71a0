import { describe, expect, it } from "vitest";
import { openText } from "../../../src/formats/text/open-text.js";
import { read } from "./read.js";

const columns = ["id", "name", "qty"];
const rows = [
  ["1", "Ann", "4"],
  ["2", "Bob", "5"],
];
const written = (delimiter: string, lineEnd = "\n") =>
  [columns, ...rows].map((row) => row.join(delimiter) + lineEnd).join("");

describe("delimiters", () => {
  it.each([",", ";", "\t", "|", ":", " ", "^", "~", "||", "~|~", "\x01", "\x1f"])("finds %j", async (delimiter) => {
    expect(await read(written(delimiter))).toMatchObject({ delimiter, columns, sound: rows });
  });

  it.each([
    ["decimal commas", "item;total\ndesk;2.480,75\npen;3,20\n", ";"],
    ["decimal commas and no header", "1,5;2,5\n3,5;4,5\n", ";"],
    ["commas in every cell", "a, b;c, d\ne, f;g, h\n", ";"],
    ["lists in cells", "id,tags\n1,a;b;c\n2,d;e;f\n", ","],
    ["lists in cells and no header", "1,a|b|c,2024-01-01\n2,d|e|f,2024-01-02\n", ","],
    ["tabs between lists", "a\t1,2,3\t4,5,6\nb\t7,8,9\t1,2,3\n", "\t"],
    ["tabs as padding", "id,\tname\n1,\tAnn\n2,\tBob\n", ","],
    ["times", "10:30:00,a\n11:45:10,b\n", ","],
    ["a title with commas", "Sales, north, 2024\n\nid;qty\n1;4\n2;5\n", ";"],
    ["more commas in a cell than a row may have", `id;path\n1;${"1,".repeat(30_000)}\n`, ";"],
    ["a header alone", "id;name;qty\n", ";"],
    ["semicolons in quotes", 'id,note\n1,"a;b;c"\n2,"d;e;f"\n', ","],
  ])("is not misled by %s", async (_, text, delimiter) => {
    expect(await read(text)).toMatchObject({ delimiter, held: [] });
  });

  it.each([
    ["note", "paid", "open", "late;call"],
    ["note", "paid", "a;b", "c;d"],
    ["full name", "Ann Lee", "Bob Ray", "Cy Young"],
    ["name", "Lee, Ann", "Ray, Bob"],
    ["address", "12 High St, Leeds", "Flat 2, 4 Low Rd, York", "9 Mill Lane"],
    ["amount", "1,5", "2,25", "3"],
    ["amount", "1,234.50", "2,000.00"],
    ["order date", "2024-01-01 10:00", "2024-01-02 11:00"],
    ["time", "10:30", "11:45"],
    ["url", "https://a.example/x", "https://b.example/y"],
    ["Room name", "Room 1", "Room 2"],
    ["id", "#1042", "#1043"],
    ["colour", "#ff0000", "#00ff00", "red"],
    ["customer", "Shell", "Total Energies"],
    ["day", "4 March 2024", "5 March 2024"],
    ["day", "Jul 4, 2023", "Jul 5, 2023"],
  ])("reads one column: %s, %s, %s", async (header, ...values) => {
    const result = await read(`${[header, ...values].join("\n")}\n`);
    expect(result).toMatchObject({ columns: [header], sound: values.map((value) => [value]), held: [] });
  });

  it("holds a second cell in a file of one column", async () => {
    expect((await read("code\na\nb\nc,d\ne\n")).held).toEqual([4]);
  });

  it("obeys a sep= line, and --delimiter before it", async () => {
    const result = await read("sep=;\na,b;c\n1,2;3\n");
    expect(result).toMatchObject({ columns: ["a,b", "c"], lines: [3] });
    expect(result.warnings).toContain("line 1");
    expect((await read("sep=;\na,b;c\n1,2;3\n", { delimiter: "," })).columns).toEqual(["a", "b;c"]);
    expect((await read(written("\t"), { delimiter: "\\t" })).sound).toEqual(rows);
  });

  it("drops the space after a delimiter only where it is the file's habit", async () => {
    expect((await read('id, name, qty\n1, "Lee, Ann", 4\n')).sound).toEqual([["1", "Lee, Ann", "4"]]);
    expect((await read("id,name\n1, Ann \n2,Bob\n")).sound[0]).toEqual(["1", " Ann "]);
    expect((await read('id,name\n1, "Lee, Ann"\n2,Bob\n')).sound[0]).toEqual(["1", "Lee, Ann"]);
  });
});

describe("line ends", () => {
  it.each(["\n", "\r\n", "\r", "\r\r\n"])("reads %j", async (lineEnd) => {
    expect(await read(written(",", lineEnd), {}, 1)).toMatchObject({ columns, sound: rows, held: [] });
  });

  it("counts mixed ones, also inside cells", async () => {
    const result = await read('id,note\r\n1,"a\r\nb\nc"\n2,d\r3,e\x1a');
    expect(result.lines).toEqual([2, 5, 6]);
    expect(result.sound.map((row) => row[1])).toEqual(["a\r\nb\nc", "d", "e"]);
  });
});

describe("quotes", () => {
  it.each([
    ['"a ""b"", c"', 'a "b", c'],
    ['"a \\"b\\", c"', 'a "b", c'],
    ['"C:\\dir\\"', "C:\\dir\\"],
    ["C:\\new\\\\x", "C:\\new\\\\x"],
    ["Lee\\, Ann", "Lee, Ann"],
    ["'Lee, Ann'", "Lee, Ann"],
    ["'O'Neil, Ann'", "O'Neil, Ann"],
    ["'tis", "'tis"],
    ["'x'", "'x'"],
    ['5" pipe', '5" pipe'],
    ['say "hi" now', 'say "hi" now'],
    ['"a" ', "a"],
  ])("reads %s", async (cell, value) => {
    expect((await read(`id,note,qty\n1,plain,2\n2,${cell},3\n3,plain,4\n`)).sound[1]).toEqual(["2", value, "3"]);
  });

  it("obeys --quote and --escape", async () => {
    expect((await read('id,note\n1,"a"\n', { quote: "" })).sound).toEqual([["1", '"a"']]);
    expect((await read("id,note\n1,~a,!~b~\n", { quote: "~", escape: "!" })).sound).toEqual([["1", "a,~b"]]);
  });

  it("sees that a tab-separated file never quotes", async () => {
    const result = await read('id\ttitle\n1\t"Heroes" live\n2\t"Help" again\n3\t"Yes\n4\tplain\n');
    expect(result.held).toEqual([]);
    expect(result.rows[2]).toEqual(["3", '"Yes']);
  });
});

describe("damage", () => {
  const good = (from: number) => [0, 1, 2].map((n) => `${from + n},"Lee, Ann",x,${n}\n`).join("");

  it.each([
    ['9,"Bob,x,7', ["9", '"Bob', "x", "7"]],
    ['9,Bob,x,"', ["9", "Bob", "x", '"']],
    ['9,""Ray, Bob",x,7', ["9", '"Ray, Bob', "x", "7"]],
    ['9,"say "hi", Bob",x,7', undefined],
    ['9,"Big" Bob,x,7', ["9", '"Big" Bob', "x", "7"]],
    ['9"Ray, Bob",x,7', undefined],
    ['9,Bob"a 5"" rod, red",7', undefined],
    ["9,Bob,7", ["9", "Bob", "7"]],
    ["9,Ray, Bob,x,7", ["9", "Ray", " Bob", "x", "7"]],
    ["9,Bob,x,7,", ["9", "Bob", "x", "7", ""]],
    ['9,"say "hi"\nand go",x,7', ["9", 'say "hi"\nand go', "x", "7"]],
    ['9,"two\nlines",7', ["9", "two\nlines", "7"]],
    ['9,Bob,",7\n10,Cy,",8', undefined],
  ])("keeps %j to itself", async (text, cells) => {
    const result = await read(`id,name,bin,qty\n${good(1)}${text}\n${good(20)}`, {}, 16);
    expect(result.sound).toHaveLength(6);
    expect(result.faults).toMatchObject([{ line: 5, text }]);
    if (cells) expect(result.rows[3]).toEqual(cells);
    expect(result.lines.at(-1)).toBe(7 + text.split("\n").length);
  });

  it("survives a quote that nothing in a long file closes", async () => {
    const result = await read(`id,name\n1,"Ann\n${`2,${"b".repeat(200)}\n`.repeat(45_000)}`);
    expect([result.held, result.sound.length]).toEqual([[2], 45_000]);
  });

  it.each(['3,"Dear Bo', '3,"Dear Bob\nthanks, and'])("holds the row in which a file is cut off: %j", async (text) => {
    const result = await read(`id,note\n1,a\n2,b\n${text}`);
    expect(result.sound).toHaveLength(2);
    expect(result.faults).toEqual([{ line: 4, text, message: "the file ends inside a quoted cell" }]);
  });

  it.each([
    ["15/03/2024", "24/04/20", [13]],
    ["2024-03-15", "2024-04-2", [13]],
    ["2024-03-15 10:15:30", "2024-03-15", [13]],
    ["DE89370400440532013000", "DE893704004405", [13]],
    ["$70.25", "$10", [13]],
    ["+70.25", "+1", [13]],
    ["70.25 EUR", "105", [13]],
    ["70.25-", "105.2", [13]],
    ["$70.25", "$1.50", []],
    ["70.25 EUR", "105 JPY", []],
    ["2024-03-15", "2024-04-24", []],
    ["2024-03-15", "", []],
    ["2024-03-15 10:15:30.125", "2024-03-15 10:15:30.5", []],
    ["DE89370400440532013000", "AT611904300234573201", []],
    ["10000000", "999", []],
  ])("judges whether, after cells like %s, a file that ends in %j is cut off", async (usual, last, held) => {
    expect((await read(`id,value\n${`1,${usual}\n`.repeat(11)}2,${last}`)).held).toEqual(held);
  });

  it.each([
    ["delimiters after each row", "id,qty\n1,4,\n2,5,\n3,6,x\n", [4]],
    ["a delimiter after the header", "id,qty,\n1,4\n2,5\n3\n", [4]],
    ["empty cells left off", "id,qty,note\n1,4\n2,5,x\n3,6\n4,x\n5,7\n6,8\n7,1\n8,1\n9,1\n10,1\n11,1\n12,1\n", [5]],
    ["short rows beside written empty cells", "id,qty,note\n1,4\n2,5,\n3,6\n", [2, 4]],
    ["a header that lost a delimiter", "idname,price,note\n1,Ann,4.5,\n2,Bob,5.5,\n", [2, 3]],
    ["a header with a name too few", "id,name\n1,Ann,x\n2,Bob,y\n", [2, 3]],
  ])("tells habit from damage: %s", async (_, text, held) => {
    expect((await read(text)).held).toEqual(held);
  });
});

describe("refusals", () => {
  const noise = Buffer.from(Array.from({ length: 4000 }, (_, index) => (index * 7919 + (index >> 3) * 31) % 256));

  it.each([
    ["an empty file", "", /is empty/],
    ["a mark alone", "\ufeff \r\n", /is empty/],
    ["delimiters alone", ",,\n,,\n", /is empty/],
    ["noise", noise, /binary/],
    ["zeros", Buffer.alloc(4000), /binary/],
    ["a PDF", "%PDF-1.7\n1 0 obj\n", /binary/],
    ["too many columns", `${"a,".repeat(20_001)}\n`, /line 1: .*20,000 columns/],
    ["a cell that is too long", `id,note\n1,a\n2,"${"x".repeat(8_000_001)}"\n`, /line 3: a cell .*8,000,000/],
    ["a quote that never ends", `id,note\n1,a\n2,"${"some words\n".repeat(1_300_000)}`, /line 3: a cell/],
  ])("refuses %s", async (_, content, message) => {
    await expect(read(content)).rejects.toMatchObject({ code: "input", message: expect.stringMatching(message) });
  });

  it("names a file that is missing", async () => {
    await expect(openText({ path: "/no/such/file", name: "a.csv" }, {})).rejects.toThrow(
      "a.csv: there is no such file",
    );
  });

  it("reads a long cell and a wide row within the limits", async () => {
    expect((await read(`id,note\n1,"${"x y\n".repeat(500_000)}"\n2,b\n`)).lines).toEqual([2, 500_003]);
    const names = Array.from({ length: 5000 }, (_, index) => `c${index}`);
    expect((await read(`${names}\n${names.map(() => 1)}\n`)).columns).toEqual(names);
  });
});
