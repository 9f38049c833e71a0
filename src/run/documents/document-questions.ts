import { causeOf } from "../../core/settle/inquiry.js";
import type { DocumentText, Problem, Reading } from "../../spec/document.js";
import { AS_READ, type DocumentSubject, NO_TYPE } from "../../spec/document-review.js";
import type { Question } from "../../spec/question.js";
import { count } from "../../spec/words.js";
import type { Sorting } from "../../store/documents.js";
import type { StoredExtraction } from "../../store/extractions.js";

const [FIRST_LINES, LONGEST_LINE, MOST_PROBLEMS] = [8, 120, 12];

export function typeQuestion(
  name: string,
  text: DocumentText,
  { type, likeliest }: Sorting,
  types: string[],
  subject: DocumentSubject,
  /** The same for as long as an earlier answer holds. */
  round: string,
): Question {
  const lines = (text.pages[0] ?? "").split("\n").filter((line) => line.trim() !== "");
  return {
    cause: causeOf("document", String(subject.document), "type", round),
    kind: "type",
    stage: "classify",
    column: null,
    question: `What type of document is ${name}?`,
    options: [...types, NO_TYPE],
    suggestion: type === null ? null : likeliest,
    rejection: NO_TYPE,
    evidence: lines.slice(0, FIRST_LINES).map((line) => line.trim().replace(/ {2,}/g, "  ").slice(0, LONGEST_LINE)),
    subject,
  };
}

/** What is said of several fields alike, such as a sum that fails, is said once. */
function reasonsOf(problems: Problem[]): string[] {
  const fieldsByWords = new Map<string, string[]>();
  for (const { field, message } of problems) {
    const named = field !== null && message.startsWith(`${field}: `) ? [field] : [];
    const words = named.length > 0 ? message.slice(field?.length) : message;
    fieldsByWords.set(words, [...(fieldsByWords.get(words) ?? []), ...named]);
  }
  return [...fieldsByWords].map(([words, fields]) => fields.join(", ") + words);
}

/** Why a person is to look at a document's fields. */
export type Occasion =
  /** `accepted` is the reading as it would be if it were taken as it is. */
  { kind: "doubt"; accepted: Reading } | { kind: "audit" } | { kind: "refusal"; reasons: string[] };

export function fieldsQuestion(
  name: string,
  { id, type, reading }: StoredExtraction,
  occasion: Occasion,
  subject: DocumentSubject,
): Question {
  const reasons = occasion.kind === "refusal" ? occasion.reasons : reasonsOf(reading.problems);
  const canLoad = occasion.kind !== "doubt" || occasion.accepted.problems.length === 0;
  // What fails a check, or is not printed, is loaded only by one who says so, and never as a suggestion.
  const isSuggested =
    occasion.kind === "audit" ||
    (occasion.kind === "doubt" &&
      canLoad &&
      !occasion.accepted.overruled?.length &&
      !reading.problems.some(({ kind }) => kind === "passage" || kind === "several"));
  const [first = "", ...others] = reasons;
  const why = `${first.replace(/\.$/, "")}${others.length > 0 ? ` (and ${count(others.length, "more doubt")})` : ""}`;
  return {
    cause: causeOf("document", String(subject.document), String(id), occasion.kind),
    kind: "document",
    stage: occasion.kind === "refusal" ? "load" : "extract",
    column: reading.problems[0]?.field ?? null,
    question:
      occasion.kind === "audit"
        ? `A spot check: were the fields of ${name} read right?`
        : `Check the ${type} ${name}. ${occasion.kind === "refusal" ? "The table refuses it: " : ""}${why}.`,
    options: canLoad ? [AS_READ] : [],
    suggestion: isSuggested ? AS_READ : null,
    rejection: null,
    evidence: reasons.slice(0, MOST_PROBLEMS),
    subject: { ...subject, extraction: id },
  };
}
