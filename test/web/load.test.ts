import { readFileSync } from "node:fs";
import { utils, write } from "@e965/xlsx";
import { expect } from "vitest";
import { csv } from "../support/workspace.js";
import { inBrowser, openPage } from "./browser.js";

const test = inBrowser();

const PARCELS = `create table parcels (
  id text primary key, sent_on date, weight numeric, contact text,
  status text check (status in ('pending', 'shipped', 'returned')))`;

const WEIGHTS = { 10: "approx 2 kg", 20: "approx 14 kg", 30: "approx 7 kg", 40: "heavy" };
const parcels = csv("ID,Sent on,Weight,Status,Desk", 100, (n) =>
  [
    `P${n}`,
    `0${1 + (n % 9)}/0${1 + (n % 7)}/2024`,
    WEIGHTS[n] ?? `${n}.5`,
    n <= 5 ? "XQ" : "shipped",
    `d${n % 3}`,
  ].join(","),
);

test("a file goes from upload through mapping and review to loaded rows", async () => {
  const { space, page, see, click, visit, upload, chooseTable } = await openPage(PARCELS);
  await upload("march.csv", parcels);
  await chooseTable("parcels");

  await page.getByRole("radio", { name: "Day first" }).check();
  await click("Use this answer");
  await see("91 of 100 rows ready");
  await page.getByLabel("Source of contact").selectOption({ label: "Desk" });
  await page
    .getByRole("row", { name: /^contact/ })
    .getByText("d1", { exact: true })
    .waitFor();
  expect(await space.count("parcels")).toBe(0);
  await click("Load 91 rows");
  await see("Partly loaded");
  expect(await space.rows("select sent_on, contact from parcels where id = 'P8'")).toEqual([["2024-02-09", "d2"]]);

  await visit("Review");
  await see("Rows that wait on it");
  const inbox = page.getByRole("navigation", { name: "Inbox" }).getByRole("link");
  expect(await inbox.allTextContents()).toEqual([
    expect.stringMatching(/XQ.*5 rows/),
    expect.stringMatching(/weight.*4 rows/),
  ]);
  expect(await page.locator("mark").allTextContents()).toEqual(Array(5).fill("XQ"));
  await page.getByRole("radio", { name: "returned" }).check();
  await click("Save answer");
  await see("5 rows released");

  await click("Fix by example");
  await page.getByLabel("approx 2 kg should be").fill("2");
  await page.getByLabel("approx 14 kg should be").fill("14");
  await click("Preview the fix");
  await see("Check the fix");
  expect(await space.count("parcels")).toBe(96);
  await click("Apply to 3 rows");
  await see("3 rows released");

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download CSV" }).click(),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toContain("heavy");

  await click("Edit line 41");
  await page.getByLabel("Weight", { exact: true }).fill("very heavy");
  await click("Save and load");
  await see("It is still held");
  await page.getByLabel("Weight", { exact: true }).fill("80");
  await click("Save and load");
  await see("1 row released");
  await see("Nothing to review");

  expect(await space.count("parcels")).toBe(100);
  expect(await space.rows("select weight, status from parcels where id in ('P1', 'P30', 'P40') order by id")).toEqual([
    ["1.5", "returned"],
    ["7", "shipped"],
    ["80", "shipped"],
  ]);
});

test("a dropped file makes a new table, and undo says what it will do first", async () => {
  const { space, page, see, click } = await openPage();
  const dataTransfer = await page.evaluateHandle(
    (content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "stock.csv"));
      return transfer;
    },
    csv("Item,Count", 12, (n) => `item ${n},${n}`),
  );
  await page.getByText("Drop a file here").dispatchEvent("drop", { dataTransfer });
  await page.getByLabel("Name of the new table").fill("shelf");
  await click("Continue");
  await click("Load 12 rows");
  await see("12 added");
  expect(await page.getByRole("table", { name: "Stages" }).getByRole("row").count()).toBe(8);

  await click("Undo this run");
  await see("This removes 12 rows that the run added to shelf.");
  await page.keyboard.press("Escape");
  expect(await space.count("shelf")).toBe(12);
  await click("Undo this run");
  await click("Undo the run");
  await see("This run was undone");
  expect(await space.count("shelf")).toBe(0);
});

