import { snakeCase } from "../../core/column-name.js";
import { OWN_HISTORY } from "../../postgres/change-table.js";
import { findHeir, readReferrers, readUniqueIndexes } from "../../postgres/constraints.js";
import type { Queryable } from "../../postgres/database.js";
import { hasPastValue } from "../../postgres/describe-table.js";
import { displayName } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import { hasLookups } from "../../spec/lookup.js";
import type { Mapping } from "../../spec/mapping.js";
import { type History, type Method, type ModeSettings, modeOf } from "../../spec/mode.js";
import type { Target, TargetColumn } from "../../spec/target.js";
import type { Mode } from "../../spec/types.js";
import { list, quote } from "../../spec/words.js";
import type { PipelineVersion } from "../../store/pipelines.js";
import { type ResolvedTarget, resolveTarget } from "../resolve-target.js";

const wrong = ({ table }: Target, problem: string, remedy: string) =>
  new SluiceError("usage", problem, { place: displayName(table), remedy });

/** The target as a load sees it: a key must be given in every row, and no file fills the columns of validity. */
export async function targetOf(database: Queryable, version: PipelineVersion): Promise<ResolvedTarget> {
  const settings = version.pipeline.target;
  const target = await resolveTarget(database, version.table, settings.columns);
  if (hasLookups(settings.columns))
    await (await import("../lookup/lay-lookups.js")).markLandingTogether(database, version, target);
  const history = Object.values(historyOf(target, settings) ?? {});
  const key = settings.key ?? (modeOf(settings) === "upsert" || modeOf(settings) === "scd2" ? target.key : []);
  for (const column of target.columns) {
    if (history.includes(column.name)) column.readOnly = true;
    else if (
      key.some((name) => findColumn(target.columns, name) === column) &&
      column.generated !== "expression" &&
      !settings.columns?.[column.name]?.classify
    )
      Object.assign(column, { required: true, hasDefault: false, defaultValue: undefined, readOnly: undefined });
  }
  return target;
}

/** Says what is wrong with the settings before any file is read. */
export async function checkSettings(database: Queryable, target: Target, settings: ModeSettings): Promise<void> {
  const mode = modeOf(settings);
  if (settings.latestBy && mode === "append")
    throw wrong(target, "an append keeps every row, so none is the latest", "Add --key, or leave --latest-by out.");
  if (settings.history && mode !== "scd2") throw wrong(target, "only scd2 keeps a history", "Add --mode scd2.");
  const history = historyOf(target, settings);
  const key = settings.key ?? ownKey(target, history);
  if (key.length === 0 && (mode === "upsert" || mode === "scd2" || settings.latestBy))
    throw wrong(target, `${mode} needs a key, and the table has no primary key`, "Name its columns with --key.");
  if (!target.exists && target.evolves) return;
  const heir = mode === "replace" && target.exists && (await findHeir(database, target.table));
  if (heir)
    throw wrong(
      target,
      `${heir} inherits from it, and a replace would delete its rows too`,
      "Use upsert, or replace a table that none inherits from.",
    );

  const names = [...key, ...(settings.latestBy ? [settings.latestBy] : [])];
  // A header of the file will do too where the table follows its files.
  const unknown = target.evolves ? undefined : names.find((name) => !findColumn(target.columns, name));
  if (unknown !== undefined) throw noSuchColumn(target, target.columns, unknown);
  if (!history || !target.exists) return;
  const columns = key.map((name) => findColumn(target.columns, name)?.name);
  const single = (await readUniqueIndexes(database, target.table)).find(
    (index) => index.plain && index.columns.every((name) => columns.includes(name)),
  );
  if (single)
    throw wrong(
      target,
      `${single.name} allows one row a key, and scd2 keeps several`,
      `Name the business key with --key, or make that index cover ${history.from} too.`,
    );
}

/** How one file's rows go in, once its mapping is known. */
export async function methodOf(
  database: Queryable,
  target: Target,
  settings: ModeSettings,
  { mapping, targets }: { mapping: Mapping; targets: TargetColumn[] },
): Promise<Method> {
  const [mode, history] = [modeOf(settings), historyOf(target, settings)];
  const isMapped = (name: string) => mapping.columns.some((column) => column.target === name);
  const mapped = (name: string) => {
    const found =
      findColumn(targets, name)?.name ??
      mapping.columns.find(({ from }) => from.length === 1 && from[0] === name)?.target;
    if (found === undefined) throw noSuchColumn(target, targets, name);
    if (isMapped(found)) return found;
    throw wrong(
      target,
      `no column of the file belongs in ${found}, by which rows are told apart`,
      "Check the file and the key.",
    );
  };
  const key =
    settings.key?.map(mapped) ??
    (mode === "append"
      ? []
      : mode === "replace"
        ? await replaceKey(database, target, isMapped)
        : ownKey(target, history).map(mapped));
  if (await wouldBreakHistory(database, target, mode, isMapped))
    throw wrong(
      target,
      `it keeps a history, which ${mode} would break`,
      "Add --mode scd2, or load into another table.",
    );
  return {
    mode,
    key: [...new Set(key)],
    latestBy: settings.latestBy ? mapped(settings.latestBy) : null,
    history,
    complete: mode === "replace" || settings.history?.closeMissing === true,
  };
}

