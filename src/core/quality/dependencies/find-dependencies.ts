import { mentions } from "../../name-words.js";
import { MISSING, type SampledColumn } from "../sample.js";
import type { Scale } from "../scale.js";
import { groupRows, type KeyGroup, tallyVotes, type Votes } from "./tally-groups.js";
import { type Rule, weighRule } from "./weigh-rule.js";

/** Rows that agree in the column `key` should agree in `column`. Both are places in the table. */
export interface Dependency extends Rule {
  key: number;
  column: number;
  votes: Votes;
  /** The rows are reports on one thing from several sources. */
  isReported: boolean;
}

const FEWEST_TRIALS = 15;
const FEWEST_GROUPS = 3;
/** These bound the work on a wide table. */
const MOST_KEYS = 40;
const MOST_KEYS_PER_COLUMN = 5;
const namesSource = mentions("source src provider feed system website origin reporter quelle");

/** Which columns settle which others, in nearly all of the sampled rows. */
export function findDependencies(columns: SampledColumn[], scales: (Scale | null)[]): Dependency[] {
  const isQuantity = (place: number) => scales[place]?.kind === "quantity";
  const keys = [...columns.entries()]
    .filter(([, { values, filled }]) => values.length >= FEWEST_GROUPS && filled - values.length >= FEWEST_TRIALS)
    .filter(([place]) => !isQuantity(place) || scales[place]?.sorted.every(Number.isInteger))
    .slice(0, MOST_KEYS);
  const found: Dependency[][] = columns.map(() => []);
  let reported: Dependency[] = [];

  for (const [key, keyColumn] of keys) {
    const groups = groupRows(keyColumn);
    if (groups.length < FEWEST_GROUPS) continue;
    const loose: { column: number; votes: Votes; strength: number }[] = [];
    const ruled: Dependency[] = [];
    for (const [column, other] of columns.entries()) {
      if (column === key || other.values.length < 2 || other.values.length === other.filled) continue;
      const votes = tallyVotes(keyColumn, groups, other);
      if (votes.trials < FEWEST_TRIALS) continue;
      const agreement = votes.agreeing / votes.trials;
      const rule = agreement >= 0.7 ? weighRule(groups, other, votes, isQuantity(column)) : null;
      if (rule) ruled.push({ ...rule, key, column, votes, isReported: false });
      const chance = other.counts.reduce((a, b) => Math.max(a, b)) / other.filled;
      if (chance < 0.5 && (agreement - chance) / (1 - chance) > 0.35 && agreement < 0.97)
        loose.push({ column, votes, strength: agreement });
    }

    const source = loose.length > 0 ? findSource(groups, columns, scales) : undefined;
    const varying = columns.filter(({ values, filled }) => values.length > 1 && values.length < filled).length - 2;
    // Without a name to say so, stores that set their own prices would look like sources that disagree.
    const isWidespread = loose.filter(({ column }) => !isQuantity(column)).length >= 2 && loose.length * 2 > varying;
    const isReported = source !== undefined && (namesSource(source.name) || isWidespread);
    const reports = (isReported ? loose : []).map(
      (each): Dependency => ({ ...each, key, isReported, expectsValue: true, accuses: () => true }),
    );
    // The reports are on one kind of thing: the one that most columns describe.
    if (reports.length > reported.length) reported = reports;
    for (const each of ruled) {
      const best = [...(found[each.column] ?? []), each].sort((a, b) => weightOf(b) - weightOf(a));
      found[each.column] = best.slice(0, MOST_KEYS_PER_COLUMN);
    }
  }
  // A column that the sources disagree on settles nothing else.
  const isDisputed = (place: number) => reported.some(({ column }) => column === place);
  return [...reported, ...found.flat().filter(({ key, column }) => !isDisputed(key) && !isDisputed(column))];
}

const weightOf = ({ strength, votes }: Dependency) => strength * votes.agreeing;

/** A column of names that recur across the groups, but hardly ever within one. */
function findSource(groups: KeyGroup[], columns: SampledColumn[], scales: (Scale | null)[]): SampledColumn | undefined {
  const rows = groups.reduce((sum, group) => sum + group.rows.length, 0);
  if (rows < groups.length * 3 - 1) return undefined;
  const candidates = columns.filter(({ name, ids, values, filled }, place) => {
    if ((scales[place] && !namesSource(name)) || values.length < 3 || values.length > filled / 5) return false;
    const distinct = groups.reduce((sum, group) => {
      const seen = new Set(group.rows.map((row) => ids[row]));
      return sum + seen.size - Number(seen.has(MISSING));
    }, 0);
    return distinct >= rows * 0.97;
  });
  return candidates.find(({ name }) => namesSource(name)) ?? candidates[0];
}
