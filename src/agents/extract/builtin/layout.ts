import { withoutAccents } from "../../../core/values/words.js";
import type { DocumentText, Finding } from "../../../spec/document.js";
import type { DecimalMark } from "../../../spec/types.js";

export interface Line {
  /** Among the lines of all pages. */
  index: number;
  page: number;
  /** Where in its page it starts. */
  offset: number;
  text: string;
  /** In lower case and without accents, and as long as `text`. */
  key: string;
  cells: Piece[];
}

/** A stretch of one line. `start` and `end` are columns. */
export interface Piece {
  line: Line;
  start: number;
  end: number;
  text: string;
  key: string;
}

/** What is proposed for a field. Without a value, it is only a doubt. */
export interface Choice {
  value?: Piece;
  /** The further lines of a value that has several. */
  more?: Piece[];
  label?: Piece;
  doubt?: string;
}

const PLAIN_LETTERS: Record<string, string> = { ł: "l", ø: "o", º: "o", "°": "o", "’": "'", "\u00a0": " " };
const CELL = /[^\s|](?:[^\s|]|\s(?=[^\s|]))*/g;

export function keyOf(text: string): string {
  return text.replace(/[A-Z]+|[^\0-\x7f]/g, (letters) => {
    const lower = letters.toLowerCase();
    const plain = PLAIN_LETTERS[lower] ?? withoutAccents(lower);
    return plain.length === letters.length ? plain : letters;
  });
}

export function piece(line: Line, start = 0, end = line.text.length): Piece {
  const raw = line.text.slice(start, end);
  const text = raw.trim();
  const from = text ? start + raw.length - raw.trimStart().length : start;
  return { line, start: from, end: from + text.length, text, key: line.key.slice(from, from + text.length) };
}

/** The part of a piece that a match in its text or key covers. */
export const matched = (within: Piece, match: RegExpExecArray) =>
  piece(within.line, within.start + match.index, within.start + match.index + match[0].length);

export const overlap = (a: Piece, b: Piece) => Math.min(a.end, b.end) - Math.max(a.start, b.start);

export const cellOf = (part: Piece) => part.line.cells.find((cell) => cell.end > part.start) ?? part;

function likelyMark(text: string): DecimalMark {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const [commas, points] = [count(/\d,\d\d(?![\d.,])/g), count(/(?<!\d\.\d?)\d\.\d\d(?![\d.,])/g)];
  return commas > points || (commas === points && count(/\d\.\d{3}(?!\d)/g) > count(/\d,\d{3}(?!\d)/g)) ? "," : ".";
}

/** A document's lines and cells, and what stands beside, above and under each. */
export class Layout {
  readonly lines: Line[] = [];
  readonly cells: Piece[];
  /** For comparing amounts only. The core decides how they are loaded. */
  readonly mark: DecimalMark;

  constructor(readonly source: DocumentText) {
    for (const [n, page] of source.pages.entries()) {
      let offset = 0;
      for (const text of page.split("\n")) {
        const line: Line = { index: this.lines.length, page: n + 1, offset, text, key: keyOf(text), cells: [] };
        // A rule of dashes is no text.
        if (!/^[\s|+]*[-=_*─━][-=_*─━\s|+:]{3,}$/.test(text))
          line.cells = [...text.matchAll(CELL)].map((cell) => piece(line, cell.index, cell.index + cell[0].length));
        this.lines.push(line);
        offset += text.length + 1;
      }
    }
    this.cells = this.lines.flatMap(({ cells }) => cells);
    this.mark = likelyMark(source.pages.join("\n"));
  }

  below(cell: Piece, reach = 2): Piece | undefined {
    return this.#neighbour(cell, 1, reach);
  }

  above(cell: Piece, reach = 2): Piece | undefined {
    return this.#neighbour(cell, -1, reach);
  }

  /** The cells under one, down to the first gap. */
  blockUnder(cell: Piece, most: number): Piece[] {
    const block: Piece[] = [];
    for (let next = this.below(cell); next && block.length < most; next = this.below(next)) {
      const over = this.lines[next.line.index - 1];
      if (block.length > 0 && over?.cells.length === 0) break;
      block.push(next);
    }
    return block;
  }

  #neighbour(cell: Piece, step: number, reach: number): Piece | undefined {
    for (let distance = 1; distance <= reach; distance++) {
      const line = this.lines[cell.line.index + step * distance];
      if (line?.page !== cell.line.page) return undefined;
      const [best] = line.cells.toSorted((a, b) => overlap(b, cell) - overlap(a, cell));
      if (best && overlap(best, cell) > 0) return best;
    }
    return undefined;
  }

  finding(value: Piece, more: Piece[] = [], label?: Piece): Finding {
    const { page } = value.line;
    const parts = [value, ...more, ...(label?.line.page === page ? [label] : [])];
    const at = Math.min(...parts.map(({ line, start }) => line.offset + start));
    const to = Math.max(...parts.map(({ line, end }) => line.offset + end));
    const printed = [value, ...more].map(({ text }) => text).join("\n");
    return { printed, passage: this.source.pages[page - 1]?.slice(at, to) ?? "", page, at };
  }
}
