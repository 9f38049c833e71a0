import { describe, expect, it } from "vitest";
import { sheetData, xlsx } from "../formats/build-files.js";
import { read } from "../formats/read-file.js";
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
  [
    "one of fractions with one above 2",
    table("); insert into t select 'old', unnest('{.05,.1,.2,.3,.4,2.5}'::numeric[])"),
    ["0.05", "0.12345"],
  ],
  [
    "one of small fractions",
    table("); comment on column t.rate is 'percent'; insert into t select 'old', 0.06 from generate_series(1, 5)"),
    ["0.05", "0.12345"],
  ],
  ["one with too few values to tell", table("); insert into t values ('old', 10)"), []],
])("loads a workbook's percentages as %s keeps them, or asks", async (_, ddl, rates) => {
  const space = await workspace(ddl);
  const { status } = await space.load(BOOK, { file: "a.xlsx" });
  expect(await space.column("select rate from t where item <> 'old' order by item")).toEqual(rates);
  expect(status).toBe(rates.length > 0 ? "success" : "waiting");
});

const FORMS = {
  "a.xlsx": (prices) => xlsx({ Data: sheetData([["item", "price"], ...prices.map((price, n) => [`i${n}`, price])]) }),
  "a.json": (prices) => JSON.stringify(prices.map((price, n) => ({ item: `i${n}`, price }))),
};
const PRICES = "create table t (item text, price numeric)";

describe.each(Object.entries(FORMS))("in %s", (file, write) => {
  it("a stored number keeps its point after a file of text with decimal commas", async () => {
    const space = await workspace(PRICES);
    await space.load(write(["12,50", "7,25"]), { file });
    await space.load(write([1.125, 2.375]), { file });
    expect(await space.column("select price from t order by 1")).toEqual(["1.125", "2.375", "7.25", "12.50"]);
  });

  it("one that comes late among such text is not taken for thousands", async () => {
    const space = await workspace(PRICES);
    await space.load(write([...Array(1200).fill("2,50"), 1.125]), { file, maxHeld: 1 });
    expect([await space.count("t where price > 100"), (await space.held()).length > 0]).toEqual([0, true]);
  });

  it("text that reads two ways is held among stored numbers, and other text is not", async () => {
    const space = await workspace(PRICES);
    await space.load(write([12.5, "1.250", 7.25, "N/A", 3.5]), { file, maxHeld: 1, decimal: "," });
    expect(await space.column("select price from t order by item")).toEqual(["12.5", "7.25", null, "3.5"]);
    expect((await space.held()).map(({ reasons }) => reasons[0].message)).toEqual([expect.stringContaining('"1.250"')]);
  });
});

it.each([
  [
    ['0.00" Cr"', '""0.00\\ "Dr"'],
    ["12.5 Cr", "7 Dr"],
  ],
  [
    ["[$€-407]#,##0.00", '"¥"#,##0'],
    ["€12.5", "¥7"],
  ],
  [
    ['0.0" kg"', '0" kg"'],
    ["12.5", "7"],
  ],
  [
    ['"$"0.00', "0.00"],
    ["12.5", "7"],
  ],
  [
    ['0.0,"K"', '0.0,,"M"'],
    ["12.5", "7"],
  ],
  [
    ['0 "days"', '0 "day"'],
    ["12.5", "7"],
  ],
  [
    ['0" Dr";0" Cr"', "0"],
    ["12.5", "7"],
  ],
  [
    ["0", '0" Cr"'],
    ["12.5", "7 Cr"],
  ],
])("keeps the words of the formats %j only where they set cells apart", async (formats, cells) => {
  const rows = [
    ["item", "amount"],
    ["a", '<c s="1"><v>12.5</v></c>'],
    ["b", '<c s="2"><v>7</v></c>'],
  ];
  const table = await read(xlsx({ Data: sheetData(rows) }, { formats }));
  expect(table.rows.map(([, amount]) => amount)).toEqual(cells);
});

it.each([
  [
    [percent(0.25), percent(0.5), 0.75, 0],
    ["25%", "50%", "75%", "0%"],
  ],
  [
    [percent(0.25), 0.5, 0.75],
    ["0.25", "0.5", "0.75"],
  ],
  [
    [percent(0.25), 10, 15],
    ["25%", "10", "15"],
  ],
])("reads a column that is partly in percent by what most of it is: %#", async (cells, texts) => {
  const book = xlsx({ Data: sheetData([["item", "rate"], ...cells.map((cell) => ["a", cell])]) }, { formats: [9] });
  expect((await read(book)).rows.map(([, rate]) => rate)).toEqual(texts);
});

it("takes a title's format for no column's", async () => {
  const rows = [
    ['<c s="1"><v>12</v></c>'],
    [],
    ["weight", "item"],
    ...[1, 2, 3].map((n) => [`<c s="2"><v>${n}</v></c>`, "a"]),
  ];
  const table = await read(xlsx({ Data: sheetData(rows) }, { formats: ['"Week "0', '0" kg"'] }));
  expect(table.rows.map(([weight]) => weight)).toEqual(["1", "2", "3"]);
});

it.each([
  [
    ["12,50", "7,25", 0],
    ["12.50", "7.25", "0"],
  ],
  [
    ["red", "blue", 7, "1,000", "green"],
    ["red", "blue", "7", "1,000", "green"],
  ],
])("loads %j as the text that it mostly is", async (cells, values) => {
  for (const [file, write] of Object.entries(FORMS)) {
    const space = await workspace();
    await space.load(write(cells), { file });
    expect(await space.column("select price from t order by item"), file).toEqual(values);
  }
});

it.each([
  ["commission_pct", "1,1,1,1,10,25,30", "25%", "25"],
  ["change_pct", ".2,.5,-.8,.3,4.5,7,.1", "15%", "15"],
  ["expense_ratio", "1.5,1.75,2.5,1.25,3.1,.9", "2.75%", "2.75"],
  ["fee", ".25,.5,.75,.4,.3,.6", "0.5%", "0.5"],
  ["discount", "5,10,20,30,45", "0.5%", "0.5"],
  ["roi", "2.5,3.1,4,2.2,1.8", "310%", "3.1"],
  ["fee_pct", ".015,.015,.015,.02,.01", "1.5%", "0.015"],
  ["margin_pct", ".3,.25,.4,.35,.2", "1.5%", undefined],
])("loads a percentage into %s, which has %s, as its values show, or asks", async (name, values, cell, loaded) => {
  const space = await workspace(
    `create table t (id int, ${name} numeric); insert into t select 0, unnest('{${values}}'::numeric[])`,
  );
  const { status } = await space.load(`id,${name}\n1,${cell}\n`);
  expect([status, ...(await space.column(`select ${name} from t where id = 1`))]).toEqual(
    loaded ? ["success", loaded] : ["waiting"],
  );
});

it("holds only the one quoted number among a field's stored ones", async () => {
  const space = await workspace(PRICES);
  const { rows } = await space.load(FORMS["a.json"]([...Array(20).fill(1.049), "2.125"]), { file: "a.json" });
  expect([rows.held, await space.column("select distinct price from t")]).toEqual([1, ["1.049"]]);
});
