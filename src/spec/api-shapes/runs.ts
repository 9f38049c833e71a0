// Runs, and what is summed from them.

import { z } from "zod";
import type { CostLine, TracedCall } from "../costs.js";
import { type FileReport, STATUSES } from "../report.js";
import { cost, heldFor, moment, number, rows, stage, text, texts } from "./common.js";

const fileReport = z.looseObject({
  pipeline: text,
  file: text,
  table: text,
  status: z.enum(STATUSES),
  rows,
  mapping: text.nullable(),
  columns: z.array(z.object({ target: text, from: texts, steps: texts })).optional(),
  changes: texts,
  heldFor,
  document: z.object({ type: text.nullable(), madeBy: text.nullable(), cost }).optional(),
  written: z.object({ inserted: number, updated: number, unchanged: number, removed: number }).optional(),
  loadedBy: text.optional().describe("for a file that was skipped: the run that loaded its content"),
  message: text.optional(),
}) as z.ZodType<FileReport>;

export const runStatus = z.enum([...STATUSES, "queued", "running"]);

export const reportSchema = z.object({
  run: text,
  status: runStatus,
  score: number,
  rows,
  cost,
  overBudget: z.literal(true).optional(),
  stages: z.array(z.object({ name: stage, ms: number, rowsIn: number, rowsOut: number, cost, questions: number })),
  files: z.array(fileReport),
  questions: z.array(
    z.object({ id: number, question: text, options: texts, suggestion: text.nullable(), rows: number }),
  ),
  warnings: texts,
});

const runFacts = {
  pipelines: texts,
  fileNames: texts.describe("the first few"),
  startedAt: moment,
  finishedAt: moment.nullable(),
  undoneAt: moment.nullable(),
  openQuestions: z.array(number).describe("the ids of its questions that are still in review"),
};
export const runSummarySchema = z.object({ run: text, status: runStatus, ...runFacts, files: number, rows, cost });
/** The report. Until the run ends its counts are 0. `error` says why a run failed as a whole. */
export const runSchema = reportSchema.extend({
  ...runFacts,
  error: text.nullable(),
  watermark: z
    .object({ before: text.nullable(), after: text.nullable() })
    .optional()
    .describe("for a source with a cursor"),
  command: z
    .object({ status: z.enum(["success", "failed"]), ms: number, message: text.optional() })
    .optional()
    .describe("the pipeline's command, once it has ended"),
});
export const acceptedSchema = z.object({ run: text });

/** Each is the `data` of one server-sent event with no name. `end` is the last: close the EventSource on it. */
export const eventSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("status"), status: z.enum(["queued", "running"]) }),
  z.object({ type: z.literal("progress"), file: text, stage, fraction: number }),
  z.object({ type: z.literal("file"), result: fileReport }),
  z.object({ type: z.literal("stage"), stage: reportSchema.shape.stages.element }),
  z.object({ type: z.literal("end"), status: z.enum(STATUSES) }),
]);

export const callSchema = z.object({
  at: moment,
  stage,
  ...{ agent: text, model: text, promptVersion: text, latencyMs: number },
  ...{ inputTokens: number.nullable(), outputTokens: number.nullable(), usd: number.nullable() },
  ...{ cacheReadTokens: number.nullable(), cacheWriteTokens: number.nullable() },
  outcome: z.enum(["ok", "refused", "cut-off"]),
  request: z.unknown(),
  response: z.unknown(),
}) satisfies z.ZodType<TracedCall>;

export const undoSchema = z.object({
  run: text,
  dryRun: z.boolean(),
  tables: z.array(z.object({ table: text, removed: number, restored: number })),
});

export const costLineSchema = cost.extend({
  group: text,
  cacheReadTokens: number,
  cacheWriteTokens: number,
}) satisfies z.ZodType<CostLine>;

export const daySchema = z.object({
  day: text.describe("in UTC"),
  runs: number,
  files: number,
  rows,
  score: number.nullable().describe("the percentage of rows that passed; null when none was read"),
});

export type ApiReport = z.infer<typeof reportSchema>;
export type ApiRun = z.infer<typeof runSchema>;
export type ApiRunSummary = z.infer<typeof runSummarySchema>;
export type ApiEvent = z.infer<typeof eventSchema>;
export type Day = z.infer<typeof daySchema>;
