import { SluiceError } from "../../spec/errors.js";
import type { Step } from "../../spec/mapping.js";
import { compileMapping } from "../compile-mapping.js";
import { Misfit, type Value } from "../misfit.js";

/** What is to be explained. `inputs` are distinct, and `outputs` is in their order. */
export interface Task {
  inputs: string[];
  outputs: string[];
  others: string[];
  now: string;
}

/** Steps that may explain a task. Their cost grows with their length and with how easily they fit by chance. */
export interface Candidate {
  steps: Step[];
  cost: number;
}

/** Runs steps on one cell, just as a load does. */
export function runner(steps: Step[], now: string): (input: string) => Value {
  const columns = [{ target: "output", from: ["input"], steps }];
  try {
    const [read] = compileMapping({ version: 1, columns }, ["input"], { now }).columns;
    return (input) => read?.([input]) ?? null;
  } catch (error) {
    // Some examples have text that a format cannot spell. Such steps explain nothing.
    if (!(error instanceof SluiceError)) throw error;
    return (input) => new Misfit("rule", error.message, input);
  }
}

/** What is left to explain after these steps, or null if they fail on an example. */
export function after(steps: Step[], task: Task): Task | null {
  const run = runner(steps, task.now);
  const inputs = task.inputs.map(run).filter(isText);
  return inputs.length < task.inputs.length ? null : { ...task, inputs, others: task.others.map(run).filter(isText) };
}

export function preceded(steps: Step[], cost: number, candidates: Candidate[]): Candidate[] {
  return candidates.map((candidate) => ({ steps: [...steps, ...candidate.steps], cost: cost + candidate.cost }));
}

export const isText = (value: unknown): value is string => typeof value === "string";

export const distinct = <T>(items: T[]): T[] => [...new Set(items)];

/** The one value that all items have, if they agree. */
export function shared<T>(items: T[]): T | undefined {
  return items.every((item) => item === items[0]) ? items[0] : undefined;
}

export const range = (from: number, through: number) =>
  Array.from({ length: Math.max(0, through - from + 1) }, (_, n) => from + n);
