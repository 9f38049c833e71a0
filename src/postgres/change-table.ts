import type { History, Method } from "../spec/mode.js";
import type { TableChange, Target, TargetColumn } from "../spec/target.js";
import type { ColumnType } from "../spec/types.js";
import { type Queryable, readUnlessLocked } from "./database.js";
import { checkIdentifier, columnList, identifier, qualified } from "./table-name.js";

export const DATABASE_TYPES: Record<ColumnType, string> = {
  text: "text",
  integer: "bigint",
  decimal: "numeric",
  float: "double precision",
  boolean: "boolean",
  date: "date",
  time: "time",
  timestamp: "timestamp",
  timestamptz: "timestamptz",
  uuid: "uuid",
  json: "jsonb",
};

export const typeOf = (column: TargetColumn) => column.databaseType ?? DATABASE_TYPES[column.type];

/** In a table that Sluice creates, where each row came from: the id in `sluice.files`, and the line. */
export const LINEAGE = ["_file", "_line"] as const;

/** In such a table in scd2, when each version was valid. */
export const OWN_HISTORY = { from: "_valid_from", to: "_valid_to", current: "_is_current" };

/** Creates the table, or adds and widens its columns. Run it in the load's transaction, so that both land or neither. */
export async function changeTable(
  transaction: Queryable,
  { table, exists, columns }: Target,
  changes: TableChange[],
  { key, history }: Pick<Method, "key" | "history">,
): Promise<void> {
  for (const { column } of changes) checkIdentifier(column);
  const definition = ({ column, type, databaseType }: TableChange) =>
    `${identifier(column)} ${databaseType ?? DATABASE_TYPES[type]}`;
  const versioning = historyColumns(history).flatMap(([name, type]) =>
    columns.some((column) => column.name === name && column.databaseType) ? [] : `${identifier(name)} ${type}`,
  );
  if (!exists) {
    // "if not exists" would need the right to create schemas even when there is one.
    const schemas = await transaction.query("select from pg_namespace where nspname = $1", [table.schema]);
    if (schemas.length === 0) await transaction.query(`create schema ${identifier(table.schema)}`);
    const parts = [...changes.map(definition), ...versioning, ...LINEAGE.map((name) => `${name} bigint`)];
    if (key.length > 0 && !history) parts.push(`primary key (${columnList(key)})`);
    await transaction.query(`create table ${qualified(table)} (${parts.join(", ")})`);
    if (history?.current) {
      const current = identifier(history.current);
      await transaction.query(`create unique index on ${qualified(table)} (${columnList(key)}) where ${current}`);
    }
  } else if (changes.length + versioning.length > 0) {
    const actions = changes.map((change) => {
      const [name, type] = [identifier(change.column), DATABASE_TYPES[change.type]];
      return change.was
        ? `alter column ${name} type ${type} using ${name}::${type}`
        : `add column ${definition(change)}`;
    });
    actions.push(...versioning.map((column) => `add column ${column}`));
    await transaction.query(`alter table ${qualified(table)} ${actions.join(", ")}`);
  }
}

function historyColumns(history: History | null): [name: string, type: string][] {
  if (!history) return [];
  return [
    [history.from, "timestamptz not null default now()"],
    [history.to, "timestamptz"],
    ...(history.current ? [[history.current, "boolean not null default true"] as [string, string]] : []),
  ];
}

export async function holdsValues(database: Queryable, { table }: Target, column: string): Promise<boolean> {
  return (
    (
      await readUnlessLocked(
        database,
        `select from ${qualified(table)} where ${identifier(column)} is not null limit 1`,
      )
    ).length > 0
  );
}

/**
 * Moves each sequence past the ids that were loaded, so that the application's next insert does not collide. So too past
 * the highest of `heldIds`, by column: a row that is released later would overwrite the one that had taken its id. An id
 * far beyond the loaded ones is likely why its row is held, and must not use the sequence up.
 */
export async function advanceSequences(
  transaction: Queryable,
  { table, columns }: Target,
  loaded: string[],
  heldIds: Map<string, bigint>[] = [],
): Promise<void> {
  for (const { name } of columns.filter((column) => column.identity && loaded.includes(column.name))) {
    await transaction.query(
      `select setval(s.seqrelid, highest)
         from pg_sequence s, (select max(${identifier(name)})::bigint as loaded from ${qualified(table)}) ids,
              lateral (select greatest(loaded, max(held)) as highest from unnest($3::bigint[]) held
                        where held - s.seqmax / 1000 < greatest(loaded, 0)) h
        where s.seqrelid = pg_get_serial_sequence($1, $2)::regclass and s.seqincrement > 0
          and highest between coalesce(pg_sequence_last_value(s.seqrelid), s.seqstart) and s.seqmax`,
      [qualified(table), name, heldIds.flatMap((ids) => ids.get(name)?.toString() ?? [])],
    );
  }
}
