import { TRADES, type Trade } from "../vocabulary/trades.js";
import { compareNames, type Name } from "./compare-names.js";
import { split } from "./lexicon.js";
import { type Term, termsOf } from "./terms.js";

/** Columns of one trade turn up in the tables of others, so one or two show nothing. */
const LEAST_SIGNS = 3;

const countOf = (words: string, terms: Term[]) =>
  split(words).filter((word) => termsOf(word).every((sign) => terms.some(({ concept }) => concept === sign.concept)))
    .length;

/** The trades that the table's name shows, or else the one that most of the columns' names show. */
export function tradesOf(table: Term[], columns: Term[]): Trade[] {
  const named = TRADES.filter(({ tables }) => countOf(tables, table) > 0);
  if (named.length > 0) return named;
  const counts = TRADES.map(({ signs }) => countOf(signs, columns));
  return TRADES.filter((_, n) => counts[n] === Math.max(LEAST_SIGNS, ...counts));
}

/** Whether two names say the same, with no word to spare on either side. */
export function meanTheSame(a: Name, b: Name): boolean {
  const { score, narrower, diverge } = compareNames(a, b, () => 1);
  return score >= 0.88 && !diverge && (!narrower || score >= 0.92);
}
