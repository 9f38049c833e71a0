import { describe, expect, it } from "vitest";
import { draftMatches } from "../../../src/agents/mapping/builtin/draft-matches.js";
import type { ColumnMapping } from "../../../src/spec/mapping.js";
import { type Columns, converted, drafted, situationOf, times } from "./situations.js";

const layout = (columns: string[], mapped: Record<string, string | Omit<ColumnMapping, "target">>) => ({
  columns,
  mapping: {
    version: 1 as const,
    columns: Object.entries(mapped).map(([target, given]) =>
      typeof given === "string" ? { target, from: [given], steps: [] } : { target, ...given },
    ),
  },
});
const ids = ["1", "2", "3"];
const prices = ["1.50", "2.25", "9.99"];
const words = ["Oslo", "Lyon", "Graz"];

describe("the last mapping", () => {
  it("carries over with its steps and constants, and unused columns stay unused", () => {
    const previous = layout(["X", "Memo"], {
      amount: { from: ["X"], steps: [{ op: "scale", by: "2" }] },
      shop: { from: [], steps: [{ op: "constant", value: "north" }] },
    });
    const columns: Columns = { amount: "decimal", shop: "text", description: "text", quantity: "integer" };
    const matches = draftMatches(situationOf({ X: prices, Memo: words, Qty: ids }, columns, { previous }));
    expect(matches).toMatchObject([...previous.mapping.columns, { target: "quantity", from: ["Qty"] }]);
    expect(matches.every(({ accepted }) => accepted)).toBe(true);
  });

  it("gives an unused column to a column that the table has gained", () => {
    const previous = layout(["ID", "City"], { id: "ID" });
    expect(drafted({ ID: ids, City: words }, { id: "integer", city: "text" }, { previous })).toEqual({
      id: "ID",
      city: "City",
    });
  });

  it("suggests the newcomer in a vanished column's place", () => {
    const previous = layout(["ID", "Foo", "City"], { id: "ID", amount: "Foo", city: "City" });
    const file = { ID: ids, Bar: prices, City: words, Baz: ["3.10", "4.10", "5.10"] };
    expect(drafted(file, { id: "integer", amount: "decimal", city: "text" }, { previous }).amount).toBe("Bar?");
  });

  it("does not take half of a split column for the whole", () => {
    const previous = layout(["ID", "Amount"], { id: "ID", amount: "Amount" });
    const file = { ID: ids, "Debit Amount": ["1.50", "", ""], "Credit Amount": ["", "2.00", "3.00"] };
    expect(drafted(file, { id: "integer", amount: "decimal" }, { previous }).amount).toBe(
      "Debit Amount + Credit Amount?",
    );
  });

  it("follows a rename into an expression", async () => {
    const steps: ColumnMapping["steps"] = [{ op: "number" }, { op: "compute", expression: '$1 * cell("Qty")' }];
    const previous = layout(["Price", "Qty"], { total: { from: ["Price"], steps } });
    expect(await converted({ Price: prices, Quantity: ids }, { total: "decimal" }, { previous })).toEqual({
      total: ["1.5", "4.5", "29.97"],
    });
  });

  it("stops scaling when the name loses its cents, and starts when it gains them", async () => {
    const cents = layout(["amount_cents"], {
      amount: { from: ["amount_cents"], steps: [{ op: "number" }, { op: "scale", by: "0.01" }] },
    });
    expect(await converted({ amount: prices }, { amount: "decimal" }, { previous: cents })).toEqual({ amount: prices });
    expect(drafted({ amount: ["150", "225"] }, { amount: "decimal" }, { previous: cents })).toEqual({
      amount: "amount?",
    });
    const previous = layout(["amount"], { amount: { from: ["amount"], steps: [{ op: "number" }] } });
    expect(await converted({ amount_cents: ["150"] }, { amount: "decimal" }, { previous })).toEqual({
      amount: ["1.5"],
    });
  });

  it.each([
    ["weight", "Weight (kg)", "Weight (lb)"],
    ["duration", "Duration (min)", "Duration (sec)"],
    ["amount", "Amount (USD)", "Amount (EUR)"],
    ["amount", "Amount ($)", "Amount (€)"],
    ["amount", "Net Amount", "Gross Amount"],
    ["salary", "Monthly Salary", "Annual Salary"],
  ])("leaves it to a person when %s came from %s, and the file has %s", (column, old, now) => {
    const previous = layout(["ID", old], { id: "ID", [column]: old });
    const columns: Columns = { id: "integer", [column]: { type: "decimal", samples: prices } };
    expect(drafted({ ID: ids, [now]: prices }, columns, { previous })[column]).toBe(`${now}??`);
  });

  it("asks about another vendor's other unit, and not about the same unit in other words", () => {
    const others = [layout(["Amount ($)"], { amount: "Amount ($)" })];
    const from = (header: string) => drafted({ [header]: prices }, { amount: "decimal" }, { others }).amount;
    expect(["Amount (EUR)", "Amount (USD)", "Amount"].map(from)).toEqual(["Amount (EUR)??", "Amount (USD)", "Amount"]);
  });

  it("holds without a header only while the values fit", () => {
    const previous = layout(["col_1", "col_2"], { city: "col_1", price: "col_2" });
    const columns: Columns = { city: "text", price: "decimal" };
    expect(drafted({ col_1: words, col_2: prices }, columns, { previous, hasHeader: false })).toEqual({
      city: "col_1",
      price: "col_2",
    });
    expect(drafted({ col_1: prices, col_2: words }, columns, { previous, hasHeader: false }).city).not.toBe("col_1");
  });
});

