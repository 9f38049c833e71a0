import { isTemporal } from "../../../core/values/type-families.js";
import type { Match, Step } from "../../../spec/mapping.js";
import { assign } from "./assign.js";
import { haveSameCells, isRequired, type Slot, type Source, says, saysAny, saysOnly } from "./columns.js";
import { hasOtherIdentifier, isOnlyReading } from "./elimination.js";
import { factorOf } from "./magnitude.js";
import { mainEvents, markedConcepts, nearnessOf } from "./names/lexicon.js";
import { allowedShare } from "./values/fit.js";
import { isProse, type Pair, probability } from "./weigh-pair.js";

/** In log odds: what a match needs in all, and over the next best, to skip review. */
const SURE = 1.8;
const CLEAR_LEAD = 1.2;
/** A lead below this is no reason to prefer one source. */
const TIE = 0.25;
/** Confidence is at least this when a match is accepted, and below it otherwise. */
const ACCEPTED = 0.9;

/** The pairs that are best as a whole, with each source and each column used once at most. */
export function choosePairs(pairs: Pair[]): Pair[] {
  // Of equals, the one further left wins.
  const edges = pairs
    .filter(({ odds }) => odds > 0)
    .map((pair) => ({
      left: pair.slot,
      right: pair.source,
      gain: pair.odds - (pair.source.place + pair.slot.place) * 1e-7,
      pair,
    }));
  return assign(edges).map(({ pair }) => pair);
}

/** A match whose confidence agrees with whether it is accepted. */
export function matchOf(
  slot: Slot,
  from: Source[],
  steps: Step[],
  odds: number,
  accepted: boolean,
  reason: string,
): Match {
  const likelihood = Math.round(probability(odds) * 100) / 100;
  const confidence = accepted
    ? Math.min(0.99, Math.max(ACCEPTED, likelihood))
    : Math.min(ACCEPTED - 0.05, Math.max(0.5, likelihood));
  return { target: slot.name, from: from.map(({ name }) => name), steps, confidence, accepted, reason };
}

export function coinToss(match: Match, rivals: Source[]): Match {
  const confidence = Math.round(100 / (rivals.length + 1)) / 100;
  return { ...match, accepted: false, confidence, rivals: rivals.map(({ name }) => name) };
}

/** The steps and the reason of a pair whose numbers are in another unit. */
export function withRescaling({ rescaling, reason }: Pair): { steps: Step[]; reason: string } {
  if (!rescaling) return { steps: [], reason };
  const steps: Step[] = rescaling.power === 0 ? [] : [{ op: "number" }, { op: "scale", by: factorOf(rescaling.power) }];
  return { steps, reason: `${reason}; ${rescaling.reason}` };
}

/** A chosen pair as a match, judged against what could have been chosen instead. Null if that leaves it unlikely. */
export function judgePair(pair: Pair, chosen: Pair[], all: Pair[], file: Source[]): Match | null {
  const { source, slot, names, odds } = pair;
  const oddsOf = (from: Source, to: Slot) => all.find((each) => each.source === from && each.slot === to)?.odds ?? 0;
  /** What the whole would lose by taking `other` instead, with whatever it displaces going the other way. */
  const lead = (other: Pair) => {
    const displaced = chosen.find(
      (each) => each !== pair && (each.source === other.source || each.slot === other.slot),
    );
    if (!displaced) return odds - other.odds;
    const swapped = other.slot === slot ? oddsOf(source, displaced.slot) : oddsOf(displaced.source, slot);
    return odds + displaced.odds - other.odds - Math.max(0, swapped);
  };
  const sources = all.filter(
    (other) => other.slot === slot && other.source !== source && !haveSameCells(other.source, source),
  );
  const slots = all.filter((other) => other.source === source && other.slot !== slot);
  const leads = [...sources, ...slots].map(lead);
  const share = 1 / (1 + Math.exp(-odds) + leads.reduce((sum, each) => sum + Math.exp(-each), 0));
  const tied = sources.filter((other) => lead(other) < TIE && other.source.contents.holds !== "nothing");
  if (tied.length === 0 && share < 0.3 && slots.some((other) => lead(other) < CLEAR_LEAD)) return null;

  const { steps, reason } = withRescaling(pair);
  const isNamesake = (each: Pair) => each.source.key === each.slot.key;
  const unrivalled = isNamesake(pair)
    ? tied.length === 0 && !sources.some(isNamesake)
    : leads.every((each) => each >= CLEAR_LEAD);
  const isSure =
    odds >= SURE && unrivalled && isGrounded(pair) && !(names.byTrade && hasOtherIdentifier(pair, chosen, file));
  const accepted = isSure || isOnlyReading(pair, Math.min(...leads), file);
  const match = matchOf(
    slot,
    [source],
    steps,
    Math.log(Math.max(share, 0.5) / Math.max(1 - share, 1e-9)),
    accepted,
    reason,
  );
  // Any of several descriptions will do, and a statement gives the day of the event before the days of its booking.
  const firstWillDo =
    isProse(slot) || (saysOnly(slot, "date", "time", "timestamp") && source.terms.length > 0 && names.score < 1);
  return tied.length === 0 || firstWillDo
    ? match
    : coinToss(
        match,
        tied.map((other) => other.source),
      );
}

/** Odds that are a sum of hints are not enough: the name must say it, or the values, or each must say much. */
function isGrounded(pair: Pair): boolean {
  const { source, slot, names, overlap, resemblance, fit, rescaling } = pair;
  const { kind, holds, variety, years } = source.contents;
  if (names.opposed || names.otherUnits || names.diverge || rescaling?.sure === false) return false;
  if (source.key === slot.key) return true;
  const dated = isTemporal(slot.column.type);
  if (fit < 0.7 || (dated && holds === "numbers" && years.length > 0)) return false;
  // An order or an invoice is paid after its own date.
  const isLater = says(slot, "payment") && (slot.implied.has("order") || slot.implied.has("invoice"));
  if (isLater && !slot.implied.has("payment") && saysOnly(source, "date", "timestamp")) return false;
  if (names.score >= 0.79 || names.abbreviates) return resemblance > -0.5;

  const isPlainly = (...concepts: string[]) => saysOnly(slot, ...concepts) && !saysAny(source, markedConcepts);
  const unqualified = source.terms.every(({ known, concept }) => !known || nearnessOf(concept, kind ?? "") >= 0.8);
  const ordinary = !saysAny(slot, markedConcepts);
  const isMain = saysAny(slot, mainEvents) || isRequired(slot);
  if (kind !== null && isPlainly(kind) && unqualified && (kind !== "country" || overlap > 0.5)) return true;
  if (kind === "email" && says(slot, kind) && saysOnly(source, kind) && ordinary) return true;
  if (pair.onlyDates && saysOnly(source, "date", "timestamp") && isMain && ordinary) return true;
  if (pair.onlyDates && holds === "dates" && isPlainly("date", "time", "timestamp")) return true;
  const { values } = slot.column;
  if (values && names.score >= 0.6 && source.contents.distinct.size > 1 && allowedShare(source.contents, values) === 1)
    return true;
  // Numbers and dates look alike whatever they stand for.
  if (names.score >= 0.65 && holds === "text" && resemblance + overlap >= 0.3) return true;
  if (names.score >= 0.5 && (overlap >= 0.5 || (holds === "text" && resemblance + overlap >= 0.75))) return true;
  // So do lists of cities, but two columns that share their rows' own names or codes are one.
  return resemblance > 0.5 && overlap >= (variety > 0.8 && slot.contents.variety > 0.8 ? 0.7 : 0.95);
}
