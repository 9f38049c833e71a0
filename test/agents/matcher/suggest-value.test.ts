import { expect, it } from "vitest";
import { suggestValue } from "../../../src/core/suggest-value.js";

const states = ["pending", "completed", "cancelled", "shipped"];

it.each<[string, string[], string | null]>([
  ["done", states, "completed"],
  ["Storniert", states, "cancelled"],
  ["en attente", states, "pending"],
  ["spedito", states, "shipped"],
  ["pendng", states, "pending"],
  ["P", states, "pending"],
  ["C", states, null],
  ["not shipped", states, null],
  ["unpaid", ["paid", "open"], null],
  ["no", ["normal", "urgent"], null],
  ["A+", ["A-", "B+"], null],
  ["Deutschland", ["DE", "FR", "US"], "DE"],
  ["USA", ["DE", "FR", "US"], "US"],
  ["FR", ["Germany", "France"], "France"],
  ["AU", ["Austria", "France"], null],
  ["Iceland", ["Ireland", "France"], null],
  ["Niger", ["Nigeria", "Ghana"], null],
  ["Germany", ["DE", "NY", "TX", "FL"], null],
  ["Swiss Franc", ["EUR", "CHF"], "CHF"],
  ["€", ["EUR", "USD"], "EUR"],
  ["$", ["CAD", "USD"], null],
])("%s among %j is %s", (value, allowed, meant) => {
  expect(suggestValue(value, allowed)).toBe(meant);
});
