import { characterBits, countBits } from "../../core/quality/bits.js";
import { editDistance, haveSameDigits } from "../../core/quality/edit-distance.js";
import { fold, withoutAccents } from "../../core/values/words.js";
import { keysOfLength, type Transactions } from "../../postgres/look-up.js";
import type { Lookup } from "../../spec/lookup.js";

const MOST_COMPARED = 100_000;
const MOST_NEAR = 3;
const MOST_EDITS = 2;
/** In a shorter key, two edits make another one. */
const SHORTEST_FOR_TWO = 8;
/** Signs and zeros in front may make a key this much longer. */
const LENGTH_SPREAD = 4;

/** Without what exports and people tend to lose: case, accents, signs, and zeros in front of a number. */
const bare = (key: string) => withoutAccents(fold(key)).replace(/[^\p{L}\p{N}]|(?<!\d)0+(?=\d)/gu, "");

function prepared([key = "", ...scope]: (string | null)[]) {
  const text = bare(key ?? "");
  return { key: key ?? "", scope: scope.join("\0"), text, bits: characterBits(text) };
}

/** For each missing key, those of the table that it may be a slip for, the nearest first. Other digits are another key. */
export async function nearKeys(database: Transactions, lookup: Lookup, missing: string[][]): Promise<string[][]> {
  if (lookup.key.type !== "text" || missing.length === 0) return [];
  const lengths = new Set<number>();
  for (const [key = ""] of missing)
    for (let more = -LENGTH_SPREAD; more <= LENGTH_SPREAD; more++) lengths.add(key.length + more);
  const present = (await keysOfLength(database, lookup, [...lengths], MOST_COMPARED)).map(prepared);

  return missing.map(prepared).map(({ key, scope, text, bits }) => {
    const most = text.length < SHORTEST_FOR_TWO ? 1 : MOST_EDITS;
    const near = new Map<string, number>();
    for (const other of present) {
      if (countBits(bits ^ other.bits) > 2 * most || other.scope !== scope || other.key === key) continue;
      const edits = haveSameDigits(text, other.text) ? editDistance(text, other.text, most) : Infinity;
      if (edits <= most && edits < text.length / 2) near.set(other.key, edits);
    }
    return [...near.keys()]
      .sort((a, b) => (near.get(a) ?? 0) - (near.get(b) ?? 0) || a.localeCompare(b, "en"))
      .slice(0, MOST_NEAR);
  });
}
