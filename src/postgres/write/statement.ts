import type { History } from "../../spec/mode.js";
import type { Target, TargetColumn } from "../../spec/target.js";
import { LINEAGE } from "../change-table.js";
import { fingerprint, IMAGE, journalStep, NO_ROWS } from "../journal.js";
import { columnList, identifier, literal, qualified, sameIn } from "../table-name.js";
import { POSITION, STAGE } from "./stage.js";
import { columnsNamed, type StagedFile, type StagedWrite } from "./staged-write.js";

/** What a write's statement returns. The rest of `offered` went to a trigger that kept them out. */
export interface Effect {
  offered: number;
  inserted: number;
  updated: number;
}

/**
 * One statement that writes a file's staged rows `s` for which `which` holds, and journals each change. Being one, it
 * lets rows refer to each other in any order.
 */
export function writeStatement(write: StagedWrite, file: StagedFile, which: string): string {
  const { mode, key } = write.method;
  const source = `${STAGE} s`;
  if (mode === "append" || key.length === 0) return inserting(write, file, which);
  if (mode !== "replace" || write.referrers.length > 0) return merging(write, file, which);
  // Out with the old and in with the new, so that rows may swap their unique values.
  const table = qualified(write.target.table);
  return `with gone as (delete from ${table} t using ${source} where ${which} and ${sameIn(key, "t", "s")} returning ${IMAGE} as before),
               added as (${insert(write, file.columns, source, `${which} and ${follows("gone")}`)}),
               ${journalStep(write.id, { deleted: ["gone"], inserted: ["added"] })},
               counts as (select (select count(*) from gone) as gone, (select count(*) from added) as added)
          select (select count(*) from ${source} where ${which}) as offered, greatest(added - gone, 0) as inserted,
                 least(gone, added) as updated from counts`;
}

/** Makes a step wait for another, which may free a unique value. */
const follows = (step: string) => `(select count(*) from ${step}) >= 0`;

function insert({ target }: StagedWrite, columns: string[], source: string, which: string, extra: Fill[] = []): string {
  // Ids are then given in the file's order.
  const numbered = target.columns.some(({ name, identity }) => identity && !columns.includes(name));
  return `insert into ${qualified(target.table)} as t (${columnList([...columns, ...extra.map(([name]) => name)])})
          overriding system value
          select ${[columnList(columns, "s"), ...extra.map(([, value]) => value)].join(", ")} from ${source} where ${which}
          ${numbered ? `order by s.${POSITION}` : ""} returning ${fingerprint(target)} as after`;
}

function inserting(write: StagedWrite, file: StagedFile, which: string, isChunk = false): string {
  return `with added as (${insert(write, file.columns, `${STAGE} s`, which)}),
               ${journalStep(write.id, { inserted: ["added"], isChunk })}
          select (select count(*) from ${STAGE} s where ${which}) as offered, (select count(*) from added) as inserted,
                 0::bigint as updated`;
}

/** A column, and its value as SQL. */
type Fill = [name: string, value: string];

const [PART, ROW, BEFORE] = ['"sluice part"', '"sluice row"', '"sluice before"'];

/** Upsert and scd2: each staged row meets the table's row with its key, and only new and changed ones go on. */
function merging(write: StagedWrite, file: StagedFile, which: string, isChunk = false, range?: string): string {
  const { target, method, moment } = write;
  const { key, history } = method;
  const table = qualified(target.table);
  const { compared, copied } = changesOf(write, file);
  const carried = history ? target.columns.filter((column) => isCarried(column, file)).map(({ name }) => name) : [];

  const paired = `
    select s.${POSITION}, ${columnList(file.columns, "s")}, ${carried.map((name) => `t.${identifier(name)}, `).join("")}
           t.tableoid as ${PART}, t.ctid as ${ROW}, case when t.ctid is not null then ${IMAGE} end as ${BEFORE}
      from ${STAGE} s left join ${table} t on ${sameIn(key, "t", "s")} and ${range ?? isCurrent(target, history)}
     where ${which} and (${["t.ctid is null", ...compared.map(differs)].join(" or ")})`;
  const assignments = history ? closing(history, moment) : copied;
  const changed = assignments
    ? `update ${table} t set ${assignments} from paired s
        where s.${ROW} is not null and t.ctid = s.${ROW} and t.tableoid = s.${PART}
              ${range ? `and t.ctid = any(array(select ${ROW} from paired where ${ROW} is not null))` : ""}
       returning s.${BEFORE} as before, ${fingerprint(target)} as after`
    : NO_ROWS;
  const opening: Fill[] = history
    ? [[history.from, moment], ...(history.current ? [[history.current, "true"] as Fill] : [])]
    : [];
  const added = insert(write, file.columns, "paired s", `s.${ROW} is null and ${follows("changed")}`, opening);
  const renewed = history
    ? insert(
        write,
        [...file.columns, ...carried],
        "paired s",
        `s.${ROW} is not null and ${follows("changed")}`,
        opening,
      )
    : NO_ROWS;

  return `with paired as materialized (${paired}), changed as (${changed}), added as (${added}), renewed as (${renewed}),
               ${journalStep(write.id, { changed: ["changed"], inserted: ["added", "renewed"], isChunk })}
          select (select count(*) from paired) as offered, (select count(*) from added) as inserted,
                 (select count(*) from changed) as updated`;
}

