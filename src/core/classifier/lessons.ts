import type { Trial } from "./calibration.js";
import { Features } from "./features.js";
import { LinearModel } from "./linear-model.js";
import { wordsOf } from "./words.js";

const FOLDS = 5;
/** Further folds would cost a training each, and hardly move the calibration. */
const ENOUGH_TRIALS = 1000;

/** Words that are known to belong to a label, which is given by its place. */
export interface Lesson {
  words: string[];
  label: number;
}

export type Scorer = (words: string[]) => Float64Array;

/** A label's name is a lesson, and so is each item that its description lists. */
export function describedLessons(labels: [name: string, description: string][]): Lesson[] {
  return labels.flatMap(([name, description], label) =>
    [name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"), ...description.split(/[,;\n、，；]/)]
      .map((text) => ({ words: wordsOf(text), label }))
      .filter(({ words }) => words.length > 0),
  );
}

/** A repeated example would be tried on a model that has learnt its twin. */
export function distinctLessons(lessons: Lesson[]): Lesson[] {
  return [...new Map(lessons.map((lesson) => [`${lesson.label} ${lesson.words.join(" ")}`, lesson])).values()];
}

export function train(lessons: Lesson[], labelCount: number): Scorer {
  const features = new Features(lessons.map(({ words }) => words));
  const model = new LinearModel(lessons, ({ words }) => features.vector(words), labelCount, features.size);
  return (words) => model.scores(features.vector(words));
}

/** Scores examples by models that were trained without them. Each fold takes its share of every label. */
export function tryHeldOut(described: Lesson[], examples: Lesson[], labelCount: number): (Lesson & Trial)[] {
  const sorted = examples.toSorted((a, b) => a.label - b.label);
  const trials: (Lesson & Trial)[] = [];
  for (let fold = 0; fold < Math.min(FOLDS, sorted.length) && trials.length < ENOUGH_TRIALS; fold++) {
    const score = train([...described, ...sorted.filter((_, n) => n % FOLDS !== fold)], labelCount);
    for (const lesson of sorted.filter((_, n) => n % FOLDS === fold))
      trials.push({ ...lesson, scores: score(lesson.words) });
  }
  return trials;
}
