import { causeOf } from "../../core/settle/inquiry.js";
import type { DocumentText, DocumentType, Problem, Reading } from "../../spec/document.js";
import { AS_READ, type DocumentSubject, NO_TYPE } from "../../spec/document-review.js";
import type { Question } from "../../spec/question.js";
import { count } from "../../spec/words.js";
import type { Sorting, StoredExtraction } from "../../store/documents.js";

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

export const describeProblem = ({ field, item, message }: Problem) =>
  `${[item === undefined ? null : `item ${item + 1}`, field].flatMap((part) => (part ? `${part}: ` : [])).join("")}${message}`;

/** About an extraction with problems, or for one without, a spot check. */
export function fieldsQuestion(
  name: string,
  type: DocumentType,
  { id, reading }: StoredExtraction,
  canLoad: boolean,
  subject: DocumentSubject,
): Question {
  const { problems } = reading;
  return {
    cause: causeOf("document", String(subject.document), String(id)),
    kind: "document",
    stage: "extract",
    column: problems[0]?.field ?? null,
    question:
      problems.length > 0
        ? `${name}, taken for ${type.name}, has ${count(problems.length, "doubt")}. ${canLoad ? "Are its fields right?" : "What are its fields?"}`
        : `A spot check: were the fields of ${name} read right?`,
    options: canLoad ? [AS_READ] : [],
    suggestion: canLoad ? AS_READ : null,
    rejection: null,
    evidence: problems.slice(0, MOST_PROBLEMS).map(describeProblem),
    subject: { ...subject, extraction: id },
  };
}

export const hasSameValues = (a: Reading, b: Reading) => JSON.stringify(valuesOf(a)) === JSON.stringify(valuesOf(b));

function valuesOf({ fields, items }: Reading) {
  return [fields, ...items].map((row) =>
    Object.entries(row)
      .flatMap(([name, { value }]) => (value === null ? [] : [[name, value]]))
      .sort(),
  );
}
