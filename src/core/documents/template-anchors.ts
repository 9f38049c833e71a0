import type { DocumentText, Field, Span } from "../../spec/document.js";
import type { ConstantAnchor, LabelledAnchor } from "../../spec/template.js";
import { mentions } from "./find-value.js";
import {
  type Cell,
  cellAt,
  cellInColumn,
  LINES_AHEAD,
  type Line,
  lineAt,
  linesOf,
  overlap,
  type Print,
  textAt,
} from "./lines.js";
import { kindOf, type PrintKind } from "./prints.js";
import { cellsOf, hashOf, hasWords, readSlot, signatureOf, slotOf } from "./signature.js";

export interface Hit {
  print: Print;
  cell: Cell;
}

const LABEL_WORD = /date|datum|fecha|total|betrag|montant|due\b|\bn[or°º]\b|num|ref|#|\bto\b|\bfrom\b/i;

export function labelLeftOf(cell: Cell): { label: Cell; between: number } | undefined {
  const left = cellsOf(cell.line).filter(({ end }) => end <= cell.start);
  const place = left.findLastIndex((each) => hasWords(each));
  return place < 0 ? undefined : { label: left[place] as Cell, between: left.length - 1 - place };
}

export function labelAbove(text: DocumentText, cell: Cell): Cell | undefined {
  const lines = linesOf(text);
  const { index } = cell.line;
  const above = cellInColumn(lines[index - 1], cell);
  // A rule, or a line of other columns, may lie between them.
  const further = cell.line.apart ? undefined : cellInColumn(lines[index - 2], cell);
  const label = above && /[\p{L}\d]/u.test(above.text) ? above : further;
  return label && hasWords(label) ? label : undefined;
}

/** What stands beside a text. A later one that has more there may go on in it. */
export function shapeOf(text: DocumentText, { print, cell }: Hit) {
  const next = linesOf(text)[cell.line.index + 1];
  const under = next && !next.apart && next.cells.find(({ left }) => left >= cell.left && left < cell.right);
  return {
    digits: /\d/.test(print.text),
    right: print.end === cell.end ? cell.line.cells[cell.line.cells.indexOf(cell) + 1] : undefined,
    under: print.end === cell.end && under && !under.text.includes(":") ? under : undefined,
  };
}

/** After "Total", a count may come to stand before the amount. */
export function isFollowed({ cell }: Hit): boolean {
  const next = cellsOf(cell.line).find(({ start }) => start > cell.start);
  return !!next && (!hasWords(next) || /^[CD]R$/i.test(next.text));
}

export function hitsOf(text: DocumentText, anchor: LabelledAnchor, kind: PrintKind): Hit[] {
  const isLabelled = (cell: Cell) => {
    if (anchor.at === "cell") return true;
    const found = anchor.at === "left" ? labelLeftOf(cell) : { label: labelAbove(text, cell), between: 0 };
    return !!found?.label && found.between === anchor.between && signatureOf(found.label) === anchor.label;
  };
  return linesOf(text)
    .flatMap(cellsOf)
    .filter(isLabelled)
    .flatMap((cell) => readSlot(cell, anchor, kind).map((print) => ({ print, cell })));
}

