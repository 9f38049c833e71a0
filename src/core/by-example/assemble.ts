import { isWord } from "./patterns.js";

/** Something that can be worked out from each input, and may be a part of its output. */
export interface Piece {
  /** One per example. */
  values: string[];
  cost: number;
}

export interface Assembly<P> {
  /** A string is fixed text. */
  parts: (P | string)[];
  cost: number;
}

interface State<P> extends Assembly<P> {
  /** How much of each output is written. */
  at: number[];
}

const MOST_STATES = 3000;
const MOST_PIECES = 12;

/** The cheapest row of pieces and fixed text that spells every output. It has at least one piece. */
export function assemble<P extends Piece>(outputs: string[], pieces: P[]): Assembly<P> | null {
  const [first = ""] = outputs;
  if (pieces.length === 0) return null;
  // Every move writes some of the first output, so states can be settled from left to right.
  const states = Array.from({ length: first.length + 1 }, () => new Map<string, State<P>>());
  let made = 0;
  const reach = (state: State<P>) => {
    const key = `${state.at}${state.parts.some((part) => typeof part !== "string")}`;
    const here = states[state.at[0] ?? 0];
    const rival = here?.get(key);
    if (rival ? state.cost < rival.cost : made++ < MOST_STATES) here?.set(key, state);
  };
  reach({ at: outputs.map(() => 0), parts: [], cost: 0 });

  for (const [position, here] of states.entries()) {
    const fitting = pieces.filter(({ values }) => values[0] && first.startsWith(values[0], position));
    for (const { at, parts, cost } of here.values()) {
      const follows = (texts: string[]) => outputs.every((output, n) => output.startsWith(texts[n] ?? "", at[n]));
      const last = parts.at(-1);
      // A border in the middle of a run of digits or letters is more often chance than design.
      const seam = outputs.every((output, n) => insideRun(output, at[n] ?? 0)) ? 0.4 : 0;
      if (parts.filter((part) => typeof part !== "string").length < MOST_PIECES) {
        for (const piece of fitting) {
          if (!follows(piece.values)) continue;
          const next = at.map((from, n) => from + (piece.values[n]?.length ?? 0));
          reach({
            at: next,
            parts: [...parts, piece],
            cost: cost + piece.cost + seam * (typeof last === "string" ? 4 : 1),
          });
        }
      }
      const character = first[position];
      if (character === undefined || !follows(outputs.map(() => character))) continue;
      const continued = typeof last === "string";
      reach({
        at: at.map((from) => from + 1),
        parts: continued ? parts.with(-1, last + character) : [...parts, character],
        cost: cost + fixedCost(character, outputs.length) + (continued ? 0 : 0.1 + 4 * seam),
      });
    }
  }
  return states[first.length]?.get(`${outputs.map(({ length }) => length)}true`) ?? null;
}

function insideRun(text: string, at: number): boolean {
  return at > 0 && /^(?:\d\d|\p{L}\p{Ll}|\p{Lu}{2})$/u.test(text.slice(at - 1, at + 1));
}

/** Dear enough that what the input can supply is taken from it. */
function fixedCost(character: string, examples: number): number {
  if (!isWord(character)) return 0.05;
  return (/\d/.test(character) ? 0.9 : 0.45) * (examples === 1 ? 3 : 1);
}
