import type { Match } from "../../../spec/mapping.js";
import type { Situation } from "../situation.js";
import { assign } from "./assign.js";
import { scorePairs } from "./score-pairs.js";
import { probability } from "./weigh-pair.js";

export function draftMatches(situation: Situation): Match[] {
  const { pairs } = scorePairs(situation);
  const least = situation.target.evolves ? 2 : 0;
  const edges = [...pairs.values()]
    .flat()
    .map((pair) => ({ left: pair.slot, right: pair.source, gain: pair.odds - least, pair }));
  return assign(edges).map(({ pair }) => ({
    target: pair.slot.name,
    from: [pair.source.name],
    steps: [],
    confidence: probability(pair.odds),
    accepted: pair.odds > 2.5,
    reason: pair.reason,
  }));
}
