import type { Step, StepOf } from "../../spec/mapping.js";
import { scanNumber } from "../values/number.js";
import { ratio, UNITS, type Unit, unitsNamed } from "../values/units.js";
import { numberExtracts } from "./extracts.js";
import { literal } from "./patterns.js";
import { after, type Candidate, distinct, isText, shared, type Task } from "./task.js";

/** Steps that give a plain number, and the units that it may be in. */
export interface NumberReading extends Candidate {
  units: Unit[];
}

const WRITTEN = String.raw`[-+]?[\d.,]*\d`;
const UNSIGNED = String.raw`[\d.]+`;
const AROUND_NUMBER = /^(\D*?)[-+]?[\d.,]*\d(\D*)$/;
const MOST_RULES = 6;

export function numberReadings(task: Task): NumberReading[] {
  if (!task.inputs.every((input) => /\d/.test(input))) return [];
  const whole = numberSteps([], task, 0.6, []);
  return whole.length > 0
    ? [...whole, ...quantities(task)]
    : [...withinText(task), ...quantities(task), ...formulas(task)];
}

function numberSteps(before: Step[], task: Task, cost: number, units: Unit[]): NumberReading[] {
  const inputs = after(before, task)?.inputs ?? [];
  const written = inputs.flatMap((input) => scanNumber(input) ?? []);
  if (written.length < task.inputs.length) return [];
  const step: StepOf<"number"> = { op: "number" };
  const currency = distinct(written.map((each) => each.currency).filter(isText));
  if (currency.length > 0) step.currency = currency;
  if (written.some(({ body }) => /^0\d/.test(body))) step.leadingZeros = true;
  if (written.some(({ exponent }) => exponent !== null)) step.exponent = true;
  const percents = written.some(({ percent }) => percent) ? (["points", "fraction"] as const) : [undefined];
  return percents.flatMap((percent) => {
    const reading = (decimal?: "." | ","): NumberReading => ({
      steps: [...before, { ...step, ...(decimal && { decimal }), ...(percent && { percent }) }],
      cost,
      units,
    });
    const marked = [reading("."), reading(",")].filter(({ steps }) => after(steps, task));
    // Examples with no mark choose none, and the step then holds a number that can be read two ways.
    return marked.length === 2 && after(reading().steps, task) ? [reading()] : marked;
  });
}

/** One of several numbers in a text. */
export function numbersAmongOthers(task: Task): NumberReading[] {
  return numberExtracts(task).flatMap(({ origin, cost }) =>
    numberSteps([{ op: "extract", pattern: origin }], task, 1.5 + cost, []),
  );
}

/** The one number among words. Words that never vary may be its unit, so they must be there. */
function withinText(task: Task): NumberReading[] {
  const sides = task.inputs.map((input) => AROUND_NUMBER.exec(input));
  if (sides.includes(null)) return [];
  const [prefix, suffix] = [1, 2].map((side) => shared(sides.map((found) => found?.[side]?.trim())));
  const endings = distinct(sides.map((found) => found?.[2]?.trim() ?? ""));
  const units = unitsNamed(suffix ?? "").filter(({ names }) => names.length > 0);
  const sameUnit = (word: string) => unitsNamed(word).some((unit) => units.includes(unit));
  const spellings =
    suffix === undefined
      ? endings
      : distinct([
          suffix,
          ...task.others.map((other) => AROUND_NUMBER.exec(other)?.[2]?.trim() ?? "").filter(sameUnit),
        ]);
  const fixed = suffix !== undefined || endings.every((word) => unitsNamed(word).length > 0);
  const left = prefix === undefined ? String.raw`\D*?` : prefix && `${literal(prefix)} ?`;
  const right = fixed ? (suffix === "" ? "" : ` ?${anyOf(spellings)}`) : String.raw`\D*`;
  return numberSteps([{ op: "extract", pattern: `^${left}(${WRITTEN})${right}$` }], task, fixed ? 1.4 : 2.4, units);
}

const anyOf = (words: string[]) =>
  words.length === 1 ? literal(words[0] ?? "") : `(?:${words.map(literal).join("|")})`;

const TERM = /(\d+(?:\.\d+)?) ?([^\d\s,]*)(?:,? and |,? |-)?/gy;

