import { CURRENCY_PATTERN, currenciesOf } from "../../../core/values/currency.js";
import { isNumeric } from "../../../core/values/type-families.js";
import type { Amount } from "./amounts.js";
import type { Totals } from "./labelled-sums.js";
import { findLabels } from "./labels.js";
import { type Choice, type Layout, matched, piece } from "./layout.js";
import type { Meaning } from "./meaning.js";
import { firstOf, shown, unreadable } from "./rivals.js";
import { CONCEPTS } from "./vocabulary/concepts.js";
import { anywhere, atStart, exactly } from "./vocabulary/phrases.js";

const SIGN = new RegExp(`(?<!\\p{L})(?:${CURRENCY_PATTERN})(?!\\p{L})`, "gu");
/** A bank account or a company's capital may be in another currency than its bills. */
const OTHER_MONEY = anywhere("account(?! (?:no|number|balance))|[a-z]*konto|compte|iban|capital|[a-z]*kapital");

export function chooseAmount(
  layout: Layout,
  amounts: Amount[],
  totals: Totals,
  { field, sum, tiers }: Meaning,
): Choice | undefined {
  // As text, an amount is the word that holds it.
  const print = ({ value, whole, label }: Amount) => ({
    value: isNumeric(field.type) || whole.text.includes(" ") ? value : whole,
    label,
  });
  const labelled = (pattern: RegExp) => {
    const found = amounts.filter(
      ({ label, value }) =>
        label && pattern.test(label.key.slice(0, 200)) && (label.line === value.line || label.text.length < 50),
    );
    const money = found.filter(({ isMoney }) => isMoney);
    const likely = money.length > 0 && field.type !== "integer" ? money : found;
    return firstOf(
      likely.map((amount) => ({ ...print(amount), number: amount.number })),
      ({ number }) => number,
    );
  };
  for (const tier of tiers) {
    const found = labelled(exactly(`(?:${tier})(?: \\([^)]*\\)| \\d+ %)?(?: is| of)?`));
    if (found) return found;
  }
  if (sum) {
    const { amount, doubt } = totals[sum] ?? {};
    return amount ? { ...print(amount), doubt } : doubt ? { doubt } : undefined;
  }
  for (const tier of tiers) {
    // In a sentence: "a monthly rent of $900".
    const found = labelled(anywhere(`(?:${tier}) (?:is|of|shall be|amounts to|betragt|de)\\W*$`));
    if (found) return found;
    const near = labelled(atStart(tier)) ?? labelled(anywhere(tier));
    if (near) return { ...near, doubt: near.doubt ?? `the label of ${shown(near.value)} says more than the field's` };
  }
  const printed = findLabels(layout, tiers.join("|")).find(({ marked }) => marked);
  return printed && unreadable(printed.label);
}

/** The currency of the total, or else the one that the document names. */
export function chooseCurrency(layout: Layout, total: Amount | undefined): Choice | undefined {
  const signs = layout.lines.flatMap((line) =>
    [...line.text.matchAll(SIGN)].map((match) => matched(piece(line, 0, 0), match)),
  );
  const meant = (sign: { text: string }) => currenciesOf(sign.text);
  const own = total?.currency ?? signs.find(({ line }) => line === total?.value.line || line === total?.label?.line);
  if (own) return { value: own, label: total?.value.line === own.line ? total.label : undefined };
  const labelled = findLabels(layout, CONCEPTS.currency.labels).flatMap(({ label, rest }) => {
    const place = rest ?? layout.below(label);
    const value = signs.find(({ line, start }) => line === place?.line && start >= place.start && start < place.end);
    return value ? { value, label } : [];
  });
  // "Ft" and "Fr." are also words, and "PHP" is also a name.
  const plain = signs
    .filter(({ line }) => !OTHER_MONEY.test(line.key))
    .filter(
      ({ text, line, start, end }) =>
        /\p{Sc}|^(?:EUR|USD|GBP|CHF)$/u.test(text) ||
        /\d[.,]\d\d ?$|\($|(?: in|total|amount) $/.test(line.key.slice(Math.max(0, start - 8), start)) ||
        /^ ?\d+[.,]\d/.test(line.text.slice(end, end + 12)),
    );
  const found =
    labelled.length > 0
      ? labelled
      : plain.toSorted((a, b) => meant(a).length - meant(b).length).map((value) => ({ value }));
  const [code = ""] = found[0] ? meant(found[0].value) : [];
  return firstOf(found, ({ value }) => meant(value).includes(code));
}
