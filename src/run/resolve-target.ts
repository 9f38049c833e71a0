import { narrow } from "../core/rules/narrow.js";
import { widensTo } from "../core/values/type-families.js";
import { LINEAGE, OWN_HISTORY } from "../postgres/change-table.js";
import type { Queryable } from "../postgres/database.js";
import { type Described, describeTable } from "../postgres/describe-table.js";
import { displayName, qualified } from "../postgres/table-name.js";
import { wrongSetting } from "../spec/errors.js";
import { hasLookups, type KeySamples } from "../spec/lookup.js";
import type { ColumnRules } from "../spec/pipeline.js";
import type { TableChange, TableName, Target, TargetColumn } from "../spec/target.js";
import { list, quote } from "../spec/words.js";
import { findOwnTable, type OwnTable } from "../store/own-tables.js";

export interface ResolvedTarget extends Target, KeySamples {
  /** What the pipeline's `columns` call for in a table of Sluice's own. */
  declared: TableChange[];
}

/** The table as the catalog has it, if it exists, with the pipeline's `columns` laid over it. */
export async function resolveTarget(
  database: Queryable,
  table: TableName,
  rules: Record<string, ColumnRules> = {},
): Promise<ResolvedTarget> {
  const described = await describeTable(database, table);
  const own = described ? await findOwnTable(database, qualified(table)) : undefined;
  const lay = (laid: typeof rules) => layRules(table, described, own, laid);
  if (!hasLookups(rules)) return lay(rules);
  return (await import("./lookup/lay-lookups.js")).layLookups(database, table, described, rules, lay);
}

/** A target that is in no database: a table that Sluice would create. */
export function declaredTarget(table: TableName, rules: Record<string, ColumnRules>): ResolvedTarget {
  return layRules(table, null, undefined, rules);
}

function layRules(
  table: TableName,
  described: Described | null,
  found: OwnTable | undefined,
  rules: Record<string, ColumnRules>,
): ResolvedTarget {
  const own = described ? found : { evolves: Object.values(rules).every(({ classify }) => classify), untyped: [] };
  const target: ResolvedTarget = {
    table,
    ...(described ?? { columns: [], key: [], checks: [] }),
    exists: described !== null,
    own: own !== undefined,
    evolves: own?.evolves ?? false,
    declared: [],
  };
  for (const column of own ? target.columns : []) {
    if ([...LINEAGE, ...Object.values(OWN_HISTORY)].includes(column.name)) column.readOnly = true;
    if (own?.untyped.includes(column.name)) column.untyped = true;
  }
  for (const [name, columnRules] of Object.entries(rules))
    applyRules(declaredColumn(target, name, columnRules), columnRules);
  return target;
}

function declaredColumn(target: ResolvedTarget, name: string, rules: ColumnRules): TargetColumn {
  const { type } = rules;
  const refuse = (problem: string, remedy: string) => wrongSetting(`target.columns.${name}`, problem, remedy);
  const table = displayName(target.table);
  const column = target.columns.find((each) => each.name === name);
  if (!column) {
    if (!target.own) {
      throw refuse(
        `${table} has no such column`,
        `Add it to the table, or name one of ${list(
          target.columns.map((each) => quote(each.name)),
          "or",
        )}.`,
      );
    }
    const newType = type ?? (rules.classify && "text");
    if (!newType) throw refuse("a new column needs a type", "Add one, as in { type: text }.");
    if ([...LINEAGE, ...Object.values(OWN_HISTORY)].includes(name))
      throw refuse("Sluice keeps this name for a column of its own", "Choose another.");
    const added: TargetColumn = { name, type: newType };
    target.declared.push({ column: name, type: newType });
    target.columns.push(added);
    return added;
  }
  if (!type) return column;
  column.typeIsDeclared = true;
  if (type === column.type) return column;
  if (target.own && (widensTo(column.type, type) || column.untyped)) {
    target.declared.push({ column: name, type, was: column.type });
    Object.assign(column, { type, databaseType: undefined, bits: undefined, untyped: undefined });
  } else if (column.type === "text" && !column.maxLength) column.type = type;
  else if (!(type === "decimal" && column.type === "float") && !widensTo(type, column.type)) {
    throw refuse(
      `it is ${type} here, and ${column.databaseType} in ${table}`,
      "Make the two agree, or leave the type out.",
    );
  }
  return column;
}

function applyRules(
  column: TargetColumn,
  { min, max, above, below, values, description, pattern, pii, classify, ...rules }: ColumnRules,
): void {
  const bound = (value: typeof min, exclusive?: true) =>
    value === undefined ? undefined : [{ value: String(value), exclusive }];
  narrow(column, { ...rules, min: bound(min), max: bound(max), values: values?.map(String) });
  narrow(column, { min: bound(above, true), max: bound(below, true) });
  if (description) column.description = description;
  if (classify) column.readOnly = true;
  if (pattern) column.pattern = pattern;
  if (pii || rules.protect) column.pii = true;
  // A default does not excuse a column that the pipeline requires.
  if (rules.required && column.defaultValue === undefined) column.hasDefault = false;
}
