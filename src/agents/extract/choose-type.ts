import { isTemplateOf, matchingTemplates } from "../../core/documents/match-template.js";
import type { DocumentText, DocumentType } from "../../spec/document.js";
import type { StoredTemplate } from "../../spec/template.js";
import { createClassifier, type Verdict } from "../classify/agent.js";
import type { ModelSession } from "../models.js";
import { breakLine } from "./document-view.js";
import { type Evident, evidentType } from "./evident-type.js";

interface TypeTask {
  text: DocumentText;
  types: DocumentType[];
  /** Reviewed, oldest first. One whose type is `OTHER_TYPE` was none of the types. */
  examples: { text: string; type: string }[];
  templates: StoredTemplate[];
  threshold: number;
  signal?: AbortSignal;
}

interface TypeChoice {
  /** Null when it is surely none of the types. Under the threshold, it is only a suggestion. */
  type: string | null;
  likeliest: string;
  confidence: number;
  /** `template`, `builtin`, or a model's name. */
  by: string;
  notes: string[];
  /** A model was to choose and gave no answer, so a later run may ask again. */
  unanswered?: true;
}

export const OTHER_TYPE = "other";
const OTHER_DESCRIPTION = "any other kind of document";
/** Together, under the length at which the classify agent cuts a text. */
const [START_LENGTH, END_LENGTH] = [750, 200];
/** Keeps a doubtful choice under the threshold, however low that is set. */
const DOUBTFUL = 0.7;

/** The start and the end of a document, which tell most about its kind. */
export function exampleText({ pages }: DocumentText): string {
  const words = (text: string) =>
    text
      .replace(/([^\p{L}\d\s])\1{2,}/gu, " ")
      .replace(/\s+/g, " ")
      .trim();
  const whole = words(pages.join("\n"));
  if (whole.length <= START_LENGTH + END_LENGTH) return whole;
  const [start] = breakLine(whole.slice(0, START_LENGTH + 1), START_LENGTH);
  const tail = whole.slice(-END_LENGTH);
  return `${start} … ${tail.slice(tail.search(/(?<=\p{Ll}[.,;:]? )\p{L}|$/u))}`.trim();
}

export async function chooseType(task: TypeTask, models: ModelSession | null): Promise<TypeChoice> {
  const { text, types, threshold, signal } = task;
  const current = task.templates.filter(({ template }) => types.some((type) => isTemplateOf(template, type)));
  const [known, ...rivals] = new Set(matchingTemplates(text, current).map(({ template }) => template.type));
  if (known && rivals.length === 0) return { type: known, likeliest: known, confidence: 1, by: "template", notes: [] };

  const other = types.some(({ name }) => name === OTHER_TYPE) ? "none of these" : OTHER_TYPE;
  const labels = Object.fromEntries([
    ...types.map(({ name, description }) => [name, description]),
    [other, OTHER_DESCRIPTION],
  ]);
  const examples = task.examples
    .map(({ text, type }) => ({ text, label: type, reviewed: true }))
    .filter(({ label }) => Object.hasOwn(labels, label));
  const excerpt = exampleText(text);
  const ask = async (session: ModelSession | null) => {
    const description =
      "the type of a document, of which the start and the end are given; one that only mentions or resembles a type is not of it";
    const classifier = createClassifier({ labels, description, examples, threshold, pii: false }, session);
    const [verdict] = await classifier.classify([excerpt], signal);
    return { verdict: verdict as Verdict, notes: classifier.notes };
  };

  const evident = evidentType(text, types);
  const choice = ({ label, confidence, by, runnersUp, unanswered }: Verdict, notes: string[]): TypeChoice => {
    const named = [label, evident.type, ...runnersUp.map((each) => each.label)].find((name) => name && name !== other);
    const likeliest = named ?? evident.likeliest;
    const isNone = label === other && confidence >= threshold;
    const sure = label === other && !isNone ? Math.min(1 - confidence, DOUBTFUL * threshold) : confidence;
    return {
      type: isNone ? null : likeliest,
      likeliest,
      confidence: sure,
      by,
      notes,
      ...(unanswered && { unanswered }),
    };
  };
  const builtin = weigh((await ask(null)).verdict, evident, other, threshold);
  if (!models || builtin.confidence >= threshold) return choice(builtin, []);
  const { verdict, notes } = await ask(models);
  if (verdict.by === "builtin") return choice({ ...builtin, ...(verdict.unanswered && { unanswered: true }) }, notes);
  const isDenied = verdict.label !== null && evident.excluded.includes(verdict.label);
  return choice(isDenied ? doubtful(verdict, threshold) : verdict, notes);
}

/** Words alone do not tell an invoice from the same sender's quote, so a guess is only sure where the form bears it out. */
function weigh(guess: Verdict, evident: Evident, other: string, threshold: number): Verdict {
  // A person has said so of this very text.
  if (guess.confidence === 1) return guess;

  const isSure = guess.confidence >= threshold;
  if (evident.type) {
    const verdict = { ...guess, label: evident.type, confidence: evident.confidence };
    if (guess.label === evident.type) return { ...verdict, confidence: Math.max(guess.confidence, evident.confidence) };
    return isSure && guess.label !== other && !evident.excluded.includes(guess.label ?? "")
      ? doubtful(verdict, threshold)
      : verdict;
  }
  if (guess.label === null) return guess;
  const isBorneOut =
    guess.label === other
      ? evident.isOtherKind
      : evident.complete(guess.label) && !evident.excluded.includes(guess.label);
  return isBorneOut ? guess : doubtful(guess, threshold);
}

function doubtful(verdict: Verdict, threshold: number): Verdict {
  return { ...verdict, confidence: Math.min(verdict.confidence, DOUBTFUL * threshold) };
}
