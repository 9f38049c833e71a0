import fc from "fast-check";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { read } from "./read.js";

const PIECES = ["a", "Zoë", "東", "😀", "7", "-1.5", " ", '"', '""', ",", ";", "\t", "|", "\n", "\r\n", "\\", "'", "#"];
const cell = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(""));
const tables = fc
  .integer({ min: 1, max: 6 })
  .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 15 }))
  // A row of blanks would be passed over.
  .map((rows) => rows.map((cells, n) => [String(n + 1), ...cells]));
const dialects = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  newline: fc.constantFrom("\n", "\r\n"),
  quotes: fc.boolean(),
});

it("reads well-formed CSV as papaparse does", async () => {
  await fc.assert(
    fc.asyncProperty(tables, dialects, fc.integer({ min: 4, max: 200 }), async (rows, dialect, chunkBytes) => {
      const text = Papa.unparse([rows[0].map((_, n) => `name${n}`), ...rows], dialect);
      const theirs = Papa.parse(text, dialect);
      const options = { delimiter: dialect.delimiter, quote: '"', escape: '"', skip: 0, headerRows: 1, keepAll: true };
      const ours = await read(text, options, chunkBytes);
      expect(theirs.errors).toEqual([]);
      expect([ours.columns, ...ours.sound]).toEqual(theirs.data);
    }),
    { seed: 4180, numRuns: 300 },
  );
});
