import { RE2JS } from "re2js";
import { messageOf, SluiceError } from "../../spec/errors.js";
import type { Bound, TargetColumn } from "../../spec/target.js";
import { count, list, quote } from "../../spec/words.js";
import { Misfit, type Value } from "../misfit.js";
import type { Surroundings } from "../steps/step.js";
import { compareNumbers, isPlainNumber } from "../values/decimal.js";
import { endlessPlace } from "../values/endless.js";
import { guessDateFormat } from "../values/guess-date-format.js";
import { compareMoments, momentAt, parseMoment, secondsOf } from "../values/moment.js";
import { isNumeric, isTemporal } from "../values/type-families.js";
import { ROUNDED_ID, VERSION } from "../values/words.js";
import { fitType } from "./fit-type.js";

type Rule = (text: string) => Misfit | null;

export const MISSING = new Misfit("rule", "is empty, and a value is required");

/** The column's type and rules as one check. It gives the value to store, or why there is none. */
export function compileRules(column: TargetColumn, surroundings: Surroundings): (value: string | null) => Value {
  const fit = fitType(column);
  let rules: Rule[];
  try {
    rules = [
      ...lengthRules(column),
      ...valueRules(column),
      ...opaqueRules(column),
      ...rangeRules(column, surroundings),
    ];
  } catch (cause) {
    throw new SluiceError("pipeline", messageOf(cause), {
      place: `column ${quote(column.name)}`,
      remedy: "Correct its rules.",
      cause,
    });
  }
  return (value) => {
    if (value === null) return column.required ? MISSING : null;
    const fitted = fit(value);
    if (typeof fitted !== "string") return fitted;
    for (const rule of rules) {
      const broken = rule(fitted);
      if (broken) return broken;
    }
    return fitted;
  };
}

function rule(problem: string, holds: (text: string) => boolean): Rule {
  return (text) => (holds(text) ? null : new Misfit("rule", problem, text));
}

function* lengthRules({ minLength, maxLength }: TargetColumn): Iterable<Rule> {
  // Postgres counts code points, of which there are never more than JavaScript's length.
  if (maxLength !== undefined) {
    yield rule(
      `is longer than ${count(maxLength, "character")}`,
      (text) => text.length <= maxLength || [...text].length <= maxLength,
    );
  }
  if (minLength !== undefined)
    yield rule(`is shorter than ${count(minLength, "character")}`, (text) => [...text].length >= minLength);
}

const SORTS_AS_TEXT = /^\d{4}\D?\d\d\D?\d\d|^\d\d:/;

function* valueRules({ type, values, pattern, isKey, isLatestBy }: TargetColumn): Iterable<Rule> {
  if (isKey && type === "text")
    yield rule("is in exponent form, and as a key would stand for many ids", (text) => !ROUNDED_ID.test(text));
  if (isLatestBy && type === "text")
    yield rule(
      "is a date that text puts in the wrong order, so it cannot say which row is the latest",
      (text) => SORTS_AS_TEXT.test(text) || VERSION.test(text) || !guessDateFormat(text),
    );
  if (values) {
    const allowed = new Set(values);
    const problem = `is not one of ${list(values.map(quote), "or", 8)}`;
    const sameNumber = (text: string) =>
      isNumeric(type) &&
      isPlainNumber(text) &&
      values.some((value) => isPlainNumber(value) && compareNumbers(value, text) === 0);
    yield (text) => (allowed.has(text) || sameNumber(text) ? null : new Misfit("unknown", problem, text));
  }
  if (pattern) {
    const compiled = RE2JS.compile(pattern);
    yield rule(`does not match ${pattern}`, (text) => compiled.testExact(text));
  }
}

/** What Postgres would take in a sense of its own, in types that only it can read. */
function* opaqueRules({ databaseType = "" }: TargetColumn): Iterable<Rule> {
  if (/^interval(?:\(\d\))?$/.test(databaseType))
    yield rule("names no unit, and would be stored as seconds", (text) => !/^[-+]?[\d.]*[1-9][\d.]*$/.test(text));
  const scale = /^numeric\(\d+,(\d+)\)\[\]$/.exec(databaseType)?.[1];
  if (scale) {
    const tooFine = new RegExp(`\\.\\d{${scale}}0*[1-9]`);
    yield rule(`has more decimal places than ${databaseType} keeps`, (text) => !tooFine.test(text));
  }
}

function* rangeRules(column: TargetColumn, surroundings: Surroundings): Iterable<Rule> {
  for (const [side, bounds] of [
    [1, column.min],
    [-1, column.max],
  ] as const) {
    for (const bound of bounds ?? []) {
      const compare = comparer(column, bound, side, surroundings);
      const [inside, outside] = isTemporal(column.type) ? ["after", "before"] : ["above", "below"];
      const words = bound.exclusive ? `not ${side > 0 ? inside : outside}` : side > 0 ? outside : inside;
      yield rule(`is ${words} ${bound.value}`, (text) => {
        const margin = side * (endlessPlace(text) ?? compare(text));
        return bound.exclusive ? margin > 0 : margin >= 0;
      });
    }
  }
}

/** The zones furthest ahead of and behind UTC, in hours. */
const [FURTHEST_AHEAD, FURTHEST_BEHIND] = [14, -12];

function comparer(
  { type }: TargetColumn,
  { value }: Bound,
  side: 1 | -1,
  { now }: Surroundings,
): (text: string) => number {
  if (isNumeric(type)) {
    if (!isPlainNumber(value)) throw new Error(`the limit ${quote(value)} is not a plain number`);
    // The commonest limit, which most numbers meet with their first digit.
    if (value === "0") return (text) => (text.charCodeAt(0) > 48 ? 1 : compareNumbers(text, value));
    return (text) => compareNumbers(text, value);
  }
  if (!isTemporal(type)) throw new Error(`min and max need a number or time column, not ${type}`);

  const relative = value === "today" || value === "now";
  let limit = parseMoment(relative ? now : value.replace(/(?<=(?:^|[ T])\d\d:\d\d)$/, ":00"));
  if (!limit) throw new Error(`the limit ${quote(value)} is not a date like 2024-03-01, a time, today or now`);
  // A value's zone may be unknown, so it is only out of range when it is so everywhere on earth.
  if (relative && (value === "today" || type !== "timestamptz")) {
    limit = momentAt(secondsOf(limit) + 3600 * (side > 0 ? FURTHEST_BEHIND : FURTHEST_AHEAD), "", null);
  }
  const [moment, day] = [limit, value === "today" || !limit.time || type === "date" ? limit.date : null];
  if (day) return (text) => (text.slice(0, 10) < day ? -1 : Number(text.slice(0, 10) > day));
  return (text) => compareMoments(parseMoment(text) ?? moment, moment);
}
