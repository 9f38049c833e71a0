import { isNumeric, isTemporal } from "../../../core/values/type-families.js";
import { type Column, isNaming, isRequired, type Slot, type Source, says, saysAny, saysOnly } from "./columns.js";
import { type Rescaling, rescalingOf } from "./magnitude.js";
import { compareNames, type NameLikeness, type Rarity } from "./names/compare-names.js";
import { compareTerms } from "./names/compare-terms.js";
import {
  areOtherUnits,
  attributes,
  markedConcepts,
  nearnessOf,
  proseConcepts,
  things,
  unitConcepts,
} from "./names/lexicon.js";
import { meanTheSame } from "./names/trade-names.js";
import { type Commonness, compareValues, type ValueLikeness } from "./values/compare-values.js";
import { allowedShare, fitOf } from "./values/fit.js";
import { EXCLUSIVE_KINDS, PROMISED_KINDS } from "./values/kinds.js";

/** The evidence that a source belongs in a target column. */
export interface Pair extends ValueLikeness {
  source: Source;
  slot: Slot;
  names: NameLikeness;
  /** The share of the source's values that the column would let in. */
  fit: number;
  rescaling: Rescaling | null;
  /** Neither side has another column of dates. */
  onlyDates: boolean;
  /** Log odds: above 0 it is more likely right than wrong. */
  odds: number;
  reason: string;
}

/** What the other columns mean for one pair. */
export interface Background {
  rarity: Rarity;
  commonness: Commonness;
  /** The columns on the wider side. */
  choices: number;
  /** Each side's column of dates, if it has just one. */
  onlyDates: ReadonlySet<Column>;
}

/** In log odds, what each kind of evidence is worth at its strongest. */
const WORTH = {
  name: 7,
  sameName: 3,
  overlap: 5,
  resemblance: 2.5,
  allowed: 4.2,
  kind: 4,
  misfit: -5,
  opposed: -3,
  otherUnits: -5,
};

/** Enough to skip review, and clearly less than the column's own name. */
const TRADE_NAME = 0.8;

/** Below these odds a pair is no threat to any other. */
export const NEGLIGIBLE = -2;

const LATIN = /[a-z]/;

type Evidence = [odds: number, words: string];

export const probability = (odds: number): number => 1 / (1 + Math.exp(-odds));

export const isProse = (slot: Slot): boolean =>
  slot.column.type === "text" && !slot.column.values && saysAny(slot, proseConcepts);

export function weighPair(source: Source, slot: Slot, background: Background): Pair {
  const [names, nameReason] = weighNames(source, slot, background.rarity);
  const { overlap, resemblance } = compareValues(source.contents, slot.contents, background.commonness);
  const rescaling = names.score > 0.3 ? rescalingOf(source, slot) : null;
  const rescaled = rescaling !== null && rescaling.power !== 0;
  const { profile } = source;
  // Filled in place: a wide table makes a hundred thousand of these.
  const pair: Pair = {
    source,
    slot,
    names,
    overlap,
    resemblance: rescaled ? Math.max(0, resemblance) : resemblance,
    fit: rescaled ? profile.numbers.count / profile.filled : fitOf(profile, source.contents, slot.column),
    rescaling,
    onlyDates: background.onlyDates.has(source) && background.onlyDates.has(slot),
    odds: 0,
    reason: "little in common",
  };
  const sameName = source.key === slot.key && source.key !== "";
  const evidence = weighContents(pair);
  if (names.score > 0) evidence.push([WORTH.name * names.score + (sameName ? WORTH.sameName : 0), nameReason]);
  if (overlap > 0) evidence.push([WORTH.overlap * overlap, "values that the column already holds"]);
  evidence.push([WORTH.resemblance * pair.resemblance, "values that look like the column's"]);

  pair.odds = evidence.reduce((sum, [worth]) => sum + worth, priorOf(pair, background) + weighDoubts(pair));
  // The database numbers such rows itself, so a guess could only do harm.
  if (slot.column.identity && names.score < 0.85) pair.odds = Math.min(pair.odds, -3);
  else if (sameName) pair.odds = Math.max(pair.odds, 3);

  const reasons = evidence.filter(([worth]) => worth >= 0.9).sort(([a], [b]) => b - a);
  if (reasons.length > 0)
    pair.reason = reasons
      .slice(0, 2)
      .map(([, words]) => words)
      .join(", and ");
  if (reasons.length > 0 && pair.fit < 0.5) pair.reason += ", but most values do not fit";
  return pair;
}

