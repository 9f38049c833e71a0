/** What is assumed until examples show otherwise: a lead of about half an example's score is needed to be sure. */
export const CAUTIOUS_SHARPNESS = 5;
/** The cost, in log likelihood, of moving from there by a factor of e. */
const CAUTION = 6;
/** A wrong label that is loaded is worse than a question. */
const WEIGHT_OF_WRONG = 1.5;
const SHARPNESSES = Array.from({ length: 29 }, (_, n) => 1.1 ** n);
/** "None of these" competes as a label with this score. */
const NONE_SCORE = 0.1;

/** How an example was scored by a model that had not seen it. */
export interface Trial {
  scores: Float64Array;
  label: number;
}

export function bestOf(scores: Float64Array): number {
  let best = 0;
  for (let label = 1; label < scores.length; label++) {
    if ((scores[label] as number) > (scores[best] as number)) best = label;
  }
  return best;
}

/** Softmax. What is left to 1 is the chance that no label fits. */
export function chancesOf(scores: Float64Array, sharpness: number): Float64Array {
  const top = Math.max(scores[bestOf(scores)] as number, NONE_SCORE);
  const chances = new Float64Array(scores.length);
  let whole = Math.exp(sharpness * (NONE_SCORE - top));
  for (let label = 0; label < scores.length; label++) {
    chances[label] = Math.exp(sharpness * ((scores[label] as number) - top));
    whole += chances[label] as number;
  }
  for (let label = 0; label < scores.length; label++) (chances[label] as number) /= whole;
  return chances;
}

/** The sharpness at which the chance of the best label best foretells whether it is right. */
export function fitSharpness(trials: Trial[]): number {
  const cost = (sharpness: number) => {
    let total = CAUTION * Math.log(sharpness / CAUTIOUS_SHARPNESS) ** 2;
    for (const { scores, label } of trials) {
      const best = bestOf(scores);
      const chance = chancesOf(scores, sharpness)[best] as number;
      total -= best === label ? Math.log(chance) : WEIGHT_OF_WRONG * Math.log(Math.max(1 - chance, 0.001));
    }
    return total;
  };
  const costs = SHARPNESSES.map(cost);
  return SHARPNESSES[costs.indexOf(Math.min(...costs))] as number;
}

/** Trials say nothing of scores well below nearly all of theirs. */
export function lowestTriedScore(trials: Trial[]): number {
  const tops = Float64Array.from(trials, ({ scores }) => scores[bestOf(scores)] as number).sort();
  return 0.75 * (tops[Math.floor(tops.length / 20)] ?? 0);
}

/** The share of hits, starting from an assumed one that counts as ten outcomes. */
export function hitRate(outcomes: boolean[], assumed: number): number {
  return (outcomes.filter(Boolean).length + 10 * assumed) / (outcomes.length + 10);
}
