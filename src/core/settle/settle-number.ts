import type { StepOf } from "../../spec/mapping.js";
import { DECIMAL_MARKS, type DecimalMark } from "../../spec/types.js";
import { quote } from "../../spec/words.js";
import { mentions } from "../name-words.js";
import { type ColumnProfile, isStored } from "../profile/column-profile.js";
import { holdsLabels, isIdentifierName, isLabelName } from "../profile/labels.js";
import { cite, decide, type Finding, isThin, standingAlone, weigh } from "./decide.js";
import { FEW, type Subject } from "./reading.js";
import { settleCurrency, settlePercent } from "./settle-unit.js";
import { markSpelledBy } from "./spelled-by.js";

type NumberStep = StepOf<"number">;

/** The number step that this column's cells call for. `given` is what the mapping said so far. */
export function settleNumber(given: NumberStep, subject: Subject): NumberStep {
  const { profile, target, inquiry } = subject;
  const { numbers } = profile;
  const step: NumberStep = { op: "number" };
  const decimal = isStored(profile) ? storedMark(profile) : settleMark(given, subject);
  const currency = settleCurrency(given, subject);
  const percent = settlePercent(given, subject);
  if (decimal) step.decimal = decimal;
  if (currency.length > 0) step.currency = currency;
  if (percent) step.percent = percent;
  const padded = numbers.leadingZeros.example;
  if (given.leadingZeros || padded) step.leadingZeros = true;
  if (padded && !given.leadingZeros) {
    inquiry.notes.add(
      `${target.name} holds numbers, so values such as ${quote(padded.value)} lose their leading zeros.`,
    );
  }
  // Among whole numbers or ids, 1.23457E+15 is one that a spreadsheet has rounded.
  const namesIds = [target.name, profile.name].some((name) => isIdentifierName(name) || isLabelName(name));
  const mayBeRounded = !isStored(profile) && (target.type === "integer" || namesIds);
  if (given.exponent || (numbers.exponents > 0 && !mayBeRounded)) step.exponent = true;
  return step;
}

/** With no mark, each cell is read in the one way that it can be: a stored 2.5 and the text `3,5`. */
function storedMark({ numbers: { only, twoWays } }: ColumnProfile): DecimalMark | undefined {
  return twoWays["."].count > 0 || (only["."].count > 0 && only[","].count === 0) ? "." : undefined;
}

export function findMark(profile: ColumnProfile): Finding {
  if (isStored(profile)) return { possible: ["."], shows: ".", torn: false };
  const { only, twoWays } = profile.numbers;
  const finding = weigh(only, [".", ","]);
  // One mistyped 1,25 must not divide a whole column of 1,250s by a thousand. No slip makes 0,125.
  const mark = finding.shows === "," ? "," : ".";
  const isWeak =
    isThin(only[mark].count, twoWays["."].count + twoWays[","].count) && !/^\D*0/.test(only[mark].example?.value ?? "");
  return finding.shows && isWeak ? { possible: [...DECIMAL_MARKS], shows: null, torn: false } : finding;
}

/** Coordinates and list numbers have a point in any locale. */
const isCoordinate = mentions("lat lon lng long latitude longitude");

/** Whether a column's spelling says something of the file's other numbers. */
function isWitness(profile: ColumnProfile): boolean {
  const { name, numbers, filled, storedType } = profile;
  if (storedType !== null || numbers.count === 0 || numbers.count < filled * (1 - FEW)) return false;
  return !holdsLabels(profile) && !isIdentifierName(name) && !isCoordinate(name);
}

/** Undefined when no cell needs one. The step then holds any later cell that does. */
function settleMark(given: NumberStep, subject: Subject): DecimalMark | undefined {
  const { profile, file, origin, stated, inquiry, target, before } = subject;
  const { twoWays, only } = profile.numbers;
  const finding = findMark(profile);
  if (!finding.shows && twoWays["."].count + twoWays[","].count === 0)
    return origin === "pinned" && !finding.torn ? given.decimal : undefined;

  const pinned = origin === "pinned" ? given.decimal : undefined;
  const speller = markSpelledBy(before, origin);
  if (speller === "steps" && only[","].count + twoWays[","].count === 0) return finding.shows ? "." : (pinned ?? ".");

  const fromFile = {
    topic: "decimal",
    siblings: new Set(file.filter(isWitness).flatMap((other) => findMark(other).shows ?? [])),
    stated: stated.decimal,
    convention: customaryMark(subject),
  };
  const answer = decide(
    {
      ...finding,
      ...(speller === "file" ? fromFile : standingAlone("decimal", target.name)),
      source: profile.name,
      pinned,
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

function customaryMark({ profile, delimiter, file }: Subject) {
  const { name, numbers, format } = profile;
  const [points, commas] = [numbers.twoWays["."].count > 0, numbers.twoWays[","].count > 0];
  if (points === commas || numbers.only[","].count > 0) return null;
  const english = ["$", "£", "¥", "₹"].some((sign) => numbers.currencies.has(sign));
  // A file of one column is separated by nothing, whatever its delimiter is called.
  const commaSeparated = delimiter === "," && file.length > 1;
  const byProgram = format === "json" || format === "jsonl" || format === "xml" || format === "parquet";
  // Those who write 15.03.2024 or euros mostly have a decimal comma, also in a comma-separated file.
  const isContinental =
    numbers.currencies.has("€") || file.some(({ dates, filled }) => (dates.orders.get(".")?.count ?? 0) * 2 > filled);
  // Money seldom has three decimal places, so €1.250 is not plain even between commas.
  const usual = commas
    ? (commaSeparated && !isContinental) || english
    : (commaSeparated || byProgram || isCoordinate(name)) && (english || numbers.currencies.size === 0);
  if (!usual) return null;
  const example = numbers.twoWays[points ? "." : ","].example?.value ?? "";
  const how = points ? "with a decimal point" : "with a comma between thousands";
  return {
    value: ".",
    note: `${quote(example)} in ${quote(name)} was read ${how}, as is usual. If not, use --decimal ,`,
  };
}
