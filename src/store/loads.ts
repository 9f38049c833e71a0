import type { Queryable } from "../postgres/database.js";
import { json, only } from "./rows.js";

export interface NewLoad {
  fileId: number;
  runId: string;
  /** The table, quoted. */
  target: string;
  writeId: number;
  mappingId: number;
  /** A hash of the input, and of how it was read and written. */
  input?: string;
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
  place: number;
  loadedAt: Date;
}

const COLUMNS = `
  select l.id, l.file_id as "fileId", l.run_id as "runId", l.mapping_id as "mappingId", l.kind, l.loaded, l.file_rows as "fileRows",
         l.skipped_rows as "skippedRows", l.continues, l.sketch, l.write_id as "writeId", l.input, l.loaded_at as "loadedAt",
         f.name, f.hash, f.size, f.part, coalesce(f.place, f.id) as place`;
const IN_TABLE = "l.present and l.target = (select to_regclass($1))";

const LOADS = `${COLUMNS} from sluice.loads l join sluice.files f on f.id = l.file_id where ${IN_TABLE}`;

/** For a condition on the file. With `offset 0` the planner starts there, and not with all of the table's loads. */
const LOADS_BY_FILE = `${COLUMNS} from sluice.files f, lateral (select * from sluice.loads where file_id = f.id offset 0) l
  where ${IN_TABLE} and l.kind = 'file'`;

export async function addLoad(transaction: Queryable, load: NewLoad): Promise<number> {
  const added = await transaction.query<{ id: number }>(
    `insert into sluice.loads (file_id, run_id, target, mapping_id, kind, loaded, file_rows, skipped_rows, continues, sketch,
                               write_id, input)
     values ($1, $2, $3::text::regclass, $4, $5, $6, $7, $8, $9, $10, $11, $12) returning id`,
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
      load.writeId,
      load.input ?? "",
    ],
  );
  return only(added).id;
}

export function loadsOfContent(database: Queryable, target: string, hash: string): Promise<Load[]> {
  return database.query<Load>(`${LOADS_BY_FILE} and f.hash = $2`, [target, hash]);
}

/** With `before`, of the files that have an earlier place in time. */
export async function latestLoadOfPath(
  database: Queryable,
  target: string,
  path: string,
  part: string | null,
  before = Number.MAX_SAFE_INTEGER,
): Promise<Load | undefined> {
  const sql = `${LOADS_BY_FILE} and f.path = $2 and f.part = coalesce($3, f.part) and coalesce(f.place, f.id) < $4
               order by l.id desc limit 1`;
  return (await database.query<Load>(sql, [target, path, part, before]))[0];
}

/** The newest first. */
export function loadsOfPath(database: Queryable, target: string, path: string): Promise<Load[]> {
  return database.query<Load>(`${LOADS_BY_FILE} and f.path = $2 order by l.id desc`, [target, path]);
}

/** Among the table's latest thousand, those of files with this name in any folder. The newest first. */
export function loadsOfName(database: Queryable, target: string, name: string): Promise<Load[]> {
  return database.query<Load>(
    `select * from (${LOADS} and l.kind = 'file' order by l.id desc limit 1000) latest
      where name = $2 or right(name, length($2) + 1) = '/' || $2 order by id desc limit 20`,
    [target, name],
  );
}

/** The newest first. */
export function latestLoads(database: Queryable, target: string, limit: number): Promise<Load[]> {
  return database.query<Load>(`${LOADS} and l.kind = 'file' order by l.id desc limit $2`, [target, limit]);
}

export function loadsOfWrite(database: Queryable, target: string, writeId: number): Promise<Load[]> {
  return database.query<Load>(`${LOADS} and l.write_id = $2 order by l.id`, [target, writeId]);
}

export async function continuationOf(
  database: Queryable,
  target: string,
  loadIds: number[],
): Promise<Load | undefined> {
  return (await database.query<Load>(`${LOADS} and l.continues = any($2)`, [target, loadIds]))[0];
}

/** The load whose file had grown into the one that this run loaded at this place in time. */
export async function continuedBy(
  database: Queryable,
  runId: string,
  place: number,
): Promise<Pick<Load, "id" | "fileRows"> | undefined> {
  const rows = await database.query<Pick<Load, "id" | "fileRows">>(
    `select l.continues as id, l.skipped_rows as "fileRows" from sluice.files f join sluice.loads l on l.file_id = f.id
      where f.run_id = $1 and coalesce(f.place, f.id) = $2 and l.continues is not null`,
    [runId, place],
  );
  return rows[0];
}

/** All that are in the table, the newest first. */
export async function presentLoadIds(database: Queryable, target: string): Promise<number[]> {
  const sql = "select id from sluice.loads where present and target = to_regclass($1) order by id desc";
  return (await database.query<{ id: number }>(sql, [target])).map(({ id }) => id);
}

export async function readLoad(database: Queryable, target: string, id: number): Promise<Load> {
  return only(await database.query<Load>(`${LOADS} and l.id = $2`, [target, id]));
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

/**
 * Notes that the rows of these loads have left the table, or are back. While they are out, their files can load again
 * and their held rows do not wait. `byWrite` is the write whose undoing would reverse this.
 */
export async function setPresent(
  database: Queryable,
  ids: number[],
  present: boolean,
  byWrite: number | null,
): Promise<void> {
  if (ids.length === 0) return;
  await database.query(
    `with changed as (update sluice.loads set present = $2 where id = any($1) and present <> $2 returning id, file_id, kind),
          noted as (insert into sluice.displaced select $3, id, $2 from changed where $3::bigint is not null
                    on conflict (write_id, load_id) do update set present = excluded.present)
     update sluice.files set superseded = not $2 where id in (select file_id from changed where kind = 'file')`,
    [ids, present, byWrite],
  );
}

/** Reverses what a write did to earlier loads. */
export async function restoreDisplaced(transaction: Queryable, writeId: number, byWrite: number | null): Promise<void> {
  const rows = await transaction.query<{ present: boolean; ids: number[] }>(
    "select present, json_agg(load_id) as ids from sluice.displaced where write_id = $1 group by present",
    [writeId],
  );
  for (const { present, ids } of rows) await setPresent(transaction, ids, !present, byWrite);
}

/** For a table that was emptied or dropped. A file that has loaded no row yet lost none. */
export async function forgetLoadsInto(database: Queryable, target: string): Promise<void> {
  const gone = await database.query<{ id: number }>(
    `select l.id from sluice.loads l
      where l.present and (l.target = to_regclass($1) and exists (select from sluice.loads where target = l.target and present and loaded > 0)
                           or not exists (select from pg_class where oid = l.target))`,
    [target],
  );
  await setPresent(
    database,
    gone.map(({ id }) => id),
    false,
    null,
  );
}
