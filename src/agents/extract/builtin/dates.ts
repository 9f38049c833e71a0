import { monthOf } from "../../../core/values/calendar-names.js";
import { type Line, type Piece, piece } from "./layout.js";

export interface PrintedDate {
  value: Piece;
  /** With the time of day that follows it, if one does. */
  timed?: Piece;
  /** The same for two spellings of one day. */
  identity: string;
}

const YEAR = "(?:19|20)\\d\\d";
const DAY = "\\d\\d?(?:st|nd|rd|th|er|o)?";
const DATE = new RegExp(
  `(?<![\\da-z]|\\d[./-]|[a-z][/-])(?:${[
    `${YEAR}([./-])\\d\\d?\\1\\d\\d?`,
    `\\d\\d?( ?[/-] ?|\\. ?)\\d\\d?\\2(?:${YEAR}|\\d\\d)`,
    `${DAY}(?:\\.? ?|[/-]| de | (?:day )?of )(?<after>[a-z]{3,12})(?:\\.?,? ?|[/-]| del? )(?:${YEAR}|\\d\\d(?![:.,]\\d))`,
    `(?<before>[a-z]{3,12})\\.? ${DAY}(?: ?, ?| )${YEAR}`,
  ].join("|")})(?!\\d|[/-]\\d+(?![\\d:])|[.,]\\d)`,
  "g",
);
const TIME =
  /^(?:,? {0,3}|t| at | um | - )\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?(?: ?(?:z|utc|gmt|[+-]\d\d:?\d\d)(?![a-z\d]))?/;

export function datesIn(line: Line): PrintedDate[] {
  const dates: PrintedDate[] = [];
  DATE.lastIndex = 0;
  for (let match = DATE.exec(line.key); match; match = DATE.exec(line.key)) {
    const name = match.groups?.after ?? match.groups?.before;
    const numbers = (match[0].match(/\d+/g) ?? []).map(Number);
    const [year = 0] = (numbers[0] ?? 0) > 1000 ? numbers.splice(0, 1) : numbers.splice(-1);
    const [low = 0, high = 0] = (name ? [...numbers, monthOf(name)] : numbers).sort((a, b) => a - b);
    if (low < 1 || low > 12 || high > 31) {
      DATE.lastIndex = match.index + 1;
      continue;
    }
    const end = match.index + match[0].length;
    const time = TIME.exec(line.key.slice(end, end + 40));
    // Which of two numbers is the day is open, so only their order as printed tells 03/04 from 04/03.
    const parts = name || high > 12 ? [low, high] : (match[0].match(/\d+/g) ?? []).map(Number).filter((n) => n <= 12);
    dates.push({
      value: piece(line, match.index, end),
      timed: time ? piece(line, match.index, end + time[0].length) : undefined,
      identity: `${year % 100} ${name ? [numbers[0], monthOf(name)] : high > 12 ? [high, low] : parts.slice(0, 2)}`,
    });
  }
  return dates;
}
