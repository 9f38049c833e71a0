import { currenciesOf, currencyNamedBy } from "../../../core/values/currency.js";
import { isNumeric } from "../../../core/values/type-families.js";
import { zoneIn } from "../../../core/values/zone.js";
import type { Match } from "../../../spec/mapping.js";
import { quote } from "../../../spec/words.js";
import type { KnownLayout, Situation } from "../situation.js";
import { keyOf, type Slot, type Source, says } from "./columns.js";
import { areOpposed, areOtherUnits } from "./names/lexicon.js";
import { type Term, termsOf } from "./names/terms.js";
import { coinToss } from "./plain-matches.js";
import type { Scores } from "./score-pairs.js";

type Worded = Pick<Source, "name" | "terms">;

/**
 * A column that is called only `weight` has had a unit all the same: that of its sources so far. So a source that
 * contradicts them, as pounds do kilograms and gross does net, is for a person to allow, however well its name fits.
 */
export function doubtOtherMeasure(match: Match, scores: Scores, { previous, others }: Situation): Match {
  const slot = scores.slots.find(({ name }) => name === match.target);
  const source = scores.sources.find(({ name }) => name === match.from[0]);
  // A suggestion needs the doubt too, since `--yes` takes it. One that computes has a reason of its own.
  const computes = match.steps.some(({ op }) => op === "compute" || op === "scale");
  const isExplained = !match.accepted && (match.rivals !== undefined || computes);
  if (!slot || !source || isExplained) return match;
  const sourcesIn = (layouts: KnownLayout[]) =>
    layouts.flatMap(({ mapping }) => mapping.columns.find(({ target }) => target === slot.name)?.from ?? []);
  const [own, all] = [sourcesIn(previous ? [previous] : []), sourcesIn(others)];
  if ([...own, ...all].includes(source.name)) return match;

  // What the column itself says is what it wants, whatever it was filled from.
  const unasked = { name: source.name, terms: source.terms.filter(({ concept }) => !says(slot, concept)) };
  const stated = statedBy(slot);
  const earlier = (names: string[]) => names.map((name) => ({ name, terms: termsOf(name) }));
  const isOtherUnit = (old: Worded) =>
    isNumeric(slot.column.type) &&
    (clash(unasked, old, isOtherUnitTerm) || (currenciesIn(stated).length === 0 && areOtherCurrencies(source, old)));
  const was =
    earlier([...own, ...all]).find(isOtherUnit) ??
    earlier(own).find((old) => clash(unasked, old, (a, b) => areOpposed(a.concept, b.concept))) ??
    earlier(own).find((old) => isOtherZone(source, old, slot) || isRedefined(source, old, slot));
  if (!was && !(isNumeric(slot.column.type) && areOtherCurrencies(source, stated))) return match;

  const reason = was
    ? `it has come from ${quote(was.name)}, and ${quote(source.name)} may be something else`
    : `${quote(source.name)} names another currency`;
  // An answer can name one source, and for several can only take what is proposed.
  return match.from.length === 1
    ? coinToss({ ...match, reason }, [source])
    : { ...match, accepted: false, confidence: 0.5, reason: `${match.reason}, but ${reason}` };
}

const statedBy = ({ name, terms, described }: Slot): Worded => ({ name, terms: [...terms, ...described] });

/** Whether a word that only the one has goes against a word that only the other has. */
function clash(a: Worded, b: Worded, against: (a: Term, b: Term) => boolean): boolean {
  const only = ({ terms }: Worded, other: Worded) => terms.filter(({ concept }) => !says(other, concept));
  return only(a, b).some((x) => only(b, a).some((y) => against(x, y)));
}

/** Beside seconds or hours, `min` is no minimum. */
const unitOf = ({ word, concept }: Term) => (word === "min" ? "minute" : concept);
const isOtherUnitTerm = (a: Term, b: Term) => areOtherUnits(unitOf(a), unitOf(b));

const scaleOf = (name: Worded) =>
  /(?<![a-z])(?:bps|basis.points?)(?![a-z])/i.test(name.name)
    ? "basis points"
    : says(name, "percent")
      ? "percent"
      : currenciesIn(name).length > 0 && "money";

/** `Discount $` after `Discount %`, `Pay YTD` after `Pay`, `Inactive` after `Active`. */
function isRedefined(source: Worded, old: Worded, slot: Slot): boolean {
  if (slot.column.type === "boolean") {
    const [now, before] = [keyOf(source.name), keyOf(old.name)];
    const denies = (a: string, b: string) => a !== b && a.replace(/^(is)?(?:in|un|non|not|dis)/, "$1") === b;
    return denies(now, before) || denies(before, now);
  }
  if (!isNumeric(slot.column.type)) return false;
  const [now, before] = [scaleOf(source), scaleOf(old)];
  const accrues = (name: Worded) => says(name, "ytd", "cumulative");
  return (
    (!!now && !!before && now !== before) || (accrues(source) !== accrues(old) && accrues(source) !== accrues(slot))
  );
}

/** A column that keeps a zone converts from UTC and its offsets. Any other zone would be taken for the one before. */
function isOtherZone(source: Worded, old: Worded, { column: { type } }: Slot): boolean {
  const [now, before] = [zoneIn(source.name), zoneIn(old.name)];
  if (!now || !before || now === before) return false;
  return type === "timestamptz"
    ? ![now, before].some((zone) => zone.startsWith("utc"))
    : ["timestamp", "time"].includes(type);
}

/** All that its codes and signs may stand for. */
const currenciesIn = ({ name, terms }: Worded): string[] => [
  ...terms.flatMap(({ concept }) => currencyNamedBy([concept]) ?? []),
  ...(name.match(/\p{Sc}/gu) ?? []).flatMap((sign) => currenciesOf(sign)),
];

function areOtherCurrencies(a: Worded, b: Worded): boolean {
  const [inA, inB] = [currenciesIn(a), currenciesIn(b)];
  return inA.length > 0 && inB.length > 0 && !inA.some((code) => inB.includes(code));
}
