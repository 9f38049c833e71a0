import type { TableName } from "../spec/target.js";
import type { Queryable } from "./database.js";
import { qualified, sameIn } from "./table-name.js";

export interface Constraint {
  name: string;
  /** Of the table that has the constraint. */
  columns: string[];
}

export interface Check extends Constraint {
  condition: string;
}

export interface UniqueIndex extends Constraint {
  /** What must be unique, as SQL. */
  expressions: string[];
  /** The rows that it covers, as SQL. */
  condition: string;
  /** It covers every row, and its expressions are its columns. */
  plain: boolean;
}

export interface ForeignKey extends Constraint {
  /** Both as SQL. */
  child: string;
  parent: string;
  parentColumns: string[];
  /** False when privileges or row security keep rows of the other table from view. */
  visible: boolean;
}

const namesOf = (table: string, numbers: string) =>
  `array(select attname::text from unnest(${numbers}) with ordinality n (attnum, place)
           join pg_attribute a on a.attrelid = ${table} and a.attnum = n.attnum order by place)`;

export function readChecks(database: Queryable, table: TableName): Promise<Check[]> {
  return database.query<Check>(
    `select conname as name, ${namesOf("conrelid", "conkey")} as columns, pg_get_expr(conbin, conrelid) as condition
       from pg_constraint where conrelid = $1::regclass and contype = 'c' order by conname`,
    [qualified(table)],
  );
}

export function readUniqueIndexes(database: Queryable, table: TableName): Promise<UniqueIndex[]> {
  const keys = "(indkey::int2[])[0:indnkeyatts - 1]";
  const mentioned = `array(select refobjsubid::int2 from pg_depend where classid = 'pg_class'::regclass and objid = indexrelid
                              and refobjid = indrelid and refobjsubid > 0 and refobjsubid <> all(${keys}))`;
  return database.query<UniqueIndex>(
    `select relname as name, indpred is null and indexprs is null as plain,
            ${namesOf("indrelid", `case when indpred is null and indexprs is null then ${keys} else ${keys} || ${mentioned} end`)} as columns,
            array(select pg_get_indexdef(indexrelid, n, false) from generate_series(1, indnkeyatts) n) as expressions,
            coalesce(pg_get_expr(indpred, indrelid), 'true') as condition
       from pg_index join pg_class on oid = indexrelid
      where indrelid = $1::regclass and indisunique and indisvalid order by indisprimary desc, relname`,
    [qualified(table)],
  );
}

export async function isUnique(database: Queryable, table: TableName, key: string[]): Promise<boolean> {
  const indexes = await readUniqueIndexes(database, table);
  return indexes.some(({ plain, columns }) => plain && columns.every((name) => key.includes(name)));
}

const foreignKeys = (other: string) => `
  select conname as name, conrelid::regclass::text as child, confrelid::regclass::text as parent,
         ${namesOf("conrelid", "conkey")} as columns, ${namesOf("confrelid", "confkey")} as "parentColumns",
         has_table_privilege(${other}, 'select') and not row_security_active(${other}) as visible
    from pg_constraint c where contype = 'f'`;

/** The foreign keys that the table has. */
export function readForeignKeys(database: Queryable, table: TableName): Promise<ForeignKey[]> {
  // A partitioned parent has one more for each of its partitions, of which a row meets only one.
  return database.query<ForeignKey>(
    `${foreignKeys("confrelid")} and conrelid = $1::regclass
        and not exists (select from pg_constraint where oid = c.conparentid and conrelid = c.conrelid) order by conname`,
    [qualified(table)],
  );
}

/** The foreign keys that lead to the table, or to a partition of it. */
export function readReferrers(database: Queryable, table: TableName): Promise<ForeignKey[]> {
  const family = "(select relid from pg_partition_tree($1::regclass) union select $1::regclass)";
  return database.query<ForeignKey>(
    `${foreignKeys("conrelid")} and confrelid in ${family}
        and not exists (select from pg_constraint where oid = c.conparentid and confrelid in ${family}) order by conname`,
    [qualified(table)],
  );
}

/** The condition that the row `child` refers to the row `parent`. */
export function refersTo({ columns, parentColumns }: ForeignKey, child: string, parent: string): string {
  return sameIn(columns, child, parent, parentColumns);
}

/** Such a trigger may change a row before any constraint sees it. */
export async function hasBeforeTrigger(database: Queryable, table: TableName): Promise<boolean> {
  const [row, before] = [1, 2];
  const found = await database.query(
    `select from pg_trigger where tgtype & ${row | before} = ${row | before} and tgenabled <> 'D'
        and tgrelid in (select relid from pg_partition_tree($1::regclass) union select $1::regclass) limit 1`,
    [qualified(table)],
  );
  return found.length > 0;
}

/** A table that inherits from this one, and is no partition of it. */
export async function findHeir(database: Queryable, table: TableName): Promise<string | undefined> {
  const [heir] = await database.query<{ name: string }>(
    `select inhrelid::regclass::text as name from pg_inherits join pg_class on oid = inhrelid
      where inhparent = $1::regclass and not relispartition order by 1 limit 1`,
    [qualified(table)],
  );
  return heir?.name;
}

/** Whether a delete may pass over rows without an error. */
export async function mayKeepRows(database: Queryable, table: TableName): Promise<boolean> {
  const secured = await database.query("select where row_security_active($1::regclass)", [qualified(table)]);
  return secured.length > 0 || hasBeforeTrigger(database, table);
}

/** Until the transaction ends. Readers go on. For `deleting`, it also keeps out new rows that would refer to the table. */
export async function lockOutWriters(transaction: Queryable, table: TableName, deleting: boolean): Promise<void> {
  // Every later writer queues behind a lock that waits, so it gives up, and the load is tried again.
  await transaction.query(
    `set local lock_timeout = '20s'; lock table ${qualified(table)} in ${deleting ? "" : "share row"} exclusive mode;
     set local lock_timeout to default`,
  );
}
