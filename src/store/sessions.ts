import type { Queryable } from "../postgres/database.js";

export async function addSession(database: Queryable, id: string, name: string, seconds: number): Promise<void> {
  await database.query("insert into sluice.sessions values ($1, $2, now() + $3 * interval '1 s')", [id, name, seconds]);
}

export async function sessionName(database: Queryable, id: string): Promise<string | undefined> {
  const sql = "select name from sluice.sessions where id = $1 and expires_at > now()";
  return (await database.query<{ name: string }>(sql, [id]))[0]?.name;
}

export async function dropSession(database: Queryable, id: string): Promise<void> {
  await database.query("delete from sluice.sessions where id = $1", [id]);
}
