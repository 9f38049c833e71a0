import type { Queryable } from "../postgres/database.js";
import type { Reading } from "../spec/document.js";
import { json, only } from "./rows.js";

export interface StoredExtraction {
  id: number;
  documentId: number;
  type: string;
  basis: string;
  reading: Reading;
  /** `template`, `builtin` or a model. */
  madeBy: string;
  templateId: number | null;
  settled: boolean;
  reviewedBy: string | null;
}

const EXTRACTIONS = `
  select e.id, document_id as "documentId", type, basis, reading, made_by as "madeBy", template_id as "templateId", settled,
         reviewed_by as "reviewedBy"
    from sluice.extractions e`;

export async function addExtraction(
  database: Queryable,
  extraction: Omit<StoredExtraction, "id">,
): Promise<StoredExtraction> {
  const { documentId, type, basis, reading, madeBy, templateId, settled, reviewedBy } = extraction;
  const added = await database.query<{ id: number }>(
    `insert into sluice.extractions (document_id, type, basis, reading, made_by, template_id, settled, reviewed_by)
     values ($1, $2, $3, $4, $5, $6, $7, $8) returning id`,
    [documentId, type, basis, json(reading), madeBy, templateId, settled, reviewedBy],
  );
  return { ...extraction, id: only(added).id };
}

/** The newest first. */
export function extractionsOf(database: Queryable, documentId: number, type: string): Promise<StoredExtraction[]> {
  const sql = `${EXTRACTIONS} where document_id = $1 and type = $2 order by id desc`;
  return database.query<StoredExtraction>(sql, [documentId, type]);
}

/** Undefined once it has expired. */
export async function findExtraction(database: Queryable, id: number): Promise<StoredExtraction | undefined> {
  return (await database.query<StoredExtraction>(`${EXTRACTIONS} where id = $1`, [id]))[0];
}

/** The one that a loaded file's rows came from. */
export async function extractionOfFile(database: Queryable, fileId: number): Promise<StoredExtraction | undefined> {
  const sql = `${EXTRACTIONS} join sluice.document_files f on f.extraction_id = e.id where f.file_id = $1`;
  return (await database.query<StoredExtraction>(sql, [fileId]))[0];
}

export async function linkFile(transaction: Queryable, fileId: number, extractionId: number): Promise<void> {
  await transaction.query("insert into sluice.document_files values ($1, $2)", [fileId, extractionId]);
}

export async function noteCleared(transaction: Queryable, fileId: number, writeId: number): Promise<void> {
  await transaction.query("update sluice.document_files set cleared = $2 where file_id = $1", [fileId, writeId]);
}

const IS_LOADED = "exists (select from sluice.loads l where l.file_id = f.id and l.present)";

/** The writes by which a run's documents, while they are in their tables, removed other documents' items. */
export async function clearingsOfRun(database: Queryable, runId: string): Promise<number[]> {
  const rows = await database.query<{ cleared: number }>(
    `select cleared from sluice.document_files d join sluice.files f on f.id = d.file_id
      where f.run_id = $1 and cleared is not null and ${IS_LOADED}`,
    [runId],
  );
  return rows.map(({ cleared }) => cleared);
}

/** A document's files whose rows are in their tables, the newest first: that of its items, and then its own. */
export function loadedFilesOf(database: Queryable, documentId: number) {
  return database.query<{ fileId: number; extractionId: number; cleared: number | null }>(
    `select file_id as "fileId", extraction_id as "extractionId", cleared
       from sluice.document_files d join sluice.extractions e on e.id = d.extraction_id join sluice.files f on f.id = d.file_id
      where e.document_id = $1 and ${IS_LOADED} order by file_id desc`,
    [documentId],
  );
}
