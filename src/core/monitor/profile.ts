import type { TargetColumn } from "../../spec/target.js";
import { addTo } from "../maps.js";
import { mentions, nameWords } from "../name-words.js";
import { isIdentifierName, isLabelName } from "../profile/labels.js";
import { DAY_MS } from "../values/moment.js";
import { isNumeric } from "../values/type-families.js";
import type { RowSample } from "./row-sample.js";
import { mean, median, spread } from "./statistics.js";

export const MOST_CATEGORIES = 50;
const QUANTILES = 40;

/** Floats will do here: they describe values, and are never loaded. */
export interface Quantities {
  mean: number;
  spread: number;
  /** The middle values of equally full bins. */
  quantiles: number[];
  /** Of the logarithms of the sizes of the values that are not 0. A change of unit shifts these all alike. */
  logs?: { count: number; mean: number; spread: number };
  /** Whole numbers that go up row by row, with few gaps. */
  isCounter?: true;
}

export interface ColumnSummary {
  name: string;
  /** Of the sampled rows, those where it is not null. */
  filled: number;
  numbers?: Quantities;
  distinct?: number;
  /** With the sampled rows of each. Only where a few values repeat, so that free text is never kept. */
  categories?: [value: string, rows: number][];
  /** The median of dates, in days since 1970. */
  day?: number;
}

export interface LoadProfile {
  /** All that were read. */
  rows: number;
  sampled: number;
  columns: ColumnSummary[];
}

const namesPeriod = mentions("year month week weekday quarter period day date time timestamp epoch at jahr monat");

/** `key` names the columns that identify a row. */
export function profileLoad(sample: RowSample, columns: TargetColumn[], key: string[], rows: number): LoadProfile {
  const sampled = sample.rows();
  const summaries = columns.map((column, n): ColumnSummary => {
    const values = sampled.map((row) => row[n] ?? null).filter((value) => value !== null);
    const isCounted = column.pii || values.length === 0;
    return { name: column.name, filled: values.length, ...(!isCounted && describe(column, values, key)) };
  });
  return { rows, sampled: sampled.length, columns: summaries };
}

function describe(column: TargetColumn, values: string[], key: string[]): Partial<ColumnSummary> {
  const { name, type } = column;
  if (type === "date" || type === "timestamp" || type === "timestamptz") {
    const day = Date.parse(values.toSorted()[values.length >> 1]?.slice(0, 10) ?? "") / DAY_MS;
    return Number.isFinite(day) ? { day } : {};
  }
  const words = nameWords(name);
  const last = words.at(-1) ?? "";
  // "rent_per_month" is an amount, and "fiscal_month" is not.
  const isPeriod = namesPeriod(last) && !words.includes("per");
  if (type === "text" || type === "boolean") return isPeriod ? {} : categoriesOf(values);
  if (!isNumeric(type)) return {};
  const numbers = values.map(Number).filter((number) => Math.abs(number) < 1e100);
  const isLabel =
    column.unique ||
    column.identity ||
    key.includes(name) ||
    (numbers.every(Number.isInteger) &&
      (isLabelName(name) || isIdentifierName(last) || (isPeriod && spread(numbers) <= mean(numbers) / 100)));
  return isLabel || numbers.length === 0 ? {} : { numbers: quantitiesOf(numbers) };
}

function categoriesOf(values: string[]): Partial<ColumnSummary> {
  const counts = new Map<string, number>();
  for (const value of values) addTo(counts, value);
  const areFew = counts.size <= Math.min(MOST_CATEGORIES, values.length / 2);
  return { distinct: counts.size, ...(areFew && { categories: [...counts].sort((a, b) => b[1] - a[1]) }) };
}

function quantitiesOf(numbers: number[]): Quantities {
  const sorted = Float64Array.from(numbers).sort();
  const bins = Math.min(QUANTILES, sorted.length);
  const logs = numbers.filter((number) => number !== 0).map((number) => Math.log(Math.abs(number)));
  const steps = numbers.slice(1).map((number, n) => number - (numbers[n] ?? 0));
  const isCounter = numbers.every(Number.isInteger) && steps.every((step) => step > 0) && median(steps) === 1;
  return {
    mean: mean(numbers),
    spread: spread(numbers),
    quantiles: Array.from({ length: bins }, (_, n) => sorted[Math.floor(((n + 0.5) * sorted.length) / bins)] ?? 0),
    ...(logs.length > 0 && { logs: { count: logs.length, mean: mean(logs), spread: spread(logs) } }),
    ...(isCounter && { isCounter }),
  };
}
