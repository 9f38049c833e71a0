import { isNumeric } from "../../../../core/values/type-families.js";
import type { Match } from "../../../../spec/mapping.js";
import { type Slot, type Source, says, saysOnly } from "../columns.js";
import { scalingByName } from "../magnitude.js";
import { attributes, markedConcepts } from "../names/lexicon.js";
import { coinToss, matchOf } from "../plain-matches.js";
import { type Compound, computing, reworded } from "./compound.js";
import { conventionOf, explainsBalance, HOLD_MINUS, holding, IN, numbersOf, OUT } from "./signs.js";

const AMOUNT = ["amount", "total", "value"];
/** A file with more columns of money than this is no statement. */
const MOST_SUMS = 8;

/** The amount of a row, as opposed to its fee or its price. */
export const isAmount = (slot: Slot): boolean =>
  isNumeric(slot.column.type) && says(slot, ...AMOUNT) && !says(slot, ...markedConcepts, ...OUT);

/** The sources that are one side of an account, the plainest name first. */
function sideOf(sources: Source[], side: string[], other: string[]): Source[] {
  const fits = (source: Source) => {
    // "In" also starts a currency or a unit: `Amount in EUR`.
    const named =
      says(source, ...side.filter((concept) => concept !== "in")) ||
      (side.includes("in") && /(?:^|[^a-z])in\W*(?:\(.*\))?$/i.test(source.name));
    const rest = reworded(source, [...side, "in", ...AMOUNT, "currency"]);
    return named && !says(rest, ...other, ...markedConcepts, ...attributes, "card", "account");
  };
  return sources
    .filter((source) => ["numbers", "nothing"].includes(source.contents.holds) && fits(source))
    .sort((a, b) => a.terms.length - b.terms.length);
}

/** One side's contribution. A cell with a sign that its column has not shown may be a reversal or a new spelling. */
function sideExpression(side: "out" | "in", { profile: { numbers } }: Source): { size: string; mixed: boolean } {
  const cell = side === "out" ? "$1" : "$2";
  const value = `coalesce(${cell}, 0)`;
  const isUnseen = numbers.count === 0 || (numbers.min === 0 && numbers.max === 0);
  // Money out is written with a minus as often as without, and money in hardly ever.
  if (isUnseen && side === "out") return { size: `abs(${value})`, mixed: false };
  if (isUnseen || numbers.min >= 0) return { size: `(${cell} < 0 ? ${HOLD_MINUS} : ${value})`, mixed: false };
  if (numbers.max <= 0)
    return { size: `(${cell} > 0 ? ${holding("no minus where the column had one")} : -${value})`, mixed: false };
  return { size: numbers.negatives * 2 > numbers.count ? `(-${value})` : value, mixed: true };
}

function signedSum(slot: Slot, out: Source, into: Source, sure: boolean, reason: string): Match {
  const { signed, reversed } = conventionOf(slot);
  const [debit, credit] = [sideExpression("out", out), sideExpression("in", into)];
  const [plus, minus] = reversed ? [debit, credit] : [credit, debit];
  const sum = `${plus.size} ${signed === false ? "+" : "-"} ${minus.size}`;
  const scaling = scalingByName(out, slot);
  const steps = [...computing(`coalesce($1, $2) == null ? null : ${sum}`), ...scaling];
  const accepted = sure && signed === true && !debit.mixed && !credit.mixed && scaling.length === 0;
  const how =
    signed === false ? "whichever is filled" : reversed ? "money out minus money in" : "money in minus money out";
  return matchOf(
    slot,
    [out, into],
    steps,
    accepted ? 3.5 : 1.5,
    accepted,
    `${reason}: ${how}${scaling[0] ? `, times ${scaling[0].by}` : ""}`,
  );
}

