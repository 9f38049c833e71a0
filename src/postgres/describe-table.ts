import { SluiceError } from "../spec/errors.js";
import type { TableName, Target, TargetColumn } from "../spec/target.js";
import { type Queryable, readUnlessLocked } from "./database.js";
import { applyCheck, constantOf } from "./parse-check.js";
import { displayName, identifier, qualified } from "./table-name.js";

interface CatalogColumn {
  name: string;
  databaseType: string;
  /** Through any domains. */
  baseType: string;
  /** A domain, or of a collation under which different texts are equal. */
  isSpecial: boolean;
  modifier: number;
  notNull: boolean;
  default: string | null;
  identity: string;
  generated: string;
  description: string | null;
  labels: string[] | null;
  checks: string[] | null;
  unique: boolean;
  keyPosition: number | null;
}

/** A plan for one table would seem cheaper than the general one, and be made anew each time. The subqueries hide which it is. */
const COLUMNS = `
  with own as materialized (select conname, conrelid, contype, conkey, conbin from pg_constraint where conrelid = (select $1::oid))
  select a.attname as name, format_type(a.atttypid, a.atttypmod) as "databaseType", base.name as "baseType",
         cardinality(base.types) > 1 or exists (select from pg_collation where oid = a.attcollation and not collisdeterministic) as "isSpecial",
         base.modifier, a.attnotnull or base.not_null as "notNull",
         coalesce(pg_get_expr(d.adbin, d.adrelid), base.fallback) as default,
         a.attidentity as identity, a.attgenerated as generated, col_description(a.attrelid, a.attnum) as description,
         (select array_agg(enumlabel::text order by enumsortorder) from pg_enum where enumtypid = any(base.types)) as labels,
         (select array_agg(pg_get_expr(conbin, conrelid) order by conname) from (
            select * from own where conkey = array[a.attnum] union all
            select conname, conrelid, contype, conkey, conbin from pg_constraint
             where cardinality(base.types) > 1 and contypid = any(base.types)) k where contype = 'c') as checks,
         a.attnum in (select indkey[0] from pg_index where indrelid = (select $1::oid) and indisunique and indpred is null and indnkeyatts = 1) as unique,
         (select array_position(conkey, a.attnum) from own where contype = 'p') as "keyPosition"
    from pg_attribute a
    left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
   cross join lateral (
     with recursive chain as (
       select t.oid, t.typname, t.typbasetype, t.typtypmod, t.typnotnull, t.typdefault from pg_type t where t.oid = a.atttypid
       union all
       select t.oid, t.typname, t.typbasetype, t.typtypmod, t.typnotnull, t.typdefault from chain, lateral (
         select * from pg_type where oid = chain.typbasetype offset 0) t where chain.typbasetype <> 0)
     select min(typname::text) filter (where typbasetype = 0) as name, greatest(a.atttypmod, max(typtypmod)) as modifier,
            bool_or(typnotnull) as not_null, min(typdefault) as fallback, array_agg(oid) as types
       from chain) base
   where a.attrelid = (select $1::oid) and a.attnum > 0 and not a.attisdropped
   order by a.attnum`;

export type Described = Pick<Target, "columns" | "key" | "checks" | "description">;

/** What the catalog says of a table, or null if there is none. */
export async function describeTable(database: Queryable, table: TableName): Promise<Described | null> {
  const [found] = await database.query<{
    oid: number;
    kind: string;
    description: string | null;
    checks: string[] | null;
  }>(
    `select c.oid, c.relkind as kind, obj_description(c.oid, 'pg_class') as description,
            (select array_agg(pg_get_expr(conbin, conrelid) order by conname) from pg_constraint
              where conrelid = c.oid and contype = 'c' and cardinality(conkey) > 1) as checks
       from pg_class c where c.oid = to_regclass($1)`,
    [qualified(table)],
  );
  if (!found) return null;
  if (!"rpf".includes(found.kind)) {
    throw new SluiceError("usage", "this is a view, an index or the like, not a table", {
      place: displayName(table),
      remedy: "Name a table.",
    });
  }
  const rows = await database.query<CatalogColumn>(COLUMNS, [found.oid]);
  const checks = found.checks ?? [];
  const columns = rows.map((row) => {
    const column = columnOf(row);
    checks.push(...(row.checks ?? []).filter((check) => !applyCheck(check, column)));
    return column;
  });
  const key = rows
    .filter((row) => row.keyPosition !== null)
    .sort((a, b) => Number(a.keyPosition) - Number(b.keyPosition));
  return { columns, checks, key: key.map(({ name }) => name), description: found.description ?? undefined };
}

