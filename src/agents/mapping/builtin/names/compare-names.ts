import { MAGNITUDES } from "../vocabulary/relations.js";
import { compareTerms } from "./compare-terms.js";
import {
  areOpposed,
  areOtherUnits,
  attributes,
  lightConcepts,
  mainEvents,
  markedConcepts,
  unitConcepts,
} from "./lexicon.js";
import type { Term } from "./terms.js";

export interface Name {
  /** Its words, run together. */
  key: string;
  terms: Term[];
  /** Concepts that go without saying here: the table's name, or `date` in a column of dates. */
  implied: ReadonlySet<string>;
}

export interface NameLikeness {
  /** From 0 to 1. */
  score: number;
  /** They name different things: billing and shipping, 2023 and 2024. */
  opposed: boolean;
  /** They name different units. */
  otherUnits: boolean;
  /** Each narrows the same thing in its own way: the warehouse city and the customer city. */
  diverge: boolean;
  /** They say the same word for word, but for plain abbreviations: `Insp. Date` and `inspection_date`. */
  abbreviates?: boolean;
  /** They mean the same only in the table's trade. */
  byTrade?: boolean;
  /** One of the two says all that the other does, and these words too. */
  narrower?: { name: "first" | "second"; by: Term[] };
}

/** How much a concept tells, given how many of the names at hand have it. */
export type Rarity = (concept: string) => number;

const UNLIKE: NameLikeness = { score: 0, opposed: false, otherUnits: false, diverge: false };
const TIMES = new Set(["date", "time", "timestamp"]);
const SORTS = new Set(["gender", "status", "category", "method", "currency", "language", "colour", "priority"]);
const SORTING = new Set(["type", "label", "name"]);
const isNumeral = ({ word }: Term) => /^\d/.test(word);

export function compareNames(a: Name, b: Name, rarity: Rarity): NameLikeness {
  if (a.key === b.key && a.key !== "") return { ...UNLIKE, score: 1 };
  const [inA, inB] = align(a.terms, b.terms);
  // Among long names with nothing in common, one pair of opposites is chance.
  if (inA.size === 0 && a.terms.length + b.terms.length > 4) return UNLIKE;
  const [onlyA, onlyB] = [a.terms.filter((term) => !inA.has(term)), b.terms.filter((term) => !inB.has(term))];
  const clash = (test: (x: Term, y: Term) => boolean) => onlyA.some((x) => onlyB.some((y) => test(x, y)));
  const opposed =
    clash((x, y) => areOpposed(x.concept, y.concept) || (isNumeral(x) && isNumeral(y))) || nameOtherDays(a, b);
  const otherUnits = clash((x, y) => areOtherUnits(x.concept, y.concept));
  if (inA.size === 0) return { ...UNLIKE, opposed, otherUnits };

  const [coverA, coverB] = [cover(a, inA, b, rarity), cover(b, inB, a, rarity)];
  const [less, more] = [Math.min(coverA, coverB), Math.max(coverA, coverB)];
  // One name may say more than the other. It is worse when each says something that the other does not.
  let score = (less + more ** 1.5) / 2;
  const [extraA, extraB] = [unsaid(onlyA, b), unsaid(onlyB, a)];
  // A gender is a type, and its label is what it is called: neither word makes it another attribute.
  const named = [...inA.keys()].some(({ concept }) => SORTS.has(concept));
  const isAttribute = ({ concept, aside }: Term) =>
    attributes.has(concept) && !aside && !(named && SORTING.has(concept));
  const weighty = (terms: Term[]) => terms.filter(({ concept }) => !lightConcepts.has(concept));
  if (extraA.some(isAttribute) && extraB.some(isAttribute)) score *= 0.6;
  else if (weighty([...extraA, ...extraB]).some(isAttribute)) score *= 0.7;
  else if (endsOtherwise(a, inA, extraA) || endsOtherwise(b, inB, extraB)) score *= 0.8;
  if ([...extraA, ...extraB].some(({ concept }) => markedConcepts.has(concept))) score *= 0.65;
  if (opposed) score *= 0.3;
  const narrows = ({ known, aside, concept }: Term) => known && !(aside && TIMES.has(concept));
  const diverge = weighty(extraA).some(narrows) && weighty(extraB).some(narrows);
  const isPlain = (paired: Map<Term, number>) => [...paired.values()].every((likeness) => likeness >= 0.8);
  const isShort = [...inA].some(([{ known }, likeness]) => !known && likeness < 1);
  const abbreviates = isShort && isPlain(inA) && extraA.length + extraB.length === 0;
  const likeness: NameLikeness = { score: score * 0.98, opposed, otherUnits, diverge, abbreviates };
  if (isPlain(inA) && extraA.length > 0 !== extraB.length > 0)
    likeness.narrower = extraA.length > 0 ? { name: "first", by: extraA } : { name: "second", by: extraB };
  return likeness;
}

