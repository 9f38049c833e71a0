import type { ColumnType } from "../../spec/types.js";
import { epochUnitOf } from "../settle/reading.js";
import { isNumeric, isTemporal } from "../values/type-families.js";
import { fold, NO_WORDS, YES_WORDS } from "../values/words.js";
import type { ColumnProfile } from "./column-profile.js";

/** The share of a column's filled cells that can be read as this type. */
export function fitShare(profile: ColumnProfile, type: ColumnType): number {
  const { filled, numbers, dates, values } = profile;
  if (filled === 0 || type === "text") return 1;
  if (type === "integer") return (numbers.count - fractionsOf(profile)) / filled;
  if (isNumeric(type)) return numbers.count / filled;
  if (isTemporal(type))
    return epochUnitOf(profile) ? numbers.count / filled : (type === "time" ? dates.withTime : dates.withDate) / filled;
  if (type !== "boolean") return (type === "uuid" ? profile.uuids : profile.jsons) / filled;
  return (
    [...values].reduce(
      (sum, [value, { count }]) => sum + (YES_WORDS.has(fold(value)) || NO_WORDS.has(fold(value)) ? count : 0),
      0,
    ) / filled
  );
}

/** Cells that are no whole number, under the decimal mark that the column shows or else the kinder one. */
export function fractionsOf({ numbers: { only, withFraction } }: ColumnProfile): number {
  if (only["."].count + only[","].count === 0) return Math.min(withFraction["."], withFraction[","]);
  return withFraction[only["."].count >= only[","].count ? "." : ","];
}
