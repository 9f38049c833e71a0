import { profileValues } from "../../../../core/profile/profile-table.js";
import { isTemporal } from "../../../../core/values/type-families.js";
import type { Step } from "../../../../spec/mapping.js";
import { type Source, says } from "../columns.js";
import { coinToss, matchOf } from "../plain-matches.js";
import { agreeApartFrom, type Compound, cellOf, isTaken, likeness, type Opening, reworded } from "./compound.js";

const TIME_WORDS = ["date", "time", "timestamp", "year", "month", "day", "hour"];

/** The column of times of day that goes with a date. */
function timeFor(date: Source, opening: Opening): { time: Source; sure: boolean } | null {
  if (opening.slot.column.type === "date") return null;
  const times = opening.sources.filter((source) => source.contents.holds === "times" && !says(source, "duration"));
  const twin = times.find((time) => time.terms.length > 0 && agreeApartFrom(time, date, TIME_WORDS));
  if (twin) return { time: twin, sure: true };
  // `Date` and `Start Time`, for `started_at`.
  const named = times.find((time) => time.terms.length > 1 && agreeApartFrom(time, opening.slot, TIME_WORDS));
  if (named && reworded(date, TIME_WORDS).terms.length === 0) return { time: named, sure: false };
  const bare = times.filter((time) => reworded(time, TIME_WORDS).terms.length === 0 && !isTaken(time, opening));
  const dates = opening.sources.filter(({ contents }) => contents.holds === "dates");
  const time = bare.find(({ place }) => place === date.place + 1 || dates.length === 1);
  return time ? { time, sure: dates.length === 1 && time.terms.length > 0 } : null;
}

/** A date and a time of day into one timestamp. */
export const dateWithTime: Compound = (opening) => {
  const { slot, plain } = opening;
  if (!plain || !slot.column.type.startsWith("timestamp")) return null;
  const date = plain.pair.source;
  const found = date.contents.holds === "dates" && date.profile.dates.timesOfDay.count === 0 && timeFor(date, opening);
  if (!found || date.profile.dates.withTime > 0) return null;
  const steps: Step[] = [{ op: "join", separator: " " }, { op: "date" }];
  const sure = found.sure && plain.match.accepted;
  const match = matchOf(slot, [date, found.time], steps, plain.pair.odds, sure, "a date and its time of day, joined");
  const rivals = opening.sources.filter(({ name }) => plain.match.rivals?.includes(name));
  return rivals.length > 0 ? coinToss(match, rivals) : match;
};

/** Year, month and day columns into one date. */
export const yearMonthDay: Compound = (opening) => {
  const { slot, plain, sources } = opening;
  if (!isTemporal(slot.column.type) || slot.column.type === "time") return null;
  if (plain?.pair.source.contents.holds === "dates" && plain.pair.names.score >= 0.6) return null;
  const [best] = sources
    .filter((year) => says(year, "year") && year.contents.years.length > 0)
    .flatMap((year) => {
      const [month, day] = ["month", "day"].map((part) =>
        sources.find((source) => says(source, part) && agreeApartFrom(source, year, TIME_WORDS)),
      );
      if (!month || !day) return [];
      const joined = profileValues(
        "",
        year.cells.map((cell, n) => (cell ? `${cell}-${month.cells[n]}-${day.cells[n]}` : "")),
      );
      const whole = { ...reworded(year, TIME_WORDS, "date"), implied: new Set(["date", "time", "timestamp"]) };
      const score = likeness(whole, reworded(slot, [], "date"));
      return joined.dates.count >= joined.filled * 0.8 ? { year, from: [year, month, day], score } : [];
    })
    .sort((a, b) => b.score - a.score);
  if (!best || best.score < 0.6) return null;
  const time = timeFor(best.year, opening)?.time;
  // With both dashes always there, a row that lacks a part is held rather than read as another date.
  const date = `concat($1, "-", $2, "-", $3${time ? `, ${cellOf(time.name)} == null ? null : " ", ${cellOf(time.name)}` : ""})`;
  const steps: Step[] = [
    { op: "compute", expression: `coalesce($1, $2, $3) == null ? null : ${date}` },
    { op: "date" },
  ];
  return matchOf(slot, best.from, steps, best.score >= 0.8 ? 3 : 1, best.score >= 0.8, "year, month and day, joined");
};