/** The columns in which a row may differ from the table's, and the assignments that make it the same. */
function changesOf({ target, method }: StagedWrite, file: StagedFile) {
  const values = file.columns.filter((name) => !method.key.includes(name));
  return {
    compared: columnsNamed(target, values).filter(({ name }) => !(target.own && LINEAGE.some((each) => each === name))),
    copied: values.map((name) => `${identifier(name)} = s.${identifier(name)}`).join(", "),
  };
}

/** As `writeStatement`, for a chunk of a plain upsert whose keys are all new. */
export const newChunkStatement = (write: StagedWrite, file: StagedFile) => inserting(write, file, "true", true);

/** For any chunk. With a `range` on its keys, the table's rows are read in one go, and not looked up one by one. */
export function chunkStatement(write: StagedWrite, file: StagedFile, canMerge: boolean, range?: string): string {
  return canMerge ? mergeStatement(write, file, range) : merging(write, file, "true", true, range);
}

/** In one pass over the rows and not three, and so a third quicker. */
function mergeStatement(write: StagedWrite, file: StagedFile, range = "true"): string {
  const { target, method } = write;
  const { compared, copied } = changesOf(write, file);
  const update = `when matched and (${compared.map(differs).join(" or ")}) then update set ${copied}`;
  // The stage is read in the order of the file, in which ids are then given.
  return `with merged as (
            merge into ${qualified(target.table)} t using ${STAGE} s on ${sameIn(method.key, "t", "s")} and ${range}
            ${compared.length > 0 ? update : ""}
            when not matched then insert (${columnList(file.columns)}) overriding system value values (${columnList(file.columns, "s")})
            returning with (old as "sluice old")
              case when merge_action() = 'UPDATE' then row("sluice old".*)::text end as before, ${fingerprint(target)} as after),
          ${journalStep(write.id, { changed: ["merged"], isChunk: true })}
          select count(*) as offered, count(*) - count(before) as inserted, count(before) as updated from merged`;
}

/** A new version keeps what the file says nothing of, unless the database makes that anew for each row. */
function isCarried(column: TargetColumn, { columns }: StagedFile): boolean {
  const isMade = column.hasDefault && column.defaultValue === undefined;
  return !columns.includes(column.name) && !column.readOnly && !column.unique && !isMade;
}

/** By value, so 1.50 is 1.5; but as text where a type has no equality, or one that overlooks case. */
function differs({ name, type, opaque }: TargetColumn): string {
  const cast = type === "json" ? "::jsonb" : opaque && type === "text" ? '::text collate "C"' : "";
  return `t.${identifier(name)}${cast} is distinct from s.${identifier(name)}${cast}`;
}

/** The condition that the row `t` is its key's present version. */
export function isCurrent({ columns }: Target, history: History | null): string {
  if (!history) return "true";
  if (history.current) return `t.${identifier(history.current)}`;
  const [to, forever] = [`t.${identifier(history.to)}`, columns.find(({ name }) => name === history.to)?.defaultValue];
  return forever === undefined ? `${to} is null` : `(${to} is null or ${to} = ${literal(forever)})`;
}

export function closing({ to, current }: History, moment: string): string {
  return `${identifier(to)} = ${moment}${current ? `, ${identifier(current)} = false` : ""}`;
}
