import type { DocumentText, Span } from "../../spec/document.js";

export interface Print extends Span {
  text: string;
}

/** Words that stand together, two or more spaces away from any others. */
export interface Cell extends Print {
  line: Line;
  /** Its columns: the first, and the one after its last. */
  left: number;
  right: number;
}

export interface Line extends Print {
  cells: Cell[];
  /** Its place among the document's lines. Empty ones are not counted. */
  index: number;
  /** It starts a page, or follows an empty line. */
  apart: boolean;
}

const known = new WeakMap<string[], Line[]>();

export function linesOf({ pages }: DocumentText): Line[] {
  const earlier = known.get(pages);
  if (earlier) return earlier;
  const lines: Line[] = [];
  for (const [n, content] of pages.entries()) {
    const page = n + 1;
    let [start, apart] = [0, true];
    for (const text of content.split("\n")) {
      const line: Line = { page, start, end: start + text.length, text, cells: [], index: lines.length, apart };
      for (const { 0: words, index: left } of text.matchAll(/\S+(?:\s\S+)*/g)) {
        const right = left + words.length;
        line.cells.push({ page, start: start + left, end: start + right, text: words, line, left, right });
      }
      apart = line.cells.length === 0;
      if (!apart) lines.push(line);
      start = line.end + 1;
    }
  }
  known.set(pages, lines);
  return lines;
}

/** The line in which a span starts. */
export function lineAt(text: DocumentText, { page, start }: Span): Line {
  const lines = linesOf(text);
  let [low, high] = [0, lines.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    const line = lines[middle] as Line;
    if (line.page < page || (line.page === page && line.start <= start)) low = middle;
    else high = middle - 1;
  }
  return lines[low] as Line;
}

export function cellAt(text: DocumentText, span: Span): Cell | undefined {
  return lineAt(text, span).cells.find((cell) => overlap(cell, span));
}

/** The cell of a line that shares most columns with this one. */
export function cellInColumn(line: Line | undefined, cell: Cell): Cell | undefined {
  const sharing = line?.page === cell.page ? line.cells.filter((other) => sharedColumns(other, cell) > 0) : [];
  return sharing.sort((a, b) => sharedColumns(b, cell) - sharedColumns(a, cell))[0];
}

/** Negative for the columns that lie between them. */
export const sharedColumns = (a: Cell, b: Cell) => Math.min(a.right, b.right) - Math.max(a.left, b.left);

export const overlap = (a: Span, b: Span) => a.page === b.page && a.start < b.end && b.start < a.end;

export const spanOf = ({ page, start, end }: Span): Span => ({ page, start, end });

export const textAt = ({ pages }: DocumentText, { page, start, end }: Span) => pages[page - 1]?.slice(start, end) ?? "";

/** From the start of the first to the end of the last. */
export function cover(text: DocumentText, pieces: Span[]): Print {
  const span = { ...spanOf(pieces[0] as Span), end: (pieces.at(-1) as Span).end };
  return { ...span, text: textAt(text, span) };
}

/** A wrapped value may skip a line on which only other columns print. */
export const LINES_AHEAD = 2;
