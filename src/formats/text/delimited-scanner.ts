import { LIMITS, tooLong, tooManyColumns } from "../limits.js";
import type { Dialect, ScannedRows, Scanner, ScanSettings } from "./dialect.js";
import { afterLineEnd, countLines, LineBuffer } from "./lines.js";
import { readRecord } from "./read-record.js";

const SPACE = 32;

/** Like `indexOf`, but what is absent lies at the end, so that the result can be kept and compared. */
function find(text: string, mark: string, from: number): number {
  const at = mark === "" ? -1 : text.indexOf(mark, from);
  return at < 0 ? text.length : at;
}

/**
 * Splits well-formed lines itself and hands all others to `readRecord`. A CSV library would lose the line numbers
 * and raw text, and let one stray quote swallow the rows below it.
 */
export class DelimitedScanner implements Scanner {
  private readonly buffer = new LineBuffer();
  private line = 1;

  constructor(
    private readonly dialect: Dialect,
    private readonly settings: ScanSettings,
  ) {}

  scan(chunk: string, isLast: boolean): ScannedRows {
    const { text, limit } = this.buffer.add(chunk, isLast) ?? { text: undefined, limit: 0 };
    const spans: number[] = [];
    const textOf = (index: number): string => text?.slice(spans[2 * index], spans[2 * index + 1]) ?? "";
    const out: ScannedRows = { rows: [], lines: [], faults: [], textOf };
    if (text !== undefined) {
      const rest = text.slice(this.scanLines(text, limit, isLast, out, spans));
      if (rest.length > LIMITS.recordCharacters) throw tooLong("row", this.settings.name, this.line);
      this.buffer.keep(rest);
    }
    return out;
  }

  /** Returns where it stopped. The next place of each mark is remembered, so the text is searched once for each. */
  private scanLines(text: string, limit: number, isLast: boolean, out: ScannedRows, spans: number[]): number {
    const { delimiter, quote, escape: mark, spaced, merged } = this.dialect;
    const { name, skip, comment } = this.settings;
    const quoteCode = quote === "" ? -1 : quote.charCodeAt(0);
    const delimiterCode = delimiter.length === 1 ? delimiter.charCodeAt(0) : -1;
    const mostColumns = LIMITS.columns;
    const doubled = quote + quote;
    const emptyRow = Array.from({ length: this.dialect.width }, () => "");
    let [nextLf, nextCr, nextDelimiter, nextQuote] = [-1, -1, -1, -1];
    let nextEscape = mark === quote ? text.length : -1;
    let start = 0;
    while (start < limit) {
      if (nextLf < start) nextLf = find(text, "\n", start);
      if (nextCr < start) nextCr = find(text, "\r", start);
      if (nextEscape < start) nextEscape = find(text, mark, start);
      let end = Math.min(nextLf, nextCr);
      if (this.line <= skip || (comment !== "" && text.startsWith(comment, start))) {
        if (this.line > skip) this.settings.onComment?.(this.line, text.slice(start, end));
        this.line++;
        start = afterLineEnd(text, end);
        continue;
      }

      // An array that grows by `push` takes several times the room, and collecting it is most of the cost.
      let cells = emptyRow.slice();
      let count = 0;
      let isRead = false;
      for (let at = start; !merged && nextEscape > end && count <= mostColumns; ) {
        let after: number;
        if (text.charCodeAt(at) === quoteCode) {
          let closing = find(text, quote, at + 1);
          const first = closing;
          while (closing < end && text.charCodeAt(closing + 1) === quoteCode) closing = find(text, quote, closing + 2);
          after = closing + 1;
          if (after > end) break;
          if (
            after < end &&
            text.charCodeAt(after) !== delimiterCode &&
            (delimiter === "" || !text.startsWith(delimiter, after))
          )
            break;
          const value = text.slice(at + 1, closing);
          cells[count++] = closing === first ? value : value.replaceAll(doubled, quote);
        } else {
          if (nextDelimiter < at) nextDelimiter = find(text, delimiter, at);
          if (nextQuote < at) nextQuote = find(text, quote, at);
          after = Math.min(nextDelimiter, end);
          if (nextQuote < after) break;
          cells[count++] = text.slice(at, after);
        }
        if (after === end) {
          if (count < cells.length) cells.length = count;
          isRead = true;
          break;
        }
        at = after + delimiter.length;
        if (spaced && text.charCodeAt(at) === SPACE) at++;
      }

      let lineCount = 1;
      if (!isRead) {
        const record = readRecord(text, start, limit, isLast, this.dialect);
        if (record === "more") break;
        if (record === "endless") throw tooLong("cell", name, this.line);
        if (record.end > end) lineCount = countLines(text, start, record.end);
        ({ cells, end } = record);
        if (record.fault)
          out.faults.push({ index: out.rows.length, message: record.fault, text: text.slice(start, end) });
      }
      if (cells.length > LIMITS.columns) throw tooManyColumns(name, this.line);
      if (end - start > LIMITS.cellCharacters) this.checkSize(cells, end - start);
      out.rows.push(cells);
      out.lines.push(this.line);
      spans.push(start, end);
      this.line += lineCount;
      start = afterLineEnd(text, end);
    }
    return start;
  }

  private checkSize(cells: string[], length: number): void {
    if (cells.some((cell) => cell.length > LIMITS.cellCharacters)) throw tooLong("cell", this.settings.name, this.line);
    if (length > LIMITS.recordCharacters) throw tooLong("row", this.settings.name, this.line);
  }
}
