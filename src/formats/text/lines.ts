export const LF = 10;
const CR = 13;

export function isLineEnd(code: number): boolean {
  return code === LF || code === CR;
}

export function endOfLine(text: string, from: number): number {
  let at = from;
  while (at < text.length && !isLineEnd(text.charCodeAt(at))) at++;
  return at;
}

/** Where the next line starts, given where this one ends. */
export function afterLineEnd(text: string, end: number): number {
  return end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1);
}

export function countLines(text: string, start: number, end: number): number {
  let count = 1;
  for (let at = endOfLine(text, start); at < end; at = endOfLine(text, afterLineEnd(text, at))) count++;
  return count;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\n|\r/);
}

/** Holds back the text after the last line end until more comes, so that scanners see only whole lines. */
export class LineBuffer {
  private rest = "";
  private wanted = 0;

  get length(): number {
    return this.rest.length;
  }

  /** The text so far, and the end of its last whole line. Undefined while it is not worth another look. */
  add(chunk: string, isLast: boolean): { text: string; limit: number } | undefined {
    this.rest += chunk;
    if (!isLast && this.rest.length < this.wanted) return undefined;
    let text = this.rest;
    if (isLast) {
      // DOS programs end a file with Ctrl-Z.
      if (text.endsWith("\x1a")) text = text.slice(0, -1);
      if (text !== "" && !isLineEnd(text.charCodeAt(text.length - 1))) text += "\n";
      return { text, limit: text.length };
    }
    // A carriage return at the very end may be the first half of a line end.
    let limit = text.charCodeAt(text.length - 1) === CR ? text.length - 1 : text.length;
    while (limit > 0 && !isLineEnd(text.charCodeAt(limit - 1))) limit--;
    return { text, limit };
  }

  keep(rest: string): void {
    this.rest = rest;
    // Waiting for half as much again keeps the time linear when one row spans many chunks.
    this.wanted = rest.length * 1.5;
  }
}
