import { type Amount, isTotal, same, sumOf } from "./amounts.js";
import { shown } from "./rivals.js";
import type { Role, SumName } from "./vocabulary/sums.js";

export interface SumChoice {
  amount?: Amount;
  doubt?: string;
}

export type Totals = Partial<Record<SumName, SumChoice>>;

export const either = (a: Amount, b: Amount) => `it could be ${described(a)} or ${described(b)}`;
export const described = ({ value, label }: Amount) => `${shown(value)}${label ? ` (${shown(label)})` : ""}`;
export const unconfirmed = (amount: Amount) => `no other sum confirms ${described(amount)}`;

export const notMade = (base: Amount, total: Amount) =>
  `${described(base)} and what is added to it do not make ${shown(total.value)}`;

/** Their subsets are tried, so there must be few. */
const MOST_STEPS = 9;
export const MOST_CANDIDATES = 40;

export function distinct(amounts: Amount[], identity: (amount: Amount) => unknown = ({ number }) => number): Amount[] {
  const seen = new Set<unknown>();
  return amounts.filter((amount) => !seen.has(identity(amount)) && seen.add(identity(amount)));
}

/** The labelled sums of one document, and the arithmetic between them. */
export class Sums {
  readonly #labelled: Amount[];
  readonly #steps: Amount[];

  constructor(amounts: Amount[]) {
    const labelled = amounts.filter(({ role }) => role);
    // Where the sums have cents, a whole number beside "Total" is a count.
    const hasCents =
      labelled.some((amount) => amount.isMoney && isTotal(amount)) ||
      amounts.filter(({ value }) => /[.,]\d\d$/.test(value.text)).length > 3;
    this.#labelled = labelled.filter(({ isMoney }) => isMoney || !hasCents);
    const steps = this.of("tax", "discount", "shipping", "charge", "withheld", "rounding").filter(
      ({ number }) => number !== 0,
    );
    // Two taxes at one rate are two steps, and one tax that is printed twice need not be used twice.
    this.#steps = distinct(steps, ({ number, label }) => `${number} ${label?.key}`).slice(-MOST_STEPS);
  }

  of(...roles: Role[]): Amount[] {
    return this.#labelled.filter(({ role }) => role && roles.includes(role));
  }

  /** The taxes, discounts and charges that lead from one sum to another, those with most tax first. */
  path(from: number, to: number): Amount[] | undefined {
    const search = (at: number, left: number, taken: Amount[]): Amount[] | undefined => {
      if (same(left, 0)) return taken;
      const step = this.#steps[at];
      if (!step) return undefined;
      const size = Math.abs(step.number) * (to < 0 ? -1 : 1);
      const moves =
        step.role === "rounding"
          ? [size, -size]
          : [step.role === "discount" || step.role === "withheld" ? -size : size];
      for (const move of moves) {
        const found = search(at + 1, left - move, [...taken, step]);
        if (found) return found;
      }
      return search(at + 1, left, taken);
    };
    return search(0, to - from, []);
  }

  /** What was handed over, less any change. */
  get payments(): number[] {
    const changes = this.of("change")
      .slice(-MOST_STEPS)
      .map(({ number }) => Math.abs(number));
    const paid = distinct(this.of("paid"))
      .slice(-MOST_CANDIDATES)
      .map(({ number }) => Math.abs(number));
    return [...paid, sumOf(paid), sumOf(paid.slice(-2))]
      .flatMap((each) => (changes.length > 0 ? changes.map((change) => each - change) : each))
      .filter((each) => each > 0);
  }
}
