import { type Limits, narrow } from "../core/rules/narrow.js";
import { isPlainNumber } from "../core/values/decimal.js";
import { parseMoment } from "../core/values/moment.js";
import { isNumeric, isTemporal } from "../core/values/type-families.js";
import type { Bound, TargetColumn } from "../spec/target.js";

const CAST = /::(?:"[^"]+"|[\w. ]+)(?:\(\d+(?:,\d+)?\))?(?:\[\])?$/;
/** Casts that change no value's meaning in a comparison. */
const HARMLESS_CAST = /::(?:text|bpchar|character varying|numeric|double precision)(?:\[\])?$/;

/**
 * Applies the plain parts of a CHECK on one column, as Postgres prints it, to that column's rules.
 * Returns whether all of it was understood. A part that is not never becomes a rule: the database applies it.
 */
export function applyCheck(expression: string, column: TargetColumn): boolean {
  const parts = splitTop(unwrap(expression), " AND ");
  if (parts.length > 1) return parts.map((part) => applyCheck(part, column)).every(Boolean);

  const alternatives = splitTop(unwrap(expression), " OR ").map(unwrap);
  const [only, ...more] = alternatives.filter(
    (each) => alternatives.length === 1 || !isColumn(each.replace(/ IS NULL$/, "\0"), column, "\0"),
  );
  if (only === undefined) return false;
  if (more.length === 0 && splitTop(only, " AND ").length > 1)
    return !only.includes("IS NOT NULL") && applyCheck(only, column);
  const found = [only, ...more].map((each) => parseCondition(each, column));
  const rules =
    more.length === 0
      ? found[0]
      : found.every((each) => each?.values)
        ? { values: found.flatMap((each) => each?.values ?? []) }
        : null;
  if (!rules || (rules.required && alternatives.length > 1)) return false;
  narrow(column, rules);
  return true;
}

function parseCondition(condition: string, column: TargetColumn): Limits | null {
  if (isColumn(condition.replace(/ IS NOT NULL$/, "\0"), column, "\0")) return { required: true };
  for (const [operator, mirrored] of [
    ["=", "="],
    ["<>", "<>"],
    ["<", ">"],
    ["<=", ">="],
    [">", "<"],
    [">=", "<="],
  ] as const) {
    const [left, right, ...more] = splitTop(condition, ` ${operator} `);
    if (left === undefined || right === undefined || more.length > 0) continue;
    return parseComparison(left, operator, right, column) ?? parseComparison(right, mirrored, left, column);
  }
  return null;
}

function parseComparison(subject: string, operator: string, operand: string, column: TargetColumn): Limits | null {
  const value = constantOf(operand);
  const measured = /^(?:char_|character_)?length(\(.*\))$/s.exec(unwrap(subject))?.[1];
  if (measured && isColumn(measured, column) && value !== null && /^\d+$/.test(value) && column.type === "text") {
    const length = Number(value);
    if (operator === "=") return { minLength: length, maxLength: length };
    if (operator === "<>") return null;
    return operator[0] === "<"
      ? { maxLength: length - Number(operator === "<") }
      : { minLength: length + Number(operator === ">") };
  }
  if (!isColumn(subject, column)) return null;

  if (operator === "=") {
    const items = /^ARRAY\[(.*)\]$/s.exec(uncast(operand.replace(/^ANY /, ""), CAST))?.[1];
    const values = items === undefined ? [value] : splitTop(items, ", ").map(constantOf);
    return (column.type === "text" || isNumeric(column.type)) && values.every((each) => each !== null)
      ? { values }
      : null;
  }
  // An empty cell is null, so it never arrives as ''.
  if (operator === "<>") return value === "" ? {} : null;
  const comparable =
    value !== null &&
    (isNumeric(column.type) ? isPlainNumber(value) : isTemporal(column.type) && sameKind(value, column));
  if (!comparable) return null;
  const bound: Bound = operator.length === 1 ? { value, exclusive: true } : { value };
  return operator[0] === "<" ? { max: [bound] } : { min: [bound] };
}

function sameKind(value: string, { type }: TargetColumn): boolean {
  const moment = parseMoment(value);
  return (
    moment !== null &&
    (moment.time === null) === (type === "date") &&
    (moment.offset !== null) === (type === "timestamptz")
  );
}

function isColumn(text: string, { name }: TargetColumn, suffix = ""): boolean {
  if (!text.endsWith(suffix)) return false;
  const bare = uncast(text.slice(0, text.length - suffix.length), HARMLESS_CAST);
  return bare === "VALUE" || bare === name || bare === `"${name.replaceAll('"', '""')}"`;
}

/** The value of a literal as Postgres prints it, or null for any other expression. */
export function constantOf(text: string): string | null {
  const bare = uncast(text, CAST);
  if (/^'(?:[^']|'')*'$/.test(bare)) return bare.slice(1, -1).replaceAll("''", "'");
  return isPlainNumber(bare) || bare === "true" || bare === "false" ? bare : null;
}

function uncast(text: string, cast: RegExp): string {
  const bare = unwrap(text).replace(cast, "");
  return bare === text ? text : uncast(bare, cast);
}

function unwrap(text: string): string {
  const wrapped = text.startsWith("(") && [...topLevel(text)].length === 1 && text.endsWith(")");
  return wrapped ? unwrap(text.slice(1, -1)) : text;
}

function splitTop(text: string, separator: string): string[] {
  const cuts = [...topLevel(text)].filter((at) => text.startsWith(separator, at));
  return [-separator.length, ...cuts].map((at, n) => text.slice(at + separator.length, cuts[n]));
}

/** The places in `text` that are outside all brackets and quotes, counting each opening one. */
function* topLevel(text: string): Iterable<number> {
  let depth = 0;
  for (const { 0: piece, index } of text.matchAll(/'[^']*'|"[^"]*"|[\s\S]/g)) {
    if (depth === 0) yield index;
    if (piece === "(" || piece === "[") depth++;
    if (piece === ")" || piece === "]") depth--;
  }
}
