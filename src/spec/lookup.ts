import { z } from "zod";
import type { Question } from "./question.js";
import type { TableName, Target, TargetColumn } from "./target.js";

const name = z.string().min(1);

export const lookupSchema = z.strictObject({
  table: name.optional().describe("default: the table that the column's foreign key refers to"),
  by: name.describe("the column of that table whose values the file has"),
  take: name.optional().describe("the column to store; default: what the foreign key refers to, or the primary key"),
  ignoreCase: z.boolean().optional(),
  within: z
    .record(name, name)
    .optional()
    .describe("the rest of a key of several columns: each of that table's, with the target column that it must equal"),
  current: z
    .union([name, z.literal(false)])
    .optional()
    .describe("the flag, or the end of validity, that marks current rows; false to search all rows"),
});

export type LookupSettings = z.infer<typeof lookupSchema>;

/** A column of the other table that is compared. */
export interface KeyPart {
  name: string;
  /** The SQL type to read a key as. It has no length or precision, which would cut or round. Null to compare as text. */
  cast: string | null;
  /** A pipeline stores only hashes in it. */
  isHashed?: boolean;
}

/** The settings, checked against both tables. */
export interface Lookup {
  table: TableName;
  /** The column `by`, and then those of `within`. */
  parts: [KeyPart, ...KeyPart[]];
  /** The target columns that give the parts after the first. */
  within: string[];
  take: string;
  takenType: TargetColumn["type"];
  /** What a mapping must make of the file's cells. */
  key: Pick<TargetColumn, "type" | "databaseType" | "bits">;
  /** What a file would call the key: `customer email`. */
  keyName: string;
  ignoreCase: boolean;
  current: { column: string; isFlag: boolean } | null;
  /** No message or question may quote a key. */
  isSecret: boolean;
  /** The same pipeline fills that table, in the same transaction. */
  landsTogether?: boolean;
}

export interface LookupColumn extends TargetColumn {
  lookup: Lookup;
}

export interface KeySamples {
  /** By looked-up column, some keys of the other table. */
  keySamples?: Map<string, string[]>;
}

export const isLookedUp = (column: TargetColumn): column is LookupColumn => "lookup" in column;

export const hasLookups = (columns: Record<string, { lookup?: LookupSettings }> = {}) =>
  Object.values(columns).some(({ lookup }) => lookup);

/** A column as a mapping fills it. For a looked-up one that is the key, which its own rules and default are not about. */
export function asKey(column: TargetColumn): TargetColumn {
  if (!isLookedUp(column)) return column;
  const { name, description, required, hasDefault, defaultValue, pii, lookup } = column;
  const key: LookupColumn = {
    ...{ name, description, hasDefault, pii, lookup },
    ...lookup.key,
    required: required && defaultValue === undefined,
  };
  return key;
}

/** The target as a mapping fills it. */
export function withKeys<Given extends Target & KeySamples>(target: Given): Given {
  const { columns, keySamples } = target;
  if (!keySamples) return target;
  return {
    ...target,
    columns: columns.map((column) =>
      isLookedUp(column) ? { ...asKey(column), samples: keySamples.get(column.name) } : column,
    ),
  };
}

/** The answer that names nothing, since the other table has been put right. */
export const LOOK_AGAIN = "again";
/** The answer that leaves the column empty. */
export const NO_VALUE = "null";

/** What a question about a lookup is about. */
export interface LookupSubject {
  lookup: Lookup;
  /** The parts of a key that is missing. Absent where the options are all that can be answered. */
  missing?: string[];
  /** A remembered answer that did not help. */
  spent?: string;
}

export const isLookupCause = (cause: string | undefined) => cause?.startsWith('["lookup",') === true;

export function lookupSubject({ subject }: Pick<Question, "subject">): LookupSubject | undefined {
  return typeof subject === "object" && subject && "lookup" in subject ? (subject as LookupSubject) : undefined;
}
