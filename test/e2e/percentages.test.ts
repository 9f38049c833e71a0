import { expect, it } from "vitest";
import { sheetData, xlsx } from "../formats/build-files.js";
import { workspace } from "../support/workspace.js";

const percent = (stored) => `<c s="1"><v>${stored}</v></c>`;
const BOOK = xlsx(
  {
    Data: sheetData([
      ["item", "rate"],
      ["a", percent(0.05)],
      ["b", percent(0.12345)],
    ]),
  },
  { formats: [10] },
);
const table = (rest) => `create table t (item text, rate numeric ${rest}`;

it.each([
  ["a new table", "", ["0.05", "0.12345"]],
  ["an empty one", table(")"), ["0.05", "0.12345"]],
  ["one that goes up to 100", table("check (rate between 0 and 100))"), ["5", "12.345"]],
  ["one of points", table("); insert into t select 'old', generate_series(10, 15)"), ["5", "12.345"]],
  ["one with too few values to tell", table("); insert into t values ('old', 10)"), []],
])("loads a workbook's percentages as %s keeps them, or asks", async (_, ddl, rates) => {
  const space = await workspace(ddl);
  const { status } = await space.load(BOOK, { file: "a.xlsx" });
  expect(await space.column("select rate from t where item <> 'old' order by item")).toEqual(rates);
  expect(status).toBe(rates.length > 0 ? "success" : "waiting");
});
