import type { TableChange, Target } from "../spec/target.js";
import type { ColumnType } from "../spec/types.js";
import type { Queryable } from "./database.js";
import { checkIdentifier, identifier, qualified } from "./table-name.js";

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

/** In a table that Sluice creates, where each row came from: the id in `sluice.files`, and the line. */
export const LINEAGE = ["_file", "_line"] as const;

/** Creates the table, or adds and widens its columns. Run it in the load's transaction, so that both land or neither. */
export async function changeTable(
  transaction: Queryable,
  { table, exists }: Target,
  changes: TableChange[],
): Promise<void> {
  for (const { column } of changes) checkIdentifier(column);
  const definition = ({ column, type }: TableChange) => `${identifier(column)} ${DATABASE_TYPES[type]}`;
  if (!exists) {
    // "if not exists" would need the right to create schemas even when there is one.
    const schemas = await transaction.query("select from pg_namespace where nspname = $1", [table.schema]);
    if (schemas.length === 0) await transaction.query(`create schema ${identifier(table.schema)}`);
    const columns = [...changes.map(definition), ...LINEAGE.map((name) => `${name} bigint`)];
    await transaction.query(`create table ${qualified(table)} (${columns.join(", ")})`);
  } else if (changes.length > 0) {
    const actions = changes.map((change) => {
      const [name, type] = [identifier(change.column), DATABASE_TYPES[change.type]];
      return change.was
        ? `alter column ${name} type ${type} using ${name}::${type}`
        : `add column ${definition(change)}`;
    });
    await transaction.query(`alter table ${qualified(table)} ${actions.join(", ")}`);
  }
}

export async function holdsValues(database: Queryable, { table }: Target, column: string): Promise<boolean> {
  return (
    (await database.query(`select from ${qualified(table)} where ${identifier(column)} is not null limit 1`)).length > 0
  );
}

/** Moves each sequence past the ids that were loaded, so that the application's next insert does not collide. */
export async function advanceSequences(
  transaction: Queryable,
  { table, columns }: Target,
  loaded: string[],
): Promise<void> {
  for (const { name } of columns.filter((column) => column.identity && loaded.includes(column.name))) {
    await transaction.query(
      `select setval(s.seqrelid, loaded.highest)
         from pg_sequence s, (select max(${identifier(name)})::bigint as highest from ${qualified(table)}) loaded
        where s.seqrelid = pg_get_serial_sequence($1, $2)::regclass and s.seqincrement > 0
          and loaded.highest between coalesce(pg_sequence_last_value(s.seqrelid), s.seqstart) and s.seqmax`,
      [qualified(table), name],
    );
  }
}
