import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { pipelineSchema } from "../../src/spec/pipeline.js";
import { workspace } from "../support/workspace.js";

const ROOT = join(import.meta.dirname, "../..");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);

it("has whole pipeline files that are valid", () => {
  const pipelines = PAGES.flatMap((page) =>
    blocks(page, "yaml").filter((code) => code.startsWith("version: 1\nname:")),
  );
  expect(pipelines.length).toBeGreaterThan(2);
  for (const code of pipelines) expect(pipelineSchema.safeParse(parse(code)).error, code).toBeUndefined();
});

it("links only to pages and headings that exist, and the README to every page", () => {
  for (const page of PAGES) {
    for (const [, link, anchor] of textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
      const path = link ? join(dirname(page), link) : page;
      expect(existsSync(join(ROOT, path)), `${page}: ${link}`).toBe(true);
      const headings =
        anchor &&
        [...textOf(path).matchAll(/^#+ (.*)/gm)].map(([, words]) =>
          words
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
      if (anchor) expect(headings, `${page}: ${link}`).toContain(anchor);
    }
  }
  for (const page of PAGES.slice(1)) expect(textOf("README.md")).toContain(`(${page})`);
});

it("has an example of the library that runs", async () => {
  const space = await workspace();
  space.write("people.csv", "id,name\n1,Ana\n2,Bo\n");
  space.write("example.mjs", blocks("docs/commands.md", "js")[0]);
  mkdirSync(join(space.dir, "node_modules"));
  symlinkSync(ROOT, join(space.dir, "node_modules/sluice-etl"));
  const { stdout, stderr } = spawnSync(process.execPath, ["example.mjs"], {
    cwd: space.dir,
    env: space.env,
    encoding: "utf8",
  });
  expect({ stdout, stderr }).toEqual({ stdout: "2\n", stderr: "" });
});
