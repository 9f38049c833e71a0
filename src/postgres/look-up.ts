import type { KeyPart, Lookup } from "../spec/lookup.js";
import type { TableName } from "../spec/target.js";
import { type Connections, type Queryable, readUnlessLocked, type Session } from "./database.js";
import { serverError } from "./database-error.js";
import { LONGEST_SAMPLE, SAMPLE_ROWS } from "./describe-table.js";
import { identifier, qualified } from "./table-name.js";

export type Transactions = Pick<Connections, "transaction">;

/** A session that is in a transaction, where each query gets a savepoint. */
export const savepointsOf = (session: Session): Transactions => ({
  transaction: (work) => session.transaction(() => work(session)),
});

/** The load may hold a lock on the same table, so behind someone's ALTER this would wait for ever. */
function read<Row extends object>(database: Transactions, sql: string, values: unknown[]): Promise<Row[]> {
  return database.transaction(async (session) => {
    await session.query("set local lock_timeout = '5s'");
    const rows = await session.query<Row>(sql, values);
    await session.query("set local lock_timeout to default");
    return rows;
  });
}

function isCurrent({ current }: Lookup): string {
  if (!current) return "true";
  const column = `t.${identifier(current.column)}`;
  return current.isFlag ? column : `(${column} is null or ${column} > statement_timestamp())`;
}

function equals({ name, cast }: KeyPart, key: string, ignoreCase: boolean): string {
  const column = `t.${identifier(name)}`;
  if (ignoreCase) return `lower(${column}::text) = lower(${key})`;
  return cast === null ? `${column}::text = ${key}` : `${column} = ${key}::${cast}`;
}

export const MOST_MATCHES = 8;

/** For each key, given as its parts, the different values that its current rows have: none, one or some of several. */
export async function lookUp(database: Transactions, lookup: Lookup, keys: string[][]): Promise<(string | null)[][]> {
  if (keys.length === 0) return [];
  const { table, parts, take, ignoreCase } = lookup;
  const conditions = parts.map((part, n) => equals(part, `k.part${n}`, ignoreCase && n === 0));
  const sql = `
    select coalesce(json_agg(json_build_array(place - 1, value)), '[]') as matches from (
      select place, value, row_number() over (partition by place order by value) as rank from (
        select distinct k.place, t.${identifier(take)}::text collate "C" as value
          from unnest(${parts.map((_, n) => `$${n + 1}::text[]`).join(", ")})
               with ordinality k (${parts.map((_, n) => `part${n}`).join(", ")}, place)
          join ${qualified(table)} t on ${conditions.join(" and ")} and ${isCurrent(lookup)}) different) ranked
     where rank <= ${MOST_MATCHES}`;
  const found = keys.map((): (string | null)[] => []);
  try {
    const columns = parts.map((_, n) => keys.map((key) => key[n]));
    const [row] = await read<{ matches: [number, string | null][] }>(database, sql, columns);
    for (const [place, value] of row?.matches ?? []) found[place]?.push(value);
    return found;
  } catch (error) {
    // Only Postgres can tell that a text is no address, say. Such a key is in no row, and is found by halving.
    if (!serverError(error)?.code?.startsWith("22")) throw error;
    if (keys.length === 1) return found;
    const half = keys.length >> 1;
    const first = await lookUp(database, lookup, keys.slice(0, half));
    return first.concat(await lookUp(database, lookup, keys.slice(half)));
  }
}

export async function sampleKeys(database: Queryable, lookup: Lookup): Promise<string[]> {
  const key = `t.${identifier(lookup.parts[0].name)}`;
  const rows = await readUnlessLocked<{ key: string }>(
    database,
    `select left(${key}::text, ${LONGEST_SAMPLE}) as key from ${qualified(lookup.table)} t
      where ${key} is not null and ${isCurrent(lookup)} limit ${SAMPLE_ROWS}`,
  );
  return rows.map(({ key }) => key);
}

/** Up to `most` of the current keys that have one of these lengths, each as its parts. */
export async function keysOfLength(database: Transactions, lookup: Lookup, lengths: number[], most: number) {
  const parts = lookup.parts.map(({ name }) => `t.${identifier(name)}::text`);
  const [row] = await read<{ keys: [string, ...(string | null)[]][] | null }>(
    database,
    `select json_agg(key) as keys from (
       select json_build_array(${parts.join(", ")}) as key from ${qualified(lookup.table)} t
        where length(${parts[0]}) = any($1) and ${isCurrent(lookup)} limit ${most}) keys`,
    [lengths],
  );
  return row?.keys ?? [];
}

/** Those of the texts that the column has. */
export async function textsIn(database: Transactions, table: TableName, column: string, texts: string[]) {
  const text = `${identifier(column)}::text`;
  const sql = `select distinct ${text} as text from ${qualified(table)} where ${text} = any($1)`;
  return new Set((await read<{ text: string }>(database, sql, [texts])).map((row) => row.text));
}
