// Sums over all pipelines, for the service's overview, charts and metrics.

import type { Queryable } from "../postgres/database.js";
import { noRows, type RowCounts } from "../spec/report.js";
import { WHOLE_VERSIONS } from "./pipelines.js";
import { only } from "./rows.js";
import { SHOWN_STATUS } from "./run-pages.js";

const ROW_SUMS = `json_build_object(${Object.keys(noRows())
  .map((fate) => `'${fate}', coalesce(sum((f.rows->>'${fate}')::bigint), 0)`)
  .join(", ")})`;

export async function queueTotals(database: Queryable) {
  return only(
    await database.query<{ queued: number; running: number; oldestSeconds: number; paused: number }>(
      `select count(*) filter (where r.status = 'queued') as queued, count(*) filter (where r.status <> 'queued') as running,
              coalesce(extract(epoch from now() - min(r.started_at) filter (where r.status = 'queued')), 0)::float8 as "oldestSeconds",
              (select count(*) from sluice.watches where paused_at is not null) as paused
         from sluice.jobs j join sluice.runs r on r.id = j.run_id where not j.done`,
    ),
  );
}

export function runsByStatus(database: Queryable) {
  return database.query<{ status: string; runs: number }>(
    `select ${SHOWN_STATUS} as status, count(*) as runs from sluice.runs r left join sluice.jobs j on j.run_id = r.id group by 1`,
  );
}

/** Of every file that was read, as it ended. */
export async function rowTotals(database: Queryable): Promise<RowCounts> {
  return only(await database.query<{ rows: RowCounts }>(`select ${ROW_SUMS} as rows from sluice.files f`)).rows;
}

/** Each of the last days in UTC, with its files as they arrived. A file that waited counts once, when it is taken up. */
export function rowsByDay(database: Queryable, pipeline: string | null, days: number) {
  return database.query<{ day: string; runs: number; files: number; rows: RowCounts }>(
    `select to_char(day, 'YYYY-MM-DD') as day, count(distinct f.run_id) as runs, count(f.id) as files, ${ROW_SUMS} as rows
       from (select (now() at time zone 'UTC')::date - back as day from generate_series(0, $2::int - 1) back) days
       left join (sluice.files f join sluice.runs r on r.id = f.run_id join sluice.pipelines p on p.id = f.pipeline_id)
         on (r.started_at at time zone 'UTC')::date = day and f.rows is not null and r.undone_at is null
        and not (f.status = 'waiting' and f.superseded) and ($1::text is null or p.name = $1)
      group by days.day order by days.day`,
    [pipeline, days],
  );
}

/** For each name, the version that last read a file. Pushed records have a version of their own, which counts last. */
export function latestVersions(database: Queryable, name: string | null) {
  return database.query<{ name: string; target: string; id: number; versionId: number }>(
    `select distinct on (p.name) p.name, p.target, p.id, v.id as "versionId"
       from sluice.files f join ${WHOLE_VERSIONS} left join sluice.jobs j on j.run_id = f.run_id
      where ($1::text is null or p.name = $1) and not v.is_branch
      order by p.name, j.origin is not distinct from 'push', f.id desc`,
    [name],
  );
}

export async function pipelineState(database: Queryable, id: number) {
  return only(
    await database.query<{ queued: number; pausedAt: Date | null; reason: string | null }>(
      `select (select count(*) from sluice.jobs where pipeline_id = $1 and not done) as queued, paused_at as "pausedAt", reason
         from (select) one left join sluice.watches on pipeline_id = $1`,
      [id],
    ),
  );
}

/** Those that this role may insert into, without Sluice's own and the system's. */
export function loadableTables(database: Queryable) {
  return database.query<{ schema: string; name: string; columns: number }>(
    `select n.nspname as schema, c.relname as name,
            (select count(*) from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped) as columns
       from pg_class c join pg_namespace n on n.oid = c.relnamespace
      where c.relkind in ('r', 'p') and not c.relispartition and n.nspname !~ '^(sluice|sluice_queue|information_schema|pg_.*)$'
        and has_any_column_privilege(c.oid, 'insert') and has_schema_privilege(n.oid, 'usage')
      order by n.nspname <> 'public', n.nspname, c.relname`,
  );
}
