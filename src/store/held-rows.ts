import { copyField, copyInto } from "../postgres/copy.js";
import type { Connections, Queryable } from "../postgres/database.js";
import type { Reason } from "../spec/question.js";
import { json, only } from "./rows.js";

export interface Held {
  position: number;
  line: number;
  cells: string[];
  /** The raw text of a damaged row. */
  text: string | null;
  reasons: Reason[];
}

const COLUMNS = ["file_id", "position", "line", "cells", "text", "reasons", "causes"];
const PAGE = 2000;

const causesOf = (reasons: Reason[]) => reasons.flatMap(({ cause }) => cause ?? []);
const arrayLiteral = (items: string[]) => `{${items.map((item) => `"${item.replace(/["\\]/g, "\\$&")}"`).join(",")}}`;

/** A row for `addHeldRows`. */
export function heldLine(fileId: number, { position, line, cells, text, reasons }: Held): string {
  const fields = [json(cells), text === null ? null : json(text), json(reasons), arrayLiteral(causesOf(reasons))];
  return `${fileId}\t${position}\t${line}\t${fields.map(copyField).join("\t")}\n`;
}

/** On a connection of its own, so that the rows outlive a rollback of the load. */
export async function addHeldRows(database: Connections, lines: string): Promise<void> {
  if (lines.length === 0) return;
  await database.session((session) => copyInto(session, "sluice.held_rows", COLUMNS, (write) => write(lines)));
}

export async function clearHeldRows(database: Queryable, fileId: number): Promise<void> {
  await database.query("delete from sluice.held_rows where file_id = $1", [fileId]);
}

export interface HeldSelection {
  /** Rows that wait on this cause. */
  cause?: string;
  /** Rows that this load released, in place of those still held. */
  releasedBy?: number;
}

/** A file's held rows in order, a page at a time. */
export async function* heldRowPages(
  database: Queryable,
  fileId: number,
  { cause, releasedBy }: HeldSelection = {},
): AsyncIterable<Held[]> {
  for (let after = -1; ; ) {
    const page = await database.query<Held>(
      `select position, line, cells, text, reasons from sluice.held_rows
        where file_id = $1 and position > $2 and ($3::text is null or $3 = any(causes)) and released_by is not distinct from $4
        order by position limit ${PAGE}`,
      [fileId, after, cause ?? null, releasedBy ?? null],
    );
    if (page.length > 0) yield page;
    if (page.length < PAGE) return;
    after = page.at(-1)?.position ?? after;
  }
}

/** The places, within a range, of the rows that the file's own load left out. */
export async function heldPositions(
  database: Queryable,
  fileId: number,
  from: number,
  to: number,
): Promise<Set<number>> {
  const sql = "select position from sluice.held_rows where file_id = $1 and position >= $2 and position < $3";
  return new Set((await database.query<{ position: number }>(sql, [fileId, from, to])).map(({ position }) => position));
}

export function heldRowsAt(database: Queryable, fileId: number, positions: number[]): Promise<Held[]> {
  return database.query<Held>(
    "select position, line, cells, text, reasons from sluice.held_rows where file_id = $1 and position = any($2) order by position",
    [fileId, positions],
  );
}

/** Stands for the load within its transaction, until that has an id. */
const BEING_RELEASED = 0;

export async function releaseHeldRows(transaction: Queryable, fileId: number, positions: number[]): Promise<void> {
  await transaction.query(
    `update sluice.held_rows set released_by = ${BEING_RELEASED} where file_id = $1 and position = any($2)`,
    [fileId, positions],
  );
}

export async function creditRelease(transaction: Queryable, fileId: number, loadId: number): Promise<void> {
  await transaction.query(
    `update sluice.held_rows set released_by = $2 where file_id = $1 and released_by = ${BEING_RELEASED}`,
    [fileId, loadId],
  );
}

/** In place of the load that released a row. */
const DISMISSED = -1;

