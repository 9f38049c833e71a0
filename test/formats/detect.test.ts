import { CFB } from "@e965/xlsx";
import { expect, test } from "vitest";
import { openTable } from "../../src/formats/open-table.js";
import { sheetData, xlsx, zip } from "./build-files.js";
import { folder, read } from "./read-file.js";

test.each([
  "[id],[name]\n1,desk\n",
  "[id]\n1\n2\n",
  "[1],a\n[2],b\n",
  "[2024-03-01 08:30],start\n[2024-03-01 08:31],stop\n",
  "[],a\n[],b\n",
  "{id};{name}\n1;desk\n",
  "{0B5C1F3E-8D7A},desk\n{1C6D2A4F-9E8B},pen\n",
  '{"a":1}\tdesk\n{"a":2}\tpen\n',
  '[{"a":1}];desk\n[{"a":2}];pen\n',
  'id,payload\n1,{"a":1}\n',
  "<5,5-10,>10\n1,2,3\n",
  "<TICKER>,<DATE>\nABC,20240301\n",
  "<id>\t<name>\n1\t<b>desk</b>\n",
  "<b>name</b>,qty\ndesk,2\n",
  "<p>a</p>,<table><td>1</td></table>\n<p>b</p>,x\n",
  "<none>\ndesk\n",
  "PAR1,PAR2\n1,2\n",
  "BM,PK,MZ\n1,2,3\n",
  "ID3,GIF89a\n1,2\n",
])("%j is delimited text", async (text) => {
  expect((await read(text)).format).toBe("csv");
});

test.each([
  ["json", '\ufeff \n[{"a": 1}]'],
  ["json", '[\n{"a": 1},\n{"a": 2}\n]'],
  ["json", '{\n"data": [\n{"a": 1}\n]}'],
  ["jsonl", '{"a": 1}\n{"a": 2}'],
  ["xml", "<!-- made today -->\n<r><x>1</x><x>2</x></r>"],
  ["html", '<?xml version="1.0"?><html><table><tr><td>a</td></tr><tr><td>1</td></tr></table></html>'],
  ["html", "<h1>Stock</h1>\n<TABLE><TR><TD>a<TR><TD>1</TABLE>"],
])("tells %s in %j", async (format, text) => {
  expect((await read(text)).format).toBe(format);
});

test("tells JSON Lines whose lines are very long", async () => {
  const line = `{"a": "${"x".repeat(1_200_000)}"}\n`;
  expect(await read(`${line}{"a": oops}\n${line}`)).toMatchObject({ format: "jsonl", faults: [{ line: 2 }] });
});

test("--format overrides the guess, but not a binary signature", async () => {
  expect((await read("[1]\n[2]\n", { format: "csv" })).format).toBe("csv");
  expect((await read("item\tqty\ndesk\t2\n", { format: "xls" })).rows).toEqual([["desk", "2"]]);
  await expect(read(xlsx({ A: sheetData([["a"]]) }), { format: "csv" })).rejects.toThrow(/this is xlsx, not csv/);
  await expect(read("a,b\n", { format: "parquet" })).rejects.toThrow(/not a Parquet file/);
});

function compound(stream: string) {
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, stream, Buffer.alloc(64));
  return CFB.write(container, { type: "buffer" });
}

test.each([
  ["a PDF document", Buffer.from("%PDF-1.4\n1 0 obj\n")],
  ["a PNG image", Buffer.from("89504e470d0a1a0a0000", "hex")],
  ["a JPEG image", Buffer.from("ffd8ffe00010", "hex")],
  ["a GIF image", Buffer.from("GIF89a\x90\x01\x2c\x01\xf7\x00\x00", "latin1")],
  ["an SVG image", Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>')],
  ["a Word document", zip({ "[Content_Types].xml": "<Types/>", "word/document.xml": "<document/>" })],
  ["a Word document", compound("WordDocument")],
  ["an encrypted workbook", compound("EncryptedPackage")],
  ["an OpenDocument file", zip({ "content.xml": "<a/>", "META-INF/manifest.xml": "<a/>" })],
  ["a tar archive", Buffer.concat([Buffer.alloc(257, "a"), Buffer.from("ustar\x0000")])],
  [
    "a web archive",
    Buffer.from('MIME-Version: 1.0\r\nX-Document-Type: Workbook\r\nContent-Type: multipart/related; boundary="x"\r\n'),
  ],
])("says that it is %s", (what, bytes) => expect(read(bytes)).rejects.toThrow(`this is ${what}`));

test("says what is wrong with the path", async () => {
  await expect(openTable({ path: `${folder}/none`, name: "none" })).rejects.toThrow(/none: there is no such file/);
  await expect(openTable({ path: folder, name: "here" })).rejects.toThrow(/folder/);
});
