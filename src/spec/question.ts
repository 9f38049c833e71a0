import type { Stage } from "./types.js";

export type QuestionKind =
  /** One of the options. */
  | "choice"
  /** A time zone. */
  | "zone"
  /** A source column, `none`, or `=` and a constant. */
  | "source"
  /** What an unknown value stands for: one of the options. */
  | "value"
  /** How to mend a kind of value. It is recorded with its answer, and never waits in the queue. */
  | "fix"
  /** Which label a text has. */
  | "label"
  /** What to do with some rows, such as those that a route sends to review: one of the options. */
  | "rows"
  /** Whether a label that was used is right. */
  | "audit"
  /** Whether a proposed rule should apply from now on. */
  | "rule"
  /** Which type a document is: one of the options. */
  | "type"
  /** Whether a document's fields are right: `load`, or corrections. */
  | "document"
  /** Whether a flagged value is wrong. */
  | "flag";

/** Whether only some rows wait on such a question. Otherwise a whole file does, or nothing. */
export const holdsRows = (kind: QuestionKind) => kind === "value" || kind === "label" || kind === "rows";

/** One thing that Sluice cannot know. */
export interface Question {
  /** The same for every row and file that waits on the same answer. */
  cause: string;
  kind: QuestionKind;
  stage: Stage;
  question: string;
  /** The target column that it concerns. */
  column: string | null;
  options: string[];
  /** For a question about a source: all of the file's columns, likely or not. */
  sources?: string[];
  /** Null when it would be a coin toss. */
  suggestion: string | null;
  /** The answer that `reject` stands for. Null when rejecting turns away what waits. */
  rejection: string | null;
  evidence: string[];
  /** What it is about, as data for whatever acts on the answer: a rule, a text. */
  subject?: unknown;
}

/** A question as users get it. */
export type AskedQuestion = Omit<Question, "cause" | "subject">;

export const asAsked = ({ cause: _cause, subject: _subject, ...asked }: Question): AskedQuestion => asked;

export interface ReviewItem extends AskedQuestion {
  id: number;
  pipeline: string;
  status: "open" | "answered" | "rejected";
  /** The rows that wait on it, or where none does, that it concerns. */
  rows: number;
  files: string[];
  answer: string | null;
  answeredBy: string | null;
  answeredAt: string | null;
}

/** Why a row is held. */
export interface Reason {
  /** The target column, or null when the row as a whole is at fault. */
  column: string | null;
  message: string;
  /** Set when an answer to the question of this cause would mend it. */
  cause?: string;
  /** Set when the row could not be read soundly, which no mapping can mend. */
  damaged?: boolean;
}

export interface HeldRow {
  run: string;
  file: string;
  line: number;
  /** The row as text. */
  raw: string;
  cells: string[];
  reasons: Pick<Reason, "column" | "message">[];
}
