import type { TableName } from "../spec/target.js";
import type { Queryable } from "./database.js";
import { identifier, qualified } from "./table-name.js";
import type { Parent } from "./write/rules.js";

/** Those of the values, which are of the SQL type `type`, that the parent lacks. */
export async function missingFrom(
  database: Queryable,
  { table, column, asText }: Parent,
  type: string,
  values: string[],
): Promise<Set<string>> {
  const [theirs, ours] = asText ? ["::text", ""] : ["", `::${type}`];
  const rows = await database.query<{ value: string }>(
    `select v.value from unnest($1::text[]) v (value)
      where not exists (select from ${qualified(table)} p where p.${identifier(column)}${theirs} = v.value${ours})`,
    [values],
  );
  return new Set(rows.map(({ value }) => value));
}

/** The other tables of the same schema whose primary key is one column. */
export function keyedNeighbours(database: Queryable, { schema, name }: TableName) {
  return database.query<{ name: string; key: string }>(
    `select c.relname as name, a.attname as key
       from pg_class c join pg_namespace n on n.oid = c.relnamespace
       join pg_constraint k on k.conrelid = c.oid and k.contype = 'p' and cardinality(k.conkey) = 1
       join pg_attribute a on a.attrelid = c.oid and a.attnum = k.conkey[1]
      where n.nspname = $1 and c.relname <> $2 and not c.relispartition and has_table_privilege(c.oid, 'select')`,
    [schema, name],
  );
}
