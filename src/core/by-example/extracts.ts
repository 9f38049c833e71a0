import type { Step } from "../../spec/mapping.js";
import { assemble } from "./assemble.js";
import { among, exactShapeOf, isWord, literal, quoted, shapeOf, sieve, times, tokensOf } from "./patterns.js";
import { costOf, piecesOf, type Source, stepsOf, templateOf } from "./pieces.js";
import { doubt } from "./resemblance.js";
import { type Candidate, distinct, range, type Task } from "./task.js";

/** A part of a pattern, and its cost. */
type Option = [pattern: string, cost: number];

interface Extract {
  pattern: string;
  cost: number;
  /** It would take a whole cell of almost any kind. */
  loose: boolean;
}

interface Span {
  before: string;
  text: string;
  after: string;
  worth: number;
}

const MOST_NUMBERS = 8;
const NUMBER_IN_TEXT = String.raw`-?\d+(?:[.,]\d+)*`;
const MOST_PATTERNS = 5000;
const MOST_SPANS = 24;
const MOST_SOURCES = 250;
const MOST_RIVALS = 40;

/** Programs for inputs of no fixed layout: each part of the output is found by what it is or what stands beside it. */
export function byExtracts(task: Task): Candidate[] {
  const spans = task.inputs
    .slice(0, 2)
    .flatMap((input, n) => spansOf(input, task.outputs[n] ?? "").slice(0, MOST_SPANS));
  const pieces = extractsOf(task, patternsFor(spans, task.inputs)).flatMap((source) => piecesOf(source, task.outputs));
  const whole: Source<string> = { origin: "", cost: 1, values: task.inputs, others: () => task.others };
  pieces.push(...piecesOf(whole, task.outputs));

  const single = pieces
    .filter(({ values }) => values.every((value, n) => value === task.outputs[n]))
    .map(({ origin, changes, cost, doubted }) => {
      const extract: Step[] = origin ? [{ op: "extract", pattern: origin }] : [];
      return { steps: [...extract, ...stepsOf(changes)], cost: 1.2 + cost - doubted };
    });
  const assembly = assemble(task.outputs, pieces);
  if (!assembly || assembly.parts.length === 1) return single;
  const as = templateOf(assembly.parts, (pattern) => (pattern ? `extract(value, ${quoted(pattern)})` : "value"));
  return [...single, { steps: [{ op: "rewrite", rules: [{ as }] }], cost: 1.5 + costOf(assembly) }];
}

/** The likeliest ways to find each number of the first input in all of them. */
export function numberExtracts(task: Task): Source<string>[] {
  const [input = ""] = task.inputs;
  const numbers = [...input.matchAll(sieve(NUMBER_IN_TEXT, "g"))].slice(0, MOST_NUMBERS);
  if (numbers.length < 2 && task.inputs.every((each) => each.match(sieve(NUMBER_IN_TEXT, "g"))?.length === 1))
    return [];
  const spans = numbers.map(({ 0: text, index }) => ({
    before: input.slice(0, index),
    text,
    after: input.slice(index + text.length),
    worth: 1,
  }));
  const patterns = patternsFor(spans, task.inputs).filter(({ pattern }) => pattern.includes(NUMBER_IN_TEXT));
  return extractsOf(task, patterns)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_NUMBERS);
}

/** Patterns that find something in every input, each with the best pattern for what it finds. */
function extractsOf(task: Task, patterns: Extract[]): Source<string>[] {
  const byValues = new Map<string, { values: string[]; rivals: (Extract & { regex: RegExp })[] }>();
  for (const extract of patterns) {
    const regex = sieve(extract.pattern);
    const values: string[] = [];
    const findsAll = task.inputs.every((input) => {
      const value = regex.exec(input)?.[1];
      return value && values.push(value);
    });
    if (!findsAll) continue;
    const entry = byValues.get(values.join("\0")) ?? { values, rivals: [] };
    entry.rivals.push({ ...extract, regex });
    byValues.set(values.join("\0"), entry);
  }
  const leastCost = ({ rivals }: { rivals: Extract[] }) => Math.min(...rivals.map(({ cost }) => cost));
  const cheapest = [...byValues.values()].sort((a, b) => leastCost(a) - leastCost(b)).slice(0, MOST_SOURCES);
  return cheapest.flatMap(({ values, rivals }) => {
    // What all examples have at their start is not looked for just anywhere.
    const leads = values.every((value, n) => task.inputs[n]?.startsWith(value));
    const strict = rivals.filter(({ loose, pattern }) => !loose && (!leads || pattern.startsWith("^(")));
    const [best] = (strict.length > 0 ? strict : rivals)
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_RIVALS)
      .map((rival) => {
        const others = task.others.map((other) => rival.regex.exec(other)?.[1] || null);
        return { ...rival, others, rank: rival.cost + doubt(values, others) };
      })
      .sort((a, b) => a.rank - b.rank);
    return best ? [{ origin: best.pattern, cost: best.cost, values, others: () => best.others }] : [];
  });
}

