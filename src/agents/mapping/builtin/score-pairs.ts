import { entry } from "../../../core/maps.js";
import { epochUnitOf } from "../../../core/settle/reading.js";
import { isTemporal } from "../../../core/values/type-families.js";
import type { Situation } from "../situation.js";
import { type Column, type Columns, describeColumns, type Slot, type Source } from "./columns.js";
import { type Pair, weighPair } from "./weigh-pair.js";

/** Both sides' columns, and the evidence for any pair of them, which is worked out when first asked for. */
export interface Scores extends Columns {
  pair(source: Source, slot: Slot): Pair;
  /** Best first. */
  ranked(slot: Slot, among?: Source[]): Pair[];
}

const cache = new WeakMap<Situation, Scores>();

export function scorePairs(situation: Situation): Scores {
  const scores = cache.get(situation) ?? score(describeColumns(situation));
  cache.set(situation, scores);
  return scores;
}

function score({ sources, slots }: Columns): Scores {
  const concepts = spread([sources, slots], ({ terms }) => terms.map(({ concept }) => concept));
  const commonness = spread([sources, slots], ({ contents }) => contents.distinct);
  const rarities = new Map<string, number>();
  const rarity = (concept: string) => entry(rarities, concept, () => 1 / (1 + 0.15 * Math.log(concepts(concept))));
  const dated = sources.filter(
    ({ profile, contents }) =>
      contents.holds === "dates" || (epochUnitOf(profile) ?? "spreadsheet-days") !== "spreadsheet-days",
  );
  const forDates = slots.filter(({ column }) => isTemporal(column.type));
  const background = {
    rarity,
    commonness,
    choices: Math.max(sources.length, slots.length),
    onlyDates: new Set([dated, forDates].flatMap((side): Column[] => (side.length === 1 ? side : []))),
  };
  const weighed = new Map<Slot, Pair[]>();
  const pair = (source: Source, slot: Slot) => {
    const row = entry(weighed, slot, (): Pair[] => []);
    const found = row[source.place] ?? weighPair(source, slot, background);
    row[source.place] = found;
    return found;
  };
  const ranked = (slot: Slot, among = sources) =>
    among.map((source) => pair(source, slot)).sort((a, b) => b.odds - a.odds);
  return { sources, slots, pair, ranked };
}

/** In how many columns an item occurs, on the side where it is commoner. */
function spread(sides: Column[][], itemsOf: (column: Column) => Iterable<string>): (item: string) => number {
  const most = new Map<string, number>();
  for (const columns of sides) {
    const counts = new Map<string, number>();
    for (const column of columns) for (const item of itemsOf(column)) counts.set(item, (counts.get(item) ?? 0) + 1);
    for (const [item, count] of counts) if (count > (most.get(item) ?? 1)) most.set(item, count);
  }
  return (item) => most.get(item) ?? 1;
}
