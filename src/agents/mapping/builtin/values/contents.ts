import type { ColumnProfile } from "../../../../core/profile/column-profile.js";
import { readBody, scanNumber } from "../../../../core/values/number.js";
import { isNullWord, NO_WORDS, withoutAccents, YES_WORDS } from "../../../../core/values/words.js";
import { kindOf } from "./kinds.js";

export type Holds = "nothing" | "numbers" | "dates" | "times" | "booleans" | "uuids" | "json" | "text";

/** What a column's values are like, in the forms that comparing needs. */
export interface Contents {
  holds: Holds;
  /** The concept that the values show by themselves, such as `email`. */
  kind: string | null;
  /** Some distinct values as written. */
  examples: string[];
  /** Distinct values, without case, accents or punctuation. */
  distinct: Set<string>;
  /** The share of values that are distinct. */
  variety: number;
  /** Shares of the values, by their pattern of letters, digits and signs. */
  shapes: Map<string, number>;
  /** The words in the values, as a unit vector. */
  words: Map<string, number>;
  meanLength: number;
  /** Sorted, and rough: never a value that is loaded. */
  numbers: number[];
  whole: boolean;
  /** Sorted. Empty unless the values are dates or years. */
  years: number[];
  /** Written as sums of money are: with a currency sign, or with two decimal places. */
  monetary: boolean;
  filled: number;
}

const MOST_EXAMPLES = 60;
const MOST_WORDS = 12;

export function contentsOf(profile: ColumnProfile): Contents {
  const counts = new Map([...profile.values].map(([value, { count }]) => [value, count]));
  if (!profile.hasAllValues) for (const value of profile.samples) counts.set(value, counts.get(value) ?? 1);
  for (const value of counts.keys()) if (isNullWord(value)) counts.delete(value);
  const values = [...counts.keys()];
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const holds = holdsOf(profile, values);
  const step = Math.ceil(values.length / MOST_EXAMPLES);
  const examples = values.filter((_, n) => n % step === 0);

  const [distinct, shapes, words] = [new Set<string>(), new Map<string, number>(), new Map<string, number>()];
  for (const value of values) {
    const number = holds === "numbers" ? roughNumber(value, profile) : null;
    const parts = withoutAccents(value)
      .toLowerCase()
      .match(/\p{Script=Han}|\p{L}+|\d+/gu) ?? [value];
    distinct.add(number === null ? parts.join(" ") : String(number));
    add(shapes, shapeOf(value), 1 / values.length);
    if (holds === "text") for (const word of parts.slice(0, MOST_WORDS)) if (!/^\d/.test(word)) add(words, word, 1);
  }
  const norm = Math.sqrt([...words.values()].reduce((sum, count) => sum + count, 0));
  for (const [word, count] of words) words.set(word, Math.sqrt(count) / norm);

  const numbers = holds === "numbers" ? profile.samples.flatMap((value) => roughNumber(value, profile) ?? []) : [];
  return {
    holds,
    kind: holds === "text" || holds === "numbers" ? kindOf(examples) : null,
    examples,
    distinct,
    variety: values.length / Math.max(total, 1),
    shapes,
    words,
    meanLength: values.reduce((sum, value) => sum + value.length, 0) / Math.max(values.length, 1),
    numbers: numbers.sort((a, b) => a - b),
    whole: numbers.every(Number.isInteger),
    years: yearsOf(examples, holds),
    monetary:
      holds === "numbers" &&
      (profile.numbers.currencies.size > 0 ||
        examples.filter((value) => /[.,]\d\d\D*$/.test(value)).length * 2 > examples.length),
    filled: profile.filled,
  };
}

function yearsOf(examples: string[], holds: Holds): number[] {
  const year = "(1[5-9]\\d\\d|20\\d\\d)";
  const pattern = new RegExp(holds === "dates" ? `(?<!\\d)${year}` : `^${year}(?:$|\\.0$|-\\d\\d-|, )`);
  const years = examples.flatMap((value) => pattern.exec(value)?.[1] ?? []).map(Number);
  return years.length >= examples.length * 0.8 ? years.sort((a, b) => a - b) : [];
}

function add(counts: Map<string, number>, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

function holdsOf({ filled, numbers, dates, uuids, jsons }: ColumnProfile, values: string[]): Holds {
  const most = filled * 0.7;
  if (filled === 0) return "nothing";
  // Six digits are a date only by chance, unless all of them are.
  if (dates.count >= most && (numbers.count < most || dates.count === filled))
    return dates.withDate * 2 >= dates.count ? "dates" : "times";
  if (numbers.count >= most) return "numbers";
  if (uuids >= most) return "uuids";
  if (jsons >= most) return "json";
  return values.every(isBooleanWord) ? "booleans" : "text";
}

export const isBooleanWord = (value: string): boolean =>
  YES_WORDS.has(value.toLowerCase()) || NO_WORDS.has(value.toLowerCase());

/** A cell's size, read with the decimal mark that its column seems to have. */
export function roughNumber(text: string, { numbers }: ColumnProfile): number | null {
  const written = scanNumber(text);
  if (!written) return null;
  const mark = numbers.only[","].count > numbers.only["."].count ? "," : ".";
  const digits = readBody(written.body, mark);
  return digits === null ? null : Number(digits) * (written.negative ? -1 : 1) * 10 ** (written.exponent ?? 0);
}

/** `AB-1234` is `A-9`, and `Ana Ruiz` is `Aa Aa`. Long texts are told by their start. */
function shapeOf(value: string): string {
  return value
    .slice(0, 40)
    .replace(/\p{Lu}+/gu, "A")
    .replace(/[\p{Ll}\p{M}]+/gu, "a")
    .replace(/\p{Lo}+/gu, "x")
    .replace(/\d+/g, "9")
    .slice(0, 8);
}
