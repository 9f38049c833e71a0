import { expect, test } from "vitest";
import { warningLines } from "../../src/cli/render/terminal.js";

test("the notes that every file of a batch has do not crowd out one that the last file has", () => {
  const usual = Array.from({ length: 30 }, (_, n) => `${n}.xlsx: Passed over line ${n} as totals ("Total, ${n}").`);
  const lines = warningLines([...usual, "30.xlsx: Dates were read day first."]);
  expect(lines[3]).toContain("day first");
  expect(lines.at(-1)).toContain("and 11 more");
});
