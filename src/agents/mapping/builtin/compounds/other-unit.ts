import { Decimal } from "../../../../core/values/decimal.js";
import { isNumeric } from "../../../../core/values/type-families.js";
import type { Step } from "../../../../spec/mapping.js";
import { says } from "../columns.js";
import { isMoney } from "../magnitude.js";
import { split, unitConcepts } from "../names/lexicon.js";
import type { Term } from "../names/terms.js";
import { matchOf } from "../plain-matches.js";
import { UNIT_SIZES } from "../vocabulary/relations.js";
import { type Compound, isTaken, likeness, reworded } from "./compound.js";

const USUAL_PLACES = 6;

/** The one unit of these that a name states. */
function unitIn(terms: Term[], sizes: Record<string, string>): string | undefined {
  const [only, ...more] = terms.filter(({ concept }) => unitConcepts.has(concept) || Object.hasOwn(sizes, concept));
  return only && more.length === 0 && Object.hasOwn(sizes, only.concept) ? only.concept : undefined;
}

/** Grams for a column of kilograms. Always a suggestion, since `m` or `sec` in a name need not be a unit. */
export const otherUnit: Compound = (opening) => {
  const { slot, plain, sources } = opening;
  const { type, scale } = slot.column;
  if (!isNumeric(type) || (plain && !plain.pair.names.otherUnits && plain.pair.names.score >= 0.7)) return null;
  for (const [measures, sizes] of UNIT_SIZES) {
    const to = unitIn(slot.terms, sizes) ?? unitIn(slot.described, sizes);
    // An area in square miles, or a price by weight, converts otherwise.
    if (!to || !says(slot, ...split(measures)) || isMoney(slot)) continue;
    for (const source of sources) {
      const from = unitIn(source.terms, sizes);
      const isRate = /(?<![a-z])per(?![a-z])|\//i.test(`${source.name} ${slot.name}`);
      if (!from || from === to || isRate || source.contents.holds !== "numbers" || isTaken(source, opening)) continue;
      if (likeness(reworded(source, [from]), reworded(slot, [to])) < 0.79) continue;

      const [size = "1", wanted = "1"] = [sizes[from], sizes[to]];
      const factor = Decimal(size).div(wanted).toFixed();
      const places = type === "integer" ? 0 : (scale ?? USUAL_PLACES);
      const step: Step = /^(?:0\.0*1|\d+)$/.test(factor)
        ? { op: "scale", by: factor }
        : { op: "compute", expression: `round($1 * ${size} / ${wanted}, ${places})` };
      return matchOf(
        slot,
        [source],
        [{ op: "nulls" }, { op: "number" }, step],
        1.5,
        false,
        `${from} converted to ${to}`,
      );
    }
  }
  return null;
};
