// Columns from a database. Their values are exact and in plain spelling, so there is nothing to find out about them.
import type { ColumnMapping } from "../../spec/mapping.js";
import type { TargetColumn } from "../../spec/target.js";
import type { ColumnProfile } from "../profile/column-profile.js";
import { isTemporal, widensTo } from "../values/type-families.js";

export type Stored = Pick<ColumnProfile, "name" | "storedType" | "databaseType">;

const MICROSECONDS = 6;

/** Whether the target takes this column's values as they are, with no step to read them and no question. */
export function isCopy({ storedType, databaseType }: Stored, { type, scale = MICROSECONDS }: TargetColumn): boolean {
  if (databaseType === null) return false;
  if (type === "text") return true;
  const places = Number(/\((\d)\)/.exec(databaseType)?.[1] ?? MICROSECONDS);
  if (isTemporal(storedType) && storedType !== "date" && places > scale) return false;
  return storedType === type || (storedType !== null && widensTo(storedType, type));
}

/** A text that no step reshapes keeps its spaces, and stays apart from null when it is empty. */
export function keptExact(column: ColumnMapping, source: Stored, { type }: TargetColumn): ColumnMapping {
  const isText =
    source.databaseType !== null && (source.storedType === null ? type === "text" : source.databaseType === "json");
  const isUntouched = column.steps.every(({ op }) => op === "default" || op === "lookup");
  return isText && isUntouched ? { ...column, untrimmed: true } : column;
}
