import type { ColumnProfile } from "../../../../core/profile/column-profile.js";
import { compileRules } from "../../../../core/rules/compile-rules.js";
import { epochUnitOf } from "../../../../core/settle/reading.js";
import { suggestValue } from "../../../../core/suggest-value.js";
import { isNumeric } from "../../../../core/values/type-families.js";
import { fold } from "../../../../core/values/words.js";
import type { TargetColumn } from "../../../../spec/target.js";
import { type Contents, isBooleanWord } from "./contents.js";

const MOST_CODES = 30;
/** Values that miss a pattern may be the right ones, spelled otherwise: worth suggesting, but not sure. */
const OTHER_SPELLING = 0.65;

const shareOf = <Item>(items: Item[], test: (item: Item) => boolean) =>
  items.length === 0 ? 1 : items.filter(test).length / items.length;

const patternRules = new WeakMap<TargetColumn, ReturnType<typeof compileRules>>();

/** The share of these values that match a text column's pattern. */
export function patternShare(values: string[], column: TargetColumn): number {
  const { name, type, pattern } = column;
  if (!pattern || type !== "text") return 1;
  const check = patternRules.get(column) ?? compileRules({ name, type, pattern }, { now: "" });
  patternRules.set(column, check);
  return shareOf(values, (value) => typeof check(value) === "string");
}

/** The share of a source's values that the target's type, length and bounds would let in. */
export function fitOf(profile: ColumnProfile, contents: Contents, target: TargetColumn): number {
  const { filled, numbers, dates } = profile;
  const { type, maxLength = Infinity } = target;
  if (filled === 0 || target.untyped) return 1;
  if (isNumeric(type)) {
    const least = Math.max(...(target.min ?? []).map(({ value }) => Number(value)));
    const most = Math.min(...(target.max ?? []).map(({ value }) => Number(value)));
    // An example file's whole numbers do not forbid fractions.
    const whole = type === "integer" && target.databaseType !== undefined;
    const fits = (number: number) => number >= least && number <= most && (!whole || Number.isInteger(number));
    // Whether 5% is 5 or 0.05 is settled later.
    const asShare = numbers.percents.count > 0 ? shareOf(contents.numbers, (number) => fits(number / 100)) : 0;
    return (numbers.count / filled) * Math.max(shareOf(contents.numbers, fits), asShare);
  }
  switch (type) {
    case "text":
      return Math.min(
        profile.longest <= maxLength ? 1 : shareOf(contents.examples, ({ length }) => length <= maxLength),
        Math.max(OTHER_SPELLING, patternShare(contents.examples, target)),
      );
    case "boolean":
      return Math.max(shareOf(contents.examples, isBooleanWord), contents.distinct.size <= 2 ? 0.6 : 0);
    case "uuid":
      return profile.uuids / filled;
    case "json":
      return profile.jsons / filled;
    case "time":
      return dates.withTime / filled;
    default:
      // Where the type is only guessed from examples, a year may be all that is known of a date.
      if (!target.databaseType && contents.years.length > 0) return 1;
      return dates.withDate * 2 < filled && epochUnitOf(profile) ? 0.95 : dates.withDate / filled;
  }
}

/** The share of a source's distinct values that are, or plainly stand for, the allowed ones. */
export function allowedShare({ examples, holds }: Contents, allowed: string[]): number {
  if (holds === "nothing") return 0;
  const folded = new Set(allowed.map(fold));
  const worthGuessing = examples.length <= MOST_CODES && holds === "text";
  return shareOf(
    examples,
    (value) => folded.has(fold(value)) || (worthGuessing && suggestValue(value, allowed) !== null),
  );
}
