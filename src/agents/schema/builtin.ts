import { columnName } from "../../core/column-name.js";
import type { ColumnProfile } from "../../core/profile/column-profile.js";
import type { ColumnType } from "../../spec/types.js";
import { inferType } from "./infer-type.js";

export interface InferredColumn {
  source: string;
  name: string;
  type: ColumnType;
}

/** A name and a type for each of these columns. `taken` are the names that the table has already. */
export function draftSchema(
  profiles: ColumnProfile[],
  delimiter: string | null,
  taken: string[] = [],
): InferredColumn[] {
  const names = [...taken];
  return profiles.map((profile) => {
    const name = columnName(profile.name, names);
    names.push(name);
    return { source: profile.name, name, type: inferType(profile, delimiter) };
  });
}
