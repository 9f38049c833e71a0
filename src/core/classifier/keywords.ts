import { entry } from "../maps.js";
import type { Lesson } from "./lessons.js";
import { isNegation, isNumber, isTelling } from "./words.js";

const SHORTEST_STEM = 3;
const ENDING = /^(?:e?[sd]?|ing)$/;

export interface KeywordMatch {
  label: number;
  /** `plain` when the text is mostly keywords, `likely` when one more of its words is about something else. */
  strength: "plain" | "likely";
}

/** The words that stand for each label, and what a reader who knew only those would say of a text. */
export class Keywords {
  /** By their first letters. */
  readonly #words = new Map<string, { word: string; label: number }[]>();
  /** The labels that are described with a negation, and without one. */
  readonly #negated = new Set<number>();
  readonly #affirmed = new Set<number>();

  constructor(lessons: Lesson[]) {
    for (const { label, words } of lessons) {
      if (words.some(isNegation)) this.#negated.add(label);
      else this.#affirmed.add(label);
      for (const word of new Set(words.filter(isTelling))) {
        const start = word.slice(0, SHORTEST_STEM);
        entry(this.#words, start, () => []).push({ word, label });
      }
    }
  }

  #labelsOf(word: string): Set<number> {
    const near = this.#words.get(word.slice(0, SHORTEST_STEM)) ?? [];
    return new Set(near.filter((each) => sameStem(each.word, word)).map(({ label }) => label));
  }

  /** The one label that has every keyword in the text, if those are enough of the text. */
  match(words: string[]): KeywordMatch | null {
    let candidates: number[] | undefined;
    let [hits, others] = [0, 0];
    for (const word of new Set(words)) {
      if (!isTelling(word)) continue;
      const labels = this.#labelsOf(word);
      if (labels.size > 0) {
        hits++;
        candidates = (candidates ?? [...labels]).filter((label) => labels.has(label));
        if (candidates.length === 0) return null;
      } else if (!isNumber(word)) others++;
    }
    const [label, rival] = candidates ?? [];
    if (label === undefined || rival !== undefined) return null;
    // "Not urgent" has the keywords of its opposite.
    if (!(words.some(isNegation) ? this.#negated : this.#affirmed).has(label)) return null;
    // One keyword may be chance ("red wine" for the red team). Each further one vouches for two other words.
    const unexplained = others - 2 * (hits - 1);
    return unexplained > 1 ? null : { label, strength: unexplained === 1 ? "likely" : "plain" };
  }
}

/** For any language: the longer the shared start, the more the endings may differ. */
function sameStem(a: string, b: string): boolean {
  if (a === b) return true;
  if (isNumber(a)) return false;
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  const ending = Math.max(a.length, b.length) - shared;
  if (shared === SHORTEST_STEM) return `${a}s` === b || `${b}s` === a;
  return ending <= Math.min(3, shared - 4) || (ENDING.test(a.slice(shared)) && ENDING.test(b.slice(shared)));
}
