import type { Verdicts } from "../../core/judge.js";
import { savepointsOf } from "../../postgres/look-up.js";
import { lacksIndex } from "../../postgres/look-up-catalog.js";
import { displayName, identifier } from "../../postgres/table-name.js";
import { isLookedUp, type Lookup, type LookupColumn } from "../../spec/lookup.js";
import type { TargetColumn } from "../../spec/target.js";
import { readMemory } from "../../store/layouts.js";
import { lookupWaits, type Pair, readPairs, recordPairs } from "../../store/looked-up.js";
import type { Judging, RowJudge } from "../load/row-judge.js";
import { createFinder } from "./finder.js";
import { hashParts } from "./hash-parts.js";
import { Misses } from "./misses.js";
import { compileSwap, inLookupOrder, notLookedUp, type Swapping } from "./swap-keys.js";

/** Adds lookups to a judge whose values in those columns are keys. */
export async function lookupJudge(judging: Judging, targets: TargetColumn[], inner: RowJudge): Promise<RowJudge> {
  const { context, whole, time = async (_, work) => work() } = judging;
  const placeOf = (name: string) => inner.columns.findIndex((column) => column.name === name);
  const columns = inLookupOrder(targets.filter(isLookedUp), inner.columns);
  const stored = inner.columns.map((column) => columns.find(({ name }) => name === column.name) ?? column);
  const swaps: ((verdicts: Verdicts) => Promise<void>)[] = [];
  const notes: string[] = [];
  for (const column of columns) {
    const swapping = judging.run ? await searchTable(judging, column) : await recall(judging, column);
    swaps.push(compileSwap(column, stored, swapping));
    if (whole && (await lacksIndex(await context.database(), column.lookup))) notes.push(indexAdvice(column.lookup));
  }
  const judge: RowJudge["judge"] = async (batch) => {
    const verdicts = await inner.judge(batch);
    for (const swap of swaps) await time("transform", () => swap(verdicts));
    return verdicts;
  };

  // Only the load's session sees rows that land with these, and it is about to be taken up by a COPY.
  if (whole && columns.some(({ lookup }) => lookup.landsTogether)) {
    for await (const batch of whole.input.batches()) {
      context.checkRunning();
      await judge(batch);
    }
  }
  return {
    ...inner,
    columns: stored,
    judge,
    core: {
      columns: stored.slice(0, inner.core.columns.length),
      transform: inner.core.transform,
      validate(verdicts) {
        inner.core.validate(verdicts);
        for (const place of columns.map(({ name }) => placeOf(name)))
          verdicts.values[place] = (verdicts.values[place] ?? []).map((key) =>
            typeof key === "string" ? notLookedUp(key) : key,
          );
      },
    },
    notes: () => [...(inner.notes?.() ?? []), ...notes],
  };
}

/** For a load or a release: the other table as it is now. */
async function searchTable(judging: Judging, column: LookupColumn): Promise<Swapping> {
  const { context, run, file, whole, isTrial, now } = judging;
  // Not the run's own connections, which in a dry run are all the one that the COPY takes up.
  const pool = await context.database();
  const database = run?.database ?? pool;
  const { answers } = await readMemory(database, file.sourceId);
  const open = (await lookupWaits(database, file.pipelineId))
    // The questions of the attempt that this one takes the place of, or of the rows that it judges again, may be over.
    .filter(({ sourceId, hash }) => sourceId === file.sourceId && hash !== file.hash)
    .map(({ cause }) => cause);
  const looking = run && !run.dryRun && !isTrial && { fileId: file.id, runId: run.id, column: column.name };
  const find = createFinder(column, {
    ...(whole?.job.session && column.lookup.landsTogether
      ? { database: savepointsOf(whole.job.session), most: Infinity }
      : { database: pool }),
    answers,
    now,
    stored: await hashParts(context, database, column),
    record: looking ? (pairs: Pair[]) => recordPairs(pool, looking, pairs) : undefined,
  });
  return { find, misses: new Misses(column, { file, open, answers }), now };
}

/** For `explain` and `undo`: what the load found, whatever has become of the other table. */
async function recall({ context, file, loadedBy, now }: Judging, { name }: LookupColumn): Promise<Swapping> {
  const pairs = await readPairs(await context.database(), file.id, loadedBy, name);
  return { find: async () => pairs, now };
}

function indexAdvice({ table, parts: [{ name }], ignoreCase }: Lookup): string {
  const key = ignoreCase ? `lower(${identifier(name)})` : identifier(name);
  return `Each batch of lookups read all of ${displayName(table)}. To spare that: create index on ${displayName(table)} (${key})`;
}
