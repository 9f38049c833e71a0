import { expect, it } from "vitest";
import { inNameOrder } from "../../src/core/dated-names.js";

it.each([
  "2.csv 10.csv",
  "p_30-01-2026.csv p_31-01-2026.csv p_01-02-2026.csv",
  "p_12-31-2025.csv p_01-02-2026.csv p_02-01-2026.csv",
  "p_02.01.2026.csv p_01.02.2026.csv",
  "p31122025.csv p01012026.csv",
  "p_20251231_0900.csv p_20251231_1000.csv p_20260101_0800.csv",
  "p_2025-12-31T23-00.csv p_2026-01-01T01-00.csv",
  "p_12-2025.csv p_01-2026.csv",
  "prices_Dec_2025.csv prices_Jan_2026.csv prices_Feb_2026.csv",
  "2026_März.xlsx 2026_April.xlsx",
  "p_30-Jan-2026.csv p_2-Feb-2026.csv",
  "Jan_30_2026.csv Feb_2_2026.csv",
  "a_01-02-2026.csv b_31-01-2026.csv",
  "out_2026.csv set_2026.csv",
  "invoice_5-2026.csv invoice_13-2026.csv",
  "export_10122019.csv export_10122100.csv",
])("orders %s", (text) => {
  const names = text.split(" ");
  for (const given of [names, names.toReversed()]) expect(inNameOrder(given, (name) => name)).toEqual(names);
});