const TEXT_TYPES = ["text", "varchar", "bpchar"];

function columnOf(row: CatalogColumn): TargetColumn {
  const column: TargetColumn = { name: row.name, databaseType: row.databaseType, ...limitsOfType(row) };
  const constant = row.default === null || row.generated ? null : constantOf(row.default);
  if (row.description) column.description = row.description;
  if (row.notNull) column.required = true;
  if (row.default !== null || row.identity) column.hasDefault = true;
  if (constant !== null) column.defaultValue = constant;
  if (row.generated || row.identity === "a") {
    column.readOnly = true;
    column.generated = row.generated ? "expression" : "identity";
  }
  if (row.isSpecial || (column.type === "text" && !row.labels && !TEXT_TYPES.includes(row.baseType)))
    column.opaque = true;
  if (row.identity || row.default?.startsWith("nextval(")) column.identity = true;
  if (row.unique) column.unique = true;
  if (row.labels) column.values = row.labels;
  return column;
}

function limitsOfType({ baseType, modifier }: CatalogColumn): Omit<TargetColumn, "name"> {
  // Lengths are stored with 4 added.
  const size = modifier - 4;
  switch (baseType) {
    case "int2":
      return { type: "integer", bits: 16 };
    case "int4":
      return { type: "integer", bits: 32 };
    case "int8":
      return { type: "integer", bits: 64 };
    case "float4":
      return { type: "float", bits: 32 };
    case "float8":
      return { type: "float", bits: 64 };
    case "numeric":
      return { type: "decimal", ...numericDigits(modifier) };
    case "money":
      return { type: "decimal", precision: 18, scale: 2 };
    case "bool":
      return { type: "boolean" };
    case "date":
    case "uuid":
      return { type: baseType };
    case "time":
    case "timestamp":
    case "timestamptz":
      return modifier < 0 ? { type: baseType } : { type: baseType, scale: modifier };
    case "json":
    case "jsonb":
      return { type: "json" };
    // Postgres cuts these short without a word.
    case "name":
      return { type: "text", maxLength: 63 };
    case "char":
      return { type: "text", maxLength: 1 };
    case "varchar":
    case "bpchar":
      return size < 0 ? { type: "text" } : { type: "text", maxLength: size };
    default:
      // Enums, arrays, addresses and the rest: Postgres reads their text itself.
      return { type: "text" };
  }
}

/** Undefined for a numeric with no limits. Its modifier has 4 added, and the scale is a signed number of 11 bits. */
export function numericDigits(modifier: number): { precision: number; scale: number } | undefined {
  const size = modifier - 4;
  return size < 0 ? undefined : { precision: size >> 16, scale: ((size & 0x7ff) ^ 1024) - 1024 };
}

export const SAMPLE_ROWS = 500;
export const LONGEST_SAMPLE = 200;

/** Adds some of what each column holds, which tells an agent more than its name. */
export async function addSamples(database: Queryable, { table, columns }: Target): Promise<void> {
  const readable = await database.query<{ name: string }>(
    "select attname as name from pg_attribute where attrelid = $1::regclass and attnum > 0 and not attisdropped and has_column_privilege(attrelid, attnum, 'select')",
    [qualified(table)],
  );
  const wanted = columns.filter((column) => !column.readOnly && readable.some(({ name }) => name === column.name));
  if (wanted.length === 0) return;
  const cells = wanted.map(({ name }) => `left(${identifier(name)}::text, ${LONGEST_SAMPLE})`);
  const rows = await readUnlessLocked<{ cells: (string | null)[] }>(
    database,
    `select array[${cells.join(", ")}] as cells from ${qualified(table)} limit ${SAMPLE_ROWS}`,
  );
  for (const [n, column] of wanted.entries()) column.samples = rows.flatMap((row) => row.cells[n] ?? []);
}

export async function hasPastValue(database: Queryable, table: TableName, column: string): Promise<boolean> {
  return (
    (await database.query(`select from ${qualified(table)} where ${identifier(column)} <= now() limit 1`)).length > 0
  );
}

/** True also when there is no such table. */
export async function isEmpty(database: Queryable, table: TableName): Promise<boolean> {
  const tables = await database.query("select from pg_class where oid = to_regclass($1)", [qualified(table)]);
  return tables.length === 0 || (await database.query(`select from ${qualified(table)} limit 1`)).length === 0;
}
