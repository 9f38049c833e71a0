import type Big from "big.js";
import type { DocumentText, DocumentType, Problem, Reading } from "../../spec/document.js";
import { Decimal, plainOf } from "../values/decimal.js";
import { numberIn } from "./arithmetic.js";
import { numberReadings } from "./convert.js";
import { lineAt, linesOf, overlap } from "./lines.js";
import { isAmount, numbersIn } from "./prints.js";
import { linesOfItems, own, valueIn } from "./values.js";

/** Each may be added, taken off or left out, so more of them would explain any difference. */
const MOST_AMOUNTS = 9;
/** Cash is rounded to five cents, often without a line for it. */
const ROUNDING = "0.05";

/**
 * The items bear out only one of the sums that they may add up to. The other must then follow from it by amounts that
 * the document prints, such as tax, shipping or a discount. Else any number in the document could pass for the total.
 */
export function unexplainedSums(text: DocumentText, type: DocumentType, { fields, items }: Reading): Problem[] {
  const sums = (type.items?.addUp?.to ?? []).flatMap((name) => {
    const [value, span] = [numberIn(fields, name), own(fields, name)?.span];
    return value && span ? [{ name, value, span, line: lineAt(text, span).index }] : [];
  });
  const [first, last] = [sums[0], sums.at(-1)];
  if (!first || !last) return [];
  const itemLines = linesOfItems(text, items);
  const hasCents = sums.some(({ name }) => valueIn(fields, name)?.includes("."));
  const distance = (index: number) => Math.abs(index - first.line) + Math.abs(index - last.line);
  const printed = linesOf(text)
    .filter((line) => !itemLines.has(line))
    .sort((a, b) => distance(a.index) - distance(b.index))
    .flatMap(numbersIn)
    .filter((print) => (hasCents ? isAmount(print) : !print.text.includes("%")))
    .filter((print) => !sums.some(({ span }) => overlap(span, print)))
    .slice(0, MOST_AMOUNTS)
    .map((print) =>
      [...new Set(numberReadings(print.text).values())]
        .flatMap((value) => [Decimal(value), Decimal(value).neg()])
        // No discount takes off all of it, but the real total would.
        .filter((change) => first.value.plus(change).times(first.value).gt("0") || first.value.eq("0")),
    );
  const gap = last.value.minus(first.value);
  // A tax that is a field may stand far from both.
  const others = type.fields.filter(({ name }) => !sums.some((sum) => sum.name === name));
  const given = others.flatMap(({ name }) => numberIn(fields, name) ?? []);
  if ([gap, ...given.map((value) => gap.minus(value))].some((rest) => isMadeOf(rest, printed))) return [];
  const values = `${first.name} is ${plainOf(first.value)} and ${last.name} is ${plainOf(last.value)}`;
  return [{ kind: "sum", field: last.name, message: `The ${values}, and no printed amounts make up the difference.` }];
}

/** Whether some of the amounts add up to it. Each is given as the changes that it may stand for. */
function isMadeOf(rest: Big, [changes, ...more]: Big[][]): boolean {
  if (rest.abs().lte(ROUNDING)) return true;
  return !!changes && (isMadeOf(rest, more) || changes.some((change) => isMadeOf(rest.minus(change), more)));
}
