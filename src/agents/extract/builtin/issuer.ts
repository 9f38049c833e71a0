import { isItemHeading } from "./item-rows.js";
import { isKnownLabel, isLabel, isMailHeader } from "./labels.js";
import { type Choice, cellOf, type Layout, type Piece, piece } from "./layout.js";
import { chooseParty, isContact, isName, isStreet, labelledBlocks, letters, nameIn } from "./parties.js";
import { firstOf, shown } from "./rivals.js";
import { CONCEPTS } from "./vocabulary/concepts.js";
import {
  ADDRESSEE,
  HEADING,
  LEGAL_FORM,
  OTHER_COMPANY,
  POSTCODE,
  REACHABLE,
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
interface Name {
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

const isPlace = (cell: Piece) => isStreet(cell) || POSTCODE.test(cell.key);

const isMotto = ({ text }: Piece) => /^\p{Ll}| \p{Ll}{2,} \p{Ll}/u.test(text);

/** Who issued a document. Its name is rarely labelled, and if it `isAddressed`, the recipient's may stand as high. */
export function chooseIssuer(layout: Layout, tiers: string[], isAddressed: boolean): Choice | undefined {
  const labelled = chooseParty(layout, tiers);
  if (labelled && isParty(layout, labelled.value))
    return { ...labelled, doubt: labelled.doubt ?? doubtOfPerson(layout, labelled.value) };
  const recipients = recipientsOf(layout, isAddressed);
  const names = namesIn(layout, recipients, isAddressed).filter(({ cell }) => cell.line !== labelled?.value.line);
  const [best] = names.toSorted((a, b) => b.score - a.score);
  // Beside a letterhead, "Seller" may be a salesman, and "Supplier" the issuer's code with its customer.
  if (labelled && labelled.label?.key !== "from")
    return best?.hasAddress && !letters(labelled.value.key).startsWith(best.stem)
      ? firstOf([best, labelled].map(({ value }) => ({ value })))
      : labelled;
  if (!best) return { ...labelled, doubt: labelled ? `${shown(labelled.value)} has no address` : "no name was found" };

  const [value = best.value, ...more] = withLinesAbove(layout, best.value, best.isLegal);
  const rival = rivalOf(best, names, isAddressed);
  if (rival) return { value, more, doubt: `it could be ${shown(value)} or ${shown(rival.value)}` };
  if (best.label) return { value, more, doubt: `${shown(value)} stands under ${shown(best.label)}` };
  if (!isBorneOut(layout, best, value, names, isAddressed, recipients.size > 0))
    return { value, more, doubt: `only its place on the page speaks for ${shown(value)}` };
  const unclear = unclearPart(layout, best);
  return { value, more, doubt: unclear && `${shown(unclear)} may be part of the name` };
}

const isVouched = (name: Name) => name.hasContact || name.isBacked;
const isReachable = ({ cell, under }: Name) => [cell, ...under].some(({ key }) => REACHABLE.test(key));

function rivalOf(best: Name, names: Name[], isAddressed: boolean): Name | undefined {
  const outranks = (top: Name) =>
    isAddressed
      ? // A recipient has an address and a tax number too.
        best.inHead && !best.isBacked && !isReachable(best) && top.cell.line.index < best.cell.line.index
      : // The foot of a receipt may carry an advertisement.
        !best.inHead && top.hasAddress && !best.stem.startsWith(top.stem);
  return names.find((other) => {
    if (other.stem === best.stem || other.label) return false;
    const isTogether = other.under.includes(best.cell) || best.under.includes(other.cell);
    const isSetOff = other.under[0] === best.cell && best.cell.line.index > other.cell.line.index + 1;
    if ((!isTogether || isSetOff) && other === names[0] && other.inHead && outranks(other)) return true;
    if (isTogether) return other.isLegal && best.isLegal && other.inHead;
    return other.hasAddress && (isVouched(other) || !isVouched(best)) && other.score > best.score - 4;
  });
}

/** Whether more than its place shows that a name is the issuer's. `start` is its first line. */
function isBorneOut(
  layout: Layout,
  best: Name,
  start: Piece,
  names: Name[],
  isAddressed: boolean,
  hasRecipient: boolean,
): boolean {
  const isAlone = !isAddressed || hasRecipient;
  // Where the issuer's name is only in a picture, the one name in the text is the recipient's.
  const isOwn =
    best.isBacked ||
    !best.inHead ||
    isReachable(best) ||
    names.some(({ stem, hasAddress }) => stem !== best.stem && hasAddress);
  if (!isAlone && !isOwn) return false;
  const isFirst = names[0]?.cell.line === start.line;
  if (best.isLegal) return isVouched(best) || (isAlone && (isFirst || best.hasAddress));
  const over = layout.above(start, 1);
  // The line that was passed over may be the name.
  const mayBeName =
    over && /[a-z]{3}/.test(over.key) && !HEADING.test(over.key) && !isContact(over) && !/^\W+sale\W+$/.test(over.key);
  if (!isFirst || mayBeName || / \p{Ll}+[.!]$/u.test(start.text)) return false;
  return best.hasAddress ? isVouched(best) || isAlone : best.hasContact && (best.isBacked || !isAddressed);
}

/** Words after a name, in its cell or under it, that may or may not belong to it. */
function unclearPart(layout: Layout, { value, cell, isLegal }: Name): Piece | undefined {
  const { line } = value;
  const cut = /^(?: [–-] | (?=of |de ))(\D+)$/.exec(line.text.slice(value.end, cell.end))?.[1];
  if (cut) return piece(line, cell.end - cut.length, cell.end);
  const form = LEGAL_FORM.exec(value.key);
  const trailing = form && piece(line, value.start + form.index + form[0].length, value.end);
  if (trailing && /^\p{Ll}{3}/u.test(trailing.text)) return trailing;
  const next = layout.below(cell, 1);
  const isOpen = next && isName(next) && !isStreet(next) && !/^\d+ /.test(next.key) && next.line.cells.length === 1;
  return !isLegal && isOpen && !isMotto(next) ? next : undefined;
}

/** Under its label, a company may come after the person who writes for it. */
function doubtOfPerson(layout: Layout, name: Piece): string | undefined {
  const next = LEGAL_FORM.test(name.key) ? undefined : layout.below(cellOf(name), 1);
  return next && isName(next) && LEGAL_FORM.test(next.key) ? `it could be ${shown(name)} or ${shown(next)}` : undefined;
}

/** "From" also leads a journey, or a period. */
function isParty(layout: Layout, name: Piece): boolean {
  const cell = cellOf(name);
  const block = [cell, ...layout.blockUnder(cell, 4)];
  const end = block.findIndex(
    (each, n) => n > 0 && (/^to\b/.test(each.key) || (isLabel(each) && !isContact(each) && !isPlace(each))),
  );
  const own = block.slice(0, end < 0 ? undefined : end);
  return LEGAL_FORM.test(name.key) || own.some((each, n) => isContact(each) || (n > 0 && isPlace(each)));
}

/** The letters of each line of the recipient's name and address. */
function recipientsOf(layout: Layout, isAddressed: boolean): Set<string> {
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

function namesIn(layout: Layout, recipients: Set<string>, isAddressed: boolean): Name[] {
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
