import { bestOf, CAUTIOUS_SHARPNESS, chancesOf, fitSharpness, hitRate, lowestTriedScore } from "./calibration.js";
import { type KeywordMatch, Keywords } from "./keywords.js";
import { describedLessons, distinctLessons, type Scorer, train, tryHeldOut } from "./lessons.js";
import { isNegation, isNumber, isTelling, wordsOf } from "./words.js";

/** The most confidence where something speaks against a label that the held-out examples cannot have shown. */
const DOUBTFUL = 0.7;
/** How often a keyword match is taken to be right, until the examples tell. */
const KEYWORD_CHANCES = { plain: 0.9, likely: 0.8 };
/** The least share of a text's telling words that its label must have met, unless its score is high. */
const FAMILIAR = 0.4;
const HIGH_SCORE = 0.6;
const STEM_LETTERS = 5;
const MANY_EXAMPLES = 30;
const FEWEST_EXAMPLES = 5;
const RUNNERS_UP = 3;
const WORTH_NAMING = 0.02;

export interface Candidate {
  label: string;
  /** The chance that it is right. */
  confidence: number;
}

export interface Guess {
  /** The likeliest, however unsure. Null when nothing in the text speaks for any label. */
  label: string | null;
  confidence: number;
  /** The next likeliest, best first. */
  runnersUp: Candidate[];
}

/** What one label has been taught. */
interface Experience {
  examples: number;
  stems: Set<string>;
  negations: boolean;
}

/** Learns from label names, descriptions and any number of examples. The same input gives the same classifier. */
export class TextClassifier {
  /** True when its confidence was measured on enough examples to be set against a model's. */
  readonly wellTrained: boolean;
  readonly #names: string[];
  readonly #score: Scorer;
  readonly #keywords: Keywords;
  readonly #keywordChances = { ...KEYWORD_CHANCES };
  readonly #experience: Experience[];
  readonly #sharpness: number;
  readonly #lowestScore: number;
  /** While one label has all the examples, whatever the texts have in common seems to speak for it. */
  readonly #hasContrast: boolean;

  /** Examples of other labels are left out. */
  constructor(labels: Record<string, string>, given: { text: string; label: string }[]) {
    const names = Object.keys(labels);
    const places = new Map(names.map((name, place) => [name, place]));
    const described = describedLessons(Object.entries(labels));
    const examples = distinctLessons(
      given.map(({ text, label }) => ({ words: wordsOf(text), label: places.get(label) ?? -1 })),
    ).filter(({ words, label }) => label >= 0 && words.length > 0);
    const lessons = [...described, ...examples];

    this.#names = names;
    this.#keywords = new Keywords(described);
    this.#experience = names.map(() => ({ examples: 0, stems: new Set(), negations: false }));
    for (const { label } of examples) (this.#experience[label] as Experience).examples++;
    for (const { words, label } of lessons) {
      const experience = this.#experience[label] as Experience;
      for (const word of words) experience.stems.add(word.slice(0, STEM_LETTERS));
      experience.negations ||= words.some(isNegation);
    }

    const trials = tryHeldOut(described, examples, names.length);
    const taught = this.#experience.filter(({ examples }) => examples > 0).length;
    // The trials have no text of the labels that lack examples, so they flatter the rest.
    const fitted = fitSharpness(trials);
    const earned = Math.max(0, fitted - CAUTIOUS_SHARPNESS);
    this.#sharpness = fitted - earned * (1 - (taught / names.length) ** 4);
    this.#lowestScore = lowestTriedScore(trials);
    this.#hasContrast = taught > 1 && examples.length >= FEWEST_EXAMPLES;
    this.wellTrained = this.#hasContrast && trials.length >= MANY_EXAMPLES;

    // Keywords decide only where the scores leave doubt, so that is where they are measured.
    const doubted = trials
      .filter(({ scores }) => (chancesOf(scores, this.#sharpness)[bestOf(scores)] as number) < KEYWORD_CHANCES.plain)
      .map(({ words, label, scores }) => ({ label, match: this.#keywords.match(words), best: bestOf(scores) }))
      .filter(({ match, best }) => match?.label === best);
    for (const strength of ["plain", "likely"] as const) {
      const outcomes = doubted.filter(({ match }) => match?.strength === strength).map((it) => it.best === it.label);
      this.#keywordChances[strength] = hitRate(outcomes, KEYWORD_CHANCES[strength]);
    }
    this.#score = train(lessons, names.length);
  }

  guess(text: string): Guess {
    const words = wordsOf(text);
    const scores = this.#score(words);
    const best = bestOf(scores);
    const score = scores[best] ?? 0;
    if (score <= 0) return { label: null, confidence: 0, runnersUp: [] };

    const chances = chancesOf(scores, this.#sharpness);
    const match = this.#keywords.match(words);
    let confidence = chances[best] as number;
    if (confidence > DOUBTFUL && this.#isDoubtful(words, best, score, match)) confidence = DOUBTFUL;
    if (match?.label === best) confidence = Math.max(confidence, this.#keywordChances[match.strength]);

    const room = Math.min(1, (1 - confidence) / (1 - (chances[best] as number)));
    const runnersUp: Candidate[] = [];
    for (let label = 0; label < chances.length; label++) {
      const chance = (chances[label] as number) * room;
      if (label !== best && chance >= WORTH_NAMING && (scores[label] as number) > 0)
        runnersUp.push({ label: this.#names[label] as string, confidence: chance });
    }
    runnersUp.sort((a, b) => b.confidence - a.confidence);
    return { label: this.#names[best] as string, confidence, runnersUp: runnersUp.slice(0, RUNNERS_UP) };
  }

  #isDoubtful(words: string[], label: number, score: number, match: KeywordMatch | null): boolean {
    const { examples, stems, negations } = this.#experience[label] as Experience;
    if (!this.#hasContrast || examples === 0 || score < this.#lowestScore) return true;
    if (examples < MANY_EXAMPLES && !negations && words.some(isNegation)) return true;
    if (match && match.label !== label && this.#experience[match.label]?.examples === 0) return true;
    if (score >= HIGH_SCORE) return false;
    const telling = words.filter((word) => isTelling(word) && !isNumber(word));
    return telling.filter((word) => stems.has(word.slice(0, STEM_LETTERS))).length <= FAMILIAR * telling.length;
  }
}
