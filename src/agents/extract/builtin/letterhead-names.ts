import { isItemHeading } from "./item-rows.js";
import { isKnownLabel, isLabel, isMailHeader } from "./labels.js";
import type { Layout, Piece } from "./layout.js";
import { isContact, isName, isStreet, labelledBlocks, letters, nameIn } from "./parties.js";
import { CONCEPTS } from "./vocabulary/concepts.js";
import {
  ADDRESSEE,
  HEADING,
  LEGAL_FORM,
  OTHER_COMPANY,
  POSTCODE,
  REGISTERED,
  TILL_WORD,
  TRADE,
} from "./vocabulary/letterhead.js";
import { anywhere } from "./vocabulary/phrases.js";

const HEAD_LINES = 14;
const FOOT_LINES = 10;
const MONEY = /(?<![\d.,])[\d,.]{1,20}[.,]\d\d(?![\d.,]|\s?[ap]m)(?<!\d\.\d\d\.\d\d)/i;
/** On the slip that goes back with a payment, "To" is the issuer. */
const PAYMENT_SLIP = anywhere("payment (?:advice|slip)|remittance");

/** A name that may be the issuer's, and what speaks for it. */
export interface Name {
  value: Piece;
  cell: Piece;
  /** Its letters, without the legal form. */
  stem: string;
  under: Piece[];
  /** One that is not the issuer's, as "Shipper:" or "Job site:". */
  label?: Piece;
  inHead: boolean;
  isLegal: boolean;
  hasAddress: boolean;
  hasContact: boolean;
  /** By a domain, a company register or a second mention at the foot. */
  isBacked: boolean;
  score: number;
}

export const isPlace = (cell: Piece) => isStreet(cell) || POSTCODE.test(cell.key);

/** The letters of each line of the recipient's name and address. */
export function recipientsOf(layout: Layout, isAddressed: boolean): Set<string> {
  const { customer, consignee } = CONCEPTS;
  const slip = layout.lines.find(({ key, index }) => index > 5 && PAYMENT_SLIP.test(key))?.index ?? Infinity;
  const labelled = labelledBlocks(layout, [customer.labels, customer.weak, consignee.labels].join("|"))
    .filter(({ label }) => label.key !== "to" || label.line.index < slip)
    .flatMap(({ block }) => block);
  const top = isAddressed ? layout.cells.filter(({ line }) => line.page === 1).slice(0, 40) : [];
  const unlabelled = top.flatMap((cell) => {
    if (ADDRESSEE.test(cell.key))
      return [layout.above(cell, 1) ?? cell, cell, ...layout.blockUnder(cell, 2)].filter((each) => !isSenderLine(each));
    // An envelope's window shows the sender in one line, over the recipient.
    const under = isSenderLine(cell) ? layout.blockUnder(cell, 5) : [];
    return under[0] && isName(under[0]) && under.some(isPlace) ? under : [];
  });
  return new Set([...labelled, ...unlabelled].map((cell) => letters(nameIn(cell).key)));
}

function isSenderLine(cell: Piece): boolean {
  const name = nameIn(cell);
  return cell.key.split(/ [·•–-] |, /).length > 2 && POSTCODE.test(cell.key) && isName(name) && !isStreet(name);
}

/** The names at the head and the foot of a document, but for the recipient's. */
export function namesIn(layout: Layout, recipients: Set<string>, isAddressed: boolean): Name[] {
  const filled = layout.lines.filter((line) => line.cells.length > 0 && !isMailHeader(layout, line));
  // The letterhead ends where the items start.
  const firstSum = filled.findIndex((line, n) => n > 3 && (isItemHeading(line) || MONEY.test(line.text)));
  const headEnd = Math.min(HEAD_LINES, firstSum < 0 ? HEAD_LINES : firstSum);
  const head = filled.slice(0, headEnd).flatMap(({ cells }) => cells);
  const foot = filled
    .slice(headEnd)
    .slice(-FOOT_LINES)
    .flatMap(({ cells }) => cells);
  const domains = layout.lines.flatMap(({ key }) =>
    [...key.matchAll(/(?:@|www\.|https?:\/\/(?!www))([\w-]{3,40})\./g)].map((match) => letters(match[1] ?? "")),
  );

  return [...head, ...foot].flatMap((cell) => {
    const value = nameIn(cell);
    const isLegal = LEGAL_FORM.test(value.key);
    const over = layout.above(cell, 1);
    if (!isName(value) || recipients.has(letters(value.key)) || (TILL_WORD.test(value.key) && !isLegal)) return [];
    if (/^\S*\d{4}\S*$/.test(cell.text)) return [];
    // A town before its state and postcode, or a street before its number.
    if (/^[^,\d]*,? [A-Z]{2},? \d{5}(?:-\d{4})?$|^[^,]*, \d{1,4}[a-z]?$/.test(cell.text)) return [];
    if (!isLegal && / \d{1,4} ?[a-z]?$/.test(cell.key) && /^\d{4,5} /.test(layout.below(cell, 1)?.key ?? "")) return [];
    if (OTHER_COMPANY.test(value.key) && head[0] !== cell) return [];
    if (over && /formerly|known as|remit|payable to/.test(over.key)) return [];
    if (over && !isLegal && isLabel(over) && !HEADING.test(over.key) && (over.text.endsWith(":") || isKnownLabel(over)))
      return [];
    // The town and country under a street are words too.
    if (!isLegal && ((over && isPlace(over) && !isContact(over)) || (isStreet(value) && head[0] !== cell))) return [];

    const inHead = head.includes(cell);
    const under = layout.blockUnder(cell, 7);
    const block = [cell, ...under];
    const hasAddress = block.slice(0, 5).some(isPlace);
    const hasContact = (inHead ? block : block.flatMap(({ line }) => line.cells)).some(isContact);
    const isListed = isItemHeading(cell.line) || block.slice(0, 2).some(({ line }) => MONEY.test(line.text));
    if (!isLegal && !inHead && (isListed || !hasAddress || !hasContact)) return [];
    if (!isLegal && !isAddressed && cell !== cell.line.cells[0] && TILL_WORD.test(cell.line.key.trim())) return [];
    const stem = letters(value.key.replace(LEGAL_FORM, ""));
    const isLike = (domain: string) => domain.length > 3 && (domain.startsWith(stem) || stem.startsWith(domain));
    const hasDomain = stem.length > 3 && domains.some(isLike);
    const isSigned = inHead && stem.length > 3 && foot.some(({ key }) => letters(key).includes(stem));
    const isRegistered = isSenderLine(cell) || block.some(({ key }) => REGISTERED.test(key));
    const isBacked = hasDomain || isSigned || isRegistered;
    const place = inHead ? 2 - head.indexOf(cell) * 0.2 : hasAddress ? 0 : -2;
    const label = over?.text.endsWith(":") && !HEADING.test(over.key) && !isBacked ? over : undefined;
    const score =
      (label ? -10 : place) +
      (isLegal ? 4 : TRADE.test(value.key) ? 1.5 : 0) +
      Number(hasAddress) +
      Number(hasContact) * 2 +
      Number(isRegistered && isLegal) * 1.5 +
      (Number(hasDomain) + Number(isSigned)) * (isLegal ? 2 : 0.75);
    return { value, cell, stem, under, label, inHead, isLegal, hasAddress, hasContact, isBacked, score };
  });
}
