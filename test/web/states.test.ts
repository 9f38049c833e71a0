import { expect } from "vitest";
import { TOKEN } from "../service/support.js";
import { MODELS, refuse, scriptedModel } from "../support/scripted-model.js";
import { csv } from "../support/workspace.js";
import { inBrowser, openPage } from "./browser.js";

const test = inBrowser();

test("signing in and out, empty pages and the theme", async () => {
  const { page, url, see, click, visit, upload } = await openPage("", {
    signIn: false,
    refusals: [400, 401, 404, 422],
  });
  await page.getByLabel("Access token").fill("wrong");
  await click("Sign in");
  await see("That token is not right");
  await page.getByLabel("Your name").fill("day shift");
  await page.getByLabel("Access token").fill(TOKEN);
  await click("Sign in");
  await see("day shift");

  await upload("empty.csv", "");
  await page.getByRole("alert").waitFor();
  const empty = {
    Review: "Nothing to review",
    "Held rows": "No rows are held",
    Runs: "No runs yet",
    Pipelines: "No pipelines yet",
    Trends: "No runs in this period",
  };
  for (const [name, text] of Object.entries(empty)) {
    await visit(name);
    await see(text);
  }

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await click("Dark theme");
  await page.reload();
  await see("Light theme");
  expect(await background()).not.toBe(light);

  await click("Sign out");
  await see("Access token");
  await page.goto(`${url}/#token=${TOKEN}`);
  await see("Drop a file here");
  expect(page.url()).not.toContain(TOKEN);

  await page.context().clearCookies();
  // Not by the menu, which is gone if a refresh has found out first.
  await page.goto(`${url}/#/runs`);
  await see("Your session has ended");
});

test("a page that cannot reach the service says so, and recovers", async () => {
  const { page, see, click, visit } = await openPage("", { refusals: ["ERR_INTERNET_DISCONNECTED"] });
  await page.context().setOffline(true);
  await visit("Pipelines");
  await see("Sluice cannot be reached");
  await page.context().setOffline(false);
  await click("Try again");
  await see("No pipelines yet");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a run shows its progress, then its model calls, and an unknown cost as unknown", async () => {
  let reply = () => {};
  const allowed = new Promise<void>((resolve) => {
    reply = resolve;
  });
  const model = await scriptedModel(() => allowed.then(refuse));
  const env = { ...model.env, SLUICE_MODEL: MODELS["openai-compatible"] };
  const { space, page, see, visit } = await openPage("create table t (id int, amount numeric, note text)", { env });
  await space.load("id,amount,note\n1,2,a\n", { model: "builtin" });
  await visit("Pipelines");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Load a file now" }).click(),
  ]);
  await chooser.setFiles(
    space.write(
      "other.csv",
      csv("id,f2,f3", 20, (n) => `${n},${n}.5,text ${n}`),
    ),
  );
  await page.getByRole("progressbar").waitFor();
  reply();

  await page.getByText("cost unknown").first().click();
  await see("I cannot help with that.");
  expect(await page.getByRole("row", { name: /^Match columns/ }).textContent()).toContain("Unknown");
  await visit("Trends");
  for (const name of ["Cost by stage", "Cost by model"]) {
    const text = await page.getByRole("region", { name }).textContent();
    expect(text).toContain("Unknown");
    expect(text).not.toContain("$");
  }
  await page.getByRole("img", { name: "Rows loaded and held per day" }).waitFor();
});
