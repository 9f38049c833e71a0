import type { ColumnType, Format } from "../../spec/types.js";
import { isDigit } from "../values/decimal.js";
import { detached } from "../values/detached.js";
import { mayBeCode } from "../values/number.js";
import { isNumeric } from "../values/type-families.js";
import { isJson, isNullWord, UUID } from "../values/words.js";
import { DateEvidence } from "./date-evidence.js";
import { NumberEvidence } from "./number-evidence.js";
import { Tally } from "./tally.js";

const MOST_VALUES = 1000;
const LONGEST_VALUE = 200;
const MOST_SAMPLES = 64;
/** Where fewer than one cell in ten is among the known values, as in ids and amounts, looking them up is given up. */
const [MOST_MISSES, HIT_WORTH] = [20_000, 9];

/** Of numbers, only 240315, 15032024 and 20240315 with or without its time can be dates too. */
function mayBePackedDate(text: string): boolean {
  const { length } = text;
  if (length === 6 || length === 8) return isDigit(text.charCodeAt(0));
  return (length === 10 || length === 12 || length === 14) && /^(?:19|20)\d\d[01]\d[0-3]\d+$/.test(text);
}

/** What is known of one column after every cell has been seen. Its size does not grow with the rows. */
export class ColumnProfile {
  cells = 0;
  empty = 0;
  /** Cells such as `N/A`. */
  nullWords = 0;
  /** The first distinct values, with how often each occurs. In a long column that seldom repeats them, at least. */
  readonly values = new Map<string, { count: number; line: number }>();
  /** False when there were more distinct values, or longer ones, than `values` keeps. */
  hasAllValues = true;
  /** Evenly spread over the column. */
  samples: string[] = [];
  shortest = Infinity;
  longest = 0;
  totalLength = 0;
  readonly numbers = new NumberEvidence();
  readonly dates: DateEvidence;
  uuids = 0;
  jsons = 0;
  /** Cells that are no number, date, UUID or JSON; and those of them that look like `A-17`. */
  readonly others = new Tally();
  codes = 0;
  private misses = 0;
  private stride = 1;
  private untilSample = 1;

  constructor(
    readonly name: string,
    readonly storedType: ColumnType | null = null,
    givenFormats: string[] = [],
    /** Of the file that the column is in. */
    readonly format: Format | null = null,
    /** Where it comes from a database: its type there. */
    readonly databaseType: string | null = null,
  ) {
    this.dates = new DateEvidence(givenFormats);
  }

  /** Cells that hold something other than a word for nothing. */
  get filled(): number {
    return this.cells - this.empty - this.nullWords;
  }

  /** `text` is trimmed. With `times`, it stands for so many cells. */
  add(text: string, line: number, times = 1): void {
    this.cells += times;
    if (text === "") {
      this.empty += times;
      return;
    }
    if (--this.untilSample === 0) this.sample(text);
    // A repeated value is only counted here, and examined once in `finish`.
    const seen = this.misses < MOST_MISSES ? this.values.get(text) : undefined;
    if (seen) {
      seen.count += times;
      this.misses = Math.max(this.misses - HIT_WORTH, 0);
    } else if (this.values.size < MOST_VALUES && text.length <= LONGEST_VALUE)
      this.values.set(detached(text), { count: times, line });
    else {
      this.hasAllValues = false;
      if (this.values.size === MOST_VALUES) this.misses++;
      this.examine(text, line, times);
    }
  }

  /** Call once, after the last cell. */
  finish(): this {
    // What 48e2 is depends on the other cells, so those go first.
    for (const isLate of [false, true])
      for (const [text, { count, line }] of this.values)
        if (mayBeCode(text) === isLate) this.examine(text, line, count);
    return this;
  }

  commonest(most: number): { value: string; count: number }[] {
    return [...this.values]
      .map(([value, { count }]) => ({ value, count }))
      .sort((a, b) => b.count - a.count)
      .slice(0, most);
  }

  private sample(text: string): void {
    this.samples.push(detached(text.slice(0, LONGEST_VALUE)));
    if (this.samples.length === MOST_SAMPLES * 2) {
      this.samples = this.samples.filter((_, n) => n % 2 === 1);
      this.stride *= 2;
    }
    this.untilSample = this.stride;
  }

  private examine(text: string, line: number, times: number): void {
    if (text.length < this.shortest) this.shortest = text.length;
    if (text.length > this.longest) this.longest = text.length;
    this.totalLength += text.length * times;
    if (isNullWord(text)) {
      this.nullWords += times;
      return;
    }
    const isNumber = this.numbers.add(text, line, times, isNumeric(this.storedType));
    const mayBeDate = !isNumber || mayBePackedDate(text);
    if ((mayBeDate && this.dates.add(text, line, times)) || isNumber) return;
    if (text.length === 36 && UUID.test(text)) this.uuids += times;
    else if ((text[0] === "[" || (text[0] === "{" && /^\{\s*["}]/.test(text))) && /[}\]]$/.test(text) && isJson(text))
      this.jsons += times;
    else {
      this.others.add(text, line, times);
      if (text.length <= 40 && /^[\w/-]+$/.test(text) && /\d/.test(text) && /[a-z]/i.test(text)) this.codes += times;
    }
  }
}

/** The format itself stores the column's numbers. Its reader has then held any text that reads two ways. */
export const isStored = ({ storedType }: ColumnProfile) => isNumeric(storedType);
