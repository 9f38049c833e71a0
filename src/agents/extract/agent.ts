import { applyTemplate } from "../../core/documents/apply-template.js";
import { checkExtraction, needsPerson, withDoubts } from "../../core/documents/check-extraction.js";
import type { Surroundings } from "../../core/documents/evidence.js";
import { unexplainedSums } from "../../core/documents/explain-sums.js";
import { habitsOf, isTemplateOf, matchingTemplates } from "../../core/documents/match-template.js";
import { READY_MADE_TYPES } from "../../core/documents/ready-made.js";
import { own } from "../../core/documents/values.js";
import type { DocumentText, DocumentType, Draft, Problem, Reading } from "../../spec/document.js";
import type { StoredTemplate } from "../../spec/template.js";
import type { ModelSession } from "../models.js";
import { draftExtraction } from "./builtin/draft.js";
import { disputes, evasions } from "./disputes.js";
import { severalDocuments } from "./several-documents.js";

interface ExtractTask extends Omit<Surroundings, "habits"> {
  text: DocumentText;
  type: DocumentType;
  /** Any number, of any type: those that do not fit are passed over. */
  templates: StoredTemplate[];
  signal?: AbortSignal;
}

interface Extracted {
  reading: Reading;
  /** `template`, `builtin`, or the model's name. */
  by: string;
  templateId?: number;
  notes: string[];
  /** The model could not be reached or the budget ran out, so a later run may try again. */
  unanswered?: true;
}

type Candidate = Omit<Extracted, "notes" | "unanswered">;

const withProblems = (reading: Reading, more: Problem[]): Reading => ({
  ...reading,
  problems: [...reading.problems, ...more],
});

/** Nothing is left that a model could put right. */
const isSettled = ({ reading }: Candidate) => reading.problems.every(needsPerson);

const READY_MADE_FIELDS = new Set(Object.values(READY_MADE_TYPES).flatMap(({ fields = {} }) => Object.keys(fields)));

/** `builtin` knows a user's own field only by its name and labels, so that it finds none does not mean there is none. */
const lacksOwnField = ({ fields }: DocumentType, reading: Reading) =>
  fields.some(({ name }) => !READY_MADE_FIELDS.has(name) && !own(reading.fields, name));

export async function extractDocument(task: ExtractTask, models: ModelSession | null): Promise<Extracted> {
  task.signal?.throwIfAborted();
  const several = severalDocuments(task.text, task.type);
  if (!several) return readCheaply(task, models);
  const found = await readCheaply(task, null);
  return { ...found, reading: { ...found.reading, problems: [several, ...found.reading.problems] } };
}

/** Reads a document in the cheapest way that passes the checks: by a template, by `builtin`, or by a model. */
async function readCheaply(task: ExtractTask, models: ModelSession | null): Promise<Extracted> {
  const { text, type, spelling, now, signal } = task;
  const templates = matchingTemplates(
    text,
    task.templates.filter(({ template }) => isTemplateOf(template, type)),
  );
  const surroundings = {
    spelling,
    now,
    habits: habitsOf(
      text,
      templates.map(({ template }) => template),
    ),
  };
  const check = (draft: Draft) => withDoubts(checkExtraction(text, type, draft, surroundings), draft.doubts);
  const draft = draftExtraction(text, type);
  const drafted = check(draft);
  const vouched = templates.flatMap(({ template }) => template.vouched);
  // What a reviewer has said of a sender goes on to its next template.
  const done = (candidate: Candidate, notes: string[] = []): Extracted => ({
    ...candidate,
    reading: vouched.length > 0 ? { ...candidate.reading, vouched: [...new Set(vouched)] } : candidate.reading,
    notes,
  });

  const byTemplates: Candidate[] = [];
  let objections: Problem[] | undefined;
  for (const { id, template } of templates) {
    const reading = applyTemplate(text, type, template, surroundings);
    const candidate = {
      reading: withProblems(reading, disputes(type, reading, drafted, "builtin", vouched)),
      by: "template",
      templateId: id,
    };
    if (isSettled(candidate)) {
      // Given as no template's, a document in a new date order is learnt from, and so ends the sender's habit.
      const orders = templates.flatMap(({ template }) => template.habits.dates ?? []);
      const order = reading.habits?.dates;
      const isNews = order && orders.length > 0 && !orders.includes(order);
      return isNews ? done({ reading: candidate.reading, by: candidate.by }) : done(candidate);
    }
    byTemplates.push(candidate);
    objections ??= disputes(type, drafted, reading, "the sender's template");
  }

  const builtin = { reading: withProblems(drafted, objections ?? []), by: "builtin" };
  if (isSettled(builtin) && !(models?.sendsValues && lacksOwnField(type, drafted))) return done(builtin);
  const fallbacks = [...byTemplates, builtin];
  if (!models) return done(best(fallbacks));
  if (!models.sendsValues)
    return done(best(fallbacks), ["No model was asked: under send: names, it may see no document."]);

  const { askModel } = await import("./model.js");
  let earlier: Reading | undefined;
  const checkAnswer = (answer: Draft) => {
    const checked = check(answer);
    const reading = withProblems(checked, unexplainedSums(text, type, checked));
    const found = disputes(type, reading, drafted, "builtin", vouched);
    if (found.length === 0 && earlier) found.push(...evasions(type, reading, earlier));
    if (!earlier || reading.problems.length > 0) earlier = reading;
    return withProblems(reading, found);
  };
  const { answers, setback, unanswered } = await askModel(
    { text, type, draft, draftProblems: builtin.reading.problems, check: checkAnswer, signal },
    models,
  );
  const byModels = answers.map(({ reading, model }) => ({ reading, by: model })).reverse();
  const [latest] = byModels;
  if (latest && isSettled(latest)) return done(latest);
  const chosen = best([
    ...byModels.map((each) => ({ ...each, reading: withOpenDoubts(each.reading, draft) })),
    ...fallbacks,
  ]);
  // Whichever reading is shown, the reviewer hears what the model was in doubt of.
  const doubts = latest?.reading.problems.filter(
    ({ kind, message }) => !kind && !chosen.reading.problems.some((known) => known.message === message),
  );
  const shown = { ...chosen, reading: withProblems(chosen.reading, doubts ?? []) };
  return { ...done(shown, setback ? [setback] : []), ...(unanswered && { unanswered }) };
}

/** `builtin`'s doubts about the fields for which a model has brought nothing sound. */
function withOpenDoubts(reading: Reading, { doubts }: Draft): Reading {
  const isOpen = ({ field, item }: Problem) =>
    field === null || item !== undefined
      ? item === undefined && reading.problems.some((problem) => problem.field === null)
      : !own(reading.fields, field)?.span;
  return withDoubts(reading, doubts.filter(isOpen));
}

/** The one that leaves a reviewer least to do: most values that the document bears out, less the problems. */
function best(candidates: Candidate[]): Candidate {
  const worth = ({ reading: { fields, items, problems } }: Candidate) =>
    Object.values(fields).filter(({ span }) => span).length + Number(items.length > 0) - problems.length;
  return candidates.reduce((leader, candidate) => (worth(candidate) > worth(leader) ? candidate : leader));
}
