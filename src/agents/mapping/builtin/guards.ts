import { currenciesOf, currencyNamedBy } from "../../../core/values/currency.js";
import { isNumeric } from "../../../core/values/type-families.js";
import type { Match, Step } from "../../../spec/mapping.js";
import { type Slot, type Source, says } from "./columns.js";
import { cellOf, computing } from "./compounds/compound.js";
import { otherCurrency } from "./compounds/minor-units.js";
import { lostMinus } from "./compounds/sign-marks.js";
import { holding } from "./compounds/signs.js";
import { unitConcepts } from "./names/lexicon.js";
import { termsOf } from "./names/terms.js";
import type { Scores } from "./score-pairs.js";

/** A number that is taken as it is or from cents, held in any row where the cell beside it says that it means something else. */
export function withGuards(match: Match, { slots, sources }: Scores): Match {
  const last = match.steps.at(-1);
  const ofCents =
    last?.op === "scale" && last.by === "0.01" && !match.rivals && match.steps.length === 2 && otherCurrency(sources);
  if (ofCents) return { ...match, steps: [...match.steps, { op: "compute", expression: ofCents }] };
  const slot = slots.find(({ name }) => name === match.target);
  const source = sources.find(({ name }) => name === match.from[0]);
  const isPlain = match.accepted && match.from.length === 1 && match.steps.length === 0;
  if (!slot || !source || !isPlain || !isNumeric(slot.column.type) || source.contents.holds !== "numbers") return match;
  const [first, ...more] = [otherUnitCell(sources, source, slot), lostMinus(sources, source, slot)].flatMap(
    (guard) => guard ?? [],
  );
  if (first === undefined) return match;
  return { ...match, steps: [...computing(first), ...more.map((expression): Step => ({ op: "compute", expression }))] };
}

const unitsIn = ({ terms }: Pick<Source, "terms">) =>
  terms.map(({ concept }) => concept).filter((each) => unitConcepts.has(each));

/** For `amount_usd` from `Amount` and `Currency`, or `weight_kg` from `Weight` and `Unit`. */
function otherUnitCell(sources: Source[], number: Source, slot: Slot): string | null {
  const [unit, ...more] = unitsIn(slot);
  if (!unit || more.length > 0 || unitsIn(number).length > 0 || /\p{Sc}/u.test(number.name)) return null;
  const currency = currencyNamedBy([unit]);
  const kind = currency ? "currency" : "unit";
  // `Original Currency` and `Price Unit` are about other numbers.
  const [beside, ...others] = sources.filter(
    (source) =>
      says(source, kind) &&
      source.terms.every(({ concept }) => concept === kind || concept === "code" || says(number, concept)),
  );
  if (!beside || others.length > 0) return null;
  // A bare `Unit` is that of the number before it, which may be a quantity.
  if (!currency && beside.terms.length === 1 && beside.place !== number.place + 1) return null;

  const cells = [...beside.profile.values.keys()].map((cell) => cell.toLowerCase());
  const unitsOf = (cell: string) =>
    /\p{Sc}/u.test(cell) ? currenciesOf(cell).map((code) => code.toLowerCase()) : unitsIn({ terms: termsOf(cell) });
  // `Unit` may as well hold `box` or a department.
  if (!cells.some((cell) => unitsOf(cell).length > 0)) return null;
  // Units have more spellings than are known here, and currencies more codes.
  const isOwn = (cell: string) => unitsOf(cell).includes(unit) || (!currency && unitsOf(cell).length === 0);
  const allowed = new Set([unit, ...cells.filter(isOwn)]);
  const words = [...allowed].map((word) => JSON.stringify(word)).join(", ");
  return `$1 != null && !oneOf(lower(${cellOf(beside.name)}), ${words}, null) ? ${holding(`its ${kind} is not ${currency ?? unit}`)} : $1`;
}
