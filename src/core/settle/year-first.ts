import { quote } from "../../spec/words.js";
import { causeOf } from "./inquiry.js";
import type { Subject } from "./reading.js";

const DAY_FIRST = /^DD([-/ ]?)MMM\1YY(?!Y)/;
const YEAR_FIRST = /^YY([-/ ]?)MMM\1DD/;
const AROUND_MONTH = /^(\d\d)[-/ ]?\p{L}{3,}[-/ ]?(\d\d)(?!\d)/u;
const TOPIC = "year beside a month's name";

/** 24-Mar-15 is day first, unless the first number stays on a recent year while the last one moves like a day. */
function looksYearFirst({ profile, now }: Subject): boolean {
  const found = profile.samples.map((sample) => AROUND_MONTH.exec(sample)).filter((parts) => parts !== null);
  const [firsts = [], lasts = []] = [1, 2].map((side) => [...new Set(found.map((parts) => Number(parts[side])))]);
  const year = Number(now.slice(2, 4));
  const areYears = firsts.every((first) => first >= year - 10 && first <= year + 1);
  return areYears && lasts.length > firsts.length && lasts.every((last) => last >= 1 && last <= 31);
}

/** The formats, with a two-digit year on the side of the month's name on which this column has it. */
export function withYearsPlaced(formats: string[], subject: Subject): string[] {
  const { profile, target, origin, stated, inquiry } = subject;
  if (!formats.some((format) => DAY_FIRST.test(format))) return formats;
  const turned = formats.map((format) => format.replace(DAY_FIRST, "YY$1MMM$1DD"));
  const wasYearFirst = formats.some((format) => YEAR_FIRST.test(format));
  if (origin === "pinned" && wasYearFirst) return turned;
  const cause = causeOf(TOPIC, target.name);
  let order = (stated.dates === "mdy" ? undefined : stated.dates) ?? inquiry.memory.answers.get(cause);
  if (!order && (wasYearFirst || looksYearFirst(subject))) {
    const example = profile.samples.find((sample) => AROUND_MONTH.test(sample)) ?? "";
    order = inquiry.ask({
      cause,
      stage: "infer",
      column: target.name,
      question: `Is ${quote(example)} in ${quote(profile.name)} day first (dmy) or year first (ymd)?`,
      options: ["dmy", "ymd"],
    });
  }
  return order === "ymd" ? turned : formats.filter((format) => !YEAR_FIRST.test(format));
}
