import { quote } from "../../../spec/words.js";
import { DAY_MS } from "../../values/moment.js";
import type { Finding, ValueCheck } from "../finding.js";
import type { SampledColumn } from "../sample.js";
import type { Scale } from "../scale.js";

const FILLER =
  /^(?:test(?:ing)?(?: ?\d{1,3}| test| user)?|dummy|placeholder|x{3,}|z{3,}|\?{2,}|asdf\w*|qwert[yz]\w*|foo ?bar|tb[dc]|todo|lorem ipsum.*|(?:test|dummy|none|no-?e?mail|asdf|x{3,})@\S+)$/i;
const SHEET_ERROR = /^#(?:REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|#+)$|^\[object Object\]$/;
/** Zero days of spreadsheets, databases and Unix, and their last days. */
const NO_DAYS = new Set(
  "0001-01-01 1753-01-01 1899-12-30 1899-12-31 1900-01-01 1904-01-01 1969-12-31 1970-01-01 2099-12-31 2999-12-31 9999-01-01 9999-12-31"
    .split(" ")
    .map((day) => Date.parse(day) / DAY_MS),
);
const NINES = /^-?9{3,}(?:\.9+)?$/;
const LAZY_DIGITS = /^(?:0{5,}|9{5,}|(\d)\1{6,}|0?123456789?0?)$/;
/** A value in more of the cells than this is the column's own convention, as 9999-12-31 is for "still valid". */
const CONVENTION = 0.1;
/** The same for a word, which may well be a category: an environment is called "test". */
const CATEGORY = 0.02;

const placeholder = (value: string): Finding => ({
  kind: "placeholder",
  reason: `${quote(value)} looks like a placeholder, not a real value.`,
  suggestion: "",
});

export function learnPlaceholders(column: SampledColumn, scale: Scale | null): ValueCheck {
  const isRare = (value: string, share: number) => column.countOf(value) <= Math.max(2, column.filled * share);
  const standsApart = scale && learnSentinels(scale);
  return (value) => {
    if (SHEET_ERROR.test(value))
      return { kind: "placeholder", reason: `${quote(value)} is a program's error, not a value.`, suggestion: null };
    if (FILLER.test(value)) return isRare(value, CATEGORY) ? placeholder(value) : null;
    const number = scale?.read(value) ?? null;
    if (number !== null && scale?.kind !== "label")
      return standsApart?.(number) && (scale?.kind === "quantity" || isRare(value, CONVENTION))
        ? placeholder(value)
        : null;
    const digits = value.replace(/[ ()+-]/g, "");
    if (!LAZY_DIGITS.test(digits) || !isRare(value, CONVENTION)) return null;
    // Running numbers pass through 99999 too.
    const hasNeighbour = [-1, 1].some((step) =>
      column.countOf(value.replace(/\d$/, (last) => `${Number(last) + step}`)),
    );
    return hasNeighbour || (number && isAmong(scale, number, 1000)) ? null : placeholder(value);
  };
}

/** Whether other values lie close on both sides. */
function isAmong(scale: Scale | null, number: number, reach: number): boolean {
  const below = scale?.sorted.findLast((each) => each < number) ?? -Infinity;
  const above = scale?.sorted.find((each) => each > number) ?? Infinity;
  return above - below <= reach;
}

/** 999 is a price like any other. It is a placeholder only well outside of the column's other values. */
function learnSentinels({ kind, sorted }: Scale): ((number: number) => boolean) | null {
  const isSentinel = (number: number) =>
    kind === "date" ? NO_DAYS.has(number) : number === -1 || (Math.abs(number) >= 999 && NINES.test(`${number}`));
  const others = sorted.filter((number) => !isSentinel(number));
  if (others.length < 5) return null;
  // Not the very ends, where another wrong value may lie.
  const trimmed = Math.floor(others.length / 2000);
  const [low = 0, high = 0] = [others[trimmed], others.at(-1 - trimmed)];
  const areWhole = others.every(Number.isInteger);
  return (number) => {
    if (!isSentinel(number)) return false;
    if (kind === "date") return number < low - 3650 || number > high + 3650;
    // One returned item is -1 too, but where numbers run high and no other is negative, it is a code.
    if (number === -1) return low >= 0 && (others[others.length >> 1] ?? 0) >= 10 && areWhole;
    return number > Math.max(0, high) * 3 || number < Math.min(0, low) * 3;
  };
}
