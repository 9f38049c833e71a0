import { z } from "zod";

const name = z.string().min(1);

export const classifySchema = z.strictObject({
  from: z.array(name).min(1).describe("the columns whose text is labelled: the file's, or mapped ones of the target"),
  labels: z.union([z.record(name, z.string().nullable()), z.array(name)]).describe("each with what belongs under it"),
  examples: name.optional().describe("a file with the columns text and label, relative to this file"),
  threshold: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("below this confidence a value is asked about; default: 0.85"),
  audit: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("the share of confident labels to queue for a check; default: 0.02"),
});

export type Classify = z.infer<typeof classifySchema>;

/** Each label with its description, which may be empty. */
export function labelsOf({ labels }: Classify): Record<string, string> {
  const entries = Array.isArray(labels) ? labels.map((label) => [label, ""]) : Object.entries(labels);
  return Object.fromEntries(entries.map(([label, description]) => [label, description ?? ""]));
}

/** The answer that leaves a value without a label. */
export const NO_LABEL = "null";

/** What a question about a label is about. */
export interface LabelSubject {
  set: string;
  text: string;
}

/** How one column's labels came about in a file. */
export interface LabelReport {
  column: string;
  /** Distinct values that had no label yet. */
  newValues: number;
  /** Of those, the ones below the threshold. */
  unsure: number;
  /** Over all files: the confident labels that a person has checked, and those that were right. */
  audited: number;
  auditedRight: number;
}
