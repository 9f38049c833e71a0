import { datesIn } from "./dates.js";
import { findLabels, isKnownLabel, isLabel, isMailHeader, untilNextLabel } from "./labels.js";
import { cellOf, type Layout, type Piece, piece } from "./layout.js";
import { type Candidate, firstOf } from "./rivals.js";
import {
  CONTACT_SHAPE,
  CONTACT_WORD,
  HEADING,
  LEGAL_FORM,
  OWNER,
  POSTCODE,
  SENTENCE_WORD,
  STREET,
  TRADE,
} from "./vocabulary/letterhead.js";
import { roleOf } from "./vocabulary/sums.js";

const SEPARATOR = /\s[·•–-]\s|, (?=\D*\d)/;

export const isContact = ({ key }: Piece) => CONTACT_WORD.test(key) || CONTACT_SHAPE.test(key.slice(0, 200));
export const isStreet = ({ key }: Piece) =>
  (STREET.test(key) && (/\d/.test(key) || !TRADE.test(key))) || /^no\W{0,3}\d|^\d+[a-z]?,/.test(key);

/** Whether a cell may be a name: words, and none of the other things that a letterhead holds. */
export function isName(cell: Piece): boolean {
  const { key, text, line } = cell;
  return (
    text.length <= 70 &&
    /\p{L}{2}/u.test(text) &&
    !/\d{4}|\d[.,]\d\d|[:?]/.test(key) &&
    !isContact(cell) &&
    !HEADING.test(key) &&
    !(SENTENCE_WORD.test(key) && key.split(" ").length > 4) &&
    // "Bar", "Cash" and "Freight" label amounts, and are parts of names.
    (!isKnownLabel(cell) || (/paid|shipping|discount|charge/.test(roleOf(key) ?? "") && key.split(" ").length > 2)) &&
    !(isStreet(cell) && /\d/.test(key)) &&
    !POSTCODE.test(key) &&
    datesIn(line).every(({ value }) => value.start >= cell.end || value.end <= cell.start)
  );
}

/** The name that starts a cell, without the number or the address after it. */
export function nameIn(whole: Piece): Piece {
  const cell = piece(whole.line, whole.start + (OWNER.exec(whole.key)?.[0].length ?? 0), whole.end);
  const form = LEGAL_FORM.exec(cell.key);
  const rest = form ? cell.key.slice(form.index + form[0].length) : "";
  const second = LEGAL_FORM.exec(rest);
  const formEnd =
    form && form.index + form[0].length + (second && second.index < 3 ? second.index + second[0].length : 0);
  const end =
    formEnd && !/^ [a-z]{3}/.test(cell.key.slice(formEnd))
      ? formEnd
      : (/ ?\(?[a-z]{0,3}\d{5,}/.exec(cell.key) ?? SEPARATOR.exec(cell.key))?.index;
  return piece(cell.line, cell.start, end ? cell.start + end : cell.end);
}

/** The lines that follow a label such as "Bill to". */
export function labelledBlocks(layout: Layout, list: string): { label: Piece; block: Piece[] }[] {
  return findLabels(layout, list).flatMap(({ label, rest, joined, marked, lead }) => {
    const isPhrase = label.key.includes(" ");
    if (
      isMailHeader(layout, label.line) ||
      (joined && !marked && !isPhrase) ||
      (/[a-z]/.test(lead) && !/ by$/.test(label.key))
    )
      return [];
    const under = layout.blockUnder(cellOf(label), 6);
    const isBeside =
      rest && (joined || (!isLabel(rest) && (rest.start - label.end < 12 || !under[0] || isLabel(under[0]))));
    const lines = isBeside
      ? [
          untilNextLabel(rest),
          ...layout.blockUnder(rest, 5).filter(({ line }, n) => line.index === label.line.index + n + 1),
        ]
      : under;
    const end = lines.findIndex((cell, n) => n > 0 && (isLabel(cell) || HEADING.test(cell.key)));
    const block = lines.slice(0, end < 0 ? undefined : end).filter(({ text }) => !/^\(.*\)$/.test(text));
    return block.length > 0 ? { label, block } : [];
  });
}

export function chooseParty(layout: Layout, tiers: string[]): Candidate | undefined {
  for (const tier of tiers) {
    const found = labelledBlocks(layout, tier).flatMap(({ label, block: [first] }) => {
      const attention = first && /^attn\W+/.exec(first.key)?.[0].length;
      const value = first && nameIn(piece(first.line, first.start + (attention ?? 0), first.end));
      return value && isName(value) ? { value, label } : [];
    });
    if (found.length > 0) return firstOf(found, ({ value }) => letters(value.key));
  }
  return undefined;
}

export const letters = (key: string) => key.replace(/[^\p{L}\d]/gu, "");
