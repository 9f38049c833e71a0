import { expect, it } from "vitest";
import { holdsLabels } from "../../../src/core/profile/labels.js";
import { profileValues } from "../../../src/core/profile/profile-table.js";

it.each([
  ["account number", ["1.100", "1.200", "4.010"]],
  ["client", ["192.168.100.200", "172.217.169.110"]],
])("%s holds labels, also where a word stands for a missing one", (name, values) => {
  expect(holdsLabels(profileValues(name, values))).toBe(true);
  expect(holdsLabels(profileValues(name, [...values, "N/A"]))).toBe(true);
});

it("takes no column for addresses because its samples are all words for nothing", () => {
  expect(holdsLabels(profileValues("amount", [...Array(200).fill("N/A"), "12.5"]))).toBe(false);
});
