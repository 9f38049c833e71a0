import { mayStandFor, nearnessOf } from "./lexicon.js";
import type { Term } from "./terms.js";

/** From 0 to 1: how surely two terms mean the same. */
export function compareTerms(a: Term, b: Term): number {
  if (a.concept === b.concept) return 1;
  if (mayStandFor(a.word, b.concept) || mayStandFor(b.word, a.concept)) return 0.85;
  // The vocabulary knows that a county is no country.
  if (a.known && b.known) return nearnessOf(a.concept, b.concept);
  if (a.word[0] !== b.word[0]) return 0;
  const [short, long] = a.word.length <= b.word.length ? [a, b] : [b, a];
  if (/\d/.test(short.word)) return 0;
  if (!short.known && short.word === consonantsOf(long.word)) return short.word.length > 2 ? 0.85 : 0.7;
  if (short.word.length < 3) return 0;
  return compareSpellings(short.word, long.word, short.known);
}

/** A word without its vowels, and with doubled letters once: `sample` as `smpl`. */
const consonantsOf = (word: string) =>
  word.length > 3 ? word.replace(/(?<=.)[aeiou]/g, "").replace(/(.)\1/g, "$1") : "";

function compareSpellings(short: string, long: string, isWholeWord: boolean): number {
  let shared = 0;
  while (shared < short.length && short[shared] === long[shared]) shared++;
  if (shared >= 5 && shared >= long.length * 0.7) return 0.88;
  if (short.length >= 6 && isOneEditApart(short, long, shared)) return 0.85;
  if (shared >= 5 && shared >= short.length - 2) return 0.75;
  if (isWholeWord) return 0;
  if (shared === short.length) return shared > 3 ? 0.8 : 0.7;
  if (!isContraction(short, long)) return 0;
  // Three letters can be found in many a long word.
  return short.length * 2 >= long.length ? 0.75 : 0.5;
}

function isOneEditApart(short: string, long: string, at: number): boolean {
  if (long.length > short.length) return short.slice(at) === long.slice(at + 1);
  const swapped = short[at] === long[at + 1] && short[at + 1] === long[at];
  return short.slice(at + (swapped ? 2 : 1)) === long.slice(at + (swapped ? 2 : 1));
}

/** Some of a word's consonants, in order: `mgmt`. */
function isContraction(short: string, long: string): boolean {
  if (/[aeiou]/.test(short.slice(1))) return false;
  let found = 0;
  for (const letter of long) if (letter === short[found]) found++;
  return found === short.length;
}
