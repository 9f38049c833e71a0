import { expect, it } from "vitest";
import { profileTable } from "../../../src/core/profile/profile-table.js";

it.each([2, 3, 4, 7])("samples each kind of row in a file where %i kinds take turns", async (kinds) => {
  const rows = Array.from({ length: 50_000 }, (_, n) => [String(n % kinds)]);
  async function* batches() {
    yield { rows, lines: [...rows.keys()], faults: [], progress: 1 };
  }
  const { sample } = await profileTable({ columns: ["kind"], storedTypes: [null], format: "csv", batches });
  expect(new Set(sample.rows.flat()).size).toBe(kinds);
  expect(sample.rows.length).toBeLessThanOrEqual(1000);
  expect(sample.lines.at(-1)).toBeGreaterThan(49_000);
});
