import {
  type Check,
  type Constraint,
  type ForeignKey,
  hasBeforeTrigger,
  readChecks,
  readForeignKeys,
  readUniqueIndexes,
  refersTo,
  type UniqueIndex,
} from "../constraints.js";
import { refusesRows } from "../database-error.js";
import { columnList, displayName, identifier, qualified, sameIn } from "../table-name.js";
import { FILE, POSITION, type Refusing, STAGE } from "./stage.js";
import type { StagedWrite } from "./staged-write.js";

/**
 * Refuses the staged rows that would break a CHECK, a foreign key or a unique index, with a statement or two for each
 * constraint, and says how many. It leaves alone what it cannot judge for certain: a constraint on a column that the
 * files do not fill, and any table whose triggers may change a row first.
 */
export async function siftBySets(write: StagedWrite): Promise<number> {
  const { stage, target, files, method } = write;
  const { session } = stage;
  if (await hasBeforeTrigger(session, target.table)) return 0;
  const isFilled = ({ columns }: Constraint) =>
    files.every((file) => columns.every((name) => file.columns.includes(name)));
  const checks = (await readChecks(session, target.table)).filter(isFilled);
  const foreignKeys = (await readForeignKeys(session, target.table)).filter((each) => isFilled(each) && each.visible);
  const indexes = method.history ? [] : (await readUniqueIndexes(session, target.table)).filter(isFilled);

  let refused = 0;
  const sift = async (work: () => Promise<number>) => {
    // A condition that raises an error on some row is left to the row-by-row search.
    const found = await session.transaction(work).catch((error) => {
      if (refusesRows(error)) return 0;
      throw error;
    });
    refused += found;
    return found;
  };
  const isOwn = ({ child, parent }: ForeignKey) => child === parent;
  for (const check of checks) await sift(() => refuseUnmet(write, check));
  for (const key of foreignKeys.filter((each) => !isOwn(each))) await sift(() => refuseOrphans(write, key));
  for (const index of indexes) await sift(() => refuseTaken(write, index));
  // Only now, so that no row loses to one that is refused itself.
  for (const index of indexes) await sift(() => refuseRepeats(write, index));
  for (const key of foreignKeys.filter(isOwn)) while ((await sift(() => refuseOrphans(write, key))) > 0);
  return refused;
}

/** An append with a key adds no key twice, whether or not the table has a constraint that says so. */
export async function refuseKnownKeys(write: StagedWrite): Promise<void> {
  const { key } = write.method;
  const index = { name: "", columns: key, expressions: key.map(identifier), condition: "true", plain: true };
  await refuseTaken(write, index);
  await refuseRepeats(write, index);
}

function because({ columns }: Constraint, problem: string): Refusing {
  const [column = null] = columns;
  return { column, problem, value: column === null ? "null" : `concat_ws(', ', ${columnList(columns, "s")})` };
}

const named = ({ name }: Constraint) => (name ? ` (constraint ${name})` : "");

function refuseUnmet({ stage }: StagedWrite, check: Check): Promise<number> {
  return stage.refuse(`(${check.condition}) is false`, because(check, `breaks the constraint ${check.name}`));
}

function refuseOrphans({ stage }: StagedWrite, key: ForeignKey): Promise<number> {
  const parents = key.child === key.parent ? [key.parent, STAGE] : [key.parent];
  const conditions = [
    ...key.columns.map((name) => `s.${identifier(name)} is not null`),
    ...parents.map((parent) => `not exists (select from ${parent} p where ${refersTo(key, "s", "p")})`),
  ];
  return stage.refuse(conditions.join(" and "), because(key, `is not in ${key.parent}${named(key)}`));
}

/** What the index would hold of each row of `source`, as `u1`, `u2` and so on. */
function entries({ expressions, condition }: UniqueIndex, source: string, more: string): string {
  const values = expressions.map((expression, n) => `${expression} as "sluice u${n}"`);
  return `(select ${[...values, more].filter(Boolean).join(", ")} from ${source} where ${condition})`;
}

const partsOf = ({ expressions }: UniqueIndex) => expressions.map((_, n) => `sluice u${n}`);

function refuseTaken({ stage, target, method }: StagedWrite, index: UniqueIndex): Promise<number> {
  const { mode, key } = method;
  if (mode === "replace" && key.length === 0) return Promise.resolve(0);
  const [parts, keys] = [partsOf(index), columnList(key)];
  const staged = entries(index, STAGE, `ctid as "sluice row"${keys && `, ${keys}`}`);
  // A row of the table keeps its value unless the write gives it another, or removes it.
  const keeps = `exists (select from ${staged} o where ${sameIn([...key, ...parts], "o", "t")})`;
  const stays =
    mode === "replace"
      ? `exists (select from (${stage.heldKeys()}) h where ${sameIn(key, "h", "t")})`
      : `not exists (select from ${STAGE} o where ${sameIn(key, "o", "t")})`;
  const isOther = mode === "append" ? "true" : `(${sameIn(key, "n", "t")}) is not true`;
  const takenBy = (condition: string) =>
    `select n."sluice row" from ${staged} n join ${entries(index, qualified(target.table), keys)} t on ${sameIn(parts, "n", "t")}
      where ${isOther} and ${condition}`;
  return stage.refuse(
    `s.ctid in (${(mode === "append" ? ["true"] : [stays, keeps]).map(takenBy).join(" union all ")})`,
    because(index, `is in ${displayName(target.table)} already${named(index)}`),
  );
}

function refuseRepeats({ stage }: StagedWrite, index: UniqueIndex): Promise<number> {
  const parts = columnList(partsOf(index));
  return stage.refuse(
    `s.ctid in (select "sluice row" from (
       select "sluice row", row_number() over (partition by ${parts} order by ${FILE}, ${POSITION}) as rank
         from ${entries(index, STAGE, `ctid as "sluice row", ${FILE}, ${POSITION}`)} n where (${parts}) is not null) ranked
      where rank > 1)`,
    because(index, `is on an earlier line too${named(index)}`),
  );
}
