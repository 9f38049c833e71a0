import { createHash, randomUUID } from "node:crypto";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Queryable } from "../postgres/database.js";

export interface Upload {
  id: string;
  name: string;
  hash: string;
  size: number;
}

const PART_BYTES = 2 << 20;
const [gzip, gunzip] = [promisify(zlib.gzip), promisify(zlib.gunzip)];

/** Part by part and in no transaction, so that a slow sender holds neither memory nor a connection. */
export async function addUpload(
  database: Queryable,
  name: string,
  bytes: AsyncIterable<Uint8Array>,
  { isDraft = false } = {},
): Promise<Upload> {
  const [id, digest] = [randomUUID(), createHash("sha256")];
  await database.query("insert into sluice.uploads (id, name, is_draft) values ($1, $2, $3)", [id, name, isDraft]);
  try {
    let [part, size] = [0, 0];
    for await (const whole of inParts(bytes)) {
      digest.update(whole);
      size += whole.length;
      const packed = await gzip(whole, { level: 1 });
      await database.query("insert into sluice.upload_parts values ($1, $2, $3)", [id, part++, packed]);
    }
    const hash = digest.digest("hex");
    await database.query("update sluice.uploads set hash = $2, size = $3 where id = $1", [id, hash, size]);
    return { id, name, hash, size };
  } catch (error) {
    await dropUploads(database, [id]).catch(() => {});
    throw error;
  }
}

async function* inParts(bytes: AsyncIterable<Uint8Array>): AsyncIterable<Buffer> {
  let [chunks, length]: [Uint8Array[], number] = [[], 0];
  for await (const chunk of bytes) {
    chunks.push(chunk);
    length += chunk.length;
    if (length < PART_BYTES) continue;
    yield Buffer.concat(chunks);
    [chunks, length] = [[], 0];
  }
  if (length > 0) yield Buffer.concat(chunks);
}

export async function* readUpload(database: Queryable, id: string): AsyncIterable<Buffer> {
  for (let part = 0; ; part++) {
    const sql = "select bytes from sluice.upload_parts where upload_id = $1 and part = $2";
    const [row] = await database.query<{ bytes: Buffer }>(sql, [id, part]);
    if (!row) return;
    yield await gunzip(row.bytes);
  }
}

export async function findDraft(database: Queryable, id: string): Promise<Upload | undefined> {
  const sql = "select id, name, hash, size from sluice.uploads where id = $1 and is_draft and hash is not null";
  return (await database.query<Upload>(sql, [id]))[0];
}

/** Those that a job still needs stay. */
export async function dropUploads(database: Queryable, ids: string[]): Promise<void> {
  await database.query(
    "delete from sluice.uploads where id = any($1) and not exists (select from sluice.jobs where not done and id = any(uploads))",
    [ids],
  );
}
