import { entry } from "../core/maps.js";
import { type Cost, sumCosts } from "../spec/report.js";
import { count } from "../spec/words.js";
import { type Counts, type Difference, type Metric, mean, type Suite, sum, weightedScore } from "./suite.js";

/** One run of one case. */
export interface CaseResult {
  id: string;
  /** From 1 to `--repeat`. */
  run: number;
  /** `gave-up` is a model's doing, `error` is Sluice's. Both score 0 and predict null. */
  status: "passed" | "failed" | "gave-up" | "error";
  score: number;
  weight: number;
  predicted: unknown;
  counts: Counts;
  /** The first hundred, silent ones first. */
  differences: Difference[];
  notes: string[];
  /** Sluice skips the model where there is nothing to find out. */
  modelUsed: boolean;
  cost: Cost;
  ms: number;
}

/** One suite with one model. Scores and metrics are means over the runs. Cost and time are totals. */
export interface SuiteResult {
  name: string;
  measure: string;
  model: string;
  cases: number;
  score: number;
  /** Null for a single run. */
  spread: { scores: number[]; min: number; max: number; deviation: number } | null;
  metrics: Metric[];
  /** This and the next three count results. */
  modelUsed: number;
  silentlyWrong: number;
  gaveUp: number;
  errors: number;
  cost: Cost;
  ms: number;
  results: CaseResult[];
}

export interface Comparison {
  file: string;
  regressions: string[];
  notes: string[];
}

export interface EvalResult {
  data: string;
  repeat: number;
  /** True when replies came from a recording: their cost is what it was then, and nothing was spent. */
  replayed: boolean;
  suites: SuiteResult[];
  baseline?: Comparison;
}

export function summarise(suite: Suite, model: string, results: CaseResult[]): SuiteResult {
  const runs = [...new Set(results.map(({ run }) => run))];
  const scores = runs.map((run) => weightedScore(results.filter((result) => result.run === run)));
  const score = mean(scores);
  const deviation = Math.sqrt(sum(scores.map((each) => (each - score) ** 2)) / (runs.length - 1));
  return {
    name: suite.name,
    measure: suite.measure,
    model,
    cases: results.length / runs.length,
    score,
    spread: runs.length > 1 ? { scores, min: Math.min(...scores), max: Math.max(...scores), deviation } : null,
    metrics: suite.metrics((name) => sum(results.map(({ counts }) => counts[name] ?? 0)) / runs.length),
    modelUsed: results.filter(({ modelUsed }) => modelUsed).length,
    silentlyWrong: results.filter(({ counts }) => counts.silent).length,
    gaveUp: results.filter(({ status }) => status === "gave-up").length,
    errors: results.filter(({ status }) => status === "error").length,
    cost: sumCosts(results.map(({ cost }) => cost)),
    ms: sum(results.map(({ ms }) => ms)),
    results,
  };
}

function groupBy<T>(items: T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) entry(groups, keyOf(item), () => []).push(item);
  return [...groups];
}

/** Each suite's name, with its result for each model. */
export const bySuite = (suites: SuiteResult[]) => groupBy(suites, ({ name }) => name);

const gravity = ({ status, counts }: CaseResult) => (status === "error" ? 2 : counts.silent ? 1 : 0);
const gravestFirst = (a: CaseResult, b: CaseResult) =>
  gravity(b) - gravity(a) || a.score - b.score || b.differences.length - a.differences.length;

/** One case over all its runs. `score` and `silent` are means. */
export interface CaseSummary {
  id: string;
  weight: number;
  score: number;
  silent: number;
  worst: CaseResult;
}

export const casesOf = ({ results }: SuiteResult): CaseSummary[] =>
  groupBy(results, ({ id }) => id).map(([id, runs]) => ({
    id,
    weight: mean(runs.map(({ weight }) => weight)),
    score: mean(runs.map(({ score }) => score)),
    silent: mean(runs.map(({ counts }) => counts.silent ?? 0)),
    worst: runs.toSorted(gravestFirst)[0] as CaseResult,
  }));

/** The worst run of each case that fell short, worst first. */
export const failuresOf = (suite: SuiteResult): CaseResult[] =>
  casesOf(suite)
    .map(({ worst }) => worst)
    .filter(({ status }) => status !== "passed")
    .sort(gravestFirst);

/** What a score alone would hide. */
export const caveatsOf = ({ silentlyWrong, gaveUp, errors, results }: SuiteResult): string[] =>
  [
    silentlyWrong > 0 && `silently wrong in ${silentlyWrong} of ${results.length}`,
    gaveUp > 0 && `gave up in ${gaveUp} of ${results.length}`,
    errors > 0 && count(errors, "error"),
  ].filter((caveat) => caveat !== false);

/** Each metric's name, and then its value for each model. */
export const metricRows = (entries: SuiteResult[]): string[][] =>
  (entries[0]?.metrics ?? []).map((metric, n) => [
    metric.name,
    ...entries.map(({ metrics }) => metricText(metrics[n] ?? metric)),
  ]);

export const scoreText = ({ score, spread }: SuiteResult) =>
  score.toFixed(3) + (spread ? ` ± ${spread.deviation.toFixed(3)}` : "");

const metricText = ({ value, unit }: Metric) =>
  value === null
    ? "n/a"
    : unit === "share"
      ? value.toFixed(3)
      : value.toLocaleString("en-US", { maximumFractionDigits: 1 });

export const kindText = ({ kind, silent }: Difference) => (silent ? `${kind}, unreviewed` : kind);
