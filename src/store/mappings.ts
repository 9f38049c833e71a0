import type { Queryable } from "../postgres/database.js";
import { type Mapping, mappingSchema } from "../spec/mapping.js";
import { json, only } from "./rows.js";

export interface StoredMapping {
  id: number;
  layoutId: number;
  /** Such as `orders/2.v3`. */
  name: string;
  body: Mapping;
}

export interface Provenance {
  /** `builtin`, a model, `pipeline file` or `review`. */
  madeBy: string;
  approvedBy: string[];
  changes: string[];
}

/** Of the mapping `m`, with its layout `l` and its pipeline `p`. */
const NAME = "p.name || '/' || l.number || '.v' || m.version";

export async function readMapping(database: Queryable, id: number): Promise<StoredMapping> {
  return only(
    await database.query<StoredMapping>(
      `select m.id, m.layout_id as "layoutId", ${NAME} as name, m.body
         from sluice.mappings m join sluice.layouts l on l.id = m.layout_id join sluice.pipelines p on p.id = l.pipeline_id
        where m.id = $1`,
      [id],
    ),
  );
}

/** Versions are never edited: a mapping that differs from the layout's latest becomes the next. */
export async function saveMapping(
  database: Queryable,
  layoutId: number,
  mapping: Mapping,
  provenance: Provenance,
): Promise<StoredMapping> {
  // Parsing puts the keys in one order, so that equal mappings are equal as text.
  const body = json(mappingSchema.parse(mapping));
  const saved = await database.query<{ id: number; name: string }>(
    `with latest as (select id, version, body from sluice.mappings where layout_id = $1 order by version desc limit 1),
          same as (select id, version from latest where body::text = $2::text),
          added as (
            insert into sluice.mappings (layout_id, version, body, made_by, approved_by, changes)
            select $1, coalesce((select version from latest), 0) + 1, $2::text::json, $3, $4, $5
             where not exists (select from same) returning id, version)
     select m.id, ${NAME} as name from (table same union all table added) m, sluice.layouts l
       join sluice.pipelines p on p.id = l.pipeline_id where l.id = $1`,
    [layoutId, body, provenance.madeBy, provenance.approvedBy, json(provenance.changes)],
  );
  return { ...only(saved), layoutId, body: JSON.parse(body) };
}

export async function readProvenance(database: Queryable, id: number): Promise<Provenance> {
  const sql = `select made_by as "madeBy", approved_by as "approvedBy", changes from sluice.mappings where id = $1`;
  return only(await database.query<Provenance>(sql, [id]));
}

/** The mappings that the rows of these writes went through. */
export function mappingsOfWrites(
  database: Queryable,
  writeIds: number[],
): Promise<{ body: Mapping; writeIds: number[] }[]> {
  return database.query(
    `select m.body, used.ids as "writeIds" from sluice.mappings m
       join (select mapping_id, json_agg(write_id) as ids from sluice.loads where write_id = any($1) group by 1) used on m.id = mapping_id`,
    [writeIds],
  );
}
