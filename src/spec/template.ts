import { z } from "zod";
import { DATE_ORDERS, DECIMAL_MARKS } from "./types.js";

/** A template holds none of a document's text, only hashes by which to know it again. */
const hash = z.string();
const whole = z.int().min(0);
const triple = z.tuple([z.string(), z.string(), z.string()]);

/** A value within its cell, by the words before and after it. */
const slotSchema = z.object({ before: hash, after: hash });

const labelledSchema = slotSchema.extend({
  /** Where the label is: in the value's own cell, in a cell to its left, or above it. */
  at: z.enum(["cell", "left", "above"]),
  label: hash,
  /** The cells between a label to the left and the value. */
  between: whole,
  /** How often the document had such a place, and which of them was meant if their values differed. */
  count: whole,
  pick: whole.optional(),
  /** Of a number or a date: another stood right of it, or a mark such as CR. */
  followed: z.literal(true).optional(),
  /** Of a text: whether it had a digit, and whether anything stood right of it and under it. */
  shape: z.object({ digits: z.boolean(), right: z.boolean(), under: z.boolean() }).optional(),
});

/** Text that is the same in each of the sender's documents. It is still read from each. */
const constantSchema = z.object({
  at: z.literal("constant"),
  /** One for each line: the text, its length, its whole cell, and the label that it had. */
  pieces: z.array(z.object({ text: hash, length: whole, cell: hash, label: hash.optional() })).min(1),
  /** Counted from the top of the first page, or if negative from the end of the last. */
  line: z.int(),
  first: z.boolean(),
});

const anchorSchema = z.discriminatedUnion("at", [
  labelledSchema,
  constantSchema,
  z.object({ at: z.literal("currency") }),
]);

const rowSchema = z.object({
  cells: whole,
  /** `column` is the cell of the heading that it stood under. */
  fields: z.record(z.string(), slotSchema.extend({ cell: whole, column: whole })),
});

const tableSchema = z.object({
  heading: hash,
  rows: z.array(rowSchema).min(1),
  /** An item's text has gone on in the next line. */
  wraps: z.literal(true).optional(),
  /** From this many characters on, a line under a text is taken for the rest of it. */
  wrapsAt: whole,
  /** The text field that wraps to as many lines above its row as below. */
  centred: z.string().optional(),
  /** Lines that are no items stood between the items. */
  hasOtherLines: z.boolean(),
  /** Two fields and their product. */
  product: triple.optional(),
});

export const templateSchema = z.object({
  version: z.literal(1),
  type: z.string(),
  fieldsHash: hash,
  /** What the title said that the document is. */
  kinds: z.array(z.string()),
  /** The field that names the sender, or else cells of the letterhead and the footer. */
  sender: z.union([z.object({ field: z.string() }), z.object({ cells: z.array(hash).min(1) })]),
  /** The cells outside the items, with their numbers left out. */
  cells: z.array(hash),
  /** The labels that had a value, each with the kind of that value. */
  labels: z.array(hash),
  /** The labels of the amounts under the items, together. */
  sumLabels: hash,
  /** All the anchors of a field must give the same value. */
  fields: z.record(z.string(), z.array(anchorSchema).min(1)),
  table: tableSchema.nullable(),
  /** Two fields and their sum. */
  sum: triple.optional(),
  /** What stood between the parts of its dates. Its date order holds only for those. */
  separators: z.array(z.string()),
  habits: z.object({ dates: z.enum(DATE_ORDERS), decimal: z.enum(DECIMAL_MARKS), currency: z.string() }).partial(),
  /** Where a reviewer's word stands above `builtin`'s. Null stands for the items. */
  vouched: z.array(z.string().nullable()),
});

/** How to read the documents of one sender in one layout. */
export type Template = z.infer<typeof templateSchema>;
export type Anchor = z.infer<typeof anchorSchema>;
export type LabelledAnchor = z.infer<typeof labelledSchema>;
export type ConstantAnchor = z.infer<typeof constantSchema>;
export type Slot = z.infer<typeof slotSchema>;
export type TemplateTable = z.infer<typeof tableSchema>;
export type TemplateRow = z.infer<typeof rowSchema>;

export interface StoredTemplate {
  id: number;
  template: Template;
}
