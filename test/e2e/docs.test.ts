import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { PAGES, ROOT, textOf } from "../support/docs.js";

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