describe("a table that follows its files", () => {
  const renaming = (old: string, column: string, now: string, values = prices) =>
    drafted(
      { ID: ids, [now]: values },
      { id: "integer", [column]: { type: values === words ? "text" : "decimal", samples: values } },
      { evolves: true, previous: layout(["ID", old], { id: "ID", [column]: old }) },
    )[column];

  it.each([
    ["Latitude", "latitude", "Lat"],
    ["Unit Price", "unit_price", "unitPrice"],
    ["Amt", "amt", "Amount"],
    ["Conversion_Rate", "conversion_rate", "Convertion Rate"],
  ])("knows %s (%s) again as %s", (old, column, now) => {
    expect(renaming(old, column, now)).toBe(now);
  });

  it("knows a column from an older layout again, though its values have moved", () => {
    const longitude = { type: "decimal" as const, samples: times(30, (n) => `${100 + n}.5`) };
    expect(drafted({ Lng: times(30, (n) => `-${70 + n}.5`) }, { longitude }, { evolves: true })).toEqual({
      longitude: "Lng",
    });
  });

  it("makes a new column of another thing in the same place", () => {
    expect(renaming("billing_city", "billing_city", "shipping_city", words)).toBeUndefined();
    expect(renaming("price_2023", "price_2023", "price_2024")).toBeUndefined();
    expect(renaming("price", "price", "weight")).toBeUndefined();
  });

  it("matches the same name whatever the types, also when it is cut or repeated", () => {
    const long = "a very long header ".repeat(5);
    const file = { Code: words, "code!": ids, [long]: prices };
    const cut = "a_very_long_header_".repeat(5).slice(0, 63);
    expect(drafted(file, { code: "integer", code_2: "date", [cut]: "boolean" }, { evolves: true })).toEqual({
      code: "Code",
      code_2: "code!",
      [cut]: long,
    });
  });

  it("does not take a new column for an old one that merely looks like it", () => {
    const counts = times(30, (n) => n * 3);
    expect(drafted({ Returned: counts }, { sold: { type: "integer", samples: counts } }, { evolves: true })).toEqual(
      {},
    );
  });
});
