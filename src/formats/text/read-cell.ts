import type { Dialect } from "./dialect.js";
import { isLineEnd } from "./lines.js";

export interface Cell {
  value: string;
  /** Where the delimiter or line end after the cell is. */
  end: number;
  /** `broken` has text after its closing quote, and `open` has no closing quote. */
  form: "plain" | "quoted" | "broken" | "open";
}

function endsCell(text: string, at: number, { delimiter }: Dialect): boolean {
  if (at >= text.length) return true;
  const code = text.charCodeAt(at);
  return isLineEnd(code) || (delimiter !== "" && code === delimiter.charCodeAt(0) && text.startsWith(delimiter, at));
}

function skipSpaces(text: string, from: number, { delimiter }: Dialect): number {
  let at = from;
  while (text[at] === " " && !(delimiter !== "" && text.startsWith(delimiter, at))) at++;
  return at;
}

/** Where the next cell starts, given where one ends. Undefined at the end of the row. */
export function startOfNextCell(text: string, end: number, dialect: Dialect): number | undefined {
  if (end >= text.length || isLineEnd(text.charCodeAt(end))) return undefined;
  let at = end + dialect.delimiter.length;
  if (dialect.spaced && text[at] === " ") at++;
  if (!dialect.merged) return at;
  while (text.startsWith(dialect.delimiter, at)) at += dialect.delimiter.length;
  return at >= text.length || isLineEnd(text.charCodeAt(at)) ? undefined : at;
}

/** Reads up to the next delimiter, with quotes as ordinary characters. */
export function readPlain(text: string, start: number, dialect: Dialect): Cell {
  const { delimiter, quote, escape: mark } = dialect;
  let value = "";
  let from = start;
  let at = start;
  const markCode = mark === quote || mark === "" ? -1 : mark.charCodeAt(0);
  for (; !endsCell(text, at, dialect); at++) {
    if (text.charCodeAt(at) !== markCode) continue;
    if (text[at + 1] === mark || text[at + 1] === quote || (delimiter !== "" && text.startsWith(delimiter, at + 1))) {
      value += text.slice(from, at);
      from = ++at;
    }
  }
  return { value: value + text.slice(from, at), end: at, form: "plain" };
}

export function readCell(text: string, start: number, limit: number, dialect: Dialect): Cell {
  const { quote, escape: mark } = dialect;
  const opening = skipSpaces(text, start, dialect);
  if (text[opening] !== quote) return readPlain(text, start, dialect);
  for (let at = opening + 1; ; ) {
    const closing = text.indexOf(quote, at);
    if (closing < 0 || closing >= limit) return { value: "", end: limit, form: "open" };
    let marks = 0;
    while (mark !== quote && closing - marks > at && text[closing - marks - 1] === mark) marks++;
    if (marks % 2 === 1) at = closing + 1;
    else if (text[closing + 1] === quote) at = closing + 2;
    else if (quote === "'" && /^\p{L}'\p{L}$/u.test(text.slice(closing - 1, closing + 2))) at = closing + 1;
    else {
      const end = skipSpaces(text, closing + 1, dialect);
      if (endsCell(text, end, dialect))
        return { value: unescaped(text.slice(opening + 1, closing), dialect), end, form: "quoted" };
      // After a space, a quote that does not wrap the cell is just part of its text.
      return opening > start ? readPlain(text, start, dialect) : { value: "", end, form: "broken" };
    }
  }
}

/** Reads a quoted cell whose inner quotes were not escaped: it ends at the first quote after `from` that ends a cell. */
export function readLoosely(text: string, start: number, limit: number, dialect: Dialect, from = 0): Cell | undefined {
  const opening = skipSpaces(text, start, dialect);
  for (let at = Math.max(opening + 1, from); at < limit; at++) {
    if (text[at] !== dialect.quote || !endsCell(text, at + 1, dialect)) continue;
    return { value: unescaped(text.slice(opening + 1, at), dialect), end: at + 1, form: "quoted" };
  }
  return undefined;
}

function unescaped(inner: string, { quote, escape: mark }: Dialect): string {
  if (mark === quote || !inner.includes(mark)) return inner.replaceAll(quote + quote, quote);
  let value = "";
  let from = 0;
  for (let at = 0; at < inner.length; at++) {
    const next = inner[at + 1];
    if (inner[at] === mark ? next === mark || next === quote : inner[at] === quote && next === quote) {
      value += inner.slice(from, at);
      from = ++at;
    }
  }
  return value + inner.slice(from);
}
