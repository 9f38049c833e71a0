import type { Step } from "../../spec/mapping.js";
import { slice } from "../expression/functions.js";
import { changeCase } from "../steps/text.js";
import { withoutAccents } from "../values/words.js";
import type { Assembly, Piece } from "./assemble.js";
import { inTemplate } from "./patterns.js";
import { doubt } from "./resemblance.js";
import { isText, range } from "./task.js";

/** A function of the expression language, with a quick way to work it out. */
export interface Change {
  cost: number;
  apply(text: string): string | null;
  /** The expression, around that of its argument. */
  write(argument: string): string;
  /** The step that does the same, if there is one. */
  step?: Step;
}

/** A part of the input, and the changes that make it a part of the output. */
export interface TextPiece<Origin> extends Piece {
  origin: Origin;
  changes: Change[];
  /** The part of its cost that comes from the other inputs. */
  doubted: number;
}

const call = (name: string, cost: number, apply: Change["apply"], ...rest: number[]): Change => ({
  cost,
  apply,
  write: (argument) => `${name}(${[argument, ...rest].join(", ")})`,
});

export const CASES = (["upper", "lower", "title"] as const).map((to): Change => {
  const step = { op: "case", to } as const;
  const convert = changeCase(step);
  return { ...call(to, 0.5, (text) => String(convert(text))), step };
});

export const UNACCENT = call("unaccent", 1, withoutAccents);

const sliced = (cost: number, from: number, through?: number) =>
  call("slice", cost, (text) => slice(text, from, through ?? -1), from, ...(through ? [through] : []));

const SLICES = [
  ...range(1, 12).map((n) => sliced(n === 1 ? 0.7 : n < 5 ? 1.5 : 2.5, 1, n)),
  ...range(1, 8).map((n) => sliced(n === 1 ? 2.5 : 1.8, -n)),
  ...range(1, 4).flatMap((n) => [sliced(2.5, n + 1), sliced(2.5, 1, -n - 1)]),
];

const ifMatching = (pattern: RegExp, apply: (text: string) => string) => (text: string) =>
  pattern.test(text) ? apply(text) : null;
const pad = (width: number) => call("pad", 1, (text) => text.padStart(width, "0"), width);
const toBase = (base: number) =>
  call(
    "toBase",
    2,
    ifMatching(/^\d+$/, (text) => BigInt(text).toString(base)),
    base,
  );
const fromBase = (base: number, prefix: string, digits: RegExp) =>
  call(
    "fromBase",
    2,
    ifMatching(digits, (text) => BigInt(prefix + text).toString()),
    base,
  );
const FROM_BASES = [fromBase(2, "0b", /^[01]+$/), fromBase(8, "0o", /^[0-7]+$/), fromBase(16, "0x", /^[\da-f]+$/i)];
const TO_BASES = [2, 8, 16].map(toBase);

const NUMBER = call(
  "number",
  0.8,
  ifMatching(/^(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?$/, (text) => text.replace(/^0+(?=\d)|,/g, "")),
);
const ROUNDED: Change = {
  cost: 2,
  apply: ifMatching(/^\d{1,9}\.\d+$/, (text) => String(Math.round(Number(text)))),
  write: (argument) => `round(number(${argument}))`,
};

const QUARTER_START: Change = {
  cost: 2,
  apply: ifMatching(/^[1-4]$/, (text) => String(Number(text) * 3 - 2).padStart(2, "0")),
  write: (argument) => `pad(${argument} * 3 - 2, 2)`,
};

const RESHAPINGS: Change[][] = [
  [],
  ...[...SLICES, UNACCENT, NUMBER, ROUNDED, QUARTER_START, ...range(2, 12).map(pad), ...FROM_BASES, ...TO_BASES].map(
    (change) => [change],
  ),
  ...TO_BASES.flatMap((base) => [2, 4, 8].map((width) => [base, pad(width)])),
  ...FROM_BASES.flatMap((from, n) => TO_BASES.filter((_, m) => m !== n).map((to) => [from, to])),
];

function applied(changes: Change[], text: string | null): string | null {
  return changes.reduce((value, change) => (value ? change.apply(value) : null), text);
}

/** Some part of each input. */
export interface Source<Origin> {
  origin: Origin;
  cost: number;
  values: string[];
  /** The same part of the other inputs; null where they have none. */
  others(): (string | null)[];
  /** It is cut to size already. */
  cut?: boolean;
}

/** The ways of changing a source that give a part of every output. */
export function piecesOf<Origin>(source: Source<Origin>, outputs: string[]): TextPiece<Origin>[] {
  const pieces: TextPiece<Origin>[] = [];
  const folded = outputs.map((output) => output.toLowerCase());
  let others: (string | null)[] | undefined;
  for (const reshaping of RESHAPINGS) {
    if (source.cut && reshaping.some((change) => SLICES.includes(change))) continue;
    const occurs = (value: string, n: number) => folded[n]?.includes(applied(reshaping, value)?.toLowerCase() ?? "\0");
    if (!source.values.every(occurs)) continue;
    for (const changes of [reshaping, ...CASES.map((change) => [...reshaping, change])]) {
      const values = source.values.map((value) => applied(changes, value)).filter(isText);
      if (!values.every((value, n) => outputs[n]?.includes(value))) continue;
      const cost = changes.reduce((sum, change) => sum + change.cost, source.cost) + chance(values);
      if (pieces.some((piece) => piece.cost <= cost && piece.values.join("\0") === values.join("\0"))) continue;
      others ??= source.others();
      const doubted = doubt(
        values,
        others.map((other) => applied(changes, other)),
      );
      pieces.push({ origin: source.origin, changes, values, cost: cost + doubted / 2, doubted: doubted / 2 });
    }
  }
  return pieces;
}

/** A digit or two turn up in an output by luck. */
function chance(values: string[]): number {
  const seen = [...new Set(values)].join("");
  return /^\d{1,3}$/.test(seen) ? 0.3 * (4 - seen.length) : 0;
}

/** The other inputs helped to choose the pieces, and are weighed again on the whole program. */
export function costOf({ parts, cost }: Assembly<TextPiece<unknown>>): number {
  return parts.reduce((sum, part) => sum - (isText(part) ? 0 : part.doubted), cost);
}

function expressionOf(changes: Change[], argument: string): string {
  return changes.reduce((inner, change) => change.write(inner), argument);
}

export function templateOf<Origin>(parts: (TextPiece<Origin> | string)[], nameOf: (origin: Origin) => string): string {
  return parts
    .map((part) => (isText(part) ? inTemplate(part) : `{${expressionOf(part.changes, nameOf(part.origin))}}`))
    .join("");
}

/** The steps that make these changes to a whole value. */
export function stepsOf(changes: Change[]): Step[] {
  const steps = changes.flatMap(({ step }) => step ?? []);
  return steps.length === changes.length
    ? steps
    : [{ op: "rewrite", rules: [{ as: `{${expressionOf(changes, "value")}}` }] }];
}
