import { isLookedUp } from "../../../spec/lookup.js";
import type { Match } from "../../../spec/mapping.js";
import type { Situation } from "../situation.js";
import { MOST_CANDIDATES } from "./assign.js";
import { carryOver, isNullObject, stillFits } from "./carry-over.js";
import { isRequired, type Slot, type Source } from "./columns.js";
import type { Compound } from "./compounds/compound.js";
import { dateWithTime, yearMonthDay } from "./compounds/date-parts.js";
import { debitAndCredit, sideOfSigned, unnamedAmount } from "./compounds/debit-credit.js";
import { minorUnitsByCurrency } from "./compounds/minor-units.js";
import { otherUnit } from "./compounds/other-unit.js";
import { joinedName, splitName } from "./compounds/person-name.js";
import { firstFilled, numberedLines } from "./compounds/several-texts.js";
import { doubtfulSign, signFlag, signSuffix } from "./compounds/sign-marks.js";
import { renamedColumns, sameNames } from "./evolving-table.js";
import { withGuards } from "./guards.js";
import { matchLeftovers } from "./leftovers.js";
import { doubtOwnName, sharedKeys, twinOf } from "./lookup-keys.js";
import { doubtOtherMeasure } from "./other-measure.js";
import { choosePairs, judgePair } from "./plain-matches.js";
import { scorePairs } from "./score-pairs.js";
import { sourcesUsed } from "./sources-read.js";
import { NEGLIGIBLE, type Pair } from "./weigh-pair.js";

/** The first that applies to a column takes it. */
const COMPOUNDS: Compound[] = [
  debitAndCredit,
  signSuffix,
  signFlag,
  unnamedAmount,
  minorUnitsByCurrency,
  doubtfulSign,
  sideOfSigned,
  otherUnit,
  joinedName,
  splitName,
  yearMonthDay,
  dateWithTime,
  numberedLines,
  firstFilled,
];

const MOST_PAIRS = 50_000;

/** What goes where, without a model: at most one match for each target column, in the target's order. */
export function draftMatches(situation: Situation): Match[] {
  const { hasHeader, target } = situation;
  const scores = scorePairs(situation);
  const previous =
    situation.previous && (hasHeader || stillFits(situation.previous, scores)) ? situation.previous : null;
  const matches = new Map<string, Match>();
  const used = new Set<string>();
  const add = (found: Match[]) => {
    for (const match of found.filter((each) => !matches.has(each.target))) {
      matches.set(match.target, match);
      for (const name of sourcesUsed(match)) used.add(name);
    }
  };
  const isNew = ({ name }: Source) => !previous?.columns.includes(name);
  const own = scores.slots.filter((slot) => !twinOf(slot, scores.slots));
  const plain = own.filter(({ column }) => !isLookedUp(column));

  // In a table that follows its files, a new header takes the column of its own name before any rename is looked for.
  const named = target.evolves ? sameNames(scores.sources, plain) : [];
  add(named.filter(({ from }) => !from.some((name) => previous?.columns.includes(name))));
  if (previous)
    add(
      carryOver(
        previous,
        scores,
        scores.sources.filter((source) => isNew(source) && !used.has(source.name)),
        target.evolves,
      ),
    );
  add(named.filter(({ from }) => !from.some((name) => used.has(name))));

  const wasMapped = new Set(previous?.mapping.columns.map((column) => column.target));
  const wasUsed = new Set(previous?.mapping.columns.flatMap(sourcesUsed));
  // A source that was passed over stays so, unless the column cannot have been there to take it.
  const isOpen = ({ source, slot, names }: Pair) =>
    isNew(source) ||
    wasUsed.has(source.name) ||
    (!wasMapped.has(slot.name) && (isRequired(slot) || (names.score >= 0.85 && slot.contents.filled === 0)));
  const isNested = ({ source, slot }: Pair) =>
    previous?.mapping.columns.some(
      ({ target, from }) => target === slot.name && from.some((old) => isNullObject(old, source, slot)),
    );
  const slots = own.filter(({ name }) => !matches.has(name));
  const candidates = candidatesAmong(
    scores.sources.filter(({ name }) => !used.has(name)),
    slots,
  );
  const pairs = new Map(
    slots.map((slot) => [
      slot,
      scores.ranked(slot, candidates(slot)).filter((pair) => isOpen(pair) && !isNested(pair)),
    ]),
  );
  const found = target.evolves ? renamedColumns([...pairs.values()].flat()) : matchAnew(pairs, scores.sources);
  add(found.map((match) => doubtOwnName(target.evolves ? match : withGuards(match, scores), scores)));
  add(sharedKeys(scores, matches, isNew));
  return scores.slots
    .flatMap(({ name }) => matches.get(name) ?? [])
    .map((match) => doubtOtherMeasure(match, scores, situation));
}

/** Every source for every column, but where both sides are very wide, namesakes keep to themselves. */
function candidatesAmong(sources: Source[], slots: Slot[]): (slot: Slot) => Source[] {
  if (sources.length * slots.length <= MOST_PAIRS) return () => sources;
  const keys = new Set(slots.map(({ key }) => key));
  const strangers = sources.filter(({ key }) => !keys.has(key));
  return (slot) => {
    const namesakes = sources.filter(({ key }) => key === slot.key);
    return namesakes.length > 0 ? namesakes : strangers;
  };
}

function matchAnew(candidates: Map<Slot, Pair[]>, file: Source[]): Match[] {
  const all = [...candidates.values()]
    .flatMap((pairs) => pairs.slice(0, MOST_CANDIDATES))
    .filter(({ odds }) => odds > NEGLIGIBLE);
  const chosen = choosePairs(all);
  const compounds = [...candidates].flatMap(([slot, pairs]) => {
    const pair = chosen.find((each) => each.slot === slot);
    const match = pair && judgePair(pair, chosen, all, file);
    const sources = pairs.map(({ source }) => source).sort((a, b) => a.place - b.place);
    const opening = { slot, plain: pair && match ? { pair, match } : null, pairs, sources, chosen };
    return COMPOUNDS.reduce<Match | null>((found, compound) => found ?? compound(opening), null) ?? [];
  });

  // A part of a compound may still fill the column of its own name, but is no longer a guess for any other.
  const parts = new Set(compounds.flatMap(sourcesUsed));
  const rest = all.filter(
    ({ slot, source, names }) =>
      !compounds.some(({ target }) => target === slot.name) &&
      (!parts.has(source.name) || names.score >= 0.7 || slot.column.values),
  );
  const plain = choosePairs(rest);
  const matches = [...compounds, ...plain.flatMap((pair) => judgePair(pair, plain, rest, file) ?? [])];
  return [...matches, ...matchLeftovers(candidates, matches)];
}
