import { describeMisfit, type Objection, type Verdicts } from "../../core/judge.js";
import { entry } from "../../core/maps.js";
import { valueCause, valueQuestion } from "../../core/settle/answers.js";
import type { Memory } from "../../core/settle/inquiry.js";
import { isLookedUp, lookupSubject } from "../../spec/lookup.js";
import type { Question, Reason } from "../../spec/question.js";
import type { FileReport } from "../../spec/report.js";
import type { RowBatch } from "../../spec/table.js";
import { quote } from "../../spec/words.js";
import type { Held } from "../../store/held-rows.js";

/** With more distinct unknown values than this, a column is free text or the wrong one, and asking would not end. */
const MOST_QUESTIONS_A_COLUMN = 100;
const LONGEST_ASKED_VALUE = 200;
const MOST_KINDS = 200;
const KINDS_REPORTED = 5;
const EXAMPLE_ROWS = 3;

/** Turns one file's objections into held rows, and groups those that only lack an answer by their cause. */
export class Holding {
  /** Rows that no answer would mend. */
  broken = 0;
  readonly questions = new Map<string, { question: Question; rows: number }>();
  private readonly askedOf = new Map<string, number>();
  private readonly kinds = new Map<string, FileReport["heldFor"][number]>();

  constructor(private readonly memory: Memory) {}

  /** `positionOf` gives a row's place in its file. */
  collect(batch: RowBatch, { objections }: Pick<Verdicts, "objections">, positionOf: (row: number) => number): Held[] {
    const texts = new Map(batch.faults.map(({ index, text }) => [index, text]));
    return [...objections].map(([row, found]) => {
      const [cells, line] = [batch.rows[row] ?? [], batch.lines[row] ?? 0];
      const reasons = found.map((objection) => this.reasonOf(objection, cells, line));
      if (reasons.some(({ cause }) => cause === undefined)) this.broken++;
      return { position: positionOf(row), line, cells, text: texts.get(row) ?? null, reasons };
    });
  }

  commonest(): FileReport["heldFor"] {
    return [...this.kinds.values()].sort((a, b) => b.rows - a.rows).slice(0, KINDS_REPORTED);
  }

  private reasonOf(objection: Objection, cells: string[], line: number): Reason {
    const reason: Reason = { column: objection.column?.name ?? null, message: describeMisfit(objection.misfit) };
    const kind = `${reason.column} ${objection.column ? objection.misfit.problem : objection.misfit.problem.replace(/\d+/g, "")}`;
    if (this.kinds.size < MOST_KINDS || this.kinds.has(kind)) {
      entry(this.kinds, kind, () => ({ column: reason.column, example: reason.message, line, rows: 0 })).rows++;
    }
    const asked = this.questionFor(objection);
    if (!asked) return objection.misfit.kind === "damage" ? { ...reason, damaged: true } : reason;
    if (asked.rows++ < EXAMPLE_ROWS && !lookupSubject(asked.question)?.lookup.isSecret)
      asked.question.evidence.push(`line ${line}: ${cells.slice(0, 8).map(quote).join(", ")}`);
    return { ...reason, cause: asked.question.cause };
  }

  private questionFor({ column, misfit: { kind, value }, question }: Objection) {
    if (question)
      return entry(this.questions, question.cause, () => ({
        question: { ...question, evidence: [...question.evidence] },
        rows: 0,
      }));
    if (kind !== "unknown" || !column || value === null || value.length > LONGEST_ASKED_VALUE) return null;
    // Its answer would become a step of the mapping, and so be applied to keys.
    if (isLookedUp(column)) return null;
    const cause = valueCause(column.name, value);
    if (this.questions.has(cause)) return this.questions.get(cause);
    // A value that was rejected, or answered with what is no longer allowed, simply breaks the rule.
    const asked = this.askedOf.get(column.name) ?? 0;
    if (this.memory.answers.has(cause) || asked >= MOST_QUESTIONS_A_COLUMN) return null;
    this.askedOf.set(column.name, asked + 1);
    return entry(this.questions, cause, () => ({ question: valueQuestion(column, value), rows: 0 }));
  }
}
