import type { Queryable } from "../postgres/database.js";
import type { RowCounts, Status } from "../spec/report.js";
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
}

export interface StoredFile extends NewFile {
  id: number;
  mappingId: number | null;
  status: Status | "running";
  superseded: boolean;
}

export async function addFile(database: Queryable, file: NewFile): Promise<StoredFile> {
  const added = await database.query<{ id: number }>(
    `insert into sluice.files (run_id, pipeline_id, pipeline_version_id, name, path, hash, size, part, columns, delimiter, source_id)
     values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) returning id`,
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
    ],
  );
  return { ...file, ...only(added), mappingId: null, status: "running", superseded: false };
}

export async function readFile(database: Queryable, id: number): Promise<StoredFile> {
  return only(
    await database.query<StoredFile>(
      `select id, run_id as "runId", pipeline_id as "pipelineId", pipeline_version_id as "pipelineVersionId", name, path, hash,
              size, part, columns, delimiter, source_id as "sourceId", mapping_id as "mappingId", status, superseded
         from sluice.files where id = $1`,
      [id],
    ),
  );
}

/**
 * Ends an attempt. It takes the place of earlier ones at the same content that loaded nothing, and of failed ones
 * under the same path. A waiting file with other content keeps waiting: it may be yesterday's.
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
      where exists (select from finished) and id < $1 and pipeline_id = $5 and part = $6 and not superseded
        and (hash = $7 and (status in ('failed', 'running') or status = 'waiting' and $9) or path = $8 and status = 'failed')`,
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
    ],
  );
}

/** The user has turned a waiting file away, or its content has reached the table another way. */
export async function dismissFile(database: Queryable, id: number): Promise<void> {
  await database.query("update sluice.files set superseded = true where id = $1", [id]);
}
