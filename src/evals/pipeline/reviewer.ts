import { fold } from "../../core/values/words.js";
import { checkAnswer } from "../../run/review/check-answer.js";
import type { Verdict } from "../../run/review/verdict.js";
import { SluiceError } from "../../spec/errors.js";
import type { ReviewItem } from "../../spec/question.js";
import { quote } from "../../spec/words.js";
import type { Answer, Knowledge } from "./case-file.js";

export interface Asked {
  question: string;
  column: string | null;
  /** Null when it was rejected or left open. */
  answer: string | null;
  /** Which of the case's answers it called for, if any. */
  listed: number | null;
  /** A suggestion was accepted that the case says nothing about. If it is wrong, it is not wrong silently. */
  onTrust: boolean;
}

/** Plays a person who knows the case's answers and sources, and otherwise takes Sluice's word. */
export class Reviewer {
  readonly asked: Asked[] = [];

  constructor(private readonly knowledge: Knowledge) {}

  respond(item: ReviewItem): Verdict | null {
    const at = this.knowledge.answers.findIndex((answer) => fits(answer, item));
    const listed = this.knowledge.answers[at];
    const known = listed ? (listed.answer ?? null) : this.sourceFor(item);
    const answer = known === undefined ? item.suggestion : known;
    this.asked.push({
      question: item.question,
      column: item.column,
      answer,
      listed: listed ? at : null,
      onTrust: known === undefined && answer !== null,
    });
    if (answer !== null) return { action: "answer", value: answer };
    return known === null ? { action: "reject" } : null;
  }

  /** Null when no single column can be named, and undefined when the suggestion has to be trusted. */
  private sourceFor({ kind, column, question, suggestion, sources: all = [] }: ReviewItem): string | null | undefined {
    const { sources } = this.knowledge;
    if (kind !== "source" || !sources) return undefined;
    const right = Object.entries(sources).find(([target]) => target === column)?.[1] ?? [];
    const hasSteps = suggestion !== null && !all.includes(suggestion);
    const namesRight = right.length > 0 && all.every((name) => question.includes(quote(name)) === right.includes(name));
    if (hasSteps && namesRight) return undefined;
    return right.length === 1 ? right[0] : null;
  }
}

function fits({ column, value, answer }: Answer, item: ReviewItem): boolean {
  if (column !== undefined && column !== item.column) return false;
  if ((value !== undefined) !== (item.kind === "value")) return false;
  if (value !== undefined && !fold(item.question).includes(fold(quote(value)))) return false;
  try {
    if (answer !== undefined) checkAnswer(item, answer, "");
    return true;
  } catch (error) {
    if (error instanceof SluiceError) return false;
    throw error;
  }
}
