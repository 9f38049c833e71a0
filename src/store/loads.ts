import type { Queryable } from "../postgres/database.js";
import { json, only } from "./rows.js";

export interface NewLoad {
  fileId: number;
  runId: string;
  /** The table, quoted. */
  target: string;
  mappingId: number;
  kind: "file" | "release";
  loaded: number;
  fileRows?: number;
  skippedRows?: number;
  continues?: number | null;
  sketch?: number[];
}

/** A load whose rows are still in its table. */
export interface Load extends Required<Omit<NewLoad, "target">> {
  id: number;
  name: string;
  hash: string;
  size: number;
  part: string;
}

const LOADS = `
  select l.id, l.file_id as "fileId", l.run_id as "runId", l.mapping_id as "mappingId", l.kind, l.loaded, l.file_rows as "fileRows",
         l.skipped_rows as "skippedRows", l.continues, l.sketch, f.name, f.hash, f.size, f.part
    from sluice.loads l join sluice.files f on f.id = l.file_id
   where l.present and l.target = to_regclass($1)`;

export async function addLoad(transaction: Queryable, load: NewLoad): Promise<number> {
  const added = await transaction.query<{ id: number }>(
    `insert into sluice.loads (file_id, run_id, target, mapping_id, kind, loaded, file_rows, skipped_rows, continues, sketch)
     values ($1, $2, $3::text::regclass, $4, $5, $6, $7, $8, $9, $10) returning id`,
    [
      load.fileId,
      load.runId,
      load.target,
      load.mappingId,
      load.kind,
      load.loaded,
      load.fileRows ?? 0,
      load.skippedRows ?? 0,
      load.continues ?? null,
      json(load.sketch ?? []),
    ],
  );
  return only(added).id;
}

export async function countLoaded(transaction: Queryable, id: number, loaded: number): Promise<void> {
  await transaction.query("update sluice.loads set loaded = $2 where id = $1", [id, loaded]);
}

export function loadsOfContent(database: Queryable, target: string, hash: string): Promise<Load[]> {
  return database.query<Load>(`${LOADS} and l.kind = 'file' and f.hash = $2`, [target, hash]);
}

export async function latestLoadOfPath(
  database: Queryable,
  target: string,
  path: string,
  part: string,
): Promise<Load | undefined> {
  const sql = `${LOADS} and l.kind = 'file' and f.path = $2 and f.part = $3 order by l.id desc limit 1`;
  return (await database.query<Load>(sql, [target, path, part]))[0];
}

/** A file's load, the loads that it continues, and the rows released from any of them. */
export function loadsOfFile(database: Queryable, target: string, fileId: number): Promise<Load[]> {
  return database.query<Load>(
    `with recursive chain as (
       select file_id, continues from sluice.loads where file_id = $2 and kind = 'file'
       union all select l.file_id, l.continues from sluice.loads l join chain on l.id = chain.continues)
     ${LOADS} and l.file_id in (select file_id from chain) order by l.id`,
    [target, fileId],
  );
}

/** Their rows have left the table, so their files can load again, and their held rows no longer wait. */
export async function forgetLoads(database: Queryable, ids: number[]): Promise<void> {
  await database.query(
    `with gone as (update sluice.loads set present = false where id = any($1) returning file_id)
     update sluice.files set superseded = true where id in (select file_id from gone)`,
    [ids],
  );
}

/** For a table that was emptied or dropped. A file that has loaded no row yet lost none. */
export async function forgetLoadsInto(database: Queryable, target: string): Promise<void> {
  const gone = await database.query<{ id: number }>(
    `select l.id from sluice.loads l
      where l.present and (l.target = to_regclass($1) and exists (select from sluice.loads where target = l.target and present and loaded > 0)
                           or not exists (select from pg_class where oid = l.target))`,
    [target],
  );
  if (gone.length > 0)
    await forgetLoads(
      database,
      gone.map(({ id }) => id),
    );
}
