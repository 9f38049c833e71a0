import type { Queryable } from "../postgres/database.js";
import type { DocumentText } from "../spec/document.js";
import { AS_READ } from "../spec/document-review.js";
import { json, only } from "./rows.js";

/** Which of a pipeline's types a document is. */
export interface Sorting {
  /** Null when it is none of them. */
  type: string | null;
  likeliest: string;
  confidence: number;
  /** `template`, `builtin`, a model, `--yes`, `review`, or `attachments` for an email that only brings them. */
  by: string;
  /** A hash of the types that there were to choose from. */
  basis: string;
  /** Who turned it away in review. */
  rejectedBy?: string;
}

export interface StoredDocument {
  id: number;
  pipeline: string;
  hash: string;
  /** Null once it has expired, and for one that is none of the types. */
  text: DocumentText | null;
  sorting: Sorting;
  attachments: KnownAttachment[];
}

export interface KnownAttachment {
  name: string;
  hash: string;
  size: number;
}

const DOCUMENT = "id, pipeline, hash, text, sorting, attachments";

export async function findDocument(
  database: Queryable,
  pipeline: string,
  hash: string,
): Promise<StoredDocument | undefined> {
  const sql = `select ${DOCUMENT} from sluice.documents where pipeline = $1 and hash = $2`;
  return (await database.query<StoredDocument>(sql, [pipeline, hash]))[0];
}

export async function readStoredDocument(database: Queryable, id: number): Promise<StoredDocument> {
  return only(await database.query<StoredDocument>(`select ${DOCUMENT} from sluice.documents where id = $1`, [id]));
}

export async function saveDocument(database: Queryable, document: Omit<StoredDocument, "id">): Promise<StoredDocument> {
  const { pipeline, hash, text, sorting, attachments } = document;
  const saved = await database.query<{ id: number }>(
    `insert into sluice.documents (pipeline, hash, text, sorting, attachments) values ($1, $2, $3, $4, $5)
     on conflict (pipeline, hash) do update
       set text = excluded.text, sorting = excluded.sorting, attachments = excluded.attachments, saved_at = now()
     returning id`,
    [pipeline, hash, text && json(text), json(sorting), json(attachments)],
  );
  return { ...document, id: only(saved).id };
}

export async function saveExample(database: Queryable, id: number, text: string, type: string): Promise<void> {
  await database.query("update sluice.documents set example = $2 where id = $1", [id, json({ text, type })]);
}

const MOST_EXAMPLES = 2000;

/** The oldest first. */
export async function readExamples(database: Queryable, pipeline: string): Promise<{ text: string; type: string }[]> {
  const rows = await database.query<{ example: { text: string; type: string } }>(
    "select example from sluice.documents where pipeline = $1 and example is not null order by id desc limit $2",
    [pipeline, MOST_EXAMPLES],
  );
  return rows.map(({ example }) => example).reverse();
}

/** Of a pipeline's spot checks that have been answered: how many, and how many found nothing to correct. */
export async function spotChecksOf(
  database: Queryable,
  pipeline: string,
): Promise<{ answered: number; right: number }> {
  return only(
    await database.query<{ answered: number; right: number }>(
      `select count(*) as answered, count(*) filter (where q.answer = $2) as right
         from sluice.questions q join sluice.sources s on s.id = q.source_id join sluice.pipelines p on p.id = s.pipeline_id
        where p.name = $1 and q.status = 'answered' and q.cause like '["document",%,"audit"]'`,
      [pipeline, AS_READ],
    ),
  );
}

/** For retention, after files have expired. An hour's grace is for a document whose first file is about to be added. */
export async function expireDocuments(transaction: Queryable, fileIds: number[]): Promise<void> {
  await transaction.query(
    `with gone as (
       update sluice.documents d set text = null
        where text is not null and not exists (select from sluice.files f where f.hash = d.hash and not f.expired)
          and (saved_at < now() - interval '1 hour' or hash in (select hash from sluice.files where id = any($1)))
       returning id),
     extractions as (delete from sluice.extractions where document_id in (select id from gone))
     update sluice.questions set standing = null
      where status = 'open' and cause like any (select '["document","' || id || '",%' from gone)`,
    [fileIds],
  );
}

/** Examples outlive the retention, as all that a person has said does, but not a purge. */
export async function purgeExamples(database: Queryable, runId: string): Promise<void> {
  await database.query(
    "update sluice.documents set example = null where hash in (select hash from sluice.files where run_id = $1)",
    [runId],
  );
}
