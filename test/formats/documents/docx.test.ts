import { expect, it } from "vitest";
import { docx, png, zip } from "../../support/documents.js";
import { linesOf, open } from "./read.js";

const run = (text, properties = "") => `<w:r><w:rPr>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
const paragraph = (...runs) => `<w:p>${runs.join("")}</w:p>`;
const field = (data) => `<w:r><w:fldChar w:fldCharType="begin"><w:ffData>${data}</w:ffData></w:fldChar></w:r>`;
const WHITE = '<w:color w:val="FFFFFF"/>';
const STYLES = `<w:styles><w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>
  <w:style w:styleId="Note"><w:basedOn w:val="Secret"/></w:style></w:styles>`;

it("reads headers, tables, pages and footers in order", async () => {
  const table = [
    ["Item", "Qty", "Amount"],
    ["Green tea", "", "1 200,00"],
  ];
  const blocks = ["Invoice 17", table, paragraph('<w:r><w:br w:type="page"/></w:r>'), "Terms"];
  const { text } = await open(docx(blocks, { header: "Acme", footer: "VAT 123" }));
  expect(text.format).toBe("docx");
  expect(text.pages).toEqual([
    "Acme\n\nInvoice 17\nItem       Qty  Amount\nGreen tea       1 200,00\n",
    "Terms\n\nVAT 123\n",
  ]);
});

it.each([
  ["a number in several runs", [run("1,2"), run("50", "<w:b/>"), run(".00")], "1,250.00"],
  ["hidden text", [run("1"), run("999", "<w:vanish/>"), run("0")], "10"],
  ["text that a style hides", [run("1"), run("999", '<w:rStyle w:val="Note"/>'), run("0")], "10"],
  [
    "text that is shown against its style",
    ['<w:pPr><w:pStyle w:val="Note"/></w:pPr>', run("9"), run("10", '<w:vanish w:val="0"/>')],
    "10",
  ],
  ["struck-out text", [run("12.00", "<w:strike/>"), run("10.00")], "10.00"],
  ["white text", [run("10"), run("999", WHITE)], "10"],
  ["white text on a ground", [run("Total", `${WHITE}<w:shd w:fill="000080"/>`)], "Total"],
  ["white text that may lie on a shape", [run("Total", WHITE), "<w:r><wp:anchor/></w:r>"], "Total"],
  ["raised cents", [run("19"), run("99", '<w:vertAlign w:val="superscript"/>')], "19^99"],
  ["a minus from the Symbol font", ['<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>', run("5.00")], "-5.00"],
  ["a hyphen that does not break", ["<w:r><w:noBreakHyphen/></w:r>", run("5.00")], "-5.00"],
  ["a tab", [run("2"), "<w:r><w:tab/></w:r>", run("100")], "2|100"],
  ["a field's result and not its code", ["<w:r><w:instrText>=SUM(ABOVE) 2</w:instrText></w:r>", run("7.00")], "7.00"],
  ["a check box", [field('<w:checkBox><w:default w:val="0"/><w:checked/></w:checkBox>'), run(" paid")], "[x] paid"],
  [
    "a drop-down list",
    [field('<w:ddList><w:result w:val="1"/><w:listEntry w:val="EUR"/><w:listEntry w:val="USD"/></w:ddList>')],
    "USD",
  ],
  [
    "a text box once",
    ["Choice", "Fallback"].map(
      (tag) => `<mc:${tag}><w:txbxContent>${paragraph(run("Box"))}</w:txbxContent></mc:${tag}>`,
    ),
    "Box",
  ],
])("reads a paragraph with %s", async (_, runs, line) => {
  expect(await linesOf(docx([paragraph(...runs)], { parts: { "word/styles.xml": STYLES } }))).toEqual([line]);
});

it("accepts tracked changes, and says so", async () => {
  const changed = paragraph(
    run("Fee 1"),
    "<w:del><w:r><w:delText>9</w:delText></w:r></w:del>",
    `<w:ins>${run("2")}</w:ins>`,
    `<w:moveFrom>${run("7")}</w:moveFrom>`,
    run("50"),
  );
  expect((await open(docx([changed]))).text).toMatchObject({
    pages: ["Fee 1250\n"],
    warnings: [expect.stringMatching(/tracked changes/)],
  });
});

it.each([
  ["", ["Body"]],
  ["<w:titlePg/>", ["Invoice 16", "Body"]],
])("reads a first page's header only when it is on (%s)", async (setting, lines) => {
  const section = `<w:sectPr><w:headerReference w:type="first" r:id="r1"/>${setting}</w:sectPr>`;
  const parts = {
    "word/_rels/document.xml.rels": '<Relationships><Relationship Id="r1" Target="header1.xml"/></Relationships>',
  };
  expect(await linesOf(docx(["Body", section], { header: "Invoice 16", parts }))).toEqual(lines);
});

const compound = (stream) =>
  Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(`${stream}\0`, "utf16le")]);

it.each([
  ["is cut off", async () => (await docx(["One"])).subarray(0, -30), /Word document is damaged/],
  ["has broken XML", () => zip({ "word/document.xml": "<w:document><w:p>" }), /Word document is damaged/],
  ["is empty", () => docx([]), /has no text/],
  ["holds only a picture", () => docx([], { parts: { "word/media/a.png": png() } }), /only pictures.*PDF/],
  ["has too much text", () => docx(Array(11).fill("a".repeat(1e6))), /10 million characters/],
  ["is encrypted", () => compound("EncryptedPackage"), /is encrypted.*password/],
  ["is an old DOC", () => compound("WordDocument"), /DOC\b.*Save it as PDF or DOCX/],
  ["is RTF", () => "{\\rtf1 Total}", /RTF.*Save it as PDF or DOCX/],
  ["is an Outlook message", () => compound("__substg1.0_"), /MSG.*Save it as EML/],
])("refuses a file that %s", async (_, make, message) => {
  await expect(open(make())).rejects.toMatchObject({ code: "input", message: expect.stringMatching(message) });
});
