import type { DocumentText, Field } from "../../spec/document.js";
import type { TemplateRow, TemplateTable } from "../../spec/template.js";
import { numberReadings } from "./convert.js";
import { type Cell, type Line, lineAt, linesOf, overlap, type Print, sharedColumns } from "./lines.js";
import { isAmount, kindOf, numbersIn } from "./prints.js";
import { cellsOf, hasWords, readSlot, signatureOf, slotOf } from "./signature.js";
import { own, type Values } from "./values.js";

/** An item's prints by field, with one more for each line that its text wraps to. */
export type Row = Map<string, Print[]>;

export interface FoundTable {
  rows: Row[];
  /** The lines of the items, and those that were passed over as details or carried sums. */
  lines: Set<Line>;
  /** Lines that may be items, or parts of them, and could not be read. */
  unread: Line[];
}

const HEADING_REACH = 3;
const MOST_INDENT = 4;
const PAGE_MARK =
  /^\W*(?:(?:page|seite|pagina|página|p\.)\s*\d|\d+\s*(?:\/|of)\s*\d+\W*$|\d+\W*$|continued|fortsetzung)/i;
const CARRIED = /(?:carried|brought) (?:forward|over)|übertrag|à reporter|suma y sigue/i;

export const lineSignature = (line: Line) => signatureOf(...line.cells);

function columnOf(heading: Line, cell: Cell): number {
  const shared = heading.cells.map((each) => sharedColumns(each, cell));
  return shared.indexOf(Math.max(...shared));
}

/** The heading and the kinds of row. Null unless each item has all of its values start on one line. */
export function learnRows(text: DocumentText, fields: Field[], items: Values[]) {
  const rows = new Map<string, TemplateRow>();
  let heading: Line | undefined;
  for (const item of items) {
    const prints = fields.flatMap((field) => {
      const span = own(item, field.name)?.span;
      return span ? [{ field, span }] : [];
    });
    const line = prints[0] && lineAt(text, prints[0].span);
    if (!line) return null;
    heading ??= headingAbove(text, line);
    if (!heading) return null;
    const signature = lineSignature(heading);
    const nearest = linesOf(text).findLast(
      (each) => each.index < line.index && each.page === line.page && lineSignature(each) === signature,
    );
    const cells = cellsOf(line);
    const row: TemplateRow = { cells: cells.length, fields: {} };
    for (const { field, span } of prints) {
      const cell = cells.find((each) => overlap(each, span));
      if (!cell) return null;
      const column = columnOf(nearest ?? heading, cell);
      row.fields[field.name] = { ...slotOf(cell, span, kindOf(field)), cell: cells.indexOf(cell), column };
    }
    rows.set(JSON.stringify(row), row);
  }
  return heading ? { heading: lineSignature(heading), rows: [...rows.values()] } : null;
}

function headingAbove(text: DocumentText, { index }: Line): Line | undefined {
  const above = linesOf(text)
    .slice(Math.max(0, index - HEADING_REACH), index)
    .filter((line) => line.cells.some((cell) => hasWords(cell)) && !numbersIn(line).some(isAmount));
  return above.findLast(({ cells }) => cells.length > 1) ?? above.at(-1);
}

function readRow(line: Line, heading: Line, kinds: TemplateRow[], fields: Field[]): Row | null {
  const cells = cellsOf(line);
  const readings = kinds
    .filter((kind) => kind.cells === cells.length)
    .flatMap((kind) => {
      const row: Row = new Map();
      for (const field of fields) {
        const slot = own(kind.fields, field.name);
        if (!slot) continue;
        const cell = cells[slot.cell] as Cell;
        // With a cell left empty, only its place tells what a value is.
        if (cells.length < heading.cells.length && columnOf(heading, cell) !== slot.column) return [];
        const [print = withOtherUnit(cell, field), ...more] = readSlot(cell, slot, kindOf(field));
        if (!print || more.length > 0) return [];
        row.set(field.name, [print]);
      }
      return [row];
    });
  const distinct = new Set(readings.map((row) => JSON.stringify([...row])));
  return distinct.size === 1 ? (readings[0] as Row) : null;
}

/** `3 hours` where the template has seen `2 pcs`. */
function withOtherUnit(cell: Cell, field: Field): Print | undefined {
  const { page, start, end, text } = cell;
  return kindOf(field) === "number" && numberReadings(text).size > 0 ? { page, start, end, text } : undefined;
}

