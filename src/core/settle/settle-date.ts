import type { StepOf } from "../../spec/mapping.js";
import { DATE_ORDERS, type DateOrder } from "../../spec/types.js";
import { quote } from "../../spec/words.js";
import { mentions } from "../name-words.js";
import type { OrderEvidence } from "../profile/date-evidence.js";
import { inOrder, lastYearOf, orderOf } from "../values/date-format.js";
import { cite, decide, type Finding, weigh } from "./decide.js";
import type { Subject } from "./reading.js";

type DateStep = StepOf<"date">;

const isBirthday = mentions("birth* born dob geburt* geboren geboorte* naissance nacimiento nascita nascimento");

/** The date step that this column's cells call for. `given` is what the mapping said so far. */
export function settleDate(given: DateStep, subject: Subject): DateStep {
  const { profile, target, origin, inquiry, now } = subject;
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
  const step: DateStep = { op: "date", formats: [...new Set([...earlier, ...found])] };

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

function findOrder(evidence: OrderEvidence, now: string): Finding {
  const { only, fits, count, firsts, lasts } = evidence;
  if (only.ymd.count * 3 > count && fits.ymd >= Math.max(fits.dmy, fits.mdy))
    return { possible: ["ymd"], shows: "ymd", torn: false };
  const finding = weigh(only, ["dmy", "mdy"]);
  if (fits.ymd < count) return finding;

  // 24-03-15 is day first for nearly everyone, unless the first number behaves like a year and the last like a day.
  const year = Number(now.slice(2, 4));
  const recent = [...firsts].every((first) => first >= year - 15 && first <= year + 1);
  const suspect =
    recent && firsts.size <= 3 && ((lasts.size > firsts.size && lasts.size >= 3) || Math.max(...lasts) > year + 1);
  return { ...finding, possible: [...finding.possible, "ymd"], shows: suspect ? null : finding.shows };
}

/** Both day first and month first when no cell needs a choice. The step then holds any later cell that does. */
function settleOrder(separator: string, evidence: OrderEvidence, given: DateStep, subject: Subject): DateOrder[] {
  const { profile, file, origin, stated, inquiry, target, now } = subject;
  const finding = findOrder(evidence, now);
  const claimed = new Set(
    given.formats?.flatMap((format) =>
      orderOf(format)?.separator === separator ? (orderOf(format)?.order ?? []) : [],
    ),
  );
  const pinned = origin === "pinned" && claimed.size === 1 ? [...claimed][0] : undefined;
  const needsNoChoice =
    evidence.twoWays.count === 0 && finding.possible.includes("dmy") && finding.possible.includes("mdy");
  if (needsNoChoice && (pinned ?? stated.dates) !== "ymd") return pinned && !finding.torn ? [pinned] : ["dmy", "mdy"];

  const siblings = file.flatMap((other) => {
    const theirs = other.dates.count * 2 > other.filled ? other.dates.orders.get(separator) : undefined;
    return (theirs && findOrder(theirs, now).shows) ?? [];
  });
  const example = evidence.twoWays.example ?? evidence.all.example;
  const yearFirst = finding.possible.includes("ymd") && !finding.possible.includes("mdy");
  const dotted = separator === "." && !yearFirst;
  const answer = decide(
    {
      ...finding,
      topic: `dates ${separator}`,
      source: profile.name,
      siblings: new Set(siblings),
      pinned,
      stated: stated.dates,
      convention: dotted
        ? {
            value: "dmy",
            note: `Dates with dots in ${quote(profile.name)} were read day first, as is usual. If not, use --dates mdy`,
          }
        : null,
      question: {
        stage: "infer",
        column: target.name,
        question: `Is ${quote(example?.value ?? "")} in ${quote(profile.name)} day first (dmy) or ${yearFirst ? "year first (ymd)" : "month first (mdy)"}?`,
        options: finding.possible,
        evidence: cite(profile.name, evidence.twoWays, evidence.only.dmy, evidence.only.mdy),
      },
    },
    inquiry,
  );
  const order = DATE_ORDERS.find((each) => each === answer);
  return order ? [order] : ["dmy", "mdy"];
}
