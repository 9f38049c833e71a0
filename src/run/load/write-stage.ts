import { advanceSequences } from "../../postgres/change-table.js";
import { lockOutWriters, readReferrers } from "../../postgres/constraints.js";
import type { Session } from "../../postgres/database.js";
import { literal } from "../../postgres/table-name.js";
import type { Stage } from "../../postgres/write/stage.js";
import { columnsNamed, type StagedFile } from "../../postgres/write/staged-write.js";
import { writeStaged } from "../../postgres/write/write-staged.js";
import type { Method } from "../../spec/mode.js";
import { sortsRows } from "../../spec/pipeline.js";
import { comparesRows } from "../../spec/rule.js";
import type { Table } from "../../spec/table.js";
import { mappingsOfWrites } from "../../store/mappings.js";
import { only } from "../../store/rows.js";
import { addJournaledWrite, type StoredWrite, writesFrom } from "../../store/writes.js";
import type { Job } from "../job.js";
import { targetOf } from "./method.js";

interface Staged {
  method: Method;
  files: StagedFile[];
  /** Its rows are of a file that came earlier, so others may have been loaded since. */
  isLate: boolean;
  hasHeldKeys: boolean;
  refusedOnce: boolean;
  /** By file. Released rows have none. */
  inputs?: Map<number, Table>;
  heldIds?: Map<string, bigint>[];
}

/** A later file that filled none of these columns has nothing that the late rows could overwrite. */
async function rivalsAmong(
  job: Job,
  session: Session,
  writes: (StoredWrite & { isLater: boolean })[],
  { key }: Method,
  filled: string[],
) {
  // Labels are in no mapping.
  if (writes.length === 0 || sortsRows(job)) return writes;
  const values = filled.filter((name) => !key.includes(name));
  const ids = writes.map(({ id }) => id);
  const mappings = await mappingsOfWrites(session, ids);
  const fillsOthers = (id: number) => {
    const own = mappings.filter(({ writeIds }) => writeIds.includes(id));
    return own.length > 0 && own.every(({ body }) => !body.columns.some(({ target }) => values.includes(target)));
  };
  return writes.filter(({ id, method, isLater }) => !isLater || method?.complete || !fillsOthers(id));
}

/** Makes a journaled write of the stage's rows. */
export async function writeStage(
  job: Job,
  stage: Stage,
  { method: wanted, files, isLate, hasHeldKeys, refusedOnce, inputs, heldIds }: Staged,
) {
  const { session } = stage;
  const target = await targetOf(session, job);
  const filled = [...new Set(files.flatMap(({ columns }) => columns))];
  await stage.seal(columnsNamed(target, filled), columnsNamed(target, wanted.key), hasHeldKeys);
  // What was compared must not change before it is written.
  if (wanted.mode !== "append" || wanted.key.length > 0)
    await lockOutWriters(session, job.table, wanted.mode === "replace");
  await session.query("set constraints all immediate");

  const others = isLate && files[0] ? await writesFrom(session, job.table, files[0].place) : [];
  // A snapshot cannot say that the keys of a later file have vanished.
  const method = others.some(({ isLater }) => isLater) ? { ...wanted, complete: false } : wanted;
  const later = (await rivalsAmong(job, session, others, method, filled)).map(({ id, method, stamp, isLater }) => ({
    id,
    key: method?.key ?? [],
    stamp: isLater ? stamp : null,
    complete: isLater && method?.complete === true,
  }));
  const { now } = only(await session.query<{ now: string }>("select clock_timestamp()::text as now"));
  const id = await addJournaledWrite(session, job.run.id, target, method);
  const referrers = method.mode === "replace" ? await readReferrers(session, job.table) : [];
  const write = { id, stage, target, method, files, referrers, moment: `${literal(now)}::timestamptz` };
  const rules = comparesRows(job) ? await import("../quality/set-rules.js") : undefined;
  const result = await writeStaged(write, {
    later,
    refusedOnce,
    applyRules: () => rules?.applySetRules(job, write, inputs),
  });
  // A sequence does not roll back.
  if (!job.run.dryRun) await advanceSequences(session, target, filled, heldIds);
  return { ...result, id, target, referrers };
}
