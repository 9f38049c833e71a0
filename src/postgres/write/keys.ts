import type { TargetColumn } from "../../spec/target.js";
import { typeOf } from "../change-table.js";
import type { Queryable } from "../database.js";
import { columnList, identifier, literal, qualified, sameIn } from "../table-name.js";
import { FILE, POSITION, STAGE } from "./stage.js";
import { columnsNamed, type StagedFile, type StagedWrite } from "./staged-write.js";
import { isCurrent } from "./statement.js";

/** Rows of the stage that lost to a later row with their key, by file. */
export type Losses = { fileId: number; rows: number }[];

/** A write that the rows of a file may not overwrite. */
export interface LaterWrite {
  id: number;
  key: string[];
  stamp: string | null;
  complete: boolean;
}

/** Leaves one row of each key: the last, or the latest by the named column. */
export async function dropDuplicates({ stage, method: { key, latestBy } }: StagedWrite): Promise<Losses> {
  // Hashing tells that there are none sooner than sorting would.
  const [any] = await stage.session.query(
    `select 1 from ${STAGE} group by ${columnList(key)} having count(*) > 1 limit 1`,
  );
  if (!any) return [];
  const order = `${latestBy ? `${identifier(latestBy)} desc nulls last, ` : ""}${FILE} desc, ${POSITION} desc`;
  return stage.discard(
    `s.ctid = any(array(select unnest(places[2:]) from (
       select array_agg(ctid order by ${order}) as places from ${STAGE} group by ${columnList(key)} having count(*) > 1) repeats))`,
  );
}

/** Drops the rows that are older than what the table has: by the named column, and else by their file's place in time. */
export async function dropOutdated(write: StagedWrite, file: StagedFile, later: LaterWrite[]): Promise<Losses> {
  const { stage, target, method } = write;
  const { key, latestBy, history } = method;
  const inTable = (condition: string) =>
    `exists (select from ${qualified(target.table)} t where ${sameIn(key, "t", "s")} and ${isCurrent(target, history)} and ${condition})`;
  // The input still has the key of an outdated row, so that has not vanished.
  const drop = (condition: string, values?: unknown[]) => stage.discard(condition, method.complete, values);
  const [ours, theirs] = ["s", "t"].map((alias) => `${alias}.${identifier(latestBy ?? "")}`);
  const losses = latestBy
    ? await drop(inTable(`(${theirs} > ${ours} or ${ours} is null and ${theirs} is not null)`))
    : [];
  if (later.length === 0) return losses;

  const isNewer = latestBy ? inTable(`(${ours} > ${theirs} or ${theirs} is null and ${ours} is not null)`) : "false";
  const ofOtherFiles = later.filter((each) => each.complete || String(each.key) !== String(key));
  const keys = await writtenKeys(
    stage.session,
    columnsNamed(target, key),
    later.filter((each) => String(each.key) === String(key)).map(({ id }) => id),
  );
  // Only the files of one replace share a write, and there the later file's row wins. So does a file's later attempt.
  const comesFirst = `k.${FILE} = ${file.id} and k.${POSITION} <= s.${POSITION}
                      or k.${FILE} in (select id from sluice.files where (coalesce(place, id), id) < (${file.place}, ${file.id}))`;
  const conditions = [
    `exists (select from (${keys}) k where ${sameIn(key, "k", "s")} and not (${comesFirst}))`,
    // A later snapshot has either a newer row for the key, or none because it has vanished.
    ...(later.some(({ complete }) => complete) ? ["true"] : []),
  ];
  for (const condition of conditions) losses.push(...(await drop(`${condition} and not ${isNewer}`)));
  const stamps = ofOtherFiles.flatMap(({ stamp }) => stamp ?? []);
  if (stamps.length > 0)
    losses.push(...(await drop(`${inTable("t.xmin::text = any($1)")} and not ${isNewer}`, [stamps])));
  return losses;
}

/** With no unique index on the key, the table may have it twice, and nothing says which row is meant. */
export async function refuseAmbiguous({ stage, target, method: { key, history } }: StagedWrite): Promise<void> {
  await stage.refuse(
    `(${columnList(key, "s")}) in (
       select ${columnList(key, "t")} from ${qualified(target.table)} t join ${STAGE} k on ${sameIn(key, "t", "k")}
        where ${isCurrent(target, history)} group by ${columnList(key, "t")} having count(*) > 1)`,
    {
      column: key[0] ?? null,
      value: `concat_ws(', ', ${columnList(key, "s")})`,
      problem: "is the key of several rows of the table",
    },
  );
}

/** A range of whole numbers may be so many times as wide as it has keys, and still be read quicker than they are looked up. */
const MOST_SPREAD = 4;

/**
 * Where the staged keys lie among the table's. `isClear` when it has none between the least and the greatest, as where
 * ids count up. `range` is a condition on its row `t` when they are whole numbers that lie close together. Text is left
 * out, since the stage may order it otherwise than the table.
 */
export async function placeOfKeys({
  stage,
  target,
  method,
}: StagedWrite): Promise<{ isClear: boolean; range?: string }> {
  const [only, ...more] = columnsNamed(target, method.key);
  if (!only || more.length > 0 || (only.type !== "integer" && only.type !== "date")) return { isClear: false };
  const key = identifier(only.name);
  const [met] = await stage.session.query<{ low: string; high: string; rows: number }>(
    `select low::text, high::text, rows from (select min(${key}) as low, max(${key}) as high, count(*) as rows from ${STAGE}) s
      where (select min(t.${key}) from ${qualified(target.table)} t where t.${key} >= s.low) <= s.high`,
  );
  if (!met || only.type === "date" || BigInt(met.high) - BigInt(met.low) > met.rows * MOST_SPREAD)
    return { isClear: !met };
  return { isClear: false, range: `t.${key} between ${literal(met.low)} and ${literal(met.high)}` };
}

const CHUNK_BITS = 14;

/** Keeps the staged keys, for `writtenKeys`. A stage of one chunk needs no dividing. */
export async function recordKeys({ id, stage, method: { key }, files }: StagedWrite, isChunk = false): Promise<void> {
  const text = `${key.length > 1 ? "row" : ""}(${columnList(key)})::text`;
  await stage.session.query(
    `insert into sluice.written_keys select ${id}, ${isChunk ? files[0]?.id : FILE}, array_agg(${text}), array_agg(${POSITION})
       from ${STAGE} ${isChunk ? "having count(*) > 0" : `group by ${FILE}, ${POSITION} >> ${CHUNK_BITS}`}`,
  );
}

/** A query for the keys that these writes had, each with its file and position. It is good until the next call. */
export async function writtenKeys(transaction: Queryable, key: TargetColumn[], writeIds: number[]): Promise<string> {
  const rest = `file_id as ${FILE}, unnest(positions) as ${POSITION} from sluice.written_keys where write_id = any('{${writeIds.join(",")}}') offset 0`;
  const [only] = key;
  if (only && key.length === 1) return `select unnest(keys)::${typeOf(only)} as ${identifier(only.name)}, ${rest}`;
  const columns = key.map((column) => `${identifier(column.name)} ${typeOf(column)}`).join(", ");
  await transaction.query(
    `drop table if exists pg_temp.sluice_key; create temp table pg_temp.sluice_key (${columns}) on commit drop`,
  );
  return `select (k.key).*, ${FILE}, ${POSITION} from (select unnest(keys)::pg_temp.sluice_key as key, ${rest}) k`;
}
