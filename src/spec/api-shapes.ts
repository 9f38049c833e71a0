// What the service's routes take and give. Shapes that the library has too are typed by its interfaces, so the two cannot differ.
import { z } from "zod";
import type { CostLine, TracedCall } from "./costs.js";
import { documentViewSchema } from "./document-review.js";
import type { Quality } from "./monitor.js";
import { REMOTE_KINDS } from "./pipeline.js";
import type { QuestionKind } from "./question.js";
import { type Cost, type FileReport, type RowCounts, STATUSES } from "./report.js";
import { COLUMN_TYPES, MODES, STAGES } from "./types.js";

const text = z.string();
const texts = z.array(text);
const number = z.number();
const moment = z.string().describe("ISO 8601, in UTC");
const stage = z.enum(STAGES);
/** Postgres cannot hold a NUL in a name. */
export const nameSchema = z
  .string()
  .min(1)
  .max(255)
  .regex(/^\P{Cc}+$/u, "may not hold control characters");

export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({
    items: z.array(item),
    next: text.nullable().describe("pass it as `after` for the next page; null on the last"),
    total: number,
  });

export const errorSchema = z.object({ error: z.object({ code: text, message: text }) });
export const sessionSchema = z.object({ name: text.describe("recorded with each answer") });

const rows = z.object({
  ...{ read: number, loaded: number, held: number },
  ...{ filtered: number, duplicate: number, blocked: number },
}) satisfies z.ZodType<RowCounts>;

const cost = z.object({
  calls: number,
  inputTokens: number,
  outputTokens: number,
  usd: number.nullable().describe("null when a price is unknown"),
}) satisfies z.ZodType<Cost>;

const heldFor = z.array(z.object({ column: text.nullable(), example: text, line: number, rows: number }));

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
  message: text.optional(),
}) as z.ZodType<FileReport>;

const runStatus = z.enum([...STATUSES, "queued", "running"]);

