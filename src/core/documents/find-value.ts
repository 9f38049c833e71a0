import type { DocumentText, Field, Span } from "../../spec/document.js";
import { fold } from "../values/words.js";
import { numberReadings } from "./convert.js";
import { currenciesMeant, dateReadings, type Evidence } from "./evidence.js";
import { findPhrase } from "./find-phrase.js";
import { cellAt, cellInColumn, cover, type Line, lineAt, linesOf, overlap, spanOf } from "./lines.js";
import { isAmount, kindOf, PRINTS_IN } from "./prints.js";
import { sameValue } from "./values.js";
import { whyNotWhole } from "./whole-token.js";

/** Whether a print can stand for a value, under any date order or decimal mark. */
export function canMean(printed: string, value: string, field: Field, evidence: Evidence): boolean {
  const kind = kindOf(field);
  if (kind === "currency") return currenciesMeant(printed).includes(value);
  if (kind === "number") return [...numberReadings(printed).values()].some((each) => sameValue(field, each, value));
  if (field.type === "text") return fold(printed) === fold(value);
  return [...dateReadings(printed, evidence).values()].some((each) => each.startsWith(value));
}

/** Every place that prints a value, in the document or in some of its lines. */
export function printsOf(
  text: DocumentText,
  value: string,
  field: Field,
  evidence: Evidence,
  lines?: Line[],
): Span[][] {
  const kind = kindOf(field);
  if (kind === "text")
    return findPhrase(text, value).filter((pieces) => whyNotWhole(text, cover(text, pieces), kind) === null);
  const prints = (lines ?? linesOf(text)).flatMap(PRINTS_IN[kind]);
  // Where money is printed as such, a sum of 4.00 is not the 4 of a postcode.
  const isAmongMoney = !lines && field.type === "decimal" && prints.some(isAmount);
  return prints
    .filter((print) => canMean(print.text, value, field, evidence))
    .filter((print) => !isAmongMoney || isAmount(print) || mentions(labelOf(text, print), field))
    .map((print) => [spanOf(print)]);
}

/** The last words before a span in its line, or else those above it. */
function labelOf(text: DocumentText, span: Span): string {
  const [line, cell] = [lineAt(text, span), cellAt(text, span)];
  const left = line.text.slice(0, span.start - line.start).split(/\s{2,}/);
  const above = cell && cellInColumn(linesOf(text)[line.index - 1], cell);
  return left.findLast((words) => /\p{L}{2}/u.test(words)) ?? above?.text ?? "";
}

const wordsOf = (text: string) =>
  ` ${fold(text)
    .replace(/\P{L}+/gu, " ")
    .trim()} `;

/** The words by which a document may call a field. */
const namesOf = ({ name, labels }: Field) => [name, ...labels].map(wordsOf).filter((words) => words.trim());

export const mentions = (text: string, field: Field) => namesOf(field).some((name) => wordsOf(text).includes(name));

/** The places that may be the field's, the likeliest first: beside its label, and not another value's. */
export function likeliestPrints(text: DocumentText, places: Span[][], field: Field, taken: Span[]): Span[][] {
  const scores = places.map((pieces) => {
    const span = pieces[0] as Span;
    const label = labelOf(text, span);
    const named = namesOf(field).includes(wordsOf(label)) ? 2 : Number(mentions(label, field));
    return 2 * named + Number(!taken.some((other) => overlap(other, span)));
  });
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  // "Total" may head a summary of tax, and "Total with tax" be the one that is meant.
  const rivals = places.filter((_, n) => scores[n] !== best && (scores[n] as number) >= 2);
  return [...places.filter((_, n) => scores[n] === best), ...rivals];
}
