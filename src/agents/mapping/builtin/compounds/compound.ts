import type { Match, Step } from "../../../../spec/mapping.js";
import type { Slot, Source } from "../columns.js";
import { compareNames, type Name } from "../names/compare-names.js";
import { termsOf } from "../names/terms.js";
import type { Pair } from "../weigh-pair.js";

/** One target column, with what plain matching made of it. */
export interface Opening {
  slot: Slot;
  /** Its plain match, if it has one. */
  plain: { pair: Pair; match: Match } | null;
  /** Its candidates, best first. */
  pairs: Pair[];
  /** The sources that it may draw on, in the file's order. */
  sources: Source[];
  /** The plain matches of all columns. */
  chosen: Pair[];
}

/** A better match than the plain one, made of several sources or part of one; or null. */
export type Compound = (opening: Opening) => Match | null;

/** A name without some of its concepts, and with other words: `Customer First Name` as `customer name`. */
export function reworded({ terms, implied }: Name, without: string[], added = ""): Name {
  const kept = terms.filter(({ concept }) => !without.includes(concept));
  const more = termsOf(added).filter((term) => !kept.some(({ concept }) => concept === term.concept));
  return { key: "", terms: [...kept, ...more], implied };
}

export const likeness = (a: Name, b: Name): number => compareNames(a, b, () => 1).score;

/** Whether two names say the same, apart from these concepts. */
export function agreeApartFrom(a: Name, b: Name, concepts: string[]): boolean {
  const rest = (name: Name) =>
    reworded(name, concepts)
      .terms.map(({ concept }) => concept)
      .sort()
      .join(" ");
  return rest(a) === rest(b);
}

/** Whether another column has a good claim to this source. */
export const isTaken = (source: Source, { chosen, slot }: Opening): boolean =>
  chosen.some((pair) => pair.source === source && pair.slot !== slot && pair.odds > 1.5);

/** A source cell, in an expression. */
export const cellOf = (name: string): string => `cell(${JSON.stringify(name)})`;

/** The steps that read the sources as numbers, and compute with them. */
export const computing = (expression: string): Step[] => [
  { op: "nulls" },
  { op: "number" },
  { op: "compute", expression },
];
