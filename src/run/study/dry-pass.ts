import { createJudge } from "../../core/judge.js";
import { entry } from "../../core/maps.js";
import { Misfit } from "../../core/misfit.js";
import type { Memory } from "../../core/settle/inquiry.js";
import { sourceNames } from "../../core/source-names.js";
import { isLookedUp } from "../../spec/lookup.js";
import type { Table } from "../../spec/table.js";
import type { Context } from "../context.js";
import { Holding } from "../load/holding.js";
import type { Plan } from "../plan/make-plan.js";

export interface DryPass {
  rows: { read: number; wouldLoad: number; held: number; filtered: number };
  holding: Holding;
  /** By target column: values before and after, and the cells that hold their rows. */
  examples: Map<string, { before: string[]; after: string | null }[]>;
  heldCells: Map<string, Map<string, number>>;
}

const EXAMPLES = 2;
const MOST_HELD_CELLS = 5000;

/** What a load would do with each row, short of the database's own say. */
export async function dryPass(
  input: Table,
  { mapping, targets }: Plan,
  memory: Memory,
  now: string,
  context?: Context,
): Promise<DryPass> {
  const sources = sourceNames(input.columns);
  const judge = createJudge(mapping, sources, targets, { now });
  const swapKeys =
    context && judge.columns.some(isLookedUp)
      ? await (await import("../lookup/preview.js")).previewLookups(context, judge, targets, memory, now)
      : undefined;
  const pass: DryPass = {
    rows: { read: 0, wouldLoad: 0, held: 0, filtered: 0 },
    holding: new Holding(memory),
    examples: new Map(),
    heldCells: new Map(),
  };
  for await (const batch of input.batches()) {
    const verdicts = judge.transform(batch);
    judge.validate(verdicts);
    await swapKeys?.(verdicts);
    pass.holding.collect(batch, verdicts, (row) => row);
    pass.rows.read += batch.rows.length;
    pass.rows.held += verdicts.objections.size;
    pass.rows.filtered += verdicts.filtered.size;

    for (const [n, { target, from, untrimmed }] of mapping.columns.entries()) {
      const [examples, held] = [
        entry(pass.examples, target, () => []),
        entry(pass.heldCells, target, () => new Map<string, number>()),
      ];
      const cellsOf = (row: number) =>
        from
          .map((name) => batch.rows[row]?.[sources.indexOf(name)] ?? "")
          .map((cell) => (untrimmed ? cell : cell.trim()));
      for (const [row, after] of (verdicts.values[n] ?? []).entries()) {
        if (after instanceof Misfit) {
          const [cell = ""] = cellsOf(row);
          const isCause = verdicts.objections.get(row)?.some(({ column }) => column?.name === target);
          if (isCause && cell !== "" && (held.size < MOST_HELD_CELLS || held.has(cell)))
            held.set(cell, (held.get(cell) ?? 0) + 1);
        } else if (
          examples.length < EXAMPLES &&
          after !== null &&
          !examples.some((example) => example.after === after)
        ) {
          examples.push({ before: cellsOf(row), after });
        }
      }
    }
  }
  pass.rows.wouldLoad = pass.rows.read - pass.rows.held - pass.rows.filtered;
  return pass;
}
