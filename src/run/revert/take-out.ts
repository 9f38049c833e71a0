import { lockOutWriters } from "../../postgres/constraints.js";
import type { Session } from "../../postgres/database.js";
import { refusesRows, serverError } from "../../postgres/database-error.js";
import {
  EXPECTED,
  expectRows,
  locateByJournal,
  locateByStamp,
  locateExpected,
  prepareSearch,
} from "../../postgres/revert/locate.js";
import { findDependant, isKeyWritten, type Reverted, revertFound } from "../../postgres/revert/revert.js";
import { displayName, qualified } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import { shortId } from "../../spec/report.js";
import type { TableName, Target } from "../../spec/target.js";
import { count } from "../../spec/words.js";
import { clearingsOfRun } from "../../store/extractions.js";
import {
  continuationOf,
  type Load,
  loadsOfFile,
  loadsOfWrite,
  restoreDisplaced,
  setPresent,
} from "../../store/loads.js";
import {
  addJournaledWrite,
  hasExpired,
  readWrites,
  type StoredWrite,
  writesAfter,
  writesOfRun,
} from "../../store/writes.js";
import type { Context } from "../context.js";
import type { Job } from "../job.js";
import { copyRows, filledBy } from "../load/row-writer.js";
import { resolveTarget } from "../resolve-target.js";
import { loadedRows } from "./loaded-rows.js";

export interface Remover {
  context: Context;
  /** Holds the table's lock, and is in a transaction. */
  session: Session;
  table: TableName;
  /** The run that can undo this in its turn, if any. */
  runId: string | null;
}

const BY_HAND = "Nothing was changed. Correct the rows yourself, or load a file that does.";

export const removerOf = ({ run, table }: Job, session: Session): Remover => ({
  context: run.context,
  session,
  table,
  runId: run.id,
});

/** For a corrected copy: takes out all that a file put into the table. Gives the number of rows. */
export async function takeOutFile(job: Job, session: Session, fileId: number): Promise<number> {
  const loads = await loadsOfFile(session, qualified(job.table), fileId);
  const writes = await readWrites(
    session,
    loads.map(({ writeId }) => writeId),
  );
  return (await takeOut(removerOf(job, session), writes)).removed;
}

/** For a replay: takes out what the run loaded into this table, where that is still there. */
export async function takeOutRun(job: Job, session: Session, runId: string): Promise<void> {
  const writes: StoredWrite[] = [];
  const clearings = job.document?.part === "items" ? await clearingsOfRun(session, runId) : [];
  for (const write of await writesOfRun(session, runId)) {
    const isClearing = clearings.includes(write.id) && write.table && qualified(write.table) === qualified(job.table);
    if (isClearing || (await loadsOfWrite(session, qualified(job.table), write.id)).length > 0) writes.push(write);
  }
  if (writes.length > 0) await takeOut(removerOf(job, session), writes);
}

/** Puts the table back as it was before these writes, which come newest first. If that is not safe, it says why. */
export function takeOut(remover: Remover, writes: StoredWrite[]): Promise<Reverted> {
  const { session, table, runId } = remover;
  return session.transaction(async () => {
    await lockOutWriters(session, table, true);
    const target = await resolveTarget(session, table);
    const total = { removed: 0, restored: 0 };
    for (const write of writes) {
      const refuse = (why: string, remedy = BY_HAND) =>
        new SluiceError("conflict", `what run ${shortId(write.runId)} loaded cannot be taken out: ${why}`, {
          place: displayName(table),
          remedy,
        });
      const loads = await loadsOfWrite(session, qualified(table), write.id);
      await locate(remover, target, write, loads, refuse);

      const journalId = runId === null ? null : await addJournaledWrite(session, runId, target, null);
      const { removed, restored, missed } = await revertFound(session, target, write, journalId).catch((error) => {
        throw refusesRows(error) ? refuse(`the database refuses that (${serverError(error)?.message})`) : error;
      });
      if (missed > 0) throw refuse(`a trigger or row security keeps ${count(missed, "row")} from being changed back`);
      await setPresent(
        session,
        loads.map(({ id }) => id),
        false,
        journalId,
      );
      await restoreDisplaced(session, write.id, journalId);
      total.removed += removed;
      total.restored += restored;
    }
    return total;
  });
}

type Refuse = (why: string, remedy?: string) => SluiceError;

/** Finds the write's rows in the table, and makes sure that nothing since has built on them. */
async function locate(
  remover: Remover,
  target: Target,
  write: StoredWrite,
  loads: Load[],
  refuse: Refuse,
): Promise<void> {
  const { session, table } = remover;
  const later = await writesAfter(session, table, write.id);
  const undoFirst = ({ runId }: { runId: string }, did: string) =>
    refuse(
      `run ${shortId(runId)} has ${did} since`,
      `Nothing was changed. Undo that run first: sluice undo ${shortId(runId)}`,
    );
  const snapshot = write.method?.complete ? later[0] : later.find(({ method }) => method?.complete);
  if (snapshot) throw undoFirst(snapshot, write.method?.complete ? "loaded into the table" : "loaded a whole snapshot");
  if (write.method && loads.length === 0) throw refuse("its rows have left the table since", "There is nothing to do.");
  const tail = await continuationOf(
    session,
    qualified(table),
    loads.map(({ id }) => id),
  );
  if (tail) throw undoFirst(tail, "loaded the rest of the same file");
  if (write.columns && (await hasExpired(session, write))) throw refuse("its undo data has been pruned");

  await prepareSearch(session, write.columns);
  const changed = write.columns
    ? await locateByJournal(session, target, write, write.columns)
    : await locateCopied(remover, target, write, loads, refuse);
  const keyed = later.filter(({ method }) => method && method.key.length > 0 && method.mode !== "append");
  for (const each of keyed)
    if (await isKeyWritten(session, target, each.method?.key ?? [], [each.id]))
      throw undoFirst(each, "loaded some of the same keys");
  if (changed > 0) {
    const [latest] = keyed;
    const why = `${count(changed, "row")} of it changed or went since`;
    throw latest
      ? refuse(why, `Nothing was changed. If run ${shortId(latest.runId)} did that, undo it first.`)
      : refuse(why);
  }
  const dependant = await findDependant(session, target);
  if (dependant) throw refuse(`rows of ${dependant} refer to its rows`, "Nothing was changed. Delete those first.");
}

/** A COPY has no journal. Its rows are known by their stamp, or else by working the load out again. Says how many are missing. */
async function locateCopied(
  remover: Remover,
  target: Target,
  write: StoredWrite,
  [load]: Load[],
  refuse: Refuse,
): Promise<number> {
  const { context, session } = remover;
  if (!load || load.loaded === 0) return 0;
  if (write.stamp && (await locateByStamp(session, target, write.stamp, load.loaded))) return 0;
  const rows = await loadedRows(context, session, target, load);
  if (!rows)
    throw refuse(`its rows were written again since, and its raw file is not in ${context.home} to compare them with`);

  const columns = filledBy(rows.judge, target).map(({ name }) => name);
  await expectRows(session, target, columns);
  // A COPY for each batch, as the next is read through the same session.
  for await (const { batch, verdicts } of rows.batches()) {
    await copyRows(session, { target, fileId: load.fileId, judge: rows.judge, into: EXPECTED }, (writer) =>
      writer.write(verdicts, batch, (row) => row),
    );
  }
  const { found, isSure } = await locateExpected(session, target, columns);
  if (found === load.loaded && !isSure)
    throw refuse("the table has other rows like them, and no key to tell them apart");
  return Math.abs(load.loaded - found);
}
