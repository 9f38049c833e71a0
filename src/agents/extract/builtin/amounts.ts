import { CURRENCY } from "../../../core/documents/prints.js";
import { readBody } from "../../../core/values/number.js";
import type { DecimalMark } from "../../../spec/types.js";
import { datesIn } from "./dates.js";
import { type Line, type Piece, piece } from "./layout.js";
import type { Role } from "./vocabulary/sums.js";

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

const BODY = "\\d{1,3}(?:[ \\u00a0\\u202f]\\d{3}(?!\\d))+(?:[.,]\\d{1,2})?|\\d(?:[\\d.,'’]{0,24}\\d)?|\\.\\d\\d";
const AMOUNT = new RegExp(
  `(?<![\\p{L}\\d/#]|\\d[.,:-]|\\p{L}-)(?<open>\\()?(?<minus>[-−–](?: (?=${CURRENCY}))?)?(?:(?<before>${CURRENCY}) ?)?(?<inner>[-−–]|\\()?` +
    `(?<body>${BODY})(?<dash>[.,][-–])?(?<trailing>-(?![\\d-]))?(?<close>\\))?(?: ?(?<after>${CURRENCY})(?![\\p{L}\\d]| ?\\d))?(?<shut>\\))?` +
    "(?![\\d/]|[.,:-]\\d| ?%|[.,]?\\p{L}{3})",
  "dgu",
);

export const same = (a: number, b: number) => Math.abs(a - b) < 0.005;
export const sumOf = (numbers: number[]) => numbers.reduce((sum, number) => sum + number, 0);

export const isTotal = ({ role }: Amount) => role === "total" || role === "final" || role === "due";

export function amountsIn(line: Line, mark: DecimalMark): Amount[] {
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
