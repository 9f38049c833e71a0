import { describeSteps } from "../../core/describe-step.js";
import { writableColumn } from "../../core/judge.js";
import type { TableProfile } from "../../core/profile/profile-table.js";
import { proposeFix } from "../../core/propose-fix.js";
import { fixCause } from "../../core/settle/answers.js";
import { causeForFile, Inquiry, type Memory } from "../../core/settle/inquiry.js";
import { SluiceError } from "../../spec/errors.js";
import { type AskedQuestion, asAsked, type Question } from "../../spec/question.js";
import type { FileReport } from "../../spec/report.js";
import type { ColumnType } from "../../spec/types.js";
import { quote } from "../../spec/words.js";
import type { Context } from "../context.js";
import { addLookupAdvice } from "../load/ask.js";
import { PIPELINE_FILE } from "../plan/advice.js";
import { makePlan, type Plan, type Planning } from "../plan/make-plan.js";
import { checkAnswer } from "../review/check-answer.js";
import { previewOf } from "../review/fix.js";
import type { Dialogue } from "./dialogue.js";
import { type DryPass, dryPass } from "./dry-pass.js";

export const NEW_COLUMN = "a new column";
const YOUR_ANSWER = "your answer";

export interface OnboardedColumn {
  target: string;
  type: ColumnType;
  /** Empty, with no steps, when nothing fills the column. */
  from: string[];
  steps: string[];
  confidence: number | null;
  reason: string;
  examples: { before: string[]; after: string | null }[];
}

export interface OnboardedFile {
  file: string;
  columns: OnboardedColumn[];
  filter?: string;
  /** Source columns that go nowhere. */
  unused: string[];
  /** With open questions about the mapping or its spelling, every row counts as waiting. */
  rows: DryPass["rows"] & { waiting: number };
  heldFor: FileReport["heldFor"];
  /** More rows would be held than the pipeline's `maxHeld` allows, so a run would load none. */
  overGate: boolean;
  questions: AskedQuestion[];
}

export interface Onboarding extends Omit<Planning, "inquiry"> {
  name: string;
  profile: TableProfile;
  memory: Memory;
  yes: boolean;
  dialogue: Omit<Dialogue, "ask">;
  /** Undefined leaves the question open. */
  ask(question: Question): Promise<string | undefined>;
  /** Present where the target is in a database. */
  context?: Context;
}

/** Plans, tries and asks in turns, until nothing more is answered. */
export async function onboardFile(
  onboarding: Onboarding,
): Promise<{ plan: Plan; result: OnboardedFile; notes: string[] }> {
  const { input, memory, name, now, pipeline, target, context } = onboarding;
  const [passedOver, offered] = [new Set<string>(), new Set<string>()];
  let plan: Plan | undefined;
  let mayFill = true;
  for (;;) {
    const inquiry = new Inquiry(memory, name, onboarding.yes);
    plan = await makePlan({ ...onboarding, inquiry, advice: plan?.advice ?? onboarding.advice });
    const questions = [...inquiry.questions.values()];
    if (context)
      await addLookupAdvice(await context.database(), { table: target.table, pipeline }, questions, (read) =>
        read(input),
      );
    if (await askAll(questions, passedOver, onboarding)) continue;
    if (mayFill) {
      mayFill = false;
      if (await fillGaps(plan, questions, onboarding)) continue;
    }

    const pass = await dryPass(input, plan, memory, now, context);
    const waits = inquiry.questions.size > 0;
    const aboutValues = waits
      ? []
      : [...pass.holding.questions.values()].sort((a, b) => b.rows - a.rows).map(({ question }) => question);
    if (await askAll(aboutValues, passedOver, onboarding)) continue;
    // A value that has a question of its own is not offered a second time.
    for (const { column } of aboutValues) if (column !== null) offered.add(column);
    if (!waits && (await offerFixes(plan, pass, offered, onboarding))) continue;

    const { read } = pass.rows;
    const result: OnboardedFile = {
      file: name,
      columns: describeColumns(plan, pass, inquiry),
      filter: plan.mapping.filter,
      unused: plan.unused,
      rows: waits ? { read, wouldLoad: 0, held: 0, filtered: 0, waiting: read } : { ...pass.rows, waiting: 0 },
      heldFor: waits ? [] : pass.holding.commonest(),
      overGate: !waits && pass.rows.held > onboarding.pipeline.gate.maxHeld * read,
      questions: [...inquiry.questions.values(), ...aboutValues].map(asAsked),
    };
    return { plan, result, notes: [...inquiry.notes] };
  }
}

