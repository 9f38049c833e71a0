import type { Queryable } from "../../postgres/database.js";
import { SluiceError } from "../../spec/errors.js";
import type { LookupColumn } from "../../spec/lookup.js";
import { keyMarksOf } from "../../store/pipelines.js";
import type { Context } from "../context.js";
import { checkKey, protector } from "../quality/protect.js";
import { wrongLookup } from "./resolve-lookup.js";

/** Where the other table stores hashes, what makes them of a key's parts. Throws unless the hash key is that table's. */
export async function hashParts(context: Context, database: Queryable, { name, lookup }: LookupColumn) {
  if (!lookup.parts.some(({ isHashed }) => isHashed)) return undefined;
  const marks = await keyMarksOf(database, lookup.table);
  try {
    checkKey(context, { target: { columns: { [name]: { protect: "hash" } } } }, marks);
  } catch (error) {
    if (!(error instanceof SluiceError)) throw error;
    throw wrongLookup(name, "by", error.problem, `Set it to the key that ${lookup.table.name} is loaded with.`);
  }
  const hash = protector(context, name, "hash");
  return (parts: string[]) => parts.map((part, n) => (lookup.parts[n]?.isHashed ? hash(part) : part));
}
