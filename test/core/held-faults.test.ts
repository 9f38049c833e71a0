import { expect, it } from "vitest";
import { runner } from "../../src/core/by-example/task.js";
import { faultOf } from "../../src/core/held/fault.js";
import { compileRules } from "../../src/core/rules/compile-rules.js";

const now = "2025-01-01 00:00:00+00:00";

// These fail when a problem is reworded, and `held --explain` would no longer know it.
it.each([
  ["date", { op: "date", formats: ["DD/MM/YYYY"] }, "03/25/2024"],
  ["decimalMark", { op: "number", decimal: "." }, "12,50"],
  ["decimalMark", { op: "number" }, "1,250"],
  ["number", { op: "number" }, "12 kg"],
  ["unit", { op: "number" }, "€5"],
  ["unit", { op: "number" }, "5%"],
  ["unit", { op: "number", percent: "points" }, "5"],
  ["codeAsNumber", { op: "number" }, "4.1E+12"],
  ["codeAsNumber", { op: "number" }, "007"],
  ["zone", { op: "zone", from: "Europe/Berlin" }, "2024-03-31 02:30:00"],
  ["zone", { op: "zone", from: "Europe/Berlin" }, "2024-10-27 02:30:00"],
  ["form", { op: "extract", pattern: "leading zeros" }, "x"],
])("a step's fault is %s (%j on %s)", (fault, step, cell) => {
  expect(faultOf(runner([step], now)(cell).problem, false)).toBe(fault);
});

it.each([
  ["empty", { type: "text", required: true }, null],
  ["unknownValue", { type: "text", values: ["time zone"] }, "x"],
  ["form", { type: "text", maxLength: 1 }, "xx"],
  ["character", { type: "text" }, "\0"],
  ["otherType", { type: "boolean" }, "x"],
  ["otherType", { type: "uuid" }, "x"],
  ["otherType", { type: "json" }, "x"],
  ["fraction", { type: "integer" }, "1.5"],
  ["range", { type: "integer", bits: 16 }, "99999"],
  ["range", { type: "integer", min: [{ value: "1" }] }, "0"],
  ["precision", { type: "decimal", precision: 5, scale: 1 }, "1.25"],
  ["precision", { type: "date" }, "2024-03-01 08:30:00"],
  ["zone", { type: "timestamptz" }, "2024-03-01 08:30:00"],
  ["zone", { type: "timestamp" }, "2024-03-01 08:30:00+02:00"],
])("a column's fault is %s (%j on %j)", (fault, column, value) => {
  expect(faultOf(compileRules({ name: "c", ...column }, { now })(value).problem, false)).toBe(fault);
});