test("known rows are updated by a chosen key, and undo points to the run that stands in its way", async () => {
  const { space, page, see, click, upload, chooseTable } = await openPage("create table t (id int, amount int)", {
    refusals: [409],
  });
  await space.load("id,amount\n1,10\n2,20\n");
  await upload("later.csv", "id,amount\n2,21\n3,30\n");
  await chooseTable("t");
  await page.getByLabel("What happens to the table").selectOption("upsert");
  expect(await page.getByRole("button", { name: "Load 2 rows" }).isDisabled()).toBe(true);
  await page.getByRole("checkbox", { name: "id" }).check();
  await click("Load 2 rows");
  await see("1 added, 1 updated");

  await space.load("id,amount\n9,90\n", { mode: "replace" });
  await click("Undo this run");
  await page.getByRole("link", { name: "open it" }).click();
  await see("3 removed");
  await click("Undo this run");
  await see("puts back 3 rows");
  await click("Undo the run");
  await see("This run was undone");
  expect(await space.column("select amount from t order by id")).toEqual(["10", "21", "30"]);
});

test("the good rows of a bad file load only after the page has said how many are left behind", async () => {
  const { space, see, click, upload, chooseTable } = await openPage("create table t (id int, amount int)");
  const file = (start) => csv("id,amount", 30, (n) => `${start + n},${n % 4 ? n : `bad ${n}`}`);
  await upload("a.csv", file(0));
  await chooseTable("t");
  await click("Load only the good rows");
  await see("Leave 7 rows behind?");
  expect(await space.count()).toBe(0);
  await click("Load 23 rows, hold 7");
  await see("23 added");
  expect(await space.count()).toBe(23);
});

test("a workbook's sheet is chosen for that file alone", async () => {
  const { space, page, see, click, visit, upload, chooseTable } = await openPage("create table t (id int, note text)");
  function workbook(sheets) {
    const book = utils.book_new();
    for (const [name, length] of Object.entries<number>(sheets)) {
      const rows = Array.from({ length }, (_, id) => ({ id, note: `from ${name}` }));
      utils.book_append_sheet(book, utils.json_to_sheet(rows), name);
    }
    return write(book, { type: "buffer" });
  }
  const sheet = page.getByLabel("Sheet", { exact: true });
  await upload("a.xlsx", workbook({ Plan: 5, Actual: 3, Late: 2 }));
  await see("from Plan");
  expect(await sheet.getByRole("option").allTextContents()).toEqual(["Plan", "Actual", "Late"]);
  await sheet.selectOption("Actual");
  await see("from Actual");
  expect(await page.getByRole("main").textContent()).not.toContain("ask whoever");
  await chooseTable("t");
  await see("3 of 3 rows ready");
  await sheet.selectOption("Late");
  await click("Load 2 rows");
  await see("2 added");
  expect(await space.column("select distinct note from t")).toEqual(["from Late"]);

  await visit("Load a file");
  await upload("b.xlsx", workbook({ Other: 4 }));
  await chooseTable("t");
  await see("4 of 4 rows ready");
});

test("markup in a file name, a header or a cell stays text on every page", async () => {
  const markup = (place) => `<img src=${place} onerror=alert(1)>`;
  const { space, page, see, click, visit, upload, chooseTable } = await openPage(
    "create table t (id int, amount numeric, note text)",
  );
  async function expectText(...places) {
    for (const place of places) await see(markup(place));
    expect(await page.locator("img").count()).toBe(0);
  }
  await upload(
    `${markup("name")}.csv`,
    csv(`id,amount,note,${markup("header")}`, 30, (n) => `${n},${n === 2 ? markup("held") : n},${markup("cell")},x`),
  );
  await expectText("name", "header", "cell");
  await chooseTable("t");
  await expectText("cell", "held");
  await click("Load 29 rows");
  await see("Partly loaded");
  await expectText("name", "held");
  await visit("Review");
  await see("Why it is held");
  await expectText("name", "header", "cell", "held");
  await visit("Runs");
  await see("Every load");
  await expectText("name");
  expect(await space.column("select distinct note from t")).toEqual([markup("cell")]);
});

test("the preview says what was passed over, without command-line options, and which column nothing fills", async () => {
  const { space, page, see, click, upload, chooseTable } = await openPage();
  await upload("brandt.csv", readFileSync(new URL("../../fixtures/drops/brandt.csv", import.meta.url)));
  await click("Continue");
  await see("22 of 22 rows ready");
  const text = await page.getByRole("main").textContent();
  expect(text).toContain("as totals");
  expect(text).not.toContain("--");

  await space.sluice.sql("create table t (id int, monthly_fee numeric)");
  await page.reload();
  await upload("a.csv", "id,Xq\n1,19.90\n2,34.50\n");
  await chooseTable("t");
  await see("nothing fills monthly_fee");
  await page.getByLabel("Source of monthly_fee").selectOption("Xq");
  await see(/^2 of 2 rows ready$/);
  expect(await page.getByRole("main").textContent()).not.toContain("nothing fills");
});
