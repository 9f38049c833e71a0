import { designTarget } from "../../agents/schema/agent.js";
import { draftSchema } from "../../agents/schema/builtin.js";
import { snakeCase } from "../../core/column-name.js";
import { profileTable, type TableProfile } from "../../core/profile/profile-table.js";
import type { Queryable } from "../../postgres/database.js";
import { addSamples } from "../../postgres/describe-table.js";
import { displayName, resolveTable } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import type { ColumnRules } from "../../spec/pipeline.js";
import type { TableName } from "../../spec/target.js";
import { type Layout, listLayouts } from "../../store/layouts.js";
import { pipelinesOf } from "../../store/pipelines.js";
import type { FileInput } from "../arrival.js";
import type { Context } from "../context.js";
import type { ModelOptions } from "../open-models.js";
import { tableNameOf } from "../pipeline-flags.js";
import { withTable } from "../read-file.js";
import { declaredTarget, type ResolvedTarget, resolveTarget } from "../resolve-target.js";
import { type LoneAgent, openLoneAgent } from "./lone-agent.js";
import { readSchema, type SchemaInput } from "./schema-file.js";

/** One of these says what the rows should look like. Beside one of the others, `table` only names the table. */
export interface TargetOptions {
  table?: string;
  /** A file in the target's shape. */
  like?: FileInput;
  schema?: SchemaInput;
  /** The table in your own words. It needs a model. */
  describe?: string;
}

export interface Study {
  target: ResolvedTarget;
  /** As a pipeline file would declare them. Empty where the table exists. */
  columns: Record<string, ColumnRules>;
  /** What has been learnt for this table. */
  layouts: Layout[];
  agent: LoneAgent;
  /** Present where the target is in a database. */
  context?: Context;
  warnings: string[];
}

/** `first` is the first source file, which gives the table its name when nothing else does. */
export async function chooseTarget(
  context: Context,
  options: TargetOptions & ModelOptions,
  first: { name: string; profile: TableProfile },
): Promise<Study> {
  const given = (["like", "schema", "describe"] as const).filter((key) => options[key] !== undefined);
  if (given.length > 1)
    throw new SluiceError("usage", `--${given[0]} and --${given[1]} both give the target`, {
      remedy: "Use one of them.",
    });
  if (given.length === 0 && options.table !== undefined) return fromTable(context, options.table, options);

  const agent = await openLoneAgent(context, options);
  const study = (name: string | undefined, columns: Record<string, ColumnRules>, warnings: string[] = []): Study => {
    const table = { schema: "public", name: options.table ?? name ?? tableNameOf(first.name) };
    return { target: declaredTarget(table, columns), columns, layouts: [], agent, warnings };
  };
  if (options.schema !== undefined) {
    const { name, columns, warnings } = await readSchema(options.schema);
    return study(name && snakeCase(name, "data"), columns, warnings);
  }
  if (options.describe !== undefined) {
    const designed = await designTarget(first.profile, options.describe, agent.session);
    return study(undefined, Object.fromEntries(designed.map(({ name, ...rules }) => [name, rules])));
  }
  const { like } = options;
  if (like === undefined) return study(undefined, {});

  return withTable(like, {}, async (example) => {
    const { columns: profiles, sample } = await profileTable(example);
    const inferred = draftSchema(profiles, example.delimiter);
    const found = study(
      like === "-" ? undefined : tableNameOf(like),
      Object.fromEntries(inferred.map(({ name, type }) => [name, { type }])),
    );
    for (const column of found.target.columns) {
      const at = inferred.findIndex(({ name }) => name === column.name);
      column.header = example.columns[at];
      column.samples = sample.rows.flatMap((cells) => cells[at]?.trim() || []).slice(0, 500);
    }
    return found;
  });
}

/** What any pipeline has learnt for this table. */
export async function layoutsOf(database: Queryable, table: TableName): Promise<Layout[]> {
  const layouts: Layout[] = [];
  for (const id of await pipelinesOf(database, table)) layouts.push(...(await listLayouts(database, id)));
  return layouts;
}

async function fromTable(context: Context, name: string, options: ModelOptions): Promise<Study> {
  const database = await context.database();
  const table = await resolveTable(database, name);
  const target = await resolveTarget(database, table);
  if (target.exists) await addSamples(database, target);
  const layouts = await layoutsOf(database, table);
  const agent = await openLoneAgent(context, options, { database, pipeline: displayName(table) });
  return { target, columns: {}, layouts, agent, context, warnings: [] };
}
