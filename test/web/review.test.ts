import { expect } from "vitest";
import { csv } from "../support/workspace.js";
import { inBrowser, openPage } from "./browser.js";

const test = inBrowser();

test("the inbox is worked by keyboard, and no key takes a guess", async () => {
  const { space, page, see, visit } = await openPage(`
    create table t (id int, day date);
    create table u (id int, status text check (status in ('pending', 'shipped')))`);
  await space.load(csv("id,day", 30, (n) => `${n},03/04/2024`));
  await space.load(
    csv("id,status", 90, (n) => `${n},${n <= 4 ? "shiped" : n <= 6 ? "ZZ" : "pending"}`),
    { table: "u" },
  );
  const posts = [];
  page.on("request", (request) => request.method() === "POST" && posts.push(request.url()));
  const press = async (...keys) => {
    // A panel listens for keys only just after it is drawn.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    for (const key of keys) await page.keyboard.press(key);
  };
  const panel = (name) => page.getByRole("heading", { name }).waitFor();

  await visit("Review");
  await see("it would be a guess");
  await press("Enter", "a");
  await page.getByRole("radio", { name: "Day first" }).focus();
  await press("Enter", "j");
  await panel(/shiped/);
  await press("Enter", "k");
  await see("it would be a guess");
  expect(posts).toEqual([]);

  await page.getByRole("link", { name: /day first/ }).click();
  await press("2", "Enter");
  await see("30 rows released");
  expect(await space.column("select distinct day from t")).toEqual(["2024-03-04"]);
  await panel(/shiped/);
  await press("a");
  await see("4 rows released");
  await panel(/ZZ/);
  await press("r");
  await see("Its rows stay held");
  await press("Tab", "Enter");
  await see("The question was rejected");
  expect(await space.rows("select status, count(*) from u group by 1 order by 1")).toEqual([
    ["pending", "84"],
    ["shipped", "4"],
  ]);
});

test("someone who answers second is told who was first", async () => {
  const { space, page, see, click, visit } = await openPage("create table t (id int, day date)", { refusals: [409] });
  const { questions } = await space.load(csv("id,day", 5, (n) => `${n},03/04/2024`));
  await visit("Review");
  await page.getByRole("radio", { name: "Month first" }).check();
  // While the page's answer is on its way, so that no refresh can tell it sooner.
  await page.route("**/answer", async (route) => {
    await space.sluice.review.answer(questions[0].id, "dmy", { by: "night shift" });
    await route.continue();
  });
  await click("Save answer");
  await see("night shift answered “Day first");
  expect(await space.column("select distinct day from t")).toEqual(["2024-04-03"]);
});

test("a row with a cell too many has an entry of its own, and can be edited", async () => {
  const { space, page, see, click, visit } = await openPage("create table t (id int, amount int)");
  await space.load(csv("id,amount", 40, (n) => `${n},${{ 5: "5,surplus", 9: "bad" }[n] ?? n}`));
  await visit("Review");
  await page.getByRole("link", { name: "faulty as a whole" }).click();
  await page.getByRole("button", { name: "Edit line 6" }).waitFor();
  expect(await page.locator("mark").allTextContents()).toEqual(["surplus"]);
  await click("Edit line 6");
  await see("dropped when you save: surplus");
  await click("Save and load");
  await see("1 row released");
  expect(await space.count()).toBe(39);
});

test("a fix goes to the pipeline whose rows were shown, and a run that waited says when that is over", async () => {
  const { space, page, see, seeInTime, click, visit } = await openPage(
    "create table t (id int, amount int); create table u (like t); create table v (id int, day date)",
  );
  const amounts = csv("id,amount", 40, (n) => `${n},${n <= 3 ? `about ${n}0` : n}`);
  for (const table of ["t", "u"]) await space.load(amounts, { table });
  await visit("Review");
  await page.getByRole("link", { name: "Held rows · t" }).click();
  await click("Fix by example");
  for (const value of ["10", "20"]) await page.getByLabel(`about ${value} should be`).fill(value);
  await click("Preview the fix");
  await click("Apply to 3 rows");
  await see("3 rows released");
  expect([await space.count("t"), await space.count("u")]).toEqual([40, 37]);

  const { questions } = await space.load("id,day\n1,03/04/2024\n", { table: "v" });
  await page.clock.install();
  await visit("Runs");
  await see("Needs review");
  await space.sluice.review.answer(questions[0].id, "dmy");
  await seeInTime("Reviewed");
  await page.getByRole("row", { name: "Reviewed" }).getByRole("link").click();
  await see("Its questions have been dealt with");
});

test("a file that waits again after an answer is seen through first", async () => {
  const { space, page, see, click, visit } = await openPage(
    "create table t (id int, day date, status text check (status in ('open', 'paid'))); create table u (id int, amount int)",
  );
  await space.load(
    csv("id,amount", 400, (n) => `${n},${n <= 20 ? "lots" : n}`),
    { table: "u" },
  );
  await space.load(csv("id,day,status", 6, (n) => `${n},03/04/2024,${n % 2 ? "open" : "ZZ"}`));
  await visit("Review");
  await page.getByRole("link", { name: /day first/ }).click();
  await page.getByRole("radio", { name: "Day first" }).check();
  await click("Save answer");
  await page.getByRole("heading", { name: /"ZZ"/ }).waitFor();
  await see("is saved");
  await page.getByRole("link", { name: "do not fit amount" }).click();
  await page.getByText("is saved").waitFor({ state: "detached" });
});

test("held rows come a page at a time", async () => {
  const { space, page, see, click, visit } = await openPage("create table t (id int, amount int)");
  await space.load(
    csv("id,amount", 4000, (n) => `${n},${n % 2 ? n : `bad ${n}`}`),
    { maxHeld: 1 },
  );
  await visit("Held rows");
  await see("1–50 of 2,000");
  await click("Next");
  await page.getByRole("button", { name: "Edit line 103" }).waitFor();
  await see("51–100 of 2,000");
  expect(await page.locator("mark").count()).toBe(50);
});
