import type { Question } from "../../spec/question.js";
import { entry } from "../maps.js";

/** What a pipeline remembers of a source. */
export interface Memory {
  /** By cause. Null where the question was rejected. */
  answers: Map<string, string | null>;
  /** By topic, such as the order of dates with slashes: each way in which its files have been spelled. */
  shown: Map<string, Set<string>>;
}

export const emptyMemory = (): Memory => ({ answers: new Map(), shown: new Map() });

/** Causes are JSON, so that no column name or value can make two of them collide. */
export const causeOf = (...parts: string[]) => JSON.stringify(parts);

/** The start of every cause that has these parts first, and more after them. */
export const causePrefix = (...parts: string[]) => `${causeOf(...parts).slice(0, -1)},`;

/** The same cause, for one file alone. */
export const causeForFile = (cause: string, hash: string) => `${cause}#${hash}`;

export type Draft = Pick<Question, "cause" | "stage" | "question" | "column"> & Partial<Question>;

/** Gathers what settling one file had to ask, assumed and learnt. */
export class Inquiry {
  readonly questions = new Map<string, Question>();
  readonly notes = new Set<string>();
  readonly shown = new Map<string, Set<string>>();
  /** How the doubts were ended: `review`, `--yes`. */
  readonly approvals = new Set<string>();

  constructor(
    readonly memory: Memory,
    /** Of the file's content. */
    readonly hash: string,
    /** Suggestions count as answers. */
    readonly yes: boolean,
  ) {}

  /** The answer if there is one; otherwise the question is queued, and the result is null. */
  ask(draft: Draft): string | null {
    const question: Question = {
      kind: "choice",
      options: [],
      suggestion: null,
      rejection: null,
      evidence: [],
      ...draft,
    };
    const answer = this.memory.answers.get(question.cause) ?? null;
    if (answer !== null) {
      this.approvals.add("review");
      return answer;
    }
    if (this.yes && question.suggestion !== null) {
      this.accepted(question.question, question.suggestion);
      return question.suggestion;
    }
    const asked = entry(this.questions, question.cause, () => ({ ...question, evidence: [] }));
    asked.evidence = [...new Set([...asked.evidence, ...question.evidence])];
    return null;
  }

  confirm(draft: Draft): boolean {
    return this.ask({ ...draft, options: ["yes", "no"], rejection: "no" }) === "yes";
  }

  accepted(question: string, suggestion: string): void {
    this.approvals.add("--yes");
    this.notes.add(`${question} --yes answered: ${suggestion}`);
  }

  show(topic: string, value: string): void {
    entry(this.shown, topic, () => new Set()).add(value);
  }
}
