import { z } from "zod";
import { modeSettingsSchema } from "./mode.js";
import { limitsShape } from "./rule.js";
import { COLUMN_TYPES } from "./types.js";

const name = z.string().min(1);
const share = z.number().min(0).max(1);

export const READY_MADE = ["invoice", "receipt", "contract", "ticket"] as const;

const fieldSchema = z
  .strictObject({
    type: z.enum(COLUMN_TYPES).describe("default: text"),
    description: z.string().describe("what to look for"),
    labels: z.array(name).describe("the words that documents print beside it"),
    column: name.describe("its column in the table; default: the field's name"),
    ...limitsShape,
  })
  .partial();

const fieldsSchema = z.record(name, fieldSchema.nullable()).describe("null leaves out a ready-made field");

const itemsSchema = z
  .strictObject({
    table: name.describe("default: the document's table, with _items"),
    fields: fieldsSchema,
    addUp: z
      .strictObject({ field: name, to: z.array(name).min(1) })
      .nullable()
      .describe("this field of the items must add up to one of these fields of the document"),
  })
  .partial();

const documentRuleSchema = z.strictObject({
  name: name.optional(),
  check: name.describe("an expression over the fields that must not be false"),
});

export const documentTypeSchema = z.strictObject({
  table: name,
  like: z.enum(READY_MADE).optional().describe("the ready-made type to start from; default: the one of its name"),
  description: z.string().optional().describe("what such a document is; it guides the choice of type"),
  ...modeSettingsSchema.shape,
  fields: fieldsSchema.optional(),
  items: itemsSchema.nullable().optional().describe("rows within the document, for a child table"),
  rules: z.array(documentRuleSchema).optional(),
});

export const documentsSchema = z.strictObject({
  types: z.record(name, documentTypeSchema).refine((types) => Object.keys(types).length > 0, "needs a type"),
  threshold: share.optional().describe("below this confidence a document's type is asked about; default: 0.85"),
  audit: share.optional().describe("the share of confident extractions to queue for a check; default: 0.02"),
});

export type DocumentTypeSettings = z.infer<typeof documentTypeSchema>;
export type FieldSettings = z.infer<typeof fieldSchema>;
export type DocumentRule = z.infer<typeof documentRuleSchema>;
