import type { Queryable } from "../postgres/database.js";
import { displayName, qualified } from "../postgres/table-name.js";
import type { Pipeline, PipelineFlags } from "../spec/pipeline.js";
import type { Ruled } from "../spec/rule.js";
import type { TableName } from "../spec/target.js";
import { hashOf, json, only } from "./rows.js";

export interface PipelineIds {
  id: number;
  versionId: number;
}

/**
 * All that is needed to take a file up again. As it is stored, it says nothing of where files come from or alerts go, so
 * it holds no secret, and it has no command.
 */
export interface PipelineVersion extends Ruled {
  pipeline: Pipeline;
  table: TableName;
  yes: boolean;
  /** Of the pipeline file, where a replay looks for its present text. */
  path?: string;
  /** What the run laid over that file. */
  flags?: PipelineFlags;
  /** Content is loaded even if it was before. */
  force?: boolean;
  /** For a table that a route leads to: the route's place, and the pipeline that has it. */
  branch?: { route: number; trunk: { pipeline: Pipeline; table: TableName } };
  /** For a table of documents: their type, which part of them it takes, and the stored version of the whole pipeline. */
  document?: { type: string; part: "fields" | "items"; trunk: number };
  /** The run whose result its files take the place of. */
  replays?: string;
  /** The mapping that a person chose while onboarding the file, in place of the agents' own. */
  advice?: unknown;
}

/** What a pipeline learns belongs to its name and its table. */
export async function savePipeline(database: Queryable, version: PipelineVersion): Promise<PipelineIds> {
  const { read, dates, decimal, timezone } = version.pipeline.source;
  const unstored = { alerts: undefined, command: undefined, after: undefined };
  const body = {
    ...version,
    pipeline: { ...version.pipeline, source: { read, dates, decimal, timezone }, ...unstored },
  };
  return only(
    await database.query<PipelineIds>(
      `with pipeline as (
         insert into sluice.pipelines (name, target) values ($1, $2)
         on conflict (name, target) do update set name = excluded.name returning id)
       insert into sluice.pipeline_versions (pipeline_id, hash, body, is_branch, trunk_id)
       select id, $3, $4, $5, $6 from pipeline
       on conflict (pipeline_id, hash) do update set hash = excluded.hash
       returning pipeline_id as id, id as "versionId"`,
      [
        version.pipeline.name,
        displayName(version.table),
        hashOf(body),
        json(body),
        version.branch !== undefined,
        version.document?.trunk ?? null,
      ],
    ),
  );
}

export async function readPipelineVersion(database: Queryable, id: number): Promise<PipelineVersion> {
  return only(
    await database.query<{ body: PipelineVersion }>("select body from sluice.pipeline_versions where id = $1", [id]),
  ).body;
}

/** The pipelines that have loaded into a table, under any name. */
export async function pipelinesOf(database: Queryable, table: TableName): Promise<number[]> {
  const rows = await database.query<{ id: number }>("select id from sluice.pipelines where target = $1 order by id", [
    displayName(table),
  ]);
  return rows.map(({ id }) => id);
}

/** To join a file `f` to: its version `v` and pipeline `p`. For a document, those of the pipeline as a whole. */
export const WHOLE_VERSIONS = `sluice.pipeline_versions own on own.id = f.pipeline_version_id
  join sluice.pipeline_versions v on v.id = coalesce(own.trunk_id, own.id) join sluice.pipelines p on p.id = v.pipeline_id`;

/** The ids of pipeline $1, and of those that stand for its types of document. */
export const WITH_ITS_TYPES = `array(
  select $1::bigint union
  select v.pipeline_id from sluice.pipeline_versions v join sluice.pipeline_versions t on t.id = v.trunk_id where t.pipeline_id = $1)`;

/** The same, with those that stand for the tables that its routes lead to. */
export const WITH_ITS_TABLES = `(${WITH_ITS_TYPES} || array(
  select v.pipeline_id from sluice.pipeline_versions v join sluice.pipelines p on p.id = v.pipeline_id
   where v.is_branch and p.name = (select name from sluice.pipelines where id = $1)
     and not exists (select from sluice.pipeline_versions where pipeline_id = $1 and is_branch)))`;

/** What a pipeline of this name said when it last read a file. */
export async function latestVersion(
  database: Queryable,
  name: string,
  table: TableName | null,
): Promise<(PipelineVersion & { id: number }) | undefined> {
  const [row] = await database.query<{ id: number; body: PipelineVersion }>(
    `select p.id, v.body from sluice.files f join ${WHOLE_VERSIONS}
      where p.name = $1 and coalesce(p.target = $2, not v.is_branch) order by f.id desc limit 1`,
    [name, table && displayName(table)],
  );
  return row && { ...row.body, id: row.id };
}

/** The newest version of each pipeline, or of those with this name. */
export async function newestVersions(database: Queryable, name: string | null): Promise<PipelineVersion[]> {
  const rows = await database.query<{ body: PipelineVersion }>(
    `select distinct on (p.id) v.body from sluice.pipelines p join sluice.pipeline_versions v on v.pipeline_id = p.id
       left join sluice.files f on f.pipeline_version_id = v.id
      where $1::text is null or p.name = $1 order by p.id, f.id desc nulls last, v.id desc`,
    [name],
  );
  return rows.map(({ body }) => body);
}

/** The marks of the keys that the table's present rows were hashed under. */
export async function keyMarksOf(database: Queryable, table: TableName): Promise<string[]> {
  const rows = await database.query<{ body: Ruled }>(
    `select body from sluice.pipeline_versions where id in (
       select f.pipeline_version_id from sluice.loads l join sluice.files f on f.id = l.file_id
        where l.target = to_regclass($1) and l.present)`,
    [qualified(table)],
  );
  return rows.flatMap(({ body }) => body.keyMark ?? []);
}

/** The newest version of each pipeline that loads this table. */
export async function newestVersionsFor(database: Queryable, table: TableName): Promise<PipelineVersion[]> {
  return (await newestVersions(database, null)).filter((each) => qualified(each.table) === qualified(table));
}

/** Those of its types of document too. */
export async function sourceIdsOf(database: Queryable, pipelineId: number): Promise<number[]> {
  const sql = `select id from sluice.sources where pipeline_id = any(${WITH_ITS_TABLES})`;
  return (await database.query<{ id: number }>(sql, [pipelineId])).map(({ id }) => id);
}
