import { compileRules } from "../../core/rules/compile-rules.js";
import { detached } from "../../core/values/detached.js";
import { lookUp, type Transactions } from "../../postgres/look-up.js";
import { asKey, LOOK_AGAIN, type LookupColumn, NO_VALUE } from "../../spec/lookup.js";
import type { Pair } from "../../store/looked-up.js";
import { causeOfMiss, type Miss } from "./misses.js";

/** Joins the parts of a key. No text that passed its column's type has it. */
export const BETWEEN_PARTS = "\0";

export type Outcome = string | null | Miss;

/** Says what keys stand for. The result has each of them, unless nothing at all can be said of it. */
export type Find = (keys: string[]) => Promise<ReadonlyMap<string, Outcome>>;

export interface Search {
  database: Transactions;
  answers: Map<string, string | null>;
  now: string;
  /** A key's parts as the other table would store them. */
  stored?(parts: string[]): string[];
  /** Is given each key that is found, at least once. */
  record?(pairs: Pair[]): Promise<void>;
  /** How many keys to remember. */
  most?: number;
}

const MOST_REMEMBERED = 200_000;

/** One query for a batch's keys that it has not met, and one more if answers name others for some of them. */
export function createFinder(column: LookupColumn, search: Search): Find {
  const { most = MOST_REMEMBERED } = search;
  let known = new Map<string, Outcome>();
  return async (keys) => {
    if (known.size >= most) known = new Map();
    const unseen = new Set<string>();
    for (const key of keys) if (!known.has(key)) unseen.add(key);
    if (unseen.size === 0) return known;

    const texts = [...unseen].map(detached);
    const outcomes = await outcomesOf(column, texts, search);
    const pairs: Pair[] = [];
    for (const [n, key] of texts.entries()) {
      const outcome = outcomes[n] as Outcome;
      known.set(key, outcome);
      if (typeof outcome === "string" || outcome === null) pairs.push([key, outcome]);
    }
    await search.record?.(pairs);
    return known;
  };
}

/** The table comes first: an answer counts only for a key that leads to no one row of it. */
async function outcomesOf(column: LookupColumn, texts: string[], search: Search): Promise<Outcome[]> {
  const { database, answers, stored } = search;
  const query = (keys: string[][]) => lookUp(database, column.lookup, stored ? keys.map(stored) : keys);
  const keys = texts.map((text) => (column.lookup.within.length > 0 ? text.split(BETWEEN_PARTS) : [text]));
  const keyColumn = asKey(column);
  const fit = compileRules(keyColumn, search);
  const named: { place: number; key: string[] }[] = [];

  const outcomes = (await query(keys)).map((matches, place): Outcome => {
    if (matches.length === 1) return matches[0] ?? null;
    const key = keys[place] ?? [];
    const cause = causeOfMiss(column, key, matches.length > 0);
    const answer = answers.get(cause);
    if (answer && matches.includes(answer)) return answer;
    if (answer === NO_VALUE && !keyColumn.required) return null;
    const other = answer && answer !== LOOK_AGAIN && matches.length === 0 && fit(answer);
    if (typeof other === "string") named.push({ place, key: key.with(0, other) });
    return { key, matches, cause, answer };
  });
  for (const [n, matches] of (await query(named.map(({ key }) => key))).entries())
    if (matches.length === 1) outcomes[named[n]?.place ?? 0] = matches[0] ?? null;
  return outcomes;
}
