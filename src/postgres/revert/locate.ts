import type { Target, TargetColumn } from "../../spec/target.js";
import { typeOf } from "../change-table.js";
import type { Session } from "../database.js";
import { fingerprint, type JournalColumns } from "../journal.js";
import { columnList, identifier, literal, qualified } from "../table-name.js";

/** The table's rows that a write put there or changed, each with what it was before, if anything. */
export const FOUND = "pg_temp.sluice_found";
/** The type that reads the journal's rows. */
export const IMAGE_TYPE = "pg_temp.sluice_image";
export const EXPECTED = "pg_temp.sluice_expected";

export async function prepareSearch(session: Session, columns: JournalColumns | null): Promise<void> {
  const definitions = (columns ?? []).map(({ name, type }) => `${identifier(name)} ${type}`);
  await session.query(
    `drop table if exists ${FOUND}, ${IMAGE_TYPE}, ${EXPECTED};
     create temp table ${FOUND} (part oid, place tid, before text) on commit drop;
     create temp table ${IMAGE_TYPE} (${definitions.join(", ")}) on commit drop;
     set local work_mem = '64MB'`,
  );
}

/** The journal's columns that the table still has, with SQL for their values in `image`, in today's types. */
export function imageValues({ columns }: Target, journaled: JournalColumns, image: string): [TargetColumn, string][] {
  return journaled.flatMap(({ name, type }) => {
    const column = columns.find((each) => each.name === name);
    const value = `(${image}).${identifier(name)}`;
    return column ? [[column, typeOf(column) === type ? value : `${value}::${typeOf(column)}`]] : [];
  });
}

async function count(session: Session, statement: string): Promise<number> {
  const [result] = await session.query<{ rows: number }>(
    `with found as (insert into ${FOUND} ${statement} returning 1) select count(*) as rows from found`,
  );
  return result?.rows ?? 0;
}

/** The quick and exact way, which holds for as long as nothing has touched or rewritten the rows. */
export async function locateByStamp(
  session: Session,
  { table }: Target,
  stamp: string,
  rows: number,
): Promise<boolean> {
  const found = await count(
    session,
    `select tableoid, ctid, null from ${qualified(table)} where xmin = ${literal(stamp)}::xid`,
  );
  if (found !== rows) await session.query(`truncate ${FOUND}`);
  return found === rows;
}

/** Pairs each wanted row with an equal one of the table. As text: some types have no equality, and null must equal null. */
function pairing(wanted: string, present: string): string {
  return `with wanted as materialized (${wanted})
          select part, place, before
            from (select *, row_number() over (partition by content) as copy from wanted) w
            join (select *, row_number() over (partition by content order by place desc) as copy
                    from (${present}) p where content in (select content from wanted)) p using (content, copy)`;
}

/** Says how many of the rows that the write left are no longer there as it left them. */
export async function locateByJournal(
  session: Session,
  target: Target,
  write: { id: number; timeZone: string },
  journaled: JournalColumns,
): Promise<number> {
  const rows = `from sluice.journal where write_id = ${write.id} and after is not null`;
  const present = `select tableoid as part, ctid as place, ${fingerprint(target, journaled)} as content from ${qualified(target.table)} t`;
  const [own] = await session.query<{ zone: string }>("select current_setting('TimeZone') as zone");
  const useZone = (zone?: string) => session.query("select set_config('TimeZone', $1, true)", [zone]);
  await useZone(write.timeZone);
  const found = await count(
    session,
    pairing(`select unnest(after) as content, unnest(before) as before ${rows}`, present),
  );
  await useZone(own?.zone);
  const [all] = await session.query<{ rows: number }>(`select coalesce(sum(cardinality(after)), 0) as rows ${rows}`);
  return (all?.rows ?? 0) - found;
}

/** Makes the table that the rows of a load are worked out into again. */
export async function expectRows(session: Session, { table }: Target, columns: string[]): Promise<void> {
  await session.query(
    `create temp table ${EXPECTED} on commit drop as select ${columnList(columns)} from ${qualified(table)} with no data`,
  );
}

/**
 * Finds rows equal to the expected ones, whose other columns are still as an insert left them. `isSure` is false when
 * there are more than enough, and a column that the database numbers or dates would tell them apart.
 */
export async function locateExpected(
  session: Session,
  target: Target,
  columns: string[],
): Promise<{ found: number; isSure: boolean }> {
  const others = target.columns.filter(({ name, generated }) => !columns.includes(name) && generated !== "expression");
  const untouched = others.flatMap((column) => {
    const name = identifier(column.name);
    if (!column.hasDefault) return `${name} is null`;
    return column.defaultValue === undefined
      ? []
      : `${name}::text = ${literal(column.defaultValue)}::${typeOf(column)}::text`;
  });
  const content = `row(${columnList(columns)})::text collate "C" as content`;
  const present = `select tableoid as part, ctid as place, ${content} from ${qualified(target.table)}
                    where ${["true", ...untouched].join(" and ")}`;
  const found = await count(session, pairing(`select ${content}, null::text as before from ${EXPECTED}`, present));
  if (untouched.length === others.length) return { found, isSure: true };
  const [alike] = await session.query<{ rows: number }>(
    `select count(*) as rows from (${present}) p where content in (select ${content} from ${EXPECTED})`,
  );
  return { found, isSure: alike?.rows === found };
}
