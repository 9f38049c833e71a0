import type { TargetColumn } from "../../spec/target.js";
import type { ColumnType } from "../../spec/types.js";
import { compileExpression } from "../expression/compile-expression.js";
import { NOT_A_NUMBER, NOT_A_TRUTH } from "../expression/operand.js";
import { Misfit, type Value } from "../misfit.js";
import { momentAt, parseMoment, secondsOf, spellMoment } from "../values/moment.js";

export interface Check {
  /** The columns that it names, in order. */
  columns: TargetColumn[];
  /** Takes a value for each of them. Gives `true`, `false`, null for unknown, or why it cannot be worked out. */
  evaluate(values: (string | null)[]): Value;
}

const hasClock = ({ type }: TargetColumn) => type === "timestamp" || type === "timestamptz";

/** An expression over target columns, with SQL's logic of nulls. Throws a plain Error that says what is wrong with it. */
export function compileCheck(text: string, columnNamed: (name: string) => TargetColumn): Check {
  const columns: TargetColumn[] = [];
  const scope = {
    unknowns: true,
    name(name: string) {
      if (!columns.some((column) => column.name === name)) columns.push(columnNamed(name));
      const place = columns.findIndex((column) => column.name === name);
      return (values: (string | null)[]) => values[place] ?? null;
    },
    cell(): never {
      throw new Error('a rule sees target columns, not cells: write their names, or column("a name")');
    },
  };
  const evaluate = compileExpression(text, scope);
  if (columns.length === 0) throw new Error("the check names no column");
  if (!columns.some(({ untyped }) => untyped)) checkIsCondition(evaluate(columns.map(({ type }) => SAMPLES[type])));
  if (!columns.some(hasClock)) return { columns, evaluate };

  const isMoment = columns.map((column) => hasClock(column) || column.type === "date");
  return { columns, evaluate: (values) => evaluate(values.map((value, n) => (isMoment[n] ? inUtc(value) : value))) };
}

/** Expressions compare times as text, which is right only within one zone and spelling. */
function inUtc(value: string | null): string | null {
  const moment = value === null ? null : parseMoment(value);
  return moment ? spellMoment(momentAt(secondsOf(moment), moment.fraction, null)) : value;
}

const SAMPLES: Record<ColumnType, string> = {
  text: "1",
  integer: "1",
  decimal: "1",
  float: "1",
  boolean: "true",
  date: "2024-03-01",
  time: "08:30:00",
  timestamp: "2024-03-01 08:30:00",
  timestamptz: "2024-03-01 08:30:00",
  uuid: "00000000-0000-0000-0000-000000000000",
  json: "1",
};

/** Finds, from the result for made-up values, what would be wrong for every row. */
function checkIsCondition(result: Value): void {
  const isMisfit = (problem: string) => result instanceof Misfit && result.problem === problem;
  if (isMisfit(NOT_A_NUMBER))
    throw new Error("the check takes something for a number that is none; to move a date, use addSeconds()");
  if (isMisfit(NOT_A_TRUTH) || (typeof result === "string" && result !== "true" && result !== "false"))
    throw new Error("the check must be true or false, as in refund <= amount");
}
