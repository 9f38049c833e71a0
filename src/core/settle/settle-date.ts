import type { StepOf } from "../../spec/mapping.js";
import { DATE_ORDERS, type DateOrder } from "../../spec/types.js";
import { list, quote } from "../../spec/words.js";
import { mentions } from "../name-words.js";
import type { OrderEvidence } from "../profile/date-evidence.js";
import { isLabelName } from "../profile/labels.js";
import { inOrder, lastYearOf, orderOf } from "../values/date-format.js";
import { isTemporal } from "../values/type-families.js";
import { cite, decide, type Finding, history, isThin, standingAlone, weigh } from "./decide.js";
import { causeForFile, causeOf } from "./inquiry.js";
import { claimedOrders, provenOrder } from "./proven-order.js";
import type { Subject } from "./reading.js";
import { orderSpelledBy } from "./spelled-by.js";
import { withYearsPlaced } from "./year-first.js";

type DateStep = StepOf<"date">;

const ORDER_NAMES = { dmy: "day first (dmy)", mdy: "month first (mdy)", ymd: "year first (ymd)" };

/** As in `Booked (MM/DD/YYYY)` and `Datum TT.MM.JJ`. */
const ORDER_IN_NAME = {
  dmy: /(?<![a-z])(?:dd|tt|jj|gg)[\W_]?mm[\W_]?(?:yy|jj|aa)/i,
  mdy: /(?<![a-z])mm[\W_]?dd[\W_]?yy/i,
  ymd: /(?<![a-z])(?:yy){1,2}[\W_]?mm[\W_]?dd/i,
};

const isBirthday = mentions("birth* born dob geburt* geboren geboorte* naissance nacimiento nascita nascimento");

/** The date step that this column's cells call for. `given` is what the mapping said so far. */
export function settleDate(given: DateStep, subject: Subject): DateStep {
  const { profile, target, origin, inquiry, now } = subject;
  askIfSwapped(subject);
  const orders = new Map(
    [...profile.dates.orders].map(([separator, evidence]) => [
      separator,
      settleOrder(separator, evidence, given, subject),
    ]),
  );
  // Earlier formats stay, so that a source which alternates between two makes no new version each day.
  const earlier = (origin === "proposed" ? [] : (given.formats ?? [])).filter((format) => {
    const separator = orderOf(format)?.separator;
    return (
      separator === undefined ||
      !orders.has(separator) ||
      orders.get(separator)?.includes(orderOf(format)?.order ?? "dmy")
    );
  });
  const found = [...profile.dates.formats.keys()].flatMap((format) => {
    const ways = orders.get(orderOf(format)?.separator ?? "none");
    return ways ? ways.flatMap((order) => inOrder(format, order) ?? []) : [format];
  });
  const step: DateStep = { op: "date", formats: [...new Set(withYearsPlaced([...earlier, ...found], subject))] };

  const past =
    isBirthday(profile.name, target.name) || target.max?.some(({ value }) => value === "today" || value === "now");
  const century = given.century ?? (past ? "past" : undefined);
  if (found.some((format) => /(?<!Y)YY(?!Y)/.test(format))) {
    const last = lastYearOf(now, century);
    inquiry.notes.add(`Two-digit years in ${quote(profile.name)} were read as ${last - 99} to ${last}.`);
  }
  if (century && step.formats?.some((format) => /(?<!Y)YY(?!Y)/.test(format))) step.century = century;
  return step;
}

/** A lone 25/03 does not turn 03/01 to 03/12, twelve days in a row, into the third of each month. */
function weighOrder({ only, twoWays, days }: OrderEvidence): Finding {
  const finding = weigh(only, ["dmy", "mdy"]);
  const [shown, other] = finding.shows === "mdy" ? (["mdy", "dmy"] as const) : (["dmy", "mdy"] as const);
  const isOdd = isThin(only[shown].count, twoWays.count) && days[shown].size * 3 <= days[other].size;
  return finding.shows && isOdd ? { possible: ["dmy", "mdy"], shows: null, torn: true } : finding;
}

/**
 * A spreadsheet that opens dates of the other order swaps those that it can read, and leaves the rest as text. No
 * stored day is then above 12, and every written one is.
 */
function askIfSwapped({ profile: { name, storedType, dates }, target, inquiry }: Subject): void {
  const written = [...dates.orders.values()];
  const isSplit = written.length > 0 && written.every(({ twoWays, count }) => twoWays.count === 0 && count >= 2);
  if (!isTemporal(storedType) || !isSplit || dates.lateDays > 0 || dates.earlyDays.count < 2) return;
  inquiry.ask({
    cause: causeForFile(causeOf("swapped dates", name), inquiry.hash),
    stage: "infer",
    column: target.name,
    question: `The spreadsheet may have swapped day and month in ${quote(name)}: days up to 12 are dates, and later ones are text. Load them as they are?`,
    options: ["yes"],
    evidence: cite(name, dates.earlyDays, ...written.map(({ all }) => all)),
  });
}

