import type { InferredColumn } from "../../agents/schema/builtin.js";
import { inferType } from "../../agents/schema/infer-type.js";
import type { ColumnProfile } from "../../core/profile/column-profile.js";
import { widenedType } from "../../core/settle/widen.js";
import { widensTo } from "../../core/values/type-families.js";
import { kindOfType } from "../../spec/copy-file.js";
import type { ColumnMapping, Step } from "../../spec/mapping.js";
import type { TableChange, TargetColumn } from "../../spec/target.js";

export interface Evolution {
  targets: TargetColumn[];
  columns: ColumnMapping[];
  changes: TableChange[];
}

const TYPE_STEPS: Step["op"][] = ["nulls", "number", "date", "epoch", "boolean", "keep"];

const NO_SIZE: Partial<TargetColumn> = {
  databaseType: undefined,
  bits: undefined,
  precision: undefined,
  scale: undefined,
  maxLength: undefined,
  untyped: undefined,
};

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
    if (target && profile?.databaseType && plain && !target.typeIsDeclared) {
      const change = changeByType(target, profile);
      if (change) {
        after.targets[at] = { ...target, ...NO_SIZE, type: change.type };
        after.changes.push(change);
      }
      after.columns.push(change?.type === "text" ? { ...column, steps: [] } : column);
      continue;
    }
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
    const profile = profiles.find((each) => each.name === source);
    after.columns.push({ target: name, from: [source], steps: [] });
    if (profile?.databaseType) {
      const { databaseType } = profile;
      after.targets.push({ name, type, databaseType, ...(kindOfType(databaseType) === "opaque" && { opaque: true }) });
      after.changes.push({ column: name, type, databaseType });
      continue;
    }
    const untyped = type === "text" && profile && profile.cells === profile.empty;
    after.targets.push(untyped ? { name, type, untyped } : { name, type });
    after.changes.push({ column: name, type });
  }
  return after;
}

/** A column from a database follows its type there, whatever its values. It only ever gets wider. */
function changeByType(target: TargetColumn, source: ColumnProfile): TableChange | null {
  const { name: column, type: was, databaseType = "" } = target;
  const type = source.storedType ?? "text";
  if (target.opaque || databaseType === source.databaseType) return null;
  if (type !== was && (target.untyped || widensTo(was, type))) return { column, type, was };
  const isSized = /\(|^(?:smallint|integer|real)$/.test(databaseType);
  return isSized && type === was ? { column, type, was, outgrown: databaseType } : null;
}
