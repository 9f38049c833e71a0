import type { Judge, Verdicts } from "../../core/judge.js";
import type { Memory } from "../../core/settle/inquiry.js";
import { isLookedUp } from "../../spec/lookup.js";
import type { TargetColumn } from "../../spec/target.js";
import type { Context } from "../context.js";
import { createFinder } from "./finder.js";
import { hashParts } from "./hash-parts.js";
import { Misses } from "./misses.js";
import { compileSwap, inLookupOrder } from "./swap-keys.js";

/** For a preview: swaps keys as a load would, and records nothing. A miss holds its row, and is asked about by the load. */
export async function previewLookups(
  context: Context,
  judge: Judge,
  targets: TargetColumn[],
  { answers }: Memory,
  now: string,
): Promise<(verdicts: Verdicts) => Promise<void>> {
  const database = await context.database();
  const swaps: ((verdicts: Verdicts) => Promise<void>)[] = [];
  for (const column of inLookupOrder(targets.filter(isLookedUp), judge.columns)) {
    const find = createFinder(column, { database, answers, now, stored: await hashParts(context, database, column) });
    const misses = new Misses(column, { file: { name: "", hash: "" }, open: [], answers });
    const unasked: Pick<Misses, "objection"> = { objection: (miss) => misses.objection({ ...miss, answer: null }) };
    swaps.push(compileSwap(column, judge.columns, { find, misses: unasked, now }));
  }
  return async (verdicts) => {
    for (const swap of swaps) await swap(verdicts);
  };
}
