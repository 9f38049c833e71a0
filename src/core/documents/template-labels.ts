import type { DocumentText, Field } from "../../spec/document.js";
import { mentions } from "./find-value.js";
import { type Cell, cellInColumn, type Line, linesOf } from "./lines.js";
import { currenciesIn, datesIn, isAmount, numbersIn, type PrintKind } from "./prints.js";
import { hashOf, hasWords, signatureOf, slotOf } from "./signature.js";
import { labelAbove, labelLeftOf } from "./template-anchors.js";

/** Something that a document prints under a label. One that a template has not seen may be a field that it lacks. */
export interface Labelled {
  hash: string;
  kind: PrintKind;
  cell: Cell;
  /** An amount under the items, or among the sums. */
  isSum: boolean;
}

/** All labelled values outside the items. A text's label ends in a colon, or names one of the fields. */
export function labelsOf(text: DocumentText, fields: Field[], itemLines: Set<Line>, sums: Line[]) {
  const lines = linesOf(text);
  const lastItem = lines.findLast((line) => itemLines.has(line))?.index;
  const firstSum = Math.min(...sums.map(({ index }) => index), lastItem ?? lines.length);
  const found: Labelled[] = [];
  for (const cell of lines.filter((line) => !itemLines.has(line)).flatMap(({ cells }) => cells)) {
    const add = (kind: PrintKind, ...parts: unknown[]) =>
      found.push({ hash: hashOf(kind, ...parts), kind, cell, isSum: kind === "number" && cell.line.index >= firstSum });
    const prints = { date: datesIn(cell), number: numbersIn(cell).filter(isAmount) };
    for (const kind of ["date", "number"] as const) {
      for (const print of prints[kind]) {
        const label = hasWords(cell, print.start) ? undefined : labelOf(text, cell);
        add(kind, label && signatureOf(label), slotOf(cell, print, kind).before);
      }
    }
    if (currenciesIn(cell).length > 0) add("currency");

    const [, label, value] = /^([^:]{2,40}):(?!\S)(.*)/.exec(cell.text) ?? [];
    const named = fields.filter((field) => mentions(cell.text, field)).map(({ name }) => name);
    if (!/\p{L}/u.test(label ?? "") && named.length === 0) continue;
    const next = lines[cell.line.index + 1];
    const neighbours = [
      cell.line.cells[cell.line.cells.indexOf(cell) + 1],
      next?.apart ? undefined : cellInColumn(next, cell),
    ];
    const hasValue = value?.trim() ? true : neighbours.map((other) => !!other && !other.text.includes(":"));
    add("text", label?.toLowerCase().replace(/\d+/g, "0") ?? signatureOf(cell), hasValue);
  }
  return { labelled: found, sumLabels: hashOf(found.filter(({ isSum }) => isSum).map(({ hash }) => hash)) };
}

/** Under a row of headings, what stands to the left is another value. */
function labelOf(text: DocumentText, cell: Cell): Cell | undefined {
  const [left, above] = [labelLeftOf(cell)?.label, labelAbove(text, cell)];
  const isHeading = above && above.line.cells.length > 2 && !/\d/.test(above.line.text) && !left?.text.endsWith(":");
  return isHeading ? above : (left ?? above);
}
