import { HISTORY_LOADS, type PastLoad } from "../core/monitor/history.js";
import type { LoadProfile } from "../core/monitor/profile.js";
import type { Queryable } from "../postgres/database.js";
import type { Finding } from "../spec/monitor.js";
import type { RowCounts, Status } from "../spec/report.js";
import { WITH_ITS_TABLES, WITH_ITS_TYPES } from "./pipelines.js";
import { json } from "./rows.js";

/** More than are compared, since some may be undone. */
const KEPT_PROFILES = 2 * HISTORY_LOADS;

/**
 * For a load `l`: it was not undone, nor taken out by a replay or a corrected copy, and its table is still there. One
 * that a later `replace` followed, or whose table was emptied, still tells what the source is like.
 */
const COUNTS = `
  exists (select from pg_class where oid = l.target offset 0) and (l.present or
    not exists (select from sluice.runs where id = l.run_id and undone_at is not null) and
    not exists (select from sluice.writes w join sluice.displaced d on d.write_id = w.id
                 where d.load_id = l.id and w.method is null))`;

/** Profiles are few and loads are many, so `offset 0` keeps the planner from starting with those. */
const PROFILES = `sluice.profiles p,
  lateral (select * from sluice.loads where id = p.load_id offset 0) l,
  lateral (select * from sluice.files where id = l.file_id offset 0) f`;

export interface Checked {
  sourceId: number;
  profile: LoadProfile;
  findings: Finding[];
}

/** Also drops the source's oldest. */
export async function addProfile(transaction: Queryable, loadId: number, checked: Checked): Promise<void> {
  await transaction.query(
    `with old as (
       delete from sluice.profiles where source_id = $2 and load_id <= (
         select load_id from sluice.profiles where source_id = $2 order by load_id desc offset ${KEPT_PROFILES - 1} limit 1))
     insert into sluice.profiles values ($1, $2, $3, $4)`,
    [loadId, checked.sourceId, json(checked.profile), json(checked.findings)],
  );
}

/**
 * The source's latest loads before this place in time, by id, the oldest first. A profile never changes, so those of an
 * `earlier` result are not fetched again.
 */
export async function readHistory(
  database: Queryable,
  sourceId: number,
  place: number,
  earlier = new Map<number, PastLoad>(),
): Promise<Map<number, PastLoad>> {
  const rows = await database.query<{ id: number; load: PastLoad | null }>(
    `select id, case when id <> all((select $3::bigint[])::bigint[])
                     then json_build_object('profile', profile, 'findings', findings, 'at', at) end as load
       from (select l.id, p.profile, p.findings, floor(extract(epoch from l.loaded_at) * 1000) as at, coalesce(f.place, f.id) as place
               from ${PROFILES} where p.source_id = $1 and coalesce(f.place, f.id) < $2 and ${COUNTS}
              order by place desc limit ${HISTORY_LOADS}) latest
      order by place`,
    [sourceId, place, [...earlier.keys()]],
  );
  return new Map(rows.map(({ id, load }) => [id, (load ?? earlier.get(id)) as PastLoad]));
}

export interface FileFindings {
  run: string;
  file: string;
  sourceId: number;
  findings: Finding[];
}

/** Of the loads whose profiles are kept, the oldest first. */
export function readFindings(database: Queryable, pipelineId: number): Promise<FileFindings[]> {
  return database.query<FileFindings>(
    `select l.run_id as run, f.name as file, p.source_id as "sourceId", p.findings from ${PROFILES}
      where p.source_id in (select id from sluice.sources where pipeline_id = any(${WITH_ITS_TABLES})) and ${COUNTS}
      order by coalesce(f.place, f.id)`,
    [pipelineId],
  );
}

/** Profiles, findings and undelivered alerts quote cells. */
export async function purgeMonitoring(database: Queryable, runId: string): Promise<void> {
  await database.query(
    `with alerts as (delete from sluice.outbox where run_id = $1)
     delete from sluice.profiles p using sluice.loads l where l.id = p.load_id and l.run_id = $1`,
    [runId],
  );
}

/** When rows last came that were new, by the database's clock. A replay or a forced load brings none. */
export async function lastData(database: Queryable, pipelineId: number) {
  const [row] = await database.query<{ at: Date; ageSeconds: number }>(
    `select l.loaded_at as at, extract(epoch from clock_timestamp() - l.loaded_at)::float8 as "ageSeconds"
       from sluice.loads l join sluice.files f on f.id = l.file_id
      where f.pipeline_id = any(${WITH_ITS_TABLES}) and l.loaded > 0 and (l.present or not exists (
              select from sluice.runs where id = l.run_id and undone_at is not null))
        and not exists (
              select from sluice.files e join sluice.loads earlier on earlier.file_id = e.id join sluice.runs r on r.id = earlier.run_id
               where e.hash = f.hash and e.part = f.part and e.pipeline_id = f.pipeline_id and e.id < f.id and r.undone_at is null)
      order by l.id desc limit 1`,
    [pipelineId],
  );
  return row;
}

export interface PipelineRun {
  run: string;
  startedAt: Date;
  files: { status: Status; rows: RowCounts }[];
}

/** Those that read a file of the pipeline and were not undone, the oldest first. A file that waited counts once. */
export async function runsOfPipeline(database: Queryable, pipelineId: number, limit: number): Promise<PipelineRun[]> {
  const rows = await database.query<PipelineRun>(
    `select r.id as run, r.started_at as "startedAt",
            json_agg(json_build_object('status', f.status, 'rows', f.rows) order by f.id) as files
       from sluice.files f join sluice.runs r on r.id = f.run_id
      where f.pipeline_id = any(${WITH_ITS_TYPES}) and f.rows is not null and r.undone_at is null and not (f.status = 'waiting' and f.superseded)
      group by r.id order by r.number desc limit $2`,
    [pipelineId, limit],
  );
  return rows.reverse();
}

/** The pipeline that last read a file into this table. */
export async function pipelineNameOf(database: Queryable, table: string): Promise<string | undefined> {
  const [row] = await database.query<{ name: string }>(
    `select p.name from sluice.pipelines p join sluice.files f on f.pipeline_id = p.id
      where p.target = $1 order by f.id desc limit 1`,
    [table],
  );
  return row?.name;
}
