// The built page in a real Chromium, against the built service on a database of its own.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { serve, TOKEN, until } from "../service/support.js";
import { workspace } from "../support/workspace.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let browser: Browser;

/** Gives a `test` that has a browser, or that is skipped for want of one. */
export function inBrowser() {
  if (!executablePath) {
    process.stderr.write("Skipped the web page's tests: there is no chromium on PATH.\n");
    return test.skip;
  }
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: FLAGS });
  });
  afterAll(() => browser?.close());
  return test;
}

/**
 * Starts the service and opens its sign-in link. The test fails on any error in the console, which is where a breach
 * of the content security policy shows, and on any request to another host. `refusals` are the failures that it expects.
 */
export async function openPage(ddl = "", { env = {}, refusals = [], signIn = true, pipelines = {} } = {}) {
  const space = await workspace(ddl, { env });
  const files = Object.entries<object>(pipelines).map(([name, settings]) =>
    space.write(`${name}.yaml`, JSON.stringify({ version: 1, name, ...settings })),
  );
  const [{ url }, context] = await Promise.all([
    serve(space, files),
    browser.newContext({ viewport: { width: 1024, height: 768 }, locale: "en-US", reducedMotion: "reduce" }),
  ]);
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const faults = [];
  page.on("console", (message) => {
    const isExpected = refusals.some((refusal) =>
      new RegExp(`^Failed to load resource.*${refusal}`).test(message.text()),
    );
    if (["error", "warning"].includes(message.type()) && !isExpected) faults.push(message.text());
  });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(signIn ? `${url}/#token=${TOKEN}` : url);
  if (signIn) await page.getByRole("heading", { name: "Load a file" }).waitFor();

  const user = {
    see: (text) => page.getByText(text).first().waitFor(),
    /** For what only the page's own refresh brings. Needs `page.clock.install()` before that page is opened. */
    seeInTime: (text) =>
      until(async () => {
        await page.clock.fastForward(5000);
        await page.getByText(text).first().waitFor({ timeout: 500 });
      }),
    click: (name) => page.getByRole("button", { name }).last().click(),
    visit: (name) => page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name }).click(),
    upload: (name, content) =>
      page.getByLabel("Drop a file here").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) }),
    async chooseTable(name) {
      await page.getByLabel("Table", { exact: true }).selectOption(name);
      await user.click("Continue");
    },
  };
  return { space, page, url, ...user };
}
