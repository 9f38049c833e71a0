import { CURRENCY } from "../../../core/documents/prints.js";
import { type Amount, amountsIn, isTotal } from "./amounts.js";
import { cellOf, type Layout, type Line, type Piece, piece } from "./layout.js";
import { roleOf, TAX_SUMMARY } from "./vocabulary/sums.js";

const FILLER = new RegExp(`^(?:[\\s:=*.()]|${CURRENCY})*$`, "u");
const isFiller = ({ text }: Piece) => text.length < 60 && FILLER.test(text);

/** Every number of the document, with the label that stands left of it or above it. */
export function findAmounts(layout: Layout): Amount[] {
  const byLine = layout.lines.map((line) => amountsIn(line, layout.mark));
  for (const amounts of byLine) labelFromLeft(amounts);
  labelStacks(layout, byLine);
  let summary: Line | undefined;
  let firstTotal = Infinity;
  for (const line of layout.lines) {
    if (TAX_SUMMARY.test(line.key)) summary = line;
    for (const amount of byLine[line.index] ?? []) {
      const heading = amount.label ? undefined : labelFromAbove(layout, amount);
      amount.role = amount.label && roleOf(heading ?? amount.label.key);
      if (amount.role && isSuggestion(layout, line)) amount.role = "other";
      // The "Total" of a table of tax rates is that of its first column.
      if (summary?.page === line.page && amount.role === "total" && line.index - summary.index < 30)
        amount.loose = true;
      if (summary?.page === line.page && amount.role === "total" && firstTotal < summary.index) amount.role = "other";
      if (isTotal(amount)) firstTotal = Math.min(firstTotal, line.index);
    }
  }
  return byLine.flat();
}

/** A restaurant prints what the total would be with this tip or that. */
const isSuggestion = ({ lines }: Layout, { index, key }: Line) =>
  key.includes("%") &&
  lines.slice(Math.max(0, index - 4), index + 1).some((line) => /suggest|tip guide/.test(line.key));

function labelFromLeft(amounts: Amount[]): void {
  let from = 0;
  let previous: Amount | undefined;
  for (const amount of amounts) {
    const { line, start, end } = amount.whole;
    const cell = line.cells.findLast(
      (each) =>
        each.start < start &&
        each.end > from &&
        /\p{L}/u.test(each.text) &&
        !isFiller(piece(line, Math.max(each.start, from), Math.min(each.end, start))),
    );
    const label =
      cell &&
      piece(line, Math.max(cell.start, from, start - 200 > cell.end ? 0 : cell.end - 400), Math.min(cell.end, start));
    if (label && /\p{L}{2}/u.test(label.text)) amount.label = label;
    else if (previous?.label) {
      // In "VAT 20% on 50.00  10.00" the last is the one that is meant.
      amount.label = previous.label;
      if (amount.isMoney && previous.isMoney) amount.loose = previous.loose = true;
    }
    if (amount.isMoney) from = end;
    previous = amount;
  }
}

/** Where each label and each number has a line to itself, as some tills and converters write them. */
function labelStacks({ lines }: Layout, byLine: Amount[][]): void {
  let labels: Piece[] = [];
  let values: Amount[] = [];
  const pair = () => {
    const block = labels.slice(-values.length);
    const known = block.filter(({ key }) => roleOf(key)).length;
    if (values.length > 1 && block.length === values.length && known >= Math.max(2, values.length - 1))
      for (const [n, value] of values.entries()) Object.assign(value, { label: block[n], loose: true });
    else {
      const value = values.find(({ isMoney }) => isMoney) ?? values[0];
      if (value) Object.assign(value, { label: labels.at(-1), loose: value.loose || values.length > 1 });
    }
    [labels, values] = [[], []];
  };
  for (const line of lines) {
    const whole = piece(line);
    if (line.cells.length === 0 || isFiller(whole)) continue;
    const amounts = byLine[line.index] ?? [];
    const [only] = amounts;
    const isValue =
      only && amounts.length === 1 && !only.label && line.cells.length <= 2 && whole.end - only.whole.end <= 3;
    if (isValue) values.push(only);
    else {
      if (values.length > 0) pair();
      if (line.cells.length === 1 && !amounts.some(({ isMoney }) => isMoney)) labels.push(whole);
      else labels = [];
    }
  }
  pair();
}

/** In a row of sums under a row of labels. Gives the label's words, which may start a line higher. */
function labelFromAbove(layout: Layout, amount: Amount): string | undefined {
  const cell = cellOf(amount.value);
  const isHeading = (each?: Piece): each is Piece => !!each && !/\d[.,]\d\d(?! ?%)/.test(each.text);
  const over = layout.above(cell);
  if (!isHeading(over) || amount.value.line.cells.length < 2 || cell.text !== amount.whole.text) return undefined;
  Object.assign(amount, { label: over, loose: true });
  const higher = layout.above(over, 1);
  return isHeading(higher) && higher.line.cells.length > 1 ? `${higher.key} ${over.key}` : over.key;
}