function findOrder(evidence: OrderEvidence, separator: string, now: string): Finding {
  const { only, fits, count, firsts, lasts } = evidence;
  if (only.ymd.count * 3 > count && fits.ymd >= Math.max(fits.dmy, fits.mdy))
    return { possible: ["ymd"], shows: "ymd", torn: false };
  const finding = weighOrder(evidence);
  if (fits.ymd < count) return finding;

  // 24-03-15 is day first for nearly everyone, unless the first number behaves like a year and the last like a day.
  const year = Number(now.slice(2, 4));
  const recent = Math.min(...firsts) >= year - 15;
  const varied = lasts.size > firsts.size;
  const beyond = Math.max(...lasts) > year + 1;
  // One day's file has nothing that varies, but 26-04-01 is as likely this year's as 2001's.
  const fresh = Math.min(...firsts) >= year - 1 && Math.max(...lasts) < year - 5;
  const suspect = Math.max(...firsts) <= year + 1 && (recent ? varied || beyond || fresh : varied && beyond);
  // With nothing between its numbers, year first is as usual as day first.
  const isOpen = suspect || separator === "";
  return { ...finding, possible: [...finding.possible, "ymd"], shows: isOpen ? null : finding.shows };
}

/** Both day first and month first when no cell needs a choice. The step then holds any later cell that does. */
function settleOrder(separator: string, evidence: OrderEvidence, given: DateStep, subject: Subject): DateOrder[] {
  const { profile, file, origin, stated, inquiry, target, now } = subject;
  const finding = findOrder(evidence, separator, now);
  const claimed = claimedOrders([given], separator);
  const pinned = origin === "pinned" && claimed.length === 1 ? claimed[0] : undefined;
  const needsNoChoice =
    evidence.twoWays.count === 0 && finding.possible.includes("dmy") && finding.possible.includes("mdy");
  if (needsNoChoice && (pinned ?? stated.dates) !== "ymd") return pinned && !finding.torn ? [pinned] : ["dmy", "mdy"];

  const siblings = file.flatMap((other) => {
    const isWitness = other.dates.count * 2 > other.filled && !isLabelName(other.name);
    const theirs = isWitness ? other.dates.orders.get(separator) : undefined;
    return (theirs && findOrder(theirs, separator, now).shows) ?? [];
  });
  const example = evidence.twoWays.example ?? evidence.all.example;
  const ways = DATE_ORDERS.filter((order) => finding.possible.includes(order));
  const topic = `dates ${separator}`;
  // A header may be a template's, which a spreadsheet has since saved in its own order. So it counts as one witness.
  const named = finding.shows ? undefined : ways.find((order) => ORDER_IN_NAME[order].test(profile.name));
  const past = history(inquiry.memory, topic);
  const isRespelled = isPaddedOtherwise(separator, subject) && !finding.shows;
  const isDisputed = named === undefined ? isRespelled : past.size > 0 && !past.has(named);
  const fromFile = {
    topic,
    siblings: new Set(named ? [...siblings, named] : siblings),
    stated: stated.dates,
    torn: finding.torn || (isDisputed && siblings.length === 0),
  };
  const answer = decide(
    {
      ...finding,
      ...(orderSpelledBy(subject.before) === "file" ? fromFile : standingAlone(topic, target.name)),
      source: profile.name,
      pinned,
      convention: customaryOrder(separator, ways, subject),
      question: {
        stage: "infer",
        column: target.name,
        question: `Is ${quote(example?.value ?? "")} in ${quote(profile.name)} ${list(
          ways.map((order) => ORDER_NAMES[order]),
          "or",
        )}?`,
        options: finding.possible,
        evidence: cite(profile.name, evidence.twoWays, evidence.only.dmy, evidence.only.mdy),
      },
    },
    inquiry,
  );
  const order = DATE_ORDERS.find((each) => each === answer);
  return order ? [order] : ["dmy", "mdy"];
}

/** A source that goes from 04/02 to 4/2 comes from another program, which may well have another order. */
function isPaddedOtherwise(separator: string, { profile, inquiry }: Subject): boolean {
  const parts = profile.samples.flatMap((sample) =>
    separator && sample.includes(separator) ? sample.split(separator, 2) : [],
  );
  const way = parts.some((part) => /^\d$/.test(part)) ? "bare" : parts.some((part) => /^0\d$/.test(part)) && "padded";
  if (!way) return false;
  const topic = `days and months ${separator}`;
  const past = history(inquiry.memory, topic);
  inquiry.show(topic, way);
  return past.size > 0 && !past.has(way);
}

function customaryOrder(separator: string, ways: DateOrder[], subject: Subject) {
  const source = quote(subject.profile.name);
  const proven = provenOrder(separator, subject);
  if (proven && ways.includes(proven))
    return { value: proven, note: `Dates in ${source} were read ${ORDER_NAMES[proven]}, as your examples show.` };
  if (separator !== "." || !ways.includes("mdy")) return null;
  return {
    value: "dmy",
    note: `Dates with dots in ${source} were read day first, as is usual. If not, use --dates mdy`,
  };
}
