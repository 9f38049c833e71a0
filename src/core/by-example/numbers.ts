import type { Step } from "../../spec/mapping.js";
import { DECIMAL_MARKS } from "../../spec/types.js";
import { Decimal, isPlainNumber, places } from "../values/decimal.js";
import { plainNumber, readBody } from "../values/number.js";
import { type Unit, unitsNamed } from "../values/units.js";
import { expressionOfLine, type Line, linesThrough, type Point, valueAt } from "./lines.js";
import { numberReadings } from "./number-readings.js";
import { inTemplate } from "./patterns.js";
import { after, type Candidate, preceded, shared, type Task } from "./task.js";

/** The outputs as numbers, and how they were written. */
interface Written {
  values: string[];
  /** The digits that each shows after its mark, zeros too. */
  shown: number[];
  unit: string;
  /** The format for numbers with at least so many places. */
  format(places: number): string;
}

interface Rounding {
  cost: number;
  /** How far below and above an output its true value may lie. */
  reach(value: string): [number, number];
  around(expression: string): string;
  step?: Step;
}

/** Programs that read a number, convert and round it, and write it as one number or in parts such as 1:05:30. */
export function byNumbers(task: Task, readingsOf = numberReadings): Candidate[] {
  const written = DECIMAL_MARKS.flatMap((mark) => writtenWith(mark, task.outputs) ?? []);
  if (!task.outputs.every((output) => /\d/.test(output))) return [];
  return readingsOf(task).flatMap(({ steps, cost, units }) => {
    const inputs = after(steps, { ...task, others: [] })?.inputs;
    if (!inputs?.every(isPlainNumber)) return [];
    const rest = [...written.flatMap((each) => conversions(inputs, units, each)), ...inParts(inputs, task.outputs)];
    return preceded(steps, cost, rest);
  });
}

