import type { RuleTask, Trial } from "../../agents/quality/rules/task.js";
import { soundRows } from "../../core/profile/profile-table.js";
import { compileRule } from "../../core/rules/row-rules.js";
import { detached } from "../../core/values/detached.js";
import { typeOf } from "../../postgres/change-table.js";
import type { Queryable } from "../../postgres/database.js";
import { missingFrom } from "../../postgres/parents.js";
import { qualified } from "../../postgres/table-name.js";
import type { Rule } from "../../spec/rule.js";
import type { RowBatch, Table } from "../../spec/table.js";
import type { Target } from "../../spec/target.js";
import { findParent } from "./set-rules.js";

const EXAMPLES = 5;
/** Repeats are found in memory here, so a trial ends after this many rows. */
export const MOST_TRIED_ROWS = 200_000;

export interface TrialGround {
  database: Queryable;
  /** With the columns that `rows` has. */
  target: Target;
  rows: Table;
  now: string;
  /** A clear value as the table would have it. */
  stored(column: string, value: string): string;
}

/** Runs rules over a file's rows, and writes nothing. `unique` is tried within the file, which may be in the table already. */
export function trialsOn(ground: TrialGround): Pick<RuleTask, "checkRule" | "tryRules"> {
  return {
    checkRule: async (rule) => void (await prepare(ground, rule)),
    async tryRules(rules) {
      const runs = [];
      for (const rule of rules) runs.push(await prepare(ground, rule));
      let rows = 0;
      for await (const batch of runs.length > 0 ? ground.rows.batches() : []) {
        const sound = soundRows(batch);
        for (const { take } of runs) await take(sound);
        rows += sound.rows.length;
        if (rows >= MOST_TRIED_ROWS) break;
      }
      return runs.map(({ trial }) => trial);
    },
  };
}

async function prepare({ database, target, rows, now, stored }: TrialGround, rule: Rule) {
  const placed = { rule, place: "the rule" };
  const { columns, test } = compileRule(placed, target.columns, { now });
  const parent = await findParent(database, placed, target);
  const places = columns.map(({ name }) => rows.columns.indexOf(name));
  const seen = new Set<string>();
  const trial: Trial = { rows: 0, judged: 0, caught: 0, examples: [] };
  const [first] = columns;
  const parentsInFile =
    parent && qualified(parent.table) === qualified(target.table) ? await valuesIn(rows, parent.column) : null;

  async function orphansAmong(all: (string | null)[][]): Promise<Set<string>> {
    if (!parent || !first) return new Set();
    const values = [...new Set(all.flatMap(([value]) => value ?? []))].filter((value) => !parentsInFile?.has(value));
    if (parentsInFile && !target.exists) return new Set(values);
    const asStored = values.map((value) => stored(first.name, value));
    const missing = await missingFrom(database, parent, typeOf(first), asStored);
    return new Set(values.filter((_, n) => missing.has(asStored[n] ?? "")));
  }

  async function take(batch: RowBatch): Promise<void> {
    const all = batch.rows.map((cells) => places.map((place) => cells[place] || null));
    const orphans = await orphansAmong(all);
    for (const [row, values] of all.entries()) {
      const key = rule.unique && !values.includes(null) ? JSON.stringify(values) : null;
      const isCaught = test?.(values) || orphans.has(values[0] ?? "") || (key !== null && seen.has(key));
      if (key !== null) seen.add(key);
      trial.rows++;
      if (isCaught || rule.required || !values.includes(null)) trial.judged++;
      if (!isCaught || trial.caught++ >= EXAMPLES) continue;
      const named = columns.map(({ name }, n) => [name, values[n] ?? ""]);
      trial.examples.push({ line: batch.lines[row] ?? 0, values: Object.fromEntries(named) });
    }
  }
  return { trial, take };
}

async function valuesIn(rows: Table, column: string): Promise<Set<string>> {
  const [place, values] = [rows.columns.indexOf(column), new Set<string>()];
  for await (const batch of rows.batches()) {
    for (const cells of soundRows(batch).rows) values.add(detached(cells[place] ?? ""));
    if (values.size >= MOST_TRIED_ROWS) break;
  }
  return values;
}
