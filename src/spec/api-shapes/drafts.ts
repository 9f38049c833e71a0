// Onboarding a file that was uploaded.

import { z } from "zod";
import { COLUMN_TYPES, MODES } from "../types.js";
import { cost, heldFor, nameSchema, number, text, texts } from "./common.js";
import { question } from "./review.js";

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

export type Draft = z.infer<typeof draftSchema>;
export type Choices = z.infer<typeof choicesSchema>;
export type Preview = z.infer<typeof previewSchema>;
