import type { ColumnMapping, Step } from "../../../spec/mapping.js";

export const CELL = /\bcell\(\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\s*\)/g;
export const unquoted = (literal: string) => literal.slice(1, -1).replace(/\\(.)/g, "$1");

/** Every source column that a column's mapping reads, in `from` or in an expression. */
export function sourcesRead({ from, steps }: ColumnMapping): string[] {
  const expressions = steps.flatMap((step) => (step.op === "compute" ? step.expression : []));
  const cells = expressions.flatMap((text) => [...text.matchAll(CELL)].map(([, literal = ""]) => unquoted(literal)));
  return [...new Set([...from, ...cells])];
}

/** It holds a row or leaves the value as it is. */
const isGuard = (step: Step) => step.op === "compute" && /^[^?]*\? hold\("[^"]*"\) : \$1$/.test(step.expression);

/** Those that go into its value. */
export const sourcesUsed = (column: ColumnMapping): string[] =>
  sourcesRead({ ...column, steps: column.steps.filter((step) => !isGuard(step)) });
