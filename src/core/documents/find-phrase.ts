import type { DocumentText, Span } from "../../spec/document.js";
import { type Cell, cellAt, cellInColumn, LINES_AHEAD, linesOf } from "./lines.js";

/** A page without its white space, and where each character that is left stood. */
interface Packed {
  text: string;
  places: number[];
}

const UNSEEN = /[\s\u00ad\u200b-\u200f\ufeff]/;
const known = new WeakMap<string[], Packed[]>();

/** Case and the forms of quotes and dashes do not count. The value is taken from the document, not from the phrase. */
function pack(text: string): Packed {
  const places: number[] = [];
  let packed = "";
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === " " || UNSEEN.test(character)) continue;
    places.push(at);
    packed += character.toLowerCase().charAt(0);
  }
  return {
    text: packed
      .replace(/[‘’ʼ]/g, "'")
      .replace(/[“”„]/g, '"')
      .replace(/[‐-―−]/g, "-"),
    places,
  };
}

/** Each place that prints a phrase, white space aside: as one span, or one a line where it wraps within a column. */
export function findPhrase(text: DocumentText, phrase: string, within?: Span): Span[][] {
  const wanted = pack(phrase).text;
  if (wanted === "") return [];
  const found: Span[][] = [];
  if (!within && !known.has(text.pages)) known.set(text.pages, text.pages.map(pack));
  const pages = within
    ? [pack(text.pages[within.page - 1]?.slice(within.start, within.end) ?? "")]
    : known.get(text.pages);
  const search = (needle: string, take: (span: Span) => void) => {
    for (const [n, { text: packed, places }] of (pages ?? []).entries()) {
      const place = (at: number) => (places[at] as number) + (within?.start ?? 0);
      for (let at = packed.indexOf(needle); at >= 0; at = packed.indexOf(needle, at + 1))
        take({ page: within?.page ?? n + 1, start: place(at), end: place(at + needle.length - 1) + 1 });
    }
  };
  search(wanted, (span) => found.push([span]));
  const [firstWord = "", ...more] = phrase.trim().split(/\s+/);
  const start = pack(firstWord).text;
  if (found.length > 0 || more.length === 0 || start === "") return found;
  search(start, (span) => {
    const pieces = followColumn(text, span, wanted);
    if (pieces) found.push(pieces);
  });
  return found;
}

function followColumn(text: DocumentText, from: Span, wanted: string): Span[] | null {
  const lines = linesOf(text);
  const pieces: Span[] = [];
  let cell = cellAt(text, from);
  let [start, rest] = [from.start, wanted];
  while (cell) {
    const { text: packed, places } = pack(cell.text.slice(start - cell.start));
    if (packed.startsWith(rest))
      return [...pieces, { page: cell.page, start, end: start + (places[rest.length - 1] as number) + 1 }];
    if (!rest.startsWith(packed)) return null;
    pieces.push({ page: cell.page, start, end: cell.end });
    rest = rest.slice(packed.length);
    const above: Cell = cell;
    const next = lines.slice(above.line.index + 1, above.line.index + 1 + LINES_AHEAD);
    cell = next.map((line) => cellInColumn(line, above)).find(Boolean);
    start = cell?.start ?? 0;
  }
  return null;
}
