import { type Amount, same } from "./amounts.js";
import {
  described,
  distinct,
  either,
  MOST_CANDIDATES,
  notMade,
  type SumChoice,
  type Sums,
  unconfirmed,
} from "./labelled-sums.js";
import type { Layout } from "./layout.js";
import { shown } from "./rivals.js";
import { CARD, roleOf, saysTotal } from "./vocabulary/sums.js";

/** A document that `isAddressed` asks for payment, and any other records one. */
export function chooseTotal(
  layout: Layout,
  sums: Sums,
  amounts: Amount[],
  isAddressed: boolean,
): SumChoice | undefined {
  const total = withChange(likeliestTotal(sums, amounts), amounts, layout);
  if (total?.amount) total.doubt ??= (isAddressed ? doubtOfDeduction : doubtOfPayment)(sums, total.amount);
  return total;
}

/** What is left to pay after a voucher or a withheld tax may or may not be meant by the total. */
function doubtOfDeduction(sums: Sums, total: Amount): string | undefined {
  if (sums.of("total", "final").some(({ number }) => same(number, total.number))) return undefined;
  const isDeducted = (step: Amount) => step.role === "discount" || step.role === "withheld";
  const whole = sums
    .of("total", "final")
    .slice(-MOST_CANDIDATES)
    .find(({ number, loose }) => !loose && sums.path(number, total.number)?.every(isDeducted));
  return whole && either(total, whole);
}

/** A card is charged to the cent, so another amount means a tip or a reward that the total does not have. */
function doubtOfPayment(sums: Sums, total: Amount): string | undefined {
  const card = sums
    .of("paid")
    .find(({ label, loose, number }) => !loose && number !== 0 && CARD.test(label?.key ?? ""));
  const isSettled = sums.payments.some((paid) => same(paid, Math.abs(total.number)));
  return card && !isSettled
    ? `what was paid is ${described(card)}, and the total is given as ${shown(total.value)}`
    : undefined;
}

/**
 * Where labels and numbers have come apart, a till's last three numbers still show: the total, what was handed over,
 * and the change. They make a better suggestion than a total that is in doubt.
 */
function withChange(total: SumChoice | undefined, amounts: Amount[], layout: Layout): SumChoice | undefined {
  if (!total?.doubt || !layout.cells.some(({ key }) => key.length < 30 && roleOf(key) === "change")) return total;
  const money = amounts.filter(({ isMoney }) => isMoney);
  const settled = money.filter((amount, n) => {
    const [paid, change] = [money[n + 1], money[n + 2]];
    return (
      amount.number > 0 && paid && change && change.number >= 0 && same(paid.number - change.number, amount.number)
    );
  });
  const amount = settled.find(({ number }) => same(number, total.amount?.number ?? 0)) ?? settled.at(-1);
  if (!amount || same(amount.number, total.amount?.number ?? 0)) return total;
  return { amount, doubt: `${shown(amount.value)} is not labelled as the total` };
}

/** Under a heading, as the gross sum of one tax rate is. */
const isInColumn = ({ value, label }: Amount) => label?.line !== value.line && value.line.cells.length > 2;

