import type { DocumentText, DocumentType, Field, FieldValue, Problem, Reading, Span } from "../../spec/document.js";
import { Misfit } from "../misfit.js";
import { compileRules } from "../rules/compile-rules.js";
import { compareNumbers, isPlainNumber } from "../values/decimal.js";
import { isNumeric } from "../values/type-families.js";
import { cite, convert, Undecided } from "./convert.js";
import type { Evidence } from "./evidence.js";
import { type Line, lineAt } from "./lines.js";

export type Values = Record<string, FieldValue>;

/** A field of the document, or of one of its items. */
export interface Place {
  field: Field;
  item?: number;
}

/** A field may be named `constructor`. */
export const own = <T>(record: Record<string, T> | undefined, name: string): T | undefined =>
  record && Object.hasOwn(record, name) ? record[name] : undefined;

export const valueIn = (values: Values | undefined, name: string) => own(values, name)?.value ?? null;

export const piecesOf = (value?: FieldValue): Span[] => (value?.span ? [value.span, ...(value.wrapped ?? [])] : []);

export function sameValue({ type }: Field, a: string | null, b: string | null): boolean {
  if (a === null || b === null || !isNumeric(type) || !isPlainNumber(a) || !isPlainNumber(b)) return a === b;
  return compareNumbers(a, b) === 0;
}

/** Every field of the document and of each item, with its value if it has one. */
export function placesOf(type: DocumentType, { fields, items }: Pick<Reading, "fields" | "items">) {
  const of = (list: Field[], values: Values, item?: number) =>
    list.map((field): Place & { found?: FieldValue } => ({ field, item, found: own(values, field.name) }));
  return [...of(type.fields, fields), ...items.flatMap((values, item) => of(type.items?.fields ?? [], values, item))];
}

export function problemAt({ field, item }: Place, kind: Problem["kind"], words: string): Problem {
  const name = item === undefined ? field.name : `${field.name} of item ${item + 1}`;
  return {
    ...(kind && { kind }),
    field: field.name,
    ...(item !== undefined && { item }),
    message: `${name}: ${words}.`,
  };
}

/** Converts a print. Without a value there is a problem, unless the print stands for none. */
export function readPrint(
  printed: string,
  place: Place,
  evidence: Evidence,
): { value: string | null; problem?: Problem } {
  const value = convert(printed, place.field, evidence);
  if (value === null || typeof value === "string") return { value };
  const words = `${cite(printed)} ${value.problem}`;
  return value instanceof Undecided
    ? { value: null, problem: { ...problemAt(place, "undecided", words), readings: value.readings } }
    : { value: null, problem: problemAt(place, "value", words) };
}

/** Puts each value as its column will store it. Gives what is missing or over a limit, beside what is known. */
export function fitColumns(type: DocumentType, reading: Reading, evidence: Evidence): Problem[] {
  const checks = new Map<Field, ReturnType<typeof compileRules>>();
  const unread = new Set(reading.problems.map(({ field, item }) => `${item} ${field}`));
  return placesOf(type, reading).flatMap((place) => {
    const { field, item, found } = place;
    if (!found || found.value === null) {
      const isMissing = field.required && !unread.has(`${item} ${field.name}`);
      return isMissing ? [problemAt(place, "missing", "it is required, and has no value")] : [];
    }
    if (!checks.has(field)) checks.set(field, compileRules(field, evidence));
    const fitted = checks.get(field)?.(found.value) ?? null;
    if (fitted instanceof Misfit) return [problemAt(place, "value", `${cite(found.value)} ${fitted.problem}`)];
    found.value = fitted;
    return [];
  });
}

export const linesOfItems = (text: DocumentText, items: Values[]): Set<Line> =>
  new Set(items.flatMap((item) => Object.values(item).flatMap(piecesOf)).map((span) => lineAt(text, span)));

export const hasSameValues = (a: Reading, b: Reading) => JSON.stringify(valuesOf(a)) === JSON.stringify(valuesOf(b));

function valuesOf({ fields, items }: Reading) {
  return [fields, ...items].map((row) =>
    Object.entries(row)
      .flatMap(([name, { value }]) => (value === null ? [] : [[name, value]]))
      .sort(),
  );
}
