import type { Lookup } from "../spec/lookup.js";
import type { TableName } from "../spec/target.js";
import { readForeignKeys, readUniqueIndexes } from "./constraints.js";
import type { Queryable } from "./database.js";
import { qualified, resolveTable } from "./table-name.js";

export interface Referred {
  table: TableName;
  column: string;
}

/** What the foreign keys of a column refer to. */
export async function referredBy(database: Queryable, table: TableName, column: string): Promise<Referred[]> {
  const referred: Referred[] = [];
  for (const { columns, parent, parentColumns } of await readForeignKeys(database, table)) {
    const theirs = parentColumns[columns.indexOf(column)];
    if (theirs !== undefined) referred.push({ table: await resolveTable(database, parent), column: theirs });
  }
  return referred;
}

export interface Comparison {
  /** Its type below any domain, without a length. Null for an enum, of which few texts are values. */
  cast: string | null;
  isReadable: boolean;
}

/** By column. */
export async function readComparisons(database: Queryable, table: TableName): Promise<Map<string, Comparison>> {
  const rows = await database.query<Comparison & { name: string }>(
    `with recursive chain as (
       select attname, attnum, atttypid as type from pg_attribute where attrelid = $1::regclass and attnum > 0 and not attisdropped
       union all
       select attname, attnum, typbasetype from chain join pg_type on oid = type and typbasetype <> 0)
     select attname as name, case when typtype <> 'e' then format_type(type, -1) end as cast,
            has_column_privilege($1::regclass, attnum, 'select') as "isReadable"
       from chain join pg_type on oid = type and typbasetype = 0`,
    [qualified(table)],
  );
  return new Map(rows.map(({ name, ...comparison }) => [name, comparison]));
}

/** The columns that tell rows apart by themselves, be it only current rows or without their case. */
export async function uniqueColumnsOf(database: Queryable, table: TableName): Promise<string[]> {
  const names = (await readUniqueIndexes(database, table)).flatMap(({ expressions, columns: [first] }) =>
    expressions.length === 1 && first !== undefined ? first : [],
  );
  return [...new Set(names)];
}

/** With fewer, reading the whole table takes about as long as asking. */
const FEW_ROWS = 10_000;

/** Whether each batch would have to read all of a large table. */
export async function lacksIndex(database: Queryable, { table, parts, ignoreCase }: Lookup): Promise<boolean> {
  const found = await database.query(
    `select from pg_class c where c.oid = $1::regclass and reltuples > ${FEW_ROWS} and not exists (
       select from pg_index i, pg_get_indexdef(i.indexrelid, 1, true) first, unnest($2::text[]) name
        where i.indrelid = c.oid
          and replace(first, '::text', '') = case when $3 then format('lower(%I)', name) else quote_ident(name) end)`,
    [qualified(table), parts.map(({ name }) => name), ignoreCase],
  );
  return found.length > 0;
}
