import { quote } from "../../../spec/words.js";
import { mentions } from "../../name-words.js";
import { inOrder } from "../../values/date-format.js";
import { guessDateFormat } from "../../values/guess-date-format.js";
import { scanNumber } from "../../values/number.js";
import { tryDateFormat } from "../../values/try-date-format.js";
import { type Finding, percent, type ValueCheck } from "../finding.js";
import type { Group, SampledColumn } from "../sample.js";
import type { Scale } from "../scale.js";

const FEWEST_CELLS = 12;
const LONGEST = 40;
/** A shape in more of a column's cells than this is one of its own. */
const RARE = 0.02;
const isAddress = mentions("address* addr street* *strasse adresse house* hausnummer");
const isFixedWidth = mentions("zip zipcode postcode postal postalcode plz postleitzahl");
const ZIP_PLUS_FOUR = /^\d{5}-\d{4}$/;

/** `INV-2024/07` is `a-9/9`. Signs, fractions and zones make no other shape. */
function shapeOf(value: string): string {
  if (value.length > LONGEST) return "";
  return value
    .replace(/\s+/g, " ")
    .replace(/^[-+](?=\d)|(?<=:\d\d(?:\.\d+)?) ?(?:Z|[-+]\d\d:?\d\d)$/g, "")
    .replace(/[\p{L}\p{M}]+(?: [\p{L}\p{M}]+)*/gu, "a")
    .replace(/\d+(?:\.\d+)?/g, "9");
}

const odd = (reason: string): Finding => ({ kind: "shape", reason, suggestion: null });
const rareCells = ({ filled }: SampledColumn) => Math.max(filled < 40 ? 1 : 2, filled * RARE);

/** Values that are not written as the rest of their column is. Free text has no shape to break. */
export function learnShapes(column: SampledColumn, scale: Scale | null): ValueCheck | null {
  if (column.filled < FEWEST_CELLS || isAddress(column.name)) return null;
  // A word that often stands in place of a number, such as "unlimited", is meant.
  const isConvention = (value: string) => !/\d/.test(value) && column.countOf(value) > rareCells(column);
  const check =
    scale?.kind === "quantity"
      ? learnNumbers(column, scale)
      : scale?.kind === "date"
        ? learnDates(column, scale)
        : learnCodes(
            column,
            column.groupBy((value) => (isConvention(value) ? null : shapeOf(value))),
          );
  return check && ((value) => (isConvention(value) ? null : check(value)));
}

function learnNumbers(column: SampledColumn, scale: Scale): ValueCheck | null {
  const [numbers, others] = [scale.sorted.length, column.filled - scale.sorted.length];
  const shapes = column.groupBy((value) => (scale.read(value) === null ? shapeOf(value) : null));
  // Sizes and grades mix a few numbers with a few words.
  if (column.values.length < 15 && others > rareCells(column)) return null;
  const bounds = new Set(shapes.filter(({ key }) => /^[<>≤≥]=? ?9$|^9\+$/.test(key)).map(({ key }) => key));
  return (value) => {
    if (scale.read(value) !== null || bounds.has(shapeOf(value))) return null;
    if (scanNumber(value)) return odd(`${quote(value)} uses points and commas differently from the other numbers.`);
    return odd(`${quote(value)} is not a number, as ${percent(numbers, column.filled)} of the column is.`);
  };
}

function learnDates(column: SampledColumn, scale: Scale): ValueCheck {
  const shapes = column.groupBy(shapeOf);
  const usual = new Set(shapes.filter(({ cells }) => cells > column.filled / 5).map(({ key }) => key));
  const [first] = shapes;
  return (value) => {
    if (scale.read(value) === null) {
      const format = guessDateFormat(value);
      if (!format) return odd(`${quote(value)} is not a date, as the other values are.`);
      const exists = [format, inOrder(format, "mdy") ?? format].some((each) => tryDateFormat(each)?.(value));
      if (!exists) return odd(`${quote(value)} names a day or time that does not exist.`);
    }
    if (!first || usual.size === 0 || usual.has(shapeOf(value))) return null;
    return odd(`${quote(value)} is not written like the other dates, such as ${quote(first.example)}.`);
  };
}

function learnCodes(column: SampledColumn, shapes: Group<string>[]): ValueCheck | null {
  const total = shapes.reduce((sum, { cells }) => sum + cells, 0);
  const main = shapes.filter(({ key, cells }) => cells >= total / 10 && key.includes("9"));
  const covered = main.reduce((sum, { cells }) => sum + cells, 0);
  const [first] = main;
  if (!first || total < Math.max(FEWEST_CELLS, column.filled * 0.6) || covered < total * 0.9 || isWordy(column))
    return null;
  // Letters and digits that alternate freely, as in hashes and British postcodes, make many shapes by chance.
  if (main.some(({ key }) => /a9a|9a9|9a.*a9/.test(key)) && first.cells < total * 0.9) return null;
  const known = new Set(shapes.filter(({ cells }) => cells > rareCells(column)).map(({ key }) => key));

  const checkLength = learnLength(column, first.key);
  const like = `${percent(first.cells, total)} of the column looks like ${quote(first.example)}`;
  return (value) => {
    const shape = shapeOf(value);
    if (shape === first.key) return checkLength?.(value) ?? null;
    if (known.has(shape) || (first.key === "9" && ZIP_PLUS_FOUR.test(value))) return null;
    // One of a few categories, which has a shape to itself.
    if (column.values.length < column.filled / 10 && column.countOf(value) > Math.max(3, total / 200)) return null;
    return odd(`${quote(value)} has an odd shape: ${like}.`);
  };
}

/** Words with a number among them, such as notes and email addresses, unless the words are always the same. */
function isWordy(column: SampledColumn): boolean {
  const wordings = column.groupBy((value) => value.slice(0, LONGEST).replace(/\P{L}+/gu, ""));
  const long = wordings.slice(2).reduce((sum, { key, cells }) => sum + (key.length > 8 ? cells : 0), 0);
  return long > column.filled * 0.1;
}

/** Codes with a digit too few or too many. A running number that grows by a digit is not one. */
function learnLength(column: SampledColumn, shape: string): ValueCheck | null {
  const digitsOf = (value: string) => value.replace(/\D/g, "");
  const digits = new Map(
    column.values.flatMap((value) => (shapeOf(value) === shape ? [[value, digitsOf(value)]] : [])),
  );
  const [usual, ...others] = column.groupBy((value) => digits.get(value)?.length ?? null);
  if (!usual || usual.key < 4 || usual.distinct < 20) return null;
  if (others.reduce((sum, { cells }) => sum + cells, 0) > Math.max(1, usual.cells * 0.05)) return null;
  let [low, high] = [Infinity, 0];
  for (const each of digits.values())
    if (each.length === usual.key) [low, high] = [Math.min(low, Number(each)), Math.max(high, Number(each))];
  const slack = ((high - low) / usual.distinct) * 10 + 10;
  const runsOn = { down: low - slack < 10 ** (usual.key - 1), up: high + slack >= 10 ** usual.key };
  const isDense = high - low < usual.distinct * 1000 && !isFixedWidth(column.name);
  return (value) => {
    const { length } = digitsOf(value);
    if (length === usual.key || (isDense && (length < usual.key ? runsOn.down : runsOn.up))) return null;
    return odd(`${quote(value)} has ${length} digits, where the others have ${usual.key}.`);
  };
}
