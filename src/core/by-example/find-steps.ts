import type { Step } from "../../spec/mapping.js";
import { byCleanups } from "./cleanups.js";
import { byDates } from "./dates.js";
import { byExtracts } from "./extracts.js";
import { byDigits, byLayout } from "./layouts.js";
import { byNumbers } from "./numbers.js";
import { doubt } from "./resemblance.js";
import { type Candidate, distinct, isText, runner, type Task } from "./task.js";

export interface Example {
  input: string;
  output: string;
}

const SEARCHES: ((task: Task) => Candidate[])[] = [byDates, byNumbers, byCleanups, byLayout, byDigits, byExtracts];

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

  const candidates = SEARCHES.flatMap((search) => search(task)).sort((a, b) => a.cost - b.cost);
  let best: Candidate | null = null;
  for (const { steps, cost } of candidates.slice(0, MOST_TRIED)) {
    if (best && cost >= best.cost) break;
    const run = runner(steps, task.now);
    if (![...wanted].every(([input, output]) => run(input) === (output || null))) continue;
    const total =
      cost +
      doubt(
        task.outputs,
        task.others.map(run).map((value) => (isText(value) ? value : null)),
      );
    if (!best || total < best.cost) best = { steps, cost: total };
  }
  return best?.steps ?? null;
}

/** At most so many, taken evenly from the whole list. */
function spread<T>(items: T[], most: number): T[] {
  return items.filter((_, n) => items.length <= most || (n * most) % items.length < most);
}
