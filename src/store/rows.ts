import { createHash } from "node:crypto";

/** The row of a statement that always returns one. */
export function only<Row>([row]: Row[]): Row {
  if (row === undefined) throw new Error("a statement that always returns a row returned none");
  return row;
}

/** `pg` would send an array as a Postgres array. */
export const json = (value: unknown) => JSON.stringify(value ?? null);

export const hashOf = (value: unknown) => createHash("sha256").update(json(value)).digest("hex");
