import { isNumeric, isTemporal } from "../../../core/values/type-families.js";
import { type Column, isNaming, type Slot, type Source, says, saysOnly } from "./columns.js";
import { type Rescaling, rescalingOf } from "./magnitude.js";
import { compareNames, type NameLikeness, type Rarity } from "./names/compare-names.js";
import { compareTerms } from "./names/compare-terms.js";
import { areOtherUnits, attributes, markedConcepts, proseConcepts, unitConcepts } from "./names/lexicon.js";
import { type Commonness, compareValues, type ValueLikeness } from "./values/compare-values.js";
import { allowedShare, fitOf } from "./values/fit.js";
import { PROMISED_KINDS } from "./values/kinds.js";

/** The evidence that a source belongs in a target column. */
export interface Pair extends ValueLikeness {
  source: Source;
  slot: Slot;
  names: NameLikeness;
  /** The share of the source's values that the column would let in. */
  fit: number;
  rescaling: Rescaling | null;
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
  allowed: 4,
  kind: 4,
  misfit: -5,
  opposed: -3,
  otherUnits: -5,
};

type Evidence = [odds: number, words: string];

export const probability = (odds: number): number => 1 / (1 + Math.exp(-odds));

export const isProse = (slot: Slot): boolean =>
  slot.column.type === "text" && !slot.column.values && says(slot, ...proseConcepts);

export function weighPair(source: Source, slot: Slot, background: Background): Pair {
  const { column } = slot;
  const [names, nameReason] = weighNames(source, slot, background.rarity);
  const values = compareValues(source.contents, slot.contents, background.commonness);
  const rescaling = names.score > 0.3 ? rescalingOf(source, slot) : null;
  const rescaled = rescaling !== null && rescaling.power !== 0;
  if (rescaled) values.resemblance = Math.max(0, values.resemblance);
  const fit = rescaled
    ? source.profile.numbers.count / source.profile.filled
    : fitOf(source.profile, source.contents, column);
  const sameName = source.key === slot.key && source.key !== "";
  const pair = { source, slot, names, ...values, fit, rescaling };

  const evidence: Evidence[] = [
    [WORTH.name * names.score + (sameName ? WORTH.sameName : 0), nameReason],
    [WORTH.overlap * values.overlap, "values that the column already holds"],
    [WORTH.resemblance * values.resemblance, "values that look like the column's"],
    ...weighContents(pair, background),
  ];
  let odds = evidence.reduce((sum, [worth]) => sum + worth, priorOf(source, slot, background) + weighDoubts(pair));
  // The database numbers such rows itself, so a guess could only do harm.
  if (column.identity && names.score < 0.85) odds = Math.min(odds, -3);
  else if (sameName) odds = Math.max(odds, 3);

  const reasons = evidence.filter(([worth]) => worth >= 0.9).sort(([a], [b]) => b - a);
  const reason =
    reasons
      .slice(0, 2)
      .map(([, words]) => words)
      .join(", and ") || "little in common";
  return { ...pair, odds, reason: fit < 0.5 ? `${reason}, but most values do not fit` : reason };
}

/** The odds before any evidence. Among many columns, some look alike by chance. */
function priorOf(source: Source, slot: Slot, { choices }: Background): number {
  const crowd = Math.max(0, Math.log(choices / 20)) * 0.45;
  const needed = slot.column.required && !slot.column.hasDefault ? 0.4 : 0;
  // That two names differ says nothing when one is made up, or in another script.
  const isLatin = ({ key }: Column) => /[a-z]/.test(key);
  const unreadable = source.terms.length === 0 || isLatin(source) !== isLatin(slot);
  return (unreadable ? -1.7 : -3.5) - crowd + needed;
}

type Measured = Omit<Pair, "odds" | "reason">;

/** What the source's values say for a column, whatever that column holds now. */
function weighContents({ source, slot, names, fit }: Measured, { onlyDates }: Background): Evidence[] {
  const { kind, holds, monetary, meanLength } = source.contents;
  const { values, type } = slot.column;
  const evidence: Evidence[] = [];
  if (holds === "nothing" || names.opposed) return evidence;
  if (values)
    evidence.push([WORTH.allowed * (allowedShare(source.contents, values) - 0.25), "values that the column allows"]);
  if (source.terms.some(({ concept }) => markedConcepts.has(concept) && !says(slot, concept))) return evidence;

  // What the name has said already counts once.
  const unsaid = 1 - names.score;
  const upTo = (score: number) =>
    WORTH.name * Math.max(0, score - names.score * 0.8) * (source.terms.length > 0 ? 1 : 0.55);
  if (kind !== null && says(slot, kind)) evidence.push([WORTH.kind * (unsaid + 0.1), `it holds ${kind} values`]);
  if (isTemporal(type) && fit > 0.8 && (holds === "dates" || holds === "times" || onlyDates.has(source))) {
    const alone = onlyDates.has(source) && onlyDates.has(slot);
    const general = saysOnly(slot, "date", "time", "timestamp", "transaction") && holds !== "numbers";
    const marked = says(slot, ...markedConcepts);
    if (general) evidence.push([upTo(0.55), "it holds dates"]);
    else evidence.push([unsaid, "it holds dates"]);
    if (alone && !marked) evidence.push([2.4 * unsaid + 0.5, "the only column of dates"]);
  }
  if (monetary && isNumeric(type) && saysOnly(slot, "amount", "total", "transaction") && !says(source, ...attributes))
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
      !source.terms.some(({ known }) => known);
    evidence.push([
      Math.min(1, meanLength / 25) * (general && meanLength > 12 ? Math.max(0.5, upTo(0.55)) : 0.5),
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

function weighDoubts({ source, slot, names, fit }: Measured): number {
  const { holds, kind, variety, filled } = source.contents;
  const { column } = slot;
  const promised = slot.terms.at(-1)?.concept ?? "";
  const isOwnId =
    saysOnly(slot, "id") && source.terms.some(({ concept }) => !attributes.has(concept) && !slot.implied.has(concept));
  const doubts: [boolean, number][] = [
    [true, WORTH.misfit * (1 - fit) * (column.databaseType || slot.contents.holds === "nothing" ? 1 : 0.3)],
    [names.opposed, WORTH.opposed],
    [names.otherUnits, WORTH.otherUnits],
    [holds === "nothing", -1.5],
    [holds !== "nothing" && PROMISED_KINDS.has(promised) && kind !== promised, -2],
    [
      holds !== "text" &&
        slot.contents.holds === "nothing" &&
        holds !== "nothing" &&
        (isProse(slot) || promised === "name"),
      -1.5,
    ],
    [isNumeric(column.type) && holds === "dates", -1],
    // A customer's id is not the order's.
    [isOwnId, source.place === 0 && variety === 1 ? -0.5 : -2],
    [column.unique === true && filled > 5 && variety < 0.7, -1.5],
  ];
  return doubts.reduce((sum, [applies, worth]) => sum + (applies ? worth : 0), 0);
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
  if (slot.described.length === 0) return [best, reason];

  const units = slot.described.filter(({ concept }) => unitConcepts.has(concept));
  const otherUnits = source.terms.some(
    ({ concept }) => units.length > 0 && units.every((unit) => areOtherUnits(unit.concept, concept)),
  );
  const described = best.opposed ? 0 : describedShare(source, slot);
  const gain = described > 0.5 ? Math.max(0, 0.9 - best.score) * described * 0.7 : 0;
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
