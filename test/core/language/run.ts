import { compileMapping } from "../../../src/core/compile-mapping.js";
import { Misfit } from "../../../src/core/misfit.js";
import { mappingSchema } from "../../../src/spec/mapping.js";

export const NOW = "2025-06-15 12:00:00";
export const SEEDED = { seed: 20_250_615, numRuns: 200 };

/** Stands for any misfit in a table of expected values. */
export const HELD = Symbol("held");

export const compile = (mapping, sources) => compileMapping(mappingSchema.parse(mapping), sources, { now: NOW });

/** The value of one column with these steps, whose sources `a`, `b`... hold these cells. */
export function resultOf(steps, ...cells) {
  const from = cells.map((_, n) => "abcdef"[n]);
  return compile({ columns: [{ target: "out", from, steps: [steps].flat() }] }, from).columns[0](cells);
}

export function run(steps, ...cells) {
  const value = resultOf(steps, ...cells);
  return value instanceof Misfit ? HELD : value;
}
