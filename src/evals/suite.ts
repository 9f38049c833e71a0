import type { ContextOptions } from "../run/context.js";
import type { ScratchServer } from "../run/evals/scratch-server.js";
import type { ModelOptions } from "../run/open-models.js";

export interface Case<Input, Expected> {
  id: string;
  input: Input;
  expected: Expected;
}

/** Sluice as it is set up for one case. It knows no database or home of the user's. */
export interface Subject {
  options: ContextOptions;
  models: ModelOptions;
  /** Started when first asked for. */
  server(): Promise<ScratchServer>;
}

export interface Difference {
  /** Such as `wrong cell` or `missed match`. */
  kind: string;
  place: string;
  expected: string | null;
  actual: string | null;
  /** A wrong answer that no person would have been shown. */
  silent?: boolean;
}

export type Counts = Record<string, number>;

export interface Grade {
  /** From 0 to 1. */
  score: number;
  /** Its share in the suite's score, against 1 for a plain case. */
  weight?: number;
  /** Summed over the cases for `metrics`. `silent` counts wrong answers that skip review, and may never rise. */
  counts: Counts;
  differences: Difference[];
}

export interface Metric {
  name: string;
  /** Null for a share of nothing. */
  value: number | null;
  unit: "share" | "count";
}

interface Prediction<Predicted> {
  predicted: Predicted;
  notes?: string[];
  /** For a case that shares its calls with others. Default: whether it made one. */
  modelUsed?: boolean;
}

/** `predict` alone reaches an agent, and is given a case's input and nothing else: not its id, nor what is expected. */
export interface Suite<Input = unknown, Expected = unknown, Predicted = unknown> {
  name: string;
  /** What its score is. */
  measure: string;
  /** `folder` is the suite's own, within the data folder. */
  readCases(folder: string): Promise<Case<Input, Expected>[]>;
  predict(input: Input, subject: Subject): Promise<Prediction<Predicted>>;
  /** `predicted` is null when the model gave up or Sluice failed. */
  grade(predicted: Predicted | null, expected: Expected): Grade;
  metrics(total: (count: string) => number): Metric[];
}

export const share = (name: string, part: number, whole: number): Metric => ({
  name,
  value: whole === 0 ? null : part / whole,
  unit: "share",
});

export const tally = (name: string, value: number): Metric => ({ name, value, unit: "count" });

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]) => (values.length === 0 ? 0 : sum(values) / values.length);

export function weightedScore(cases: { score: number; weight: number }[]): number {
  const whole = sum(cases.map(({ weight }) => weight));
  return whole === 0 ? 0 : sum(cases.map(({ score, weight }) => score * weight)) / whole;
}
