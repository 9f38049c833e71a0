import type { DocumentText, DocumentType, Field } from "../../spec/document.js";
import type { TemplateTable } from "../../spec/template.js";
import { productOf } from "./arithmetic.js";
import { type Cell, cellAt, type Line, lineAt, linesOf, type Print, sharedColumns, textAt } from "./lines.js";
import { isAmount, kindOf, numbersIn } from "./prints.js";
import { cellsOf, signatureOf } from "./signature.js";
import { learnRows, lineOfItem, lineSignature, type Row, readRow, withoutText } from "./template-rows.js";
import { piecesOf, type Values } from "./values.js";
import { NARROW_COLUMN, reach, runsOn } from "./wrapped-text.js";

export interface FoundTable {
  rows: Row[];
  /** The lines of the items, and those that were passed over as details or carried sums. */
  lines: Set<Line>;
  /** Lines that may be items, or parts of them, and could not be read. */
  unread: Line[];
}

const MOST_INDENT = 4;
/** Letters differ in width, so a column takes fewer of some. */
const LEEWAY = 0.75;
const PAGE_MARK =
  /^\W*(?:(?:page|seite|pagina|página|p\.)\s*\d|\d+\s*(?:\/|of)\s*\d+\W*$|\d+\W*$|continued|fortsetzung)/i;
const CARRIED = /(?:carried|brought) (?:forward|over)|übertrag|à reporter|suma y sigue/i;

/** The ways in which these items may have to be read, those that assume least first. */
export function learnTables(text: DocumentText, type: DocumentType, items: Values[]): TemplateTable[] {
  const product = productOf(type, items);
  const rows = learnRows(text, type.items?.fields ?? [], items, product ?? []);
  if (!rows) return [];
  const table: TemplateTable = { ...rows, hasOtherLines: false, wrapsAt: NARROW_COLUMN, ...(product && { product }) };
  let longest = 0;
  const reaches: number[] = [];
  for (const item of items) {
    for (const [name, value] of Object.entries(item)) {
      const lines = piecesOf(value).map((piece) => textAt(text, piece));
      longest = Math.max(longest, ...lines.map(({ length }) => length));
      reaches.push(...lines.slice(1).map((next, n) => reach(lines[n] as string, next)));
      if (value.span && lineAt(text, value.span) !== lineOfItem(text, item)) table.centred = name;
    }
  }
  if (reaches.length > 0) {
    const least = Math.min(...reaches);
    // Lines that end well before the column does were broken by hand, and may be of any length.
    Object.assign(table, { wraps: true, wrapsAt: least < LEEWAY * longest ? 0 : Math.floor(LEEWAY * least) });
  }
  const withOthers = { ...table, hasOtherLines: true };
  return [table, withOthers, ...(table.wraps ? [] : [{ ...withOthers, wrapsAt: Math.ceil(longest / LEEWAY) }])];
}

