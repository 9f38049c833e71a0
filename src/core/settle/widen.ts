import type { ColumnType } from "../../spec/types.js";
import type { ColumnProfile } from "../profile/column-profile.js";
import { fitShare, fractionsOf } from "../profile/fit-share.js";
import { isIdentifierName } from "../profile/labels.js";
import { FEW } from "./reading.js";

const BIGINT_LIMIT = 9.2e18;

/**
 * The type that a column of Sluice's own needs for these cells, which `inferred` would be their own type.
 * Dates and amounts never become text: cells that cannot be read as those are faults, and their rows are held.
 */
export function widenedType(current: ColumnType, profile: ColumnProfile, inferred: ColumnType): ColumnType {
  const { numbers, dates, filled, codes } = profile;
  const misfits = fitShare(profile, current) < 1 - FEW;
  if (current === "integer") {
    const hasCodes = misfits ? codes > filled * FEW : codes > 0 && isIdentifierName(profile.name);
    if (numbers.leadingZeros.count > 0 || hasCodes) return "text";
    const fractions = fractionsOf(profile) > numbers.exponents || numbers.percents.count > filled * FEW;
    const huge = numbers.exponents === 0 && Math.max(numbers.max, -numbers.min) >= BIGINT_LIMIT;
    return fractions || huge || (inferred === "decimal" && numbers.twoWays["."].count + numbers.exponents > 0)
      ? "decimal"
      : current;
  }
  if (current === "date") return dates.timesOfDay.count > 0 ? "timestamp" : current;
  return (current === "boolean" || current === "uuid") && misfits && inferred === "text" ? "text" : current;
}
