import { RE2JS } from "re2js";
import { SluiceError } from "../spec/errors.js";
import type { ColumnMapping, Fix } from "../spec/mapping.js";
import type { TargetColumn } from "../spec/target.js";
import { quote } from "../spec/words.js";
import { findSteps } from "./by-example/find-steps.js";
import { compileMapping } from "./compile-mapping.js";
import { describeMisfit } from "./judge.js";
import { entry } from "./maps.js";
import { Misfit, type Value } from "./misfit.js";
import { compileRules } from "./rules/compile-rules.js";

export interface Correction {
  /** The cell as the file has it. */
  input: string;
  /** What it should be, in plain spelling. */
  output: string;
}

export interface ProposedFix {
  fix: Fix;
  /** The held rows of the examples' cause, and those of them that the fix mends. */
  rows: number;
  mended: number;
  /** Values of that cause, with each shape among the first. `after` is null for one that stays held. */
  preview: { before: string; after: string | null; rows: number }[];
}

const MOST_SHAPES = 24;
const MOST_PREVIEWED = 20;
const MOST_WORDS = 4;
const PIECE = /\d+|\p{L}+|[\s\S]/gu;

const shapeOf = (value: string) => value.replace(/\p{L}+/gu, "a").replace(/\d+/g, "9");

/**
 * Finds steps that explain the user's corrections, and tries them on the other cells that were held for the same cause.
 * `held` has the column's cells in held rows, each with its number of rows.
 */
export function proposeFix(
  column: ColumnMapping,
  target: TargetColumn,
  held: Map<string, number>,
  corrections: Correction[],
  now: string,
): ProposedFix {
  const refuse = (problem: string, remedy: string) =>
    new SluiceError("usage", problem, { place: `column ${target.name}`, remedy });
  if (column.from.length !== 1)
    throw refuse("it does not come from one source column", "Write its steps in a pipeline file.");
  const check = compileRules(target, { now });
  const through = (steps: ColumnMapping["steps"]) => {
    const [read] = compileMapping({ version: 1, columns: [{ target: target.name, from: ["cell"], steps }] }, ["cell"], {
      now,
    }).columns;
    return (cell: string): Value => {
      const value = read?.([cell]) ?? null;
      return value instanceof Misfit ? value : check(value);
    };
  };
  const usual = through(column.steps);
  const problemOf = (cell: string) => [usual(cell)].find((value) => value instanceof Misfit)?.problem;

  const examples = corrections.map(({ input, output }) => ({ input: input.trim(), output: output.trim() }));
  for (const { input, output } of examples) {
    if (!held.has(input)) throw refuse(`no row is held for ${quote(input)}`, "Copy the value from: sluice held");
    const checked = check(output);
    if (checked instanceof Misfit)
      throw refuse(describeMisfit(checked), "Write the correction plainly, as in 2024-03-01 or -1234.5.");
  }
  const problems = new Set(examples.map(({ input }) => problemOf(input)));
  const cause = [...held].filter(([cell]) => problems.has(problemOf(cell))).sort((a, b) => b[1] - a[1]);
  const steps = findSteps(examples, { now, others: cause.slice(0, 200).map(([cell]) => cell) });
  if (!steps)
    throw refuse(
      "no steps were found that explain all the corrections",
      "Check them, try others, or write the steps in a pipeline file.",
    );

  const fixed = through(steps);
  const shapes = new Map<string, string[]>();
  for (const cell of [...examples.map(({ input }) => input), ...cause.map(([cell]) => cell)]) {
    if (target.type !== "text" && !examples.some(({ input }) => isLike(cell, input))) continue;
    if (typeof fixed(cell) === "string" && (shapes.size < MOST_SHAPES || shapes.has(shapeOf(cell))))
      entry(shapes, shapeOf(cell), () => []).push(cell);
  }
  const when = [...shapes.values()].map(patternOf).join("|");
  const results = cause.map(([before, rows]) => ({
    before,
    rows,
    after: shapes.has(shapeOf(before)) ? ([fixed(before)].find((value) => typeof value === "string") ?? null) : null,
  }));
  // The user should see every kind of value that they are agreeing to, not twenty of the commonest.
  const kinds = new Map<string, number>();
  const ranked = results.map((result) => {
    const kind = `${result.before.replace(/\d+/g, "9")} ${result.after === null}`;
    kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
    return { result, rank: (kinds.get(kind) ?? 0) + Number(examples.some(({ input }) => input === result.before)) };
  });
  return {
    fix: { when, steps },
    rows: results.reduce((sum, { rows }) => sum + rows, 0),
    mended: results.reduce((sum, { rows, after }) => sum + (after === null ? 0 : rows), 0),
    preview: ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MOST_PREVIEWED)
      .map(({ result }) => result),
  };
}

/** A further number or sign may change what a cell means, and no example says how: `about 30` tells nothing of `<30`. */
function isLike(cell: string, example: string): boolean {
  const numbers = (text: string) => text.match(/\d+(?:[.,']\d+)*/g)?.length ?? 0;
  const signs = cell.replace(/\d+(?:[.,']\d+)*|[\p{L}\p{M}\s]/gu, "");
  return numbers(cell) === numbers(example) && [...signs].every((sign) => example.includes(sign));
}

/** For cells of one shape. A word that they share stays as it is, so that a fix for `12 kg` never meets `12 lb`. */
function patternOf(cells: string[]): string {
  const pieces = cells.map((cell) => cell.match(PIECE) ?? []);
  const patterns = (pieces[0] ?? []).map((piece, n) => {
    if (/^\d/.test(piece)) return "\\d+";
    const words = [...new Set(pieces.map((each) => each[n] ?? ""))];
    if (words.length > MOST_WORDS) return "\\pL+";
    return words.length === 1 ? RE2JS.quote(piece) : `(?:${words.join("|")})`;
  });
  return patterns.join("");
}
