import { list, quote } from "../../../spec/words.js";
import { unitsNamed } from "../../values/units.js";
import { editDistance } from "../edit-distance.js";
import { percent, type ValueCheck } from "../finding.js";
import type { SampledColumn } from "../sample.js";

const MEASURE = /^([-+]?\d+(?:[.,]\d+)*)( ?(?:%|[\p{L}°][^\d]{0,24}))?$/u;

/** The plural is no other spelling: 1 day, 2 days. */
const spellingOf = (unit: string) => unit.replace(/(?<=\p{L}{2})s$/u, "");
const meaningOf = (unit: string) => unitsNamed(unit.trim().split(" ")[0] ?? "")[0] ?? unit.trim();

/**
 * Numbers with a unit where the others have none, or the reverse, and one unit in several spellings.
 * Different units, such as grams beside kilograms, are each taken as meant.
 */
export function learnUnits(column: SampledColumn): ValueCheck | null {
  const spellings = column.groupBy((value) => {
    const found = MEASURE.exec(value);
    return found && spellingOf(found[2] ?? "");
  });
  const [usual] = spellings;
  const measures = spellings.reduce((sum, { cells }) => sum + cells, 0);
  if (!usual || measures < 10 || measures < column.filled * 0.6) return null;
  const meaning = meaningOf(usual.key);
  const isUnit = (unit: string) => unit.trim() === "%" || (unit !== "" && typeof meaningOf(unit) !== "string");
  // What is counted stands where a unit would: 12 seats.
  if (usual.key !== "" && !isUnit(usual.key) && !/^ \p{L}{4,}$/u.test(usual.key)) return null;
  const same = spellings.filter(({ key }) => key !== "" && meaningOf(key) === meaning);
  // With one unit throughout and no spelling in the majority, the unit belongs in the header.
  const isUnsettled = usual.cells <= measures / 2 && same.reduce((sum, { cells }) => sum + cells, 0) > measures * 0.9;
  if (!isUnsettled && usual.cells <= measures / 2) return null;
  const others = `${percent(usual.cells, column.filled)} of the column is written like ${quote(usual.example)}`;
  const ways = same.map(({ key }) => quote(key.trim()));

  return (value) => {
    const [, number, unit = ""] = MEASURE.exec(value) ?? [];
    const flag = (reason: string, suggestion: string | null) => ({ kind: "shape" as const, reason, suggestion });
    if (number === undefined)
      return isUnit(usual.key) && /^\d+ ?\p{L}+\.? \d/u.test(value)
        ? flag(`${quote(value)} has several parts, while ${others}.`, null)
        : null;
    if (isUnsettled && meaningOf(unit) === meaning)
      return flag(`The column spells its one unit as ${list(ways, "and", 5)}.`, number);
    if (spellingOf(unit) === usual.key) return null;
    if (unit === "") return Number(number) === 0 ? null : flag(`${quote(value)} has no unit, while ${others}.`, null);
    // A is not amperes in the house number 12 A, and 5% may or may not be 5.
    if (usual.key === "")
      return isUnit(unit) && !/^ ?[a-z]$/i.test(unit)
        ? flag(`${quote(value)} has a unit, while ${others}.`, null)
        : null;
    const isMisspelled = !isUnit(unit) && usual.key.length > 5 && editDistance(spellingOf(unit), usual.key, 2) <= 2;
    if (meaningOf(unit) !== meaning && !isMisspelled) return null;
    return flag(`${quote(value)} spells its unit differently: ${others}.`, number + MEASURE.exec(usual.example)?.[2]);
  };
}
