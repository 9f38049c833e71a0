import type { Queryable } from "../postgres/database.js";
import type { Pipeline } from "../spec/pipeline.js";
import { hashOf, json, only } from "./rows.js";

export interface PipelineIds {
  id: number;
  versionId: number;
}

/** `written` is the pipeline with its `${REFERENCES}` unresolved. What it learns belongs to its name and table. */
export async function savePipeline(
  database: Queryable,
  name: string,
  table: string,
  written: unknown,
): Promise<PipelineIds> {
  return only(
    await database.query<PipelineIds>(
      `with pipeline as (
         insert into sluice.pipelines (name, target) values ($1, $2)
         on conflict (name, target) do update set name = excluded.name returning id)
       insert into sluice.pipeline_versions (pipeline_id, hash, body) select id, $3, $4 from pipeline
       on conflict (pipeline_id, hash) do update set hash = excluded.hash
       returning pipeline_id as id, id as "versionId"`,
      [name, table, hashOf(written), json(written)],
    ),
  );
}

export async function readPipelineVersion(database: Queryable, id: number): Promise<Pipeline> {
  return only(await database.query<{ body: Pipeline }>("select body from sluice.pipeline_versions where id = $1", [id]))
    .body;
}
