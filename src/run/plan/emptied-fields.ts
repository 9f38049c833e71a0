import type { TableProfile } from "../../core/profile/profile-table.js";
import type { ColumnMapping, Step } from "../../spec/mapping.js";
import type { Target } from "../../spec/target.js";
import type { Precedents } from "./precedent.js";

/** A lookup of nothing gives null for null, and lets no value through. */
const isEmptying = ([step]: Step[]) => step?.op === "lookup" && step.values.length === 0 && step.otherwise === "hold";

/** Whether one of these columns had fields in another layout. Only a full read then tells whether it is null. */
export function mayEmptyFields(columns: string[], others: { columns: string[] }[]): boolean {
  const parents = new Set(others.flatMap((other) => other.columns.flatMap(parentsOf)));
  return columns.some((name) => parents.has(name));
}

const parentsOf = (name: string) => [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index));

/**
 * A nested object that is null in every record shows none of its fields. The columns that those fields filled before are
 * then empty, and not missing: an upsert would leave missing ones as they were.
 */
export function withEmptiedFields(
  columns: ColumnMapping[],
  { profile, target, others }: Precedents & { profile: TableProfile; target: Target },
): ColumnMapping[] {
  const nulls = profile.columns.filter(({ format, cells, empty }) => format?.startsWith("json") && cells === empty);
  const all = columns.filter(({ steps }) => !isEmptying(steps));
  for (const { target: name, from } of others.flatMap(({ mapping }) => mapping.columns)) {
    const object = nulls.find((each) => from.length > 0 && from.every((source) => source.startsWith(`${each.name}.`)));
    const isOpen = target.columns.some((each) => each.name === name) && !all.some((each) => each.target === name);
    if (object && isOpen)
      all.push({ target: name, from: [object.name], steps: [{ op: "lookup", values: [], otherwise: "hold" }] });
  }
  return all;
}
