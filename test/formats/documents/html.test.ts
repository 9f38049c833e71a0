import { expect, it } from "vitest";
import { linesOf, textOf } from "./read.js";

const page = (body, sheet = "") =>
  `<!doctype html><html><head><title>Unseen</title><style>${sheet}</style></head><body>${body}`;

it("keeps tables in columns, also with spans", async () => {
  const table = `<table><tr><th>Item<th>Qty<th>Amount<tr><td rowspan=2>Tea<td>2<td>1&nbsp;200,00<tr><td>1<td>&minus;5,00
    <tr><td colspan=2>Total<td>1 195,00</table>`;
  expect(await textOf(page(`<h1>Invoice 17</h1>${table}`))).toBe(
    "Invoice 17\n\nItem  Qty  Amount\nTea   2    1 200,00\n      1    −5,00\nTotal      1 195,00\n",
  );
});

it.each([
  ["a number across tags", "<b>1,2</b>50<span>.00</span>", "", "1,250.00"],
  ["raised cents", "19<sup>99</sup>", "", "19^99"],
  ["a flex row", "<div class=r><div>2</div><div>100</div></div>", ".r{display:flex}", "2|100"],
  ["a grid", "<div class=g><i>2</i><i>100</i></div>", ".g{display:grid;grid-template-columns:repeat(2,1fr)}", "2|100"],
  ["numbers that a margin parts", "<i style='margin:0 20px 0 0'>2</i><i>100</i>", "", "2|100"],
  ["boxes of a set width", "<i>2</i> <i>100</i>", "i{display:inline-block;width:80px}", "2|100"],
  ["a float", "2<i style='float:right'>100</i>", "", "2|100"],
  [
    "signs from the style sheet",
    "<i class=neg>5.00</i>",
    '.neg::before{content:"\\2212"} i:after{content:" EUR"}',
    "−5.00 EUR",
  ],
  ["a form", "<input value=42><input type=hidden value=9><input type=checkbox checked>", "", "42 [x]"],
  ["a list's chosen option", "<select><option>EUR<option selected>USD</select>", "", "USD"],
  ["a list's first option", "<select><option>EUR<option>USD</select>", "", "EUR"],
  ["text in a drawing", "<svg><desc>Logo</desc><text>Acme</text></svg>", "", "Acme"],
  ["white that is pulled onto a banner", "<p style='color:#fff;margin:-40px 0 0'>Total</p>", "", "Total"],
  ["a numbered list", "<ol start=3><li>Term</ol>", "", "3. Term"],
  ["white on a ground", "<div class=a><i>Total</i></div>", ".a{background:#234} i{color:#fff}", "Total"],
  ["white on a ground that is not known", "<i data-a>Total</i>", "[data-a]{background:#234} i{color:#fff}", "Total"],
  ["white under another file's styles", "<link rel=stylesheet href=a.css><i style='color:#fff'>Total</i>", "", "Total"],
  ["what only a phone hides", "<i>Total</i>", "@media (max-width:400px){i{display:none}}", "Total"],
  ["what is hidden only elsewhere", "<p><b><i>Total</i></b></p>", "div i, p > i{display:none}", "Total"],
])("reads %s", async (_, body, sheet, line) => {
  expect(await linesOf(page(body, sheet))).toEqual([line]);
});

it.each([
  ["<del>9</del><s>9</s><script>9</script><!-- 9 --><i hidden>9</i>", ""],
  ["<i style='DISPLAY: none !important'>9</i>", ""],
  ["<i class=old>9</i>", ".sum .old{text-decoration:line-through}"],
  ["<i>9</i>", "@media screen{.sum > i:first-child{visibility:hidden}}"],
  ["<i>9</i>", "i{position:absolute;left:-9999px}"],
  ["<i>9</i>", "i{width:1px;height:1px;overflow:hidden}"],
  ["<i style='color:White'>9</i><font color=#FFF>9</font><i style='color:transparent'>9</i>", ""],
  ["<i style='font-size:0'>9</i><i style='opacity:0'>9</i>", ""],
])("leaves out %s %s", async (unseen, sheet) => {
  expect(await linesOf(page(`<p class=sum>Total ${unseen}5</p>`, sheet))).toEqual(["Total 5"]);
});

it("reads a page in the encoding that it names", async () => {
  expect(await linesOf(Buffer.from('<html><meta charset="iso-8859-15"><p>Total 5 \xa4', "latin1"))).toEqual([
    "Total 5 €",
  ]);
});

it("refuses a page with no text, and one that is nested without end", async () => {
  await expect(textOf(page("<img src=a.png>"))).rejects.toThrow(/has no text/);
  await expect(textOf(page("<table><tr><td>".repeat(200)))).rejects.toMatchObject({ code: "input" });
});
