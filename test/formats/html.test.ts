import { expect, test } from "vitest";
import { read } from "./read-file.js";

test("reads cells as a browser shows them, with real lines", async () => {
  const table = await read(`<!DOCTYPE html><html><head><script>"<table><td>no"</script></head><body>
<table><thead><tr><th>name<th>qty<th>note</thead>
<tr><td><b>Caf&eacute;</b>
   &amp; bar<td><span style="display: none">0002</span>2<td>one<br>two

<tr><td><font>pen<td>5<sup>1</sup><td>&nbsp;</table>`);
  expect(table).toMatchObject({ format: "html", columns: ["name", "qty", "note"], lines: [3, 6], faults: [] });
  expect(table.rows).toEqual([
    ["Café & bar", "2", "one\ntwo"],
    ["pen", "5^1", ""],
  ]);
});

test("lays out cells that span rows and columns, all on one line", async () => {
  const table = await read(
    "<table><tr><th rowspan=2>Region<th colspan=2>Sales<tr><th>Q1<th>Q2<tr><td rowspan=2>North<td>1<td>2<tr><td>3<td>4</table>",
  );
  expect(table.columns).toEqual(["Region", expect.stringMatching(/Sales.*Q1/), expect.stringMatching(/Sales.*Q2/)]);
  expect(table).toMatchObject({
    rows: [
      ["North", "1", "2"],
      ["North", "3", "4"],
    ],
    lines: [1, 1],
  });
});

test("chooses the table with the data, or takes one by caption, id or number", async () => {
  const page = `<html><table><tr><td><table id="menu"><tr><td>Home<td>Help</table>
    <td><table id="stock"><caption>In stock</caption><tr><th>item<th>qty<tr><td>desk<td>2<tr><td>pen<td>5</table></table>`;
  const table = await read(page);
  expect(table).toMatchObject({
    part: "In stock",
    rows: [
      ["desk", "2"],
      ["pen", "5"],
    ],
  });
  expect(table.warnings.join()).toContain('"table 1", "menu"');
  for (const sheet of ["In stock", "stock", "3"]) expect((await read(page, { sheet })).part).toBe("In stock");
  expect((await read(page, { sheet: "menu" })).part).toBe("menu");
});

test("takes the table of an id, though an earlier one has the same caption", async () => {
  const table = (id, qty) =>
    `<table id="${id}"><caption>Stock</caption><tr><th>item<th>qty<tr><td>desk<td>${qty}</table>`;
  const page = `<html>${table("north", 2)}${table("south", 5)}`;
  expect((await read(page, { sheet: "south" })).rows).toEqual([["desk", "5"]]);
});

test("reads the page that is sent as an .xls, in its declared encoding", async () => {
  const page = `<meta http-equiv=Content-Type content="text/html; charset=windows-1251">
    <table><tr><td>name</td><td>qty</td></tr><tr><td>\xe4\xe0</td><td>2</td></tr></table>`;
  expect((await read(Buffer.from(page, "latin1"), { format: "xls" })).rows).toEqual([["да", "2"]]);
});

test("holds the last row of a page that is cut off", async () => {
  const table = await read("<table><tr><th>item<th>qty\n<tr><td>desk<td>20\n<tr><td>pen<td>5");
  expect(table.faults).toEqual([{ line: 3, message: expect.stringContaining("cut off") }]);
});

test("refuses a page with no table", async () => {
  await expect(read("<!doctype html><title>Sign in</title><p>Your session has ended.")).rejects.toThrow(
    /web page has no table/,
  );
});
