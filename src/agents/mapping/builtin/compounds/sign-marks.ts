import { scanNumber } from "../../../../core/values/number.js";
import { isNumeric } from "../../../../core/values/type-families.js";
import type { Step } from "../../../../spec/mapping.js";
import { quote } from "../../../../spec/words.js";
import { type Slot, type Source, says } from "../columns.js";
import { scalingByName } from "../magnitude.js";
import { split } from "../names/lexicon.js";
import { matchOf, withRescaling } from "../plain-matches.js";
import { SIGN_FLAGS } from "../vocabulary/relations.js";
import { type Compound, cellOf, computing, isTaken } from "./compound.js";
import { isAmount } from "./debit-credit.js";
import { conventionOf, HOLD_MINUS, holding, numbersOf } from "./signs.js";

interface Flags {
  source: Source;
  out: string[];
  into: string[];
  /** The side that rows without a flag are on, where only the other side is marked. */
  blank: "out" | "into" | null;
  sure: boolean;
}

const MOST_FLAGS = 10;

function flagsOf(source: Source, amount: Source): Flags | null {
  if (source.profile.values.size > MOST_FLAGS) return null;
  const cells = source.cells.filter((_, n) => amount.cells[n]).map((cell) => cell.toLowerCase());
  const filled = cells.filter(Boolean);
  const named =
    says(source, "direction", "debit", "credit") ||
    /^(?:dc|cd|sh|inout)(?:ind\w*|flag|\w*kennzeichen)?$/.test(source.key);
  const readings = SIGN_FLAGS.map(([outs, ins]) => {
    const seen = (words: string) => split(words).filter((word) => filled.includes(word));
    const known = filled.filter((cell) => split(`${outs} ${ins}`).includes(cell)).length;
    return { outs: split(outs), ins: split(ins), out: seen(outs), into: seen(ins), known };
  });
  const [best] = readings.sort((a, b) => b.known - a.known);
  if (!best || best.known === 0 || best.known < filled.length * (named ? 0.5 : 0.9)) return null;
  const both = best.out.length > 0 && best.into.length > 0;
  const letters = [...best.out, ...best.into].every(({ length }) => length === 1);
  // A single letter may stand for anything, and `debit` may be the kind of card.
  if (
    !named &&
    (says(source, "card", "method", "account", "status", "size") ||
      (letters && !both && Math.abs(source.place - amount.place) > 1))
  )
    return null;
  if (!named && letters && best.known < filled.length) return null;
  if (!named && !both && best.out.includes("-")) return null;
  const blank = both || filled.length === cells.length ? null : best.out.length > 0 ? "into" : "out";
  // A side that this file does not show gets its usual spellings, so that the next file needs no new mapping.
  const usual = (seen: string[], all: string[]) => (seen.length > 0 ? seen : all.slice(0, 3));
  return {
    source,
    out: usual(best.out, best.outs),
    into: usual(best.into, best.ins),
    blank,
    sure: !blank && (named || (both && !letters)),
  };
}

/** Whether one of these sources has the signs that an amount lacks and its column needs. */
export const isSignedBy = (sources: Source[], amount: Source, slot: Slot): boolean =>
  isAmount(slot) &&
  conventionOf(slot).signed === true &&
  amount.profile.numbers.count > 0 &&
  amount.profile.numbers.negatives === 0 &&
  sources.some((source) => source !== amount && flagsOf(source, amount) !== null);

/** The guard for amounts whose signs all agree with a flag, against a later file that leaves the sign to the flag. */
export function lostMinus(sources: Source[], amount: Source, slot: Slot): string | null {
  if (!isAmount(slot) || amount.profile.numbers.negatives === 0) return null;
  const numbers = numbersOf(amount);
  const agrees = ({ source, out }: Flags) =>
    numbers.every((number, n) => !number || number < 0 === out.includes(source.cells[n]?.toLowerCase() ?? ""));
  const flags = sources
    .flatMap((source) => (source === amount ? [] : (flagsOf(source, amount) ?? [])))
    .find((each) => each.sure && agrees(each));
  if (!flags) return null;
  const words = flags.out.map((word) => JSON.stringify(word)).join(", ");
  return `$1 > 0 && oneOf(lower(${cellOf(flags.source.name)}), ${words}) ? ${holding("money out without its usual minus")} : $1`;
}

/** An unsigned amount with the column that says which way it went. */
export const signFlag: Compound = (opening) => {
  const { slot, plain, sources } = opening;
  if (!plain || !isAmount(slot) || plain.match.rivals) return null;
  const amount = plain.pair.source;
  const { signed, reversed } = conventionOf(slot);
  const distance = ({ source }: Flags) => Math.abs(source.place - amount.place);
  const [flags] = sources
    .flatMap((source) => (source === amount ? [] : (flagsOf(source, amount) ?? [])))
    .sort((a, b) => Number(b.sure) - Number(a.sure) || distance(a) - distance(b));
  // A table that keeps the flag in a column of its own has no need of a sign.
  if (!flags || signed === false || (signed === null && isTaken(flags.source, opening))) return null;

  const isOut = (n: number) => flags.out.includes(flags.source.cells[n]?.toLowerCase() ?? "");
  const numbers = numbersOf(amount);
  const negatives = numbers.filter((number) => number !== null && number < 0).length;
  const signedAlready =
    negatives > 0 &&
    numbers.filter((number, n) => number && number < 0 === isOut(n)).length * 2 > numbers.filter(Boolean).length;
  if (negatives > 0 && (signedAlready || negatives * 5 > numbers.length)) {
    const backwards = !signedAlready && numbers.every((number, n) => !number || number > 0 === isOut(n));
    if (!backwards || reversed) return null;
  }

  const cell = cellOf(flags.source.name);
  const has = (side: "out" | "into") =>
    `oneOf(lower(${cell}), ${[...flags[side].map((word) => JSON.stringify(word)), ...(flags.blank === side ? ["null"] : [])].join(", ")})`;
  const [minus, plus] = reversed ? [has("into"), has("out")] : [has("out"), has("into")];
  // A few negative amounts beside flags are reversals, which keep their effect.
  const size = negatives > 0 && negatives * 5 <= numbers.length ? "$1" : "abs($1)";
  // Where there were none, a minus may be a reversal. It only repeats the flag of money out, if none was seen without it.
  const isOutUnsigned = numbers.some((number, n) => number && isOut(n));
  const guard = negatives > 0 ? "" : `$1 < 0${isOutUnsigned ? "" : ` && ${has("into")}`} ? ${HOLD_MINUS} : `;
  const expression = `$1 == null ? null : ${guard}${minus} ? -${size} : ${plus} ? ${size} : ${holding("an unknown debit or credit flag")}`;
  const scaling = withRescaling(plain.pair).steps.slice(1);
  const steps = [...computing(expression), ...scaling];
  const sure = signed === true && flags.sure && negatives === 0 && plain.match.accepted;
  return matchOf(
    slot,
    [amount],
    steps,
    sure ? 3.5 : 1.5,
    sure,
    `${plain.match.reason}; signed by ${quote(flags.source.name)}`,
  );
};

