import type { Amount } from "./amounts.js";
import { chooseTotal } from "./choose-total.js";
import { distinct, either, MOST_CANDIDATES, type SumChoice, Sums, type Totals, unconfirmed } from "./labelled-sums.js";
import type { Layout } from "./layout.js";
import { chooseParts, partsByRate } from "./total-parts.js";
import type { Role } from "./vocabulary/sums.js";

/** Each of the sums that a field may ask for. */
export function findTotals(layout: Layout, amounts: Amount[], isAddressed: boolean): Totals {
  const sums = new Sums(amounts);
  const total = chooseTotal(layout, sums, amounts, isAddressed);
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
