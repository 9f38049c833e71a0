import type { StepOf } from "../../spec/mapping.js";
import { DECIMAL_MARKS, type DecimalMark } from "../../spec/types.js";
import { list, quote } from "../../spec/words.js";
import { mentions } from "../name-words.js";
import type { ColumnProfile } from "../profile/column-profile.js";
import { isNumeric } from "../values/type-families.js";
import { cite, decide, type Finding, weigh } from "./decide.js";
import { causeOf } from "./inquiry.js";
import { FEW, type Subject } from "./reading.js";

type NumberStep = StepOf<"number">;

/** The number step that this column's cells call for. `given` is what the mapping said so far. */
export function settleNumber(given: NumberStep, subject: Subject): NumberStep {
  const { numbers } = subject.profile;
  const step: NumberStep = { op: "number" };
  const decimal = settleMark(given, subject);
  const currency = settleCurrency(given, subject);
  const percent = settlePercent(given, subject);
  if (decimal) step.decimal = decimal;
  if (currency.length > 0) step.currency = currency;
  if (percent) step.percent = percent;
  if (given.leadingZeros || numbers.leadingZeros.count > 0) step.leadingZeros = true;
  // Among whole numbers, 1.23457E+15 is an id that a spreadsheet has rounded.
  if (given.exponent || (numbers.exponents > 0 && subject.target.type !== "integer")) step.exponent = true;
  return step;
}

export function findMark({ numbers, storedType }: ColumnProfile): Finding {
  if (isNumeric(storedType) && numbers.only[","].count === 0 && numbers.twoWays[","].count === 0) {
    return { possible: ["."], shows: ".", torn: false };
  }
  return weigh(numbers.only, [".", ","]);
}

/** Undefined when no cell needs one. The step then holds any later cell that does. */
function settleMark(given: NumberStep, subject: Subject): DecimalMark | undefined {
  const { profile, file, origin, stated, inquiry, target } = subject;
  const { twoWays, only } = profile.numbers;
  const finding = findMark(profile);
  if (!finding.shows && twoWays["."].count + twoWays[","].count === 0)
    return origin === "pinned" && !finding.torn ? given.decimal : undefined;

  // A workbook's own numbers say nothing of how its text cells are spelled.
  const written = file.filter((other) => other.storedType === null && other.numbers.count * 2 > other.filled);
  const answer = decide(
    {
      ...finding,
      topic: "decimal",
      source: profile.name,
      siblings: new Set(written.flatMap((other) => findMark(other).shows ?? [])),
      pinned: origin === "pinned" ? given.decimal : undefined,
      stated: stated.decimal,
      convention: customaryMark(subject),
      question: {
        stage: "infer",
        column: target.name,
        question: `Is the decimal mark in ${quote(profile.name)} a point or a comma?`,
        options: [...DECIMAL_MARKS],
        evidence: cite(profile.name, twoWays["."], twoWays[","], only["."], only[","]),
      },
    },
    inquiry,
  );
  return DECIMAL_MARKS.find((mark) => mark === answer);
}

function customaryMark({ profile: { name, numbers }, delimiter }: Subject) {
  const [points, commas] = [numbers.twoWays["."].count > 0, numbers.twoWays[","].count > 0];
  const english = commas && ["$", "£", "¥", "₹"].some((sign) => numbers.currencies.has(sign));
  if (points === commas || !(delimiter === "," || english)) return null;
  const example = numbers.twoWays[points ? "." : ","].example?.value ?? "";
  return {
    value: ".",
    note: `${quote(example)} in ${quote(name)} was read with a decimal point, as is usual. If not, use --decimal ,`,
  };
}

/** Dropping one sign loses nothing. Dropping two would add euros to dollars. */
function settleCurrency(given: NumberStep, { profile, target, origin, inquiry }: Subject): string[] {
  const found = [...profile.numbers.currencies].sort(([, a], [, b]) => b.count - a.count);
  const known = origin === "proposed" ? [] : (given.currency ?? []);
  const kept = known.length > 0 ? known : found.slice(0, 1).map(([sign]) => sign);
  const others = found.filter(([sign]) => !kept.includes(sign));
  if (others.reduce((sum, [, tally]) => sum + tally.count, 0) <= profile.numbers.count * FEW) return kept;

  const all = [...kept, ...others.map(([sign]) => sign)].sort();
  const together = inquiry.confirm({
    cause: causeOf("currencies", target.name, ...all),
    stage: "infer",
    column: target.name,
    question: `${quote(profile.name)} has amounts in ${list(all)}. Load them all into ${target.name}, without their signs?`,
    evidence: cite(profile.name, ...found.map(([, tally]) => tally)),
  });
  return together ? all : kept;
}

const inPoints = mentions("percent* pct perc prozent* pourcent* porcent* procent*");
const inFractions = mentions("fraction ratio proportion");

/** Whether 5% is 5 or 0.05 depends on the target, not on the file. */
function settlePercent(given: NumberStep, { profile, target, origin, inquiry }: Subject): NumberStep["percent"] {
  if (given.percent && origin !== "proposed") return given.percent;
  const { percents, count } = profile.numbers;
  if (percents.count === 0 || percents.count <= count * FEW) return undefined;

  const limit = Math.min(...(target.max ?? []).map(({ value }) => Number(value)));
  const held = (target.samples ?? []).map((sample) => Math.abs(Number(sample)));
  if (limit <= 1) return "fraction";
  if (target.type === "integer" || limit === 100) return "points";
  if (held.length >= 5 && Math.abs(profile.numbers.max) > 2)
    return held.some((size) => size > 2) ? "points" : "fraction";
  if (inFractions(target.name, target.description)) return "fraction";
  if (inPoints(target.name, target.description)) return "points";
  if (!target.databaseType || target.untyped) return "fraction";
  const answer = inquiry.ask({
    cause: causeOf("percent", target.name),
    stage: "map",
    column: target.name,
    question: `Does ${target.name} keep 5% as a fraction (0.05) or in points (5)?`,
    options: ["fraction", "points"],
    suggestion: given.percent ?? null,
    evidence: cite(profile.name, percents),
  });
  return answer === "points" ? "points" : "fraction";
}
