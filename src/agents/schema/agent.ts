import { z } from "zod";
import { columnName, snakeCase } from "../../core/column-name.js";
import type { ColumnProfile } from "../../core/profile/column-profile.js";
import { fitShare } from "../../core/profile/fit-share.js";
import type { TableProfile } from "../../core/profile/profile-table.js";
import { FEW } from "../../core/settle/reading.js";
import { isNumeric } from "../../core/values/type-families.js";
import { loadPrompt } from "../../models/prompt.js";
import { SluiceError } from "../../spec/errors.js";
import { COLUMN_TYPES } from "../../spec/types.js";
import { quote } from "../../spec/words.js";
import { FileView } from "../file-view.js";
import type { ModelSession } from "../models.js";
import { draftSchema, type InferredColumn } from "./builtin.js";

export interface SchemaTask {
  /** The columns that need a name and a type. */
  file: TableProfile;
  hasHeader: boolean;
  delimiter: string | null;
  /** Names that the table has already. */
  taken?: string[];
  /** Source columns that reach a model only as stand-ins. */
  personal?: Set<string>;
}

export interface SchemaResult {
  columns: InferredColumn[];
  warnings: string[];
}

const type = z.enum(COLUMN_TYPES);
const corrections = z.object({ columns: z.array(z.object({ source: z.string(), type, name: z.string().optional() })) });
const design = z.object({
  columns: z
    .array(z.object({ name: z.string(), type, description: z.string().max(300), required: z.boolean().optional() }))
    .min(1)
    .max(200),
});

/** True where `builtin` had to weigh things up, so that a model may know better. */
export function hasDoubts({ file, hasHeader, delimiter }: SchemaTask): boolean {
  const mixed = (profile: ColumnProfile) =>
    (["decimal", "date"] as const).some((each) => fitShare(profile, each) > 0.5 && fitShare(profile, each) < 1);
  const types = draftSchema(file.columns, delimiter);
  const bareTimes = file.columns.some(
    (profile, n) => types[n]?.type === "integer" && profile.filled > 0 && fitShare(profile, "date") > 0.5,
  );
  return !hasHeader || bareTimes || file.columns.some(mixed);
}

/** Names and types for a file's columns: `builtin`'s, with a model's corrections where one is given. */
export async function inferSchema(task: SchemaTask, session: ModelSession | null): Promise<SchemaResult> {
  const draft = draftSchema(task.file.columns, task.delimiter, task.taken);
  if (!session) return { columns: draft, warnings: [] };

  const view = new FileView(task.file, session, task.personal);
  const outcome = await session.run({
    stage: "infer",
    agent: "schema",
    prompt: loadPrompt("schema"),
    input: { task: "correct", hasHeader: task.hasHeader, file: view.overview() },
    tools: view.tools(),
    result: corrections,
    check: async ({ columns }) => columns.flatMap((column) => objection(column, task.file) ?? []),
  });
  if (outcome.status === "gave-up") return { columns: draft, warnings: [`The types are builtin's. ${outcome.reason}`] };

  const names = [...(task.taken ?? [])];
  const columns = draft.map((column) => {
    const corrected = outcome.result.columns.find(({ source }) => source === column.source);
    // Where a file has a header, users rely on its names.
    const name = task.hasHeader ? column.name : columnName(corrected?.name ?? column.name, names);
    names.push(name);
    return { ...column, name, type: corrected?.type ?? column.type };
  });
  return { columns, warnings: [] };
}

function objection({ source, type }: Omit<InferredColumn, "name">, file: TableProfile): string | null {
  const profile = file.columns.find(({ name }) => name === source);
  if (!profile) return `There is no source column ${quote(source)}.`;
  if (isNumeric(type) && profile.numbers.leadingZeros.count > 0)
    return `${quote(source)} has leading zeros, which ${type} would lose.`;
  const share = fitShare(profile, type);
  return share < 1 - FEW
    ? `Only ${Math.floor(share * 100)}% of the cells of ${quote(source)} can be read as ${type}.`
    : null;
}

/** The table that the user's words ask for. `builtin` cannot read those. */
export async function designTarget(
  file: TableProfile,
  description: string,
  session: ModelSession | null,
): Promise<z.infer<typeof design>["columns"]> {
  if (!session) {
    throw new SluiceError("usage", "a description needs a model to read it", {
      place: "--describe",
      remedy: "Add --model PROVIDER:NAME, or give the target with --table, --like or --schema.",
    });
  }
  const view = new FileView(file, session);
  const outcome = await session.run({
    stage: "infer",
    agent: "schema",
    prompt: loadPrompt("schema"),
    input: { task: "design", description, file: view.overview() },
    tools: view.tools(),
    result: design,
    check: async ({ columns }) =>
      columns.flatMap(({ name }, n) => {
        if (snakeCase(name, "") !== name) return `The name ${quote(name)} is not in snake case, or is too long.`;
        return columns.findIndex((other) => other.name === name) < n ? `The name ${quote(name)} is used twice.` : [];
      }),
  });
  if (outcome.status === "done") return outcome.result.columns;
  throw new SluiceError("model", "no table came of the description", { place: "--describe", remedy: outcome.reason });
}
