import { isNumeric } from "../../../../core/values/type-families.js";
import { type Source, says } from "../columns.js";
import { matchOf } from "../plain-matches.js";
import { isProse } from "../weigh-pair.js";
import { type Compound, isTaken } from "./compound.js";

const unnumbered = ({ key }: Source) => key.replace(/\d+$/, "");

/** `Address 1` and `Address 2` into one address, and the numbered lines of a note likewise. */
export const numberedLines: Compound = (opening) => {
  const { slot, plain, sources } = opening;
  const isAddress = says(slot, "address", "street") && slot.column.type === "text";
  if (!plain || !(isAddress || isProse(slot)) || /\d/.test(slot.key) || !/\D0?1$/.test(plain.pair.source.key))
    return null;
  const lines = sources.filter(
    (source) =>
      source.key !== unnumbered(source) &&
      unnumbered(source) === unnumbered(plain.pair.source) &&
      !isTaken(source, opening),
  );
  if (lines.length < 2) return null;
  return matchOf(
    slot,
    lines,
    [{ op: "join", separator: isAddress ? ", " : " " }],
    plain.pair.odds,
    false,
    "numbered lines, joined",
  );
};

/** Good sources of which a row fills only one, such as a mobile and a landline number. */
export const firstFilled: Compound = (opening) => {
  const { slot, plain, pairs } = opening;
  // Numbers that take turns are more likely money in and money out.
  if (!plain || isNumeric(slot.column.type) || plain.pair.names.score === 1) return null;
  const from = [plain.pair.source];
  for (const { source, odds, names } of pairs) {
    if (odds < Math.max(0.5, plain.pair.odds - 2) || names.score < 0.5 || source.contents.holds === "nothing") continue;
    const takesTurns = from.every((other) => source.cells.every((cell, n) => !cell || !other.cells[n]));
    if (takesTurns && !isTaken(source, opening)) from.push(source);
  }
  if (from.length < 2 || plain.pair.source.contents.holds === "nothing") return null;
  return matchOf(slot, from, [{ op: "first" }], plain.pair.odds, false, "each row fills only one of them");
};
