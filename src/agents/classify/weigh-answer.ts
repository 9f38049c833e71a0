import type { Candidate } from "../../core/classifier/text-classifier.js";
import type { ModelAnswer } from "./model.js";
import type { Verdict } from "./task.js";

/** Against a measured confidence, a stated one counts for no more than this. */
const MOST_TRUST = 0.95;
/** Keeps a disputed label below the threshold, however low that is set. */
const DISPUTED = 0.9;

/** What to make of a model's answer, given `builtin`'s own verdict, which the model has not seen. */
export function weighAnswer(answer: ModelAnswer, draft: Verdict, wellTrained: boolean, threshold: number): Verdict {
  const { label, confidence, model } = answer;
  if (label !== null && label === draft.label)
    return { ...draft, confidence: Math.max(confidence, draft.confidence), by: model };

  const rivals: Candidate[] = [
    ...(draft.label === null ? [] : [{ label: draft.label, confidence: draft.confidence }]),
    ...draft.runnersUp.filter((candidate) => candidate.label !== label),
  ];
  const stated = Math.min(confidence, MOST_TRUST);
  const measured = draft.confidence;
  const isDisputed = measured > 0.5 && (wellTrained || (measured >= threshold && confidence < threshold));
  // Two witnesses, of whom one is wrong.
  const chance = isDisputed
    ? (stated * (1 - measured)) / (stated * (1 - measured) + measured * (1 - stated))
    : confidence;
  const bothSure = isDisputed && confidence >= threshold && measured >= threshold;
  const limit = bothSure ? DISPUTED * threshold : 1;

  if (label !== null && !(isDisputed && chance < 0.5)) {
    const runnersUp = rivals.map((rival) => ({ ...rival, confidence: rival.confidence * (1 - chance) }));
    return { label, confidence: Math.min(chance, limit), runnersUp: runnersUp.slice(0, 3), by: model };
  }
  const runnersUp = [...(label === null ? [] : [{ label, confidence: chance }]), ...rivals.slice(1)];
  return { ...draft, confidence: Math.min(measured, 1 - chance, limit), runnersUp: runnersUp.slice(0, 3) };
}
