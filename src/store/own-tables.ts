import type { Queryable } from "../postgres/database.js";

export interface OwnTable {
  evolves: boolean;
  /** Columns that were made from empty ones. */
  untyped: string[];
}

export async function findOwnTable(database: Queryable, target: string): Promise<OwnTable | undefined> {
  return (
    await database.query<OwnTable>("select evolves, untyped from sluice.own_tables where target = to_regclass($1)", [
      target,
    ])
  )[0];
}

export async function saveOwnTable(
  transaction: Queryable,
  target: string,
  { evolves, untyped }: OwnTable,
): Promise<void> {
  await transaction.query(
    `insert into sluice.own_tables values ($1::text::regclass, $2, $3)
     on conflict (target) do update set evolves = excluded.evolves, untyped = excluded.untyped`,
    [target, evolves, untyped],
  );
}
