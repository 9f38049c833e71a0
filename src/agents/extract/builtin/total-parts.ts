import { type Amount, same, sumOf } from "./amounts.js";
import {
  described,
  distinct,
  either,
  MOST_CANDIDATES,
  notMade,
  type Sums,
  type Totals,
  unconfirmed,
} from "./labelled-sums.js";
import type { Layout } from "./layout.js";
import { HAS_TAX, saysTotal } from "./vocabulary/sums.js";

/** With no label, a sum and its tax still show: they make the total, and stand in a ratio that is printed. */
export function partsByRate({ lines }: Layout, total: Amount, amounts: Amount[]): Totals {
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
export function chooseParts(sums: Sums, total: Amount, amounts: Amount[]): Totals {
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
  const doubt = stray && notMade(stray, total);
  const base = net ? { amount: net } : stray ? { amount: stray, doubt } : undefined;
  const rival = charged.find((other) => other !== tax);
  const taxDoubt = !tax || net ? undefined : rival ? either(tax, rival) : tax.loose ? unconfirmed(tax) : doubt;
  const untaxed = taxes.length > 0 && charged.length === 0 ? { amount: total } : undefined;
  return { subtotal: base, net: base ?? untaxed, tax: tax && { amount: tax, doubt: taxDoubt } };
}
