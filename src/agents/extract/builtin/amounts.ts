import { CURRENCY_PATTERN } from "../../../core/values/currency.js";
import { readBody } from "../../../core/values/number.js";
import { datesIn } from "./dates.js";
import { cellOf, type Layout, type Line, type Piece, piece } from "./layout.js";
import { type Role, roleOf, TAX_SUMMARY } from "./vocabulary/sums.js";

export interface Amount {
  /** The number with its sign. */
  value: Piece;
  /** With its currency too. */
  whole: Piece;
  currency?: Piece;
  /** For comparing only. What is loaded is the printed text. */
  number: number;
  /** It has cents or a currency, and so is no count. */
  isMoney: boolean;
  label?: Piece;
  role?: Role;
  /** Its label or its digits could be taken another way, so that it needs arithmetic to confirm it. */
  loose?: boolean;
}

const CURRENCY = `(?:${CURRENCY_PATTERN}|RM|Rp|DKK)`;
const BODY = "\\d{1,3}(?:[ \\u00a0\\u202f]\\d{3}(?!\\d))+(?:[.,]\\d{1,2})?|\\d(?:[\\d.,'’]{0,24}\\d)?|\\.\\d\\d";
const AMOUNT = new RegExp(
  `(?<![\\p{L}\\d/#]|\\d[.,:-]|\\p{L}-)(?<open>\\()?(?<minus>[-−–](?: (?=${CURRENCY}))?)?(?:(?<before>${CURRENCY}) ?)?(?<inner>[-−–]|\\()?` +
    `(?<body>${BODY})(?<dash>[.,][-–])?(?<trailing>-(?![\\d-]))?(?<close>\\))?(?: ?(?<after>${CURRENCY})(?![\\p{L}\\d]| ?\\d))?(?<shut>\\))?` +
    "(?![\\d/]|[.,:-]\\d| ?%|[.,]?\\p{L}{3})",
  "dgu",
);
const FILLER = new RegExp(`^(?:[\\s:=*.()]|${CURRENCY})*$`, "u");
const isFiller = ({ text }: Piece) => text.length < 60 && FILLER.test(text);

export const same = (a: number, b: number) => Math.abs(a - b) < 0.005;
export const sumOf = (numbers: number[]) => numbers.reduce((sum, number) => sum + number, 0);

export function decimalMark({ source }: Layout): "." | "," {
  const count = (pattern: RegExp) => sumOf(source.pages.map((page) => page.match(pattern)?.length ?? 0));
  const [commas, points] = [count(/\d,\d\d(?![\d.,])/g), count(/(?<!\d\.\d?)\d\.\d\d(?![\d.,])/g)];
  return commas > points || (commas === points && count(/\d\.\d{3}(?!\d)/g) > count(/\d,\d{3}(?!\d)/g)) ? "," : ".";
}

export function amountsIn(line: Line, mark: "." | ","): Amount[] {
  const dates = datesIn(line);
  return [...line.text.matchAll(AMOUNT)].flatMap((match) => {
    const { open, minus, before, inner, body = "", dash, trailing, close, after, shut } = match.groups ?? {};
    const at = (name: string) => match.indices?.groups?.[name] ?? [0, 0];
    const [start, end] = at("body");
    if (dates.some(({ value }) => start < value.end && end > value.start)) return [];
    const digits = readBody(body, mark) ?? readBody(body, mark === "." ? "," : ".");
    if (digits === null || digits.length > 16) return [];
    const isBracketed = (!!open || inner === "(") && !!(close ?? shut);
    const sign = isBracketed ? (open ? "open" : "inner") : minus ? "minus" : inner && inner !== "(" ? "inner" : "";
    const to = isBracketed ? at(close ? "close" : "shut")[1] : end + (dash ?? trailing ?? "").length;
    // Only its sign shows that the comma of "$1,200" is no decimal mark.
    const needsSign = /[$£¥₹]/.test(before ?? "") && /^\d+,\d{3}$/.test(body);
    const value = piece(line, Math.min(sign ? at(sign)[0] : start, needsSign ? at("before")[0] : start), to);
    const currency = before || after ? piece(line, ...at(before ? "before" : "after")) : undefined;
    return {
      value,
      whole: piece(line, Math.min(value.start, currency?.start ?? start), Math.max(value.end, currency?.end ?? end)),
      currency,
      number: Number(digits) * (sign || trailing ? -1 : 1),
      isMoney: !!currency || !!dash || /[.,]\d\d$/.test(body),
      loose: mark === "." && body.includes(" "),
    };
  });
}

/** Every number of the document, with the label that stands left of it or above it. */
export function findAmounts(layout: Layout): Amount[] {
  const mark = decimalMark(layout);
  const byLine = layout.lines.map((line) => amountsIn(line, mark));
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

export const isTotal = ({ role }: Amount) => role === "total" || role === "final" || role === "due";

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
