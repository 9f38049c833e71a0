import type { Database } from "../postgres/database.js";
import { SluiceError } from "../spec/errors.js";
import { purgeExamples } from "../store/documents.js";
import { RETAIN_DAYS } from "../store/files.js";
import { purgeMonitoring } from "../store/profiles.js";
import type { RawFiles } from "../store/raw-files.js";
import {
  attemptsOfRun,
  dueFiles,
  type Expiry,
  expireFiles,
  expireModelData,
  expireServiceData,
  knownHashes,
} from "../store/retention.js";
import { failDeadRuns, findRun } from "../store/runs.js";
import type { RawFile } from "../store/shared-raw-files.js";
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
const REMOVALS_AT_ONCE = 16;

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
  await purgeExamples(database, summary.run);
  const files = await attemptsOfRun(database, summary.run);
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

  const shared = await raw.shared();
  const removed = [...(await sweep(raw, database, days)), ...(shared ? await sweep(shared, database, days) : [])];
  const sizes = [...new Map(removed.map(({ name, size }) => [name, size])).values()];
  return { ...expiry, rawFiles: sizes.length, rawBytes: sizes.reduce((sum, size) => sum + size, 0), sharedFiles: 0 };
}

/** By what the store holds, and not by the files just expired: another machine may have expired those that this one has. */
async function sweep(store: Pick<RawFiles, "list" | "remove">, database: Database, days: number): Promise<RawFile[]> {
  // What no file has is unreadable input, a cut-off copy, or another database's. Its age alone decides.
  const isOld = (touched: number) => Date.now() - touched > Math.max(days, 1) * DAY_MS;
  const unneeded = async (files: RawFile[]) => {
    const known = await knownHashes(
      database,
      files.map(({ name }) => name),
    );
    return files.filter(({ name, touched }) => (known.has(name) ? !known.get(name) : isOld(touched)));
  };
  const [due, removed] = [await unneeded(await store.list()), [] as RawFile[]];
  for (let start = 0; start < due.length; start += REMOVALS_AT_ONCE) {
    // Asked again, since removing many objects takes time, in which a run may bring the same content.
    const files = await unneeded(due.slice(start, start + REMOVALS_AT_ONCE));
    for (const removal of await Promise.allSettled(files.map(({ name }) => store.remove(name))))
      if (removal.status === "rejected") throw removal.reason;
    removed.push(...files);
  }
  return removed;
}
