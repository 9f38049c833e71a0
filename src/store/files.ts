import type { Queryable } from "../postgres/database.js";
import type { RowCounts, Status } from "../spec/report.js";
import type { Batch } from "./batches.js";
import { json, only } from "./rows.js";

export interface NewFile {
  runId: string;
  pipelineId: number;
  pipelineVersionId: number;
  name: string;
  /** Null for standard input. */
  path: string | null;
  hash: string;
  size: number;
  part: string;
  columns: string[];
  delimiter: string | null;
  sourceId: number;
  /** Its place in time among its table's files. Default: after all others. */
  place?: number;
  batch?: Batch | null;
}

export interface StoredFile extends NewFile {
  id: number;
  place: number;
  /** Its raw input, held rows and undo data are gone. */
  expired: boolean;
  mappingId: number | null;
  status: Status | "running";
  superseded: boolean;
}

export const RETAIN_DAYS = 30;

export async function addFile(database: Queryable, file: NewFile, retainDays = RETAIN_DAYS): Promise<StoredFile> {
  const added = await database.query<{ id: number }>(
    `insert into sluice.files (run_id, pipeline_id, pipeline_version_id, name, path, hash, size, part, columns, delimiter, source_id,
                               place, expires_at, feed, follows, watermark)
     values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, now() + $13 * interval '1 day', $14, $15, $16) returning id`,
    [
      file.runId,
      file.pipelineId,
      file.pipelineVersionId,
      file.name,
      file.path,
      file.hash,
      file.size,
      file.part,
      json(file.columns),
      file.delimiter,
      file.sourceId,
      file.place ?? null,
      retainDays,
      file.batch?.feed ?? null,
      file.batch?.follows ?? null,
      file.batch?.watermark ? json(file.batch.watermark) : null,
    ],
  );
  const { id } = only(added);
  return {
    ...file,
    id,
    place: file.place ?? id,
    mappingId: null,
    status: "running",
    superseded: false,
    expired: false,
  };
}

const FILES = `
  select id, run_id as "runId", pipeline_id as "pipelineId", pipeline_version_id as "pipelineVersionId", name, path, hash, size, part,
         columns, delimiter, source_id as "sourceId", mapping_id as "mappingId", status, superseded, expired,
         coalesce(place, id) as place,
         case when feed is not null then json_build_object('feed', feed, 'follows', follows, 'watermark', watermark) end as batch
    from sluice.files`;

export async function readFile(database: Queryable, id: number): Promise<StoredFile> {
  return only(await database.query<StoredFile>(`${FILES} where id = $1`, [id]));
}

/** In order, without the attempts that were cut short and made again. */
export function filesOfRun(database: Queryable, runId: string): Promise<StoredFile[]> {
  return database.query<StoredFile>(`${FILES} where run_id = $1 and not (superseded and rows is null) order by id`, [
    runId,
  ]);
}

const LAST_OF_PATH = "(select max(id) from sluice.files where pipeline_id = $1 and path = $2)";

/** The place in time of this content under this path, if it is what the path held last, or came before and has not loaded. */
export async function formerPlace(
  database: Queryable,
  pipelineId: number,
  path: string,
  hash: string,
): Promise<number | undefined> {
  const sql = `${FILES} where pipeline_id = $1 and path = $2 and hash = $3
                  and (id = ${LAST_OF_PATH} or not superseded and status in ('failed', 'waiting', 'running')) order by id desc limit 1`;
  return (await database.query<StoredFile>(sql, [pipelineId, path, hash]))[0]?.place;
}

/** The last attempt under this path, if it had this content and was turned away. */
export async function findTurnedAway(
  database: Queryable,
  pipelineId: number,
  path: string,
  hash: string,
): Promise<StoredFile | undefined> {
  const sql = `${FILES} where id = ${LAST_OF_PATH} and hash = $3 and turned_away`;
  return (await database.query<StoredFile>(sql, [pipelineId, path, hash]))[0];
}

/**
 * Ends an attempt. It takes the place of earlier ones at the same content that loaded nothing, and of failed ones
 * under the same path. A waiting file with other content keeps waiting: it may be yesterday's. But a batch has all
 * the records of one that was read before from the same watermark, or with the source's former settings.
 */
export async function finishFile(
  database: Queryable,
  file: StoredFile,
  status: Status,
  rows: RowCounts,
  mappingId: number | null,
): Promise<void> {
  await database.query(
    `with finished as (update sluice.files set status = $2, rows = $3, mapping_id = $4 where id = $1 and status = 'running' returning id)
     update sluice.files set superseded = true
      where id = any(array(select id from sluice.files where hash = $7 union all select id from sluice.files where path = $8
                           union all select id from sluice.files where $11::bigint is not null and pipeline_id = $5 and feed is not null))
        and exists (select from finished) and id < $1 and pipeline_id = $5 and part = $6 and not superseded
        and (hash = $7 and (status in ('failed', 'running') or status = 'waiting' and $9) or path = $8 and status = 'failed'
             or $11::bigint is not null and follows is not null and (follows >= $11 or feed <> $10)
                and (status in ('failed', 'running') or status = 'waiting' and $2 <> 'failed'))`,
    // A fault such as a lost connection must not make a waiting file's questions vanish.
    [
      file.id,
      status,
      json(rows),
      mappingId,
      file.pipelineId,
      file.part,
      file.hash,
      file.path,
      status !== "failed" || rows.held > 0,
      file.batch?.feed ?? null,
      file.batch?.follows ?? null,
    ],
  );
}

/** The user has turned a waiting file away, or its content has reached the table another way. */
export async function dismissFile(database: Queryable, id: number, { turnedAway = false } = {}): Promise<void> {
  await database.query("update sluice.files set superseded = true, turned_away = $2 where id = $1", [id, turnedAway]);
}

/** After a replace, no file from before may follow it into the table. */
export async function dismissWaitingBefore(transaction: Queryable, table: string, place: number): Promise<void> {
  await transaction.query(
    `update sluice.files set superseded = true
      where status = 'waiting' and not superseded and coalesce(place, id) < $2
        and pipeline_id in (select id from sluice.pipelines where target = $1)`,
    [table, place],
  );
}

/** For an attempt that counts for nothing: it was cut short and is made again, or its file is outdated. */
export async function discardAttempt(database: Queryable, id: number): Promise<void> {
  await database.query(
    `with held as (delete from sluice.held_rows where file_id = $1)
     update sluice.files set status = 'failed', rows = null, superseded = true where id = $1`,
    [id],
  );
}
