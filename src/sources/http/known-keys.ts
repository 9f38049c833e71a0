import { list, quote } from "../../spec/words.js";
import type { Watermark } from "../source.js";
import { JsonText } from "./json-text.js";

/** A key that records have had, with the keys within it. It is stored with the watermark. */
interface KnownKey {
  name: string;
  /** Every record so far has had a value there. */
  always?: true;
  within?: KnownKey[];
}

export interface Progress extends Watermark {
  keys?: KnownKey[];
}

interface Tally {
  /** Records with a value that is not null. */
  filled: number;
  within: Map<string, Tally>;
}

/** Past this, the keys of an object are data, such as dates or ids. */
const MOST_KEYS = 500;

/**
 * An API may leave out a key that has no value, and a small batch may then lack it altogether. That would look like a
 * column that has gone, and an upsert would keep the old value. So the last record gets such keys, as nulls.
 */
export class KnownKeys {
  private readonly root: Tally = { filled: 0, within: new Map() };

  constructor(private readonly before: KnownKey[] | undefined) {}

  learn(value: JsonText, tally = this.root): void {
    if (value.text !== "null") tally.filled++;
    for (const [name, member] of value.members) {
      if (!tally.within.has(name) && tally.within.size <= MOST_KEYS)
        tally.within.set(name, { filled: 0, within: new Map() });
      const inner = tally.within.get(name);
      if (inner) this.learn(member, inner);
    }
  }

  /** After the last record: that one with the keys that the batch lacks, and what the next run is to know. */
  finish(last: JsonText): { record: JsonText; keys: KnownKey[]; warnings: string[] } {
    const { before, root } = this;
    const lost: string[] = [];
    const merge = (known: KnownKey[], tally: Tally | undefined, path: string): KnownKey[] => {
      const met = tally?.within ?? new Map<string, Tally>();
      const names = new Set(known.map(({ name }) => name));
      const added = [...met.keys()].filter((name) => !names.has(name));
      if (known.length + added.length > MOST_KEYS) return [];
      // Where one comes as a steady one goes, it may have been renamed, which is for the mapping to judge.
      const kept = known.filter(({ name, always }) => met.has(name) || !always || added.length === 0);
      const fresh = added.map((name): KnownKey => ({ name, ...(!before && { always: true }) }));
      return [...kept, ...fresh].map(({ name, always, within = [] }) => {
        if (always && !met.has(name) && met.size > 0) lost.push(path + name);
        const inner = merge(within, met.get(name), `${path}${name}.`);
        const isAlways = always && met.get(name)?.filled === root.filled;
        return { name, ...(isAlways && { always }), ...(inner.length > 0 && { within: inner }) };
      });
    };
    const keys = merge(before ?? [], root, "");
    const warning = `No record has ${list(lost.map(quote), "or")}, which all earlier ones had. That counts as null.`;
    return { record: withKeys(last, keys, root), keys, warnings: lost.length > 0 ? [warning] : [] };
  }
}

/** A record as it was before the API gave keys other than these. */
export function withOnlyKeys(value: JsonText, keys: KnownKey[] = []): JsonText {
  if (!value.isObject || keys.length === 0) return value;
  return objectOf(
    keys.flatMap(({ name, within }): [string, JsonText][] => {
      const member = value.members.get(name);
      return member ? [[name, withOnlyKeys(member, within)]] : [];
    }),
  );
}

const objectOf = (members: Iterable<[string, JsonText]>) =>
  new JsonText(`{${Array.from(members, ([name, { text }]) => `${JSON.stringify(name)}:${text}`).join(",")}}`);

function withKeys(value: JsonText, keys: KnownKey[], tally: Tally | undefined): JsonText {
  if (!value.isObject && value.text !== "null") return value;
  const changes = keys.flatMap(({ name, within = [] }): [string, JsonText][] => {
    const met = tally?.within.get(name);
    const old = value.members.get(name) ?? new JsonText("null");
    const now = withKeys(old, within, met);
    return met && now === old ? [] : [[name, now]];
  });
  if (changes.length === 0) return value;
  // Written anew, a record would no longer show that it has a key twice.
  if (value.hasRepeatedKey) return value;
  return objectOf(new Map([...value.members, ...changes]));
}
