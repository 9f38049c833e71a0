import { fitShare } from "../../../core/profile/fit-share.js";
import { isLookedUp } from "../../../spec/lookup.js";
import type { Match } from "../../../spec/mapping.js";
import { keyOf, type Slot, type Source } from "./columns.js";
import { coinToss, matchOf } from "./plain-matches.js";
import type { Scores } from "./score-pairs.js";

/** In log odds, what makes a source that has another place worth a suggestion. */
const LIKELY = 1.8;

/** For a looked-up column, another of the table that stores its very key. */
export const twinOf = ({ column }: Slot, slots: Slot[]): Slot | undefined =>
  isLookedUp(column)
    ? slots.find((other) => !isLookedUp(other.column) && keyOf(other.name) === keyOf(column.lookup.keyName))
    : undefined;

/**
 * For the looked-up columns that have no source yet. A table may store a key beside what it stands for, so a source that
 * went elsewhere may serve. And whoever wrote a lookup expects a key, so while any source could be it, that is asked.
 */
export function sharedKeys(scores: Scores, matches: Map<string, Match>, isNew: (source: Source) => boolean): Match[] {
  const lookups = scores.slots.filter(({ column }) => isLookedUp(column));
  const keys = lookups.flatMap(({ name }) => matches.get(name)?.from ?? []);
  const used = [...matches.values()].flatMap(({ from }) => from);
  return lookups.flatMap((slot) => {
    if (matches.has(slot.name)) return [];
    const twin = matches.get(twinOf(slot, scores.slots)?.name ?? "");
    if (twin) return { ...twin, target: slot.name, fixes: undefined, reason: `the same source as ${twin.target}` };
    const pairs = scores
      .ranked(slot)
      .filter(({ source, fit }) => fit > 0.5 && source.profile.filled > 0 && !keys.includes(source.name));
    const [best, next] = pairs.filter(({ odds }) => odds >= LIKELY);
    if (best && !next) return doubtOwnName(matchOf(slot, [best.source], [], best.odds, false, best.reason), scores);
    const open = pairs
      .filter(({ source, odds }) => odds >= LIKELY || (isNew(source) && !used.includes(source.name)))
      .map(({ source }) => source);
    const reason = "it is looked up, and no source is plainly its key";
    return open.length > 0 ? coinToss(matchOf(slot, open.slice(0, 1), [], 0, false, reason), open) : [];
  });
}

/** Under the column's own name, a source may have the key or the value itself, and numbers would pass for either. */
export function doubtOwnName(match: Match, scores: Scores): Match {
  const slot = scores.slots.find(({ name }) => name === match.target);
  const source = scores.sources.find(({ name }) => name === match.from[0]);
  if (!slot || !source || !isLookedUp(slot.column) || source.key !== keyOf(slot.name) || source.key === slot.key)
    return match;
  const { takenType, parts, take } = slot.column.lookup;
  const areKeys = source.contents.holds === "text" && scores.pair(source, slot).overlap >= 0.5;
  if (areKeys || fitShare(source.profile, takenType) < 0.5) return match;
  return coinToss({ ...match, reason: `it may hold the ${parts[0].name} to look up, or the ${take} itself` }, [source]);
}
