import { bearing, isAboutPaying } from "./date-context.js";
import { DATE_LABELS, type LabelledDate } from "./label-dates.js";
import { findLabels, isMailHeader } from "./labels.js";
import type { Choice, Layout } from "./layout.js";
import type { Meaning } from "./meaning.js";
import { type Candidate, firstOf, shown, unreadable } from "./rivals.js";
import { CONCEPTS, INVOICE } from "./vocabulary/concepts.js";
import { anywhere, atEnd, atStart, phrases } from "./vocabulary/phrases.js";

const CREATED = atEnd(CONCEPTS.openedDate.labels);
/** "Invoice 17 of", and "Berlin," at the head of a letter. */
const DATELINE = new RegExp(
  `${phrases(INVOICE)}.{0,30}\\d\\S* (?:of|dated|vom|du|del?|van|z dnia)$|^[a-z][a-z .-]{2,24},(?: den| le| a| il)?$`,
);
const ANOTHER_DOCUMENT = anywhere("original|previous|next|refers?|relates?|against|zur?|ursprungliche?|sur");
/** Terms of payment, where a due date might stand. */
const NO_DAY = atStart(
  "(?:due )?(?:up)?on receipt|immediately|sofort|a reception|net \\d+|(?:within |in )?\\d+ (?:days|tagen?|jours|dias|giorni|dagen)|n a|none|paid|$",
);

export function chooseDate(layout: Layout, dates: LabelledDate[], meaning: Meaning): Choice | undefined {
  const { field, concept, tiers, own } = meaning;
  const candidate = (date: LabelledDate, doubt?: string) => ({
    value: (field.type.startsWith("timestamp") && date.timed) || date.value,
    label: date.label,
    identity: date.identity,
    doubt,
  });
  const best = (found: (Candidate & { identity: string })[]) => firstOf(found, ({ identity }) => identity);
  // "Order date" ends in "date", and belongs to the longer label.
  const claimed = (before: string, length = 0) =>
    DATE_LABELS.some(({ name, pattern }) => name !== concept && (pattern.exec(before)?.[0].length ?? 0) > length);
  const qualified: LabelledDate[] = [];
  const unclear: LabelledDate[] = [];

  for (const tier of tiers) {
    const pattern = atEnd(tier);
    const found = dates.filter((date) => {
      if (pattern.test(date.defines)) return true;
      const match = pattern.exec(date.before);
      if (!match || (tier !== own && claimed(date.before, match[0].length))) return false;
      const lead = date.before.slice(0, match.index);
      const isBare = /^(?:date|dat[aou]m?|fecha)\W*$/.test(match[0]);
      const isOther =
        (isBare && /(?:^|\s)[a-z]{2,}\.? $/.test(lead) && !/:/.test(lead)) ||
        (concept === "date" && ANOTHER_DOCUMENT.test(lead));
      const matter = tier === own ? "own" : bearing(concept, match[0], date.sentence);
      if (matter === "unclear") unclear.push(date);
      if (matter !== "own") return false;
      const isSent = concept === "date" && isMailHeader(layout, date.value.line);
      if (isOther || isSent) qualified.push(date);
      return !isOther && !isSent;
    });
    // Under an email's own header come those of the messages that it quotes.
    const [first] = found;
    if (first && isMailHeader(layout, first.value.line) && found.length > 1 && concept === "openedDate")
      return candidate(first, "the email quotes an earlier message, which may have opened the matter");
    // Work may begin later than the contract takes effect.
    const named = found.filter(({ before, defines }) => /effective[^.,]{0,12}$/.test(`${before}${defines}`));
    if (named.length > 0 && /effective/i.test(field.name)) return best(named.map((date) => candidate(date)));
    // The day on which a contract is made need not be the one from which it runs.
    const starts =
      concept === "startDate" && tier === tiers.at(-1) ? dates.filter(({ before }) => /\bfrom$/.test(before)) : [];
    const rival = [...unclear, ...starts].find(({ identity }) => identity !== first?.identity);
    if (first) return best([...found, ...(rival && tier !== tiers[0] ? [rival] : [])].map((date) => candidate(date)));
  }
  if (unclear[0]) return candidate(unclear[0], `${shown(unclear[0].value)} may be the date of something else`);

  const printed = findLabels(layout, tiers.slice(0, own ? 2 : 1).join("|")).find(
    ({ label, rest, marked, lead }) =>
      (marked || (/dat|fecha/.test(label.key) && !/(?:the|this|such|its) $/.test(lead))) &&
      !NO_DAY.test((rest ?? layout.below(label))?.key ?? ""),
  );
  if (concept === "dueDate" && !printed) {
    const isOnly = (date: LabelledDate) => dates.every((other) => other === date || other.identity !== date.identity);
    const guess = dates.slice(1).find((date) => isAboutPaying(date.sentence) && isOnly(date));
    return guess && candidate(guess, `${shown(guess.value)} is not labelled as this date`);
  }
  if (concept !== "date" && concept !== "openedDate") return printed && unreadable(printed.label);

  const free = dates.filter((date) => !claimed(date.before) && !qualified.includes(date));
  const isPlain = ({ before, timed }: LabelledDate) =>
    !/[a-z]{3}\W*$/.test(before) ||
    (DATELINE.test(before) && !ANOTHER_DOCUMENT.test(before)) ||
    (!!timed && !/:$/.test(before));
  const plain = free.filter(isPlain);
  const timed = plain.filter((date) => date.timed);
  const datelines = plain.filter(({ before }) => DATELINE.test(before));
  const likely = [datelines, timed, plain].find((group) => group.length > 0) ?? [];
  // A chat opens with its first message.
  const rivals = concept === "openedDate" ? likely.slice(0, 1) : likely;
  // A time under a date with an unknown label may be that of printing.
  const stamp = concept === "date" && likely === timed ? dates.indexOf(timed[0] as LabelledDate) : 0;
  const earlier = dates.slice(0, stamp).filter((date) => free.includes(date) || CREATED.test(date.before));
  const chosen = best([...rivals, ...earlier].map((date) => candidate(date)));
  if (chosen) return printed ? { ...chosen, ...unreadable(printed.label) } : chosen;
  const guess = qualified[0] ?? free[0] ?? (field.required ? dates[0] : undefined);
  if (!guess) return printed && unreadable(printed.label);
  return candidate(guess, `${shown(guess.value)} is not labelled as this date`);
}
