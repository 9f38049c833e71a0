import { type Cost, sumCosts } from "../spec/report.js";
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
  /** Results in which the model was called. Sluice skips it where there is nothing to find out. */
  modelUsed: number;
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
    modelUsed: results.filter(({ cost }) => cost.calls > 0).length,
    gaveUp: results.filter(({ status }) => status === "gave-up").length,
    errors: results.filter(({ status }) => status === "error").length,
    cost: sumCosts(results.map(({ cost }) => cost)),
    ms: sum(results.map(({ ms }) => ms)),
    results,
  };
}

/** The results that fell short, worst first, and of each case only its worst run. */
export function failuresOf({ results }: SuiteResult): CaseResult[] {
  const gravity = ({ status, counts }: CaseResult) => (status === "error" ? 2 : counts.silent ? 1 : 0);
  return results
    .filter(({ status }) => status !== "passed")
    .sort((a, b) => gravity(b) - gravity(a) || a.score - b.score)
    .filter(({ id }, n, all) => all.findIndex((other) => other.id === id) === n);
}

export const scoreText = ({ score, spread }: SuiteResult) =>
  score.toFixed(3) + (spread ? ` ± ${spread.deviation.toFixed(3)}` : "");

export const metricText = ({ value, unit }: Metric) =>
  value === null
    ? "n/a"
    : unit === "share"
      ? value.toFixed(3)
      : value.toLocaleString("en-US", { maximumFractionDigits: 1 });
