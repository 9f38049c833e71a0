import { SluiceError } from "../spec/errors.js";
import type { TableName } from "../spec/target.js";
import { quote } from "../spec/words.js";
import type { Queryable } from "./database.js";

export const identifier = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** Columns for a list in SQL, each after `alias` if there is one. */
export const columnList = (names: readonly string[], alias = "") =>
  names.map((name) => `${alias && `${alias}.`}${identifier(name)}`).join(", ");

/** The condition that two rows agree in these columns. */
export const sameIn = (names: readonly string[], left: string, right: string, rightNames = names) =>
  names.map((name, n) => `${left}.${identifier(name)} = ${right}.${identifier(rightNames[n] ?? name)}`).join(" and ");

/** Text as a constant in SQL, where a parameter cannot stand. Sessions have `standard_conforming_strings` on. */
export const literal = (text: string) => `'${text.replaceAll("'", "''")}'`;

export const qualified = ({ schema, name }: TableName) => `${identifier(schema)}.${identifier(name)}`;

/** The name as a user would type it. */
export function displayName({ schema, name }: TableName): string {
  const typed = (part: string) => (/^[\p{Ll}\p{Lo}_][\p{Ll}\p{Lo}\d_]*$/u.test(part) ? part : identifier(part));
  return schema === "public" ? typed(name) : `${typed(schema)}.${typed(name)}`;
}

const PART = `"(?:[^"\\0]|"")+"|[^."\\0]+`;
const NAME = new RegExp(`^(?:(${PART})\\.)?(${PART})$`);
const LONGEST_BYTES = 63;

/** Postgres would cut a longer name without a word. */
export function checkIdentifier(name: string): void {
  if (Buffer.byteLength(name) <= LONGEST_BYTES && !name.includes("\0")) return;
  throw new SluiceError("usage", `the name ${quote(name)} is longer than Postgres allows`, {
    remedy: `Keep it within ${LONGEST_BYTES} bytes.`,
  });
}

/** An unquoted name is taken as typed if such a table exists, and in lower case otherwise. */
function spellings(part: string): string[] {
  const names = part.startsWith('"') ? [part.slice(1, -1).replaceAll('""', '"')] : [part, part.toLowerCase()];
  names.forEach(checkIdentifier);
  return names;
}

/** The table that `text` names, whether or not it exists yet. */
export async function resolveTable(database: Queryable, text: string): Promise<TableName> {
  const [, schemaPart, namePart] = NAME.exec(text.trim()) ?? [];
  if (!namePart) {
    throw new SluiceError("usage", `${quote(text)} is not a table name`, {
      remedy: 'Write TABLE or SCHEMA.TABLE, and put a name with a dot in "double quotes".',
    });
  }
  const names = spellings(namePart);
  const schemas = schemaPart ? spellings(schemaPart) : await searchPath(database);
  const [found] = await database.query<{ schema: string; name: string | null }>(
    `select n.nspname as schema, c.relname as name
       from pg_namespace n left join pg_class c on c.relnamespace = n.oid and c.relname = any($2::name[])
      where n.nspname = any($1::name[])
      order by c.oid is null, array_position($1::name[], n.nspname), array_position($2::name[], c.relname) limit 1`,
    [schemas, names],
  );
  const table = { schema: found?.schema ?? schemas.at(-1) ?? "public", name: found?.name ?? names.at(-1) ?? "" };
  if (!/^(?:sluice|sluice_queue|information_schema|pg_.*)$/.test(table.schema)) return table;
  throw new SluiceError("usage", `the schema ${table.schema} is not for your rows`, {
    remedy: "Name a table in another schema.",
  });
}

/** Without Sluice's own schema, which comes first for a role that is called `sluice`. */
export async function searchPath(database: Queryable): Promise<string[]> {
  const [row] = await database.query<{ path: string[] }>(
    "select array_remove(current_schemas(false)::text[], 'sluice') as path",
  );
  return row?.path ?? [];
}
