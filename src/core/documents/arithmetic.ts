import type Big from "big.js";
import type { DocumentType, Field, FieldValue, Problem, Reading } from "../../spec/document.js";
import { messageOf, SluiceError } from "../../spec/errors.js";
import { count, list, quote } from "../../spec/words.js";
import { Misfit } from "../misfit.js";
import { compileCheck } from "../rules/compile-check.js";
import { Decimal, isPlainNumber, plainOf, round } from "../values/decimal.js";
import { isNumeric } from "../values/type-families.js";
import { cite } from "./convert.js";
import { overlap } from "./lines.js";
import { own, type Values, valueIn } from "./values.js";

export function numberIn(values: Values, name: string): Big | null {
  const value = valueIn(values, name);
  return value !== null && isPlainNumber(value) ? Decimal(value) : null;
}

/** The sum of the items and the fields that have a value to hold it against. Null where there is nothing to check. */
function sumOf({ items: settings }: DocumentType, { fields, items }: Reading) {
  if (!settings?.addUp || items.length === 0) return null;
  const { field, to } = settings.addUp;
  // An amount that could not be read has its own problem.
  const isUnread = (values: Values, name: string) => own(values, name) && !numberIn(values, name);
  if (items.some((item) => isUnread(item, field))) return null;
  const sum = items.reduce((total, item) => total.plus(numberIn(item, field) ?? "0"), Decimal("0"));
  const targets = to.filter((name) => numberIn(fields, name));
  const met = targets.filter((name) => numberIn(fields, name)?.eq(sum));
  if (met.length === 0 && (targets.length === 0 || to.some((name) => isUnread(fields, name)))) return null;
  return { field, sum, targets, met };
}

/** The items' sum and the type's rules, where they do not hold. */
export function brokenRules(type: DocumentType, reading: Reading): Problem[] {
  const problems: Problem[] = [];
  const found = sumOf(type, reading);
  if (found?.met.length === 0) {
    const targets = found.targets.map((name) => `${name} is ${valueIn(reading.fields, name)}`);
    const sum = `The ${found.field} of ${count(reading.items.length, "item")} adds up to ${plainOf(found.sum)}`;
    problems.push({ kind: "sum", field: null, message: `${sum}, but ${list(targets)}.` });
  }
  for (const { name, check } of type.rules) {
    const { columns, evaluate } = compileRule(type, check);
    const values = columns.map((column) => valueIn(reading.fields, column.name));
    const result = evaluate(values);
    if (result !== "false" && !(result instanceof Misfit)) continue;
    const given = list(columns.map((column, n) => `${column.name} is ${values[n] ? cite(values[n]) : "empty"}`));
    const verdict = result instanceof Misfit ? `cannot be worked out (a value ${result.problem})` : "does not hold";
    const message = `The rule ${JSON.stringify(name ?? check)} ${verdict}: ${given}.`;
    problems.push({ kind: "rule", field: columns[0]?.name ?? null, message });
  }
  return problems;
}

/** Throws a pipeline error for a rule that is not sound. */
export function compileRule(type: DocumentType, check: string) {
  try {
    return compileCheck(check, (name) => {
      const field = type.fields.find((each) => each.name === name);
      if (!field) throw new Error(`there is no field ${quote(name)}`);
      return field;
    });
  } catch (cause) {
    const place = `the rule ${quote(check)} of the document type ${quote(type.name)}`;
    throw new SluiceError("pipeline", messageOf(cause), { place, remedy: "Correct the rule.", cause });
  }
}

type Triple = [string, string, string];

function triplesOf(fields: Field[]): Triple[] {
  const names = fields.filter(({ type }) => isNumeric(type)).map(({ name }) => name);
  return names.flatMap((a, n) =>
    names.slice(n + 1).flatMap((b) => names.filter((c) => c !== a && c !== b).map((c): Triple => [a, b, c])),
  );
}

/** Whether the third is the product of the others, to the places that it is printed with. Null if one has no value. */
export function isProduct(values: Values, triple: Triple): boolean | null {
  const [a, b, c] = triple.map((name) => numberIn(values, name));
  const places = valueIn(values, triple[2])?.split(".")[1]?.length ?? 0;
  return a && b && c ? round(a.times(b), places).eq(c) : null;
}

/** Two fields whose product is the field that adds up, or else any third, in all items that have them. */
export function productOf({ items: settings }: DocumentType, items: Values[]): Triple | undefined {
  return triplesOf(settings?.fields ?? [])
    .filter(([, , result]) => !settings?.addUp || result === settings.addUp.field)
    .find((triple) => {
      const verdicts = items.map((item) => isProduct(item, triple));
      return verdicts.includes(true) && !verdicts.includes(false);
    });
}

/** Whether the third is the sum of the others. Null if one has no value. */
export function isSum(values: Values, triple: Triple): boolean | null {
  const [a, b, c] = triple.map((name) => numberIn(values, name));
  return a && b && c ? a.plus(b).eq(c) : null;
}

/** Two of the document's fields that add up to a third. Beside a zero, which is the sum goes by the fields' order. */
export const sumAmong = (type: DocumentType, fields: Values): Triple | undefined =>
  triplesOf(type.fields).find((triple) => isSum(fields, triple));

/** The values that take part in a sum or a product that comes out. A misread digit would have spoilt it. */
export function confirmedValues(type: DocumentType, reading: Reading): Set<FieldValue> {
  const confirmed = new Set<FieldValue>();
  const confirm = (given: (FieldValue | undefined)[]) => {
    const values = given.filter((value) => value !== undefined);
    const result = values.at(-1)?.span;
    // A print cannot vouch for itself.
    if (!result || values.slice(0, -1).some(({ span }) => !span || overlap(span, result))) return;
    for (const value of values) confirmed.add(value);
  };
  const { fields, items } = reading;
  const found = sumOf(type, reading);
  if (found) for (const name of found.met) confirm([...items.map((item) => own(item, found.field)), own(fields, name)]);
  for (const triple of triplesOf(type.fields))
    if (isSum(fields, triple)) confirm(triple.map((name) => own(fields, name)));
  for (const triple of triplesOf(type.items?.fields ?? [])) {
    for (const item of items)
      if (isProduct(item, triple) && !numberIn(item, triple[2])?.eq("0"))
        confirm(triple.map((name) => own(item, name)));
  }
  return confirmed;
}
