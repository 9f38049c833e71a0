import type { Step, StepOf } from "../../spec/mapping.js";
import { quote } from "../../spec/words.js";
import { mentions } from "../name-words.js";
import { Tally } from "../profile/tally.js";
import { FRACTION_DIGITS } from "../steps/time.js";
import { UNSET_DATE } from "../values/words.js";
import { findZone, zoneIn } from "../values/zone.js";
import { cite, decide } from "./decide.js";
import { causeOf } from "./inquiry.js";
import { epochUnitOf, FEW, type Subject } from "./reading.js";
import { settleDate } from "./settle-date.js";

/** What the values look like once they are read. */
interface Readings {
  total: number;
  withOffset: Tally;
  withoutOffset: Tally;
  timesOfDay: Tally;
  allInUtc: boolean;
}

/** The step that reads a date or time, and those after it that make it fit the target: a zone, a cut. */
export function settleTime(given: StepOf<"date" | "epoch">, after: Step[], subject: Subject): Step[] {
  const { profile, target, origin } = subject;
  const keepsEpoch = given.op === "epoch" && (origin === "pinned" || profile.dates.count * 2 <= profile.filled);
  const unit = epochUnitOf(profile) ?? (keepsEpoch ? given.unit : null);
  const reading = unit
    ? ({ op: "epoch", unit } as const)
    : settleDate(given.op === "date" ? given : { op: "date" }, subject);
  const readings = readingsOf(reading, subject);
  if (unit && given.op !== "epoch") {
    const what = unit === "spreadsheet-days" ? "a spreadsheet's day numbers, from 1900" : `${unit} since 1970`;
    subject.inquiry.notes.add(`The numbers in ${quote(profile.name)} were read as ${what}.`);
  }

  let steps = after;
  const zone = after.find((step) => step.op === "zone");
  if (target.type === "timestamptz" && readings.withoutOffset.count > 0) {
    const from = settleZone("from", zone?.from, readings, subject);
    if (from) steps = [{ op: "zone", from }, ...after.filter((step) => step !== zone)];
  } else if (
    readings.withOffset.count > 0 &&
    (target.type === "timestamp" || needsZoneForDay(unit, readings, subject))
  ) {
    const to = settleZone("to", zone?.to, readings, subject);
    if (to) steps = [{ ...zone, op: "zone", to }, ...after.filter((step) => step !== zone)];
  }
  const cut = steps.some(({ op }) => op === "keep" || op === "format") ? null : settleCut(readings, subject);
  const unset: Step[] = profile.values.has(UNSET_DATE) ? [{ op: "nulls", values: [UNSET_DATE] }] : [];
  return [...unset, reading, ...(cut ? steps.toSpliced(steps[0]?.op === "zone" ? 1 : 0, 0, cut) : steps)];
}

/** A time with a local offset names its day. One in UTC may stand for the next day, or the one before. */
function needsZoneForDay(unit: string | null, { allInUtc, timesOfDay }: Readings, subject: Subject): boolean {
  if (subject.target.type !== "date") return false;
  return unit !== null || (allInUtc && timesOfDay.count > 0 && (!!subject.stated.timezone || holdsMidnights(subject)));
}

/** Always 22:00 or 23:00 in UTC is midnight further east, in summer and in winter. */
function holdsMidnights({ profile: { samples } }: Subject): boolean {
  const hours = new Set(
    samples.map((sample) => /[T ](1[5-9]|2[0-3]):00:00(?:\.0+)? ?(?:Z|UTC|\+00)/.exec(sample)?.[1]),
  );
  return samples.length > 1 && hours.size <= 2 && !hours.has(undefined);
}