function patternsFor(spans: Span[], inputs: string[]): Extract[] {
  const found = new Map<string, Extract>();
  const most = MOST_PATTERNS * Math.min(1, 100 / Math.max(...inputs.map(({ length }) => length)));
  const everywhere = (text: string) => inputs.every((input) => input.includes(text));
  for (const { before, text, after } of spans.sort((a, b) => b.worth - a.worth)) {
    if (found.size > most) break;
    const [lefts, rights] = [leftsOf(before, everywhere), rightsOf(after, everywhere)];
    for (const [body, bodyCost, telling] of bodiesOf(text, before, after)) {
      for (const [left, leftCost] of lefts) {
        for (const [right, rightCost] of rights) {
          // Text of any kind needs a border on both sides.
          if (body[0] === "." && (!left || !right || left === ".*")) continue;
          if (left === ".*" && !body.startsWith("\\b")) continue;
          const numeric = /^-?\d(?:.*\d)?$/.test(text);
          // Digits mark out a word, and their absence a number.
          if ([left, right].some((side) => (numeric ? side === "\\d" : side === "^\\D*" || side === "\\D*$"))) continue;
          const pattern = `${left}(${body})${right}`;
          const loose = !telling && /^\^?$/.test(left) && /^\$?$/.test(right);
          if (!found.has(pattern)) found.set(pattern, { pattern, cost: bodyCost + leftCost + rightCost, loose });
        }
      }
    }
  }
  return [...found.values()];
}

/** Stretches of the input that the output has, and words of which it has the start or the end. */
function spansOf(input: string, output: string): Span[] {
  const tokens = tokensOf(input);
  const folded = output.toLowerCase();
  const join = (from: number, to?: number) => tokens.slice(from, to).join("");
  const occurs = (text: string) => folded.includes(text.toLowerCase());
  const spans = new Map<string, Span>();
  const add = (from: number, to: number, worth = join(from, to).length) => {
    if (to > from && !spans.has(`${from} ${to}`))
      spans.set(`${from} ${to}`, { before: join(0, from), text: join(from, to), after: join(to), worth });
  };
  let reached = 0;
  for (const from of tokens.keys()) {
    let to = from;
    while (to < tokens.length && occurs(join(from, to + 1))) to++;
    const words = range(from, to - 1).filter((n) => isWord(tokens[n] ?? ""));
    if (to > reached && words.length > 0) {
      add(words[0] ?? from, (words.at(-1) ?? from) + 1);
      add(from, to);
    }
    reached = Math.max(reached, to);
  }
  for (const [n, token] of tokens.entries()) {
    if (!isWord(token)) continue;
    if (occurs(token.replace(/^0+(?=\d)/, ""))) add(n, n + 1);
    else if (occurs(token.slice(0, 2)) || occurs(token.slice(-2))) add(n, n + 1, 1);
    else if (/\D/.test(token) && occurs(token.slice(0, 1))) add(n, n + 1, 0.5);
  }
  return [...spans.values()].sort((a, b) => b.worth - a.worth);
}

/** The last of each triple says that the body alone tells the text from ordinary words. */
function bodiesOf(text: string, before: string, after: string): [string, number, boolean][] {
  const borders = [before.slice(-1), after.slice(0, 1)].filter((mark) => mark && !isWord(mark) && !text.includes(mark));
  const bounded = (shape: string) => `${/^\w/.test(text) ? "\\b" : ""}${shape}${/\w$/.test(text) ? "\\b" : ""}`;
  const bodies: [string, number, boolean][] = [
    [".+?", 1.35, false],
    [".+", 1.4, false],
    ...borders.map((mark): [string, number, boolean] => [mark === " " ? "\\S+" : `[^${among(mark)}]+`, 1.25, false]),
  ];
  const offer = (test: RegExp, body: string, cost: number, telling: boolean) =>
    test.test(text) && bodies.push([body, cost, telling]);
  offer(/^-?\d+(?:[.,]\d+)*$/, NUMBER_IN_TEXT, 1.1, true);
  offer(/^\d+$/, "\\d+", after ? 1.3 : 1.05, true);
  offer(/^\p{L}+$/u, "\\pL+", 1.5, false);
  offer(/^\p{Lu}{2,}$/u, bounded("\\p{Lu}{2,}"), 1.3, true);
  offer(/^\p{Lu}{2,3}$/u, bounded(times("\\p{Lu}", text.length)), 1.25, true);
  offer(/^\w+$/, "\\w+", 1.45, false);
  offer(/^\S+$/, "\\S+", 1.3, false);
  offer(/^[\w.+-]+@[\w.-]+$/, "[\\w.+-]+@[\\w-]+(?:\\.[\\w-]+)+", 1, true);
  offer(/^[\w-]+(?:\.[\w-]+)+$/, "[\\w-]+(?:\\.[\\w-]+)+", 1.3, true);
  offer(/^\w+:\/\/\S+$/, "\\w+://\\S+", 1, true);
  offer(/^\D+$/, "\\D*[^\\d\\s]", 1.7, false);
  if (/\d/.test(text) && tokensOf(text).length <= 12) {
    offer(/.{3}/, bounded(exactShapeOf(text)), 1.15, true);
    offer(/\D/, shapeOf(text), 1.2, true);
  }
  return bodies;
}

