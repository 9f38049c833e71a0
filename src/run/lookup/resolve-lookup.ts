import { nameWords } from "../../core/name-words.js";
import { isNumeric, isTemporal } from "../../core/values/type-families.js";
import type { Queryable } from "../../postgres/database.js";
import { type Described, describeTable } from "../../postgres/describe-table.js";
import { readComparisons, referredBy } from "../../postgres/look-up-catalog.js";
import { displayName, qualified, resolveTable } from "../../postgres/table-name.js";
import { SluiceError, wrongSetting } from "../../spec/errors.js";
import type { KeyPart, Lookup, LookupSettings } from "../../spec/lookup.js";
import type { ColumnRules } from "../../spec/pipeline.js";
import type { TableName, TargetColumn } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import { newestVersionsFor } from "../../store/pipelines.js";
import { latestHistory } from "../../store/writes.js";

export const wrongLookup = (column: string, setting: string, problem: string, remedy: string) =>
  wrongSetting(`target.columns.${column}.lookup${setting && `.${setting}`}`, problem, remedy);

export interface Asking {
  table: TableName;
  column: string;
  /** The table is there, so it may have foreign keys. */
  exists: boolean;
}

export interface Resolved {
  lookup: Lookup;
  /** A pipeline of the other table says that the key is personal. */
  pii: boolean;
}

/** One column's settings, checked against the other table. */
export async function resolveLookup(database: Queryable, asking: Asking, settings: LookupSettings): Promise<Resolved> {
  const { by, ignoreCase = false, within = {} } = settings;
  const wrong = (setting: string, problem: string, remedy: string) =>
    wrongLookup(asking.column, setting, problem, remedy);
  const { table, described, take } = await findOther(database, asking, settings);
  const [other, comparisons] = [displayName(table), await readComparisons(database, table)];
  const columnOf = (setting: string, name: string) => {
    const column = described.columns.find((each) => each.name === name);
    const names = described.columns.map((each) => quote(each.name));
    if (!column) throw wrong(setting, `${other} has no column ${quote(name)}`, `Name one of ${list(names, "or")}.`);
    if (comparisons.get(name)?.isReadable) return column;
    throw wrong(setting, `this user may not read ${other}.${name}`, "Grant that right to the user in DATABASE_URL.");
  };

  const theirRules = await rulesFor(database, table);
  const partOf = (setting: string, name: string): KeyPart => {
    const protect = theirRules(name).find((rules) => rules.protect)?.protect;
    if (columnOf(setting, name).type === "json" || protect === "mask")
      throw wrong(
        setting,
        `${other}.${name} holds ${protect ? "masks" : "JSON"}, by which no row can be found`,
        "Name another column.",
      );
    return { name, cast: comparisons.get(name)?.cast ?? null, ...(protect && { isHashed: true }) };
  };
  const parts: Lookup["parts"] = [partOf("by", by), ...Object.keys(within).map((name) => partOf("within", name))];
  const [key, taken] = [columnOf("by", by), columnOf("take", take)];
  if (ignoreCase && (key.type !== "text" || parts[0].isHashed))
    throw wrong(
      "ignoreCase",
      `${other}.${by} holds ${parts[0].isHashed ? "hashes" : `values of type ${key.type}`}, whose case cannot be ignored`,
      "Leave it out.",
    );

  const marker = settings.current ?? (await usualMarker(database, table, described));
  const current = marker ? columnOf("current", marker) : null;
  if (current && current.type !== "boolean" && (!isTemporal(current.type) || current.type === "time"))
    throw wrong(
      "current",
      `${other}.${current.name} is ${current.type}`,
      "Name a boolean column, or the date or timestamp at which a row's validity ends.",
    );

  const lookup: Lookup = {
    ...{ table, parts, take, ignoreCase },
    takenType: taken.type,
    within: Object.values(within),
    key: keyTypeOf(key),
    keyName: keyNameOf(asking.column, take, by),
    current: current && { column: current.name, isFlag: current.type === "boolean" },
    isSecret: parts.some(({ isHashed }) => isHashed),
  };
  return { lookup, pii: parts.some(({ name }) => theirRules(name).some(({ pii, protect }) => pii || protect)) };
}

async function findOther(database: Queryable, asking: Asking, settings: LookupSettings) {
  const wrong = (setting: string, problem: string, remedy: string) =>
    wrongLookup(asking.column, setting, problem, remedy);
  const refuse = (error: unknown): never => {
    throw error instanceof SluiceError && error.code === "usage" ? wrong("table", error.problem, error.remedy) : error;
  };
  const referred = asking.exists ? await referredBy(database, asking.table, asking.column) : [];
  const tables = new Set(referred.map(({ table }) => qualified(table)));
  const table = settings.table
    ? await resolveTable(database, settings.table).catch(refuse)
    : tables.size === 1 && referred[0]?.table;
  if (!table)
    throw wrong(
      "",
      `the column has ${tables.size === 0 ? "no foreign key" : "several foreign keys"} to tell the table by`,
      "Add table: NAME.",
    );
  if (qualified(table) === qualified(asking.table))
    throw wrong(
      "",
      "a table cannot look itself up, since the row that it needs may be in the same file",
      `Store the key in a column of its own, and check it with references: ${displayName(table)}.${settings.by}.`,
    );
  const described = await describeTable(database, table).catch(refuse);
  if (!described)
    throw wrong("table", `there is no table ${displayName(table)}`, "Load it first, or correct its name.");
  const take =
    settings.take ??
    referred.find((each) => qualified(each.table) === qualified(table))?.column ??
    (described.key.length === 1 ? described.key[0] : undefined);
  if (take !== undefined) return { table, described, take };
  throw wrong("", `${displayName(table)} has no primary key of one column to take`, "Add take: COLUMN.");
}

/** By column, what the pipelines that load a table say of it. */
async function rulesFor(database: Queryable, table: TableName): Promise<(column: string) => ColumnRules[]> {
  const versions = await newestVersionsFor(database, table);
  return (column) => versions.flatMap(({ pipeline }) => pipeline.target.columns?.[column] ?? []);
}

/** An end of validity counts only where Sluice keeps it: elsewhere it may be that of a coupon or a contract. */
async function usualMarker(database: Queryable, table: TableName, { columns }: Described) {
  const history = await latestHistory(database, table);
  const kept = columns.find(({ name }) => name === (history?.current ?? history?.to));
  return (kept ?? columns.find(({ name, type }) => type === "boolean" && /^_?is_current$/.test(name)))?.name;
}

/** Without its limits: a key that the column could not hold is simply not in it. */
function keyTypeOf({ type, databaseType, bits }: TargetColumn): Lookup["key"] {
  return { type, databaseType: databaseType?.replace(/\(.*?\)/, ""), ...(isNumeric(type) && { bits }) };
}

const ID_WORDS = ["id", "key", "sk", "fk", "pk", "uuid", "ref"];

/** `customer_id` by `email` is the customer email. */
function keyNameOf(column: string, take: string, by: string): string {
  const [words, taken] = [nameWords(column), nameWords(take).at(-1)];
  const owner = words.filter((word) => word !== taken && !ID_WORDS.includes(word));
  return [...new Set([...owner, ...nameWords(by)])].join(" ");
}
