import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { read, save } from "./read-file.js";

test("flattens attributes and elements, and keeps repeated children as JSON", async () => {
  const table = await read(`<?xml version="1.0"?>
<export version="2">
  <made>today</made>
  <order
    id="007"><total currency="EUR">1.10</total><to><city><![CDATA[A & <B>]]></city></to>
    <line sku="a">x</line><line sku="b"/><id>inner</id></order>
  <order id="8"><total>2</total><line sku="c"/><late>&lt;&#233;</late></order>
</export>`);
  expect(table).toMatchObject({ format: "xml", part: "export.order", lines: [4, 7], faults: [] });
  expect(table.columns).toEqual(["@id", "total", "total.currency", "to.city", "line", "id", "late"]);
  expect(table.rows).toEqual([
    ["007", "1.10", "EUR", "A & <B>", '[{"sku":"a","#text":"x"},{"sku":"b"}]', "inner", ""],
    ["8", "2", "", "", '[{"sku":"c"}]', "", "<é"],
  ]);
  expect(table.storedTypes).toEqual([null, null, null, null, "json", null, null]);
  expect(table.warnings.join()).toContain("export.version (line 2), export.made (line 3)");
});

test("goes by namespace and not by prefix", async () => {
  const table = await read(`<f xmlns="urn:f" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
    <e xmlns:a="urn:a" xmlns:b="urn:b"><a:id>1</a:id><b:id>2</b:id><a:name xsi:nil="true"/></e>
    <e xmlns:z="urn:a"><z:id>3</z:id><z:name>n</z:name><loose:x>4</loose:x></e></f>`);
  expect(table).toMatchObject({
    columns: ["a:id", "b:id", "name", "x"],
    rows: [
      ["1", "2", "", ""],
      ["3", "", "n", "4"],
    ],
  });
});

test.each([
  ["one record in a list", "<orders><order><n>1</n><p><q>1</q></p><p><q>2</q></p></order></orders>", ["n", "p"], 1],
  ["one record alone", "<reply><person><n>1</n><tel>1</tel><tel>2</tel></person></reply>", ["n", "tel"], 1],
  [
    "one record with a list of words",
    "<person><n>1</n><tags><tag>1</tag><tag>2</tag></tags></person>",
    ["n", "tags.tag"],
    1,
  ],
  ["bare values", "<names><name>a</name><name>b</name></names>", ["name"], 2],
  ["bare values beside a count", `<r><count>6</count><ids>${"<id>1</id>".repeat(6)}</ids></r>`, ["count", "ids.id"], 1],
  ["named fields", '<rs><row><field name="a">1</field><field name="b">2</field></row><row/></rs>', ["a", "b"], 2],
  ["pages of records", "<r><page><x><a>1</a></x><x><a>2</a></x></page><page><x><a>3</a></x></page></r>", ["a"], 3],
  ["records with no root", "<x><a>1</a></x>\n<x><a>2</a></x>", ["a"], 2],
  ["a root named table", '\n<?xml version="1.0"?><table><row a="1"/><row a="2"/></table>', ["a"], 2],
])("finds %s", async (_, text, columns, count) => {
  const table = await read(text);
  expect([table.format, table.columns, table.rows.length]).toEqual(["xml", columns, count]);
});

test("keeps prose in order, with its tags", async () => {
  const table = await read('<r><x><p>a <b c="1">big</b> &amp; b</p></x><x><p>1 &lt; 2</p></x></r>');
  expect(table.rows).toEqual([['a <b c="1">big</b> &amp; b'], ["1 < 2"]]);
});

test("asks when two elements are equally likely", async () => {
  const text = '<db><user a="1"/><user a="2"/><order b="3"/><order b="4"/></db>';
  await expect(read(text)).rejects.toThrow(/db.user \(2\), db.order \(2\).*--records/);
  for (const records of ["order", "db.order", "/db/order"])
    expect((await read(text, { records })).rows).toEqual([["3"], ["4"]]);
  await expect(read(text, { records: "none" })).rejects.toThrow(/nothing at "none"/);
});

test("reads the declared encoding, unless the bytes say otherwise", async () => {
  const text = (encoding: string, value: string) =>
    `<?xml version="1.0" encoding="${encoding}"?><r><v>${value}</v><v>b</v></r>`;
  const first = async (bytes: Buffer) => (await read(bytes)).rows[0]?.[0];
  expect(await first(Buffer.from(text("ISO-8859-2", "\xa3\xf3d\xbc"), "latin1"))).toBe("Łódź");
  expect(await first(Buffer.from(text("ISO-8859-1", "caf\xe9 \x80"), "latin1"))).toBe("café €");
  expect(await first(Buffer.from(text("ISO-8859-1", "Łódź")))).toBe("Łódź");
  expect(await first(Buffer.from(text("utf-16", "Łódź")))).toBe("Łódź");
  expect(await first(Buffer.from(`\ufeff${text("utf-16", "Łódź")}`, "utf16le"))).toBe("Łódź");
  await expect(read(text("made-up", "a"))).rejects.toThrow(/"made-up".*--encoding/);
});

test("expands no entity, and holds the records that use one", async () => {
  const other = pathToFileURL(save("private words").path);
  const table = await read(`<!DOCTYPE r [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;"><!ENTITY file SYSTEM "${other}">]>
<r><x><v>&b;</v></x>
<x><v>fine</v></x>
<x k="&a;"/>
<x><v>&file;</v></x></r>`);
  expect(table.rows).toEqual([
    ["", "&b;"],
    ["", "fine"],
    ["&a;", ""],
    ["", "&file;"],
  ]);
  expect(table.faults.map(({ line }) => line)).toEqual([2, 4, 5]);
});

test.each([
  ["cut off", "<r><x>1</x>\n<x>2", /line 2: the XML is broken/],
  ["wrongly nested", "<r><x>1</y></r>", /broken/],
  ["empty", '<?xml version="1.0"?><orders/>', /no records/],
  ["too deep", `${"<a>".repeat(5000)}${"</a>".repeat(5000)}`, /nested.*limit/],
  ["with too long a cell", `<r><x>${"y".repeat(9_000_000)}</x></r>`, /cell.*limit/],
])("refuses XML that is %s", (_, text, message) => expect(read(text)).rejects.toThrow(message));
