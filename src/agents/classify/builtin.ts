import { type Guess, TextClassifier } from "../../core/classifier/text-classifier.js";
import { addTo, entry } from "../../core/maps.js";
import { fold } from "../../core/values/words.js";
import type { ClassifyTask, LabelledText } from "./task.js";

/** No guess is surer than this. Only a known text is. */
const SUREST_GUESS = 0.99;
/** The confidence for a text that is nothing but a label's name. */
const OWN_NAME = 0.9;

const keyOf = (text: string) => fold(text).trim();

/** Looks a text up among the examples, and else guesses. It is trained when the first guess is needed. */
export class BuiltinClassifier {
  /** Those that still hold: of known labels, and not overruled in review. */
  readonly examples: LabelledText[];
  readonly #labels: Record<string, string>;
  readonly #byKey = new Map<string, LabelledText[]>();
  readonly #labelsByKey = new Map<string, string[]>();
  #trained: TextClassifier | undefined;

  constructor({ labels, examples }: Pick<ClassifyTask, "labels" | "examples">) {
    const usable = examples.filter(({ label }) => Object.hasOwn(labels, label));
    const reviews = new Map(usable.filter(({ reviewed }) => reviewed).map((example) => [example.text, example]));
    const overruled = new Set([...reviews.keys()].map(keyOf));
    this.#labels = labels;
    this.examples = [...usable.filter(({ text }) => !overruled.has(keyOf(text))), ...reviews.values()];
    for (const example of this.examples) entry(this.#byKey, keyOf(example.text), () => []).push(example);
    for (const label of Object.keys(labels)) entry(this.#labelsByKey, keyOf(label), () => []).push(label);
  }

  get wellTrained(): boolean {
    return this.#classifier.wellTrained;
  }

  /** Case and spacing count only where they tell two examples apart. Examples that disagree share the confidence. */
  guess(text: string): Guess {
    const alike = this.#byKey.get(keyOf(text));
    if (!alike) return this.#guessUnknown(text);
    const review = alike.find((example) => example.reviewed && example.text === text);
    const votes = new Map<string, number>();
    const voters = review ? [review] : alike;
    for (const { label } of voters) addTo(votes, label);
    const [best, ...runnersUp] = [...votes]
      .map(([label, count]) => ({ label, confidence: count / voters.length }))
      .sort((a, b) => b.confidence - a.confidence);
    return { label: null, confidence: 0, ...best, runnersUp };
  }

  #guessUnknown(text: string): Guess {
    const guess = this.#classifier.guess(text);
    const [named, rival] = this.#labelsByKey.get(keyOf(text)) ?? [];
    const isDisputed = this.wellTrained && guess.label !== named && guess.confidence > 0.5;
    if (
      named !== undefined &&
      rival === undefined &&
      !isDisputed &&
      (guess.label !== named || guess.confidence < OWN_NAME)
    )
      return { label: named, confidence: OWN_NAME, runnersUp: [] };
    return { ...guess, confidence: Math.min(guess.confidence, SUREST_GUESS) };
  }

  get #classifier(): TextClassifier {
    this.#trained ??= new TextClassifier(this.#labels, this.examples);
    return this.#trained;
  }
}
