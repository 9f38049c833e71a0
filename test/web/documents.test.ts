import { expect } from "vitest";
import { invoice } from "../documents/support.js";
import { inBrowser, openPage } from "./browser.js";

const test = inBrowser();

test("a document is shown with its passages marked, and is corrected beside them", async () => {
  const pipelines = { inbox: { documents: { audit: 0, types: { invoice: { table: "invoices" } } } } };
  const { space, page, see, click, visit } = await openPage("", { pipelines, refusals: ["40[09]"] });
  const items = [
    ["<b>Copy paper</b>", 2, 1250],
    ["Toner", 1, 7400],
  ];
  const files = [space.write("a.txt", invoice("A-1", items, { subtotal: 9000 }))];
  await space.sluice.run(`${space.dir}/inbox.yaml`, { files });

  await visit("Review");
  await see("adds up to");
  await page.getByLabel("total", { exact: true }).focus();
  const text = page.getByRole("region", { name: "The document's text" });
  expect(await text.locator("mark.current.value").allTextContents()).toEqual([expect.stringContaining("108.00")]);
  expect(await text.textContent()).toContain("<b>Copy paper</b>");

  await page.keyboard.press("Enter");
  await page.getByLabel("vendor").fill("Harbour Paper");
  await click("Save corrections");
  await page.getByRole("button", { name: "Save anyway" }).waitFor();
  await click("Add an item");
  await page.getByLabel("description of item 3").fill("Discount");
  await page.getByLabel("amount of item 3").fill("-9w");
  await click("Save corrections");
  await see('amount: "-9w" is not a number');
  await page.getByLabel("amount of item 3").fill("-9");
  await click("Save corrections");
  await see("Your corrections are saved");
  expect(
    await space.rows("select vendor, sum(amount) from invoices join invoices_items using (document_id) group by 1"),
  ).toEqual([["Harbour Paper", "90.00"]]);
});

test("documents are dropped on the first page, are shown whole, and their spot checks are counted", async () => {
  const pipelines = {
    inbox: { documents: { audit: 1, types: { invoice: { table: "invoices", fields: { vendor: null } } } } },
  };
  const { space, page, see, click, visit, upload } = await openPage("", { pipelines, refusals: [422] });
  await upload("scan.pdf", "%PDF-1.4 cut off");
  await see(/^scan.pdf: .* Send it to a pipeline of documents: inbox.$/);

  const wide = `${invoice("A-1")}\n${"Goods remain ours until they are paid for. ".repeat(4)}\n`;
  const files = Object.entries({ "a.txt": wide, "scan.pdf": "%PDF-1.4 cut off" });
  await page
    .getByLabel("Drop documents for inbox")
    .setInputFiles(files.map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })));
  await page.getByRole("row", { name: /scan.pdf.*Failed/ }).waitFor();
  await visit("Review");
  await see("Nothing of the file was loaded");
  await click("Dismiss line 1");
  await click(/^Dismiss$/);
  await page.getByRole("heading", { name: "A spot check" }).waitFor();
  expect(await space.column("select dismissed_by from sluice.held_rows")).toEqual(["web"]);
  const text = page.getByRole("region", { name: "The document's text" });
  expect(await text.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  await click("They are right");
  await see("The fields are approved");

  await visit("Pipelines");
  await see("Documents: invoice");
  await page.getByRole("link", { name: "inbox" }).click();
  await see("1 of 1 spot check needed no correction");
  expect(await space.column("select invoice_number from invoices")).toEqual(["A-1"]);
});
