import type { Step } from "../../spec/mapping.js";
import { Misfit } from "../misfit.js";
import { byCleanups, markSwaps } from "./cleanups.js";
import { byDates } from "./dates.js";
import { byExtracts } from "./extracts.js";
import { byDigits, byLayout } from "./layouts.js";
import { numbersAmongOthers } from "./number-readings.js";
import { byNumbers } from "./numbers.js";
import { doubt } from "./resemblance.js";
import { after, type Candidate, distinct, preceded, runner, type Task } from "./task.js";

export interface Example {
  input: string;
  output: string;
}

/** Each with the least that its programs cost, so that it can be left out once a cheaper one is found. */
const SEARCHES: [least: number, search: (task: Task) => Candidate[]][] = [
  [0, () => [{ steps: [{ op: "boolean" }], cost: 1 }]],
  [0, byDates],
  [0, byNumbers],
  [1.5, byCleanups],
  [2, byLayout],
  [2, byExtracts],
  [3, byDigits],
  [3, (task) => byNumbers(task, numbersAmongOthers)],
  [4, byExtractsAfterSwap],
];

function byExtractsAfterSwap(task: Task): Candidate[] {
  return markSwaps(task).flatMap((swap) => {
    const swapped = after([swap], task);
    return swapped ? preceded([swap], 1.5, byExtracts(swapped)) : [];
  });
}

const LONGEST_TEXT = 400;
const MOST_SEARCHED = 8;
const MOST_OTHERS = 30;
const MOST_TRIED = 60;

/**
 * The simplest steps that turn each example's input into exactly its output, or null.
 * `others` are inputs with no known output: steps that make sense of them too are preferred.
 */
export function findSteps(examples: Example[], options: { now: string; others?: string[] }): Step[] | null {
  const wanted = new Map(examples.map(({ input, output }) => [input.trim(), output]));
  if (wanted.size === 0 || examples.some(({ input, output }) => wanted.get(input.trim()) !== output)) return null;
  if ([...wanted].every(([input, output]) => input === output)) return [];

  const searchable = (text: string) => text !== "" && text.length <= LONGEST_TEXT;
  const searched = spread(
    [...wanted].filter((pair) => pair.every(searchable)),
    MOST_SEARCHED,
  );
  if (searched.length === 0) return null;
  const others = distinct((options.others ?? []).map((other) => other.trim()));
  const task: Task = {
    inputs: searched.map(([input]) => input),
    outputs: searched.map(([, output]) => output),
    others: spread(
      others.filter((other) => searchable(other) && !wanted.has(other)),
      MOST_OTHERS,
    ),
    now: options.now,
  };

  // A program that takes longer to say than the outputs themselves has only learnt them by heart.
  const dearest =
    3 +
    0.9 *
      distinct(task.outputs)
        .join("")
        .replace(/[^\p{L}\d]/gu, "").length;
  let best: Candidate | null = null;
  for (const [least, search] of SEARCHES) {
    if (best && best.cost <= least) continue;
    const candidates = search(task).sort((a, b) => a.cost - b.cost);
    for (const { steps, cost } of candidates.slice(0, MOST_TRIED)) {
      if (cost > dearest || cost >= (best?.cost ?? Infinity)) break;
      const total = cost + trial(steps, wanted, task);
      if (total < (best?.cost ?? Infinity)) best = { steps, cost: total };
    }
  }
  return best?.steps ?? null;
}

/** Runs the steps for real. Infinite unless they give every wanted output; otherwise, the doubt that the others cast. */
function trial(steps: Step[], wanted: Map<string, string>, { outputs, others, now }: Task): number {
  const run = runner(steps, now);
  if (![...wanted].every(([input, output]) => run(input) === (output || null))) return Infinity;
  return doubt(
    outputs,
    others.map(run).map((value) => (value instanceof Misfit ? null : (value ?? ""))),
  );
}

/** At most so many, taken evenly from the whole list. */
function spread<T>(items: T[], most: number): T[] {
  return items.filter((_, n) => items.length <= most || (n * most) % items.length < most);
}
