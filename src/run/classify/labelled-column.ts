import { snakeCase } from "../../core/column-name.js";
import { causeOf } from "../../core/settle/inquiry.js";
import { trimmed } from "../../core/values/words.js";
import { qualified } from "../../postgres/table-name.js";
import { type Classify, labelsOf, NO_LABEL } from "../../spec/classify.js";
import { SluiceError } from "../../spec/errors.js";
import type { Mapping } from "../../spec/mapping.js";
import type { Question } from "../../spec/question.js";
import { list, quote } from "../../spec/words.js";
import { type StoredLabel, textHash } from "../../store/labels.js";
import type { PipelineVersion } from "../../store/pipelines.js";
import { hashOf } from "../../store/rows.js";

/** A target column with `classify`, set against one file's header. */
export interface LabelledColumn extends Required<Pick<Classify, "threshold" | "audit">> {
  name: string;
  /** What its labels are remembered under. */
  set: string;
  labels: Record<string, string>;
  examples: string | undefined;
  description: string | undefined;
  required: boolean;
  pii: boolean;
  /** The file's columns that it reads. */
  sources: string[];
  /** Empty when the row has nothing to label. */
  textOf(cells: string[]): string;
}

/** A header as it is, or in snake case. */
export function findSource(sources: string[], name: string): string | undefined {
  return (
    sources.find((source) => source === name) ??
    sources.find((source) => snakeCase(source, "") === snakeCase(name, name))
  );
}

/** Without a mapping, `from` can only name the file's own columns. */
export function labelledColumns(
  { pipeline, table }: Pick<PipelineVersion, "pipeline" | "table">,
  sources: string[],
  mapping: Mapping | null,
): LabelledColumn[] {
  const declared = pipeline.target.columns ?? {};
  return Object.entries(declared).flatMap(([name, { classify, description, required = false, pii }]) => {
    if (!classify) return [];
    const read = classify.from.flatMap((from) => {
      const found = findSource(sources, from) ?? mapping?.columns.find(({ target }) => target === from)?.from;
      if (found?.length) return found;
      throw new SluiceError("pipeline", `the file has no column ${quote(from)}`, {
        place: `target.columns.${name}.classify.from`,
        remedy: `Name one of ${list(sources.map(quote), "or")}.`,
      });
    });
    const isPersonal = (source: string) =>
      Object.entries(declared).some(
        ([target, column]) =>
          (column.pii || column.protect) &&
          (findSource(sources, target) === source ||
            mapping?.columns.some((each) => each.target === target && each.from.includes(source))),
      );
    const [labels, places] = [labelsOf(classify), read.map((source) => sources.indexOf(source))];
    const [only = 0] = places;
    return {
      name,
      set: hashOf([pipeline.name, qualified(table), name, Object.entries(labels).sort()]).slice(0, 24),
      labels,
      examples: classify.examples,
      description,
      required,
      pii: pii === true || read.some(isPersonal),
      threshold: classify.threshold ?? 0.85,
      audit: classify.audit ?? 0.02,
      sources: read,
      textOf:
        places.length === 1
          ? (cells) => trimmed(cells[only])
          : (cells) => places.flatMap((place) => trimmed(cells[place]) || []).join(" | "),
    };
  });
}

/** Below this, the likeliest label is no more than a guess, and `--yes` does not take it. */
const LIKELY = 0.6;
const LONGEST_SHOWN = 600;

export const suggestionOf = ({ label, confidence }: StoredLabel) => (confidence >= LIKELY ? label : null);

/** About a label that is too unsure to use, or for an audit, one that was used. */
export function labelQuestion(
  column: LabelledColumn,
  text: string,
  guess: StoredLabel,
  kind: "label" | "audit",
): Question {
  const options = Object.keys(column.labels);
  const { label, confidence, by } = guess;
  return {
    cause: causeOf(kind, column.set, textHash(text)),
    kind,
    stage: "classify",
    column: column.name,
    question:
      kind === "label"
        ? `Which ${column.name} is ${quote(text)}?`
        : `A spot check, which holds no rows: is ${label} the right ${column.name} for ${quote(text)}?`,
    options: column.required ? options : [...options, NO_LABEL],
    suggestion: kind === "audit" ? label : suggestionOf(guess),
    rejection: null,
    evidence: [
      ...(quote(text).length < text.length + 2 ? [`In full: ${JSON.stringify(text.slice(0, LONGEST_SHOWN))}`] : []),
      label === null
        ? `${by} found no sign of any label.`
        : `${by} says ${label}, with a confidence of ${confidence.toFixed(2)}.`,
    ],
    subject: { set: column.set, text },
  };
}
