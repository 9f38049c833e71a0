import { truncateSync } from "node:fs";
import { expect, it } from "vitest";
import { openDocument } from "../../../src/formats/documents/open-document.js";
import { zip } from "../../support/documents.js";
import { save } from "../read-file.js";
import { open, textOf } from "./read.js";

const rows = (count, row) => Array.from({ length: count }, (_, at) => `${row(String(at + 100))}\n`).join("");
const items = (count) => `Item      Qty   Amount\n${rows(count, (n) => `Tea ${n}     2    12.50`)}`;
const htmlItems = (count, end = "") =>
  `<table><tr><th>Item<th>Qty<th>Amount${rows(count, (n) => `<tr><td>Tea ${n}<td>2<td>12.50`)}${end}</table>`;
const HTML_TOTAL = "<tr><td>Total<td><td>25.00";

it.each([
  ["CSV", "id,name,amount\n1,Ana,12.50\n2,Bo,7.00\n"],
  ["CSV with one row", "id,name,amount\n1,Ana,12.50\n"],
  ["CSV with spaces", "id, name, amount\n1, Ana, 12.50\n2, Bo, 7.00\n"],
  [
    "CSV with a title and a total",
    "Sales report\nMarch 2024\n\nid;name;amount\n1;Ana;12,50\n2;Bo;7,00\n3;Cy;1,00\nTotal;;20,50\n",
  ],
  ["CSV with no header", "1,Ana,12.50\n2,Bo,7.00\n3,Cy,1.00\n"],
  [
    "CSV with letters in its cells",
    'id,subject,body\n1,Help,"Hello,\n\nMy printer is broken, again.\nThanks"\n2,Bill,"Hi,\nwhere is it?"\n',
  ],
  [
    "what psql prints",
    " id | name | amount\n----+------+-------\n  1 | Ana  |  12.50\n  2 | Bo   |   7.00\n(2 rows)\n",
  ],
  [
    "fixed-width text",
    "ID   NAME        AMOUNT\n1    Ana Lima     12.50\n2    Bo            7.00\n3    Cy            1.00\n",
  ],
  ["a bare HTML table", "<table><tr><th>id<th>name<th>amount<tr><td>1<td>Ana<td>1.50<tr><td>2<td>Bo<td>2.50</table>"],
  ["JSON", '[{"a":1}]'],
  ["a list of addresses", `email\n${rows(5, (n) => `a${n}@example.com`)}`],
  ["two columns of words", `name\tcity\n${rows(30, () => "Ana\tLisbon")}`],
  ["a report under its title", `STOCK REPORT\nPrinted 2024-03-01\n\n${items(40)}`],
  ["a long report with a total", `STOCK REPORT\nPrinted 2024-03-01\n\n${items(300)}Total          3750.00\n`],
  ["long fixed-width text with no header", rows(300, (n) => `${n}  Ana Lima     12.50  2024-03-01`)],
  ["a long list of invoices", `Document\tAmount\n${rows(300, (n) => `Invoice ${n}\t1.00`)}Total\t300.00\n`],
  ["an HTML export", `<html><h1>Orders</h1><p>Exported 2024-03-01</p>${htmlItems(40)}<p>40 rows</p>`],
  ["a header that ends in a short form", "Item no.,Qty in 2024,Price per unit excl.\n1,2,12.50\n2,1,7.00\n"],
  ["a workbook", zip({ "xl/workbook.xml": "<workbook/>" })],
])("takes for a table: %s", async (_, content) => {
  expect(await open(content)).toEqual({ kind: "table" });
});

