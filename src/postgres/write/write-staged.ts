import { isUnique, mayKeepRows } from "../constraints.js";
import { refusesRows } from "../database-error.js";
import { dropDuplicates, dropOutdated, type LaterWrite, type Losses, recordKeys, refuseAmbiguous } from "./keys.js";
import { writePiecewise } from "./piecewise.js";
import { refuseKnownKeys, siftBySets } from "./sift.js";
import { FILE } from "./stage.js";
import type { StagedFile, StagedWrite } from "./staged-write.js";
import { type Effect, writeStatement } from "./statement.js";
import { countVanished, hasKeyTwice, removeVanished, rowsWereKept } from "./vanished.js";

export interface WriteResult {
  /** In the order of the files. */
  effects: Effect[];
  losses: Losses;
  removed: number;
  /** Rows whose keys have vanished, which stay because other rows refer to them. */
  stillReferred: number;
}

export interface Circumstances {
  later: LaterWrite[];
  /** The table has refused these rows as a whole already. */
  refusedOnce: boolean;
  /** Takes out the rows that the pipeline refuses, once each key has one row. */
  applyRules(): Promise<void> | undefined;
}

/** Moves a sealed stage into its table. The rows that the database refuses end up in the stage's `refusals`. */
export async function writeStaged(
  write: StagedWrite,
  { later, refusedOnce, applyRules }: Circumstances,
): Promise<WriteResult> {
  const { stage, files } = write;
  const losses = await settleKeys(write, later);
  await applyRules();
  if (files.length > 1) await stage.index();

  const asOne = async (file: StagedFile) => {
    const [effect] = await stage.session.query<Effect>(writeStatement(write, file, `s.${FILE} = ${file.id}`));
    return effect ?? { offered: 0, inserted: 0, updated: 0 };
  };
  const attempt = () =>
    stage.session
      .transaction(() => apply(write, asOne))
      .catch((error) => {
        if (refusesRows(error)) return null;
        throw error;
      });

  // The quick way first; then without the rows that sets can find; and last, piece by piece.
  const result =
    (refusedOnce ? null : await attempt()) ??
    ((await siftBySets(write)) > 0 || refusedOnce ? await attempt() : null) ??
    (await apply(write, (file) => writePiecewise(write, file)));
  return { ...result, losses };
}

async function settleKeys(write: StagedWrite, later: LaterWrite[]): Promise<Losses> {
  const { stage, target, method, files, referrers } = write;
  const { mode, key } = method;
  if (key.length === 0) return [];
  if (mode === "append") {
    await refuseKnownKeys(write);
    return [];
  }
  const losses = await dropDuplicates(write);
  const [file] = files;
  if (mode !== "replace" && file) losses.push(...(await dropOutdated(write, file, later)));
  if (mode !== "replace" || referrers.length > 0) {
    if (!(await isUnique(stage.session, target.table, key))) await refuseAmbiguous(write);
  }
  await recordKeys(write);
  return losses;
}

async function apply(write: StagedWrite, writeFile: (file: StagedFile) => Promise<Effect>) {
  const { stage, target, method, files, referrers } = write;
  const mustCheck =
    method.mode === "replace" && referrers.length === 0 && (await mayKeepRows(stage.session, target.table));
  // First, as those that go may free a unique value.
  let removed = method.complete ? await removeVanished(write) : 0;
  if (mustCheck && method.complete && (await countVanished(write)) > 0) throw rowsWereKept(write);
  const effects: Effect[] = [];
  for (const file of files) effects.push(await writeFile(file));
  if (mustCheck && (await hasKeyTwice(write))) throw rowsWereKept(write);
  if (!method.complete || referrers.length === 0) return { effects, removed, stillReferred: 0 };
  // The rows just written may have let go of some.
  removed += await removeVanished(write);
  return { effects, removed, stillReferred: await countVanished(write) };
}
