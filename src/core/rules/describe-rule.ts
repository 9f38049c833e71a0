import { type Rule, uniqueColumns } from "../../spec/rule.js";
import { count, list, quote } from "../../spec/words.js";

/** What a rule asks, in words. */
export function describeRule(rule: Rule): string {
  const { column, required, min, max, above, below, minLength, maxLength, pattern, values, references, check } = rule;
  if (check !== undefined) return check;
  const [first, ...others] = uniqueColumns(rule);
  if (others.length > 0) return `${list([first ?? "", ...others])} are unique together`;
  const demands = [
    required && "is required",
    first !== undefined && "is unique",
    min !== undefined && `is at least ${min}`,
    above !== undefined && `is above ${above}`,
    max !== undefined && `is at most ${max}`,
    below !== undefined && `is below ${below}`,
    minLength !== undefined && `has at least ${count(minLength, "character")}`,
    maxLength !== undefined && `has at most ${count(maxLength, "character")}`,
    pattern !== undefined && `matches ${pattern}`,
    values && `is ${list(values.map(String).map(quote), "or")}`,
    references !== undefined && `is in ${references}`,
  ];
  return `${column ?? first} ${list(demands.filter((demand) => typeof demand === "string"))}`;
}

export const titleOf = (rule: Rule) => (rule.name ? quote(rule.name) : `that ${describeRule(rule)}`);

/** A row's problem, with the name of the rule that found it. */
export const byRule = (problem: string, { name }: Rule) => (name ? `${problem} (rule ${quote(name)})` : problem);

export const ruleWarning = (rule: Rule, rows: number, line: number, example: string) =>
  `${count(rows, "row breaks", "rows break")} the rule ${titleOf(rule)}, which only warns. Line ${line}: ${example}.`;
