import { z } from "zod";
import { DOCUMENT_FORMATS } from "./document.js";
import type { Question } from "./question.js";
import { COLUMN_TYPES } from "./types.js";

const text = z.string();
const values = z.record(text, text.nullable());

/** The answer to a question about a document's fields. */
export const correctionsSchema = z.strictObject({
  fields: values.optional().describe("only those to change; null empties one"),
  items: z.array(values).optional().describe("all of them, if any is to change"),
  anyway: z.boolean().optional().describe("load it although a sum or a rule fails"),
});

export type DocumentAnswer = z.infer<typeof correctionsSchema>;

/** The answers that take a document's fields as they are, and that say it is none of the types. */
export const [AS_READ, NO_TYPE] = ["load", "none"];

/** What a question about a document is about. */
export interface DocumentSubject {
  document: number;
  /** Absent while its type is in question. */
  extraction?: number;
  /** The stored version of the pipeline for its table. */
  version: number;
}

export const isAboutDocument = ({ kind }: Pick<Question, "kind">) => kind === "document" || kind === "type";

const span = z.object({ page: z.number(), start: z.number(), end: z.number() });

const cell = z.object({
  value: text.nullable().describe("as it would be loaded"),
  printed: text.nullable(),
  passage: span.extend({ text }).nullable().describe("pages count from 1; start and end are places in the page's text"),
  span: span.nullable().describe("the value within the passage"),
  problems: z.array(text),
});

const field = z.object({ name: text, type: z.enum(COLUMN_TYPES), required: z.boolean(), description: text.nullable() });

export const documentViewSchema = z.object({
  format: z.enum(DOCUMENT_FORMATS),
  pages: z.array(text),
  readBy: text.nullable().describe("for a picture: ocr, or the vision model"),
  type: text.nullable().describe("null while it is in question, and then there are no fields"),
  madeBy: text.nullable(),
  fields: z.array(field.extend(cell.shape)),
  itemFields: z.array(field),
  items: z.array(z.record(text, cell)),
  problems: z.array(text).describe("those of no one field"),
});

export type DocumentView = z.infer<typeof documentViewSchema>;
