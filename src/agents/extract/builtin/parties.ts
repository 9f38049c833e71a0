import { datesIn } from "./dates.js";
import { findLabels, isKnownLabel, isLabel, isMailHeader, untilNextLabel } from "./labels.js";
import { type Choice, cellOf, type Layout, type Piece, piece } from "./layout.js";
import { type Candidate, firstOf, shown } from "./rivals.js";
import { CONCEPTS } from "./vocabulary/concepts.js";
import {
  CONTACT_SHAPE,
  CONTACT_WORD,
  HEADING,
  LEGAL_FORM,
  OTHER_COMPANY,
  POSTCODE,
  STREET,
  TILL_WORD,
  TRADE,
} from "./vocabulary/letterhead.js";

const HEAD_LINES = 14;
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
    !isKnownLabel(cell) &&
    !(isStreet(cell) && /\d/.test(key)) &&
    !POSTCODE.test(key) &&
    datesIn(line).every(({ value }) => value.start >= cell.end || value.end <= cell.start)
  );
}

/** The name that starts a cell, without the number or the address after it. */
function nameIn(cell: Piece): Piece {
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

const letters = (key: string) => key.replace(/[^\p{L}\d]/gu, "");

/** Who issued a document. Its name is rarely labelled, and the recipient's may stand as high on the page. */
export function chooseIssuer(layout: Layout, tiers: string[]): Choice | undefined {
  const labelled = chooseParty(layout, tiers);
  if (labelled) return labelled;
  const { customer, consignee } = CONCEPTS;
  const others = labelledBlocks(layout, [customer.labels, customer.weak, consignee.labels].join("|")).flatMap(
    ({ block }) => block,
  );
  const recipients = new Set(others.map((cell) => letters(nameIn(cell).key)));
  const filled = layout.lines.filter((line) => line.cells.length > 0 && !isMailHeader(layout, line));
  const head = filled.slice(0, HEAD_LINES).flatMap(({ cells }) => cells);
  const foot = filled
    .slice(HEAD_LINES)
    .slice(-10)
    .flatMap(({ cells }) => cells);
  const domains = layout.lines.flatMap(({ key }) =>
    [...key.matchAll(/(?:@|www\.|https?:\/\/(?!www))([\w-]{3,40})\./g)].map((match) => letters(match[1] ?? "")),
  );

  const names = [...head, ...foot].flatMap((cell) => {
    const value = nameIn(cell);
    const isLegal = LEGAL_FORM.test(value.key);
    const over = layout.above(cell, 1);
    if (!isName(value) || recipients.has(letters(value.key)) || (TILL_WORD.test(value.key) && !isLegal)) return [];
    if (OTHER_COMPANY.test(value.key) && head[0] !== cell) return [];
    if (over && (/formerly|known as/.test(over.key) || (isLabel(over) && over.text.endsWith(":") && !isLegal)))
      return [];
    const under = layout.blockUnder(cell, 7);
    const hasAddress = [cell, ...under.slice(0, 4)].some((each) => isStreet(each) || POSTCODE.test(each.key));
    const hasContact = [cell, ...under].some(isContact);
    const stem = letters(value.key.replace(LEGAL_FORM, ""));
    const hasDomain =
      stem.length > 3 &&
      domains.some((domain) => domain.length > 3 && (domain.startsWith(stem) || stem.startsWith(domain)));
    const inHead = head.includes(cell);
    const isSigned = inHead && stem.length > 3 && foot.some(({ key }) => letters(key).includes(stem));
    if (!inHead && !isLegal && !(hasAddress && hasContact)) return [];
    // The town and country under a street are words too.
    const isPlace = !isLegal && !!over && (isStreet(over) || POSTCODE.test(over.key)) && !isContact(over);
    if (isPlace || (!isLegal && isStreet(value) && head[0] !== cell)) return [];
    const place = inHead ? 2 - head.indexOf(cell) * 0.2 : hasAddress ? 0 : -2;
    const score =
      place +
      (isLegal ? 4 : TRADE.test(value.key) ? 1.5 : 0) +
      Number(hasAddress) +
      Number(hasContact) * 2 +
      Number(hasDomain) * (isLegal ? 2 : 1) +
      Number(isSigned) * 0.5;
    return { value, cell, stem, score, isLegal, hasAddress, hasContact, under, isBacked: hasDomain || isSigned };
  });
  const [best] = names.toSorted((a, b) => b.score - a.score);
  if (!best) return undefined;

  const isApart = (other: typeof best) =>
    other.stem !== best.stem && !other.under.includes(best.cell) && !best.under.includes(other.cell);
  const rival = names.find(
    (other) =>
      other !== best &&
      ((other.isLegal && best.isLegal && other.stem !== best.stem && head.includes(other.cell) && !isApart(other)) ||
        (isApart(other) &&
          other.hasAddress &&
          (other.hasContact || other.isBacked || !(best.hasContact || best.isBacked)) &&
          other.score > best.score - 4)),
  );
  const [value = best.value, ...more] = withLinesAbove(layout, best.value, best.isLegal);
  const isFirst = names[0]?.cell.line === value.line;
  const isSure = best.isLegal
    ? best.hasContact || best.isBacked || (isFirst && (others.length > 0 || best.hasAddress))
    : isFirst && best.hasAddress && (best.hasContact || best.isBacked || others.length > 0);
  const next = layout.below(best.cell, 1);
  const mayGoOn = !best.isLegal && next && isName(next) && !isStreet(next) && next.line.cells.length === 1;
  const doubt = rival
    ? `it could be ${shown(value)} or ${shown(rival.value)}`
    : !isSure
      ? `only its place on the page speaks for ${shown(value)}`
      : mayGoOn
        ? `${shown(next)} may be part of the name`
        : undefined;
  return { value, more, doubt };
}

/** A narrow page breaks a long name, and leaves little but the legal form on its last line. */
function withLinesAbove(layout: Layout, last: Piece, isLegal: boolean): Piece[] {
  const lines = [last];
  for (let over = layout.above(last, 1); over && lines.length < 3 && isName(over); over = layout.above(over, 1)) {
    const name = lines
      .map(({ key }) => key)
      .join(" ")
      .replace(LEGAL_FORM, "")
      .trim();
    const isOpen = /^[^(]*\)/.test(name) || /^[(&]/.test(name) || /(?:&| and)$/.test(over.key);
    const isGeneric =
      name
        .replace(/\(.*\)/, "")
        .replace(new RegExp(TRADE, "g"), "")
        .replace(/\W/g, "") === "";
    if (LEGAL_FORM.test(over.key) || !(isOpen || (isGeneric && (isLegal || name !== "")))) break;
    lines.unshift(over);
  }
  return lines;
}