const reportSchema = z.object({
  run: text,
  status: runStatus,
  score: number,
  rows,
  cost,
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

const question = {
  kind: text as z.ZodType<QuestionKind>,
  stage,
  question: text,
  column: text.nullable(),
  options: texts,
  sources: texts.optional().describe("for kind `source`: all of the file's columns; `=VALUE` is an answer too"),
  suggestion: text.nullable().describe("null when it would be a guess, and then it cannot be accepted"),
  rejection: text.nullable().describe("the answer that rejecting stands for; null turns away what waits"),
  evidence: texts,
};

export const draftSchema = z.object({
  draft: text,
  name: text,
  size: number,
  columns: texts,
  sample: z.array(texts).describe("its first rows"),
  table: text.describe("a name for a new table"),
  sheets: texts.describe("all of a workbook's; none for other files"),
  sheet: text.describe("the one that was read"),
  warnings: texts,
});

/** Send all choices every time: the draft keeps none. */
export const choicesSchema = z.strictObject({
  table: nameSchema.describe("it is created if there is none"),
  mode: z.enum(MODES).optional(),
  key: z.array(nameSchema).min(1).max(32).optional(),
  maxHeld: number.min(0).max(1).optional().describe("for this file alone: the share of rows that may be held"),
  sheet: nameSchema.optional().describe("a workbook's sheet, by name or number from 1"),
  matches: z
    .array(z.strictObject({ target: nameSchema, source: text.nullable() }))
    .max(1600)
    .default([])
    .describe("in place of the proposed ones; a null source leaves the column unfilled"),
  answers: z
    .array(z.strictObject({ key: text, answer: text }))
    .max(1000)
    .default([]),
});

export const previewSchema = z.object({
  table: text,
  exists: z.boolean(),
  mode: z.enum(MODES).describe("as chosen, or else that of the table's pipeline"),
  sheet: text.describe("the one that was read: as chosen, or else as the table's pipeline has it"),
  sources: texts.describe("the file's columns, as `matches` names them"),
  columns: z.array(
    z.object({
      target: text,
      type: z.enum(COLUMN_TYPES),
      required: z.boolean(),
      from: texts,
      steps: texts,
      confidence: number.nullable(),
      reason: text,
      examples: z.array(z.object({ before: texts, after: text.nullable() })),
    }),
  ),
  unused: texts,
  rows: z.object({ read: number, wouldLoad: number, held: number, filtered: number, waiting: number }),
  heldFor,
  overGate: z.boolean().describe("so many rows would be held that none would load"),
  labelled: z
    .array(z.object({ target: text, from: texts }))
    .describe("columns that the load fills with a label; it holds the rows whose label is unsure"),
  routes: z
    .array(z.object({ when: text, to: z.enum(["table", "filter", "review"]), table: text.nullable() }))
    .describe("the load applies them; `rows` counts as if there were none"),
  questions: z.array(
    z.object({ key: text, ...question, answer: text.nullable().describe("as given in `answers`; null while open") }),
  ),
  cost,
  warnings: texts,
});

export const heldRowSchema = z.object({
  id: text,
  run: text,
  pipeline: text,
  file: text,
  line: number,
  columns: texts.describe("the file's header"),
  cells: texts,
  reasons: z.array(
    z.object({ column: text.nullable(), message: text, cells: z.array(number).describe("the cells at fault, from 0") }),
  ),
  editable: z.boolean().describe("false when the rest of its file did not load"),
  edited: z.object({ by: text, at: moment }).nullable(),
});

export const heldCauseSchema = z.object({
  pipeline: text,
  column: text.nullable(),
  example: text.describe("the reason of one of its rows"),
  rows: number,
  values: texts.describe("some of the cells at fault, to correct by example"),
  editable: z.boolean().describe("false when the files of its first rows loaded nothing"),
});

export const editSchema = z.object({
  loaded: z.boolean(),
  row: heldRowSchema.nullable().describe("with its new reasons, if it is still held"),
  report: reportSchema,
});

export const questionSchema = z.object({
  id: number,
  pipeline: text,
  ...question,
  status: z.enum(["open", "answered", "rejected"]),
  rows: number,
  files: texts,
  answer: text.nullable(),
  answeredBy: text.nullable(),
  answeredAt: moment.nullable(),
});
export const questionDetailsSchema = questionSchema.extend({
  samples: z.array(heldRowSchema).describe("some of the rows that it holds; none when a whole file waits"),
  document: documentViewSchema.optional().describe("for the kinds `document` and `type`"),
});

export const verdictSchema = z.object({
  question: questionSchema,
  report: reportSchema.nullable().describe("the run that loaded what waited"),
  stillOpen: number.describe("the other questions that its files wait on"),
  replay: texts.optional().describe("after a correction of a loaded document: runs that may have the same mistake"),
});

export const fixRequestSchema = z.strictObject({
  column: nameSchema.describe("the table's column"),
  corrections: z
    .array(z.strictObject({ input: text.max(1000), output: text.max(1000) }))
    .min(1)
    .max(20),
  run: nameSchema.optional(),
  pipeline: nameSchema.optional().describe("without it or `run`: the latest source that holds one of the inputs"),
  accept: z.boolean().default(false).describe("without it, nothing changes"),
});
export const fixResultSchema = z.object({
  column: text,
  steps: texts,
  rows: number,
  mended: number,
  preview: z.array(z.object({ before: text, after: text.nullable(), rows: number })),
  report: reportSchema.nullable(),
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

export type ApiError = z.infer<typeof errorSchema>;
export type ApiReport = z.infer<typeof reportSchema>;
export type ApiRun = z.infer<typeof runSchema>;
export type ApiRunSummary = z.infer<typeof runSummarySchema>;
export type ApiEvent = z.infer<typeof eventSchema>;
export type ApiPipeline = z.infer<typeof pipelineSummarySchema>;
export type Draft = z.infer<typeof draftSchema>;
export type Choices = z.infer<typeof choicesSchema>;
export type Preview = z.infer<typeof previewSchema>;
export type ApiHeldRow = z.infer<typeof heldRowSchema>;
export type HeldCause = z.infer<typeof heldCauseSchema>;
export type ApiQuestion = z.infer<typeof questionSchema>;
export type Day = z.infer<typeof daySchema>;
export interface Page<Item> {
  items: Item[];
  next: string | null;
  total: number;
}
