import { isNumeric, isTemporal } from "../../../core/values/type-families.js";
import { type Slot, type Source, says } from "./columns.js";
import { compareNames, type NameLikeness, type Rarity } from "./names/compare-names.js";
import { compareTerms } from "./names/compare-terms.js";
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
  /** Log odds: above 0 it is more likely right than wrong. */
  odds: number;
  reason: string;
}

export interface Background {
  rarity: Rarity;
  commonness: Commonness;
}

/** Log odds that each kind of evidence is worth at its strongest. */
const WEIGHTS = { nothing: -3.5, name: 7, sameName: 2, overlap: 5, resemblance: 2.5, allowed: 4, kind: 4, misfit: -5 };

export const probability = (odds: number): number => 1 / (1 + Math.exp(-odds));

export function weighPair(source: Source, slot: Slot, { rarity, commonness }: Background): Pair {
  const { column } = slot;
  const [names, nameReason] = weighNames(source, slot, rarity);
  const values = compareValues(source.contents, slot.contents, commonness);
  const fit = fitOf(source.profile, source.contents, column);
  const allowed = column.values ? allowedShare(source.contents, column.values) : null;
  const { kind, holds } = source.contents;
  const sameName = source.key === slot.key && source.key !== "";
  const byKind = kind !== null && says(slot, kind) && !names.opposed;
  const brokenPromise = holds !== "nothing" && PROMISED_KINDS.has(slot.terms.at(-1)?.concept ?? "") && !byKind;
  const byType = isTemporal(column.type) && (holds === "dates" || holds === "times") && fit > 0.9;

  const evidence: [number, string][] = [
    [WEIGHTS.name * names.score + (sameName ? WEIGHTS.sameName : 0), nameReason],
    [WEIGHTS.overlap * values.overlap, "values that the column already holds"],
    [WEIGHTS.resemblance * values.resemblance, "values that look like the column's"],
    [allowed === null || holds === "nothing" ? 0 : WEIGHTS.allowed * (allowed - 0.25), "values that the column allows"],
    [
      byKind ? WEIGHTS.kind * (1.1 - names.score) : 0,
      `values that look like ${kind === "url" ? "links" : `${kind} values`}`,
    ],
    [byType ? 1 - names.score : 0, "it holds dates"],
  ];
  let odds = evidence.reduce((sum, [weight]) => sum + weight, WEIGHTS.nothing);
  odds += WEIGHTS.misfit * (1 - fit) * (column.databaseType ? 1 : 0.3);
  if (brokenPromise) odds -= 2;
  if (names.opposed) odds -= 2;
  if (holds === "nothing") odds -= 1.5;
  if (
    column.type === "text" &&
    holds !== "text" &&
    slot.contents.holds === "nothing" &&
    says(slot, "description", "name", "note")
  )
    odds -= 1.5;
  if (isNumeric(column.type) && holds === "dates" && !sameName) odds -= 1;
  // The database numbers such rows itself, so a guess could only do harm.
  if (column.identity && names.score < 0.9) odds = Math.min(odds, -3);
  else if (sameName) odds = Math.max(odds, 1.5);

  const reasons = evidence.filter(([weight]) => weight >= 0.9).sort(([a], [b]) => b - a);
  const reason =
    reasons
      .slice(0, 2)
      .map(([, words]) => words)
      .join(", and ") || "little in common";
  return {
    source,
    slot,
    names,
    ...values,
    fit,
    odds,
    reason: fit < 0.5 ? `${reason}, but most values do not fit` : reason,
  };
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
  const described = describedShare(source, slot);
  if (described > 0.5 && !best.opposed) {
    const score = best.score + (0.9 - best.score) * described * 0.7;
    if (score > best.score)
      return [{ ...best, score }, best.score > 0.6 ? reason : "the column's description names it"];
  }
  return [best, reason];
}

/** The share of a source's name that occurs in the column's description. */
function describedShare({ terms }: Source, { described }: Slot): number {
  if (described.length === 0 || terms.length === 0) return 0;
  const found = terms.map((term) => Math.max(...described.map((word) => compareTerms(term, word))));
  return found.reduce((sum, likeness) => sum + likeness ** 2, 0) / terms.length;
}
