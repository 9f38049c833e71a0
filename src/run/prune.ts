import type { Database } from "../postgres/database.js";
import { SluiceError } from "../spec/errors.js";
import { RETAIN_DAYS } from "../store/files.js";
import { purgeMonitoring } from "../store/profiles.js";
import {
  dueFiles,
  type Expiry,
  expireFiles,
  expireModelData,
  expireServiceData,
  knownHashes,
} from "../store/retention.js";
import { failDeadRuns, findRun } from "../store/runs.js";
import type { Context } from "./context.js";

export interface PruneOptions {
  /** Purge this run's data now, even under an open question. */
  run?: string;
  /** In place of each pipeline's `retainDays`. */
  olderThan?: number;
}

export interface PruneResult extends Expiry {
  rawFiles: number;
  rawBytes: number;
  /** Of the purged run's raw files, those that stay because another run has the same content. */
  sharedFiles: number;
}

const DAY_MS = 86_400_000;

/** Removes raw files, held rows, undo data and traces whose time is up, or those of one run. Loaded rows stay. */
export async function prune(context: Context, { run, olderThan }: PruneOptions): Promise<PruneResult> {
  if (run !== undefined && olderThan !== undefined)
    throw new SluiceError("usage", "a run and an age cannot both be given", { remedy: "Give one of them." });
  const database = await context.database();
  await failDeadRuns(database);
  if (run === undefined) return expire(context, database, await dueFiles(database, olderThan ?? null), olderThan);

  const { summary } = await findRun(database, run);
  if (summary.status === "running" || summary.status === "queued")
    throw new SluiceError("conflict", "it is still running", {
      place: `run ${run}`,
      remedy: "Wait until it ends, or stop it.",
    });
  await purgeMonitoring(database, summary.run);
  const files = await database.query<{ id: number; hash: string }>(
    "select id, hash from sluice.files where run_id = $1",
    [summary.run],
  );
  const result = await expire(
    context,
    database,
    files.map(({ id }) => id),
  );
  const known = await knownHashes(
    database,
    files.map(({ hash }) => hash),
  );
  return { ...result, sharedFiles: [...known.values()].filter((needed) => needed).length };
}

/** After each run, so that data expires without anyone thinking of it. It costs one query when nothing is due. */
export async function expireWhatIsDue(context: Context, database: Database): Promise<void> {
  const due = await dueFiles(database, null);
  if (due.length > 0) await expire(context, database, due);
}

async function expire({ raw }: Context, database: Database, ids: number[], days = RETAIN_DAYS): Promise<PruneResult> {
  const expiry = await database.transaction((transaction) => expireFiles(transaction, ids));
  await expireModelData(database, days);
  await expireServiceData(database, days);

  // By the folder and not by `ids`: another machine may have expired the files that this one has.
  const kept = await raw.list();
  const known = await knownHashes(
    database,
    kept.map(({ name }) => name),
  );
  // What no file has is unreadable input, a cut-off copy, or another database's. Its age alone decides.
  const isOld = (touched: number) => Date.now() - touched > Math.max(days, 1) * DAY_MS;
  const gone = kept.filter(({ name, touched }) => (known.has(name) ? !known.get(name) : isOld(touched)));
  for (const { name } of gone) await raw.remove(name);
  return { ...expiry, rawFiles: gone.length, rawBytes: gone.reduce((sum, { size }) => sum + size, 0), sharedFiles: 0 };
}
