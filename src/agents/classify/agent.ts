import { count, list, quote } from "../../spec/words.js";
import type { ModelSession } from "../models.js";
import { BuiltinClassifier } from "./builtin.js";
import { ModelLabeller } from "./model.js";
import type { ClassifyTask, Verdict } from "./task.js";
import { weighAnswer } from "./weigh-answer.js";

export type { ClassifyTask, LabelledText, Verdict } from "./task.js";

/** From this confidence of `builtin`'s, a model's call would be money wasted. */
const CERTAIN = 0.99;

export interface Classifier {
  /** A verdict for each text, in order. A model that fails leaves `builtin`'s, and a note. */
  classify(texts: string[], signal?: AbortSignal): Promise<Verdict[]>;
  /** For the report: what was left out, and why a model was not used. It grows with each `classify`. */
  readonly notes: string[];
}

/** Labels distinct texts: by `builtin`, and with a model wherever that is not certain. */
export function createClassifier(task: ClassifyTask, models: ModelSession | null): Classifier {
  const builtin = new BuiltinClassifier(task);
  const { threshold } = task;
  const refusal = models && reasonNotToSend(task, models);
  const sessions = models && !refusal ? [models, ...(models.stronger ? [models.stronger] : [])] : [];
  const [first, stronger] = sessions.map((each) => new ModelLabeller({ ...task, examples: builtin.examples }, each));
  let unanswered = 0;

  async function classify(texts: string[], signal?: AbortSignal): Promise<Verdict[]> {
    const drafts = texts.map((text): Verdict => ({ ...builtin.guess(text), by: "builtin" }));
    if (!first) return drafts;

    const isOpen = (text: string, { confidence }: Verdict) =>
      confidence < Math.max(CERTAIN, threshold) && text.trim() !== "";
    const open = new Map(texts.map((text, n) => [text, drafts[n] as Verdict]));
    for (const [text, draft] of open) if (!isOpen(text, draft)) open.delete(text);
    const answers = await first.label([...open.keys()], signal);
    const verdictOf = (text: string, draft: Verdict): Verdict => {
      const answer = answers.get(text);
      if (answer) return weighAnswer(answer, draft, builtin.wellTrained, threshold);
      return open.has(text) ? { ...draft, unanswered: true } : draft;
    };

    if (stronger) {
      // A batch that the first model failed on has been to the stronger one already.
      const unsure = [...open]
        .filter(([text]) => answers.has(text) && answers.get(text)?.model !== models?.stronger?.name)
        .filter(([text, draft]) => verdictOf(text, draft).confidence < threshold)
        .map(([text]) => text);
      for (const [text, answer] of await stronger.label(unsure, signal)) answers.set(text, answer);
    }
    unanswered += open.size - answers.size;
    return texts.map((text, n) => verdictOf(text, drafts[n] as Verdict));
  }

  return {
    classify,
    get notes() {
      return [
        ...strayExamples(task),
        ...(refusal ? [refusal] : []),
        ...(unanswered > 0 ? [`The model gave no label for ${count(unanswered, "value")}, so builtin's is used.`] : []),
        ...new Set([first, stronger].flatMap((labeller) => [...(labeller?.setbacks ?? [])])),
      ];
    },
  };
}

function reasonNotToSend({ pii }: ClassifyTask, { sendsValues }: ModelSession): string | null {
  if (!sendsValues) return "The labels are builtin's: under send: names, the model may see no values.";
  // It would see only stand-ins, and whatever it made of those would be a guess.
  return pii ? "The labels are builtin's: the column is marked pii, so the model may not read it." : null;
}

function strayExamples({ labels, examples }: ClassifyTask): string[] {
  const stray = examples.filter(({ label }) => !Object.hasOwn(labels, label));
  const names = [...new Set(stray.map(({ label }) => quote(label)))];
  return stray.length > 0 ? [`Left out: ${count(stray.length, "example")} of no known label (${list(names)}).`] : [];
}
