import { z } from "zod";

/** YAML reads `0` and `true` as a number and a boolean; a rule compares text. */
const scalar = z.union([z.string(), z.number(), z.boolean()]);
const length = z.number().int().min(0);
const column = z.string().min(1);

/** What can be asked of one value by itself. */
export const limitsShape = {
  required: z.boolean(),
  min: scalar.describe("a number, date or time; or today, or now"),
  max: scalar.describe("a number, date or time; or today, or now"),
  above: scalar.describe("like min, but the limit itself is not allowed"),
  below: scalar.describe("like max, but the limit itself is not allowed"),
  minLength: length,
  maxLength: length,
  pattern: z.string().min(1).describe("a regular expression that the whole value must match"),
  values: z.array(scalar).min(1).describe("the only values allowed"),
};

export const LIMITS = Object.keys(limitsShape) as (keyof typeof limitsShape)[];

const references = z.string().min(1).describe("TABLE.COLUMN, where each value must be found");

export const ruleSchema = z
  .strictObject({
    name: z.string().min(1).max(200).describe("shown with the rows that break it"),
    column: column.describe("the target column that the limits, unique: true and references are about"),
    ...limitsShape,
    unique: z.union([z.boolean(), z.array(column).min(1)]).describe("true, or the columns that are unique together"),
    references,
    check: z.string().min(1).describe("an expression over target columns that must not be false"),
    action: z.enum(["hold", "warn"]).describe("what becomes of a row that breaks it; default: hold"),
  })
  .partial();

/** For a column under `target.columns`. */
export const columnQualityShape = {
  unique: z.boolean().describe("no two rows may have the same value"),
  references,
  protect: z.enum(["mask", "hash"]).describe("store only a mask, or a hash under SLUICE_HASH_KEY; implies pii"),
};

/** For the top of a pipeline. */
export const qualityShape = {
  rules: z.array(ruleSchema).optional(),
  flag: z.boolean().optional().describe("after a load, report and queue the cells that are probably wrong"),
  duplicates: z
    .strictObject({
      columns: z.array(column).min(1).describe("the target columns that say who or what a row is"),
      threshold: z.number().min(0.5).max(1).optional().describe("the least similarity; default: 0.85"),
    })
    .optional()
    .describe("ask about rows of a file that nearly repeat an earlier one"),
};

export type Rule = z.infer<typeof ruleSchema>;
export type Protection = z.infer<typeof columnQualityShape.protect>;

type ColumnSettings = Partial<z.infer<z.ZodObject<typeof limitsShape & typeof columnQualityShape>>>;

/** The part of a pipeline that the quality agent acts on. */
export interface QualitySettings extends z.infer<z.ZodObject<typeof qualityShape>> {
  target: { columns?: Record<string, ColumnSettings> };
}

/** A proposed rule that a person accepted. `id` is its question's. */
export interface LearntRule {
  id: number;
  rule: Rule;
}

export interface Ruled {
  pipeline: QualitySettings;
  /** The rules that had been accepted when it ran. */
  learnt?: LearntRule[];
  /** The hash of a constant under the key that it ran with, by which another key shows. */
  keyMark?: string;
}

export interface PlacedRule extends Partial<LearntRule> {
  rule: Rule;
  /** Where it is written, for messages. */
  place: string;
}

/** Equal for two rules that ask the same, whatever their names and actions. */
export function ruleKey({ column, unique, references, check, ...rule }: Rule): string {
  const limits = LIMITS.map((key) => [rule[key] ?? []].flat().map(String).sort());
  const together = unique === true ? [column] : unique ? unique.toSorted() : [];
  const isOnlyUnique = !references && limits.every((limit) => limit.length === 0);
  return JSON.stringify([isOnlyUnique ? null : column, limits, together, references, check?.replace(/\s+/g, " ")]);
}

/** All rules but the limits under `target.columns`, which are part of the target. A written rule wins over a learnt one. */
export function rulesOf({ pipeline, learnt = [] }: Ruled): PlacedRule[] {
  const written = [
    ...Object.entries(pipeline.target.columns ?? {}).flatMap(([column, { unique, references }]) => {
      const rules = [...(unique ? [{ column, unique }] : []), ...(references ? [{ column, references }] : [])];
      return rules.map((rule) => ({ rule, place: `target.columns.${column}` }));
    }),
    ...(pipeline.rules ?? []).map((rule, n) => ({ rule, place: `rules.${n}` })),
  ];
  const keys = new Set(written.map(({ rule }) => ruleKey(rule)));
  const others = learnt.filter(({ rule }) => !keys.has(ruleKey(rule)));
  return [...written, ...others.map((each) => ({ ...each, place: `learnt rule ${each.id}` }))];
}

export function protectionsOf({ target }: QualitySettings): Map<string, Protection> {
  return new Map(
    Object.entries(target.columns ?? {}).flatMap(([name, { protect }]) => (protect ? [[name, protect]] : [])),
  );
}

export const uniqueColumns = ({ column, unique }: Rule): string[] =>
  unique === true ? [column ?? ""] : unique ? unique : [];

export const hasLimits = (rule: Pick<Rule, (typeof LIMITS)[number]>) =>
  LIMITS.some((key) => rule[key] !== undefined && (key !== "required" || rule[key]));

/** Whether a row's fate depends on other rows, so that a load must go through a stage. */
export const comparesRows = (version: Ruled) =>
  version.pipeline.duplicates !== undefined || rulesOf(version).some(({ rule }) => rule.unique || rule.references);

/** False for a pipeline that needs none of the quality agent's code. */
export const usesQuality = (version: Ruled) =>
  version.pipeline.duplicates !== undefined || rulesOf(version).length > 0 || protectionsOf(version.pipeline).size > 0;
