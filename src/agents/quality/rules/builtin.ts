import { sampleColumns } from "../../../core/quality/sample.js";
import { SluiceError } from "../../../spec/errors.js";
import type { Rule } from "../../../spec/rule.js";
import { patternRules, referenceRules, requiredRules, signRules, uniqueRules, valueRules } from "./column-rules.js";
import { orderRules, sumRules } from "./relations.js";
import { type Candidate, isSupported, type RuleTask, type TriedRule } from "./task.js";

const MOST_RULES = 8;
const MOST_OF_A_KIND = 2;

/** The few rules that the rows strongly support. Those that catch a row come first, and then the more telling kinds. */
export async function draftRules(task: RuleTask, isNew: (rule: Rule) => boolean): Promise<TriedRule[]> {
  const samples = await sampleColumns(task.rows);
  const columns = samples.flatMap((sample, n) => (task.columns[n] ? { column: task.columns[n], sample } : []));
  const kinds = [
    await usable(referenceRules(columns, task.neighbours), task),
    ...[sumRules, orderRules, uniqueRules, valueRules, signRules, patternRules, requiredRules].map((find) =>
      find(columns),
    ),
  ];
  const candidates = kinds.flatMap((found, kind) => found.map((candidate) => ({ ...candidate, kind })));
  const trials = await task.tryRules(candidates.map(({ rule }) => rule));
  const supported = candidates
    .flatMap((candidate, n) => {
      const trial = trials[n];
      return trial && isSupported(trial.caught, trial.judged) ? { ...candidate, trial } : [];
    })
    .sort((a, b) => Number(b.trial.caught > 0) - Number(a.trial.caught > 0));
  return (
    supported
      .filter(({ kind }, n) => supported.slice(0, n).filter((other) => other.kind === kind).length < MOST_OF_A_KIND)
      .slice(0, MOST_RULES)
      // Last, so that asking again does not bring up ever weaker ones.
      .filter(({ rule }) => isNew(rule))
      .map(({ rule, reason, trial }) => ({ rule, reason, trial, by: "builtin" }))
  );
}

/** A table of the right name may have a key of another type. */
async function usable(candidates: Candidate[], task: RuleTask): Promise<Candidate[]> {
  const found: Candidate[] = [];
  for (const candidate of candidates) {
    try {
      await task.checkRule(candidate.rule);
      found.push(candidate);
    } catch (error) {
      if (!(error instanceof SluiceError && error.code === "pipeline")) throw error;
    }
  }
  return found;
}
