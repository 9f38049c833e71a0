import type { Queryable } from "../postgres/database.js";
import { type JournalColumns, journalColumns } from "../postgres/journal.js";
import { qualified } from "../postgres/table-name.js";
import type { History, Method } from "../spec/mode.js";
import type { TableName, Target } from "../spec/target.js";
import { json, only } from "./rows.js";

export interface StoredWrite {
  id: number;
  runId: string;
  /** Null when the table has been dropped. */
  table: TableName | null;
  /** Null for the removal of earlier loads. */
  method: Method | null;
  /** Null when it has no journal. */
  columns: JournalColumns | null;
  /** The xmin of its rows, where that can be trusted. */
  stamp: string | null;
  /** Of the session that wrote it. */
  timeZone: string;
}

/** A write whose every change goes into the journal. */
export async function addJournaledWrite(
  transaction: Queryable,
  runId: string,
  target: Target,
  method: Method | null,
): Promise<number> {
  const columns = journalColumns(target);
  return only(
    await transaction.query<{ id: number }>(
      "insert into sluice.writes (run_id, target, method, columns) values ($1, $2::text::regclass, $3, $4) returning id",
      [runId, qualified(target.table), method && json(method), json(columns)],
    ),
  ).id;
}

/** A write by COPY. Call it in the very subtransaction that adds the rows, and let that add no others to the table. */
export async function addStampedWrite(
  transaction: Queryable,
  runId: string,
  table: TableName,
  method: Method,
): Promise<number> {
  const { id } = only(
    await transaction.query<{ id: number }>(
      "insert into sluice.writes (run_id, target, method) values ($1, $2::text::regclass, $3) returning id",
      [runId, qualified(table), json(method)],
    ),
  );
  await transaction.query("update sluice.writes set stamp = xmin::text where id = $1", [id]);
  return id;
}

const WRITES = `
  select w.id, w.run_id as "runId", w.method, w.columns, w.time_zone as "timeZone",
         case when w.stamp = w.xmin::text then w.stamp end as stamp,
         (select json_build_object('schema', nspname, 'name', relname) from pg_class c join pg_namespace n on n.oid = relnamespace
           where c.oid = w.target) as table
    from sluice.writes w`;

/** The newest first, as they must be taken out. */
export function readWrites(database: Queryable, ids: number[]): Promise<StoredWrite[]> {
  return database.query<StoredWrite>(`${WRITES} where w.id = any($1) order by w.id desc`, [ids]);
}

/** A run's own, and those that have released rows of its files since. The newest first. */
export function writesOfRun(database: Queryable, runId: string): Promise<StoredWrite[]> {
  return database.query<StoredWrite>(
    `${WRITES} where w.id in (
       select id from sluice.writes where run_id = $1
       union select l.write_id from sluice.files f join sluice.loads l on l.file_id = f.id where f.run_id = $1 and l.present)
     order by w.id desc`,
    [runId],
  );
}

const PRESENT =
  "select l.write_id from sluice.loads l join sluice.files f on f.id = l.file_id where l.present and l.target = to_regclass($1)";

/** Those made after this one whose rows are still in the table. The newest first. */
export function writesAfter(database: Queryable, table: TableName, writeId: number): Promise<StoredWrite[]> {
  return database.query<StoredWrite>(`${WRITES} where w.id in (${PRESENT} and l.write_id > $2) order by w.id desc`, [
    qualified(table),
    writeId,
  ]);
}

/** Those of files from this place in time on. One that also has a file of this place or before is not later. */
export function writesFrom(
  database: Queryable,
  table: TableName,
  place: number,
): Promise<(StoredWrite & { isLater: boolean })[]> {
  return database.query(
    `select w.*, w.id not in (${PRESENT} and coalesce(f.place, f.id) <= $2) as "isLater"
       from (${WRITES} where w.id in (${PRESENT} and coalesce(f.place, f.id) >= $2)) w order by w.id`,
    [qualified(table), place],
  );
}

/** Whether its undo data has been pruned. */
export async function hasExpired(database: Queryable, { id, runId }: StoredWrite): Promise<boolean> {
  const rows = await database.query(
    `select from sluice.files where expired and (id in (select file_id from sluice.loads where write_id = $1)
        or run_id = $2 and not exists (select from sluice.loads where write_id = $1)) limit 1`,
    [id, runId],
  );
  return rows.length > 0;
}

export async function dropJournal(transaction: Queryable, writeIds: number[]): Promise<void> {
  await transaction.query(
    `with keys as (delete from sluice.written_keys where write_id = any($1))
     delete from sluice.journal where write_id = any($1) and write_id between $2 and $3`,
    [writeIds, Math.min(...writeIds), Math.max(...writeIds)],
  );
}

/** The columns of validity, if the table has been loaded in scd2. */
export async function latestHistory(database: Queryable, table: TableName): Promise<History | undefined> {
  const [latest] = await database.query<{ history: History }>(
    `select method -> 'history' as history from sluice.writes
      where target = to_regclass($1) and method ->> 'mode' = 'scd2' order by id desc limit 1`,
    [qualified(table)],
  );
  return latest?.history;
}
