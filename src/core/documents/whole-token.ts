import type { DocumentText, Span } from "../../spec/document.js";
import { CURRENCY, MINUS, MULTIPLE, type PrintKind } from "./prints.js";

const REACH = 24;
const pattern = (source: string) => new RegExp(source, "u");
/** Scripts that put no space between words have no part in these. */
const LETTER = String.raw`[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{M}]`;
const WORD = String.raw`(?:${LETTER}|\d)`;

const NUMBER_BEFORE = pattern(String.raw`(?:\d[.,'’/:\u00a0\u2009\u202f]?|${WORD}[-/]|(?<![.\p{L}])\.|${LETTER})$`);
const UNIT_BEFORE = pattern(String.raw`(?<!\p{L})(?:${CURRENCY}|[xXR])$`);
const NUMBER_AFTER = new RegExp(String.raw`^(?:[.,'’/:\u00a0\u2009\u202f-]?\d| ?%| ?(?:${MULTIPLE})|k\b)`, "iu");
// These letters multiply only money, and only right after it. Elsewhere they are metres, or a till's code for a tax.
const MONEY_BEFORE = pattern(String.raw`${CURRENCY} ?[\d.,]+$`);
const LETTER_AFTER = /^(?:MM|[MmB])\b/;
// A dash with a space on both sides parts a label from its value, and several are a leader.
const MINUS_BEFORE = pattern(String.raw`(?:(?<![-−–])${MINUS}|(?:^|\s\s|: ?)${MINUS} )(?:${CURRENCY} *)?$`);
const MINUS_AFTER = pattern(String.raw`^(?: ?${CURRENCY})?(?:${MINUS}(?!\S)| {0,2}(?:CR|Cr|cr)\b)`);
const OPENED = pattern(String.raw`\( ?(?:${CURRENCY} *)?$`);
const CLOSED = pattern(String.raw`^(?: ?${CURRENCY})? ?\)`);
const [ENDS_IN_WORD, STARTS_WITH_WORD] = [pattern(`${WORD}$`), pattern(`^${WORD}`)];
const [ENDS_IN_LETTER, STARTS_WITH_LETTER] = [pattern(`${LETTER}$`), pattern(`^${LETTER}`)];
const CODE_BEFORE = pattern(String.raw`(?:${WORD}[-/_@]|\d[.,])$`);
const CODE_AFTER = pattern(String.raw`^(?:[-/_@]${WORD}|[.,]\d)`);

/** What stands on the same line right before and after a span. */
export function around({ pages }: DocumentText, { page, start, end }: Span) {
  const content = pages[page - 1] ?? "";
  return {
    before: content.slice(Math.max(0, start - REACH), start).replace(/^.*\n/s, ""),
    own: content.slice(start, end),
    after: content.slice(end, end + REACH).replace(/\n.*$/s, ""),
  };
}

/** Why a span is less than what the document prints there, as words that follow the print. Null if it is all of it. */
export function whyNotWhole(text: DocumentText, span: Span, kind: PrintKind): string | null {
  const { before, own, after } = around(text, span);
  const part = "is only a part of what is printed there";
  if (kind === "currency") return ENDS_IN_LETTER.test(before) || STARTS_WITH_LETTER.test(after) ? part : null;
  if (kind === "date") return /\d[./-]?$/.test(before) || /^[./-]?\d/.test(after) ? part : null;
  if (kind === "number") {
    if (/^[\d.,]/.test(own) && NUMBER_BEFORE.test(before) && !UNIT_BEFORE.test(before)) return part;
    if (/[\d.,]$/.test(own) && NUMBER_AFTER.test(after)) return part;
    if (LETTER_AFTER.test(after) && MONEY_BEFORE.test(before + own)) return part;
    const isNegative =
      MINUS_BEFORE.test(before) || MINUS_AFTER.test(after) || (OPENED.test(before) && CLOSED.test(after));
    return isNegative && /[1-9]/.test(own) ? "lacks the minus, brackets or CR that it is printed with" : null;
  }
  const isCode = (word: string) => /[\d@]/.test(word);
  const startsInside = ENDS_IN_WORD.test(before) || (isCode(own.replace(/\s.*/s, "")) && CODE_BEFORE.test(before));
  const endsInside = STARTS_WITH_WORD.test(after) || (isCode(own.replace(/.*\s/s, "")) && CODE_AFTER.test(after));
  // An address may also be cut at one of its points.
  const cutAddress = own.includes("@") && (/\w\.$/.test(before) || /^\.[a-z]/.test(after));
  return (startsInside && STARTS_WITH_WORD.test(own)) || (endsInside && ENDS_IN_WORD.test(own)) || cutAddress
    ? part
    : null;
}

/** The digits one space away that may be of the same number, as the `1` of `1 250,00`. They may also be a count. */
export function digitsBeside(text: DocumentText, span: Span): Span | null {
  const { before, own, after } = around(text, span);
  if (/^\d{3}(?!\d)/.test(own) && /(?<![\p{L}\d.,/:-])\d{1,3} $/u.test(before))
    return { page: span.page, start: span.start - 2, end: span.start - 1 };
  if (/(?<![\d.,])\d{1,3}$/.test(own) && /^ \d{3}(?!\d)/.test(after))
    return { page: span.page, start: span.end + 1, end: span.end + 2 };
  return null;
}
