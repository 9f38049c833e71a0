import type { LabelReport } from "./classify.js";
import type { Stage } from "./types.js";

/** From worst to best. A run has its files' worst. */
export const STATUSES = ["failed", "waiting", "partial", "success", "skipped"] as const;
export type Status = (typeof STATUSES)[number];

/** `read` is always the sum of the others. */
export interface RowCounts {
  read: number;
  loaded: number;
  held: number;
  filtered: number;
  duplicate: number;
  blocked: number;
}

export interface Cost {
  calls: number;
  inputTokens: number;
  outputTokens: number;
  /** Null when a model's price, or what it used, is unknown. */
  usd: number | null;
}

export interface StageReport {
  name: Stage;
  ms: number;
  rowsIn: number;
  rowsOut: number;
  cost: Cost;
  questions: number;
}

/** One target column of a new mapping version, in words. */
export interface MappedColumn {
  target: string;
  from: string[];
  steps: string[];
}

/** What became of the table's rows. Rows that were there already count as loaded too. */
export interface Written {
  inserted: number;
  /** In scd2, those that got a new version. */
  updated: number;
  unchanged: number;
  /** In scd2, those that were closed. */
  removed: number;
}

export interface FileReport {
  pipeline: string;
  file: string;
  table: string;
  status: Status;
  rows: RowCounts;
  /** The mapping's name, such as `orders/2.v3`: pipeline, layout and version. */
  mapping: string | null;
  /** Present when this file made that version. */
  columns?: MappedColumn[];
  /** What is new in the layout, the spelling or the table. */
  changes: string[];
  /** The commonest reasons for its held rows: one example of each. */
  heldFor: { column: string | null; example: string; line: number; rows: number }[];
  /** For each column with `classify`. */
  labels?: LabelReport[];
  /** For a document that was read: its type, who found its fields (`template`, `builtin`, a model or `review`), and its cost. */
  document?: { type: string | null; madeBy: string | null; cost: Cost };
  /** Present when it landed. */
  written?: Written;
  /** For a file that was skipped: the run that loaded its content. */
  loadedBy?: string;
  /** Why it failed, waits or was skipped. */
  message?: string;
}

export interface Report {
  run: string;
  /** Where the rows went, without any secret. */
  database: string;
  /** Present when nothing was kept: no rows, no questions, and no record of the run. */
  dryRun?: true;
  status: Status;
  /** The percentage of rows that passed. */
  score: number;
  rows: RowCounts;
  cost: Cost;
  /** Present when the budget stopped a model's call. */
  overBudget?: true;
  stages: StageReport[];
  files: FileReport[];
  questions: { id: number; question: string; options: string[]; suggestion: string | null; rows: number }[];
  warnings: string[];
}

export interface RunSummary {
  run: string;
  pipelines: string[];
  status: Status | "queued" | "running";
  startedAt: string;
  finishedAt: string | null;
  undoneAt: string | null;
  files: number;
  rows: RowCounts;
}

export type RunEvent =
  { type: "progress"; file: string; stage: Stage; fraction: number } | { type: "file"; result: FileReport };

export const noRows = (): RowCounts => ({ read: 0, loaded: 0, held: 0, filtered: 0, duplicate: 0, blocked: 0 });
export const noCost = (): Cost => ({ calls: 0, inputTokens: 0, outputTokens: 0, usd: 0 });

export function sumRows(counts: RowCounts[]): RowCounts {
  const total = noRows();
  for (const each of counts) for (const key of Object.keys(total) as (keyof RowCounts)[]) total[key] += each[key];
  return total;
}

export function sumCosts(costs: Cost[]): Cost {
  return costs.reduce(
    (total, cost) => ({
      calls: total.calls + cost.calls,
      inputTokens: total.inputTokens + cost.inputTokens,
      outputTokens: total.outputTokens + cost.outputTokens,
      // Rounded to a billionth, so that float noise does not show.
      usd: total.usd === null || cost.usd === null ? null : Math.round((total.usd + cost.usd) * 1e9) / 1e9,
    }),
    noCost(),
  );
}

export const worstStatus = (parts: { status: Status }[]): Status =>
  STATUSES.find((status) => parts.some((part) => part.status === status)) ?? "skipped";

/** The percentage of rows that passed. Rounded down, so that 100 means every row. */
export const scoreOf = ({ read, held }: RowCounts) =>
  read === 0 ? 100 : Math.floor(((read - held) * 10_000) / read) / 100;

/** As much of a run's id as a message gives. Every command takes that too. */
export const shortId = (run: string) => run.slice(0, 8);