/** A shipping address is a delivery address, but goods are shipped on one day and delivered on another. */
function nameOtherDays(a: Name, b: Name): boolean {
  const eventOf = ({ terms }: Name) => terms.find(({ concept }) => concept === "shipping" || concept === "delivery");
  const [inA, inB] = [eventOf(a), eventOf(b)];
  if (!inA || !inB || inA.concept === inB.concept) return false;
  return [a, b].some(({ terms, implied }) => implied.has("date") || terms.some(({ concept }) => TIMES.has(concept)));
}

/** The last word says what a thing is: a treatment plan is a plan. */
function endsOtherwise({ terms }: Name, paired: Map<Term, number>, extra: Term[]): boolean {
  const last = terms.at(-1);
  if (!last || last.known || last.aside || isNumeral(last) || !extra.includes(last)) return false;
  return ![...paired.keys()].some(({ concept }) => attributes.has(concept));
}

const unsaid = (terms: Term[], other: Name) => terms.filter(({ concept }) => !other.implied.has(concept));

/** Pairs the terms off, the most alike first, and gives each paired term its likeness. */
function align(as: Term[], bs: Term[]): [Map<Term, number>, Map<Term, number>] {
  const [inA, inB] = [new Map<Term, number>(), new Map<Term, number>()];
  const pairs: [number, Term, Term][] = [];
  for (const a of as) {
    for (const b of bs) {
      const likeness = compareTerms(a, b);
      if (likeness > 0) pairs.push([likeness, a, b]);
    }
  }
  for (const [likeness, a, b] of pairs.sort(([x], [y]) => y - x)) {
    if (inA.has(a) || inB.has(b)) continue;
    inA.set(a, likeness);
    inB.set(b, likeness);
  }
  alignInitials(as, inA, bs, inB);
  alignInitials(bs, inB, as, inA);
  return [inA, inB];
}

/** `MRR` for `monthly recurring revenue`. Two letters fit too much to count fully. */
function alignInitials(shorts: Term[], inShort: Map<Term, number>, longs: Term[], inLong: Map<Term, number>): void {
  for (const short of shorts) {
    const { length } = short.word;
    if (short.known || inShort.has(short) || length < 2 || length > longs.length) continue;
    const at = longs
      .map((term) => (inLong.has(term) ? " " : term.word[0]))
      .join("")
      .indexOf(short.word);
    if (at < 0) continue;
    const likeness = length > 2 ? 0.85 : 0.6;
    inShort.set(short, likeness);
    for (const term of longs.slice(at, at + length)) inLong.set(term, likeness);
  }
}

/** The share of a name's meaning that the other name has too. */
function cover(name: Name, paired: Map<Term, number>, other: Name, rarity: Rarity): number {
  const isDate = name.implied.has("date") && other.terms.every(({ concept }) => TIMES.has(concept));
  let [found, all] = [0, 0];
  for (const term of name.terms) {
    const { concept } = term;
    const likeness = paired.get(term);
    let weight = rarity(concept) * (attributes.has(concept) ? 0.8 : 1);
    if (likeness !== undefined) found += weight * likeness;
    else if (other.implied.has(concept) || name.implied.has(concept)) weight *= 0.08;
    // A value date is a banker's date, not the date's value.
    else if (isDate) weight *= concept === "transaction" ? 0.05 : mainEvents.has(concept) ? 0.3 : 1;
    else if (lightConcepts.has(concept) || unitConcepts.has(concept) || Object.hasOwn(MAGNITUDES, concept))
      weight *= concept === "transaction" ? 0.1 : 0.2;
    else if (term.aside) weight *= 0.4;
    else if (concept === "net" || concept === "gross") weight *= 0.7;
    else if (isNumeral(term)) weight *= concept === "1" ? 0.2 : 0.7;
    all += weight;
  }
  return found / all;
}
