import type { SampledColumn } from "../../../core/quality/sample.js";
import { isNumeric } from "../../../core/values/type-families.js";
import type { TargetColumn } from "../../../spec/target.js";
import { count } from "../../../spec/words.js";
import { termsOf } from "../../mapping/builtin/names/terms.js";
import { type Candidate, isSupported, type RuleTask } from "./task.js";

export interface Sampled {
  column: TargetColumn;
  sample: SampledColumn;
}

const IDENTIFIERS = ["id", "number", "code", "reference", "sku", "barcode", "serial", "tracking"];
const NEVER_NEGATIVE = ["quantity", "count", "price", "cost", "weight", "age", "duration", "distance", "salary", "fee"];
const AMOUNTS = ["amount", "total", "subtotal", "revenue"];
const CLOSED_LISTS = ["status", "type", "method", "priority", "level", "currency", "channel", "direction", "unit"];
const MOST_VALUES = 8;
const FEWEST_OF_A_VALUE = 3;
const EMAIL = "[^@\\s]+@[^@\\s]+\\.[^@\\s]+";

const conceptsOf = (name: string) => termsOf(name).map(({ concept }) => concept);

/** By its last word, which says what a column holds: `status_note` is no status. */
export const holds = ({ name }: TargetColumn, concepts: string[]) => concepts.includes(conceptsOf(name).at(-1) ?? "");

export const isIdentifier = (column: TargetColumn) =>
  (column.type === "uuid" || holds(column, IDENTIFIERS)) && !conceptsOf(column.name).includes("phone");

const cellsWhere = ({ values, counts }: SampledColumn, test: (value: string) => boolean) =>
  values.reduce((sum, value, id) => sum + (test(value) ? (counts[id] ?? 0) : 0), 0);

/** Only the first such column: a customer's id may well be different in every row of one small file. */
export function uniqueRules(columns: Sampled[]): Candidate[] {
  const first = columns.find(({ column }) => isIdentifier(column));
  if (!first || first.column.unique) return [];
  const { column, sample } = first;
  if (!isSupported(sample.filled - sample.values.length, sample.filled)) return [];
  return [{ rule: { column: column.name, unique: true }, reason: "It looks like what identifies a row." }];
}

export function referenceRules(columns: Sampled[], neighbours: RuleTask["neighbours"]): Candidate[] {
  return columns.flatMap(({ column }) => {
    const named = conceptsOf(column.name).slice(0, -1).join();
    const parent = isIdentifier(column) && neighbours.find(({ name }) => conceptsOf(name).join() === named);
    if (!parent) return [];
    const rule = { column: column.name, references: parent.references };
    return { rule, reason: `It is named after the table ${parent.name}.` };
  });
}

export function requiredRules(columns: Sampled[]): Candidate[] {
  return columns.flatMap(({ column, sample }) => {
    const matters = isIdentifier(column) || holds(column, AMOUNTS);
    if (column.required || !matters || !isSupported(sample.empty, sample.ids.length)) return [];
    return { rule: { column: column.name, required: true }, reason: "A row without it would be of little use." };
  });
}

export function signRules(columns: Sampled[]): Candidate[] {
  return columns.flatMap(({ column, sample }) => {
    if (!isNumeric(column.type) || column.min?.length) return [];
    const negative = cellsWhere(sample, (value) => value.startsWith("-"));
    // A few negative amounts are refunds, not faults.
    const isWanted = holds(column, NEVER_NEGATIVE) || (holds(column, AMOUNTS) && negative === 0);
    if (!isWanted || !isSupported(negative, sample.filled)) return [];
    return { rule: { column: column.name, min: 0 }, reason: "Such a number is seldom meant to be negative." };
  });
}

export function valueRules(columns: Sampled[]): Candidate[] {
  return columns.flatMap(({ column, sample }) => {
    if (column.type !== "text" || column.values || column.pii || !holds(column, CLOSED_LISTS)) return [];
    const values = sample.values.filter((value) => sample.countOf(value) >= FEWEST_OF_A_VALUE).sort();
    const rare = cellsWhere(sample, (value) => sample.countOf(value) < FEWEST_OF_A_VALUE);
    if (values.length < 2 || values.length > MOST_VALUES || !isSupported(rare, sample.filled)) return [];
    const reason = `It has ${count(values.length, "usual value")}, so another is a typo or a new code.`;
    return { rule: { column: column.name, values }, reason };
  });
}

/** `ORD-00123` gives `[A-Z]{3}-\d{5}`. */
function patternOf(value: string): string {
  return value.replace(/(\d+)|([A-Z]+)|([a-z]+)|[.*+?^${}()|[\]\\]/g, (run, digits, upper, lower) => {
    const kind = digits ? "\\d" : upper ? "[A-Z]" : lower ? "[a-z]" : null;
    return kind === null ? `\\${run}` : run.length > 1 ? `${kind}{${run.length}}` : kind;
  });
}

export function patternRules(columns: Sampled[]): Candidate[] {
  return columns.flatMap(({ column, sample }) => {
    if (column.type !== "text" || column.pattern || column.values) return [];
    if (holds(column, ["email"]))
      return { rule: { column: column.name, pattern: EMAIL }, reason: "It holds email addresses." };
    const [usual] = isIdentifier(column) ? sample.groupBy(patternOf) : [];
    if (!usual || !/\d/.test(usual.example) || !isSupported(sample.filled - usual.cells, sample.filled)) return [];
    return { rule: { column: column.name, pattern: usual.key }, reason: "Its codes are of one form." };
  });
}