/** The text field that each cell of a line stands under, if all of them do. */
function continued(line: Line, row: Row, start: Line, fields: Field[]): [Print[], Cell][] | null {
  const texts = fields
    .filter((field) => kindOf(field) === "text")
    .flatMap(({ name }) => (row.has(name) ? [row.get(name) as Print[]] : []));
  const pairs = line.cells.flatMap((cell): [Print[], Cell][] => {
    const prints = texts.find(([first]) => {
      const indent = cell.left - ((first as Print).start - start.start);
      return indent >= -1 && indent <= MOST_INDENT;
    });
    return prints ? [[prints, cell]] : [];
  });
  return pairs.length === line.cells.length ? pairs : null;
}

/** A text wraps because its column is full. Under a short one, a line is more likely a note or a heading. */
function isFull([first, ...more]: Print[], next: Cell, start: Line): boolean {
  const from = (first as Print).start;
  const room = (start.cells.find((cell) => cell.start >= (first as Print).end)?.start ?? start.end) - from;
  const last = more.at(-1) ?? (first as Print);
  return last.text.length + 1 + next.text.replace(/\s.*/, "").length > room / 2;
}

/** Reads the items between the first heading and `ends`' first line after it. `constant` are the layout's known cells. */
export function readTable(
  text: DocumentText,
  table: TemplateTable,
  fields: Field[],
  ends: Line[],
  constant: Set<string>,
): FoundTable | null {
  const lines = linesOf(text);
  const headings = lines.filter((line) => lineSignature(line) === table.heading);
  let [heading] = headings;
  if (!heading) return null;
  const top = heading.index;
  const limit = Math.min(lines.length, ...ends.map(({ index }) => index).filter((index) => index > top));
  const found: FoundTable = { rows: [], lines: new Set(), unread: [] };
  const firstOnPage = new Map(headings.toReversed().map(({ page, index }) => [page, index]));
  let open: { row: Row; start: Line } | null = null;
  let strays: Line[] = [];

  for (const line of lines.slice(top + 1, limit)) {
    const previous = lines[line.index - 1] as Line;
    if (previous.page !== line.page) strays = [];
    if (line.apart) open = null;
    if (line.index < (firstOnPage.get(line.page) ?? 0) || !/[\p{L}\d]/u.test(line.text)) continue;
    if (headings.includes(line)) {
      [heading, open] = [line, null];
      continue;
    }
    const cells = cellsOf(line);
    const [first] = cells;
    const isKnown = !first || constant.has(signatureOf(first));
    const isCarried = CARRIED.test(line.text) && numbersIn(line).length <= 1;
    const row = isCarried || (isKnown && cells.length < 3) ? null : readRow(line, heading, table.rows, fields);
    if (row) {
      found.rows.push(row);
      found.lines.add(line);
      if (!table.hasOtherLines) found.unread.push(...strays);
      [open, strays] = [{ row, start: line }, []];
      continue;
    }
    const isLastOfPage = lines[line.index + 1]?.page !== line.page;
    const isPageMark =
      (isLastOfPage || line.apart) &&
      cells.some((cell) => PAGE_MARK.test(cell.text)) &&
      !numbersIn(line).some(isAmount);
    const pairs = open && !isKnown && !isCarried && !isPageMark ? continued(line, open.row, open.start, fields) : null;
    if (open && pairs) {
      const { start } = open;
      const isPlain = table.wraps !== undefined && !table.hasOtherLines;
      found.lines.add(line);
      if (table.wraps === false) continue;
      if (!isPlain && !pairs.every(([prints, cell]) => isFull(prints, cell, start))) found.unread.push(line);
      for (const [prints, cell] of pairs) prints.push(cell);
      continue;
    }
    open = null;
    if (isCarried) found.lines.add(line);
    if (isKnown || isCarried || isPageMark) continue;
    // At the top of a page, it may be the rest of the last page's last item.
    const startsPage = found.rows.length > 0 && !lines.some((each) => each.page === line.page && found.lines.has(each));
    if (cells.length > 1 || (startsPage && table.wraps !== false)) found.unread.push(line);
    else {
      strays.push(line);
      if (table.hasOtherLines) found.lines.add(line);
    }
  }
  return found;
}
