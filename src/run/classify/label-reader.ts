import type { Objection } from "../../core/judge.js";
import { Misfit } from "../../core/misfit.js";
import { causeOf } from "../../core/settle/inquiry.js";
import { detached } from "../../core/values/detached.js";
import type { Queryable } from "../../postgres/database.js";
import type { Question } from "../../spec/question.js";
import { readLabels, type StoredLabel } from "../../store/labels.js";
import { type LabelledColumn, labelQuestion, suggestionOf } from "./labelled-column.js";

/** A label, none, or why it is not known. */
export type Label = string | null | Omit<Objection, "column">;

const MOST_KNOWN = 20_000;
/** More than anyone answers at a sitting. The other unsure values wait behind one question. */
const MOST_QUESTIONS = 500;
const UNLABELLED: StoredLabel = { label: null, confidence: 0, by: "builtin", settled: false };

/** Gives each row's label from the store. It calls no agent. */
export class LabelReader {
  /** The unsure labels that `--yes` let through. */
  accepted = 0;
  private known = new Map<string, Label>([["", null]]);
  private readonly asked = new Set<string>();

  constructor(
    private readonly database: Queryable,
    readonly column: LabelledColumn,
    private readonly yes: boolean,
  ) {}

  async read(rows: string[][]): Promise<Label[]> {
    if (this.known.size > MOST_KNOWN) this.known = new Map([["", null]]);
    const texts = rows.map(this.column.textOf);
    const wanted = [...new Set(texts.filter((text) => !this.known.has(text)))].map(detached);
    const stored = await readLabels(this.database, this.column.set, wanted);
    for (const text of wanted) this.known.set(text, this.labelOf(text, stored.get(text) ?? UNLABELLED));
    return texts.map((text) => this.known.get(text) ?? null);
  }

  private labelOf(text: string, stored: StoredLabel): Label {
    if (stored.confidence >= this.column.threshold && (stored.label !== null || stored.by === "review"))
      return stored.label;
    if (this.yes && suggestionOf(stored) !== null) {
      this.accepted++;
      return stored.label;
    }
    const question = labelQuestion(this.column, text, stored, "label");
    if (this.asked.size < MOST_QUESTIONS) this.asked.add(question.cause);
    return {
      misfit: new Misfit("rule", "has no sure label", text),
      question: this.asked.has(question.cause) ? question : this.furtherQuestion(),
    };
  }

  private furtherQuestion(): Question {
    const { name, set } = this.column;
    return {
      cause: causeOf("more labels", set),
      kind: "rows",
      stage: "classify",
      column: name,
      question: `More than ${MOST_QUESTIONS} values have no sure ${name}. Once you have answered some, look at the rest again?`,
      options: ["again"],
      suggestion: null,
      rejection: null,
      evidence: ["Better descriptions, a file of examples or a model would settle more of them."],
    };
  }
}
