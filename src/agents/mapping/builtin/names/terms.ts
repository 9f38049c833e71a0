import { nameWords } from "../../../../core/name-words.js";
import { conceptsOf, conceptsSpelled, fillers, moneyConcepts, stem, unitConcepts } from "./lexicon.js";

/** One unit of meaning in a name. */
export interface Term {
  /** From the vocabulary, or else the word's stem. */
  concept: string;
  word: string;
  known: boolean;
  /** In brackets, or on the path to the name itself: `Land (estimate)`, `fields.land`. */
  aside?: boolean;
}

const LONGEST_NAME = 300;
const LONGEST_PHRASE = 4;
const LONGEST_COMPOUND = 40;
const DURATIONS = new Set(["time", "hour", "day", "week", "month", "year"]);
const SHORT_PARTS = new Set(["id", "nr", "no", "dt", "cd"]);
/** Scripts without spaces, in which each character carries meaning. */
const IDEOGRAPH = /\p{Script=Han}/u;

/** What a name says. `familiar` are words of neighbouring names, by which `ordertotal` can be taken apart. */
export function termsOf(name: string, familiar: ReadonlySet<string> = new Set()): Term[] {
  // Footnote marks, plural marks and the namespace of an IRI are no part of a name.
  const bare = name.slice(0, LONGEST_NAME).replace(/(?<=[\s\]])\[\d+\]|\(s\)|^\S{2,}#(?=\p{L})/gu, " ");
  const terms = readTerms(bare, familiar);
  const main = readTerms(bare.replace(/\(.*?\)|\[.*?\]/g, " ").replace(/^\S+[./:](?=\p{L}{3})/u, ""), familiar);
  const isAside = ({ concept }: Term) => main.length > 0 && !main.some((term) => term.concept === concept);
  return terms.map((term) => (isAside(term) ? { ...term, aside: true } : term));
}

function readTerms(name: string, familiar: ReadonlySet<string>): Term[] {
  const words = nameWords(
    name
      .replace(/(?<=['’($€£])000s?\b/, " thousand ")
      .replaceAll("€", " eur ")
      .replaceAll("£", " gbp ")
      .replace(/^\$$/, "amount"),
  ).flatMap((word) => (IDEOGRAPH.test(word) ? (word.match(/\p{Script=Han}|\P{Script=Han}+/gu) ?? []) : word));
  const terms: Term[] = [];
  for (let at = 0; at < words.length; ) {
    let length = Math.min(LONGEST_PHRASE, words.length - at);
    while (length > 1 && !conceptsSpelled(words.slice(at, at + length).join(""))) length--;
    const word = words.slice(at, at + length).join("");
    at += length;
    // A price per something is a unit price.
    if (word === "per" && ["price", "cost"].includes(terms.at(-1)?.concept ?? "")) terms.push(...wordTerms("unit"));
    // After a sum of money, HT is hors taxe and no height.
    if (word === "ht" && terms.some(({ concept }) => moneyConcepts.has(concept))) {
      terms.push(...wordTerms("net"));
      continue;
    }
    // `Posted By` is a person, and neither the posting nor its date.
    if (word === "by" && at === words.length) terms.push(...wordTerms("doer"));
    // A last letter tells columns apart: `Plan A`.
    if (fillers.has(word) && !(word.length === 1 && at === words.length)) continue;
    // Mere prepositions in `Amount in EUR` and `Days to Ship`, but not in `Money In` or `Valid To`.
    const follows = conceptsOf(words[at] ?? "")?.[0] ?? "";
    const counted = DURATIONS.has(terms.at(-1)?.concept ?? "") && at < words.length;
    if ((word === "in" && unitConcepts.has(follows)) || (word === "to" && counted)) continue;
    const parts = conceptsOf(word) ? [word] : (splitCompound(word, familiar) ?? [word]);
    terms.push(...parts.flatMap(wordTerms));
  }
  // Cents or euros are an amount of money, if the name says no more.
  if (terms.length === 1 && ["cents", "eur", "gbp", "usd"].includes(terms[0]?.concept ?? ""))
    terms.push(...wordTerms("amount"));
  const said = terms.length > 0 ? terms : words.flatMap(wordTerms);
  return said.filter((term, n) => said.findIndex(({ concept }) => concept === term.concept) === n);
}

function wordTerms(word: string): Term[] {
  const concepts = conceptsOf(word);
  if (!concepts)
    return [{ concept: /^\d+$/.test(word) ? word.replace(/^0+(?=.)/, "") : stem(word), word, known: false }];
  return concepts.map((concept) => ({ concept, word: concepts.length > 1 ? concept : word, known: true }));
}

/** The fewest known words that make up this one, with the linking letters of Germanic compounds between them. */
function splitCompound(word: string, familiar: ReadonlySet<string>): string[] | null {
  if (word.length < 5 || word.length > LONGEST_COMPOUND || /\d/.test(word)) return null;
  const isPart = (part: string, last: boolean) =>
    part !== word &&
    (part.length > 2
      ? familiar.has(part) || !!(last ? conceptsOf(part) : conceptsSpelled(part))
      : last && SHORT_PARTS.has(part));
  const best = new Map<number, string[]>([[0, []]]);
  for (let from = 0; from < word.length; from++) {
    const before = best.get(from);
    if (!before) continue;
    for (let to = from + 2; to <= word.length; to++) {
      const part = word.slice(from, to);
      if (!isPart(part, to === word.length)) continue;
      const links = ["s", "n", "en", "e", "of"].filter(
        (link) => part.length > 3 && word.startsWith(link, to) && to + link.length < word.length,
      );
      for (const end of [to, ...links.map((link) => to + link.length)]) {
        if ((best.get(end)?.length ?? Infinity) > before.length + 1) best.set(end, [...before, part]);
      }
    }
  }
  return best.get(word.length) ?? withKnownEnd(word);
}

/** The end of a compound says what it is, even when its start is unknown. */
function withKnownEnd(word: string): string[] | null {
  // An examination is no nation.
  if (/ations?$/.test(word)) return null;
  for (let at = 4; at <= word.length - 5; at++) {
    if (conceptsSpelled(word.slice(at))) return [word.slice(0, at), word.slice(at)];
  }
  return null;
}
