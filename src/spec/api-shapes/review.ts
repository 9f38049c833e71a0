// Questions, held rows and fixes.

import { z } from "zod";
import { documentViewSchema } from "../document-review.js";
import type { QuestionKind } from "../question.js";
import { moment, nameSchema, number, stage, text, texts } from "./common.js";
import { reportSchema } from "./runs.js";

export const question = {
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

export type ApiHeldRow = z.infer<typeof heldRowSchema>;
export type HeldCause = z.infer<typeof heldCauseSchema>;
export type ApiQuestion = z.infer<typeof questionSchema>;