/** The odds before any evidence. Among many columns, some look half alike by chance. */
function priorOf({ source, slot, names }: Pair, { choices }: Background): number {
  const crowd = Math.max(0, Math.log(choices / 20)) * 0.45 * (1 - names.score ** 4);
  const needed = isRequired(slot) ? 0.4 : 0;
  // That two names differ says nothing when one is made up, or in another script.
  const unreadable = source.terms.length === 0 || LATIN.test(source.key) !== LATIN.test(slot.key);
  return (unreadable ? -1.7 : -3.5) - crowd + needed;
}

/** What the source's values say for a column, whatever that column holds now. */
function weighContents({ source, slot, names, fit, onlyDates }: Pair): Evidence[] {
  const { kind, holds, monetary, meanLength } = source.contents;
  const { values, type } = slot.column;
  const evidence: Evidence[] = [];
  if (holds === "nothing" || names.opposed) return evidence;
  if (values) evidence.push([weighAllowed(source, values), "values that the column allows"]);
  if (source.terms.some(({ concept }) => markedConcepts.has(concept) && !says(slot, concept))) return evidence;

  // What the name has said already counts once.
  const unsaid = 1 - names.score;
  const upTo = (score: number) =>
    WORTH.name * Math.max(0, score - names.score * 0.8) * (source.terms.length > 0 ? 1 : 0.55);
  if (kind !== null && says(slot, kind)) evidence.push([WORTH.kind * (unsaid + 0.1), `it holds ${kind} values`]);
  if (isTemporal(type) && fit > 0.8 && (holds === "dates" || holds === "times" || onlyDates)) {
    const general = saysOnly(slot, "date", "time", "timestamp", "transaction") && holds !== "numbers";
    const marked = saysAny(slot, markedConcepts);
    // A statement's date is the day of the transaction, not the day from which interest runs.
    const role = says(source, "value") ? -1.5 : says(source, "transaction") ? 1 : 0;
    const dates = general ? upTo(0.55) + role : unsaid;
    evidence.push(
      onlyDates && !marked ? [dates + 2.4 * unsaid + 0.8, "the only column of dates"] : [dates, "it holds dates"],
    );
  }
  if (monetary && isNumeric(type) && saysOnly(slot, "amount", "total", "transaction") && !saysAny(source, attributes))
    evidence.push([upTo(0.53), "it holds sums of money"]);
  if (
    isProse(slot) &&
    holds === "text" &&
    kind === null &&
    source.contents.examples.some((value) => value.includes(" "))
  ) {
    const general =
      saysOnly(slot, "description", "transaction") &&
      slot.contents.holds === "nothing" &&
      source.contents.variety > 0.5 &&
      !source.terms.some(({ known }) => known);
    evidence.push([
      Math.min(1, meanLength / 15) * (general && meanLength > 12 ? Math.max(0.5, upTo(0.55)) : 0.5),
      "it holds free text",
    ]);
  }
  if (
    source.namesRows &&
    saysOnly(slot, "name", "label", "title") &&
    (slot.contents.holds === "nothing" || isNaming(slot.contents))
  )
    evidence.push([2.7 * unsaid, "it names the rows"]);
  return evidence;
}

function weighAllowed({ contents }: Source, allowed: string[]): number {
  const share = allowedShare(contents, allowed);
  // Short codes may stand for anything. Words that mean none of the allowed ones belong elsewhere.
  const least = contents.meanLength > 3 ? -2.8 : -1;
  return least + (WORTH.allowed - least) * share * (contents.distinct.size > 1 && contents.holds === "text" ? 1 : 0.7);
}