/** A debit and a credit column into one signed amount. */
export const debitAndCredit: Compound = ({ slot, plain, sources }) => {
  if (!isAmount(slot)) return null;
  const [outs, ins] = [
    sideOf(
      sources,
      OUT,
      IN.filter((concept) => concept !== "in"),
    ),
    sideOf(sources, IN, OUT),
  ];
  const [[out], [into]] = [outs, ins];
  if (!out || !into || out.profile.filled + into.profile.filled === 0) return null;
  const given =
    plain && plain.pair.names.score >= 0.8 && ![out, into].includes(plain.pair.source) ? plain.pair.source : null;
  if (given?.profile.filled && (given.profile.numbers.negatives > 0 || conventionOf(slot).signed !== true)) return null;
  const alone = (side: Source[]) => side[1] === undefined || side[1].terms.length > (side[0]?.terms.length ?? 0);
  return signedSum(slot, out, into, alone(outs) && alone(ins) && takeTurns(out, into), "debit and credit columns");
};

function takeTurns(a: Source, b: Source): boolean {
  const others = numbersOf(b);
  return numbersOf(a).filter((number, n) => number && others[n]).length <= a.cells.length * 0.02;
}

/** The amount among columns of money whose names do not decide, as in a statement without a header. */
export const unnamedAmount: Compound = ({ slot, plain, pairs, sources }) => {
  if (!isAmount(slot) || !plain || plain.pair.overlap > 0.5) return null;
  const named = plain.pair.names.score >= 0.5;
  if (named && !plain.match.rivals) return null;
  const money = pairs
    .filter(({ source, odds }) => source.contents.monetary && odds > -1.5)
    .map(({ source }) => source)
    .sort((a, b) => a.place - b.place);
  if (money.length > MOST_SUMS) return null;
  const explains = (amounts: (number | null)[]) =>
    sources.some((balance) => balance.contents.holds === "numbers" && explainsBalance(amounts, balance));
  const moving = money.find(
    (source) =>
      source.profile.numbers.negatives > 0 &&
      source.profile.filled >= source.profile.cells * 0.9 &&
      explains(numbersOf(source)),
  );
  if (moving) return matchOf(slot, [moving], [], 2, false, "the running balance moves by it");
  if (named) return null;

  const { signed } = conventionOf(slot);
  for (const one of money) {
    const next = money.find((source) => source.place === one.place + 1 && takeTurns(one, source));
    if (!next) continue;
    for (const [out, into] of [
      [one, next],
      [next, one],
    ] as const) {
      const credits = numbersOf(into);
      const amounts = numbersOf(out).map((debit, n) => (credits[n] ?? 0) - Math.abs(debit ?? 0));
      if (out.profile.numbers.max <= 0 || explains(amounts))
        return signedSum(slot, out, into, false, "two columns of money that take turns");
    }
    return coinToss(signedSum(slot, one, next, false, "two columns of money, either of which may be money out"), [
      next,
    ]);
  }
  // A short statement may leave one of its two sides empty, and nothing then tells which side is filled.
  const { source } = plain.pair;
  const empty = sources.filter(
    ({ place, contents }) => Math.abs(place - source.place) === 1 && contents.holds === "nothing",
  );
  if (!signed || source.profile.numbers.negatives > 0 || empty.length === 0) return null;
  return coinToss(
    { ...plain.match, reason: "it holds sums of money, but nothing tells whether they are in or out" },
    empty,
  );
};

/** The reverse: a table's debit or credit column out of a signed amount. */
export const sideOfSigned: Compound = ({ slot, plain, sources }) => {
  const isDebit = saysOnly(slot, "debit", ...AMOUNT) && says(slot, "debit");
  const isCredit = saysOnly(slot, "credit", ...AMOUNT) && says(slot, "credit");
  if (!(isDebit || isCredit) || !slot.implied.has("amount") || (plain && says(plain.pair.source, ...OUT, ...IN)))
    return null;
  const source = sources.find((each) => saysOnly(each, "amount", "transaction") && each.profile.numbers.negatives > 0);
  if (!source) return null;
  const expression = isDebit ? "$1 < 0 ? -$1 : null" : "$1 >= 0 ? $1 : null";
  const reason = isDebit ? "the negative amounts, without their sign" : "the positive amounts";
  return matchOf(slot, [source], computing(expression), 1.2, false, reason);
};