/** Gives up on a file's held rows: all, those that start on a line, or the one at a position. Gives their number. */
export async function dismissHeldRows(
  transaction: Queryable,
  fileId: number,
  { line, position }: { line?: number; position?: number },
  by: string,
) {
  const counts = await transaction.query<{ rows: number }>(
    `with gone as (update sluice.held_rows set released_by = ${DISMISSED}, dismissed_by = $3, dismissed_at = now()
                    where file_id = $1 and released_by is null
                      and ($2::bigint is null or line = $2) and ($4::bigint is null or position = $4) returning 1)
     select count(*) as rows from gone`,
    [fileId, line ?? null, by, position ?? null],
  );
  return only(counts).rows;
}

/** For releases that were undone. */
export async function holdAgain(transaction: Queryable, writeIds: number[]): Promise<void> {
  await transaction.query(
    `update sluice.held_rows h set released_by = null from sluice.loads l
      where l.write_id = any($1) and h.file_id = l.file_id and h.released_by = l.id`,
    [writeIds],
  );
}

/** The rows are held, for these reasons. */
export async function updateReasons(transaction: Queryable, fileId: number, rows: Held[]): Promise<void> {
  if (rows.length === 0) return;
  await transaction.query(
    `update sluice.held_rows h set reasons = new.reasons::json, causes = new.causes::text[], released_by = null
       from unnest($2::bigint[], $3::text[], $4::text[]) new (position, reasons, causes)
      where h.file_id = $1 and h.position = new.position`,
    [
      fileId,
      rows.map(({ position }) => position),
      rows.map(({ reasons }) => json(reasons)),
      rows.map(({ reasons }) => arrayLiteral(causesOf(reasons))),
    ],
  );
}

export interface FileWithHeldRows {
  id: number;
  run: string;
  file: string;
  delimiter: string | null;
}

/** Of one run; or without one, those that no later attempt has taken the place of. */
export function filesWithHeldRows(database: Queryable, runId: string | null): Promise<FileWithHeldRows[]> {
  return database.query<FileWithHeldRows>(
    `select f.id, f.run_id as run, f.name as file, f.delimiter from sluice.files f
      where f.status <> 'running' and exists (select from sluice.held_rows where file_id = f.id and released_by is null)
        and case when $1::text is null then not f.superseded
                 else f.run_id = $1 or f.id in (select file_id from sluice.loads where run_id = $1) end
      order by f.id`,
    [runId],
  );
}

const SAME_ROW = `new.file_id = $2 and old.file_id = $1 and new.position = old.position and new.released_by is null
  and new.cells::text = coalesce(old.cells_as_read, old.cells)::text`;

/** What people did to a file's held rows, for those that a new attempt at it holds too. Edited rows wait on `cause`. */
export async function carryDecisions(transaction: Queryable, from: number, to: number, cause: string) {
  await transaction.query(
    `update sluice.held_rows new
        set released_by = old.released_by, dismissed_by = old.dismissed_by, dismissed_at = old.dismissed_at
       from sluice.held_rows old where ${SAME_ROW} and old.released_by = ${DISMISSED}`,
    [from, to],
  );
  const edited = await transaction.query(
    `update sluice.held_rows new
        set cells = old.cells, cells_as_read = old.cells_as_read, text = null, causes = array[$3],
            edited_by = old.edited_by, edited_at = old.edited_at
       from sluice.held_rows old where ${SAME_ROW} and old.edited_at is not null returning 1`,
    [from, to, cause],
  );
  return edited.length;
}

/** How many of a file's held rows were edited and not dismissed since, and how many were dismissed. */
export async function countDecisions(database: Queryable, fileId: number) {
  return only(
    await database.query<{ edited: number; dismissed: number }>(
      `select count(*) filter (where edited_at is not null and dismissed_at is null) as edited, count(dismissed_at) as dismissed
         from sluice.held_rows where file_id = $1`,
      [fileId],
    ),
  );
}
