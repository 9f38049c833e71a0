import { z } from "zod";
import { count, list } from "../spec/words.js";
import { isChosen } from "./choose-suites.js";
import { badFile, parseData, readText, writeText } from "./files.js";
import { type Comparison, casesOf, type EvalResult, type SuiteResult } from "./results.js";
import { weightedScore } from "./suite.js";

const baselineSchema = z.object({
  version: z.literal(1),
  suites: z.array(
    z.object({
      name: z.string(),
      model: z.string(),
      score: z.number(),
      cases: z.array(z.object({ id: z.string(), score: z.number(), silent: z.number().default(0) })),
    }),
  ),
});

export type Baseline = z.infer<typeof baselineSchema> & { file: string };

const rounded = (value: number) => Number(value.toFixed(4));

const roundedCases = (suite: SuiteResult) =>
  casesOf(suite).map(({ id, weight, score, silent }) => ({
    id,
    weight,
    score: rounded(score),
    silent: rounded(silent),
  }));

/** A line for each case, so that a diff shows what moved. */
export function saveBaseline(file: string, { suites }: EvalResult): Promise<void> {
  const blocks = suites.map((suite) => {
    const head = JSON.stringify({ name: suite.name, model: suite.model, score: rounded(suite.score) }).slice(0, -1);
    const cases = roundedCases(suite).map(({ id, score, silent }) =>
      JSON.stringify({ id, score, silent: silent || undefined }),
    );
    return `  ${head},"cases":[\n    ${cases.join(",\n    ")}\n  ]}`;
  });
  return writeText(file, `{"version":1,"suites":[\n${blocks.join(",\n")}\n]}\n`);
}

export async function readBaseline(file: string): Promise<Baseline> {
  return { file, ...parseData(await readText(file, "Make one with --save-baseline."), baselineSchema, file) };
}

export function checkBaseline({ file, suites }: Baseline, names: string[], models: string[]): void {
  if (!suites.some(({ name, model }) => names.includes(name) && models.includes(model)))
    throw badFile(file, "it has none of these suites with these models", "Make one with --save-baseline.");
}

interface CompareOptions {
  /** How far a suite's score may fall. */
  tolerance?: number;
  /** As for the run. */
  cases?: string[];
}

/** Scores are compared over the cases that both have, so that adding a hard case is no regression. */
export function compareWithBaseline(
  { suites }: EvalResult,
  baseline: Baseline,
  { tolerance = 0, cases: only = [] }: CompareOptions = {},
): Comparison {
  const [regressions, notes]: [string[], string[]] = [[], []];
  const storedFor = (suite: SuiteResult) =>
    baseline.suites.find(({ name, model }) => name === suite.name && model === suite.model);
  for (const suite of suites) {
    const label = `${suite.name} (${suite.model})`;
    const stored = storedFor(suite)?.cases.filter(({ id }) => isChosen(id, only)) ?? [];
    const current = roundedCases(suite);
    const pairs = current.flatMap((now) => stored.filter(({ id }) => id === now.id).map((before) => ({ now, before })));
    const gone = stored.filter(({ id }) => !current.some((now) => now.id === id)).map(({ id }) => id);
    if (gone.length > 0) regressions.push(`${label}: the baseline has ${list(gone)}, which did not run.`);
    if (pairs.length < current.length)
      notes.push(`${label}: the baseline lacks ${count(current.length - pairs.length, "case")}.`);

    const scoreNow = weightedScore(pairs.map(({ now }) => now));
    const scoreBefore = weightedScore(pairs.map(({ now, before }) => ({ ...now, score: before.score })));
    const change = rounded(scoreNow - scoreBefore);
    const worse = pairs.filter(({ now, before }) => now.score < before.score).map(({ now }) => now.id);
    const moved = `from ${scoreBefore.toFixed(4)} to ${scoreNow.toFixed(4)}${worse.length > 0 ? `; worse in ${list(worse)}` : ""}`;
    if (change < -tolerance) regressions.push(`${label}: the score fell ${moved}.`);
    else if (change !== 0 || worse.length > 0) notes.push(`${label}: the score went ${moved}.`);

    // No gain elsewhere makes up for these.
    for (const { now, before } of pairs) {
      if (now.silent > before.silent)
        regressions.push(`${label}: silently wrong answers in ${now.id} rose from ${before.silent} to ${now.silent}.`);
    }
  }
  return { file: baseline.file, regressions, notes };
}
