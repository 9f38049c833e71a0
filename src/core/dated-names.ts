// Where rows overwrite each other, the order of files decides a value. Names often have the day first, or a month's name.
import { entry } from "./maps.js";
import { monthOf } from "./values/calendar-names.js";

interface Day {
  year: number;
  month: number;
  day: number;
}

/** A name, cut at its date. A reading is undefined where the date cannot be read so. */
interface Dated {
  name: string;
  before: string;
  after: string;
  dayFirst: Day | undefined;
  monthFirst: Day | undefined;
}

const GAP = "[-_. /]";
const YEAR = String.raw`(?<year>(?:19|20)\d\d)`;
const WORD = String.raw`(?<!\p{L})(?<word>\p{L}{3,})(?!\p{L})`;
/** The fullest first. Of `one` and `other`, either may be the day. */
const SPELLINGS = [
  String.raw`${YEAR}(?<gap>${GAP}?)(?<month>\d\d)\k<gap>(?<day>\d\d)`,
  String.raw`(?<one>\d\d?)(?<gap>${GAP})(?<other>\d\d?)\k<gap>${YEAR}`,
  String.raw`(?<one>\d\d)(?<other>\d\d)${YEAR}`,
  String.raw`${WORD}${GAP}?(?<day>\d\d?),?${GAP}${YEAR}`,
  `(?:(?<day>\\d\\d?)${GAP}?)?${WORD}${GAP}?${YEAR}`,
  String.raw`${YEAR}${GAP}(?<month>\d\d?)(?:${GAP}(?<day>\d\d?))?`,
  String.raw`(?<month>\d\d?)${GAP}${YEAR}`,
  `${YEAR}${GAP}?${WORD}`,
].map((spelling) => new RegExp(String.raw`(?<!\d)${spelling}(?!\d)`, "gu"));

/** Other short words, such as "out" and "set", are months in some language, and seldom in a file's name. */
const SHORT_MONTH = /^(?:jan|feb|mar|märz?|apr|ma[iy]|ju[nl][eiy]?|aug|sept?|o[ck]t|nov|de[cz])$/i;
const monthNamed = (word: string) => (word.length > 4 || SHORT_MONTH.test(word) ? monthOf(word) : 0);

function dayOf(year: number, month: number, day: number): Day | undefined {
  return month >= 1 && month <= 12 && day <= 31 ? { year, month, day } : undefined;
}

/** Of several dates that are spelled alike, the last counts, as the others may be those of folders. */
export function cutAtDate(name: string): Dated | undefined {
  for (const spelling of SPELLINGS) {
    for (const { 0: text, index, groups = {} } of [...name.matchAll(spelling)].reverse()) {
      const { year, word, gap, month = word && monthNamed(word), day = 0, one, other } = groups;
      const dayFirst = dayOf(Number(year), Number(other ?? month), Number(one ?? day));
      // Those who write 01.02.2026 put the day first.
      const monthFirst =
        gap === "." && dayFirst ? dayFirst : dayOf(Number(year), Number(one ?? month), Number(other ?? day));
      if (dayFirst || monthFirst)
        return { name, before: name.slice(0, index), after: name.slice(index + text.length), dayFirst, monthFirst };
    }
  }
  return undefined;
}

const compare = new Intl.Collator("en", { numeric: true }).compare;

type Reading = "dayFirst" | "monthFirst";

/** Names that differ in nothing but their date and other numbers, and the ways in which all those dates can be read. */
interface Series {
  members: Dated[];
  readings: Reading[];
}

const shapeOf = (name: string) => name.replace(/\d+/g, "0");

function seriesOf(names: string[]): Series[] {
  const found = new Map<string, Dated[]>();
  const numbered = new Set<string>();
  for (const name of names) {
    const dated = cutAtDate(name);
    if (dated) entry(found, shapeOf(`${dated.before}\0${dated.after}`), () => []).push(dated);
    else numbered.add(shapeOf(name));
  }
  // Beside 13-2026, 5-2026 is no month.
  const series = [...found.values()].filter((members) => !members.some(({ name }) => numbered.has(shapeOf(name))));
  return series.map((members) => ({
    members,
    readings: (["dayFirst", "monthFirst"] as const).filter((reading) => members.every((each) => each[reading])),
  }));
}

function keyOf({ name, before, after, ...readings }: Dated, reading: Reading): string {
  const read = readings[reading];
  return read ? `${before}${read.year}-${read.month}-${read.day}${after}` : name;
}

/** By name, with numbers and dates by their value: `2.csv` before `10.csv`, and `31-01-2026.csv` before `01-02-2026.csv`. */
export function inNameOrder<Item>(items: Item[], nameOf: (item: Item) => string): Item[] {
  const keys = new Map<string, string>();
  for (const { members, readings } of seriesOf(items.map(nameOf)))
    for (const each of members) if (readings[0]) keys.set(each.name, keyOf(each, readings[0]));
  const key = (item: Item) => keys.get(nameOf(item)) ?? nameOf(item);
  return items.toSorted((a, b) => compare(key(a), key(b)) || compare(nameOf(a), nameOf(b)));
}

/** Two of the names that stand in this order, though the first has the later date, or may. `others` help to read the dates. */
export function findOutOfOrder(names: string[], others: string[]): [string, string] | undefined {
  const isChosen = new Set(names);
  for (const { members, readings } of seriesOf([...new Set([...names, ...others])])) {
    const own = members.filter(({ name }) => isChosen.has(name));
    for (const [n, next] of own.entries()) {
      const last = own[n - 1];
      const isKin = last?.before === next.before;
      if (isKin && readings.some((reading) => compare(keyOf(last, reading), keyOf(next, reading)) > 0))
        return [last.name, next.name];
    }
  }
  return undefined;
}

/** Two of the names that are of one series and of different dates. */
export function findTwoDates(names: string[]): [string, string] | undefined {
  const dateIn = ({ name, before, after }: Dated) => name.slice(before.length, name.length - after.length);
  for (const { members } of seriesOf(names)) {
    const [first] = members;
    const other = first && members.find((each) => dateIn(each) !== dateIn(first));
    if (other) return [first.name, other.name];
  }
  return undefined;
}
