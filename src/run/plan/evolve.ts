import type { InferredColumn } from "../../agents/schema/builtin.js";
import { inferType } from "../../agents/schema/infer-type.js";
import type { ColumnProfile } from "../../core/profile/column-profile.js";
import { widenedType } from "../../core/settle/widen.js";
import type { ColumnMapping, Step } from "../../spec/mapping.js";
import type { TableChange, TargetColumn } from "../../spec/target.js";

export interface Evolution {
  targets: TargetColumn[];
  columns: ColumnMapping[];
  changes: TableChange[];
}

const TYPE_STEPS: Step["op"][] = ["nulls", "number", "date", "epoch", "boolean", "keep"];

/** Widens the columns that this file has outgrown, gives a type to those that had none, and adds the new ones. */
export function evolve(
  before: Evolution,
  profiles: ColumnProfile[],
  added: InferredColumn[],
  delimiter: string | null,
): Evolution {
  const after: Evolution = { targets: [...before.targets], columns: [], changes: [...before.changes] };
  for (const column of before.columns) {
    const at = after.targets.findIndex(({ name }) => name === column.target);
    const target = after.targets[at];
    const profile = profiles.find(({ name }) => name === column.from[0]);
    const plain = column.from.length === 1 && column.steps.every(({ op }) => TYPE_STEPS.includes(op));
    if (!target || !profile || !plain || target.typeIsDeclared || profile.cells === profile.empty) {
      after.columns.push(column);
      continue;
    }
    const inferred = inferType(profile, delimiter);
    const type = target.untyped ? inferred : widenedType(target.type, profile, inferred);
    after.targets[at] =
      type === target.type
        ? { ...target, untyped: undefined }
        : { ...target, type, databaseType: undefined, bits: undefined, untyped: undefined };
    after.columns.push(type === "text" && type !== target.type ? { ...column, steps: [] } : column);
    if (type !== target.type) after.changes.push({ column: target.name, type, was: target.type });
  }
  for (const { source, name, type } of added) {
    const untyped =
      type === "text" && profiles.some((profile) => profile.name === source && profile.cells === profile.empty);
    after.targets.push(untyped ? { name, type, untyped } : { name, type });
    after.columns.push({ target: name, from: [source], steps: [] });
    after.changes.push({ column: name, type });
  }
  return after;
}
