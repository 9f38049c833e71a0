import type { DocumentText, Field } from "../../spec/document.js";
import type { TemplateRow } from "../../spec/template.js";
import { numberReadings } from "./convert.js";
import { type Cell, type Line, lineAt, linesOf, overlap, type Print, sharedColumns } from "./lines.js";
import { isAmount, kindOf, numbersIn } from "./prints.js";
import { cellsOf, hasWords, readSlot, signatureOf, slotOf } from "./signature.js";
import { own, piecesOf, type Values } from "./values.js";

/** An item's prints by field, with one more for each line that its text wraps to. */
export type Row = Map<string, Print[]>;

const HEADING_REACH = 3;

export const lineSignature = (line: Line) => signatureOf(...line.cells);

/** The line of an item's numbers. Its text may start above that. */
export function lineOfItem(text: DocumentText, item: Values): Line | undefined {
  const lines = Object.values(item).flatMap(({ span }) => (span ? [lineAt(text, span)] : []));
  return lines.sort((a, b) => a.index - b.index).at(-1);
}

/**
 * The heading and the kinds of row. Null unless each item has its values on one line, but for text that wraps.
 * Where a value is printed twice in its row, both cells are kept and must agree, unless a product will tell (`checked`).
 */
export function learnRows(text: DocumentText, fields: Field[], items: Values[], checked: string[]) {
  const [top] = Object.values(items[0] ?? {})
    .flatMap(({ span }) => (span ? [lineAt(text, span)] : []))
    .sort((a, b) => a.index - b.index);
  const first = top && headingAbove(text, top);
  if (!first) return null;
  const headings = linesOf(text).filter((line) => lineSignature(line) === lineSignature(first));
  const kinds = new Map<string, TemplateRow>();
  const examples: Example[] = [];
  for (const item of items) {
    const line = lineOfItem(text, item);
    if (!line) return null;
    const heading = headings.findLast(({ index }) => index < line.index) ?? first;
    const cells = cellsOf(line);
    const placeOf = (cell: Cell) => ({ cell: cells.indexOf(cell), column: columnOf(heading, cell) });
    const kind: TemplateRow = { cells: cells.length, fields: {} };
    const twins: TemplateRow["fields"][] = [];
    for (const field of fields) {
      const pieces = piecesOf(own(item, field.name));
      const span = pieces.find((piece) => overlap(piece, line));
      const cell = span && cells.find((each) => overlap(each, span));
      if (!cell && pieces.length === 1) return null;
      if (!cell) continue;
      const slot = slotOf(cell, span, kindOf(field));
      kind.fields[field.name] = { ...slot, ...placeOf(cell) };
      if (checked.includes(field.name)) continue;
      for (const twin of cells.filter((other) => other.text === cell.text))
        twins.push({ [field.name]: { ...slot, ...placeOf(twin) } });
    }
    for (const each of [{}, ...twins].map((twin) => ({ ...kind, fields: { ...kind.fields, ...twin } })))
      kinds.set(JSON.stringify(each), each);
    examples.push({ line, heading, row: readAs(kind, line, heading, fields) });
  }
  // The first item's quantity of 1 may have been found in its running number. The other items tell.
  const misreads = (kind: TemplateRow, { line, heading, row }: Example) => {
    const read = readAs(kind, line, heading, fields);
    return read && row && [...read].some(([name, [print]]) => print?.text !== row.get(name)?.[0]?.text);
  };
  const sound = [...kinds.values()].filter((kind) => !examples.some((example) => misreads(kind, example)));
  return sound.length > 0 ? { heading: lineSignature(first), rows: sound } : null;
}

interface Example {
  line: Line;
  heading: Line;
  row: Row | null;
}

function headingAbove(text: DocumentText, { index }: Line): Line | undefined {
  const above = linesOf(text)
    .slice(Math.max(0, index - HEADING_REACH), index)
    .filter((line) => line.cells.some((cell) => hasWords(cell)) && !numbersIn(line).some(isAmount));
  return above.findLast(({ cells }) => cells.length > 1) ?? above.at(-1);
}

function columnOf(heading: Line, cell: Cell): number {
  const shared = heading.cells.map((each) => sharedColumns(each, cell));
  return shared.indexOf(Math.max(...shared));
}

/** The same row with its text on the lines above and below alone. */
export function withoutText(kind: TemplateRow, name: string): TemplateRow {
  const gone = own(kind.fields, name)?.cell;
  if (gone === undefined) return kind;
  const others = Object.entries(kind.fields).filter(([, { cell }]) => cell !== gone);
  const moved = others.map(([field, slot]) => [field, { ...slot, cell: slot.cell - Number(slot.cell > gone) }]);
  return { cells: kind.cells - 1, fields: Object.fromEntries(moved) };
}

/** Null unless the kinds that fit a line all read the same from it. */
export function readRow(line: Line, heading: Line, kinds: TemplateRow[], fields: Field[]): Row | null {
  const readings = kinds.flatMap((kind) => readAs(kind, line, heading, fields) ?? []);
  const distinct = new Set(
    readings.map((row) => JSON.stringify([...row].map(([name, [print]]) => [name, print?.text]))),
  );
  return distinct.size === 1 ? (readings[0] as Row) : null;
}

function readAs(kind: TemplateRow, line: Line, heading: Line, fields: Field[]): Row | null {
  const cells = cellsOf(line);
  if (kind.cells !== cells.length) return null;
  const row: Row = new Map();
  for (const field of fields) {
    const slot = own(kind.fields, field.name);
    if (!slot) continue;
    const cell = cells[slot.cell] as Cell;
    // With a cell left empty, only its place tells what a value is.
    if (cells.length < heading.cells.length && columnOf(heading, cell) !== slot.column) return null;
    const [print = withOtherUnit(cell, field), ...more] = readSlot(cell, slot, kindOf(field));
    if (!print || more.length > 0) return null;
    row.set(field.name, [print]);
  }
  return row;
}

/** `3 hours` where the template has seen `2 pcs`. */
function withOtherUnit(cell: Cell, field: Field): Print | undefined {
  const { page, start, end, text } = cell;
  return kindOf(field) === "number" && numberReadings(text).size > 0 ? { page, start, end, text } : undefined;
}
