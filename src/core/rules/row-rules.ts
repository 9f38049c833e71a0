import { messageOf, SluiceError } from "../../spec/errors.js";
import { hasLimits, type PlacedRule, type Rule, uniqueColumns } from "../../spec/rule.js";
import type { Bound, TargetColumn } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import { describeMisfit, type Objection } from "../judge.js";
import { Misfit, type Value } from "../misfit.js";
import type { Surroundings } from "../steps/step.js";
import { compileCheck } from "./compile-check.js";
import { compileRules } from "./compile-rules.js";
import { byRule, titleOf } from "./describe-rule.js";

export interface Breach extends Objection {
  /** The values at fault, for a message that names the rule itself. */
  example(): string;
}

export interface CompiledRule {
  rule: Rule;
  /** The columns that it is about. */
  columns: TargetColumn[];
  /** Takes a value for each of them. Absent where other rows alone decide: unique and references. */
  test?(values: (string | null)[]): Breach | null;
}

interface RuleSurroundings extends Surroundings {
  /** A column's value as a message may show it. */
  show(column: string, value: string): string;
}

export function wrongRule({ place, id }: Omit<PlacedRule, "rule">, problem: string, remedy = "Correct the rule.") {
  return new SluiceError("pipeline", problem, {
    place,
    remedy: id === undefined ? remedy : `Drop it with: sluice rules drop ${id}`,
  });
}

/** With `targets` null, as before the first file of a table that takes its shape, any column may exist. */
export function compileRule(
  placed: PlacedRule,
  targets: TargetColumn[] | null,
  { now, show = (_, value) => value }: Surroundings & Partial<RuleSurroundings>,
): CompiledRule {
  const { rule } = placed;
  const surroundings = { now, show };
  const columnNamed = (name: string): TargetColumn => {
    const found = targets?.find((column) => column.name === name);
    if (!targets) return { name, type: "text", untyped: true };
    if (found && !found.readOnly) return found;
    const names = targets.filter(({ readOnly }) => !readOnly).map((column) => quote(column.name));
    const problem = found ? `no file fills ${quote(name)}` : `the target has no column ${quote(name)}`;
    throw wrongRule(placed, problem, `Name one of ${list(names, "or", 30)}.`);
  };
  try {
    checkShape(rule);
    if (rule.check !== undefined) return checkRule(rule, rule.check, columnNamed, surroundings);
    const columns = (rule.column === undefined ? uniqueColumns(rule) : [rule.column]).map(columnNamed);
    if ((rule.unique || rule.references) && columns.some(({ type }) => type === "json"))
      throw new Error("JSON values cannot be compared with other rows");
    const [column] = columns;
    return { rule, columns, ...(column && hasLimits(rule) && { test: limitTest(rule, column, surroundings) }) };
  } catch (error) {
    if (error instanceof SluiceError && error.place === placed.place) throw error;
    throw wrongRule(placed, error instanceof SluiceError ? error.problem : messageOf(error));
  }
}

function checkShape(rule: Rule): void {
  const isOfColumn = hasLimits(rule) || rule.unique === true || rule.references !== undefined;
  const kinds = [isOfColumn, Array.isArray(rule.unique), rule.check !== undefined].filter(Boolean).length;
  if (kinds === 0) throw new Error("it asks nothing; add a limit such as required or min, unique, references or check");
  if (kinds > 1) throw new Error("a check, or unique with a list of columns, must be a rule of its own");
  if (isOfColumn && rule.column === undefined) throw new Error("it does not say which column it is about");
  if (!isOfColumn && rule.column !== undefined) throw new Error("it names its columns itself, so leave column out");
}

/** The rule's limits as a column's. */
export function limitsOf({ required, minLength, maxLength, pattern, values, ...rule }: Rule) {
  const bounds = (inclusive: Rule["min"], exclusive: Rule["min"]): Bound[] => [
    ...(inclusive === undefined ? [] : [{ value: String(inclusive) }]),
    ...(exclusive === undefined ? [] : [{ value: String(exclusive), exclusive: true }]),
  ];
  const [min, max] = [bounds(rule.min, rule.above), bounds(rule.max, rule.below)];
  return { required, minLength, maxLength, pattern, values: values?.map(String), min, max };
}

function limitTest(rule: Rule, target: TargetColumn, surroundings: RuleSurroundings): CompiledRule["test"] {
  // A column that has had no value yet has no type that a range could be held against.
  const limits = { ...limitsOf(rule), ...(target.untyped && { min: [], max: [] }) };
  const check = compileRules({ name: target.name, type: target.type, ...limits }, surroundings);
  // With its values, the column is what a question about an unknown one offers.
  const column = { ...target, values: limits.values ?? target.values, required: limits.required || target.required };
  return ([value = null]) => {
    const found = check(value);
    if (!(found instanceof Misfit)) return null;
    return {
      column,
      misfit: new Misfit(found.kind, byRule(found.problem, rule), found.value),
      example: () =>
        `${column.name} ${describeMisfit({ ...found, value: value && surroundings.show(column.name, value) })}`,
    };
  };
}

function checkRule(
  rule: Rule,
  text: string,
  columnNamed: (name: string) => TargetColumn,
  { show }: RuleSurroundings,
): CompiledRule {
  const { columns, evaluate } = compileCheck(text, columnNamed);
  return {
    rule,
    columns,
    test(values) {
      const result = evaluate(values);
      if (result === "true" || result === null) return null;
      const why = result instanceof Misfit ? result.problem : "is neither true nor false";
      const problem = `breaks the rule ${titleOf(rule)}${result === "false" ? "" : `, where a value ${why}`}`;
      const shown = columns.map(
        ({ name }, n) => `${name} ${values[n] === null ? "empty" : show(name, values[n] ?? "")}`,
      );
      return {
        column: null,
        misfit: new Misfit("rule", problem, shown.join(", ")),
        example: () => quote(shown.join(", ")),
      };
    },
  };
}

/**
 * Gives a row's values in the rule's columns, or null where one of them has a fault of its own. `values` is by
 * `mapped` column. One that the file does not fill has its default, or is null.
 */
export function valuesReader(columns: TargetColumn[], mapped: TargetColumn[]) {
  const places = columns.map(({ name }) => mapped.findIndex((column) => column.name === name));
  return (values: Value[][], row: number): (string | null)[] | null => {
    const found: (string | null)[] = [];
    for (const [n, place] of places.entries()) {
      const value = (place < 0 ? columns[n]?.defaultValue : values[place]?.[row]) ?? null;
      if (value instanceof Misfit) return null;
      found.push(value);
    }
    return found;
  };
}
