import { entry } from "../../core/maps.js";
import type { Session } from "../../postgres/database.js";
import { LOCKS } from "../../postgres/locks.js";
import { retrying } from "../../postgres/retry.js";
import { displayName, qualified } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import { shortId } from "../../spec/report.js";
import { holdAgain } from "../../store/held-rows.js";
import { findRun, markUndone } from "../../store/runs.js";
import { dropJournal, type StoredWrite, writesOfRun } from "../../store/writes.js";
import type { Context } from "../context.js";
import { takeOut } from "./take-out.js";

export interface UndoOptions {
  /** Say what it would do, and change nothing. */
  dryRun?: boolean;
}

export interface UndoResult {
  run: string;
  status: "success";
  dryRun?: true;
  /** `removed` rows had been added by the run, and `restored` ones changed or deleted. */
  tables: { table: string; removed: number; restored: number }[];
}

/** Puts every table that a run wrote to back as it was, in one transaction, or says why it cannot. */
export async function undo(context: Context, id: string, { dryRun = false }: UndoOptions): Promise<UndoResult> {
  const database = await context.database();
  const { run, status } = (await findRun(database, id)).summary;
  const refuse = (problem: string, remedy: string) =>
    new SluiceError("conflict", problem, { place: `run ${shortId(run)}`, remedy });
  if (status === "running" || status === "queued")
    throw refuse("it is still running", "Wait until it ends, or stop it.");

  const tables = await retrying(() =>
    database.session((session) =>
      session[dryRun ? "rehearse" : "transaction"](async () => {
        const names = new Set<string>();
        for (const { table } of await writesOfRun(session, run)) {
          if (!table) throw refuse("its table has been dropped", "There is nothing to do.");
          names.add(qualified(table));
        }
        // Always in one order, so that two of these cannot wait on each other.
        for (const name of [...names].sort())
          await session.query("select pg_advisory_xact_lock($1, hashtext($2))", [LOCKS.table, name]);
        if ((await findRun(session, run)).summary.undoneAt)
          throw refuse("it has been undone already", "To bring its rows back, use: sluice replay");
        const writes = await writesOfRun(session, run);
        if (writes.length === 0) throw refuse("it changed no table", "See the other runs with: sluice runs");

        const undone = await takeOutAll(context, session, writes);
        const ids = writes.map((write) => write.id);
        await holdAgain(session, ids);
        await dropJournal(session, ids);
        for (const each of new Set([run, ...writes.map(({ runId }) => runId)]))
          if (each === run || (await writesOfRun(session, each)).every((write) => ids.includes(write.id)))
            await markUndone(session, each);
        return undone;
      }),
    ),
  );
  return { run, status: "success", ...(dryRun && { dryRun }), tables };
}

/** The newest first, across all tables: the rows of one may refer to those of another. */
async function takeOutAll(context: Context, session: Session, writes: StoredWrite[]): Promise<UndoResult["tables"]> {
  const totals = new Map<string, UndoResult["tables"][number]>();
  for (const write of writes) {
    const { table } = write;
    if (!table) continue;
    const { removed, restored } = await takeOut({ context, session, table, runId: null }, [write]);
    const total = entry(totals, qualified(table), () => ({ table: displayName(table), removed: 0, restored: 0 }));
    total.removed += removed;
    total.restored += restored;
  }
  return [...totals.values()];
}
