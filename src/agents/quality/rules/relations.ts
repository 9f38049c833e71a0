import { parseMoment, secondsOf } from "../../../core/values/moment.js";
import { isNumeric, isTemporal } from "../../../core/values/type-families.js";
import { isIdentifier, type Sampled } from "./column-rules.js";
import { type Candidate, FEWEST_ROWS, isSupported } from "./task.js";

const MOST_COLUMNS = 12;
const MOST_ROWS = 400;
const YEAR_SECONDS = 366 * 86_400;
const EXACT = 1e-7;
/** What rounding each part to cents can leave. */
const CENT = 0.01;

/** A column as floats, which do for finding candidates: the trial is exact. NaN stands for null. */
interface Series {
  /** As an expression names it. */
  name: string;
  isFloat: boolean;
  numbers: number[];
}

const nameOf = (name: string) =>
  /^[a-z_]\w*$/i.test(name) && !/^(?:true|false|null|this)$/.test(name) ? name : `column(${JSON.stringify(name)})`;

function seriesOf(columns: Sampled[], read: (value: string) => number): Series[] {
  return columns.slice(0, MOST_COLUMNS).map(({ column, sample: { ids, values } }) => {
    const stride = Math.ceil(ids.length / MOST_ROWS);
    const numbers = ids.flatMap((id, row) => (row % stride === 0 ? (id < 0 ? NaN : read(values[id] ?? "")) : []));
    return { name: nameOf(column.name), isFloat: column.type === "float", numbers };
  });
}

/** One date never after another. Left out are those that follow from two others, and dates from different eras. */
export function orderRules(columns: Sampled[]): Candidate[] {
  const dates = seriesOf(
    columns.filter(({ column: { type } }) => isTemporal(type) && type !== "time"),
    (value) => {
      const moment = parseMoment(value);
      return moment ? secondsOf(moment) : NaN;
    },
  );
  const precedes = (a: Series, b: Series) => {
    const pairs = a.numbers.map((first, row) => [first, b.numbers[row] ?? NaN] as const);
    const both = pairs.filter(([first, second]) => !Number.isNaN(first + second));
    const after = both.filter(([first, second]) => first > second).length;
    const before = both.filter(([first, second]) => first < second).length;
    const gap = Math.min(...both.map(([, second]) => second)) - Math.max(...both.map(([first]) => first));
    return isSupported(after, both.length) && before >= both.length / 4 && gap < YEAR_SECONDS;
  };
  const isFull = ({ numbers }: Series) => !numbers.some(Number.isNaN);
  return dates.flatMap((a) =>
    dates
      .filter((b) => precedes(a, b) && !dates.some((c) => isFull(c) && precedes(a, c) && precedes(c, b)))
      .map((b) => ({ rule: { check: `${a.name} <= ${b.name}` }, reason: "The one date comes before the other." })),
  );
}

interface Formula {
  parts: Series[];
  text: string;
  value(a: number, b: number, c: number): number;
}

/** Those with two parts first. A difference of two is a sum read the other way. */
function* formulasOver(all: Series[]): Iterable<Formula> {
  const pairs = all.flatMap((a, n) => all.slice(n + 1).map((b) => [a, b] as const));
  for (const [a, b] of pairs) {
    yield { parts: [a, b], text: `${a.name} + ${b.name}`, value: (x, y) => x + y };
    yield { parts: [a, b], text: `${a.name} * ${b.name}`, value: (x, y) => x * y };
  }
  for (const [a, b] of pairs) {
    for (const c of all.filter((each) => each !== a && each !== b)) {
      const parts = [a, b, c];
      if (all.indexOf(c) > all.indexOf(b))
        yield { parts, text: `${a.name} + ${b.name} + ${c.name}`, value: (x, y, z) => x + y + z };
      yield { parts, text: `${a.name} + ${b.name} - ${c.name}`, value: (x, y, z) => x + y - z };
    }
  }
}

/** One number that is the sum or product of others. */
export function sumRules(columns: Sampled[]): Candidate[] {
  const all = seriesOf(
    columns.filter(({ column }) => isNumeric(column.type) && !isIdentifier(column)),
    Number,
  );
  const found: (Candidate & { involved: Series[] })[] = [];
  for (const formula of formulasOver(all)) {
    // Totals tend to stand last.
    for (const total of all.filter((each) => !formula.parts.includes(each)).reverse()) {
      const involved = [...formula.parts, total];
      const isKnown = found.some((each) => involved.filter((one) => each.involved.includes(one)).length > 2);
      const check = isKnown ? null : checkOf(formula, total);
      if (check) found.push({ involved, rule: { check }, reason: "The one number follows from the others." });
    }
  }
  return found.map(({ rule, reason }) => ({ rule, reason }));
}

function checkOf({ parts, text, value }: Formula, total: Series): string | null {
  const errors: number[] = [];
  let telling = 0;
  for (const [row, expected] of total.numbers.entries()) {
    const numbers = parts.map((part) => part.numbers[row] ?? NaN);
    const [a = 0, b = 0, c = 0] = numbers;
    const error = Math.abs(value(a, b, c) - expected);
    if (Number.isNaN(error)) continue;
    errors.push(error);
    // Adding nothing, or multiplying by one, proves nothing.
    if (numbers.every((number) => Math.abs(number) > CENT && number !== expected)) telling++;
  }
  const beyond = (limit: number) => errors.filter((error) => error > limit).length;
  if (telling < FEWEST_ROWS / 2 || !isSupported(beyond(CENT + EXACT), errors.length)) return null;
  const isExact = beyond(EXACT) === beyond(CENT + EXACT) && ![...parts, total].some(({ isFloat }) => isFloat);
  return isExact ? `${text} == ${total.name}` : `abs(${text} - ${total.name}) <= ${CENT}`;
}
