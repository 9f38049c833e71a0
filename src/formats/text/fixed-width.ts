import { LIMITS, tooLong } from "../limits.js";
import type { ScannedRows, Scanner, ScanSettings } from "./dialect.js";
import { LineBuffer, splitLines } from "./lines.js";

/** Where a column's text lies in the first lines, in characters. `end` is the place after its last. */
export interface Span {
  start: number;
  end: number;
  /** Which edge all its values share. */
  aligned: "left" | "right" | "both" | "neither";
}

export type Cutter = (line: string) => { cells: string[]; fault?: string };

/** Splits a line such that an index counts characters, also past one that takes two code units. */
export function charactersOf(line: string): string | string[] {
  return /[\ud800-\udbff]/.test(line) ? [...line] : line;
}

function piece(characters: string | string[], from: number, to?: number): string {
  const part = characters.slice(from, to);
  return typeof part === "string" ? part : part.join("");
}

export function cutAtWidths(widths: readonly number[]): Cutter {
  return (line) => {
    const characters = charactersOf(line);
    let at = 0;
    const cells = widths.map((width) => {
      at += width;
      return piece(characters, at - width, at).trim();
    });
    const rest = piece(characters, at).trim();
    return rest === ""
      ? { cells }
      : { cells: [...cells, rest], fault: `the line is longer than the ${at} characters of --widths` };
  };
}

/** Cuts in the gaps between columns. A value may grow into a gap, but one that crosses it has shifted the rest. */
export function cutAtGaps(spans: readonly Span[]): Cutter {
  return (line) => {
    const characters = charactersOf(line);
    const isFilled = (at: number): boolean => (characters[at] ?? " ") !== " ";
    const cells: string[] = [];
    let from = 0;
    for (const [index, span] of spans.entries()) {
      const next = spans[index + 1];
      let to = next?.start ?? characters.length;
      if (next && next.aligned !== "left") {
        // A number that is set flush right grows to the left, and may have spaces between its thousands.
        while (to > span.end && isFilled(to) && isFilled(to - 1)) to--;
      }
      const text = piece(characters, from, to);
      const cell = text.trim();
      const isFlushLeft = isFilled(span.start) && !isFilled(span.start - 1);
      const isFlushRight = isFilled(span.end - 1) && !isFilled(span.end);
      const isAligned = { left: isFlushLeft, right: isFlushRight, both: isFlushLeft || isFlushRight, neither: true }[
        span.aligned
      ];
      if ((next && isFilled(to) && isFilled(to - 1)) || (cell !== "" && !isAligned)) {
        return { cells: line.trim().split(/ {2,}/), fault: "the line does not keep to the columns of the others" };
      }
      cells.push(cell);
      from = to;
    }
    return { cells };
  };
}

export class FixedWidthScanner implements Scanner {
  private readonly buffer = new LineBuffer();
  private line = 0;

  constructor(
    private readonly cut: Cutter,
    private readonly settings: ScanSettings,
  ) {}

  scan(chunk: string, isLast: boolean): ScannedRows {
    const { name, skip, comment } = this.settings;
    const texts: string[] = [];
    const out: ScannedRows = { rows: [], lines: [], faults: [], textOf: (index) => texts[index] ?? "" };
    const whole = this.buffer.add(chunk, isLast);
    if (!whole) return out;
    for (const text of splitLines(whole.text.slice(0, whole.limit)).slice(0, -1)) {
      if (++this.line <= skip) continue;
      if (text.length > LIMITS.cellCharacters) throw tooLong("cell", name, this.line);
      if (comment !== "" && text.startsWith(comment)) {
        this.settings.onComment?.(this.line, text);
        continue;
      }
      const { cells, fault } = this.cut(text);
      if (fault) out.faults.push({ index: out.rows.length, message: fault, text });
      out.rows.push(cells);
      out.lines.push(this.line);
      texts.push(text);
    }
    this.buffer.keep(whole.text.slice(whole.limit));
    if (this.buffer.length > LIMITS.cellCharacters) throw tooLong("cell", name, this.line + 1);
    return out;
  }
}
