import { z } from "zod";
import { DECIMAL_MARKS } from "./types.js";

const step = <Op extends string, Shape extends z.ZodRawShape>(op: Op, shape: Shape) =>
  z.strictObject({ op: z.literal(op), ...shape });

const text = z.string();
const texts = z.array(text);

/** The closed language of mappings. docs/mappings.md says what each step does. */
export const stepSchema = z.discriminatedUnion("op", [
  step("trim", { collapse: z.boolean().optional() }),
  step("case", { to: z.enum(["lower", "upper", "title"]) }),
  step("nulls", { values: texts.optional() }),
  step("default", { value: text }),
  step("constant", { value: text.nullable() }),
  step("number", {
    decimal: z.enum(DECIMAL_MARKS).optional(),
    currency: texts.optional(),
    percent: z.enum(["fraction", "points"]).optional(),
    leadingZeros: z.boolean().optional(),
    exponent: z.boolean().optional(),
  }),
  step("scale", { by: text }),
  step("round", { places: z.number().int().min(0).max(100) }),
  step("date", { formats: texts.optional(), century: z.enum(["nearest", "past"]).optional() }),
  step("epoch", { unit: z.enum(["seconds", "milliseconds", "microseconds", "spreadsheet-days"]) }),
  step("zone", { from: text.optional(), to: text.optional() }),
  step("keep", { part: z.enum(["date", "time", "seconds", "milliseconds", "microseconds"]) }),
  step("boolean", { yes: texts.optional(), no: texts.optional() }),
  step("lookup", {
    values: z.array(z.strictObject({ from: text, to: text.nullable() })),
    otherwise: z.enum(["keep", "null", "hold"]).optional(),
  }),
  step("split", { separator: text.min(1), part: z.number().int(), through: z.number().int().optional() }),
  step("join", { separator: text }),
  step("first", {}),
  step("extract", { pattern: text.min(1), group: z.number().int().min(0).optional() }),
  step("replace", { pattern: text.min(1), with: text }),
  step("rewrite", {
    rules: z.array(z.strictObject({ pattern: text.min(1).optional(), as: text })).min(1),
    every: z.boolean().optional(),
  }),
  step("format", { as: text.min(1) }),
  step("compute", { expression: text.min(1) }),
]);

/** Tried on a cell that the column's steps or rules refuse, if all of it matches `when`. */
export const fixSchema = z.strictObject({ when: text.min(1), steps: z.array(stepSchema) });

const columnMappingSchema = z.strictObject({
  target: text.min(1),
  from: texts.default([]).describe("source columns, by header"),
  steps: z.array(stepSchema).default([]),
  fixes: z.array(fixSchema).optional().describe("for cells that would otherwise hold their rows"),
  untrimmed: z.boolean().optional().describe("keep the spaces around each cell"),
});

export const mappingSchema = z.strictObject({
  version: z.literal(1).default(1),
  columns: z.array(columnMappingSchema).min(1),
  filter: text.min(1).optional().describe("only rows for which this expression is true are loaded"),
});

export type Step = z.infer<typeof stepSchema>;
export type StepOf<Op extends Step["op"]> = Extract<Step, { op: Op }>;
export type Fix = z.infer<typeof fixSchema>;
export type ColumnMapping = z.infer<typeof columnMappingSchema>;
export type Mapping = z.infer<typeof mappingSchema>;

/** One target column as an agent proposes it. How its values are spelled is for the core to settle. */
export interface Match extends ColumnMapping {
  /** From 0 to 1. */
  confidence: number;
  /** Sure enough to be used without review. */
  accepted: boolean;
  reason: string;
  /** Source columns that would do equally well. A match with rivals is a coin toss, never a suggestion. */
  rivals?: string[];
  /** Set when a model wrote it. */
  byModel?: boolean;
  /** What `builtin` was sure of, where a model wants something else. */
  instead?: ColumnMapping;
}

export interface Proposal {
  matches: Match[];
  filter?: string;
  /** `builtin`, or the model's PROVIDER:NAME. */
  by: string;
}

/** A match without an agent's remarks. */
export function plainColumn({ target, from, steps, fixes, untrimmed }: ColumnMapping): ColumnMapping {
  return { target, from, steps, ...(fixes && { fixes }), ...(untrimmed && { untrimmed }) };
}

export function sameColumn(a: ColumnMapping, b: ColumnMapping): boolean {
  const text = (column: ColumnMapping) => JSON.stringify(columnMappingSchema.parse(plainColumn(column)));
  return text(a) === text(b);
}

export function sameMapping(a: Mapping, b: Mapping): boolean {
  return JSON.stringify(mappingSchema.parse(a)) === JSON.stringify(mappingSchema.parse(b));
}
