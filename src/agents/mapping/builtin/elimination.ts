import { isNumeric, isTemporal } from "../../../core/values/type-families.js";
import { isRequired, type Source, says, saysAny } from "./columns.js";
import { attributes, isSide, markedConcepts, unitConcepts } from "./names/lexicon.js";
import type { Term } from "./names/terms.js";
import { MAGNITUDES } from "./vocabulary/relations.js";
import type { Pair } from "./weigh-pair.js";

/** In log odds: a lead that leaves no other pair in the running. */
const WIDE_LEAD = 2;
const IDENTIFIERS = ["id", "number", "code", "reference"];

/** A word that cannot be left unsaid: which side, which unit, or that it is another thing altogether. */
const decides = ({ concept, word }: Term) =>
  markedConcepts.has(concept) || unitConcepts.has(concept) || Object.hasOwn(MAGNITUDES, concept) || /\d/.test(word);

/**
 * One name says all that the other does and a little more, and nothing else on either side could be meant:
 * `Gross` for `gross_pay`, or the only sum of money for a required `amount`.
 */
export function isOnlyReading(pair: Pair, lead: number, sources: Source[]): boolean {
  const { source, slot, names, fit, resemblance, rescaling } = pair;
  const { narrower } = names;
  if (!narrower || lead < WIDE_LEAD || names.opposed || names.otherUnits || rescaling) return false;
  if (fit < 0.9 || resemblance < -0.1 || narrower.by.some(decides) || !looksTheType(pair)) return false;
  const others = sources.filter((other) => other !== source);
  const shared = source.terms.filter((term) => !narrower.by.includes(term)).map(({ concept }) => concept);

  if (narrower.name === "first") {
    const { kind } = source.contents;
    if (kind === "currency" && says(slot, kind)) return !others.some(({ contents }) => contents.kind === kind);
    if (!isRequired(slot) || narrower.by.some(({ known, concept }) => !known || attributes.has(concept))) return false;
    return source.contents.monetary && says(slot, "amount") && !others.some(({ contents }) => contents.monetary);
  }
  // A bare id is that of the file's own rows, and a bare city may be either side's.
  if (narrower.by.some(({ concept }) => isSide(concept)) || says(source, ...IDENTIFIERS)) return false;
  const saysWhat = source.terms.some(({ concept }) => !attributes.has(concept));
  // The column only adds what sort of value it is, which the values bear out.
  if (saysWhat && narrower.by.every((term) => isBorneOut(term, pair))) return true;
  // A bare amount or date is the row's own, and need not be the amount paid or the day of delivery.
  if (narrower.by.some(({ concept }) => attributes.has(concept)) || source.contents.holds !== "text") return false;
  return isRequired(slot) && !others.some((other) => shared.every((concept) => says(other, concept)));
}

/** Each system numbers a row in its own way, so another word for an id is not sure while a second id is unplaced. */
export function hasOtherIdentifier({ slot }: Pair, chosen: Pair[], sources: Source[]): boolean {
  const isFree = (source: Source) => !chosen.some((pair) => pair.source === source);
  return (
    says(slot, ...IDENTIFIERS) &&
    sources.some((source) => isFree(source) && says(source, ...IDENTIFIERS) && source.contents.variety > 0.9)
  );
}

function looksTheType({ source: { contents }, slot }: Pair): boolean {
  const { type } = slot.column;
  if (isTemporal(type)) return contents.holds === "dates";
  if (isNumeric(type)) return contents.holds === "numbers";
  return contents.holds !== "nothing" && (!says(slot, "name") || isWorded(contents.examples));
}

const isWorded = (values: string[]) => values.filter((value) => /^\D{3,}$/.test(value)).length >= values.length * 0.8;

function isBorneOut({ concept }: Term, { source, overlap, resemblance }: Pair): boolean {
  const { contents } = source;
  // A tax or a discount may be a rate.
  if (["amount", "cost", "payment"].includes(concept)) return contents.monetary && !saysAny(source, markedConcepts);
  if (concept === "name") return isWorded(contents.examples);
  if (IDENTIFIERS.includes(concept)) return contents.examples.every((value) => /^\S*\d\S*$/.test(value));
  return ["type", "category"].includes(concept) && contents.holds === "text" && overlap + resemblance >= 0.3;
}