function weighDoubts({ source, slot, names, fit }: Pair): number {
  const { holds, kind, variety, filled } = source.contents;
  const { column } = slot;
  const unseen = slot.contents.holds === "nothing";
  let odds = WORTH.misfit * (1 - fit) * (column.databaseType || unseen ? 1 : 0.3);
  if (names.opposed) odds += WORTH.opposed;
  if (names.otherUnits) odds += WORTH.otherUnits;
  if (holds === "nothing") return odds - 1.5;

  const promised = slot.terms.at(-1)?.concept ?? "";
  if (PROMISED_KINDS.has(promised) && kind !== promised) odds -= 2;
  if (holds !== "text" && unseen && (promised === "name" || isProse(slot))) odds -= 1.5;
  if (kind !== null && EXCLUSIVE_KINDS.has(kind) && unseen && names.score < 0.95 && !says(slot, kind)) odds -= 2;
  if (filled > 1 && source.contents.distinct.size === 1 && names.score < 0.79 && isProse(slot)) odds -= 1.5;
  if (holds === "dates" && isNumeric(column.type)) odds -= 1;
  if (column.unique && filled > 5 && variety < 0.7) odds -= 1.5;
  return odds + (promised === "id" || promised === "name" ? weighOwner(source, slot) : 0);
}

/** A customer's id or name is not that of a row in a table of orders. */
function weighOwner(source: Source, slot: Slot): number {
  const owners = source.terms.filter(({ concept }) => !attributes.has(concept) && !slot.implied.has(concept));
  if (owners.length === 0 || !saysOnly(slot, "id", "name")) return 0;
  const tables = [...slot.implied].filter((concept) => things.has(concept));
  const isOther = owners.some(
    ({ concept }) =>
      things.has(concept) && tables.length > 0 && tables.every((table) => nearnessOf(table, concept) === 0),
  );
  if (isOther) return -2.5;
  if (says(slot, "name")) return 0;
  return source.place === 0 && source.contents.variety === 1 ? -0.5 : -2.5;
}

function weighNames(source: Source, slot: Slot, rarity: Rarity): [NameLikeness, string] {
  let best = compareNames(source, slot, rarity);
  let reason = best.score === 1 ? "the same name" : best.score > 0.85 ? "a name that means the same" : "a similar name";
  for (const alias of slot.aliases) {
    const likeness = compareNames(source, alias, rarity);
    // Another vendor may mean something else by the same word, so the column's own name comes first.
    const score = likeness.score ** 2 * 0.93;
    if (score > best.score) [best, reason] = [{ ...likeness, score }, "such a column went here before"];
  }
  for (const other of slot.alsoCalled) {
    const likeness = compareNames(source, other, rarity);
    const score = likeness.score ** 2 * 0.7;
    if (score > best.score) [best, reason] = [{ ...likeness, score }, "a name that often means the same"];
  }
  if (best.score < TRADE_NAME && slot.tradeNames.some((other) => meanTheSame(source, other)))
    [best, reason] = [
      { score: TRADE_NAME, byTrade: true, opposed: false, otherUnits: false, diverge: false },
      "the trade's word for it",
    ];
  if (slot.described.length === 0) return [best, reason];

  const units = slot.described.filter(({ concept }) => unitConcepts.has(concept));
  const otherUnits = source.terms.some(
    ({ concept }) => units.length > 0 && units.every((unit) => areOtherUnits(unit.concept, concept)),
  );
  const described = best.opposed ? 0 : describedShare(source, slot);
  const gain = described > 0.45 ? Math.max(0, 0.9 - best.score) * described * 0.7 : 0;
  return [
    { ...best, score: best.score + gain, otherUnits: best.otherUnits || otherUnits },
    gain > 0.2 ? "the column's description names it" : reason,
  ];
}

/** The share of a source's name that occurs in the column's description. */
function describedShare({ terms }: Source, { described }: Slot): number {
  const found = terms.map((term) => Math.max(...described.map((word) => compareTerms(term, word))));
  return found.reduce((sum, likeness) => sum + likeness ** 2, 0) / Math.max(1, terms.length);
}
