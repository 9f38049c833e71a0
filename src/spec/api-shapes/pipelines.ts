// Pipelines, their tables and their state.

import { z } from "zod";
import type { Quality } from "../monitor.js";
import { REMOTE_KINDS } from "../pipeline.js";
import { STATUSES } from "../report.js";
import { MODES } from "../types.js";
import { moment, number, rows, text, texts } from "./common.js";
import { runStatus } from "./runs.js";

export const pipelineSummarySchema = z.object({
  name: text,
  table: text,
  mode: z.enum(MODES),
  documentTypes: texts.describe("each has its own table and mode; `table` and `mode` are for other files"),
  source: z
    .object({
      kind: z.enum(["files", ...REMOTE_KINDS]),
      patterns: texts.describe("for `files`"),
      watermark: text.nullable().describe("the cursor value that the next run goes on from"),
    })
    .nullable()
    .describe("null when the service knows none, and the pipeline takes only what is sent to it"),
  after: texts.describe("the pipelines that load first"),
  schedule: text.nullable(),
  paused: z.object({ at: moment, reason: text }).nullable(),
  queued: number,
  openQuestions: number,
  lastRun: z.object({ run: text, status: runStatus, startedAt: moment }).nullable(),
});

export const tableSummarySchema = z.object({ name: text, columns: number });

export const qualitySchema = z.object({
  pipeline: text,
  table: text,
  score: number.nullable(),
  trend: number.nullable(),
  runs: z.array(
    z.object({ run: text, startedAt: moment, status: z.enum(STATUSES), score: number, rows, findings: number }),
  ),
  volume: z.object({ latest: number.nullable(), usual: number.nullable() }),
  findings: z.array(
    z.object({
      check: text as z.ZodType<Quality["findings"][number]["check"]>,
      column: text.nullable(),
      action: z.enum(["warn", "stop"]),
      message: text,
      file: text,
      question: number.nullable(),
    }),
  ),
  openQuestions: number,
  spotChecks: z.object({ answered: number, right: number }).optional(),
  freshness: z.object({
    lastDataAt: moment.nullable(),
    ageSeconds: number.nullable(),
    within: text.nullable(),
    stale: z.boolean(),
    fails: z.boolean(),
  }),
  undeliveredAlerts: number,
  warnings: texts,
}) satisfies z.ZodType<Quality>;

export const overviewSchema = z.object({
  openQuestions: number,
  heldRows: number,
  queued: number,
  running: number,
  paused: number,
  maxUploadBytes: number,
});

export type ApiPipeline = z.infer<typeof pipelineSummarySchema>;
