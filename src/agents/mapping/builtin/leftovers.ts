// Suggestions for the columns and sources that are left once all that is alike has been matched.
import type { Match } from "../../../spec/mapping.js";
import { type Slot, saysAny, saysOnly } from "./columns.js";
import { markedConcepts } from "./names/lexicon.js";
import { matchOf } from "./plain-matches.js";
import { sourcesUsed } from "./sources-read.js";
import { NEGLIGIBLE, type Pair } from "./weigh-pair.js";

export function matchLeftovers(candidates: Map<Slot, Pair[]>, matches: Match[]): Match[] {
  const leftBy = (found: Match[]) => {
    const used = new Set(found.flatMap(sourcesUsed));
    return [...candidates]
      .flatMap(([slot, pairs]) => (found.some(({ target }) => target === slot.name) ? [] : pairs))
      .filter(({ source, fit }) => !used.has(source.name) && fit > 0.9 && source.contents.holds !== "nothing");
  };
  const own = tableNamesake(leftBy(matches));
  return [...own, ...lastPairs(leftBy([...matches, ...own]))];
}

/** `Order` in a table of orders is what tells its rows apart: their names if it holds words, and else their key. */
function tableNamesake(left: Pair[]): Match[] {
  const pair = left.find(({ source, slot }) => {
    const { holds, variety, whole, filled } = source.contents;
    if (!source.isTableName || slot.column.identity || filled < 2 || variety < 1) return false;
    if (source.namesRows) return saysOnly(slot, "name", "title");
    return (
      (holds === "text" || holds === "uuids" || (holds === "numbers" && whole)) &&
      saysOnly(slot, "id", "number", "code")
    );
  });
  return pair
    ? [matchOf(pair.slot, [pair.source], [], 0, false, "the table's own name, over values that all differ")]
    : [];
}

/** Where one source is left that a column could take, and no other column could, a faint likeness is worth a question. */
function lastPairs(left: Pair[]): Match[] {
  return (
    left
      .filter(({ names, odds }) => names.score > 0.25 && !names.opposed && !names.otherUnits && odds > NEGLIGIBLE)
      // A name that is understood in full, and still unlike, is that of something else.
      .filter(
        ({ source, names }) =>
          !names.diverge && source.terms.some(({ known }) => !known) && !saysAny(source, markedConcepts),
      )
      .filter(
        (pair) => !left.some((other) => other !== pair && (other.slot === pair.slot || other.source === pair.source)),
      )
      .map(({ slot, source, reason }) =>
        matchOf(slot, [source], [], 0, false, `${reason}, and no other source is left`),
      )
  );
}
