import { SluiceError } from "../../spec/errors.js";
import { type ForeignKey, refersTo } from "../constraints.js";
import { fingerprint, IMAGE, journalStep } from "../journal.js";
import { columnList, displayName, qualified, sameIn } from "../table-name.js";
import { STAGE } from "./stage.js";
import type { StagedWrite } from "./staged-write.js";
import { closing, isCurrent } from "./statement.js";

/** The condition that the input lacks the key of the row `t`. That of a held row is not lacking. */
function hasVanished({ stage, method: { key } }: StagedWrite): string {
  if (key.length === 0) return "true";
  return `not exists (select from ${STAGE} s where ${sameIn(key, "s", "t")})
          and not exists (select from (${stage.heldKeys()}) h where ${sameIn(key, "h", "t")})`;
}

/** Where a table's rows cannot all be seen, any row may be referred to. */
function isFree(referrer: ForeignKey): string {
  if (!referrer.visible) return "false";
  const itself = referrer.child === referrer.parent ? "and (c.tableoid, c.ctid) <> (t.tableoid, t.ctid)" : "";
  return `not exists (select from ${referrer.child} c where ${refersTo(referrer, "c", "t")} ${itself})`;
}

/** Deletes the rows whose keys have vanished, or in scd2 closes them, and says how many. One that is referred to stays. */
export async function removeVanished(write: StagedWrite): Promise<number> {
  const { id, stage, target, method, referrers, moment } = write;
  const table = qualified(target.table);
  const free = referrers.map((referrer) => `and ${isFree(referrer)}`).join(" ");
  const change = method.history
    ? `update ${table} t set ${closing(method.history, moment)}
         from (select t.tableoid as part, t.ctid as place, ${IMAGE} as before from ${table} t
                where ${isCurrent(target, method.history)} and ${hasVanished(write)}) v
        where t.ctid = v.place and t.tableoid = v.part returning v.before, ${fingerprint(target)} as after`
    : `delete from ${table} t where ${hasVanished(write)} ${free} returning ${IMAGE} as before`;

  let removed = 0;
  for (;;) {
    const [result] = await stage.session.query<{ rows: number }>(
      `with gone as (${change}), ${journalStep(id, { [method.history ? "changed" : "deleted"]: ["gone"] })} select count(*) as rows from gone`,
    );
    removed += result?.rows ?? 0;
    // In a table that refers to itself, those that went may have been all that held others.
    if (!result?.rows || !referrers.some(({ child, parent }) => child === parent)) return removed;
  }
}

/** Those that `removeVanished` had to leave. */
export async function countVanished(write: StagedWrite): Promise<number> {
  const [result] = await write.stage.session.query<{ rows: number }>(
    `select count(*) as rows from ${qualified(write.target.table)} t where ${hasVanished(write)}`,
  );
  return result?.rows ?? 0;
}

/** For a replace that deletes the rows of its keys too: whether the table now has one of them twice. */
export async function hasKeyTwice({ stage, target, method: { key } }: StagedWrite): Promise<boolean> {
  if (key.length === 0) return false;
  const found = await stage.session.query(
    `select from ${qualified(target.table)} t join ${STAGE} s on ${sameIn(key, "t", "s")}
      group by ${columnList(key, "t")} having count(*) > 1 limit 1`,
  );
  return found.length > 0;
}

export const rowsWereKept = ({ target }: StagedWrite) =>
  new SluiceError("conflict", "a trigger or row security keeps its old rows from being deleted", {
    place: displayName(target.table),
    remedy: "Nothing was changed. Use upsert, or let this user delete them.",
  });
