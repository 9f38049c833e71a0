import type { Queryable } from "../../postgres/database.js";
import { protectionsOf } from "../../spec/rule.js";
import type { TableName } from "../../spec/target.js";
import { newestVersionsFor } from "../../store/pipelines.js";
import type { Context } from "../context.js";
import { protector } from "./protect.js";

/** Columns with clear values, as the table has them where one of its pipelines hashes a column. Null if none does. */
export async function hashedKey(
  context: Context,
  database: Queryable,
  table: TableName,
  key: [string, string][],
): Promise<[string, string][] | null> {
  const versions = await newestVersionsFor(database, table);
  const isHashed = (column: string) => versions.some(({ pipeline }) => protectionsOf(pipeline).get(column) === "hash");
  if (!key.some(([column]) => isHashed(column))) return null;
  return key.map(([column, value]) => [column, isHashed(column) ? protector(context, column, "hash")(value) : value]);
}
