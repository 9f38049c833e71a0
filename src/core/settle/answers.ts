import { type Fix, fixSchema, type Mapping, type Step } from "../../spec/mapping.js";
import type { Question } from "../../spec/question.js";
import type { TargetColumn } from "../../spec/target.js";
import { quote } from "../../spec/words.js";
import { suggestValue } from "../suggest-value.js";
import { orderOf } from "../values/date-format.js";
import { fold, isNullWord } from "../values/words.js";
import { causeOf, causePrefix, type Memory } from "./inquiry.js";
import type { Subject } from "./reading.js";

/** The answer that makes a value null. */
const NOTHING = "null";

export const valueCause = (column: string, value: string) => causeOf("value", column, fold(value));

export const fixCause = (column: string, { when }: Fix) => causeOf("fix", column, when);

const optionsOf = ({ values, type }: TargetColumn) => values ?? (type === "boolean" ? ["true", "false"] : []);

export function valueQuestion(column: TargetColumn, value: string): Question {
  const allowed = optionsOf(column);
  const nullable = !column.required && !allowed.includes(NOTHING);
  return {
    cause: valueCause(column.name, value),
    kind: "value",
    stage: "validate",
    column: column.name,
    question: `What does ${quote(value)} stand for in ${column.name}?`,
    options: nullable ? [...allowed, NOTHING] : allowed,
    suggestion: suggestValue(value, allowed) ?? (nullable && isNullWord(value) ? NOTHING : null),
    rejection: null,
    evidence: [],
  };
}

/** The steps, ending in a lookup that has this entry. */
function withEntry(steps: Step[], from: string, to: string | null): Step[] {
  const same = (text: string | null) => text !== null && fold(text) === fold(from);
  if (steps.some((step) => step.op === "lookup" && step.values.some((each) => same(each.from) && each.to === to)))
    return steps;
  const at = steps.length - Number(steps.at(-1)?.op === "default");
  const last = steps[at - 1];
  const extendable =
    last?.op === "lookup" &&
    (last.otherwise ?? "keep") === "keep" &&
    !last.values.some((each) => same(each.to) || same(each.from));
  if (!extendable) return steps.toSpliced(at, 0, { op: "lookup", values: [{ from, to }] });
  return steps.with(at - 1, { ...last, values: [...last.values, { from, to }] });
}

const meaningOf = (answer: string, column: TargetColumn) =>
  answer === NOTHING && !optionsOf(column).includes(NOTHING) ? null : answer;

/** Only between letters: in `A-` and `1-2` the mark means something. */
const asWords = (text: string) => fold(text).replace(/(?<=\p{L}{2})[\s_-]+(?=\p{L}{2})/gu, " ");

/**
 * Adds entries for values that differ from an allowed one only in case or in what joins their words, and with `--yes`
 * for those with a suggestion.
 */
export function settleValues(steps: Step[], { profile, target, inquiry }: Subject): Step[] {
  const allowed = optionsOf(target);
  let settled = steps;
  for (const value of profile.values.keys()) {
    if (allowed.includes(value) || inquiry.memory.answers.has(valueCause(target.name, value))) continue;
    const [twin, ...more] = allowed.filter((option) => fold(option) === fold(value));
    const [joined, ...others] = allowed.filter((option) => asWords(option) === asWords(value));
    if (twin !== undefined && more.length === 0) settled = withEntry(settled, twin, twin);
    else if (joined !== undefined && others.length === 0) settled = withEntry(settled, value, joined);
    else if (inquiry.yes) {
      const { question, suggestion } = valueQuestion(target, value);
      if (suggestion === null) continue;
      inquiry.accepted(question, suggestion);
      settled = withEntry(settled, value, meaningOf(suggestion, target));
    }
  }
  return settled;
}

/** The mapping, with every remembered answer about a value as an entry of a lookup, and every accepted fix. */
export function withAnswers(mapping: Mapping, targets: TargetColumn[], { answers }: Memory): Mapping {
  const columns = mapping.columns.map((column) => {
    const target = targets.find(({ name }) => name === column.target);
    const prefix = causePrefix("value", column.target);
    let { steps } = column;
    for (const [cause, answer] of answers) {
      if (!target || answer === null || !cause.startsWith(prefix)) continue;
      const value: string = JSON.parse(cause)[2];
      // A value that has become allowed since is no longer unknown.
      if (!optionsOf(target).some((option) => fold(option) === value && option !== answer))
        steps = withEntry(steps, value, meaningOf(answer, target));
    }
    const fixPrefix = causePrefix("fix", column.target);
    const learnt = [...answers].flatMap(([cause, answer]) =>
      answer && cause.startsWith(fixPrefix) ? fixSchema.parse(JSON.parse(answer)) : [],
    );
    const fixes = [...(column.fixes ?? []).filter(({ when }) => !learnt.some((fix) => fix.when === when)), ...learnt];
    return fixes.length > 0 && column.from.length === 1 ? { ...column, steps, fixes } : { ...column, steps };
  });
  return { ...mapping, columns };
}

/** The mapping without what the answer to this cause put into it. It must be settled again before it is used. */
export function withoutAnswer(mapping: Mapping, cause: string): Mapping {
  const [topic = "", column, value] = partsOf(cause);
  const without = (step: Step, isOwn: boolean): Step[] => {
    if (step.op === "date" && topic.startsWith("dates "))
      return [{ ...step, formats: step.formats?.filter((format) => !orderOf(format)) }];
    if (step.op === "number" && topic.startsWith("decimal")) return [{ ...step, decimal: undefined }];
    if (step.op === "zone" && topic.startsWith("zone ")) return [];
    if (!isOwn) return [step];
    if (step.op === "number" && topic === "percent") return [{ ...step, percent: undefined }];
    if (step.op === "number" && topic === "currencies") return [{ ...step, currency: undefined }];
    if (step.op === "keep" && topic === "keep") return [];
    if (step.op === "date" && topic.startsWith("year "))
      return [{ ...step, formats: step.formats?.filter((format) => !format.includes("MMM")) }];
    if (step.op !== "lookup" || topic !== "value") return [step];
    const values = step.values.filter(({ from }) => fold(from) !== value);
    return values.length === 0 && (step.otherwise ?? "keep") === "keep" ? [] : [{ ...step, values }];
  };
  const columns = mapping.columns.map((each) => ({
    ...each,
    steps: each.steps.flatMap((step) => without(step, each.target === column)),
  }));
  return { ...mapping, columns };
}

/** What `causeOf` was given. */
export const partsOf = (cause: string): string[] => JSON.parse(cause.slice(0, cause.lastIndexOf("]") + 1));
