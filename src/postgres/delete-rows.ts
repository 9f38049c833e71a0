import { SluiceError } from "../spec/errors.js";
import type { Target } from "../spec/target.js";
import { lockOutWriters, readReferrers, refersTo } from "./constraints.js";
import type { Session } from "./database.js";
import { IMAGE, journalStep } from "./journal.js";
import { displayName, identifier, qualified } from "./table-name.js";

/** Deletes the rows that have these values, so that an undo can bring them back. Gives the write, or null if none has them. */
export async function deleteRows(
  session: Session,
  { table }: Target,
  where: [column: string, value: string][],
  addWrite: () => Promise<number>,
): Promise<number | null> {
  const condition = ["true", ...where.map(([column], n) => `t.${identifier(column)} = $${n + 1}`)].join(" and ");
  const values = where.map(([, value]) => value);
  const hasAny = async (more = "true") =>
    (await session.query(`select from ${qualified(table)} t where ${condition} and ${more} limit 1`, values)).length >
    0;
  const refuse = (problem: string, remedy: string) =>
    new SluiceError("conflict", problem, { place: displayName(table), remedy: `Nothing was changed. ${remedy}` });

  await lockOutWriters(session, table, true);
  if (!(await hasAny())) return null;
  for (const referrer of await readReferrers(session, table)) {
    // Else they would go too, by cascade.
    if (
      !referrer.visible ||
      (await hasAny(`exists (select from ${referrer.child} c where ${refersTo(referrer, "c", "t")})`))
    )
      throw refuse(`rows of ${referrer.child} may refer to the rows that are to go`, "Delete those first.");
  }
  const id = await addWrite();
  await session.query(
    `with gone as (delete from ${qualified(table)} t where ${condition} returning ${IMAGE} as before),
          ${journalStep(id, { deleted: ["gone"] })} select`,
    values,
  );
  if (await hasAny()) throw refuse("a trigger keeps its old rows from being deleted", "Let this user delete them.");
  return id;
}
