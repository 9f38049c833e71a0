import type { TableProfile } from "../../core/profile/profile-table.js";
import type { ColumnMapping } from "../../spec/mapping.js";
import type { Target } from "../../spec/target.js";
import type { Precedents } from "./precedent.js";

/**
 * A nested object that is null in every record shows none of its fields. The columns that those fields filled before are
 * then empty, and not missing: an upsert would leave missing ones as they were.
 */
export function withEmptiedFields(
  columns: ColumnMapping[],
  { profile, target, others }: Precedents & { profile: TableProfile; target: Target },
): ColumnMapping[] {
  const nulls = profile.columns.filter(({ format, cells, empty }) => format?.startsWith("json") && cells === empty);
  const all = [...columns];
  for (const { target: name, from } of others.flatMap(({ mapping }) => mapping.columns)) {
    const object = nulls.find((each) => from.length > 0 && from.every((source) => source.startsWith(`${each.name}.`)));
    const isOpen = target.columns.some((each) => each.name === name) && !all.some((each) => each.target === name);
    // Should it ever have a plain value, that belongs in none of them.
    if (object && isOpen)
      all.push({ target: name, from: [object.name], steps: [{ op: "lookup", values: [], otherwise: "hold" }] });
  }
  return all;
}
