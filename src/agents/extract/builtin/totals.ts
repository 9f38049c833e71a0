import { type Amount, same, sumOf } from "./amounts.js";
import { distinct, MOST_CANDIDATES, Sums } from "./labelled-sums.js";
import type { Layout } from "./layout.js";
import { shown } from "./rivals.js";
import { CARD, HAS_TAX, type Role, roleOf, type SumName, saysTotal } from "./vocabulary/sums.js";

export interface SumChoice {
  amount?: Amount;
  doubt?: string;
}

export type Totals = Partial<Record<SumName, SumChoice>>;

/** A document that `isAddressed` asks for payment, and any other records one. */
export function findTotals(layout: Layout, amounts: Amount[], isAddressed: boolean): Totals {
  const sums = new Sums(amounts);
  const total = withChange(chooseTotal(sums, amounts), amounts, layout);
  if (total?.amount) total.doubt ??= (isAddressed ? doubtOfDeduction : doubtOfPayment)(sums, total.amount);
  const single = (role: Role): SumChoice | undefined => {
    const [amount, rival] = distinct(sums.of(role));
    if (!amount) return undefined;
    const counts = sums
      .of("subtotal", "net")
      .slice(-MOST_CANDIDATES)
      .some(({ number }) => sums.path(number, total?.amount?.number ?? 0)?.includes(amount));
    const isSure = counts || role === "due" || role === "change" || amount.number === 0;
    return { amount, doubt: rival ? either(amount, rival) : isSure && !amount.loose ? undefined : unconfirmed(amount) };
  };
  const due =
    single("due") ??
    (total && { ...total, doubt: sums.of("paid").length > 0 ? "a payment is listed, and no balance" : total.doubt });
  const parts = total?.amount ? chooseParts(sums, total.amount, amounts) : {};
  if (total?.amount && !parts.tax) Object.assign(parts, partsByRate(layout, total.amount, amounts));
  return { total, due, discount: single("discount"), shipping: single("shipping"), change: single("change"), ...parts };
}

const either = (a: Amount, b: Amount) => `it could be ${described(a)} or ${described(b)}`;
const described = ({ value, label }: Amount) => `${shown(value)}${label ? ` (${shown(label)})` : ""}`;
const unconfirmed = (amount: Amount) => `no other sum confirms ${described(amount)}`;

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

function chooseTotal(sums: Sums, amounts: Amount[]): SumChoice | undefined {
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
    return { amount: best, doubt: `${described(base)} and what is added to it do not make ${shown(best.value)}` };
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

/** With no label, a sum and its tax still show: they make the total, and stand in a ratio that is printed. */
function partsByRate({ lines }: Layout, total: Amount, amounts: Amount[]): Totals {
  if (!lines.some(({ key }) => HAS_TAX.test(key))) return {};
  const printed = lines.flatMap(({ key }) => key.match(/(?<![\d.,])\d\d?(?:[.,]\d{1,3})?(?= ?%)/g) ?? []);
  for (const rate of new Set(printed.map((text) => Number(text.replace(",", ".")) / 100))) {
    const near = (number: number) => amounts.findLast((each) => each.isMoney && Math.abs(each.number - number) < 0.015);
    const [net, tax] = [near(total.number / (1 + rate)), near((total.number * rate) / (1 + rate))];
    if (rate > 0 && net && tax && same(net.number + tax.number, total.number) && (!tax.role || tax.loose))
      return { subtotal: { amount: net }, net: { amount: net }, tax: { amount: tax } };
  }
  return {};
}

/** The sum before tax and the tax, which must lead to the total. */
function chooseParts(sums: Sums, total: Amount, amounts: Amount[]): Totals {
  const taxes = sums
    .of("tax")
    .slice(-MOST_CANDIDATES)
    .filter(({ number }) => Math.abs(number) <= Math.abs(total.number) / 2);
  const charged = distinct(taxes.filter(({ number }) => number !== 0));
  const bases = sums
    .of("subtotal", "net", "total")
    .slice(-MOST_CANDIDATES)
    .flatMap((amount) => {
      const path = sums.path(amount.number, total.number);
      const added = path?.filter(({ role }) => role === "tax") ?? [];
      // A subtotal that reaches the total without the tax has it in already.
      const isBeforeTax = added.length > 0 || (charged.length === 0 && amount.role !== "total");
      return path && isBeforeTax
        ? [{ amount, added, isNet: path.every(({ role }) => role === "tax" || role === "rounding") }]
        : [];
    });
  const [first] = bases;
  if (first) {
    const sum = sumOf(first.added.map(({ number }) => number));
    const whole = taxes.find(({ number }) => same(number, sum));
    const net = bases.find(({ isNet }) => isNet)?.amount;
    const several = { doubt: "it lists several taxes, and not their sum" };
    return {
      subtotal: { amount: first.amount },
      net: net
        ? { amount: net }
        : { amount: first.amount, doubt: `${described(first.amount)} is before a discount or a charge` },
      tax: whole ? { amount: whole } : first.added.length > 0 ? several : undefined,
    };
  }

  // The prices include the tax, or the sums do not agree.
  const totalled = charged.filter(({ label }) => saysTotal(label?.key ?? ""));
  const withNet = charged
    .filter((tax) => amounts.some(({ number }) => same(number + tax.number, total.number)))
    .sort((a, b) => Math.abs(a.number) - Math.abs(b.number));
  const tax = totalled.find((each) => withNet.includes(each)) ?? withNet[0] ?? totalled[0] ?? charged[0] ?? taxes[0];
  const net =
    tax && tax.number !== 0
      ? amounts.find(({ number, isMoney }) => isMoney && same(number + tax.number, total.number))
      : undefined;
  const stray = sums
    .of("net", "subtotal")
    .slice(-MOST_CANDIDATES)
    .find(({ number }) => !sums.path(number, total.number));
  const doubt = stray && `${described(stray)} and what is added to it do not make ${shown(total.value)}`;
  const base = net ? { amount: net } : stray ? { amount: stray, doubt } : undefined;
  const rival = charged.find((other) => other !== tax);
  const taxDoubt = !tax || net ? undefined : rival ? either(tax, rival) : tax.loose ? unconfirmed(tax) : doubt;
  const untaxed = taxes.length > 0 && charged.length === 0 ? { amount: total } : undefined;
  return { subtotal: base, net: base ?? untaxed, tax: tax && { amount: tax, doubt: taxDoubt } };
}
