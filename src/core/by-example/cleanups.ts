import type { Step } from "../../spec/mapping.js";
import { withoutAccents } from "../values/words.js";
import { among, exactShapeOf, inTemplate, isWord, literal, shapeOf, sharedShape, sieve, tokensOf } from "./patterns.js";
import { CASES, stepsOf, UNACCENT } from "./pieces.js";
import { type Candidate, distinct, runner, shared, type Task } from "./task.js";

/** A change made throughout a value, whatever its layout. */
interface Edit {
  step: Step;
  cost: number;
  apply(text: string): string;
}

const MOST_FOUND = 40;

function replacing(pattern: string, by: string, cost: number): Edit {
  const regex = sieve(pattern, "g");
  const step = { op: "replace", pattern, with: by.replaceAll("$", () => "$$") } as const;
  return { step, cost, apply: (text) => text.replace(regex, () => by) };
}

function rewriting(pattern: string, as: string, cost: number, write: (...groups: string[]) => string): Edit {
  const regex = sieve(pattern, "g");
  const step: Step = { op: "rewrite", rules: [{ pattern, as }], every: true };
  return { step, cost, apply: (text) => text.replace(regex, (_, ...groups: string[]) => write(...groups)) };
}

const caseEdits = () =>
  CASES.flatMap(({ step, apply }): Edit[] => (step ? [{ step, cost: 0.8, apply: (text) => apply(text) ?? "" }] : []));

