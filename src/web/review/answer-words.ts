import type { ApiQuestion } from "../../spec/api.js";
import type { QuestionKind } from "../../spec/question.js";
import { fileName } from "../format.js";

export type Asked = Pick<ApiQuestion, "kind" | "question" | "options" | "sources" | "suggestion" | "rejection">;

// By kind, since the options of other kinds are the user's own words.
const NAMES: Partial<Record<QuestionKind, Record<string, string>>> = {
  choice: {
    dmy: "Day first (31/12/2025)",
    mdy: "Month first (12/31/2025)",
    ymd: "Year first (25/12/31)",
    ".": "A point (1,234.50)",
    ",": "A comma (1.234,50)",
    fraction: "As a fraction (0.05)",
    points: "In points (5)",
    replace: "Replace the earlier load",
    add: "Add its rows as well",
    skip: "Leave this copy out",
    load: "Yes, load it",
    again: "Yes, look again",
    yes: "Yes",
    no: "No",
  },
  source: { none: "None of the file's columns", proposed: "As proposed" },
  value: { null: "Nothing: leave the cell empty" },
  rows: { keep: "Keep", drop: "Drop", load: "Load them", filter: "Leave them out" },
  label: { null: "No label: leave the cell empty" },
  audit: { null: "No label: leave the cell empty" },
  type: { none: "None of these: leave it out" },
  flag: { wrong: "It is wrong", fine: "It is fine" },
  rule: { hold: "Yes, hold rows that break it", warn: "Yes, but only warn", reject: "No" },
};

export function answerName({ kind, sources }: Asked, answer: string): string {
  if (sources?.includes(answer)) return answer;
  if (kind === "source" && answer.startsWith("=")) return `“${answer.slice(1)}” in every row`;
  return new Map(Object.entries(NAMES[kind] ?? {})).get(answer) ?? answer;
}

/** These are about rows that have loaded, or that are yet to come. */
export const holdsNoRows = ({ kind, files }: Pick<ApiQuestion, "kind" | "files">) =>
  ["audit", "rule", "flag"].includes(kind) || (kind === "document" && files.length === 0);

export const isAboutDocument = ({ kind }: ApiQuestion) => kind === "document" || kind === "type";

export const KIND_NAMES: Partial<Record<QuestionKind, string>> = {
  audit: "Spot check",
  rule: "Proposed rule",
  flag: "Suspect value",
  document: "Document",
  type: "Document",
};

/** The question, with its files named as on the other pages. */
export const titleOf = ({ question, files }: ApiQuestion) =>
  files.reduce((text, file) => text.split(file).join(fileName(file)), question);

/** What an answer does, where it loads nothing. */
export function effectOf({ kind, answer }: ApiQuestion): string {
  if (kind === "rule" && answer !== null && answer !== "reject") return "The rule applies to later files.";
  return kind === "audit" && answer !== null ? "It holds for later rows. Those in the table keep their label." : "";
}

/** Those that get a button and a number key. The suggestion is always among them. */
export function mainOptions({ options, suggestion }: Asked): string[] {
  const first = options.slice(0, 9);
  return suggestion === null || first.includes(suggestion) ? first : [suggestion, ...first.slice(0, 8)];
}

export function whatRejectingDoes(question: ApiQuestion): string {
  const { kind, rejection, files, status } = question;
  if (status === "open" && rejection !== null)
    return `This is the same as answering “${answerName(question, rejection)}”.`;
  if (status === "open" && ["value", "label", "rows"].includes(kind))
    return "The question is closed. Its rows stay held, and are not loaded.";
  if (files.length === 0) return "The question is closed, and nothing else changes.";
  return `The question is closed, and the ${files.length === 1 ? "file that waits on it is" : "files that wait on it are"} not loaded.`;
}
