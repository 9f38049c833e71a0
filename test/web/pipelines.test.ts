import { expect } from "vitest";
import { until } from "../service/support.js";
import { apiServer } from "../support/api-server.js";
import { csv } from "../support/workspace.js";
import { inBrowser, openPage } from "./browser.js";

const test = inBrowser();

test("a labelled column is announced, asked about and spot-checked", async () => {
  const labels = { delivery: "late or lost parcels", billing: "charges and refunds" };
  const target = { table: "t", columns: { topic: { classify: { from: ["note"], labels, audit: 1 } } } };
  const { space, page, see, click, visit, upload, chooseTable } = await openPage(
    "create table t (id int, note text, topic text)",
    { pipelines: { tickets: { target, gate: { maxHeld: 1 } } } },
  );
  await upload("a.csv", "id,note\n1,my parcel is late\n2,wobbly flange\n");
  await chooseTable("t");
  await see("topic gets a label, chosen from note");
  await click("Load the file");
  await see("Partly loaded");
  await visit("Review");
  await page.getByRole("radio", { name: "No label" }).check();
  await click("Save answer");
  await see("1 row released");
  await see("Spot check · No rows wait on it");
  await click("Accept suggestion");
  await see("Those in the table keep their label");
  expect(await page.getByRole("main").textContent()).not.toContain("No rows were loaded");
  expect(await space.column("select topic from t order by id")).toEqual(["delivery", null]);
});

test("routes are announced, and a routed file is one file", async () => {
  const routes = [
    { when: 'type == "refund"', to: { table: "refunds" } },
    { when: "amount > 100", to: "review" },
  ];
  const { space, page, see, click, visit, upload, chooseTable } = await openPage(
    "create table t (id int, amount int); create table refunds (id int, amount int)",
    { pipelines: { shop: { target: { table: "t" }, routes } } },
  );
  await upload(
    "a.csv",
    csv("id,type,amount", 40, (n) => `${n},${n % 4 ? "sale" : "refund"},${n === 1 ? 500 : n}`),
  );
  await chooseTable("t");
  await see('Rows where type == "refund" go to refunds.');
  await click("Load the file");
  await see("Column matches for a.csv → refunds");
  expect(await page.getByRole("heading", { level: 1 }).textContent()).toBe("a.csv");
  await visit("Review");
  await page.getByRole("radio", { name: "Load them" }).check();
  await click("Save answer");
  await see("1 row released");
  expect([await space.count(), await space.count("refunds")]).toEqual([30, 10]);
});

test("a stopped file's finding is said once, and a proposed rule holds no rows", async () => {
  const { space, page, see, click, visit } = await openPage();
  for (const [file, scale] of [1, 1, 100].entries())
    await space.load(csv("id,price", 60, (n) => `${file * 100 + n},${(20.5 + ((n * 7) % 30)) * scale}`));
  await space.sluice.rules.suggest({ file: `${space.dir}/file-1.csv`, table: "t" });
  await visit("Review");
  await page.getByRole("heading", { name: /^file-3.csv: price is about 100 times/ }).waitFor();
  expect(await page.locator(".evidence").textContent()).not.toContain("100 times");
  await page.getByRole("link", { name: "Proposed rule" }).first().click();
  await page.getByRole("radio", { name: "only warn" }).check();
  await click(/Save answer|Accept suggestion/);
  await see("The rule applies to later files.");
});

test("a paused folder is resumed, and its files load", async () => {
  const source = { files: "drops/*.csv", drops: { settleSeconds: 0.1 } };
  const { space, click, visit, see } = await openPage("create table t (id int check (id > 100))", {
    pipelines: { t: { target: { table: "t" }, source } },
  });
  for (let n = 0; n < 5; n++) space.write(`drops/${n}.csv`, `id\n${n}\n`);
  await until(async () => expect(await space.count("sluice.watches where paused_at is not null")).toBe(1));
  await visit("Pipelines");
  await see("5 runs from its folder failed in a row");
  await space.sluice.sql("alter table t drop constraint t_id_check");
  await click("Resume");
  await see("Check folder");
  await until(async () => expect(await space.count()).toBe(5));
});

test("a remote source is started from the page, which tells how far it has read and why a run failed", async () => {
  let status = 200;
  const api = await apiServer(() => ({ status, json: [{ id: 7 }, { id: 41 }] }));
  const source = { rest: { url: api.url, cursor: "id", fromParam: "from" } };
  const command = [process.execPath, "-e", "process.exit(3)"];
  const { space, page, see, seeInTime, click, visit } = await openPage("create table t (id int primary key)", {
    pipelines: { t: { target: { table: "t", key: ["id"] }, source, command } },
  });
  await visit("Pipelines");
  await see("An API");
  await page.clock.install();
  await click("Run now");
  await see("from its start up to 41");
  await seeInTime("the command ended with status 3");
  expect(await space.count()).toBe(2);

  await visit("Pipelines");
  await see("Read up to 41");
  status = 401;
  await click("Run now");
  await page.getByRole("alert").getByText("401").waitFor();
});

test("a file that would replace a table's rows is sent only once that is confirmed", async () => {
  const { space, page, see, click, visit } = await openPage("create table t (id int); insert into t values (1), (2)", {
    pipelines: { t: { target: { table: "t", mode: "replace" } } },
  });
  await visit("Pipelines");
  await page.locator("input[type=file]").setInputFiles(space.write("a.csv", "id\n3\n"));
  await see("Rows that are not in a.csv will be removed.");
  expect(await space.count("sluice.runs")).toBe(0);
  await click("Replace all rows");
  await until(async () => expect(await space.column("select id from t")).toEqual(["3"]));
});
