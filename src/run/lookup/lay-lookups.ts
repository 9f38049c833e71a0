import { isNumeric } from "../../core/values/type-families.js";
import type { Queryable } from "../../postgres/database.js";
import type { Described } from "../../postgres/describe-table.js";
import { sampleKeys } from "../../postgres/look-up.js";
import { displayName, qualified, resolveTable } from "../../postgres/table-name.js";
import { isLookedUp, type KeySamples, type Lookup } from "../../spec/lookup.js";
import type { ColumnRules } from "../../spec/pipeline.js";
import type { TableName, Target, TargetColumn } from "../../spec/target.js";
import { quote } from "../../spec/words.js";
import type { PipelineVersion } from "../../store/pipelines.js";
import { type Resolved, resolveLookup, wrongLookup } from "./resolve-lookup.js";

type Rules = Record<string, ColumnRules>;

/** The target that `lay` makes of the rules, with their lookups. A new column has the type of what it takes. */
export async function layLookups<Laid extends Target>(
  database: Queryable,
  table: TableName,
  described: Described | null,
  rules: Rules,
  lay: (rules: Rules) => Laid,
): Promise<Laid & KeySamples> {
  const [found, typed] = [new Map<string, Resolved>(), { ...rules }];
  for (const [column, own] of Object.entries(rules)) {
    if (!own.lookup) continue;
    if (own.classify) throw wrongLookup(column, "", "the column is labelled too", "Keep lookup or classify.");
    const isThere = described?.columns.some(({ name }) => name === column) === true;
    // Said by `lay`, and better than that it has no foreign key.
    if (described && !isThere) lay({ [column]: { type: "text" } });
    const resolved = await resolveLookup(database, { table, column, exists: isThere }, own.lookup);
    found.set(column, resolved);
    if (!isThere) typed[column] = { ...own, type: own.type ?? resolved.lookup.takenType };
  }

  const [target, keySamples] = [lay(typed), new Map<string, string[]>()];
  for (const [name, resolved] of found) {
    const column = target.columns.find((each) => each.name === name) as TargetColumn;
    const { lookup } = resolved;
    const pii = resolved.pii || lookup.within.some((other) => rules[other]?.pii);
    checkColumn(column, lookup);
    for (const other of lookup.within) checkScope(name, other, target, rules);
    lookup.isSecret ||= [name, ...lookup.within].some((each) => rules[each]?.protect);
    // No file may widen it to the type of its keys.
    Object.assign(column, { lookup, typeIsDeclared: true, untyped: undefined }, pii && { pii });
    keySamples.set(name, lookup.isSecret ? [] : await sampleKeys(database, lookup));
  }
  return { ...target, keySamples };
}

function checkColumn(column: TargetColumn, { table, take, takenType }: Lookup): void {
  if (column.readOnly)
    throw wrongLookup(column.name, "", "the database fills that column itself", "Leave the lookup out.");
  if (column.type === takenType || column.type === "text" || (isNumeric(column.type) && isNumeric(takenType))) return;
  throw wrongLookup(
    column.name,
    "take",
    `${column.name} is ${column.type}, and ${displayName(table)}.${take} is ${takenType}`,
    "Take another column.",
  );
}

function checkScope(name: string, other: string, { columns }: Target, rules: Rules): void {
  const column = columns.find((each) => each.name === other);
  if (!column || column.readOnly)
    throw wrongLookup(name, "within", `no file fills a column ${quote(other)}`, "Name a column of the target.");
  if (rules[other]?.lookup && !isLookedUp(column))
    throw wrongLookup(name, "within", `${other} is not looked up yet`, `List it before ${name}.`);
}

/** Marks the lookups into a table that the same pipeline fills. Its tables land in order: the main one, then each route's. */
export async function markLandingTogether(database: Queryable, version: PipelineVersion, target: Target) {
  const trunk = version.branch?.trunk ?? version;
  const places = new Map([[qualified(trunk.table), -1]]);
  for (const [route, { to }] of (trunk.pipeline.routes ?? []).entries())
    if (typeof to === "object") places.set(qualified(await resolveTable(database, to.table)), route);
  for (const { name, lookup } of target.columns.filter(isLookedUp)) {
    const place = places.get(qualified(lookup.table));
    if (place === undefined) continue;
    lookup.landsTogether = true;
    if (place > (version.branch?.route ?? -1))
      throw wrongLookup(
        name,
        "table",
        `this pipeline fills ${displayName(lookup.table)} after ${displayName(target.table)}`,
        "Make it the target, or put its route first.",
      );
  }
}
