import type { Step } from "../../../../spec/mapping.js";
import { type Column, says } from "../columns.js";
import { attributes } from "../names/lexicon.js";
import { matchOf } from "../plain-matches.js";
import { agreeApartFrom, type Compound, likeness, reworded } from "./compound.js";

const PARTS = ["first", "middle", "last"];
const PEOPLE =
  "customer user member employee person contact owner author manager recipient sender payee payer guest patient student driver tenant".split(
    " ",
  );

/** A column called only `customer` holds the customer's name, and `customer number` does not. */
const asName = (column: Column) =>
  says(column, ...PEOPLE) && !column.terms.some(({ concept }) => attributes.has(concept))
    ? reworded(column, [], "name")
    : column;

/** First and last name into one column. */
export const joinedName: Compound = ({ slot, plain, sources }) => {
  if (
    slot.column.type !== "text" ||
    says(slot, ...PARTS, "company", "product") ||
    (plain?.pair.names.score ?? 0) >= 0.85
  )
    return null;
  const wanted = asName(slot);
  if (!says(wanted, "name") || slot.key === "username") return null;
  const named = (part: string) => sources.filter((source) => says(source, part) && says(source, "name"));
  const [best, next] = named("first")
    .flatMap((first) => {
      const last = named("last").find((other) => other !== first && agreeApartFrom(first, other, PARTS));
      const whole = reworded(first, PARTS);
      const score = likeness({ ...whole, implied: new Set([...whole.implied, ...PEOPLE]) }, wanted);
      return last ? { from: [first, last], score } : [];
    })
    .sort((a, b) => b.score - a.score);
  if (!best || best.score < 0.6 || best.score <= (plain?.pair.names.score ?? 0)) return null;
  const sure = best.score >= 0.85 && best.score - (next?.score ?? 0) > 0.1 && (plain?.pair.names.score ?? 0) < 0.7;
  return matchOf(slot, best.from, [{ op: "join", separator: " " }], sure ? 3 : 1, sure, "first and last name, joined");
};

/** The first or last name out of a whole one. Always a suggestion, since names do not all split alike. */
export const splitName: Compound = ({ slot, plain, sources }) => {
  const isFirst = says(slot, "first");
  if (
    !says(slot, "name") ||
    !(isFirst || says(slot, "last")) ||
    (plain && (says(plain.pair.source, ...PARTS) || plain.pair.names.score >= 0.85))
  )
    return null;
  const wanted = reworded(slot, PARTS);
  const [best] = sources
    .filter(
      (source) =>
        source.contents.holds === "text" &&
        source.contents.kind === null &&
        !says(source, ...PARTS, "company", "product"),
    )
    .map((source) => {
      const whole = asName(source);
      return { source, score: likeness(whole, { ...wanted, implied: new Set([...wanted.implied, ...PEOPLE]) }) };
    })
    .filter(
      ({ source: { contents }, score }) =>
        score >= 0.8 &&
        contents.examples.filter((value) => /\S[ ,]+\S/.test(value)).length >= contents.examples.length * 0.7,
    )
    .sort((a, b) => b.score - a.score);
  if (!best) return null;
  const { examples } = best.source.contents;
  const inverted = examples.filter((value) => value.includes(",")).length * 2 > examples.length;
  const separator = inverted ? "," : " ";
  const step: Step =
    isFirst === inverted ? { op: "split", separator, part: 2, through: -1 } : { op: "split", separator, part: 1 };
  const part = inverted
    ? `what ${isFirst ? "follows" : "precedes"} the comma in`
    : isFirst
      ? "the first word of"
      : "all but the first word of";
  return matchOf(slot, [best.source], [step], 1.4, false, `${part} the whole name`);
};