function likeliestTotal(sums: Sums, amounts: Amount[]): SumChoice | undefined {
  const all = sums.of("final", "total", "due").slice(-MOST_CANDIDATES);
  const { payments } = sums;
  const bases = distinct(sums.of("subtotal", "net", "total", "final")).slice(-MOST_CANDIDATES);
  const hasChange = sums.of("change").length > 0;
  const isPaid = (number: number) => payments.some((paid) => same(paid, Math.abs(number)));
  const follows = (number: number) =>
    bases.some((base) => !same(base.number, number) && sums.path(base.number, number));
  const earlier = sums
    .of("other")
    .filter(({ label }) =>
      /(?:previous|last).*(?:balance|bill|invoice|statement|due)|balance forward/.test(label?.key ?? ""),
    );
  const isCarried = (number: number) => earlier.some((each) => same(each.number, number));
  // What is left after a deposit, or is owed with earlier bills, is not the total.
  const isBalance = (balance: Amount) =>
    balance.role === "due" &&
    all.some(
      (other) =>
        !same(other.number, balance.number) &&
        (balance.number === 0 ||
          isCarried(balance.number - other.number) ||
          isPaid(other.number - balance.number) ||
          (hasChange && isPaid(other.number))),
    );
  const candidates = all.filter((amount) => !isBalance(amount));

  const scored = distinct(candidates).map(({ number }) => {
    const alike = candidates.filter((each) => same(each.number, number));
    const leadsOn = candidates.some(
      (other) =>
        !same(other.number, number) &&
        other.value.line.index > (alike.at(-1)?.value.line.index ?? 0) &&
        sums.path(number, other.number),
    );
    const score =
      (alike.some(({ role }) => role === "final") ? 2 : 1) +
      (isPaid(number) ? (hasChange ? 4 : 2) : 0) +
      (follows(number) ? 2 : 0) -
      (leadsOn ? 2 : 0) -
      (number === 0 ? 5 : 0) -
      (alike.every(({ loose }) => loose) ? 0.5 : 0) -
      (alike.every(isInColumn) ? 2 : 0);
    return { amount: alike.findLast(({ loose }) => !loose) ?? (alike[0] as Amount), score };
  });
  const best = scored.sort((a, b) => b.score - a.score || Math.abs(b.amount.number) - Math.abs(a.amount.number))[0]
    ?.amount;
  const settled = hasChange
    ? amounts.findLast(({ number, isMoney }) => isMoney && number > 0 && isPaid(number))
    : undefined;
  if (!best) {
    const paid = sums.of("paid").find(({ label, loose }) => !loose && saysTotal(label?.key ?? ""));
    const isLargest = paid && amounts.every(({ number, isMoney }) => !isMoney || number <= paid.number);
    if (isLargest && !hasChange) return { amount: paid };
    const guess =
      settled ??
      sums.of("subtotal", "net", "paid").at(0) ??
      amounts.filter(({ isMoney }) => isMoney).sort((a, b) => b.number - a.number)[0];
    return guess && { amount: guess, doubt: `${shown(guess.value)} is not labelled as the total` };
  }

  const { number } = best;
  if (settled && !isPaid(number)) {
    const doubt = `what was paid, less the change, is ${shown(settled.value)}, and the total is given as ${shown(best.value)}`;
    return { amount: Math.abs(settled.number - number) < 0.1 || best.loose ? settled : best, doubt };
  }
  const parts = sums.of("tax", "net", "subtotal");
  const isExplained = (other: Amount) =>
    same(other.number, number) ||
    other.number === 0 ||
    sums.path(other.number, number) ||
    (other.role === "total" && other.loose && parts.some((part) => same(part.number, other.number))) ||
    (isPaid(number) && other.value.line.page === best.value.line.page && Math.abs(other.number - number) < 0.05);
  // An item's own "Total" is under its heading, and loose.
  const rival = candidates.find(
    (other) =>
      !isExplained(other) &&
      !(
        other.loose &&
        (other.role === "total" || other.label?.line !== other.value.line) &&
        Math.abs(other.number) < Math.abs(number) &&
        (!best.loose || follows(number) || isPaid(number))
      ),
  );
  if (rival) return { amount: best, doubt: either(best, rival) };
  const tip = sums.of("charge").find(({ number: step, value }) => step > 0 && value.line.index > best.value.line.index);
  const isTipped = tip && amounts.some((other) => other.isMoney && same(other.number, number + tip.number));
  if (isTipped) return { amount: best, doubt: `${described(tip)} may have to be added to ${shown(best.value)}` };
  const isOnlyDue = candidates.every((each) => each.role === "due" || each.loose || !same(each.number, number));
  if (best.role === "due" && isOnlyDue && earlier.some((each) => each.number !== 0) && !follows(number))
    return { amount: best, doubt: `${described(best)} may include what was owed before` };
  if (isPaid(number) || follows(number)) return { amount: best };

  // Cash may be rounded with no line that says so.
  if (hasChange && payments.length > 0 && payments.every((paid) => Math.abs(paid - number) >= 0.05))
    return { amount: best, doubt: `what was paid, less the change, is not ${shown(best.value)}` };
  const base = sums.of("subtotal", "net").at(-1);
  if (base && !sums.of("subtotal", "net").some((each) => same(each.number, number)))
    return { amount: best, doubt: notMade(base, best) };
  const later = sums
    .of("tax", "rounding", "shipping", "charge", "discount")
    .slice(-MOST_CANDIDATES)
    .find(
      ({ number: step, role, value }) =>
        step !== 0 &&
        value.line.index > best.value.line.index &&
        (role !== "tax" || best.role === "total") &&
        amounts.some(
          (other) => other.isMoney && same(other.number, number + (role === "discount" ? -Math.abs(step) : step)),
        ),
    );
  if (later) return { amount: best, doubt: `${described(later)} may have to be added to ${shown(best.value)}` };
  const mayBeBalance = best.role === "due" && isOnlyDue && (payments.length > 0 || earlier.length > 0) && !base;
  return { amount: best, doubt: best.loose || mayBeBalance || number === 0 ? unconfirmed(best) : undefined };
}
