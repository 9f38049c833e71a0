import { expect, it } from "vitest";
import { proposeFix } from "../../../src/core/propose-fix.js";

it("leaves a value held that has a number or a sign which no example has", () => {
  const held = new Map(
    ["about 30", "about 40", "about 55", "=1+1", "<30", "about 3 to 5", "about -7"].map((cell) => [cell, 1]),
  );
  const corrections = [30, 40].map((n) => ({ input: `about ${n}`, output: `${n}` }));
  const column = { target: "age", from: ["Age"], steps: [{ op: "number" }] };
  const { preview } = proposeFix(column, { name: "age", type: "integer" }, held, corrections, "2026-01-01 00:00:00");
  expect(preview.flatMap(({ after }) => after ?? []).sort()).toEqual(["30", "40", "55"]);
});
