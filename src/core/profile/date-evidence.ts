import { DATE_ORDERS, type DateOrder } from "../../spec/types.js";
import { addTo, entry } from "../maps.js";
import { type DateReader, inOrder, orderOf } from "../values/date-format.js";
import { guessDateFormat } from "../values/guess-date-format.js";
import { hasTimeOfDay, parseMoment } from "../values/moment.js";
import { tryDateFormat } from "../values/try-date-format.js";
import { Tally } from "./tally.js";

/** What the cells with one separator show of the order of day, month and year. */
export class OrderEvidence {
  count = 0;
  /** Cells that are a real day in this order. */
  readonly fits: Record<DateOrder, number> = { dmy: 0, mdy: 0, ymd: 0 };
  /** Cells that rule out the other of `dmy` and `mdy`; for `ymd`, both. */
  readonly only: Record<DateOrder, Tally> = { dmy: new Tally(), mdy: new Tally(), ymd: new Tally() };
  /** Cells that are one day as `dmy` and another as `mdy`. */
  readonly twoWays = new Tally();
  /** The days of the month that those cells have in each order. */
  readonly days = { dmy: new Set<string>(), mdy: new Set<string>() };
  readonly all = new Tally();
  /** The first and last numbers of cells that could have the year first. */
  readonly firsts = new Set<number>();
  readonly lasts = new Set<number>();
}

interface Format {
  format: string;
  separator: string | null;
  /** In the order of DATE_ORDERS, or just one when the format leaves no doubt. */
  readers: (DateReader | null)[];
}

const MOST_FORMATS = 24;

/** What a column's cells show of how its dates and times are spelled. */
export class DateEvidence {
  count = 0;
  /** Cells per format, with those of open order given day first. */
  readonly formats = new Map<string, number>();
  /** By separator: `17.05.2023` says nothing of `03/04/2023`. */
  readonly orders = new Map<string, OrderEvidence>();
  readonly timesOfDay = new Tally();
  readonly withOffset = new Tally();
  readonly withoutOffset = new Tally();
  /** Of the cells whose order is not in doubt: the days that could be a month, and how many could not. */
  readonly earlyDays = new Tally();
  lateDays = 0;
  withDate = 0;
  withTime = 0;
  outsideUtc = 0;
  /** Cells by their digits after the second. */
  readonly fractions: number[] = [];
  private readonly known: Format[] = [];

  /** `given` are formats from a mapping, which may be ones that cannot be guessed. */
  constructor(given: string[] = []) {
    for (const format of given) this.learn(inOrder(format, "dmy") ?? format);
  }

  /** False when the cell is no date or time. */
  add(text: string, line: number, times: number): boolean {
    for (const format of this.known) if (this.addAs(format, text, line, times)) return true;
    const guess = this.known.length < MOST_FORMATS ? guessDateFormat(text) : null;
    const learnt = guess === null ? null : this.learn(guess);
    if (!learnt) return false;
    if (this.addAs(learnt, text, line, times)) return true;
    // Only formats that read a real day may use up the room.
    this.known.pop();
    return false;
  }

  private learn(format: string): Format | null {
    if (this.known.some((known) => known.format === format)) return null;
    const learnt = compiled(format);
    if (learnt) this.known.push(learnt);
    return learnt;
  }

  private addAs({ format, separator, readers }: Format, text: string, line: number, times: number): boolean {
    const [dmy = null, mdy = null, ymd = null] = readers.map((read) => read?.(text));
    const moment = parseMoment(dmy ?? mdy ?? ymd ?? "");
    if (!moment) return false;

    this.count += times;
    addTo(this.formats, format, times);
    if (moment.date) this.withDate += times;
    if (moment.time) this.withTime += times;
    if (hasTimeOfDay(moment)) this.timesOfDay.add(text, line, times);
    (moment.offset ? this.withOffset : this.withoutOffset).add(text, line, times);
    if (moment.offset && !moment.offset.endsWith("00:00")) this.outsideUtc += times;
    this.fractions[moment.fraction.length] = (this.fractions[moment.fraction.length] ?? 0) + times;
    if (separator === null) {
      if (moment.date && moment.date.slice(8) > "12") this.lateDays += times;
      else this.earlyDays.add(text, line, times);
      return true;
    }

    const order = entry(this.orders, separator, () => new OrderEvidence());
    order.count += times;
    order.all.add(text, line, times);
    if (dmy) order.fits.dmy += times;
    if (mdy) order.fits.mdy += times;
    if (ymd) {
      order.fits.ymd += times;
      order.firsts.add(Number(ymd.slice(2, 4)));
      order.lasts.add(Number(ymd.slice(8, 10)));
    }
    if (!dmy || !mdy) order.only[dmy ? "dmy" : mdy ? "mdy" : "ymd"].add(text, line, times);
    else if (dmy !== mdy) {
      order.twoWays.add(text, line, times);
      order.days.dmy.add(dmy.slice(8, 10));
      order.days.mdy.add(mdy.slice(8, 10));
    }
    return true;
  }
}

const MOST_COMPILED = 1000;
const compiledFormats = new Map<string, Format | null>();

/** Cached, since a column of codes that look like dates would compile the same format for every cell. */
function compiled(format: string): Format | null {
  if (compiledFormats.size > MOST_COMPILED) compiledFormats.clear();
  return entry(compiledFormats, format, () => {
    const separator = orderOf(format)?.separator ?? null;
    const variants = separator === null ? [format] : DATE_ORDERS.map((order) => inOrder(format, order));
    const readers = variants.map((variant) => (variant ? tryDateFormat(variant) : null));
    return readers.some(Boolean) ? { format, separator, readers } : null;
  });
}