const SUFFIX = /\s*(cr|dr|db|[cdsh])\.?$/i;

/** Amounts that end in CR or DR. */
export const signSuffix: Compound = ({ slot, pairs, plain }) => {
  if (!isNumeric(slot.column.type)) return null;
  const marked = pairs.find(({ source: { cells, profile }, names }) => {
    if (profile.others.count === 0 || names.score < Math.max(0.6, plain?.pair.names.score ?? 0)) return false;
    const filled = cells.filter(Boolean);
    const numbers = filled.filter((cell) => scanNumber(cell.replace(SUFFIX, "")));
    return (
      numbers.length >= filled.length * 0.9 && numbers.some((cell) => /[.,]\d\d\s*[cdsh]$|[cd][rb]\.?$/i.test(cell))
    );
  });
  if (!marked || !(isAmount(slot) || says(slot, "balance"))) return null;
  const { source, names } = marked;
  const { signed, reversed } = conventionOf(slot);
  const [debit, credit] = ["(?i)(dr|db|d|s)[.]?$", "(?i)(cr|c|h)[.]?$"];
  const suffixes = source.cells.flatMap((cell) => SUFFIX.exec(cell)?.[1]?.toLowerCase() ?? []);
  const [debits, credits] = [suffixes.some((each) => /^[ds]/.test(each)), suffixes.some((each) => /^[ch]/.test(each))];
  const both = debits && credits;
  const allMarked = suffixes.length === source.cells.filter(Boolean).length;
  const [out, into] =
    signed === false ? ["abs($1)", "abs($1)"] : reversed ? ["abs($1)", "-abs($1)"] : ["-abs($1)", "abs($1)"];
  const bare =
    both || allMarked
      ? `($1 == 0 ? 0 : ${holding("an amount without CR or DR")})`
      : `$1 < 0 ? ${holding("a minus in place of CR or DR")} : ${debits ? into : out}`;
  const ends = (pattern: string) => `matches(${cellOf(source.name)}, "${pattern}")`;
  const scaling = scalingByName(source, slot);
  const steps: Step[] = [
    { op: "nulls" },
    { op: "replace", pattern: "(?i)\\s*(cr|dr|db|[cdsh])[.]?$", with: "" },
    { op: "number" },
    { op: "compute", expression: `$1 == null ? null : ${ends(debit)} ? ${out} : ${ends(credit)} ? ${into} : ${bare}` },
    ...scaling,
  ];
  const sure = signed === true && (both || allMarked) && names.score >= 0.85 && scaling.length === 0;
  return matchOf(slot, [source], steps, sure ? 3.5 : 1.5, sure, "signed by the CR or DR after each amount");
};

/** A plain amount whose signs may not be the column's. It stays a suggestion. */
export const doubtfulSign: Compound = ({ slot, plain }) => {
  if (!plain || plain.match.rivals || !isAmount(slot)) return null;
  const { signed, reversed } = conventionOf(slot);
  const { source, odds } = plain.pair;
  const { negatives, pluses, count } = source.profile.numbers;
  if (!signed || count === 0) return null;
  const { steps, reason } = plain.match;
  const signing = (expression: string) => [...computing(expression), ...steps.slice(1)];
  if (negatives > 0) {
    return reversed
      ? matchOf(slot, [source], steps, 0.2, false, `${reason}, but the file may count money in as positive`)
      : null;
  }
  if (pluses === count) return null;
  if (says(source, "debit", "out", "expense") && !says(source, "credit") && !reversed)
    return matchOf(slot, [source], signing("-$1"), 1, false, `${reason}; money out, so negative`);
  if (pluses > 0) {
    const [into, out] = reversed ? ["-$1", "abs($1)"] : ["$1", "-abs($1)"];
    const expression = `contains(${cellOf(source.name)}, "+") ? ${into} : ${out}`;
    return matchOf(slot, [source], signing(expression), 1, false, `${reason}; amounts without a plus are money out`);
  }
  // A table that has long held mostly positive amounts is no reason to doubt more of them.
  const held = slot.contents.numbers;
  if (held.length >= 20 && held.filter((number) => number < 0).length < held.length * 0.2) return null;
  return matchOf(
    slot,
    [source],
    steps,
    Math.min(odds, 0.4),
    false,
    `${reason}, but no amount has a sign to tell money in from money out`,
  );
};