/** Programs of up to two edits, and then a change of accents and case. */
export function byCleanups(task: Task): Candidate[] {
  const edits = [...usualEdits(task), ...seenEdits(task)];
  const unaccent = stepsOf([UNACCENT]).map((step) => ({ step, cost: 1, apply: withoutAccents }));
  const capital = rewriting(
    "^(.)(.*)",
    "{upper($1)}{lower($2)}",
    1.2,
    (first = "", rest = "") => first.toUpperCase() + rest.toLowerCase(),
  );
  const cases = [[], ...[...caseEdits(), capital].map((edit) => [edit])];
  const endings = [...cases, ...cases.map((ending) => [...unaccent, ...ending])];
  const applied = (row: Edit[], text: string) => row.reduce((value, edit) => edit.apply(value), text);
  const fold = (text: string) => (/[^ -~]/.test(text) ? withoutAccents(text) : text).toLowerCase();
  const wanted = task.outputs.map(fold);

  const rows: Edit[][] = [];
  const finish = (row: Edit[], last: Edit[], values: string[]) => {
    if (!values.every((value, n) => fold(applied(last, value)) === wanted[n])) return;
    const ending = endings.find((each) =>
      values.every((value, n) => applied([...last, ...each], value) === task.outputs[n]),
    );
    if (ending) rows.push([...row, ...last, ...ending]);
  };
  finish([], [], task.inputs);
  for (const first of [...edits, ...caseEdits()]) {
    const values = task.inputs.map(first.apply);
    if (values.every((value, n) => value === task.inputs[n])) continue;
    finish([first], [], values);
    for (const second of edits)
      if (values.some((value) => second.apply(value) !== value)) finish([first], [second], values);
  }
  return rows
    .map((row) => ({ steps: row.map(({ step }) => step), cost: row.reduce((sum, { cost }) => sum + cost, 1) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_FOUND)
    .flatMap((candidate) => guarded(candidate, task));
}

/** Dropping what is not a digit makes a number of anything, so what is left must look like the examples' outputs. */
function guarded(candidate: Candidate, { outputs, now }: Task): Candidate[] {
  // A value with nothing left would be loaded as null.
  const run = runner(candidate.steps, now);
  const needed =
    run("unknown") === null ? (/\d/.test(outputs.join("")) ? "\\d" : "\\p{Lu}") : run("12345") === null ? "\\pL" : null;
  const steps: Step[] = needed ? [{ op: "extract", pattern: `^.*${needed}.*$` }, ...candidate.steps] : candidate.steps;
  const { cost } = candidate;
  const shape = sharedShape(outputs);
  if (!shape?.includes("\\d") || !steps.some(({ op }) => op === "replace")) return [{ steps, cost }];
  const exact = (outputs[0]?.length ?? 0) > 4 ? sharedShape(outputs, exactShapeOf) : undefined;
  const checked = (pattern: string): Step[] => [...steps, { op: "extract", pattern: `^${pattern}$` }];
  if (!exact) return [{ steps: checked(shape), cost }];
  // Amounts may be equally long by chance. Several long numbers that are, such as phone numbers, are so by rule.
  const byRule = outputs.length > 1 && (outputs[0]?.replace(/\D/g, "").length ?? 0) >= 7;
  return [{ steps: checked(exact), cost }, ...(byRule ? [] : [{ steps: checked(shape), cost: cost + 2 }])];
}

/** Punctuation that the outputs have in place of other punctuation, or not at all. */
export function markSwaps({ inputs, outputs }: Task): Step[] {
  const [had, has] = [marksOf(inputs.join("")), marksOf(outputs.join(""))];
  const joined = (mark: string, by: string) =>
    inputs.some((input, n) =>
      [...input.matchAll(sieve(`([\\pL\\d]+)${literal(mark)}(?=([\\pL\\d]+))`, "g"))].some(([, left, right]) =>
        outputs[n]?.toLowerCase().includes(`${left}${by}${right}`.toLowerCase()),
      ),
    );
  return had
    .filter((mark) => !has.includes(mark))
    .flatMap((mark) => ["", ...has].filter((by) => joined(mark, by)).map((by) => replacing(literal(mark), by, 0).step))
    .slice(0, 2);
}

const marksOf = (text: string) => distinct([...text]).filter((mark) => !isWord(mark));

function usualEdits({ inputs, outputs }: Task): Edit[] {
  const joiners = distinct(outputs.flatMap(marksOf)).slice(0, 4);
  // Without them 1.5 would become 15. They may go only where an example shows that they do.
  const spared = /\d[.,]\d/.test(inputs.join(" ")) || sharedShape(outputs, exactShapeOf) ? "" : ".,";
  const [open = "", close = ""] = [/^[^\p{L}\d]*/u, /[^\p{L}\d]*$/u].map((end) =>
    shared(outputs.map((output) => end.exec(output)?.[0])),
  );
  const wrapping = (mark: string) =>
    rewriting(`([^${among(mark)}]+)`, `${inTemplate(open)}{$1}${inTemplate(close)}`, 3, (item) => open + item + close);
  const upper = (letter = "") => letter.toUpperCase();
  return [
    { step: { op: "trim", collapse: true }, cost: 0.9, apply: (text) => text.trim().replace(/\s+/g, " ") },
    replacing("\\s+", "", 1.2),
    replacing(spared ? `[^\\d${spared}]` : "\\D", "", 2.6),
    replacing("[^\\d.]", "", 2.9),
    replacing("[^\\d+]", "", 2.9),
    replacing("\\d", "", 2),
    replacing("\\pL", "", 2.7),
    replacing("[^\\pL]", "", 2.2),
    replacing("[^\\p{Lu}]", "", 2.4),
    replacing("[^\\pL\\d]", "", /\p{L}/u.test(outputs.join("")) ? 1.8 : 3),
    replacing("[^\\pL\\d\\s]", "", /\p{L}/u.test(outputs.join("")) ? 1.7 : 3),
    replacing("[^ -~]", "", 2),
    replacing("^[^\\pL\\d]+|[^\\pL\\d]+$", "", 1.9),
    replacing("^0+", "", 1.6),
    replacing("<[^>]*>", "", 1.5),
    replacing("\\s*\\([^)]*\\)", "", 1.6),
    replacing("\\s*\\[[^\\]]*\\]", "", 1.6),
    rewriting("[\\s_-]+(.)", "{upper($1)}", 1.8, upper),
    rewriting("^(.)", "{lower($1)}", 1.3, (letter = "") => letter.toLowerCase()),
    rewriting("^(.)", "{upper($1)}", 1.3, upper),
    ...["", ".", ". ", " "].map((mark) => rewriting("(\\pL)\\S*\\s*", `{$1}${mark}`, 2.3, (letter) => letter + mark)),
    ...(open && close
      ? marksOf(inputs[0] ?? "")
          .slice(0, 2)
          .map(wrapping)
      : []),
    ...joiners.flatMap((mark) => [
      replacing("[^\\pL\\d]+", mark, 2),
      replacing("\\s+", mark, 1.45),
      rewriting("(\\p{Ll}|\\d)(\\p{Lu})", `{$1}${inTemplate(mark)}{$2}`, 1.8, (a, b) => `${a}${mark}${b}`),
    ]),
  ];
}

/** Edits drawn from how the examples' inputs and outputs differ. */
function seenEdits({ inputs, outputs }: Task): Edit[] {
  const count = (mark: string, texts: string[]) => texts.join("").split(mark).length;
  const lost = marksOf(inputs.join(""))
    .filter((mark) => count(mark, outputs) < count(mark, inputs))
    .slice(0, 8);
  const gained = marksOf(outputs.join(""))
    .filter((mark) => count(mark, outputs) > count(mark, inputs))
    .slice(0, 3);
  const found = new Map<string, Edit>();
  const offer = (pattern: string, by: string, cost: number) => {
    if (!found.has(`${pattern}\0${by}`)) found.set(`${pattern}\0${by}`, replacing(pattern, by, cost));
  };
  for (const by of ["", ...gained, ...(gained.includes(" ") && gained.length > 1 ? [gained.join("")] : [])]) {
    for (const mark of lost) offer(literal(mark), by, 1.5);
    if (lost.length > 1) offer(`[${among(lost.join(""))}]`, by, 1.5 + 0.1 * lost.length);
  }

  const changes = inputs.map((input, n) => difference(input, outputs[n] ?? ""));
  // An end that every example loses is a job for an extract, which holds a value that lacks it.
  const optional = inputs.some((input, n) => input === outputs[n]);
  for (const { from, to, start, end } of changes.slice(0, 4)) {
    const text = from.join("");
    // A word that one example alone loses or gains is that example, learnt by heart.
    const repeats = (test: (change: (typeof changes)[number]) => boolean) => changes.filter(test).length > 1;
    if (!text || (isWord(to) && !repeats((change) => change.to === to))) continue;
    const [open, close] = [start ? "^" : "", end ? "$" : ""];
    if (start && end) continue;
    const edge = (character = "") => (/\w/.test(character) ? "\\b" : "");
    if (!isWord(text) || repeats((change) => change.from.join("") === text))
      offer(`${open || edge(text[0])}${literal(text)}${close || edge(text.at(-1))}`, to, 2);
    if (from.length > 1 && from.length < 8) offer(`${open}${shapeOf(text)}${close}`, to, 3.6);
    for (const length of [1, 2]) {
      const [head, tail] = [from.slice(0, length).join(""), from.slice(-length).join("")];
      const everywhere = (mark: string) => !isWord(mark) || inputs.filter((input) => input.includes(mark)).length > 1;
      if (end && optional && everywhere(head)) offer(`${literal(head)}.*`, to, 3.6);
      if (start && optional && everywhere(tail)) offer(`^.*?${literal(tail)}`, to, 3.6);
      if (!start && !end && everywhere(head) && everywhere(tail))
        offer(`${literal(head)}.*?${literal(tail)}`, to, 3.6 - 0.1 * length);
    }
  }
  return [...found.values()].slice(0, 60);
}

/** The tokens of the input between what it shares with the output at both ends, and what takes their place. */
function difference(input: string, output: string) {
  const [from, to] = [tokensOf(input), tokensOf(output)];
  const most = Math.min(from.length, to.length);
  let [head, tail] = [0, 0];
  while (head < most && from[head] === to[head]) head++;
  while (head + tail < most && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  const middle = (tokens: string[]) => tokens.slice(head, tokens.length - tail);
  return { from: middle(from), to: middle(to).join(""), start: head === 0, end: tail === 0 };
}
