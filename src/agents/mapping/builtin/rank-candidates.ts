import type { Situation } from "../situation.js";
import { scorePairs } from "./score-pairs.js";
import { probability } from "./weigh-pair.js";

export interface Candidate {
  source: string;
  /** From 0 to 1, on this pair's evidence alone. */
  score: number;
  reason: string;
}

/** Every source column as a candidate for one target column, best first. None for a column that cannot be written. */
export function rankCandidates(situation: Situation, targetName: string): Candidate[] {
  const { slots, ranked } = scorePairs(situation);
  const slot = slots.find(({ name }) => name === targetName);
  return (slot ? ranked(slot) : []).map(({ source, odds, reason }) => ({
    source: source.name,
    score: Math.round(probability(odds) * 100) / 100,
    reason,
  }));
}
