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
  await page.getByLabel("amount of item 3").fill("-9");
  await click("Save corrections");
  await see("Your corrections are saved");
  expect(
    await space.rows("select vendor, sum(amount) from invoices join invoices_items using (document_id) group by 1"),
  ).toEqual([["Harbour Paper", "90.00"]]);
});