it.each([
  [
    "an invoice",
    "ACME LTD\nInvoice no: 17\nDate: 2024-03-01\n\nItem        Qty   Amount\nTea           2    12.50\nCoffee        1     7.00\nTotal              19.50\n",
  ],
  [
    "a bill in columns that ends in what is to be paid",
    "Tarn AB             Fakturanr   30412\nLow Road 2          Datum       2025-09-16\nKund: Berg AB\nVara        Antal   Pris        Belopp\nRegel       200     35,00       7000,00\nFrakt       1       10,00       10,00\nAtt betala                      7010,00\n",
  ],
  ["a receipt", "CORNER SHOP\nMilk      1.20\nBread     2.30\nEggs      3.00\nTOTAL     6.50\n"],
  ["a receipt with decimal commas", "Bäckerei Kern\nBrot 3,20\nMilch 1,10\nEier 2,90\nButter 2,10\nSumme 9,30\n"],
  ["a letter", "Dear Ana,\nThanks, that works.\nBest, Bo\n"],
  ["a ticket", "Ticket: 17\nFrom: Ana\nPriority: high\n\nThe printer, again.\n"],
  ["labels and values", "Invoice no\t17\nDate\t2024-03-01\nTotal\t12.50\nCustomer\tAna\n"],
  ["a chat", "[10:01] Ana: Hello, my order is late\n[10:02] Bo: Sorry, which one?\n[10:03] Ana: 17, from Monday\n"],
  [
    "a transcript with tabs",
    "00:00:01\tAna\tHello, my order is late.\n00:00:05\tBo\tSorry, which one?\n00:00:09\tAna\tThe one from Monday.\n00:00:12\tBo\tI will look.\n",
  ],
  ["subtitles", "WEBVTT\n\n00:01.000 --> 00:02.000\n<v Ana>Hello\n"],
  [
    "numbered clauses with a comma each",
    "LEASE\n\nIt is made in May, 2025 by two people.\n1. The flat is in Elm Street, Tucson.\n2. It starts in June, 2025.\n3. Rent is due monthly, in advance.\n",
  ],
  ["one sentence", "Please refund order 17, it came broken."],
  [
    "Markdown",
    "# Invoice 17\n\nDate: 2024-03-01\n\n| Item | Qty | Amount |\n|---|---|---|\n| Tea | 2 | 12.50 |\n| Total | | 12.50 |\n",
  ],
  ["a long invoice", `ACME LTD\nInvoice no: 17\n\n${items(300)}Total          3750.00\n`],
  ["an HTML invoice", `<html><h1>Invoice 17</h1>${htmlItems(2, HTML_TOTAL)}`],
  ["a long HTML invoice", `<html><h1>Invoice 17</h1>${htmlItems(300, HTML_TOTAL)}`],
])("takes for a document: %s", async (_, content) => {
  expect((await open(content)).kind).toBe("document");
});

it("gives plain characters, and pages at form feeds", async () => {
  const text = "\ufeffO\ufb03ce 1\u00a0250\u200b,00\r\nQty 2\t100\r\n\fSecond page";
  for (const encoding of ["utf8", "utf16le"]) {
    expect(await textOf(Buffer.from(text, encoding))).toBe("Office 1 250,00\nQty 2   100\n\fSecond page\n");
  }
});

it.each([
  ["is empty", "", /is empty/],
  ["is only spaces", " \n\n", /has no text|is empty/],
  ["is binary", Buffer.from([1, 0, 0, 2, 3, 0, 0, 0, 200, 0, 7, 1]), /binary/],
  ["is too long", `${"So it goes on and on. ".repeat(500)}\n`.repeat(1000), /10 million characters/],
])("refuses a text that %s", async (_, content, message) => {
  await expect(open(content)).rejects.toMatchObject({ code: "input", message: expect.stringMatching(message) });
});

it("refuses a file that is too large, without reading it", async () => {
  const input = save("%PDF-1.7\n");
  truncateSync(input.path, 100_000_001);
  await expect(openDocument(input)).rejects.toThrow(/larger than 100 MB.*Split/);
});

it("drops a terminal's colours, and keeps the joiners that words and emoji need", async () => {
  const kept = "\u0645\u06cc\u200c\u0631\u0648\u0645 \u{1f469}\u200d\u{1f527}";
  expect(await textOf(`We paid \x1b[32m12\u200c.50\x1b[0m today. ${kept}`)).toBe(`We paid 12.50 today. ${kept}\n`);
});
