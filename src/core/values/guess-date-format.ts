import { isWeekday, monthOf, ZONE_OFFSETS } from "./calendar-names.js";
import { HALF_DAY_PATTERN, ZONE_PATTERN } from "./date-format.js";
import { endOfDigits } from "./decimal.js";

const AFTER_CLOCK = `(?:(\\s?)(${HALF_DAY_PATTERN})(?!\\p{L}))?(?:(\\s?)(${ZONE_PATTERN})(?![\\p{L}\\d]))?`;
// Web servers and SAS put a colon between the year and the hour.
const CLOCK = new RegExp(
  `(?:(?<![\\d:+])|(?<=\\d{4}:))\\d\\d?(?:(:|h)\\d\\d(:\\d\\d(?:[.,]\\d+)?)?|(?=\\s?${HALF_DAY_PATTERN}(?!\\p{L})))${AFTER_CLOCK}`,
  "u",
);
/** `08.30` is a time only at the end of a date. */
const DOTTED_CLOCK = new RegExp(`(?<=^.{7,}[ T-])\\d\\d?(\\.)\\d\\d(\\.\\d\\d(?:[.,]\\d+)?)?${AFTER_CLOCK}$`, "u");
const PACKED = /^(?:19|20)\d{6}(?:(T| |_|-)?(\d{6}|\d{4}|\d\d)(Z|[+-]\d{4})?)?$/;
/** In `08:30-10:00` the second time ends a span, and is no offset. */
const SPAN = /(?<![T:\d])\d\d?[:.]\d\d ?-\d\d?[:.]\d\d/;
const PIECE = /\0|\d+(?:(?:st|nd|rd|th|er)(?!\p{L})|[º°])?|[\p{L}\p{M}]+\.?|\s+|[\s\S]/giu;
const FILLER = /^(?:de|del|of|the|at|on|um|den|à|le|alle|om|às|uhr|hrs?|h|r|г|kl|klo|[年月日년월일])\.?$/i;
const SEPARATOR = /^[-/.,_():]$/;
const LONGEST = 60;
/** Turns away most cells of other kinds at once: addresses, amounts, short numbers, and codes with one such number. */
const NO_DATE_MARK = /[@$€£#%&=?!]/;
const NO_DATE = /^[^\d]*\d{1,7}(?:[^\dMm]*$)|^-?\d{1,7}[.,]\d{1,7}$/;

/**
 * The format that a cell seems to be in, or null. Where the order of its numbers is open, the format is given day
 * first. It does not check that the day exists.
 */
export function guessDateFormat(text: string): string | null {
  if ((text.length < 8 && endOfDigits(text, 0) === text.length) || NO_DATE_MARK.test(text) || NO_DATE.test(text))
    return null;
  // JavaScript names the zone after its offset.
  const [, stamp, zoneName] = /^(.{20,40} GMT[+-]\d{4}) (\([\p{L} -]{2,60}\))$/u.exec(text) ?? [];
  if (stamp) return guessDateFormat(stamp)?.concat(` [${zoneName}]`) ?? null;
  if (text.length < 3 || text.length > LONGEST || !/\d/.test(text)) return null;
  const packed = PACKED.exec(text);
  if (packed && Number(text.slice(4, 6)) <= 12) {
    const [, gap = "", time = "", zone] = packed;
    // 20240315-01 is a code with a running number.
    if (gap && gap !== "T" && time.length < 6) return null;
    return `YYYYMMDD${gap}${"HHmmss".slice(0, time.length)}${zone ? "Z" : ""}`;
  }
  if (/^\d{4}(?:19|20)\d\d$/.test(text)) return "DDMMYYYY";
  if (SPAN.test(text)) return null;

  const dotted = DOTTED_CLOCK.exec(text);
  const clock = dotted && dayFormat(text.slice(0, dotted.index - 1)) ? dotted : CLOCK.exec(text);
  if (!clock) return dayFormat(text);
  const [whole, mark, seconds, beforeHalf, half, beforeZone, zone] = clock;
  const time =
    `${half ? "hh" : "HH"}${mark ? `${mark === "h" ? "[h]" : mark}mm` : ""}${seconds ? `${seconds[0]}ss` : ""}` +
    `${half ? `${beforeHalf && " "}A` : ""}${zone ? `${beforeZone && " "}Z` : ""}`;
  if (whole === text) return time;
  return (
    dayFormat(`${text.slice(0, clock.index)}\0${text.slice(clock.index + whole.length)}`)?.replace("\0", time) ?? null
  );
}

/** `\0` stands where the time was. */
function dayFormat(text: string): string | null {
  const pieces = text.match(PIECE) ?? [];
  const bare = (piece: string) => piece.replace(/\.$/, "");
  // The last, because "mar" is also Tuesday in three languages.
  const month = pieces.findLastIndex((piece) => piece.length > 2 && monthOf(bare(piece)) > 0);
  const numbers = pieces.filter((piece) => /^\d/.test(piece));
  const fields = month < 0 ? numericFields(numbers, text) : namedFields(numbers);
  if (!fields) return null;

  let format = "";
  for (const [n, piece] of pieces.entries()) {
    if (n === month) format += "MMM";
    else if (/^\d/.test(piece)) format += fields.shift();
    else if (/^\s/.test(piece)) format += " ";
    else if (piece === "\0" || piece === "T" || SEPARATOR.test(piece)) format += piece;
    // A letter before the number is a code's, or a Japanese era's.
    else if (FILLER.test(piece) && (n > 0 || piece.length > 1)) format += `[${piece}]`;
    else if (ZONE_OFFSETS.has(piece) && text.includes("\0")) format += "Z";
    // SO-24-03-0001 is a sales order, and no Sunday.
    else if (n === 0 && isWeekday(bare(piece)) && (piece.length > 2 || /^[\s,]/.test(pieces[1] ?? ""))) format += "ddd";
    else return null;
  }
  return format;
}

function namedFields([first, second, ...more]: string[]): string[] | null {
  if (!first || !second || more.length > 0) return null;
  const day = (piece: string) => (/^\d\d?$/.test(piece) ? "DD" : /^\d\d?\D/.test(piece) ? "Do" : null);
  const year = (piece: string) => (/^\d{4}$/.test(piece) ? "YYYY" : /^\d\d$/.test(piece) ? "YY" : null);
  const fields = year(first) === "YYYY" ? ["YYYY", day(second)] : [day(first), year(second)];
  return fields.every((field) => field !== null) ? fields : null;
}

function numericFields(numbers: string[], text: string): string[] | null {
  if (numbers.length !== 3) return null;
  if (/(?<!\d)\d{4}(?:([-/._ ]|\. )\d\d?\1|[年년] ?\d\d?[月월] ?)\d\d?(?!\d)/.test(text)) return ["YYYY", "MM", "DD"];
  const year = /(?<!\d)\d\d?([-/. ]|\. )\d\d?\1(\d{4}|\d\d)(?!\d)/.exec(text)?.[2];
  return year ? ["DD", "MM", "Y".repeat(year.length)] : null;
}
