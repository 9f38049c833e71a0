// Held rows across files. Reasons are searched as text, since Postgres cannot take apart json that has a NUL in it.
import type { Queryable } from "../postgres/database.js";
import type { Held } from "./held-rows.js";
import { json, only } from "./rows.js";

export interface HeldFilter {
  run?: string;
  pipeline?: string;
  question?: number;
  /** Null for rows that are at fault as a whole. */
  column?: string | null;
  /** Only rows that no open question covers. */
  unasked?: boolean;
}

export interface HeldKey {
  fileId: number;
  position: number;
}

export interface ListedHeld extends Held, HeldKey {
  editedBy: string | null;
  editedAt: Date | null;
}

const COLUMNS = `h.file_id as "fileId", h.position, h.line, h.cells, h.text, h.reasons, h.edited_by as "editedBy", h.edited_at as "editedAt"`;

const FILES = `
  select f.id from sluice.files f join sluice.pipelines p on p.id = f.pipeline_id
   where f.status <> 'running' and not f.expired and exists (select from sluice.held_rows where file_id = f.id)
     and case when $1::text is null then not f.superseded
              else f.run_id = $1 or f.id in (select file_id from sluice.loads where run_id = $1) end
     and ($2::text is null or p.name = $2)
     and ($3::bigint is null or f.id in (select file_id from sluice.waits where question_id = $3))`;

const MATCHES = `
  h.released_by is null
  and ($3::bigint is null or (select cause from sluice.questions where id = $3) = any(h.causes))
  and ($4::text is null or strpos(h.reasons::text, $4) > 0)
  and not ($5 and h.causes && array(select cause from sluice.questions where status = 'open'))`;

const valuesOf = ({ run, pipeline, question, column, unasked = false }: HeldFilter) => [
  ...[run ?? null, pipeline ?? null, question ?? null],
  ...[column === undefined ? null : `"column":${json(column)}`, unasked],
];

/** By file and place. Each file is read by its index from where the page starts, however deep that is. */
export function heldAfter(database: Queryable, filter: HeldFilter, after: HeldKey | null, limit: number) {
  return database.query<ListedHeld>(
    `select h.* from (${FILES} and f.id >= $6 order by f.id) f cross join lateral (
       select ${COLUMNS} from sluice.held_rows h
        where h.file_id = f.id and h.position > case when f.id = $6 then $7::bigint else -1 end and ${MATCHES}
        order by h.position limit $8) h
      order by f.id, h.position limit $8`,
    [...valuesOf(filter), after?.fileId ?? 0, after?.position ?? -1, limit],
  );
}

const SELECTED = `sluice.held_rows h where h.file_id in (${FILES}) and ${MATCHES}`;

export async function countHeld(database: Queryable, filter: HeldFilter): Promise<number> {
  return only(await database.query<{ count: number }>(`select count(*) from ${SELECTED}`, valuesOf(filter))).count;
}

export async function heldFileIds(database: Queryable, filter: HeldFilter): Promise<number[]> {
  const sql = `select distinct h.file_id as id from ${SELECTED} order by 1`;
  return (await database.query<{ id: number }>(sql, valuesOf(filter))).map(({ id }) => id);
}

/** The most first. */
export async function heldByColumn(database: Queryable, filter: HeldFilter) {
  const groups = await database.query<{ pipeline: string; name: string; rows: number }>(
    `select p.name as pipeline, names.name, sum(alike.rows)::bigint as rows
       from (select h.file_id, h.reasons::text, count(*) as rows from ${SELECTED} group by 1, 2) alike
       join sluice.files f on f.id = alike.file_id join sluice.pipelines p on p.id = f.pipeline_id
      cross join lateral (select distinct found[1] as name from regexp_matches(alike.reasons, $6, 'g') found) names
      group by 1, 2 order by 3 desc, 1, 2 limit 50`,
    [...valuesOf(filter), String.raw`"column":(null|"(?:[^"\\]|\\.)*")`],
  );
  return groups.map(({ name, ...group }) => ({ ...group, column: JSON.parse(name) as string | null }));
}

/** Undefined unless it is still held. */
export async function findHeld(database: Queryable, { fileId, position }: HeldKey): Promise<ListedHeld | undefined> {
  const sql = `select ${COLUMNS} from sluice.held_rows h where file_id = $1 and position = $2 and released_by is null`;
  return (await database.query<ListedHeld>(sql, [fileId, position]))[0];
}

/** Who edited the row on this line before this load released it. */
export async function editOf(database: Queryable, load: { id: number; fileId: number }, line: number) {
  const [edit] = await database.query<{ by: string; at: Date }>(
    `select edited_by as by, edited_at as at from sluice.held_rows
      where file_id = $1 and released_by = $2 and line = $3 and edited_at is not null`,
    [load.fileId, load.id, line],
  );
  return edit ? { by: edit.by, at: edit.at.toISOString() } : null;
}

export async function wasHeld(database: Queryable, { fileId, position }: HeldKey): Promise<boolean> {
  const sql = "select from sluice.held_rows where file_id = $1 and position = $2";
  return (await database.query(sql, [fileId, position])).length > 0;
}

/** Shows only after an undo: a row that does not load at once gets its new reasons. */
const EDITED = { column: null, message: "it was edited and loaded, and that was undone" };

/** The row now waits on `cause` alone, by which it can be released by itself. The cells as they were read stay. */
export async function editHeld(transaction: Queryable, key: HeldKey, cells: string[], cause: string, by: string) {
  await transaction.query(
    `update sluice.held_rows
        set cells_as_read = coalesce(cells_as_read, cells), cells = $3, text = null, reasons = $6, causes = array[$4],
            edited_by = $5, edited_at = now()
      where file_id = $1 and position = $2`,
    [key.fileId, key.position, json(cells), cause, by, json([EDITED])],
  );
}