/** Reads the items between the first heading and `ends`' first line after it. `constant` are the layout's known cells. */
export function readTable(
  text: DocumentText,
  table: TemplateTable,
  fields: Field[],
  ends: Line[],
  constant: Set<string>,
): FoundTable | null {
  const isKnown = (line: Line) => cellsOf(line).every((cell, n) => n > 0 || constant.has(signatureOf(cell)));
  const { centred } = table;
  const kinds = centred ? table.rows.flatMap((kind) => [kind, withoutText(kind, centred)]) : table.rows;
  const body = bodyOf(text, table, ends);
  if (!body) return null;
  const found: FoundTable = { rows: [], lines: new Set(), unread: [] };
  const rows = new Map<Line, Row>();
  /** Neither a row, nor yet known as part of one. */
  const loose = new Set<Line>();
  for (const [line, heading] of body) {
    if (CARRIED.test(line.text) && numbersIn(line).length <= 1) found.lines.add(line);
    else {
      const row = isKnown(line) && line.cells.length < 3 ? null : readRow(line, heading, kinds, fields);
      if (row) rows.set(line, row);
      else if (!isPageMark(text, line)) loose.add(line);
    }
  }

  const texts = fields.filter((field) => kindOf(field) === "text").map(({ name }) => name);
  const isFull = (prints: Print[], next: Print) => reach(prints.at(-1)?.text ?? "", next.text) >= table.wrapsAt;
  const take = (line: Line) => loose.delete(line) && found.lines.add(line);
  for (const [line, row] of rows) {
    found.rows.push(row);
    found.lines.add(line);
    const below = adjoining(text, line, 1, loose);
    if (centred) {
      const isBeside = ({ cells: [cell, more] }: Line) => !more && standsFree(text, cell as Cell, row, centred);
      const above = adjoining(text, line, -1, loose).filter(isBeside).reverse();
      const under = below.slice(0, above.length).filter(isBeside);
      const prints = [...above.flatMap(cellsOf), ...(row.get(centred) ?? []), ...under.flatMap(cellsOf)];
      const wraps = prints.every((print, n) => n === 0 || isFull(prints.slice(0, n), print));
      if (above.length > 0 && under.length === above.length && wraps) {
        row.set(centred, prints);
        for (const each of [...above, ...under]) take(each);
      } else if (!row.has(centred)) found.unread.push(line);
      continue;
    }
    for (const next of below) {
      const pairs = next.cells.map((cell) => ({ cell, prints: textAbove(cell, line, row, texts) }));
      if (!pairs.every((pair): pair is { cell: Cell; prints: Print[] } => pair.prints !== undefined)) break;
      const goesOn = pairs.some(
        ({ cell, prints }) => isFull(prints, cell) || runsOn(prints.at(-1)?.text ?? "", cell.text),
      );
      take(next);
      if (!(goesOn ? table.wraps : table.hasOtherLines)) found.unread.push(next);
      if (!goesOn) break;
      for (const { cell, prints } of pairs) prints.push(cell);
    }
  }

  const rowLines = [...rows.keys()];
  for (const line of [...loose].filter((each) => !isKnown(each))) {
    const isAfterRow = rowLines.some(({ page, index }) => page === line.page && index < line.index);
    const isBeforeRow = rowLines.some(({ page, index }) => page === line.page && index > line.index);
    // At the top of a page, it may be the rest of the last page's last item.
    const startsPage = !isAfterRow && line.index > (rowLines[0]?.index ?? line.index);
    const isAmongItems = isBeforeRow || (centred && !line.apart);
    if (line.cells.length > 1 || startsPage || (isAmongItems && !table.hasOtherLines)) found.unread.push(line);
    else if (table.hasOtherLines) found.lines.add(line);
  }
  return found;
}

/** The lines that may hold items, each with the heading over it. What a page has above its heading is none. */
function bodyOf(text: DocumentText, table: TemplateTable, ends: Line[]): Map<Line, Line> | null {
  const lines = linesOf(text);
  const headings = lines.filter((line) => lineSignature(line) === table.heading);
  let [heading] = headings;
  if (!heading) return null;
  const top = heading.index;
  const limit = Math.min(lines.length, ...ends.map(({ index }) => index).filter((index) => index > top));
  const firstOnPage = new Map(headings.toReversed().map(({ page, index }) => [page, index]));
  const body = new Map<Line, Line>();
  for (const line of lines.slice(top + 1, limit)) {
    if (headings.includes(line)) heading = line;
    else if (line.index > (firstOnPage.get(line.page) ?? 0) && /[\p{L}\d]/u.test(line.text)) body.set(line, heading);
  }
  return body;
}

function isPageMark(text: DocumentText, line: Line): boolean {
  const isLast = linesOf(text)[line.index + 1]?.page !== line.page;
  const isMarked = line.cells.some((cell) => PAGE_MARK.test(cell.text)) && !numbersIn(line).some(isAmount);
  // A bare number right under an item may be the end of its text.
  return isMarked && (line.apart || (isLast && /\p{L}/u.test(line.text)));
}

/** The loose lines right below a line, or with a step of -1 right above it, the nearest first. */
function adjoining(text: DocumentText, from: Line, step: 1 | -1, loose: Set<Line>): Line[] {
  const next = linesOf(text)[from.index + step];
  return next && loose.has(next) && !(step > 0 ? next : from).apart
    ? [next, ...adjoining(text, next, step, loose)]
    : [];
}

/** The prints of the text field that a cell stands under. */
function textAbove(cell: Cell, line: Line, row: Row, texts: string[]): Print[] | undefined {
  return texts
    .flatMap((name) => (row.has(name) ? [row.get(name) as Print[]] : []))
    .find(([first]) => {
      const indent = cell.left - ((first as Print).start - line.start);
      return indent >= -1 && indent <= MOST_INDENT;
    });
}

/** Whether a cell starts in the column of none of a row's fields but this one. */
function standsFree(text: DocumentText, cell: Cell, row: Row, name: string): boolean {
  const start = { ...cell, right: cell.left + 1 };
  return [...row].every(
    ([other, [print]]) => other === name || sharedColumns(start, cellAt(text, print as Print) as Cell) <= 0,
  );
}
