import { type Sentence, sentenceOf } from "./date-context.js";
import { datesIn, type PrintedDate } from "./dates.js";
import { isItemHeading } from "./item-rows.js";
import { cellOf, type Layout, type Piece, piece } from "./layout.js";
import { CONCEPTS } from "./vocabulary/concepts.js";
import { LEGAL_FORM, POSTCODE } from "./vocabulary/letterhead.js";
import { atEnd } from "./vocabulary/phrases.js";

export interface LabelledDate extends PrintedDate {
  label?: Piece;
  /** The words that lead up to it, from the line above too where a sentence runs on. */
  before: string;
  /** A term that it defines, as in `1 May 2024 (the "Start Date")`. */
  defines: string;
  sentence: Sentence;
}

const REACH = 70;
const WEEKDAY =
  /(?<![a-z])(?:(?:mon|tues?|wed(?:nes)?|thur?s?|fri|sat(?:ur)?|sun)(?:day)?|the|is|means|\([dmy/.-]+\))[\s,.]*$/;
export const DATE_LABELS = Object.entries(CONCEPTS).flatMap(([name, { kind, labels }]) =>
  kind === "date" ? [{ name, pattern: atEnd(labels) }] : [],
);

/** Every date of the document, with the words that lead up to it. */
export function findDates(layout: Layout): LabelledDate[] {
  const dates = layout.lines.flatMap(datesIn);
  // The dates of a table of items are the items' own.
  const headings = layout.lines.filter(isItemHeading);
  const isOfItem = ({ value: { line } }: PrintedDate) =>
    line.cells.length > 2 && /\d[.,]\d\d\D{0,4}$/.test(line.text) && headings.some(({ index }) => index < line.index);
  return dates.flatMap((date, n) => {
    if (isOfItem(date)) return [];
    const { line, start, end } = date.value;
    const previous = dates[n - 1]?.value;
    const cell = cellOf(date.value);
    const from = Math.max(previous?.line === line ? previous.end : 0, cell.start, start - REACH);
    let label: Piece | undefined = piece(line, from, start);
    const words = (text = "") => text.replace(WEEKDAY, "").trim();
    let before = words(label.key);
    if (!/[a-z]/.test(before) && from === cell.start) {
      const left = line.cells.findLast((each) => each.end <= cell.start && /[a-z\d]/.test(each.key));
      const over = layout.above(cell);
      const isLabel = (each?: Piece) => !!each && /[a-z]/.test(each.key) && !/\d\S*$/.test(each.key);
      const namesDate = (each?: Piece) => isLabel(each) && isDateLabel(each?.key ?? "");
      label = namesDate(left) ? left : namesDate(over) ? over : left?.text.endsWith(":") ? left : undefined;
      if (!label && over?.text === ":") label = layout.above(over);
      // A letter has its date at the right, across from an address.
      const isAddress = !!left && (LEGAL_FORM.test(left.key) || POSTCODE.test(left.key));
      if (!label && isLabel(left) && !isAddress && !date.timed) label = left;
      if (!label && isLabel(over) && (over?.text.endsWith(":") || (over?.text.length ?? 0) > 50)) label = over;
      before = words(label?.key.slice(-REACH));
    } else if (line.cells.length === 1 && start < 30 && /^\p{Ll}/u.test(cell.text)) {
      before = `${layout.lines[line.index - 1]?.key.slice(-REACH).trim() ?? ""} ${before}`;
    }
    const after = `${line.key.slice(end, end + REACH)} ${layout.lines[line.index + 1]?.key.trim().slice(0, REACH) ?? ""}`;
    const defines = /^\s*\((?:the\s+)?["“]?([a-z\s]+)["”]?\)/.exec(after)?.[1] ?? "";
    return {
      ...date,
      label: label?.text ? label : undefined,
      before,
      defines,
      sentence: sentenceOf(layout, date.value),
    };
  });
}

const ANY_DATE = atEnd(CONCEPTS.date.weak, "[a-z]*datum");
const isDateLabel = (key: string) => ANY_DATE.test(key) || DATE_LABELS.some(({ pattern }) => pattern.test(key));
