import { z } from "zod";
import { needsPerson } from "../../core/documents/check-extraction.js";
import { loadPrompt } from "../../models/prompt.js";
import type { DocumentText, DocumentType, Draft, Field, Finding, Problem, Reading } from "../../spec/document.js";
import type { ModelSession } from "../models.js";
import { viewOf } from "./document-view.js";

const TRIES = 3;
const TURNS = { short: 3, long: 16 };
const ITEMS_SHOWN = 30;
const PROBLEMS_SHOWN = 20;

const findingSchema = z.object({
  printed: z.string().describe("the value exactly as it is printed"),
  passage: z.string().describe("the words around it, copied from the document"),
  page: z.int().catch(1),
});

interface ModelTask {
  text: DocumentText;
  type: DocumentType;
  draft: Draft;
  /** What is wrong with the draft, its own doubts included. */
  draftProblems: Problem[];
  check(answer: Draft): Reading;
  signal?: AbortSignal;
}

interface Tries {
  answers: { reading: Reading; model: string }[];
  /** Why a try brought no answer. */
  setback?: string;
  unanswered?: true;
}

function answerSchema({ fields, items }: DocumentType) {
  const shape = <T extends z.ZodType>(list: Field[], value: T) =>
    z.strictObject(Object.fromEntries(list.map(({ name }) => [name, value.nullish()])));
  const inItem = z.union([
    findingSchema,
    z.string().describe("as printed, in the passage of another of the item's fields"),
  ]);
  const ofItems = {
    items: z.array(shape(items?.fields ?? [], inItem)).optional(),
    keepDraftItems: z.boolean().optional().describe("in place of items, where all of the draft's are right"),
  };
  return z.object({
    fields: shape(fields, findingSchema),
    ...((items ? ofItems : {}) as typeof ofItems),
    doubts: z
      .array(z.object({ field: z.string().nullish(), message: z.string().min(1).max(500) }))
      .optional()
      .describe("what a person must decide"),
  });
}

function draftOf(answer: z.infer<ReturnType<typeof answerSchema>>, { type, draft }: ModelTask): Draft {
  const findings = (given: Record<string, Finding | string | null | undefined>) => {
    const shared = Object.values(given).find((each) => each && typeof each === "object") as Finding | undefined;
    const full = (found: Finding | string): Finding =>
      typeof found === "string" ? { printed: found, passage: shared?.passage ?? "", page: shared?.page ?? 1 } : found;
    return Object.fromEntries(Object.entries(given).flatMap(([name, found]) => (found ? [[name, full(found)]] : [])));
  };
  return {
    fields: findings(answer.fields),
    items: answer.keepDraftItems && !answer.items?.length ? draft.items : (answer.items ?? []).map(findings),
    doubts: (answer.doubts ?? []).map(({ field, message }) => ({
      field: type.fields.find(({ name }) => name === field)?.name ?? null,
      message: `The model is in doubt${field ? ` about ${field}` : ""}: ${message}`,
    })),
  };
}

function taskView({ type, draft, draftProblems }: ModelTask) {
  const fieldView = ({ name, type, description, labels, required, values, pattern }: Field) => ({
    name,
    type,
    description,
    labels: labels.length > 0 ? labels : undefined,
    required,
    values,
    pattern,
  });
  const plain = (findings: Record<string, Finding>) =>
    Object.fromEntries(
      Object.entries(findings).map(([name, { printed, passage, page }]) => [name, { printed, passage, page }]),
    );
  const printedOnly = (item: Record<string, Finding>) =>
    Object.fromEntries(Object.entries(item).map(([name, { printed }]) => [name, printed]));
  return {
    type: {
      name: type.name,
      description: type.description,
      fields: type.fields.map(fieldView),
      items: type.items && { fields: type.items.fields.map(fieldView), addUp: type.items.addUp },
      rules: type.rules,
    },
    draft: {
      fields: plain(draft.fields),
      items: draft.items.slice(0, ITEMS_SHOWN).map(printedOnly),
      itemCount: draft.items.length,
      problems: reasons(draftProblems),
    },
  };
}

const reasons = (problems: Problem[]) =>
  problems
    .filter((problem) => !needsPerson(problem))
    .slice(0, PROBLEMS_SHOWN)
    .map(({ message }) => message);

/**
 * Asks until an answer has no problem that another try could take away. Each try is a task of its own, with the reasons
 * in its input: so the tries are counted exactly, and each is cached, and a document that failed is not paid for twice.
 */
export async function askModel(task: ModelTask, models: ModelSession): Promise<Tries> {
  const { text, type, signal } = task;
  const { document, tools } = viewOf(text);
  const [prompt, result, view] = [loadPrompt("extract"), answerSchema(type), taskView(task)];
  const answers: Tries["answers"] = [];
  let failed: unknown;
  for (let n = 1; n <= TRIES; n++) {
    const session = n === TRIES ? (models.stronger ?? models) : models;
    const outcome = await session.run({
      stage: "extract",
      agent: "extract",
      prompt,
      input: { ...view, document, try: n, failed },
      tools,
      result,
      check: async () => [],
      maxTurns: tools.length > 0 ? TURNS.long : TURNS.short,
      signal,
    });
    if (outcome.status === "gave-up")
      return { answers, setback: outcome.reason, ...(outcome.isFault && { unanswered: true }) };
    const reading = task.check(draftOf(outcome.result, task));
    answers.push({ reading, model: outcome.model });
    const problems = reasons(reading.problems.filter(({ kind }) => kind !== undefined));
    // A model that says why the document needs a person would only say it again.
    if (problems.length === 0 || outcome.result.doubts?.length) break;
    failed = { answer: outcome.result, problems };
  }
  return { answers };
}
