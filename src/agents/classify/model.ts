import { z } from "zod";
import { Nearest } from "../../core/classifier/nearest.js";
import { fold } from "../../core/values/words.js";
import { loadPrompt } from "../../models/prompt.js";
import type { ModelSession } from "../models.js";
import { inBatches } from "./batches.js";
import type { ClassifyTask, LabelledText } from "./task.js";

const BATCHES_AT_ONCE = 4;
/** For one value: the first time, and again while replies pass it over. */
const MOST_ASKS = 3;
const MOST_TURNS = 3;
/** After this many failed requests in a row, more would only cost time and money. */
const MOST_FAILURES = 3;
const LONGEST_VALUE = 1000;
const LONGEST_EXAMPLE = 300;
const MOST_EXAMPLES = 100;
const EXAMPLES_PER_VALUE = 3;

const answerSchema = z.object({
  id: z.union([z.int(), z.string()]),
  label: z.union([z.string(), z.number()]).nullable().describe("one of the labels, or null if none fits"),
  confidence: z.number().min(0).max(1),
});
// A malformed answer is dropped here, so that it does not take the good ones with it.
const replySchema = z.object({
  answers: z.preprocess(
    (answers) =>
      Array.isArray(answers) ? answers.filter((answer) => answerSchema.safeParse(answer).success) : answers,
    z.array(answerSchema),
  ),
});

export interface ModelAnswer {
  /** Null when the model says that no label fits. */
  label: string | null;
  /** As the model states it. */
  confidence: number;
  model: string;
}

interface Value {
  text: string;
  shown: string;
}

/** Has one session's models label texts, in batches. */
export class ModelLabeller {
  /** Why requests failed. */
  readonly setbacks = new Set<string>();
  readonly #prompt = loadPrompt("classify");
  readonly #nearest: Nearest<LabelledText>[];
  #failures = 0;

  constructor(
    private readonly task: ClassifyTask,
    private readonly session: ModelSession,
  ) {
    this.#nearest = [true, false].map((kind) => new Nearest(task.examples.filter(({ reviewed }) => reviewed === kind)));
  }

  /** Answers by text. A text that got no usable answer is left out. */
  async label(texts: string[], signal?: AbortSignal): Promise<Map<string, ModelAnswer>> {
    const answers = new Map<string, ModelAnswer>();
    const values = texts.map((text) => ({ text, shown: this.#show(text, LONGEST_VALUE) }));
    const waiting = inBatches(values, Object.keys(this.task.labels));
    const work = async () => {
      for (let batch = waiting.shift(); batch; batch = waiting.shift()) await this.#settle(batch, answers, signal);
    };
    const stopAll = (error: unknown) => {
      waiting.length = 0;
      throw error;
    };
    // No call may be under way, and so unbooked, once this has thrown.
    const workers = Array.from({ length: BATCHES_AT_ONCE }, () => work().catch(stopAll));
    await Promise.allSettled(workers);
    await Promise.all(workers);
    return answers;
  }

  async #settle(batch: Value[], answers: Map<string, ModelAnswer>, signal: AbortSignal | undefined): Promise<void> {
    let open = batch;
    for (let asks = 0; asks < MOST_ASKS && open.length > 0 && this.#failures < MOST_FAILURES; asks++) {
      const asked = open;
      const { labels, description } = this.task;
      const outcome = await this.session.run({
        stage: "classify",
        agent: "classify",
        prompt: this.#prompt,
        input: {
          description,
          labels: Object.entries(labels).map(([label, description]) => ({ label, description })),
          examples: this.#examplesFor(asked),
          values: asked.map(({ shown }, n) => ({ id: n + 1, text: shown })),
        },
        tools: [],
        result: replySchema,
        check: async (reply) =>
          this.#usable(reply, asked).size > 0
            ? []
            : ["No answer has an id of the values, a label of the list and a confidence from 0 to 1."],
        maxTurns: MOST_TURNS,
        signal,
      });
      if (outcome.status === "gave-up") {
        this.#failures++;
        this.setbacks.add(outcome.reason);
        return;
      }
      this.#failures = 0;
      for (const [text, answer] of this.#usable(outcome.result, asked))
        answers.set(text, { ...answer, model: outcome.model });
      open = asked.filter(({ text }) => !answers.has(text));
    }
  }

  /** An id with two different labels has none. */
  #usable({ answers }: z.infer<typeof replySchema>, asked: Value[]): Map<string, Omit<ModelAnswer, "model">> {
    const usable = new Map<string, Omit<ModelAnswer, "model">>();
    const torn = new Set<string>();
    for (const { id, label: given, confidence } of answers) {
      const text = asked[Number(id) - 1]?.text;
      const label = given === null ? null : this.#knownLabel(String(given));
      if (text === undefined || label === undefined) continue;
      if (usable.has(text) && usable.get(text)?.label !== label) torn.add(text);
      usable.set(text, { label, confidence });
    }
    for (const text of torn) usable.delete(text);
    return usable;
  }

  #knownLabel(given: string): string | undefined {
    if (Object.hasOwn(this.task.labels, given)) return given;
    const alike = Object.keys(this.task.labels).filter((label) => fold(label) === fold(given).trim());
    return alike.length === 1 ? alike[0] : undefined;
  }

  /** Each value's nearest before any value's second nearest, and a person's answers before a file's. */
  #examplesFor(values: Value[]): LabelledText[] {
    const ranked = this.#nearest.map((nearest) => values.map(({ text }) => nearest.to(text, EXAMPLES_PER_VALUE)));
    const chosen = new Set<LabelledText>();
    for (let rank = 0; rank < EXAMPLES_PER_VALUE; rank++) {
      for (const example of ranked.flat().flatMap((near) => near[rank] ?? [])) chosen.add(example);
    }
    // A model also learns from examples that share no word, such as those in another language.
    for (const example of this.task.examples.slice(-MOST_EXAMPLES / 5)) chosen.add(example);
    return [...chosen]
      .slice(0, MOST_EXAMPLES)
      .map(({ text, label, reviewed }) => ({ text: this.#show(text, LONGEST_EXAMPLE), label, reviewed }));
  }

  #show(text: string, maxLength: number): string {
    return this.session.showCell(text, { pii: this.task.pii, name: this.task.column, maxLength }) ?? "";
  }
}
