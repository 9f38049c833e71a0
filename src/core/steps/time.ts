import type { StepOf } from "../../spec/mapping.js";
import { list } from "../../spec/words.js";
import { Misfit, type Value } from "../misfit.js";
import { compileDateFormat, lastYearOf } from "../values/date-format.js";
import { Decimal, isPlainNumber } from "../values/decimal.js";
import { type Moment, momentAt, parseMoment, secondsOf, spellMoment } from "../values/moment.js";
import { findZone, type Zone } from "../values/zone.js";
import type { Convert, Surroundings } from "./step.js";

export function date({ formats = [], century }: StepOf<"date">, { now }: Surroundings): Convert {
  const readers = formats.map((format) => compileDateFormat(format, lastYearOf(now, century)));
  const problem = formats.length
    ? `is not a real date or time in the format ${list(formats, "or", 3)}`
    : "is not a date or time";
  return (text) => {
    let found: string | null = null;
    for (const read of readers) {
      const reading = read(text);
      if (reading !== null && found !== null && reading !== found)
        return new Misfit("spelling", "can be read as two dates", text);
      found ??= reading;
    }
    return found ?? new Misfit("spelling", problem, text);
  };
}

export type EpochUnit = StepOf<"epoch">["unit"];

/** A count in the wrong unit lands outside these, and is held rather than loaded as 1970 or the year 50000. */
export const EPOCH_RANGES: Record<EpochUnit, [number, number]> = {
  seconds: [1e8, 5e9],
  milliseconds: [1e11, 5e12],
  microseconds: [1e14, 5e15],
  "spreadsheet-days": [61, 80_000],
};
const SECONDS_IN: Record<EpochUnit, string> = {
  seconds: "1",
  milliseconds: "0.001",
  microseconds: "0.000001",
  "spreadsheet-days": "86400",
};
const SPREADSHEET_DAY_OF_1970 = 25_569;

export function epoch({ unit }: StepOf<"epoch">): Convert {
  const [least, most] = EPOCH_RANGES[unit];
  return (text) => {
    if (!isPlainNumber(text) || Number(text) < least || Number(text) > most) {
      return new Misfit("spelling", `is not a likely time in ${unit}`, text);
    }
    const exact = Decimal(text).times(SECONDS_IN[unit]);
    if (unit === "spreadsheet-days") {
      // A fraction of a day cannot hold a second exactly; the spreadsheet shows the nearest.
      const moment = momentAt(Number(exact.toFixed(0)) - SPREADSHEET_DAY_OF_1970 * 86_400, "", null);
      return spellMoment(text.includes(".") ? moment : { ...moment, time: null });
    }
    const [seconds, fraction = ""] = exact.toFixed().split(".");
    return spellMoment(momentAt(Number(seconds), fraction, "+00:00"));
  };
}

function onMoment(convert: (moment: Moment, text: string) => Value): Convert {
  return (text) => {
    const moment = parseMoment(text);
    return moment ? convert(moment, text) : new Misfit("spelling", "is not a plain date or time", text);
  };
}

function zoneNamed(name: string | undefined): Zone | undefined {
  const found = name === undefined ? undefined : findZone(name);
  if (found === null) throw new Error(`"${name}" is not a time zone such as Europe/Berlin, UTC or +02:00`);
  return found;
}

export function zone(step: StepOf<"zone">): Convert {
  const [from, to] = [zoneNamed(step.from), zoneNamed(step.to)];
  if (!from && !to) throw new Error("zone needs from, to or both");
  return onMoment((moment, text) => {
    if (!moment.date || (moment.offset ? !to : !from)) return text;
    const [instant, second] = moment.offset || !from ? [secondsOf(moment)] : from.instantsAt(secondsOf(moment));
    if (instant === undefined)
      return new Misfit("rule", `does not exist in ${step.from}: the clocks went forward`, text);
    if (second !== undefined) return new Misfit("rule", `happens twice in ${step.from}: the clocks went back`, text);
    return spellMoment(momentAt(instant + (to?.offsetAt(instant) ?? 0), moment.fraction, to ? null : "+00:00"));
  });
}

export const FRACTION_DIGITS = { seconds: 0, milliseconds: 3, microseconds: 6 };

export function keep({ part }: StepOf<"keep">): Convert {
  return onMoment((moment, text) => {
    if (part === "date") return moment.date ?? new Misfit("spelling", "has no date", text);
    if (part === "time")
      return moment.time ? spellMoment({ ...moment, date: null }) : new Misfit("spelling", "has no time", text);
    return spellMoment({ ...moment, fraction: moment.fraction.slice(0, FRACTION_DIGITS[part]).replace(/0+$/, "") });
  });
}

const [FIRST_SECOND, LAST_SECOND] = [-62_135_596_800, 253_402_300_799];

/** Moves the clock's reading, whatever its zone. A date stays one when whole days are added; a time of day wraps. */
export function addSeconds(seconds: number): Convert {
  return onMoment((moment, text) => {
    const sum = secondsOf({ ...moment, offset: null }) + seconds;
    if (sum < FIRST_SECOND || sum > LAST_SECOND) return new Misfit("rule", "would leave the years 1 to 9999", text);
    const moved = momentAt(sum, moment.fraction, moment.offset);
    const time = moment.time || seconds % 86_400 !== 0 ? moved.time : null;
    return spellMoment({ ...moved, date: moment.date && moved.date, time });
  });
}
