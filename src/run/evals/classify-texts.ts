import { type ClassifyTask, createClassifier, type Verdict } from "../../agents/classify/agent.js";
import { Context, type ContextOptions } from "../context.js";
import type { ModelOptions } from "../open-models.js";
import { openLoneAgent } from "../study/lone-agent.js";

export type { ClassifyTask, Verdict };

export interface Classified {
  /** One for each text. */
  verdicts: Verdict[];
  notes: string[];
}

/** The classify agent alone, with no database. */
export async function classifyTexts(
  task: ClassifyTask,
  texts: string[],
  options: ContextOptions,
  models: ModelOptions,
): Promise<Classified> {
  const { session } = await openLoneAgent(new Context(options), models);
  const classifier = createClassifier(task, session);
  return { verdicts: await classifier.classify(texts), notes: classifier.notes };
}
