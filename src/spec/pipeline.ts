import { z } from "zod";
import { columnRulesSchema } from "./column-rules.js";
import { documentsSchema } from "./document-settings.js";
import { mappingSchema } from "./mapping.js";
import { type ModeSettings, modeSettingsSchema } from "./mode.js";
import { modelSettingsSchema } from "./model-settings.js";
import { monitoringSchema } from "./monitor.js";
import { type ReadOptions, readOptionsSchema } from "./read-options.js";
import { qualityShape } from "./rule.js";
import { restSourceSchema, urlSourceSchema } from "./source-http.js";
import { s3SourceSchema, sftpSourceSchema } from "./source-remote.js";
import { sqlSourceSchema } from "./source-sql.js";
import { DATE_ORDERS, DECIMAL_MARKS } from "./types.js";

/** Answers given ahead of time. Evidence in a file beats them. */
const spellingSchema = z
  .strictObject({
    dates: z.enum(DATE_ORDERS).describe("how to read 03/04/2024"),
    decimal: z.enum(DECIMAL_MARKS).describe("the decimal mark"),
    timezone: z.string().min(1).describe("the zone of times that name none, such as Europe/Berlin"),
  })
  .partial();

/** How `sluice serve` takes files from the source's folder. */
const dropsSchema = z
  .strictObject({
    settleSeconds: z.number().min(0).max(86_400).describe("how long a file must stay unchanged; default: 2"),
    rescanSeconds: z.number().min(0.1).max(86_400).describe("default: 10"),
    archive: z.string().min(1).describe("a folder, relative to this file, to move loaded files to"),
  })
  .partial();

export const REMOTE_KINDS = ["sql", "rest", "url", "s3", "sftp"] as const;
export type RemoteKind = (typeof REMOTE_KINDS)[number];

const AS_LIST = "must be a list of the program and its arguments, as in [dbt, build]";
const argumentsSchema = z
  .array(
    z.string().refine((text) => !text.includes("\0"), "cannot have a NUL in it"),
    AS_LIST,
  )
  .refine(([program]) => Boolean(program), AS_LIST);

const commandSchema = z.union(
  [
    argumentsSchema,
    z.strictObject({
      run: argumentsSchema,
      timeoutSeconds: z.number().positive().max(604_800).optional().describe("default: 3600"),
    }),
  ],
  AS_LIST,
);

const targetSchema = z.strictObject({
  table: z.string().min(1),
  ...modeSettingsSchema.shape,
  columns: z.record(z.string().min(1), columnRulesSchema).optional(),
});

const routeSchema = z.strictObject({
  when: z.string().min(1).describe("a condition on labels and the file's columns"),
  to: z.union([
    z.enum(["filter", "review"]),
    targetSchema.extend({ rules: qualityShape.rules, mappings: z.array(mappingSchema).optional() }),
  ]),
});

export const writtenPipelineSchema = z.strictObject({
  version: z.literal(1, "must be 1; a higher one needs a newer Sluice"),
  name: z.string().min(1),
  source: z
    .strictObject({
      files: z.union([z.string().min(1), z.array(z.string().min(1))]).describe("relative to this file"),
      sql: sqlSourceSchema,
      rest: restSourceSchema,
      url: urlSourceSchema,
      s3: s3SourceSchema,
      sftp: sftpSourceSchema,
      drops: dropsSchema,
      read: readOptionsSchema,
      ...spellingSchema.shape,
    })
    .partial()
    .check(({ value, issues }) => {
      const [first, second] = (["files", ...REMOTE_KINDS] as const).filter((kind) => value[kind] !== undefined);
      const refuse = (key: string, message: string) =>
        issues.push({ code: "custom", path: [key], message, input: undefined });
      if (second) refuse(second, `cannot stand beside ${first}: a pipeline has one source`);
      else if (first && first !== "files" && value.drops) refuse("drops", "is only for a local folder");
    })
    .default({}),
  target: targetSchema.optional().describe("may be left out only beside documents"),
  documents: documentsSchema.optional().describe("the kinds of document to take, each with its table"),
  routes: z
    .array(routeSchema)
    .optional()
    .describe("the first whose condition holds decides; other rows go to the target"),
  instructions: z.string().min(1).optional().describe("for the mapping agent, in your own words; needs a model"),
  ...qualityShape,
  gate: z.strictObject({ maxHeld: z.number().min(0).max(1).default(0.1) }).prefault({}),
  ...monitoringSchema.shape,
  schedule: z.string().min(1).optional().describe("cron, in UTC: sluice serve reads the source only at these times"),
  after: z
    .union([z.string().min(1), z.array(z.string().min(1))])
    .optional()
    .describe("the pipelines that must load first: files relative to this one, or names"),
  command: commandSchema.optional().describe("started after a load, in this file's folder and with no shell"),
  retainDays: z.number().min(0).max(36_500).optional().describe("for raw files, held rows and undo data; default: 30"),
  model: modelSettingsSchema.default({}),
  mappings: z.array(mappingSchema).default([]).describe("these win over learnt ones"),
});

/** Without a target, a pipeline of documents is known by its first type's table. */
export const pipelineSchema = writtenPipelineSchema.transform(({ target, ...pipeline }, context) => {
  const [first] = Object.values(pipeline.documents?.types ?? {});
  const known: z.infer<typeof targetSchema> | undefined = target ?? (first && { table: first.table });
  if (known) return { ...pipeline, target: known };
  context.issues.push({ code: "invalid_type", expected: "object", path: ["target"], input: undefined });
  return z.NEVER;
});

export type { ColumnRules } from "./column-rules.js";
export type Spelling = z.infer<typeof spellingSchema>;
export type Pipeline = z.infer<typeof pipelineSchema>;
/** A pipeline as it is written, before defaults. */
export type PipelineInput = z.input<typeof pipelineSchema>;
export type TargetedInput = PipelineInput & { target: z.input<typeof targetSchema> };

/** What a flag or an option can set. Each wins over the pipeline file. */
export interface PipelineFlags extends Spelling, Omit<ModeSettings, "history"> {
  read?: ReadOptions;
  /** The share of a file's rows that may be held before none is loaded. Default: 0.1. */
  maxHeld?: number;
  /** For scd2: each file is a full snapshot, so the keys that it lacks are closed. */
  closeMissing?: boolean;
}

export type Route = z.infer<typeof routeSchema>;

/** The main target, and those of the routes. */
export const targetsOf = ({ target, routes = [] }: Pipeline) => [
  target,
  ...routes.flatMap(({ to }) => (typeof to === "object" ? to : [])),
];

export const filePatternsOf = ({ source }: Pipeline) => [source.files ?? []].flat();

export const remoteKindOf = ({ source }: Pipeline) => REMOTE_KINDS.find((kind) => source[kind] !== undefined);

/** Whether it labels rows or routes them. */
export function sortsRows({ pipeline: { routes, target }, branch }: { pipeline: Pipeline; branch?: unknown }): boolean {
  return !!branch || !!routes?.length || Object.values(target.columns ?? {}).some(({ classify }) => classify);
}