/** The best way to find a value again by its label. `values` are the prints of all fields, which are no labels. */
export function learnLabelled(text: DocumentText, field: Field, span: Span, values: Span[]): LabelledAnchor | null {
  const cell = cellAt(text, span);
  if (!cell || span.end > cell.end) return null;
  const kind = kindOf(field);
  const strength = (words: string) =>
    3 * Number(mentions(words, field)) + 2 * Number(/:\s*$/.test(words)) + Number(LABEL_WORD.test(words));
  const [left, above] = [labelLeftOf(cell), labelAbove(text, cell)];
  const isHeading = above && above.line.cells.length > 1 && !/\d/.test(above.line.text) && cell.line.cells.length > 1;
  const options: { at: LabelledAnchor["at"]; label?: Cell; between: number; score: number }[] = [];
  if (hasWords(cell, span.start)) options.push({ at: "cell", between: 0, score: 10 });
  if (left) options.push({ at: "left", ...left, score: strength(left.label.text) + 0.5 - left.between / 4 });
  if (above) options.push({ at: "above", label: above, between: 0, score: strength(above.text) + Number(!!isHeading) });
  // A till prints its date with no label.
  if (kind === "date" && !hasWords(cell, span.start)) options.push({ at: "cell", between: 0, score: -1 });

  const printed = textAt(text, span);
  const anchors = options
    .filter(({ label }) => !label || !values.some((value) => overlap(value, label)))
    // Whatever happens to stand above a name is not its label.
    .filter(({ at, score }) => kind !== "text" || at !== "above" || score >= 1 || /^\S*\d\S*$/.test(printed))
    .sort((a, b) => b.score - a.score)
    .flatMap(({ at, label, between, score }): LabelledAnchor[] => {
      const anchor = { ...slotOf(cell, span, kind), at, label: label ? signatureOf(label) : "", between, count: 0 };
      const hits = hitsOf(text, anchor, kind);
      const pick = hits.findIndex(({ print }) => overlap(print, span));
      const hit = hits[pick];
      if (!hit) return [];
      const { digits, right, under } = shapeOf(text, hit);
      const shape =
        kind === "text"
          ? { shape: { digits, right: !!right, under: !!under } }
          : isFollowed(hit) && { followed: true as const };
      const agree = hits.every(({ print }) => print.text === hit.print.text);
      if (!agree && score < 0) return [];
      return [{ ...anchor, ...shape, count: hits.length, ...(!agree && { pick }) }];
    });
  return anchors[0] ?? null;
}

/** Only a label that says so is trusted to hold a name in its place. */
function plainLabel(text: DocumentText, cell: Cell): string | undefined {
  const label = [labelLeftOf(cell)?.label, labelAbove(text, cell)].find((each) => each?.text.endsWith(":"));
  return label && signatureOf(label);
}

export function learnConstant(
  text: DocumentText,
  spans: Span[],
  fromEnd: (line: Line) => boolean,
): ConstantAnchor | null {
  const lines = linesOf(text);
  const parts = lines.flatMap(({ cells }) =>
    cells.flatMap((cell) => spans.filter((span) => overlap(span, cell)).map((span) => ({ cell, span }))),
  );
  const [head] = parts;
  if (!head) return null;
  const pieces = parts.map(({ cell, span }) => {
    const words = cell.text.slice(Math.max(0, span.start - cell.start), span.end - cell.start);
    return { text: hashOf(words), length: words.length, cell: signatureOf(cell) };
  });
  const line = lineAt(text, head.span);
  const label = plainLabel(text, head.cell);
  return {
    at: "constant",
    pieces: pieces.map((piece, n) => (n === 0 && label ? { ...piece, label } : piece)),
    line: fromEnd(line) ? line.index - lines.length : line.index,
    first: line.cells[0] === head.cell,
  };
}

/** Only at its own place: the same name elsewhere may be the customer's. */
export function findConstant(text: DocumentText, { pieces, line, first }: ConstantAnchor): Print[] | null {
  const lines = linesOf(text);
  const found: Print[] = [];
  let previous: Cell | undefined;
  for (const piece of pieces) {
    const from = previous;
    const cells = from
      ? lines
          .slice(from.line.index, from.line.index + 1 + LINES_AHEAD)
          .flatMap((each) => each.cells.filter(({ start }) => start > from.start))
      : piece.label
        ? lines.flatMap((each) => each.cells.filter((cell) => plainLabel(text, cell) === piece.label))
        : (lines.at(line)?.cells.filter((_, n) => (n === 0) === first) ?? []);
    const hit = cells
      .filter((cell) => signatureOf(cell) === piece.cell)
      .flatMap((cell) => [...cell.text.matchAll(/\S/g)].map(({ index }) => ({ cell, index })))
      .find(({ cell, index }) => hashOf(cell.text.slice(index, index + piece.length)) === piece.text);
    if (!hit) return null;
    previous = hit.cell;
    const span = {
      page: previous.page,
      start: previous.start + hit.index,
      end: previous.start + hit.index + piece.length,
    };
    found.push({ ...span, text: textAt(text, span) });
  }
  return found;
}
