import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { docx, email, pdf, png } from "../support/documents.js";
import { workspace } from "../support/workspace.js";

const ROOT = join(import.meta.dirname, "../..");
const POINTER = /`documents:` in a pipeline file; see docs\/documents\.md/;
const SCAN = png("TOTAL 12.75", { width: 400, height: 120 });

it("shows a document's text, and points a load to pipelines", async () => {
  const space = await workspace();
  const attachments = [{ name: "a.csv", bytes: "id\n1\n" }];
  const files = {
    pdf: await pdf([["Total 5"]]),
    docx: await docx(["Total 5"]),
    email: email({ text: "Total 5", attachments }),
  };
  for (const [format, bytes] of Object.entries(files)) {
    const path = space.write(format, bytes);
    expect(await space.sluice.read(path)).toMatchObject({
      format,
      columns: [],
      rows: [],
      warnings: [expect.stringMatching(POINTER)],
      document: { pages: [expect.stringContaining("Total 5")], attachments: format === "email" ? ["a.csv"] : [] },
    });
    expect(JSON.stringify(await space.sluice.load(path).catch((error) => error.message))).toMatch(POINTER);
  }
  expect((await space.cli(["read", "pdf"])).stdout).toMatch(/^pdf, 1 page\n\nTotal 5\n/);
});

it("reads text as a document only when asked, and a table as a table even then", async () => {
  const space = await workspace();
  const letter = space.write("letter.txt", "Dear Ana,\nThanks, that works.\nBest, Bo\n");
  expect((await space.sluice.read(letter)).document).toBeUndefined();
  expect((await space.json(["read", letter, "--documents"])).output).toMatchObject({ format: "text", rows: [] });
  expect((await space.sluice.read(space.write("a.csv", "id,n\n1,2\n"), { documents: true })).rows).toEqual([
    ["1", "2"],
  ]);
});

it("reads a scan from the built command, and leaves no file behind", async () => {
  const space = await workspace();
  space.write("scan.png", SCAN);
  const { status, stderr, output } = await space.json(["read", "scan.png"], {
    env: { TMPDIR: space.dir, HOME: space.dir },
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(output.document).toMatchObject({ pages: ["TOTAL 12.75\n"], readBy: "ocr" });
  expect(readdirSync(space.dir)).toEqual(["scan.png"]);
});

it("gives the remedy when OCR is not installed", async () => {
  const space = await workspace();
  for (const part of ["dist/bin", "package.json"]) cpSync(join(ROOT, part), join(space.dir, part), { recursive: true });
  mkdirSync(join(space.dir, "node_modules"));
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => !name.includes("tesseract"))) {
    symlinkSync(join(ROOT, "node_modules", name), join(space.dir, "node_modules", name));
  }
  const command = [join(space.dir, "dist/bin/sluice.js"), "read", space.write("scan.png", SCAN)];
  const { status, stderr } = spawnSync(process.execPath, command, { env: space.env, encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toMatch(/npm install tesseract\.js.*model\.vision/s);
});
