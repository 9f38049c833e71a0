import { isNullWord } from "../../../core/values/words.js";
import { datesIn } from "./dates.js";
import { isItemHeading } from "./item-rows.js";
import { findLabels, isKnownLabel, isLabel, isMailHeader, type PrintedLabel, untilNextLabel } from "./labels.js";
import { type Choice, cellOf, type Layout, matched, type Piece, piece } from "./layout.js";
import type { Meaning } from "./meaning.js";
import { type Candidate, firstOf, shown, unreadable } from "./rivals.js";
import { CREDIT_NOTE, INVOICE } from "./vocabulary/concepts.js";
import { anywhere, atEnd, exactly } from "./vocabulary/phrases.js";

export const EMAIL = /[\w.+'-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})+/;
/** Parts with a digit, which may follow a few capitals: `FV 12/2024`. */
const CODE =
  /^(?:[A-Z]{1,4}[ -])?(?=[\w./-]*\d)\w(?:[\w./-]*\w)?(?: (?:[/-] )?(?=[A-Z./-]*\d)[A-Z\d](?:[A-Z\d./-]*[A-Z\d])?(?![\w:]))*/;
const SHAPES: Partial<Record<string, RegExp>> = {
  email: EMAIL,
  phone: /^\+?[\d(][\d ()./-]{5,}\d/,
  iban: /^[A-Z]{2}\d\d(?: ?[A-Z\d]{1,5}(?![a-z]))+/,
};
/** Before a label, these make it that of another document. */
const ANOTHER = atEnd(
  "original|previous|replaces|supersedes|ersetzt|related|refers? to|relates? to|against|for|your|zur?|ursprungliche?|sur|de la|op",
);
const IS_CREDIT = anywhere(CREDIT_NOTE);
const IS_TITLE = exactly(INVOICE);

/** A code or a text, right of its label or under it. */
export function chooseLabelled(layout: Layout, meaning: Meaning): Choice | undefined {
  const { tiers, kind, concept, own } = meaning;
  let unread: Piece | undefined;
  for (const [rank, tier] of tiers.entries()) {
    const isWeak = rank > (own ? 1 : 0);
    const labels = findLabels(layout, tier).filter(
      (label) => standsAlone(label, meaning, isWeak) && !isItemHeading(label.label.line),
    );
    let found = labels.flatMap(
      (label) => (kind === "code" ? codeAt(layout, label, meaning) : textAt(layout, label, meaning)) ?? [],
    );
    if (concept === "number") found = ownNumbers(found);
    // Under an email's own headers come those of the messages that it quotes.
    const header = found.find(({ value }) => isMailHeader(layout, value.line));
    if (header && concept === "subject") return header;
    const chosen = firstOf(found);
    if (chosen) return unread ? { ...chosen, ...unreadable(unread) } : chosen;
    if (!isWeak)
      unread ??= labels.find(({ marked, rest }) => marked && rest && !isLabel(rest) && !isNullWord(rest.text))?.label;
  }
  return unread && unreadable(unread);
}

/** Whether the words are a label here, and not part of a sentence or of a longer label. */
function standsAlone(
  { label, lead, marked, joined }: PrintedLabel,
  { kind, concept }: Meaning,
  isWeak: boolean,
): boolean {
  const isFirst = !/[a-z]/.test(lead);
  const followsValue = /(?:\d\S*|[,;·•([-]|: \S+)\s*$/.test(lead);
  if (kind !== "code") return marked ? isFirst || followsValue : isFirst && !joined;
  const mayBeYours = concept === "orderNumber" || concept === "customerNumber" || concept === "reference";
  if (ANOTHER.test(lead) && !/^your/.test(label.key) && !(mayBeYours && /(?:your|for) $/.test(lead))) return false;
  // A bare "No." also starts an address, or ends another label.
  if (/^(?:no|nr|n|number|nummer|numero|#)$/.test(label.key))
    return (
      (isFirst || /\[$/.test(lead)) &&
      (marked || !joined || cellOf(label).text.split(" ").length <= 2 || /\[$/.test(lead))
    );
  return !isWeak || isFirst || followsValue || /:\s*$/.test(lead);
}

/** A credit note also names the invoice that it corrects. */
function ownNumbers(found: Candidate[]): Candidate[] {
  const credits = found.filter(({ label }) => IS_CREDIT.test(label?.key ?? ""));
  return credits.length > 0 ? credits : found;
}

function codeAt(
  layout: Layout,
  { label, rest, joined, marked }: PrintedLabel,
  { concept }: Meaning,
): Candidate | undefined {
  const read = (place: Piece | undefined) => {
    if (!place) return undefined;
    const [date] = datesIn(place.line).filter(({ value }) => value.start >= place.start && value.start < place.end);
    // A number such as "FV 18/04/2025" only looks like a date.
    const isPrefixed = date && /^[A-Z]{2,4} $/.test(place.line.text.slice(place.start, date.value.start));
    const end = date && !isPrefixed ? date.value.start : place.end;
    const within = piece(place.line, place.start, Math.min(end, place.start + 100));
    const match = (SHAPES[concept ?? ""] ?? CODE).exec(within.text);
    if (!match || /^\d+[.,]\d\d(?!\S)/.test(within.text)) return undefined;
    return { value: matched(within, match), left: within.text.slice(match.index + match[0].length) };
  };
  const beside = read(rest);
  if (beside) {
    const isYear = /^20[1-3]\d$/.test(beside.value.text) && IS_TITLE.test(label.key) && !marked;
    const doubt = /^[^\s,;.)\]:]|^ [A-Za-z]$/.test(beside.left)
      ? `${shown(beside.value)} may go on`
      : isYear && !label.line.text.slice(label.end, beside.value.start).includes("#")
        ? `${shown(beside.value)} may be a year`
        : undefined;
    // A title at the left and an address at the right share a line.
    const isApart = !joined && !marked && beside.left.trim() !== "";
    if (!isApart) return { value: beside.value, label, doubt };
  }
  if (joined) return undefined;
  let under = layout.below(cellOf(label));
  if (under?.text === ":") under = layout.below(under);
  const below = read(
    under && piece(under.line, under.start + (/^[:#\s]*/.exec(under.text)?.[0].length ?? 0), under.end),
  );
  return below && below.left.trim() === "" ? { value: below.value, label } : undefined;
}

function textAt(
  layout: Layout,
  { label, rest, joined, marked }: PrintedLabel,
  { concept }: Meaning,
): Candidate | undefined {
  const cell = cellOf(label);
  const under = layout.below(cell);
  const { cells } = label.line;
  const isHeadingRow =
    !marked &&
    cells.length > 1 &&
    under?.line.cells.length === cells.length &&
    !isLabel(under) &&
    !isKnownLabel(under) &&
    (cells.filter(isKnownLabel).length > cells.length / 2 || (cells.length > 2 && !/\d/.test(label.line.text)));
  if (rest && !isHeadingRow && (joined || !(isLabel(rest) && (concept !== "subject" || rest.text.endsWith(":"))))) {
    const value = concept === "subject" ? rest : untilNextLabel(rest);
    return isNullWord(value.text) && !/[a-z]/.test(value.key) ? undefined : { label, ...runOn(layout, value) };
  }
  if (!under || isLabel(under) || joined) return undefined;
  const isAdjacent = under.line.index === label.line.index + 1;
  return { value: under, label, doubt: isAdjacent ? undefined : `${shown(under)} stands apart from its label` };
}

/** A long value goes on in the lines under it that start where it does. */
function runOn(layout: Layout, value: Piece): Candidate {
  const more: Piece[] = [];
  for (let next = layout.below(value, 1); next?.start === value.start; next = layout.below(next, 1)) {
    if (next.line.cells[0] !== next || isLabel(next)) break;
    more.push(next);
  }
  return { value, more };
}
