import { createReadStream } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Connections, Queryable } from "../postgres/database.js";

const PART_BYTES = 4 << 20;

/** Puts a waiting file in the database, so that its question can be answered from any machine. */
export function keepWaitingBytes(database: Connections, hash: string, path: string): Promise<void> {
  return database.transaction(async (transaction) => {
    if ((await transaction.query("select from sluice.waiting_bytes where hash = $1 limit 1", [hash])).length > 0)
      return;
    let part = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: PART_BYTES })) {
      await transaction.query("insert into sluice.waiting_bytes values ($1, $2, $3) on conflict do nothing", [
        hash,
        part++,
        gzipSync(chunk, { level: 1 }),
      ]);
    }
  });
}

export async function* readWaitingBytes(database: Queryable, hash: string): AsyncIterable<Buffer> {
  for (let part = 0; ; part++) {
    const [row] = await database.query<{ bytes: Buffer }>(
      "select bytes from sluice.waiting_bytes where hash = $1 and part = $2",
      [hash, part],
    );
    if (!row) return;
    yield gunzipSync(row.bytes);
  }
}

/** Drops the bytes unless some file with this content still waits, or may be about to. */
export async function dropWaitingBytes(database: Queryable, hash: string): Promise<void> {
  await database.query(
    `delete from sluice.waiting_bytes where hash = $1
        and not exists (select from sluice.files where hash = $1 and status in ('waiting', 'running') and not superseded)`,
    [hash],
  );
}
