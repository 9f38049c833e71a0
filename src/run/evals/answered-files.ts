import { DATABASE_TYPES } from "../../postgres/change-table.js";
import type { Database } from "../../postgres/database.js";
import { columnList, identifier } from "../../postgres/table-name.js";
import type { Mapping } from "../../spec/mapping.js";
import type { ColumnRules, Pipeline } from "../../spec/pipeline.js";
import type { Question } from "../../spec/question.js";
import { type Bound, hasGivenKey, type Target, type TargetColumn } from "../../spec/target.js";
import { readMapping } from "../../store/mappings.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import type { Context } from "../context.js";
import { resolveTarget } from "../resolve-target.js";

export interface PastAnswer extends Question {
  /** Null for a rejection. */
  answer: string | null;
  /** False when another file of the same source raised it. */
  askedOfFile: boolean;
}

/** A file that loaded after a person answered for it, with all that is needed to load it again elsewhere. */
export interface AnsweredFile {
  name: string;
  hash: string;
  /** Null when its bytes are not in this home. */
  path: string | null;
  /** Makes an empty likeness of the table. Null when the table is gone. */
  sql: string | null;
  pipeline: Pipeline;
  /** The one that last loaded rows of it. */
  mapping: Mapping;
  answers: PastAnswer[];
}

interface FileRow {
  name: string;
  hash: string;
  sourceId: number;
  versionId: number;
  mappingId: number;
}

const LOADED_FILES = `
  select distinct on (f.source_id, f.hash) f.name, f.hash, f.source_id as "sourceId",
         f.pipeline_version_id as "versionId", l.mapping_id as "mappingId"
    from sluice.files f join sluice.loads l on l.file_id = f.id
   where f.source_id in (select source_id from sluice.questions where status <> 'open')
   order by f.source_id, f.hash, l.id desc`;

// An answer is copied under a cause that ends in the file's hash, or its cause is on the rows that it held.
const ANSWERS = `
  select body, answer, cause like '%#' || $2 or exists (
           select from sluice.files f join sluice.held_rows h on h.file_id = f.id
            where f.source_id = $1 and f.hash = $2 and q.cause = any(h.causes)) as "askedOfFile"
    from sluice.questions q
   where source_id = $1 and status <> 'open' and (cause !~ '#[0-9a-f]{64}$' or cause like '%#' || $2)
   order by "askedOfFile" desc, id`;

export async function* answeredFiles(context: Context): AsyncIterable<AnsweredFile> {
  const database = await context.database();
  for (const { name, hash, sourceId, versionId, mappingId } of await database.query<FileRow>(LOADED_FILES)) {
    const answers = await answersFor(database, sourceId, hash);
    if (!answers.some(({ askedOfFile }) => askedOfFile)) continue;
    const { pipeline, table } = await readPipelineVersion(database, versionId);
    const target = await resolveTarget(database, table, pipeline.target.columns);
    const columns = target.columns.filter(({ readOnly }) => !readOnly);
    yield {
      name,
      hash,
      path: (await context.raw.fetch(hash)) ? context.raw.pathOf(hash) : null,
      sql: target.exists ? tableSql(target, columns) : null,
      pipeline: {
        ...pipeline,
        target: {
          ...pipeline.target,
          table: identifier(table.name),
          columns: Object.fromEntries(columns.map((column) => [column.name, rulesOf(column)])),
        },
      },
      mapping: (await readMapping(database, mappingId)).body,
      answers,
    };
  }
}

async function answersFor(database: Database, sourceId: number, hash: string): Promise<PastAnswer[]> {
  type Row = Pick<PastAnswer, "answer" | "askedOfFile"> & { body: Question };
  const rows = await database.query<Row>(ANSWERS, [sourceId, hash]);
  // A question of the load stage is about earlier loads, which a case does not have.
  return rows
    .map(({ body, ...row }) => ({ ...body, ...row }))
    .filter(({ cause, stage }, n, all) => stage !== "load" && all.findIndex((other) => other.cause === cause) === n);
}

/** Types that every database has. An enum or a domain becomes its plain type, with rules in the pipeline. */
const PORTABLE_TYPE = /^(?:numeric|character|character varying|smallint|integer|real|json)(?:\([\d,]+\))?$/;

function tableSql(target: Target, columns: TargetColumn[]): string {
  const lines = columns.map(({ name, type, databaseType = "" }) => {
    return `  ${identifier(name)} ${PORTABLE_TYPE.test(databaseType) ? databaseType : DATABASE_TYPES[type]}`;
  });
  if (hasGivenKey({ ...target, columns })) lines.push(`  primary key (${columnList(target.key)})`);
  return `create table ${identifier(target.table.name)} (\n${lines.join(",\n")}\n);\n`;
}

function rulesOf(column: TargetColumn): ColumnRules {
  const { type, description, minLength, maxLength, pattern, values, pii, min, max } = column;
  const bound = (bounds: Bound[] = [], open = false) =>
    bounds.find(({ exclusive = false }) => exclusive === open)?.value;
  return {
    ...{ type, description, minLength, maxLength, pattern, values, pii },
    ...{ min: bound(min), above: bound(min, true), max: bound(max), below: bound(max, true) },
    required: (column.required && !column.hasDefault) || undefined,
  };
}
