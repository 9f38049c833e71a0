import type { ZipMember } from "../archive/zip-file.js";
import { columnOf } from "../column-letters.js";
import type { Merge } from "../structure/grid.js";

const MERGE = /<(?:[\w.-]+:)?mergeCell\s[^>]*?ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)/g;

const RESULT = /<(?:\/(?:\w+:)?f|(?:\w+:)?f [^>]*\/)>\s*<(?:\w+:)?v>(?:[^0<]|0[^<])/;

/**
 * Merged ranges come after the cells, but are needed before them. Searching the bare text for them is many times as
 * fast as parsing it. With `looksForResults`, also tells whether any formula has a stored result other than zero.
 */
export async function skimSheet(
  part: ZipMember,
  looksForResults: boolean,
): Promise<{ merges: Merge[]; hasResults: boolean }> {
  const merges: Merge[] = [];
  let hasResults = false;
  let rest = "";
  for await (const bytes of part.read()) {
    const text = rest + bytes.toString("latin1");
    // A tag that the chunk cuts off waits for the next.
    const end = text.lastIndexOf(">") + 1;
    hasResults ||= looksForResults && RESULT.test(text);
    const seen = rest.lastIndexOf(">") + 1;
    for (const [, left = "", top, right = "", bottom] of text.includes("mergeCell")
      ? text.slice(seen, end).matchAll(MERGE)
      : []) {
      merges.push({
        firstLine: Number(top),
        lastLine: Number(bottom),
        firstColumn: columnOf(left),
        lastColumn: columnOf(right),
      });
    }
    rest = text.slice(-256);
  }
  return { merges, hasResults };
}
