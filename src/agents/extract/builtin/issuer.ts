import { isLabel } from "./labels.js";
import { type Choice, cellOf, type Layout, type Piece, piece } from "./layout.js";
import { isPlace, type Name, namesIn, recipientsOf } from "./letterhead-names.js";
import { chooseParty, isContact, isName, isStreet, letters } from "./parties.js";
import { firstOf, shown } from "./rivals.js";
import { HEADING, LEGAL_FORM, REACHABLE, TRADE } from "./vocabulary/letterhead.js";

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
