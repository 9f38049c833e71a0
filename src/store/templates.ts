import type { Queryable } from "../postgres/database.js";
import type { StoredTemplate, Template } from "../spec/template.js";
import { json, only } from "./rows.js";

/** Those in use, the newest first. */
export function readTemplates(database: Queryable, pipeline: string): Promise<StoredTemplate[]> {
  const sql = "select id, body as template from sluice.templates where pipeline = $1 and not retired order by id desc";
  return database.query<StoredTemplate>(sql, [pipeline]);
}

export async function addTemplate(
  database: Queryable,
  pipeline: string,
  template: Template,
  checked: boolean,
): Promise<StoredTemplate> {
  const sql = "insert into sluice.templates (pipeline, body, checked) values ($1, $2, $3) returning id";
  return { id: only(await database.query<{ id: number }>(sql, [pipeline, json(template), checked])).id, template };
}

/** True once for each template that no person has had a look at. */
export async function claimFirstCheck(database: Queryable, id: number): Promise<boolean> {
  const sql = "update sluice.templates set checked = true where id = $1 and not checked returning id";
  return (await database.query(sql, [id])).length > 0;
}

/** Gives the runs that loaded other documents by it. */
export async function retireTemplate(database: Queryable, id: number, documentId: number): Promise<string[]> {
  const rows = await database.query<{ run: string }>(
    `with retired as (update sluice.templates set retired = true where id = $1)
     select l.run_id as run from sluice.extractions e join sluice.document_files f on f.extraction_id = e.id
       join sluice.loads l on l.file_id = f.file_id and l.present
      where e.template_id = $1 and e.reviewed_by is null and e.document_id <> $2 group by 1 order by min(l.id)`,
    [id, documentId],
  );
  return rows.map(({ run }) => run);
}
