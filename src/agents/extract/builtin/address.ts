import { countriesIn } from "../../../core/documents/countries.js";
import { datesIn } from "./dates.js";
import { isKnownLabel, isLabel } from "./labels.js";
import { type Choice, cellOf, type Layout, type Piece, piece } from "./layout.js";
import { isContact, isStreet, labelledBlocks } from "./parties.js";
import { firstOf, shown } from "./rivals.js";
import {
  BUILDING,
  CONTACT_WORD,
  HEADING,
  LEGAL_FORM,
  POSTCODE,
  STREET,
  TILL_WORD,
  TRADE,
} from "./vocabulary/letterhead.js";
import { atStart } from "./vocabulary/phrases.js";

const MOST_LINES = 6;
const PHONE = / (?:\(\d{3}\) ?|\d{3}[-.])\d{3}[-.]\d{4}$| \+\d[\d ()-]{7,}$/;
/** As in the United States, Britain and Canada, where only the country may follow. */
const LAST_POSTCODE = /\b(?:[A-Z]{2},? \d{5}(?:-\d{4})?|[A-Z]{1,2}\d[A-Z\d]? \d[A-Z][A-Z\d])$/;
const LEAD_IN = atStart("(?:hq )?(?:address|addr?)(?= ?:)|siege social|registered office");

/** A line without the label before its address, or the telephone number after it. */
function addressPart(cell: Piece): Piece {
  const from = LEAD_IN.exec(cell.key)?.[0].length ?? 0;
  const rest = cell.key.slice(from, (CONTACT_WORD.exec(cell.key) ?? PHONE.exec(cell.key))?.index);
  const start = cell.start + from + (/^[\s:]*/.exec(rest)?.[0].length ?? 0);
  return piece(
    cell.line,
    start,
    Math.max(start, cell.start + from + rest.replace(/(?<![\s(·•–-])[\s(·•–-]+$/, "").length),
  );
}

/** Under a label of its own, as the ends of a journey are. "No:" and "Lot:" are parts of an address. */
function isOtherPlace(key: string): boolean {
  const label = /^([a-z][a-z -]*):/.exec(key)?.[1]?.trim();
  return !!label && label !== "no" && !STREET.test(`${label} 1`);
}

function partsOf(cells: Piece[]): (Piece | undefined)[] {
  return cells.map((cell) => {
    const part = addressPart(cell);
    const { key } = part;
    if (/^\d{5}\W?$/.test(cell.key)) return cell;
    if (
      !/[a-z]{2}/.test(key) ||
      /^\d{6,}-/.test(key) ||
      isContact(part) ||
      (part.end < cell.end && !isStreet(part) && !POSTCODE.test(key))
    )
      return undefined;
    if (
      HEADING.test(key) ||
      /\d:\d\d|\d\.\d\d$/.test(key) ||
      datesIn(part.line).some(
        ({ value }) => value.end > part.start && value.start < part.end && /\d{4}/.test(value.key),
      )
    )
      return undefined;
    return (isStreet(part) && !isOtherPlace(key)) ||
      !(
        isLabel(part) ||
        isKnownLabel(part) ||
        TILL_WORD.test(key) ||
        LEGAL_FORM.test(key) ||
        /^\([^,]*$|^\*|[!#]/.test(key)
      )
      ? part
      : undefined;
  });
}

/** The address among some lines: from its street or house to its postcode, and the region after that. */
function addressIn(cells: Piece[]): (Choice & { value: Piece }) | undefined {
  const parts = partsOf(cells);
  const hasCode = (part?: Piece) => !!part && POSTCODE.test(part.key);
  const isNumbered = (part?: Piece) => !!part && /^[a-z]{0,2}-?\d[\w/-]*[ ,]|[a-z] \d+ ?[a-z]?$/.test(part.key);
  let start = parts.findIndex(
    (part, n) =>
      part &&
      (isStreet(part) ||
        hasCode(part) ||
        (isNumbered(part) && (hasCode(parts[n + 1]) || (!!parts[n + 1] && isStreet(parts[n + 1] as Piece))))),
  );
  if (start < 0) return undefined;
  const over = parts[start - 1];
  const isHouse = over && (BUILDING.test(over.key) || over.key.endsWith(","));
  if (isHouse) start--;
  const run: Piece[] = [];
  for (const part of parts.slice(start, start + MOST_LINES)) {
    if (!part) break;
    run.push(part);
    if (part.end < cellOf(part).end) break;
  }
  const last = run.findIndex(({ text }) => LAST_POSTCODE.test(text));
  const isComplete = last >= 0;
  const coded = isComplete
    ? last
    : run.findLastIndex(
        (part, n) => hasCode(part) && (n < 2 || !run.slice(0, n - 1).some((each, at) => at > 0 && hasCode(each))),
      );
  // Where the postcode ends its line, the town is still to come.
  const mostWords = /\d{5}\W?$/.test(run[coded]?.key ?? "") ? 6 : 4;
  const isRegion = ({ key, text }: Piece) =>
    !/\d/.test(key) &&
    (isComplete
      ? countriesIn(text).length > 0 || /^U[KS]$/.test(text)
      : key.split(" ").length <= mostWords && !TRADE.test(key) && !BUILDING.test(key));
  const after = coded < 0 ? [] : run.slice(coded + 1);
  const regions = after.slice(0, 2).filter((_, n) => after.slice(0, n + 1).every(isRegion));
  const [value, ...more] = coded < 0 ? run : [...run.slice(0, coded + 1), ...regions];
  if (!value) return undefined;
  const unclear = after[regions.length] ?? (isHouse ? over : undefined);
  const next = cells[start + run.length];
  const isClosed = !!next && isContact(next) && isStreet(value) && run.length <= 3;
  const doubt =
    coded < 0 && !isClosed
      ? `${shown(value)} starts an address that has no postcode`
      : coded === 0 && !isStreet(value) && !/\d.*,.*\d/.test(value.key)
        ? `no street was found before ${shown(value)}`
        : unclear && `${shown(unclear)} may or may not be part of it`;
  return { value, more, doubt };
}

export function chooseLabelledAddress(layout: Layout, tiers: string[]): Choice | undefined {
  for (const tier of tiers) {
    const found = labelledBlocks(layout, tier).flatMap(({ label, block }) => {
      const address = addressIn(block);
      return address ? { ...address, label } : [];
    });
    if (found.length > 0) return firstOf(found);
  }
  return undefined;
}

/** The address that follows the issuer's name, in its line or under it. */
export function chooseAddressOf(layout: Layout, issuer: Choice | undefined): Choice | undefined {
  const name = issuer?.more?.at(-1) ?? issuer?.value;
  if (name) {
    const cell = cellOf(name);
    const gap = /^[\s,·•–-]*/.exec(name.line.text.slice(name.end, cell.end))?.[0].length ?? 0;
    const beside = piece(name.line, name.end + gap, cell.end);
    const found = addressIn([...(beside.text ? [beside] : []), ...layout.blockUnder(cell, 12)]);
    if (found) return found;
  }
  const { cells } = layout;
  const elsewhere =
    addressIn(cells.slice(0, 30)) ?? addressIn(cells.slice(-20).filter((cell) => /\d|,/.test(cell.key)));
  return (
    elsewhere && {
      value: elsewhere.value,
      more: elsewhere.more?.filter(({ line }) => line.page === elsewhere.value.line.page),
      doubt: `${shown(elsewhere.value)} does not stand by the issuer's name`,
    }
  );
}
