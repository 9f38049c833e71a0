import { entry } from "../../../../core/maps.js";
import { nameWords } from "../../../../core/name-words.js";
import { OTHER_SCRIPTS } from "../vocabulary/other-scripts.js";
import {
  FILLERS,
  LIGHT,
  MAIN_EVENTS,
  MARKED,
  MONEY_IN,
  NEAR,
  OPPOSED,
  PROSE,
  SHORT_FORMS,
  UNITS,
} from "../vocabulary/relations.js";
import { ATTRIBUTES, MONEY, PHRASES, QUALIFIERS, THINGS } from "../vocabulary/spellings.js";

export const split = (list: string) => list.split(" ").filter(Boolean);
const plain = (spelling: string) => nameWords(spelling).join("");

/** Without an English plural or verb ending, so that `ordered` and `orders` meet. */
export function stem(word: string): string {
  if (word.length <= 3) return word;
  const singular = word.replace(/ies$/, "y").replace(/(?<=[^su])s$/, "");
  const bare = singular.replace(/(?<=.{3})(?:ing|ed)$/, "");
  return (bare === singular ? bare : bare.replace(/([^ls])\1$/, "$1")).replace(/(?<=.{3})e$/, "");
}

const bySpelling = new Map<string, string[]>();
const byStem = new Map<string, string[]>();

function learn(spelling: string, concepts: string[]): void {
  const withoutUmlauts = spelling.replaceAll("ä", "ae").replaceAll("ö", "oe").replaceAll("ü", "ue");
  for (const written of [plain(spelling), plain(withoutUmlauts)]) {
    entry(bySpelling, written, () => concepts);
    entry(byStem, stem(written), () => concepts);
  }
}

const entries = [ATTRIBUTES, THINGS, MONEY, QUALIFIERS, PHRASES, OTHER_SCRIPTS].flatMap((group) =>
  Object.entries(group),
);
for (const [key] of entries) learn(key, split(key));
for (const [key, spellings] of entries) for (const spelling of split(spellings)) learn(spelling, split(key));
for (const unit of UNITS.flatMap(split)) {
  const [concept = "", ...spellings] = unit.split(",");
  for (const spelling of [concept, ...spellings]) learn(spelling, [concept]);
}
for (const list of [LIGHT, MARKED, MAIN_EVENTS, MONEY_IN, ...OPPOSED, ...NEAR.map(([, near]) => near)]) {
  for (const concept of split(list)) learn(concept, [concept]);
}

export function conceptsSpelled(word: string): string[] | undefined {
  return bySpelling.get(word);
}

/** The concepts of a word in any of its forms. */
export function conceptsOf(word: string): string[] | undefined {
  const root = stem(word);
  // Dropping only an e would make `note` of `not`, and `cat` of `cate`.
  return (
    bySpelling.get(word) ??
    bySpelling.get(word.replace(/(?<=...)s$/, "")) ??
    (word.length > 4 ? byStem.get(root) : undefined)
  );
}

const shortForms = new Map(Object.entries(SHORT_FORMS).map(([word, meanings]) => [word, split(meanings).map(stem)]));

export const mayStandFor = (word: string, concept: string): boolean =>
  shortForms.get(word)?.includes(stem(concept)) ?? false;

const nearness = new Map<string, Map<string, number>>();
for (const [degree, list] of NEAR.toReversed()) {
  const [hub = "", ...others] = split(list);
  for (const other of others) {
    entry(nearness, hub, () => new Map()).set(other, degree);
    entry(nearness, other, () => new Map()).set(hub, degree);
  }
}

export const nearnessOf = (a: string, b: string): number => (a === b ? 1 : (nearness.get(a)?.get(b) ?? 0));

function rivalries(lists: string[][]): (a: string, b: string) => boolean {
  const rivals = new Map<string, Set<string>>();
  for (const list of lists) {
    for (const a of list) for (const b of list) if (a !== b) entry(rivals, a, () => new Set()).add(b);
  }
  return (a, b) => rivals.get(a)?.has(b) ?? false;
}

const units = UNITS.map((list) => split(list).map((unit) => unit.split(",")[0] ?? ""));
export const areOpposed = rivalries(OPPOSED.map(split));
const sides = new Set(OPPOSED.flatMap(split));
/** Whether it picks one of several, as `billing` and `net` do. */
export const isSide = (concept: string): boolean => sides.has(concept) && !things.has(concept);
export const areOtherUnits = rivalries(units);

export const fillers = new Set(split(FILLERS).map(plain));
export const lightConcepts = new Set(split(LIGHT));
export const markedConcepts = new Set(split(MARKED));
export const proseConcepts = new Set(split(PROSE));
export const mainEvents = new Set(split(MAIN_EVENTS));
export const things = new Set(Object.keys(THINGS));
export const attributes = new Set(Object.keys(ATTRIBUTES));
export const moneyConcepts = new Set([...Object.keys(MONEY), ...split("amount total subtotal price cost net gross")]);
export const unitConcepts = new Set(units.flat().filter((unit) => !attributes.has(unit) && unit !== "hour"));
