import { Decimal } from "../values/decimal.js";
import { ratio, UNITS, type Unit } from "../values/units.js";
import { distinct, range } from "./task.js";

/** `(x + before) * times / over + plus`, in plain spelling. */
export interface Line {
  before?: string;
  times?: string;
  over?: string;
  plus?: string;
  cost: number;
}

/** An input, and the least and most that its output can have been before it was rounded. */
export interface Point {
  x: number;
  low: number;
  high: number;
}

const TEMPERATURES: Line[] = [
  { times: "1.8", plus: "32" },
  { before: "-32", over: "1.8" },
  { plus: "273.15" },
  { plus: "-273.15" },
  { before: "459.67", over: "1.8" },
  { times: "1.8", plus: "-459.67" },
].map((line) => ({ ...line, cost: 1.2 }));

function conversion(from: Unit, to: Unit, cost: number): Line {
  const times = ratio(from.size, to.size);
  const over = ratio(to.size, from.size);
  if (times && !(over && over.length < times.length - 3)) return { times, cost };
  return over ? { over, cost } : { times: from.size.toFixed(), over: to.size.toFixed(), cost };
}

const conversions = (froms: Unit[], tos: Unit[], cost: number) =>
  froms.flatMap((from) =>
    tos.filter((to) => to.kind === from.kind && to !== from).map((to) => conversion(from, to, cost)),
  );

let anyConversion: Line[] | undefined;

/**
 * Straight lines through all points. A known conversion needs little proof. One that is fitted must be borne out by
 * more points than it took to fit it.
 */
export function linesThrough(points: Point[], exact: boolean, from: Unit[], to: Unit[]): Line[] {
  const fits = (line: Line) =>
    points.every(({ x, low, high }) => {
      const y = valueAt(line, x);
      return y >= low - Math.abs(y) * 1e-13 && y <= high + Math.abs(y) * 1e-13;
    });
  // How many digits each output vouches for, most first.
  const digits = points
    .map(({ low, high }) => Math.max(exact ? 1 : 0, Math.log10(Math.abs(low + high) / 2 / (high - low))))
    .sort((a, b) => b - a);
  const proof = (skipped: number) => digits.slice(skipped).reduce((sum, each) => sum + each, 0);

  const lines: Line[] = [{ cost: 0 }, { times: "-1", cost: 1 }, ...conversions(from, to, 0.3)];
  lines.push(...range(-9, 9).map((power) => ({ times: Decimal(`1e${power}`).toFixed(), cost: 0.8 })));
  if (proof(0) >= 2) lines.push(...conversions(from, UNITS, 1.1), ...conversions(UNITS, to, 1.1));
  if (proof(0) >= 3) lines.push(...TEMPERATURES);
  anyConversion ??= conversions(UNITS, UNITS, 1.7);
  if (proof(0) >= 4.5) lines.push(...anyConversion);
  const varied = distinct(points.map(({ x }) => x)).length;
  if (varied > 1 && distinct(points.map(({ low }) => low)).length > 1) {
    const fitted = [...scalings(points), ...offsets(points, 1, 1.3)];
    lines.push(...fitted.filter(({ cost }) => proof(1) >= (exact && cost < 2 ? 1 : 2.5)));
    if (varied > 2 && (exact || proof(2) >= 2)) lines.push(...slopes(points));
  }
  return lines
    .filter(fits)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 4);
}

export function valueAt({ before = "0", times = "1", over = "1", plus = "0" }: Line, x: number): number {
  return ((x + Number(before)) * Number(times)) / Number(over) + Number(plus);
}

const lengthOf = (plain: string) => Decimal(plain).c.length;

/** The number with the fewest digits in a range. Where that is not strikingly short, one from near the middle. */
function simplest(low: number, high: number): string | null {
  if (!(low <= high) || !Number.isFinite(high - low)) return null;
  if (low <= 0 && high >= 0) return "0";
  const middle = (low + high) / 2;
  const known = Math.log10(Math.abs(middle) / (high - low));
  for (const digits of range(1, 15)) {
    const rounded = Number(middle.toPrecision(digits));
    const margin = digits > 2 && digits > known - 0.5 ? (high - low) / 3 : 0;
    if (rounded >= low + margin && rounded <= high - margin) return Decimal(String(rounded)).toFixed();
  }
  return null;
}

function overlap(ranges: number[][]): [number, number] {
  return [Math.max(...ranges.map((ends) => Math.min(...ends))), Math.min(...ranges.map((ends) => Math.max(...ends)))];
}

function scalings(points: Point[]): Line[] {
  const [least, most] = overlap(points.filter(({ x }) => x !== 0).map(({ x, low, high }) => [low / x, high / x]));
  const [times, over] = [simplest(least, most), least * most > 0 ? simplest(1 / most, 1 / least) : null];
  return [
    ...(times && times !== "0" ? [{ times, cost: 1.2 + 0.3 * lengthOf(times) }] : []),
    ...(times && over && lengthOf(over) < lengthOf(times) - 1 ? [{ over, cost: 1.3 + 0.3 * lengthOf(over) }] : []),
  ];
}

function offsets(points: Point[], slope: number, cost: number): Line[] {
  const plus = simplest(...overlap(points.map(({ x, low, high }) => [low - slope * x, high - slope * x])));
  return plus && plus !== "0" ? [{ plus, cost: cost + 0.3 * lengthOf(plus) }] : [];
}

function slopes(points: Point[]): Line[] {
  const pairs = points.flatMap((a) =>
    points.filter((b) => b.x > a.x).map((b) => [(b.low - a.high) / (b.x - a.x), (b.high - a.low) / (b.x - a.x)]),
  );
  const [least, most] = overlap(pairs);
  const times = simplest(least, most);
  // Any three points lie on some line, if they are blurred enough.
  if (!times || !(Math.abs(Number(times)) / (most - least) >= 10 ** lengthOf(times) * (points.length > 3 ? 0.2 : 1)))
    return [];
  return offsets(points, Number(times), 2.5 + 0.3 * lengthOf(times)).map((line) => ({ ...line, times }));
}

export function expressionOfLine({ before, times, over, plus }: Line): string {
  const added = (amount: string) => (amount[0] === "-" ? ` - ${amount.slice(1)}` : ` + ${amount}`);
  return `${before ? `(value${added(before)})` : "value"}${times ? ` * ${times}` : ""}${over ? ` / ${over}` : ""}${plus ? added(plus) : ""}`;
}
