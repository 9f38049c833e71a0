import type { TableName } from "../spec/target.js";
import type { Mode } from "../spec/types.js";
import type { Queryable } from "./database.js";
import { identifier, qualified } from "./table-name.js";

const NEEDED: Record<Mode, string[]> = {
  append: ["select", "insert"],
  upsert: ["select", "insert", "update"],
  scd2: ["select", "insert", "update"],
  replace: ["select", "insert", "update", "delete"],
};

interface Access {
  role: string;
  database: string;
  exists: boolean;
  hasSchema: boolean;
  mayUse: boolean;
  mayCreate: boolean;
  mayStage: boolean;
  lacking: string[];
}

/** The statements that would give this role what a load in this mode needs, and it lacks. */
export async function missingPrivileges(
  connection: Queryable,
  table: TableName,
  mode: Mode,
): Promise<{ exists: boolean; grants: string[] }> {
  const [access] = await connection.query<Access>(
    `select quote_ident(current_user) as role, quote_ident(current_database()) as database,
            c.oid is not null as exists, n.oid is not null as "hasSchema",
            has_schema_privilege(n.oid, 'usage') as "mayUse", has_schema_privilege(n.oid, 'create') as "mayCreate",
            has_database_privilege(current_database(), 'temporary') as "mayStage",
            array(select name from unnest($3::text[]) name
                   where not case name when 'delete' then has_table_privilege(c.oid, name)
                                       else has_any_column_privilege(c.oid, name) end) as lacking
       from (select) one left join pg_namespace n on n.nspname = $1
            left join pg_class c on c.relnamespace = n.oid and c.relname = $2`,
    [table.schema, table.name, NEEDED[mode]],
  );
  if (!access) return { exists: false, grants: [] };
  const { role, database, exists, hasSchema, mayUse, mayCreate, mayStage, lacking } = access;
  const schema = identifier(table.schema);
  const grants = [
    !hasSchema && `create schema ${schema} authorization ${role}`,
    hasSchema && !mayUse && `grant usage on schema ${schema} to ${role}`,
    hasSchema && !exists && !mayCreate && `grant create on schema ${schema} to ${role}`,
    lacking.length > 0 && `grant ${lacking.join(", ")} on ${qualified(table)} to ${role}`,
    !mayStage && `grant temporary on database ${database} to ${role}`,
  ];
  return { exists, grants: grants.filter((grant) => grant !== false) };
}
