import { mentions } from "../../core/name-words.js";
import { type ColumnProfile, isStored } from "../../core/profile/column-profile.js";
import { holdsLabels, isIdentifierName, isLabelName } from "../../core/profile/labels.js";
import { FEW } from "../../core/settle/reading.js";
import { findMark } from "../../core/settle/settle-number.js";
import { percentNamedBy } from "../../core/settle/settle-unit.js";
import { isSameCurrency } from "../../core/values/currency.js";
import { fold, isNullWord, UNSET_DATE, VERSION } from "../../core/values/words.js";
import type { ColumnType } from "../../spec/types.js";

const isDay = mentions("date *date *datum day dt dob fecha data tag *tag jour timestamp time created updated");
const isClock = mentions("time *zeit tijd heure hora ora at start end opens closes");
const isCountry = mentions("country land pais paese pays nation*");
const isSpan = mentions("duration dauer duree elapsed length runtime pace lap ratio score");

/** Each as yes and no. One half alone may be a code: F is female, and NO is Norway. */
const BOOLEAN_PAIRS =
  "true/false yes/no y/n t/f on/off ja/nein ja/nee ja/nej j/n oui/non si/no sí/no sì/no sim/não tak/nie wahr/falsch vrai/faux"
    .split(" ")
    .map((pair) => pair.split("/"));
const PLAINLY_BOOLEAN = new Set(["true", "false", "yes"]);

/** These say nothing of their column's type. In a typed column, they hold their rows. */
const SPREADSHEET_ERROR = /^#(?:[A-Z/0]+[!?]|#{3,})$/;

function countOf({ values }: ColumnProfile, test: (value: string) => boolean): number {
  return [...values].reduce((sum, [value, { count }]) => sum + (test(value) ? count : 0), 0);
}

/** The narrowest type that all of a column's cells fit, but for a few. */
export function inferType(profile: ColumnProfile, delimiter: string | null): ColumnType {
  const { filled, storedType, numbers, dates } = profile;
  if (filled === 0 || profile.databaseType !== null) return storedType ?? "text";
  if (storedType === "json" || storedType === "float") return storedType;
  // Dates and amounts are hard to mistake, so their columns may have more faults than one of whole numbers.
  const judged = filled - countOf(profile, (value) => SPREADSHEET_ERROR.test(value));
  const mostly = (cells: number, faults = FEW) => cells > 0 && cells >= judged * (1 - faults);
  if (isBoolean(profile)) return "boolean";
  if (mostly(profile.uuids)) return "uuid";
  if (mostly(profile.jsons, 0)) return "json";
  const unset = dates.count > 0 ? countOf(profile, (value) => value === UNSET_DATE) : 0;
  if (mostly(dates.count + unset, 0.25) && isTime(profile)) return timeType(profile);
  const type = numberType(profile, delimiter);
  return type && mostly(numbers.count, type === "decimal" && profile.codes === 0 ? 0.25 : FEW) ? type : "text";
}

function isBoolean({ name, values, filled }: ColumnProfile): boolean {
  if (isCountry(name) && [...values.keys()].every((value) => /^[A-Z]{2}$/.test(value))) return false;
  const counts = new Map<string, number>();
  for (const [value, { count }] of values)
    if (!isNullWord(value)) counts.set(fold(value), (counts.get(fold(value)) ?? 0) + count);
  const whole = BOOLEAN_PAIRS.filter((pair) => pair.every((word) => counts.has(word))).flat();
  const words = new Set(whole.length > 0 ? [...whole, ...BOOLEAN_PAIRS.slice(0, 2).flat()] : PLAINLY_BOOLEAN);
  // A third answer that comes again and again ("maybe") is a category, not a slip.
  const strays = [...counts].filter(([word]) => !words.has(word));
  const known = [...counts].reduce((sum, [word, count]) => sum + (words.has(word) ? count : 0), 0);
  return known >= filled * (1 - FEW) && strays.every(([, count]) => count <= Math.max(1, filled / 200));
}

/** 01-20-4000 is an account, but the first or last day of such a year stands for "always" or "never". */
const ODD_YEAR = /^(?:\d\d?\D){2}(?!1[6-9]|2[01])\d{4}$|^(?!1[6-9]|2[01])\d{4}(?:\D\d\d?){2}$/;
const NEVER = /(?<!\d)(?:12\D31|31\D12|0?1\D0?1)(?!\d)/;

function isTime({ name, dates, numbers, samples, storedType, filled }: ColumnProfile): boolean {
  if (storedType !== null && numbers.count === 0) return true;
  // 20240315 is as likely an id, and 1.2.10 a version.
  if (numbers.count * 2 > dates.count) return isDay(name);
  if (dates.withDate > 0) {
    if (isDay(name)) return true;
    if (samples.filter((sample) => ODD_YEAR.test(sample) && !NEVER.test(sample)).length * 2 > samples.length)
      return false;
    // 20-11-18 is also a bank's sort code.
    const codeLike = isIdentifierName(name) ? /^\d\d?\D\d\d?\D\d\d$/ : VERSION;
    return !isLabelName(name) && !samples.some((sample) => codeLike.test(sample));
  }
  // 1:23 may be minutes and seconds, and a column with 25:10 in it is not clock times.
  const clockLike = samples.every((sample) => /^\d\d:|m\.?$/i.test(sample) || isNullWord(sample));
  return !isSpan(name) && dates.count >= filled * 0.98 && (clockLike || isClock(name));
}

function timeType({ dates }: ColumnProfile): ColumnType {
  if (dates.withDate * 2 < dates.count) return dates.withOffset.count > 0 ? "text" : "time";
  if (dates.withOffset.count * 2 >= dates.count) return "timestamptz";
  return dates.withTime > 0 ? "timestamp" : "date";
}

/** A bigint has 19 digits, and not all numbers of 19. */
const BIGINT_DIGITS = 18;

function numberType(profile: ColumnProfile, delimiter: string | null): ColumnType | null {
  const { numbers, name } = profile;
  if (numbers.count === 0 || holdsLabels(profile)) return null;
  // Without their signs, dollars and euros could not be told apart again.
  const currencies = [...numbers.currencies].sort(([, a], [, b]) => b.count - a.count);
  const foreign = currencies.filter(([sign]) => !isSameCurrency(sign, currencies[0]?.[0] ?? ""));
  if (foreign.reduce((sum, [, { count }]) => sum + count, 0) > numbers.count * FEW) return null;
  // Nor could 5 be told from 0.05 without the percent sign, unless the name or a workbook's own number says which it is.
  const isStoredPercent = isStored(profile) && numbers.percents.count >= numbers.count * (1 - FEW);
  if (numbers.percents.count > numbers.count * FEW) return percentNamedBy(name) || isStoredPercent ? "decimal" : null;

  const thousands = delimiter === "," && numbers.twoWays["."].count === 0;
  const mark = findMark(profile).shows ?? (thousands ? "." : null);
  const withPlaces =
    (mark === "." || mark === ",") && !isStored(profile)
      ? numbers.withPlaces[mark]
      : numbers.withPlaces["."] + numbers.withPlaces[","];
  const fewExponents =
    profile.storedType === null &&
    numbers.exponents <= numbers.count * FEW &&
    withPlaces <= numbers.exponents &&
    numbers.max >= 1e11;
  if (currencies.length > 0 || (withPlaces + numbers.exponents > 0 && !fewExponents)) return "decimal";
  return numbers.mostDigits > BIGINT_DIGITS ? "decimal" : "integer";
}
