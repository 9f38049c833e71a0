import { expect, it } from "vitest";
import { findNearDuplicates } from "../../../src/core/quality/duplicates/find-near-duplicates.js";
import { dice } from "./healthy-files.js";
import { tableOf, times } from "./table.js";

const columns = ["name", "phone", "city"];
const find = (rows, options = {}) => findNearDuplicates(tableOf([columns, ...rows]), { columns, ...options });
const rowsOf = ({ pairs }) => pairs.map(({ earlier, later }) => [earlier.row, later.row]);

function people(count) {
  const random = dice(3);
  const word = () => times(3, () => random.pick([..."bdfklmnprstv"]) + random.pick([..."aeiou"])).join("");
  return times(count, () => [`${word()} ${word()}`, `555 ${random.digits(7)}`, random.pick(["Leeds", "York", "Hull"])]);
}

it.each([
  ["a typo", ["Joanna Whitfeild", "555 0100", "Leeds"]],
  ["case, punctuation and order", ["WHITFIELD, Joanna", "(555) 01-00", "leeds"]],
  ["an initial", ["J. Whitfield", "555 0100", "Leeds"]],
  ["an empty cell", ["Joanna Whitfield", "555 0100", ""]],
])("finds a copy with %s", async (_, copy) => {
  expect(rowsOf(await find([["Joanna Whitfield", "555 0100", "Leeds"], ...people(500), copy]))).toEqual([[1, 502]]);
});

it("says how alike a pair is, and why", async () => {
  const { pairs } = await find([["Jon Marsh", "555 0100", "Leeds"], ...people(50), ["John Marsh", "555 0100", ""]]);
  expect(pairs).toEqual([
    {
      earlier: { row: 1, line: 2, values: ["Jon Marsh", "555 0100", "Leeds"] },
      later: { row: 52, line: 53, values: ["John Marsh", "555 0100", ""] },
      similarity: expect.closeTo(0.93, 1),
      evidence: 'the same phone; name is alike ("Jon Marsh", "John Marsh"); only one has city',
    },
  ]);
});

it("keeps apart namesakes, housemates, running numbers and nearly empty rows", async () => {
  const rows = [
    ["Jon Marsh", "555 0100", "Leeds"],
    ["Jon Marsh", "555 0101", "Leeds"],
    ["Eve Marsh", "555 0100", "Leeds"],
    ...times(200, (n) => [`Branch ${n}`, "555 0199", "York"]),
    ...times(3, () => ["", "", "Hull"]),
    ...people(1000),
  ];
  expect(rowsOf(await find(rows))).toEqual([]);
});

it("finds planted copies among many rows, and nothing else", async () => {
  const rows = people(10_000);
  const copies = times(100, (n) => rows[n * 97].with(0, rows[n * 97][0].slice(1)));
  expect(rowsOf(await find([...rows, ...copies]))).toEqual(times(100, (n) => [n * 97 + 1, 10_001 + n]));
});

it("makes one pair for each further copy, and says what its limits left out", async () => {
  const [first, ...others] = people(200);
  const many = await find(
    times(50, () => first),
    { mostPairs: 10 },
  );
  expect([many.pairs.length, many.warnings]).toEqual([10, [expect.stringContaining("39 more")]]);
  const far = await find([first, ...others, first, others.at(-1)], { window: 100 });
  expect([rowsOf(far), far.warnings]).toEqual([[[200, 202]], [expect.stringContaining("100 rows apart")]]);
});

it("names a column that is not there", async () => {
  await expect(find([], { columns: ["mail"] })).rejects.toThrow(/no column "mail"/);
});