/** Fixed text of up to four tokens beside a span, nearest first, that every input has. */
function landmarks(tokens: string[], join: (tokens: string[]) => string, everywhere: (text: string) => boolean) {
  return distinct(range(1, 4).map((n) => join(tokens.slice(0, n)))).filter((text) => text && everywhere(text));
}

/** A longer landmark is less likely to turn up in the wrong place, until it is so long that it is chance. */
const landmarkCost = (text: string) =>
  text === " " ? 0.45 : /\d/.test(text) ? 0.8 : /\p{L}{2}/u.test(text) ? 0.15 : 0.25;

const fieldUpTo = (mark: string) => (mark === " " ? "\\S+" : `[^${among(mark)}]*`);
const repeated = (text: string, count: number) => (count < 2 ? text.repeat(count) : `(?:${text}){${count}}`);
const countOf = (mark: string, text: string) => text.split(mark).length - 1;

function leftsOf(before: string, everywhere: (text: string) => boolean): Option[] {
  const lefts: Option[] = [
    ["", 0.7],
    [".*", 0.9],
  ];
  if (!before) lefts.push(["^", 0.1]);
  if (!/\d/.test(before)) lefts.push(["^\\D*", 0.3]);
  if (/\d ?$/.test(before)) lefts.push([before.endsWith(" ") ? "\\d " : "\\d", 0.5]);
  // What follows a separator such as " / " is a field, which may well have several words.
  const startsField = /[^\p{L}\d\s] $/u.test(before) && everywhere(before.slice(-2));
  for (const text of landmarks(tokensOf(before).reverse(), (tokens) => tokens.reverse().join(""), everywhere)) {
    const cost = landmarkCost(text) + (startsField && text === " " ? 0.25 : 0);
    lefts.push([literal(text), cost], [`.*${literal(text)}`, cost + 0.15]);
  }
  const [, mark = " ", space = ""] = /([^\p{L}\d\s])( ?)$/u.exec(before) ?? [];
  for (const [each, gap] of [
    [mark, space && " *"],
    [" ", ""],
  ] as const) {
    const count = countOf(each, before);
    if (count > 0 && everywhere(each) && before.endsWith(each + (gap && " ")))
      lefts.push([
        `^${repeated(fieldUpTo(each) + literal(each), count)}${gap}`,
        (each === " " ? 0.3 * count : 0.05 * count) + 0.25,
      ]);
  }
  return lefts;
}

function rightsOf(after: string, everywhere: (text: string) => boolean): Option[] {
  const rights: Option[] = [["", 0.55]];
  if (!after) rights.push(["$", 0.1]);
  if (!/\d/.test(after)) rights.push(["\\D*$", 0.3]);
  if (/^ ?\d/.test(after)) rights.push([after.startsWith(" ") ? " \\d" : "\\d", 0.5]);
  for (const text of landmarks(tokensOf(after), (tokens) => tokens.join(""), everywhere)) {
    rights.push([literal(text), landmarkCost(text)]);
    if (text === after) rights.push([`${literal(text)}$`, landmarkCost(text) - 0.05]);
  }
  const mark = after.slice(0, 1);
  if (mark && !isWord(mark) && everywhere(mark)) {
    const count = countOf(mark, after);
    rights.push([`${repeated(literal(mark) + fieldUpTo(mark), count)}$`, (mark === " " ? 0.3 : 0.1) * count + 0.25]);
  }
  if (mark && !isWord(mark) && !everywhere(mark)) rights.push([`(?:${literal(mark)}|$)`, 0.5]);
  return rights;
}
