import type { Target } from "../../spec/target.js";
import { readReferrers, refersTo } from "../constraints.js";
import type { Session } from "../database.js";
import { fingerprint, IMAGE, type JournalColumns, journalStep, NO_ROWS } from "../journal.js";
import { columnList, identifier, qualified, sameIn } from "../table-name.js";
import { writtenKeys } from "../write/keys.js";
import { columnsNamed } from "../write/staged-write.js";
import { FOUND, IMAGE_TYPE, imageValues } from "./locate.js";

const isFound = (alias: string) => `${alias}.tableoid = f.part and ${alias}.ctid = f.place`;

/** A table with rows that refer to a found row that would be deleted. */
export async function findDependant(session: Session, { table }: Target): Promise<string | undefined> {
  for (const referrer of await readReferrers(session, table)) {
    // A row of the table itself that is taken out or changed back too refers to nothing afterwards.
    const stays = `not exists (select from ${FOUND} f where ${isFound("c")})`;
    const rows = await session.query(
      `select from ${qualified(table)} t join ${FOUND} f on ${isFound("t")} where f.before is null
          and ${referrer.visible ? `exists (select from ${referrer.child} c where ${refersTo(referrer, "c", "t")} and ${stays})` : "true"}
        limit 1`,
    );
    if (rows.length > 0) return referrer.child;
  }
  return undefined;
}

/** Whether one of these writes, which all go by `key`, had the key of a found row. */
export async function isKeyWritten(
  session: Session,
  target: Target,
  key: string[],
  writeIds: number[],
): Promise<boolean> {
  const columns = columnsNamed(target, key);
  if (columns.length < key.length) return false;
  const keys = await writtenKeys(session, columns, writeIds);
  const rows = await session.query(
    `select count(*) from ${qualified(target.table)} t join ${FOUND} f on ${isFound("t")} join (${keys}) k on ${sameIn(key, "k", "t")}
     having count(*) > 0`,
  );
  return rows.length > 0;
}

export interface Reverted {
  removed: number;
  restored: number;
}

/**
 * Deletes the found rows that the write added, changes the others back, and inserts those that it deleted. With
 * `journalId`, that is journaled in its turn. `missed` rows were passed over by a trigger or by row security.
 */
export async function revertFound(
  session: Session,
  target: Target,
  write: { id: number; columns: JournalColumns | null },
  journalId: number | null,
): Promise<Reverted & { missed: number }> {
  const table = qualified(target.table);
  const values = imageValues(target, write.columns ?? [], "f.image").filter(
    ([{ generated }]) => generated !== "expression",
  );
  const settable = values.filter(([{ generated }]) => !generated);
  const changed = `
    update ${table} t set ${settable.map(([{ name }, value]) => `${identifier(name)} = ${value}`).join(", ")}
      from (select f.part, f.place, f.before::${IMAGE_TYPE} as image, ${IMAGE} as was from ${FOUND} f join ${table} t on ${isFound("t")}
             where f.before is not null offset 0) f
     where ${isFound("t")} and (select count(*) from gone) >= 0 returning f.was as before, ${fingerprint(target)} as after`;
  const deleted = `from (select unnest(before) as before from sluice.journal where write_id = ${write.id} and after is null) j`;
  const back = `
    insert into ${table} as t (${columnList(values.map(([{ name }]) => name))}) overriding system value
    select ${values.map(([, value]) => value).join(", ")}
      from (select before::${IMAGE_TYPE} as image ${deleted} offset 0) f
     where (select count(*) from gone) + (select count(*) from changed) >= 0 returning ${fingerprint(target)} as after`;
  const image = journalId === null ? "null::text" : IMAGE;

  const [result] = await session.query<Reverted & { due: number }>(
    `with gone as (delete from ${table} t using ${FOUND} f where ${isFound("t")} and f.before is null
                   returning ${image} as before),
          changed as (${settable.length > 0 ? changed : NO_ROWS}), back as (${values.length > 0 ? back : NO_ROWS})
          ${journalId === null ? "" : `, ${journalStep(journalId, { deleted: ["gone"], changed: ["changed"], inserted: ["back"] })}`}
     select (select count(*) from gone) as removed, (select count(*) from changed) + (select count(*) from back) as restored,
            (select count(*) from ${FOUND}) + (select count(*) ${deleted}) as due`,
  );
  const { removed = 0, restored = 0, due = 0 } = result ?? {};
  return { removed, restored, missed: due - removed - restored };
}