async function askAll(
  questions: Question[],
  passedOver: Set<string>,
  { ask, memory, name }: Onboarding,
): Promise<boolean> {
  let answered = false;
  for (const question of questions.filter((each) => !passedOver.has(each.cause))) {
    const { cause } = question;
    passedOver.add(cause);
    const given = await ask(question);
    if (given === undefined) continue;
    const answer = checkAnswer(question, given, question.question);
    memory.answers.set(cause, answer);
    if (question.kind !== "value") memory.answers.set(causeForFile(cause, name), answer);
    answered = true;
  }
  return answered;
}

/** A run leaves an optional column empty without asking. Someone who is there can say better. */
async function fillGaps(
  plan: Plan,
  questions: Question[],
  { dialogue, profile, target }: Onboarding,
): Promise<boolean> {
  const { proposal } = plan.advice;
  const isDealtWith = (name: string) =>
    [...plan.mapping.columns, ...proposal.matches].some((each) => each.target === name) ||
    questions.some(({ column }) => column === name);
  const empty = plan.targets
    .filter(({ name, readOnly, identity }) => !readOnly && !identity && !isDealtWith(name))
    .map(({ name }) => name);
  const unused = profile.columns
    .filter(({ name, filled }) => plan.unused.includes(name) && filled > 0)
    .map(({ name, samples }) => ({ name, examples: [...new Set(samples)].slice(0, 2) }));
  if (!dialogue.fill || target.evolves || proposal.by === PIPELINE_FILE || empty.length === 0 || unused.length === 0)
    return false;

  const chosen = Object.entries(await dialogue.fill(empty, unused));
  const matches = chosen.map(([column, source]) => {
    if (!empty.includes(column) || !unused.some(({ name }) => name === source))
      throw new SluiceError("usage", `${quote(source)} was not offered for ${quote(column)}`, {
        place: "fill",
        remedy: "Give columns and sources from those that it was called with.",
      });
    return { target: column, from: [source], steps: [], confidence: 1, accepted: true, reason: YOUR_ANSWER };
  });
  plan.advice = { ...plan.advice, proposal: { ...proposal, matches: [...proposal.matches, ...matches] } };
  return matches.length > 0;
}

async function offerFixes(
  plan: Plan,
  { heldCells }: DryPass,
  offered: Set<string>,
  { dialogue, memory, now }: Onboarding,
): Promise<boolean> {
  for (const column of plan.mapping.columns) {
    const held = heldCells.get(column.target);
    if (!held || held.size < 2 || column.from.length !== 1 || offered.has(column.target)) continue;
    offered.add(column.target);
    for (let complaint: string | undefined; ; ) {
      const corrections = (await dialogue.correct?.(column.target, [...held.keys()], complaint)) ?? [];
      if (corrections.length === 0) break;
      try {
        const proposed = proposeFix(column, writableColumn(plan.targets, column.target), held, corrections, now);
        if (!(await dialogue.confirmFix?.(previewOf(column.target, proposed)))) break;
        memory.answers.set(fixCause(column.target, proposed.fix), JSON.stringify(proposed.fix));
        return true;
      } catch (error) {
        // The same complaint twice means that the same corrections came back.
        if (!(error instanceof SluiceError) || error.message === complaint) throw error;
        complaint = error.message;
      }
    }
  }
  return false;
}

function describeColumns(
  { mapping, targets, advice }: Plan,
  { examples }: DryPass,
  inquiry: Inquiry,
): OnboardedColumn[] {
  return targets
    .filter(({ readOnly }) => !readOnly)
    .map(({ name, type, hasDefault }) => {
      const column = mapping.columns.find(({ target }) => target === name);
      const match = advice.proposal.matches.find(
        ({ target, from }) => target === name && String(from) === String(column?.from),
      );
      const open = [...inquiry.questions.values()].some(
        (question) => question.column === name && question.kind === "source",
      );
      const unfilled = open ? "see the question" : hasDefault ? "left to its default" : "nothing in the file fits";
      const isNew = advice.schema.some((added) => added.name === name);
      return {
        target: name,
        type,
        from: column?.from ?? [],
        steps: [
          ...describeSteps(column?.steps ?? []),
          ...(column?.fixes ?? []).map(({ steps }) => `or else ${describeSteps(steps).join(", ")}`),
        ],
        confidence: column ? Number((match?.confidence ?? 1).toFixed(2)) : null,
        reason: column ? (match?.reason ?? (isNew ? NEW_COLUMN : YOUR_ANSWER)) : unfilled,
        examples: examples.get(name) ?? [],
      };
    });
}
