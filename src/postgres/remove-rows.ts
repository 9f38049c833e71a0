import type { TableName } from "../spec/target.js";
import { LINEAGE } from "./change-table.js";
import { copyInto } from "./copy.js";
import type { Queryable, Session } from "./database.js";
import { identifier, qualified } from "./table-name.js";

/** The tables whose rows would be deleted or changed along with this one's. */
export async function cascadesFrom(database: Queryable, table: TableName): Promise<string[]> {
  const rows = await database.query<{ name: string }>(
    "select distinct conrelid::regclass::text as name from pg_constraint where confrelid = $1::regclass and confdeltype in ('c', 'n', 'd')",
    [qualified(table)],
  );
  return rows.map(({ name }) => name);
}

export async function removeRowsOfFiles(transaction: Queryable, table: TableName, fileIds: number[]): Promise<void> {
  await transaction.query(`delete from ${qualified(table)} where ${LINEAGE[0]} = any($1)`, [fileIds]);
}

/** Deletes one equal row of the table for each that `fill` writes, and says how many it found. */
export async function removeEqualRows(
  transaction: Session,
  table: TableName,
  columns: string[],
  fill: Parameters<typeof copyInto>[3],
): Promise<number> {
  const names = columns.map(identifier).join(", ");
  await transaction.query(`create temp table sluice_removed as select ${names} from ${qualified(table)} with no data`);
  await copyInto(transaction, "pg_temp.sluice_removed", columns, fill);
  // As text, because some types have no equality, and null must equal null.
  const [removed] = await transaction.query<{ rows: number }>(
    `with wanted as (select row(${names})::text as content, count(*) as copies from pg_temp.sluice_removed group by 1),
          found as (
            select part, place, copies, row_number() over (partition by content order by place desc) as copy
              from (select tableoid as part, ctid as place, row(${names})::text as content from ${qualified(table)}) present
              join wanted using (content)),
          gone as (delete from ${qualified(table)} t using found
                    where t.tableoid = found.part and t.ctid = found.place and found.copy <= found.copies returning 1)
     select count(*) as rows from gone`,
  );
  await transaction.query("drop table pg_temp.sluice_removed");
  return removed?.rows ?? 0;
}
