import type { Guess } from "../../core/classifier/text-classifier.js";

export interface LabelledText {
  text: string;
  label: string;
  /** True for a person's answer in review, false for a line of an examples file. */
  reviewed: boolean;
}

export interface ClassifyTask {
  /** Each label's description, which may be empty. */
  labels: Record<string, string>;
  /** What the column is for. */
  description?: string;
  /** Oldest first: of two reviews of one text, the later one holds. */
  examples: LabelledText[];
  /** The confidence from which a label is used without review. */
  threshold: number;
  /** The texts are personal, and reach no model. */
  pii: boolean;
  /** The source column's name. Under one such as `phone`, bare digits are masked too. */
  column?: string;
}

export interface Verdict extends Guess {
  /** `builtin`, or a model's name. */
  by: string;
  /** Set when a model was to label the text and gave no answer, so that a later run may ask again. */
  unanswered?: true;
}
