import { columnName } from "../../../core/column-name.js";
import type { Match } from "../../../spec/mapping.js";
import type { Slot, Source } from "./columns.js";
import { choosePairs, matchOf, withRescaling } from "./plain-matches.js";
import type { Pair } from "./weigh-pair.js";

/** The sources whose headers give the names of existing columns, whatever their types. */
export function sameNames(sources: Source[], slots: Slot[]): Match[] {
  const names: string[] = [];
  return sources.flatMap((source) => {
    names.push(columnName(source.name, names));
    const slot = slots.find(({ name }) => name === names.at(-1));
    return slot ? { ...matchOf(slot, [source], [], 0, true, "the same name"), confidence: 1 } : [];
  });
}

/** Columns that the last file lacked too, now back under another name. Anything less likely becomes a new column. */
export function renamedColumns(pairs: Pair[]): Match[] {
  const likely = pairs.filter(({ names, overlap, resemblance, fit, odds }) => {
    const named = names.score >= 0.8 || (names.score >= 0.55 && overlap >= 0.7);
    return (
      named &&
      !names.opposed &&
      !names.otherUnits &&
      fit >= 0.7 &&
      (names.score >= 0.95 || resemblance > -0.6) &&
      odds > 0
    );
  });
  return choosePairs(likely).map((pair) => {
    const { source, slot, names, odds, rescaling } = pair;
    const contested = likely.some(
      (other) => (other.slot === slot) !== (other.source === source) && other.odds > odds - 1,
    );
    const { steps, reason } = withRescaling(pair);
    return matchOf(
      slot,
      [source],
      steps,
      odds,
      names.score >= 0.85 && !contested && rescaling?.sure !== false,
      `renamed: ${reason}`,
    );
  });
}