function writtenWith(mark: "." | ",", outputs: string[]): Written | null {
  const found = outputs.map((output) => /^(-?)(\D*?)(-?)([.,]?\d(?:[\d.,' ]*\d)?)(\D*)$/.exec(output) ?? []);
  const [prefix, suffix] = [2, 5].map((n) => shared(found.map((each) => each[n])));
  const bodies = found.map((each) => each[4] ?? "");
  const digits = bodies.flatMap((body) => readBody(body, mark) ?? []);
  if (prefix === undefined || suffix === undefined || digits.length < outputs.length) return null;
  if (mark === "," && !/[.,]/.test(bodies.join(""))) return null;

  const group = /\D/.exec(bodies.join("").replaceAll(mark, ""))?.[0];
  const padded = bodies.find((body) => /^0\d/.test(body))?.split(mark)[0]?.length;
  const wholes = bodies.some((body) => body[0] === mark)
    ? "#"
    : `${group ? `#${group}##` : ""}${"0".repeat(padded ?? 1)}`;
  const fixed = (text: string) => (/[0#[]|YY|DD|HH/.test(text) ? `[${text}]` : text);
  return {
    values: digits.map((each, n) => plainNumber(each, Boolean(found[n]?.[1] || found[n]?.[3]))),
    shown: digits.map((each) => each.split(".")[1]?.length ?? 0),
    unit: suffix,
    format: (least) =>
      `${fixed(prefix)}${wholes}${least ? mark + "0".repeat(least) : mark === "," ? ",#" : ""}${fixed(suffix)}`,
  };
}

function conversions(inputs: string[], units: Unit[], written: Written): Candidate[] {
  const { values, shown } = written;
  const fixed = shared(shown) ?? 0;
  const zeros = values.some((value, n) => places(value) < (shown[n] ?? 0));
  const to = written.unit.trim() ? unitsNamed(written.unit) : [];
  // Nothing is rounded unless an example shows it.
  const hitsAll = (line: Line) =>
    values.every(
      (value, n) => Math.abs(valueAt(line, Number(inputs[n])) - Number(value)) <= Math.abs(Number(value)) * 1e-14,
    );
  return roundingsOf(written).flatMap((rounding, order) => {
    const points = values.map((value, n): Point => {
      const [below, above] = rounding.reach(value);
      return { x: Number(inputs[n]), low: Number(value) - below, high: Number(value) + above };
    });
    // Odd ways of rounding would let too many lines fit.
    const lines = linesThrough(points, order === 0, units, to)
      .filter(({ cost }) => rounding.cost < 1.5 || cost < 1)
      .filter((line) => order === 0 || zeros || !hitsAll(line));
    return lines.map((line) => {
      const steps = stepsFor(line, rounding);
      const keepsPlaces = zeros || (values.length > 1 && (rounding.step || (order === 0 && line.cost > 0)));
      const as = written.format(keepsPlaces ? fixed || (zeros ? Math.min(...shown) : 0) : 0);
      if (as !== "0") steps.push({ op: "format", as });
      return { steps, cost: line.cost + rounding.cost + (as === "0" ? 0 : 0.3) + (as.includes("0,") ? 0.1 : 0) };
    });
  });
}

function roundingsOf({ values, shown }: Written): Rounding[] {
  const most = Math.max(...shown);
  const unit = 10 ** -most;
  const lengths = values.map((value) => Decimal(value).c.length);
  const digits = Math.max(...lengths);
  // Each digit that an output lacks would have to be a zero by chance.
  const luck = (counts: number[]) =>
    Math.min(0.6, 0.15 * counts.reduce((sum, count) => sum + Math.max(...counts) - count, 0));
  const half = (size: number): [number, number] => [size / 2, size / 2];
  const scaled = (expression: string, cut: (inner: string) => string) =>
    most === 0 ? cut(expression) : `${cut(`${wrapped(expression)} * ${10 ** most}`)} / ${10 ** most}`;
  const roundings: Rounding[] = [
    { cost: 0, reach: (value) => half(10 ** -places(value)), around: (expression) => expression },
    {
      cost: 0.5 + luck(shown),
      reach: () => half(unit),
      around: (expression) => `round(${expression}, ${most})`,
      step: { op: "round", places: Math.min(most, 100) },
    },
    {
      cost: (digits < 3 ? 1.5 : digits === 3 ? 0.8 : 0.6) + luck(lengths),
      reach: (value) => half(10 ** (Decimal(value).e + 1 - digits)),
      around: (expression) => `significant(${expression}, ${digits})`,
    },
  ];
  if (values.length < 2 || most > 6) return roundings;
  const multiples = most > 0 ? ["0.5", "0.25", "0.05"] : ["1000000", "1000", "100", "50", "10", "5"];
  const multiple = multiples.find((size) => values.every((value) => Decimal(value).mod(size).eq("0")));
  roundings.push(
    { cost: 1.5, reach: () => [0, unit], around: (each) => scaled(each, (inner) => `floor(${inner})`) },
    { cost: 1.6, reach: () => [unit, 0], around: (each) => scaled(each, (inner) => `-floor(-${wrapped(inner)})`) },
  );
  if (multiple) {
    const size = Number(multiple);
    roundings.push(
      { cost: 1.5, reach: () => half(size), around: (each) => `round(${wrapped(each)} / ${multiple}) * ${multiple}` },
      { cost: 1.7, reach: () => [0, size], around: (each) => `floor(${wrapped(each)} / ${multiple}) * ${multiple}` },
    );
  }
  return roundings;
}

const wrapped = (expression: string) => (expression.includes(" ") ? `(${expression})` : expression);

function stepsFor(line: Line, rounding: Rounding): Step[] {
  const expression = expressionOfLine(line);
  const scales = !line.before && !line.over && !line.plus;
  if (!scales || (!rounding.step && rounding.cost > 0))
    return [{ op: "compute", expression: rounding.around(expression) }];
  return [...(line.times ? [{ op: "scale", by: line.times } as const] : []), ...(rounding.step ? [rounding.step] : [])];
}

/** The sizes of the parts of a duration, an angle, a height or a weight. */
const PARTS = [
  [60, 1],
  [3600, 60, 1],
  [1440, 60, 1],
  [86_400, 3600, 60, 1],
  [24, 1],
  [12, 1],
  [16, 1],
  [14, 1],
  [7, 1],
];

function inParts(inputs: string[], outputs: string[]): Candidate[] {
  const gaps = outputs[0]?.split(/\d+/) ?? [];
  if (shared(outputs.map((output) => output.replace(/\d+/g, "\0"))) === undefined) return [];
  const rows = outputs.map((output) => output.match(/\d+/g) ?? []);
  return PARTS.filter(({ length }) => length === gaps.length - 1).flatMap((sizes) => {
    const totals = rows.map((row) => row.reduce((sum, part, n) => sum + Number(part) * (sizes[n] ?? 0), 0));
    const holes = sizes.map((size, n) => {
      const rest = n === 0 ? "value" : `value % ${sizes[n - 1]}`;
      const part = size === 1 ? rest : `floor(${rest} / ${size})`;
      const padded =
        rows.some((row) => /^0\d/.test(row[n] ?? "")) || (gaps[n] === ":" && rows.every((row) => row[n]?.length === 2));
      return padded ? `{pad(${part}, 2)}` : `{${part}}`;
    });
    const as = gaps.map((gap, n) => inTemplate(gap) + (holes[n] ?? "")).join("");
    const write: Step = { op: "rewrite", rules: [{ pattern: "^\\d+$", as }] };
    return [...sizes, 0.001].flatMap((by): Candidate[] => {
      if (!inputs.every((input, n) => Math.abs(Number(input) * by - (totals[n] ?? 0)) < 1)) return [];
      const scale: Step[] = by === 1 ? [] : [{ op: "scale", by: String(by) }];
      return [
        { steps: [...scale, write], cost: 1.5 },
        { steps: [...scale, { op: "round", places: 0 }, write], cost: 2 },
        { steps: [...scale, { op: "compute", expression: "floor(value)" }, write], cost: 2.5 },
      ];
    });
  });
}
