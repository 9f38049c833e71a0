import type { Target, TargetColumn } from "../spec/target.js";
import { typeOf } from "./change-table.js";
import type { Queryable } from "./database.js";
import { identifier, qualified } from "./table-name.js";

export interface FoundRow {
  /** Postgres's text for each column, or null. */
  values: Record<string, string | null>;
  stamp: string;
}

/** The rows with these values, which are given as text. */
export async function findRows(
  database: Queryable,
  { table, columns }: Target,
  wanted: [string, string][],
  limit: number,
): Promise<FoundRow[]> {
  const conditions = wanted.map(([name], n) => `${identifier(name)} = $${n + 1}`);
  const rows = await database.query<{ cells: (string | null)[]; stamp: string }>(
    `select array[${columns.map(({ name }) => `${identifier(name)}::text`).join(", ")}] as cells, xmin::text as stamp
       from ${qualified(table)} where ${conditions.join(" and ")} limit ${limit}`,
    wanted.map(([, value]) => value),
  );
  return rows.map(({ cells, stamp }) => ({
    stamp,
    values: Object.fromEntries(columns.map(({ name }, n) => [name, cells[n] ?? null])),
  }));
}

/** The places of those `values` that the column would store as `stored`. */
export async function placesOfEqual(
  database: Queryable,
  column: TargetColumn,
  values: (string | null)[],
  stored: string | null,
): Promise<number[]> {
  const type = column.type === "json" ? "jsonb" : typeOf(column);
  const cast = column.opaque ? `::${type}::text` : `::${type}`;
  const rows = await database.query<{ place: number }>(
    `select place - 1 as place from unnest($1::text[]) with ordinality v (value, place)
      where case when value is null or $2::text is null then value is null and $2::text is null else value${cast} = $2::text${cast} end`,
    [values, stored],
  );
  return rows.map(({ place }) => place);
}
