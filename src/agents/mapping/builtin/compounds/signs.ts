import { type Slot, type Source, says } from "../columns.js";
import { split } from "../names/lexicon.js";
import { termsOf } from "../names/terms.js";
import { roughNumber } from "../values/contents.js";
import { MONEY_IN, MONEY_OUT } from "../vocabulary/relations.js";

export const OUT = split(MONEY_OUT);
export const IN = split(MONEY_IN);

/** How a target column tells money in from money out. */
export interface Convention {
  /** Null when nothing says whether it has signs. */
  signed: boolean | null;
  /** Money out is the positive. */
  reversed: boolean;
}

export function conventionOf({ column, contents, terms }: Slot): Convention {
  const description = column.description ?? "";
  const clause = description.split(/[,;.:]|\band\b/).find((each) => /positive|negative/i.test(each)) ?? "";
  // In a sentence, "in" is mostly a preposition.
  const words = { terms: termsOf(clause.replace(/(?<!money |paid )\bin\b/gi, "")) };
  const [out, into] = [says(words, ...OUT, "purchase", "charge"), says(words, ...IN, "refund")];
  const reversed = out !== into && out === /positive/i.test(clause);
  const barred =
    column.min?.some(({ value }) => Number(value) >= 0) ||
    /unsigned|absolute|always positive|(?:never|not|non)[ -]negative/i.test(description);
  if (barred) return { signed: false, reversed: false };
  const stated =
    /\bsigned\b|negative/i.test(description) ||
    (clause !== "" && out !== into) ||
    terms.some(({ word }) => word === "signed");
  if (stated || contents.numbers.some((number) => number < 0)) return { signed: true, reversed };
  return { signed: contents.numbers.length >= 20 ? false : null, reversed };
}

export const numbersOf = ({ cells, profile }: Source): (number | null)[] =>
  cells.map((cell) => roughNumber(cell, profile));

/** Whether some other column goes up and down by these amounts from row to row, in either order of rows. */
export function explainsBalance(amounts: (number | null)[], balance: Source): boolean {
  const balances = numbersOf(balance);
  return [0, 1].some((newestFirst) => {
    const steps = amounts.flatMap((amount, n) => {
      const [after, before] = [balances[n], balances[newestFirst ? n + 1 : n - 1]];
      return amount && typeof after === "number" && typeof before === "number"
        ? Math.abs(after - before - amount) < 0.005
        : [];
    });
    return steps.length >= 2 && steps.filter(Boolean).length >= steps.length * 0.8;
  });
}

/** An expression that holds its row. */
export const holding = (why: string): string => `hold(${JSON.stringify(why)})`;

export const HOLD_MINUS = holding("a minus where the column had none");
