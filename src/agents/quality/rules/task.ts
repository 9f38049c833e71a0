import type { Rule } from "../../../spec/rule.js";
import type { Table } from "../../../spec/table.js";
import type { TargetColumn } from "../../../spec/target.js";

/** What a rule made of a file's rows. */
export interface Trial {
  /** The rows tried. */
  rows: number;
  /** Those for which the rule had values to go by. */
  judged: number;
  caught: number;
  /** The first few caught, with their values by column. */
  examples: { line: number; values: Record<string, string> }[];
}

export interface RuleTask {
  /** The file's rows as they would be stored. */
  rows: Table;
  columns: TargetColumn[];
  /** Other tables with a key of one column, and how a rule names that. */
  neighbours: { name: string; references: string }[];
  /** What the user says of their data. */
  words?: string;
  /** Both throw a SluiceError for a rule that is wrong. */
  checkRule(rule: Rule): Promise<void>;
  tryRules(rules: Rule[]): Promise<Trial[]>;
}

export interface Candidate {
  rule: Rule;
  /** Why it is proposed, as a sentence. */
  reason: string;
}

export interface TriedRule extends Candidate {
  trial: Trial;
  /** `builtin`, or the model's PROVIDER:NAME. */
  by: string;
}

/** With fewer rows, almost anything holds by chance. */
export const FEWEST_ROWS = 20;

/** A rule may have a few exceptions, which are what it is for. With more, it is no rule of this data. */
export const isSupported = (exceptions: number, rows: number) =>
  rows >= FEWEST_ROWS && exceptions <= Math.max(1, rows * 0.02);