/** Numbers with unit words, such as `1.2k` or `5 ft 10 in`, in one unit. Other inputs may add units of the same kind. */
function quantities(task: Task): NumberReading[] {
  const sign = shared(task.inputs.map((input) => /^[^\d.-]*/.exec(input)?.[0])) ?? "";
  const wordsOf = (text: string) => {
    const bare = text.startsWith(sign) ? text.slice(sign.length).replace(/^-/, "") : "";
    const terms = [...bare.matchAll(TERM)];
    return terms.map(([all]) => all).join("") === bare ? terms.map(([, , word = ""]) => word) : [];
  };
  const examples = task.inputs.map(wordsOf);
  const others = task.others.map(wordsOf);
  return distinct(UNITS.map(({ kind }) => kind)).flatMap((kind) => {
    const unitOf = (word: string) => shared(unitsNamed(word).filter((unit) => unit.kind === kind));
    const known = (words: string[]) =>
      words.length > 0 &&
      words.every(unitOf) &&
      distinct(words.map(unitOf)).length === words.length &&
      (kind !== "count" || words.length === 1);
    if (!examples.every(known) || examples.flat().every((word) => !word)) return [];
    const shapes = new Map<string, string[][]>();
    for (const words of [...examples, ...others.filter(known)]) {
      const key = words.map((word) => unitOf(word)?.size).join();
      if (shapes.has(key) || shapes.size < MOST_RULES) shapes.set(key, [...(shapes.get(key) ?? []), words]);
    }
    if (shapes.size === 1 && examples[0]?.length === 1) return [];

    return UNITS.filter((unit) => unit.kind === kind).flatMap((target): NumberReading[] => {
      const factorOf = (word: string) => ratio(unitOf(word)?.size ?? target.size, target.size);
      // Examples that are all in the target's unit show no conversion, nor which of its meanings a word has.
      if (
        ![...shapes.values()].flat(2).every(factorOf) ||
        examples.flat().every((word) => factorOf(word) === "1" && kind.match(/count|ytes|months/))
      )
        return [];
      const rules = [...shapes.values()].map((spellings) => {
        const [words = []] = spellings;
        const terms = words.map((_, n) => {
          const names = distinct(spellings.map((each) => each[n] ?? ""));
          return `(${words.length === 1 ? "-?" : ""}${UNSIGNED})${names.join("") && ` ?${anyOf(names)}`}`;
        });
        const sum = words.map((word, n) => `number($${n + 1})${factorOf(word) === "1" ? "" : ` * ${factorOf(word)}`}`);
        const between = /\D(?:,| and|-) ?\d/.test(task.inputs.join("\n")) ? "[-, ]*(?:and )?" : " ?";
        return { pattern: `^${literal(sign)}${terms.join(between)}$`, as: `{${sum.join(" + ")}}` };
      });
      return [{ steps: [{ op: "rewrite", rules }], cost: 2.2, units: [target] }];
    });
  });
}

/** What several numbers in a cell commonly stand for, by what is between them. */
const FORMULAS: [between: RegExp, formula: string][] = [
  [/^$/, "$1"],
  [/^#:#$/, "$1 * 60 + $2"],
  [/^#:#:#$/, "$1 * 3600 + $2 * 60 + $3"],
  [/^#[:.]#:#:#$/, "$1 * 86400 + $2 * 3600 + $3 * 60 + $4"],
  [/^#°\s?#['′]\s?#$/, "$1 * 3600 + $2 * 60 + $3"],
  [/^#['′]\s?#$/, "$1 * 12 + $2"],
  [/^# ?\/ ?#$/, "$1 / $2"],
  [/^#[ -]#\/#$/, "$1 + $2 / $3"],
  [/^# ?[x×*] ?#$/, "$1 * $2"],
  [/^# ?[x×*] ?# ?[x×*] ?#$/, "$1 * $2 * $3"],
  [/^# ?\+ ?#$/, "$1 + $2"],
  [/^# ?(?:[-–]|to) ?#$/, "($1 + $2) / 2"],
];

function formulas(task: Task): NumberReading[] {
  const ruleFor = (text: string) => {
    const gaps = text.split(/\d+(?:\.\d+)?/);
    const between = gaps.length > 2 ? `#${gaps.slice(1, -1).join("#")}#` : gaps.join("");
    const formula = gaps.length > 1 ? FORMULAS.find(([pattern]) => pattern.test(between))?.[1] : undefined;
    if (!formula || gaps[0]?.endsWith("-")) return null;
    return {
      pattern: `^${gaps.map(literal).join(`(${UNSIGNED})`)}$`,
      formula: formula.replace(/\$\d/g, "number($&)"),
      plain: !between,
    };
  };
  const shown = task.inputs.map(ruleFor).filter((rule) => rule !== null);
  if (shown.length < task.inputs.length) return [];
  // Beside fractions, a whole number or a simple fraction can mean only one thing.
  const fractions = shown.every(({ formula, plain }) => plain || /\/ number/.test(formula));
  const implied = task.others
    .map(ruleFor)
    .filter((rule) => rule !== null)
    .filter(({ formula, plain }) => fractions && (plain || /\/ number/.test(formula)));
  const rules = [...new Map([...shown, ...implied].map(({ pattern, formula }) => [pattern, formula]))].slice(
    0,
    MOST_RULES,
  );
  const reading = (write: (formula: string) => string, cost: number): NumberReading => ({
    steps: [{ op: "rewrite", rules: rules.map(([pattern, formula]) => ({ pattern, as: `{${write(formula)}}` })) }],
    cost,
    units: [],
  });
  const exact = reading((formula) => formula, 2.4);
  // A third has no exact spelling. A later step rounds it as the examples do.
  return after(exact.steps, task) ? [exact] : [reading((formula) => `round(${formula}, 20)`, 2.4)];
}