function readingsOf(reading: StepOf<"date" | "epoch">, { profile }: Subject): Readings {
  const { dates, numbers, samples, values } = profile;
  if (reading.op === "date") return { ...dates, total: dates.count, allInUtc: dates.outsideUtc === 0 };
  const [all, none] = [new Tally(), new Tally()];
  all.add(samples[0] ?? "", values.get(samples[0] ?? "")?.line ?? 1, numbers.count);
  const days = reading.unit === "spreadsheet-days";
  return {
    total: numbers.count,
    withOffset: days ? none : all,
    withoutOffset: days ? all : none,
    timesOfDay: days && numbers.withFraction["."] === 0 ? none : all,
    allInUtc: true,
  };
}

const saysUtc = mentions("utc gmt zulu");
const saysLocal = mentions("local offset not");

/** The zone that a column's name or description states: `created_utc`, `Time (GMT+1)`. */
function zoneNamedBy(...texts: (string | undefined)[]): string | null {
  if (!saysUtc(...texts) || saysLocal(...texts)) return null;
  const rest = /(?:utc|gmt)([\W_]*(?:plus|minus|\d).*)/i.exec(texts.join(" "))?.[1];
  if (rest === undefined) return "UTC";
  // In utc_5 the sign is lost.
  const offset = /^ ?([+-]\d\d?(?::?\d\d)?)(?![\d.,])/.exec(rest.replace("−", "-"))?.[1];
  return offset && findZone(offset) ? offset : null;
}

function settleZone(
  side: "from" | "to",
  given: string | undefined,
  readings: Readings,
  subject: Subject,
): string | null {
  const { profile, target, origin, stated, inquiry } = subject;
  const named = side === "from" ? zoneNamedBy(profile.name) : zoneNamedBy(target.name, target.description);
  if (named) return origin === "pinned" && given ? given : named;
  // Neither the zone that came with a renamed column nor the source's usual one is that of `Created (PST)`.
  const hinted = side === "from" && zoneIn(profile.name);
  const earlier = hinted && origin === "learnt" ? undefined : given;
  return decide(
    {
      topic: `zone ${side}${hinted ? ` ${hinted}` : ""}`,
      source: profile.name,
      possible: [],
      shows: null,
      torn: false,
      siblings: new Set(),
      pinned: origin === "pinned" ? given : undefined,
      stated: stated.timezone,
      convention: null,
      question: {
        kind: "zone",
        stage: "infer",
        column: target.name,
        question:
          side === "from"
            ? `In which time zone are the times in ${quote(profile.name)}? They name none, and ${target.name} needs one.`
            : `In which time zone should ${target.name} show the times in ${quote(profile.name)}? It keeps no zone.`,
        suggestion:
          earlier ??
          (side === "to" && readings.allInUtc && !(target.type === "date" && holdsMidnights(subject)) ? "UTC" : null),
        evidence: cite(profile.name, side === "from" ? readings.withoutOffset : readings.withOffset),
      },
    },
    inquiry,
  );
}

/** Where a whole column is finer than its target, cutting is one question. A few such cells only hold their rows. */
function settleCut({ total, timesOfDay }: Readings, { profile, target, inquiry }: Subject): Step | null {
  const scale = target.scale ?? 6;
  const finer = profile.dates.fractions.slice(scale + 1).reduce((sum, cells) => sum + cells, 0);
  const unit =
    (["microseconds", "milliseconds", "seconds"] as const).find((each) => FRACTION_DIGITS[each] <= scale) ?? "seconds";
  const [cells, part, lost] =
    target.type === "date"
      ? ([timesOfDay.count, "date", "times of day"] as const)
      : target.type === "time" && profile.dates.withDate > 0
        ? ([profile.dates.withDate, "time", "dates"] as const)
        : ([finer, unit, `digits beyond ${unit}`] as const);
  if (target.type === "text" || cells <= total * FEW) return null;
  const agreed = inquiry.confirm({
    cause: causeOf("keep", target.name, part),
    stage: "map",
    column: target.name,
    question: `${quote(profile.name)} has ${lost}, which ${target.name} cannot keep. Drop them?`,
    suggestion: "yes",
    evidence: cite(profile.name, timesOfDay),
  });
  return agreed ? { op: "keep", part } : null;
}
