import type { Layout, Piece } from "./layout.js";
import type { ConceptName } from "./vocabulary/concepts.js";
import { anywhere, atStart } from "./vocabulary/phrases.js";

/** The sentence that a date stands in, as keys. */
export interface Sentence {
  lead: string;
  tail: string;
}

const REACH = 300;
const FULL_STOP = /(?<=[a-z]{4}|\d{4}|[)"”€])[.;!]\s+/;

export function sentenceOf({ lines }: Layout, { line, start, end }: Piece): Sentence {
  // Only running text goes on from line to line.
  const prose = (index: number) => {
    const each = lines[index];
    return each?.cells.length === 1 && each.text.trim().length > 50 ? each.key.trim() : "";
  };
  const over = prose(line.index - 1);
  const before = `${over && prose(line.index - 2)} ${over} ${line.key.slice(Math.max(0, start - REACH), start)}`;
  const after = `${line.key.slice(end, end + REACH)} ${prose(line.index) && (lines[line.index + 1]?.key ?? "")}`;
  return {
    lead: before.slice(-REACH).split(FULL_STOP).at(-1) ?? "",
    tail: `0000${after.slice(0, REACH)}`.split(FULL_STOP)[0]?.slice(4) ?? "",
  };
}

const PAYING =
  anywhere(`pay(?:ment|able)?|be paid|transfer|remit|settle(?:d|ment)?|direct debit|[a-z]*zahl(?:en|ung|bar)|uberweis[a-z]*
  begleichen|regle[a-z]*|payer|betal[a-z]*|over maken`);
const MONEY = anywhere("amount|balance|total|invoice|[a-z]*betrag|usd|eur|gbp|net");
const PAID = anywhere("(?<!be )paid|received|thanks?|last|previous|next|bezahlt|erhalten|dank|betaald");
const IN_PART = anywhere("instal+ments?|deposit|anzahlung|acompte");
const EARLY = anywhere("skonto|discount|escompte|korting|if paid|late (?:fee|charge)");
const IN_FULL = atStart("ohne abzug|netto|rein netto|in full|without");
const THE_AGREEMENT =
  anywhere(`agreement|contract|lease|tenancy|term|licen[cs]e|subscription|policy|cover|employment|engagement|nda
  [a-z]*vertrag(?:es|s)?|vereinbarung|laufzeit|[a-z]*verhaltnis|contrat+o?|accord|acuerdo|[a-z]*overeenkomst`);
const ALONE = /^[\s\d.()§]*(?:(?:it|er|il|and|shall|will|is)\s+)*$/;
const ANOTHER_MATTER =
  anywhere(`probation(?:ary)?|probezeit|trial|warranty|prices?|pricing|offer|option|interest|discount|rent|fees?
  insurance|replaces|supersedes|prior|previous|letter|proposal|exclusivity|renewal|notice|phase|milestone`);

/** Whether it says when to pay in full, in whatever words. */
export function isAboutPaying({ lead, tail }: Sentence): boolean {
  const words =
    lead
      .trimEnd()
      .split(/\s{2,}/)
      .at(-1) ?? "";
  return (
    (PAYING.test(words) || /^terms\W/.test(words)) && !PAID.test(`${words} ${tail}`) && !EARLY.test(`${words} ${tail}`)
  );
}

/**
 * Whether a date that follows a phrase of its field is about the field's own matter. In a sentence, "ends on" may be
 * said of a probation, and "due" of a service.
 */
export function bearing(concept: ConceptName | undefined, phrase: string, { lead, tail }: Sentence) {
  const at = lead.lastIndexOf(phrase.trim());
  const words = at < 0 ? lead : lead.slice(0, at);
  const cell = words.split(/\s{2,}(?=\S)|\s{2,}$/).at(-1) ?? "";
  const isLabel = /dat[eu]|fecha|:\s*$/.test(phrase);
  if (concept === "dueDate") {
    const isEarly =
      EARLY.test(`${cell} ${phrase}`) || (EARLY.test(tail.split(/,|\s{2,}/)[0] ?? "") && !IN_FULL.test(tail));
    if (isEarly || /\b(?:next|service|renewal|return|delivery) $/.test(cell)) return "other";
    const isVague = /^(?:by|before|until|bis|no later|not later|on or before|voor|avant)/.test(phrase);
    if (!isVague || PAYING.test(`${words} ${tail}`)) return IN_PART.test(cell) ? "unclear" : "own";
    return MONEY.test(`${words} ${tail}`) ? "unclear" : "other";
  }
  if (concept !== "startDate" && concept !== "endDate") return "own";
  if (ANOTHER_MATTER.test(cell.slice(-80).replace(/\([^)]*\)/g, "")))
    return THE_AGREEMENT.test(cell) ? "unclear" : "other";
  return isLabel || THE_AGREEMENT.test(`${words} ${phrase}`) || ALONE.test(cell) ? "own" : "unclear";
}