const ownKey = ({ key }: Target, history: History | null) =>
  key.filter((name) => !Object.values(history ?? {}).includes(name));

/** The primary key, or another that the file fills. Without one, only a table that none refers to can be replaced. */
async function replaceKey(database: Queryable, target: Target, isMapped: (name: string) => boolean): Promise<string[]> {
  if (!target.exists) return [];
  if (target.key.length > 0 && target.key.every(isMapped)) return target.key;
  const isFilled = (name: string) =>
    isMapped(name) && target.columns.some((column) => column.name === name && column.required);
  const indexes = (await readUniqueIndexes(database, target.table)).filter(({ plain }) => plain);
  const [referrer] = await readReferrers(database, target.table);
  const index =
    indexes.find(({ columns }) => columns.every(isFilled)) ??
    (referrer && indexes.find(({ columns }) => columns.every(isMapped)));
  if (index || !referrer) return index?.columns ?? [];
  throw wrong(
    target,
    `${referrer.child} refers to it, so it can only be replaced by key, and the file has none of its keys`,
    "Name the columns that identify a row with --key.",
  );
}

/** Of a user's table, only closed versions show that it has one, and only an upsert would write over them. */
async function wouldBreakHistory(
  database: Queryable,
  { own, table, columns, key }: Target,
  mode: Mode,
  isMapped: (name: string) => boolean,
): Promise<boolean> {
  if (own) return mode !== "scd2" && columns.some(({ name }) => name === OWN_HISTORY.from);
  const [from, to] = ["valid_from", "valid_to"].map((usual) =>
    columns.find(({ name, type }) => isCalled(name, usual) && !isMapped(name) && TIMES.includes(type)),
  );
  const hasOneVersion =
    (key.length > 0 && key.every(isMapped)) || columns.some(({ name, unique }) => unique && isMapped(name));
  if (mode !== "upsert" || !from || !to || hasOneVersion) return false;
  return hasPastValue(database, table, to.name);
}

const TIMES = ["timestamptz", "timestamp", "date"];
const isCalled = (name: string, usual: string) => name.replace(/^_/, "") === usual;

function historyOf(target: Target, settings: ModeSettings): History | null {
  if (modeOf(settings) !== "scd2") return null;
  const { from, to, current } = settings.history ?? {};
  if (target.own)
    return { from: from ?? OWN_HISTORY.from, to: to ?? OWN_HISTORY.to, current: current ?? OWN_HISTORY.current };

  const find = (given: string | undefined, usual: string, types: string[]) => {
    const column = target.columns.find(({ name }) => (given ? name === given : isCalled(name, usual)));
    if (column && types.includes(column.type)) return column.name;
    if (!column && !given && usual === "is_current") return null;
    throw wrong(
      target,
      `scd2 needs a ${types[0]} column ${given ?? usual}`,
      "Add it, or name the one that you have under target.history in a pipeline file.",
    );
  };
  return {
    from: find(from, "valid_from", TIMES) ?? "",
    to: find(to, "valid_to", TIMES) ?? "",
    current: find(current, "is_current", ["boolean"]),
  };
}

function findColumn(columns: TargetColumn[], name: string): TargetColumn | undefined {
  return (
    columns.find((column) => column.name === name) ?? columns.find((column) => column.name === snakeCase(name, name))
  );
}

function noSuchColumn(target: Target, columns: TargetColumn[], name: string): SluiceError {
  const names = columns.filter(({ readOnly }) => !readOnly).map((column) => quote(column.name));
  return wrong(target, `it has no column ${quote(name)}`, `Name one of ${list(names, "or")}.`);
}

/** The columns, with those of the key required: an empty key is no key. */
export function withKey(columns: TargetColumn[], { key, latestBy }: Method): TargetColumn[] {
  return columns.map((column) => {
    if (key.includes(column.name)) return { ...column, required: true, isKey: true };
    return column.name === latestBy ? { ...column, isLatestBy: true } : column;
  });
}
