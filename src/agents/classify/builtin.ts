import { type Guess, TextClassifier } from "../../core/classifier/text-classifier.js";
import { fold } from "../../core/values/words.js";
import type { ClassifyTask, LabelledText } from "./task.js";

/** No guess is surer than this. Only a known text is. */
const SUREST_GUESS = 0.99;

const keyOf = (text: string) => fold(text).trim();

/** Looks a text up among the examples, and else guesses. It is trained when the first guess is needed. */
export class BuiltinClassifier {
  /** Those that still hold: of known labels, and not overruled in review. */
  readonly examples: LabelledText[];
  readonly #labels: Record<string, string>;
  readonly #byKey = new Map<string, LabelledText[]>();
  #trained: TextClassifier | undefined;

  constructor({ labels, examples }: Pick<ClassifyTask, "labels" | "examples">) {
    const usable = examples.filter(({ label }) => Object.hasOwn(labels, label));
    const reviews = new Map(usable.filter(({ reviewed }) => reviewed).map((example) => [example.text, example]));
    const overruled = new Set([...reviews.keys()].map(keyOf));
    this.#labels = labels;
    this.examples = [...usable.filter(({ text }) => !overruled.has(keyOf(text))), ...reviews.values()];
    for (const example of this.examples) {
      const key = keyOf(example.text);
      if (!this.#byKey.has(key)) this.#byKey.set(key, []);
      this.#byKey.get(key)?.push(example);
    }
  }

  get wellTrained(): boolean {
    return this.#classifier.wellTrained;
  }

  /** Case and spacing count only where they tell two examples apart. Examples that disagree share the confidence. */
  guess(text: string): Guess {
    const alike = this.#byKey.get(keyOf(text));
    if (!alike) {
      const guess = this.#classifier.guess(text);
      return { ...guess, confidence: Math.min(guess.confidence, SUREST_GUESS) };
    }
    const review = alike.find((example) => example.reviewed && example.text === text);
    const votes = new Map<string, number>();
    const voters = review ? [review] : alike;
    for (const { label } of voters) votes.set(label, (votes.get(label) ?? 0) + 1);
    const [best, ...runnersUp] = [...votes]
      .map(([label, count]) => ({ label, confidence: count / voters.length }))
      .sort((a, b) => b.confidence - a.confidence);
    return { label: null, confidence: 0, ...best, runnersUp };
  }

  get #classifier(): TextClassifier {
    this.#trained ??= new TextClassifier(this.#labels, this.examples);
    return this.#trained;
  }
}
