import { type CaseSummary, casesOf, type SuiteResult } from "./results.js";

/** One case, as each of the agents did in it. */
export interface Contrast {
  id: string;
  sides: CaseSummary[];
}

const gapIn = ({ sides }: Contrast, figure: "score" | "silent") => {
  const values = sides.map((side) => side[figure]);
  return Math.max(...values) - Math.min(...values);
};

/** The cases of one suite in which the agents differ: first in silently wrong answers, then by the widest gap. */
export function contrastsOf(entries: SuiteResult[]): Contrast[] {
  const all = entries.map(casesOf);
  const isGrave = (each: Contrast) => Number(gapIn(each, "silent") > 0);
  return (all[0] ?? [])
    .map(({ id }, n) => ({ id, sides: all.flatMap((cases) => cases[n] ?? []) }))
    .filter((each) => isGrave(each) || gapIn(each, "score") > 1e-9)
    .sort((a, b) => isGrave(b) - isGrave(a) || gapIn(b, "score") - gapIn(a, "score"));
}

/** Puts the worst first. A silently wrong answer outweighs any score. */
export const worstFirst = (a: CaseSummary, b: CaseSummary) =>
  Math.sign(b.silent) - Math.sign(a.silent) || a.score - b.score || b.silent - a.silent;

export const sideText = ({ score, silent }: CaseSummary) =>
  `${silent > 0 ? "silently wrong, " : ""}${score.toFixed(2)}`;
