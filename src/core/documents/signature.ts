import type { Span } from "../../spec/document.js";
import type { Slot } from "../../spec/template.js";
import { monthOf } from "../values/calendar-names.js";
import { type Cell, type Line, overlap, type Print } from "./lines.js";
import { currenciesIn, datesIn, numbersIn, PRINTS_IN, type PrintKind } from "./prints.js";

interface Token extends Span {
  /** In lower case. `0` for all that holds a digit or is a month, am or pm, and empty for a currency. */
  word: string;
}

const TOKEN = /[\p{L}\p{M}\p{N}]+(?:(?:[-/_@'’+]|\.(?!\d)|(?<=\d)[.,:])[\p{L}\p{M}\p{N}]+)*|(\S)\1*/gu;
const [WORDS_BEFORE, WORDS_AFTER] = [5, 2];
const known = new WeakMap<Cell, Token[]>();

/** FNV-1a, twice with different primes. It tells texts apart, and is no protection against someone who guesses. */
export function hashOf(...parts: unknown[]): string {
  const text = JSON.stringify(parts);
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(at) ^ (a >>> 15), 0x85ebca6b);
  }
  return [a, b].map((half) => (half >>> 0).toString(36).padStart(7, "0")).join("");
}

function tokensOf(cell: Cell): Token[] {
  let tokens = known.get(cell);
  if (tokens) return tokens;
  const [values, signs] = [[...datesIn(cell), ...numbersIn(cell)], currenciesIn(cell)];
  tokens = [...cell.text.matchAll(TOKEN)].map(({ 0: text, 1: mark, index }) => {
    const span = { page: cell.page, start: cell.start + index, end: cell.start + index + text.length };
    if (/\d|^[ap]m$/i.test(text) || monthOf(text) > 0 || values.some((value) => overlap(value, span)))
      return { ...span, word: "0" };
    return { ...span, word: signs.some((sign) => overlap(sign, span)) ? "" : (mark ?? text.toLowerCase()) };
  });
  known.set(cell, tokens);
  return tokens;
}

const wordsOf = (tokens: Token[]) =>
  tokens
    .map(({ word }) => word)
    .filter(Boolean)
    .filter((word, n, words) => word !== "0" || words[n - 1] !== "0");

/** The same for cells, or rows of them, that differ only in their numbers, dates and currencies. */
export const signatureOf = (...cells: Cell[]) => hashOf(wordsOf(cells.flatMap(tokensOf)));

/** Whether it has a word that stays, before `end` if that is given. */
export const hasWords = (cell: Cell, end = cell.end) =>
  tokensOf(cell).some((token) => token.end <= end && /\p{L}/u.test(token.word));

/** Without a currency sign that stands apart from its amount, as it does only beside a short one. */
export const cellsOf = (line: Line) => line.cells.filter((cell) => tokensOf(cell).some(({ word }) => word !== ""));

function before(cell: Cell, start: number): string {
  const tokens = tokensOf(cell).filter(({ end }) => end <= start);
  return hashOf(wordsOf(tokens.slice(-4 * WORDS_BEFORE)).slice(-WORDS_BEFORE));
}

function after(cell: Cell, end: number): string {
  const tokens = tokensOf(cell).filter(({ start }) => start >= end);
  return hashOf(wordsOf(tokens.slice(0, 4 * WORDS_AFTER)).slice(0, WORDS_AFTER));
}

/** A number's slot is around all of its print, whether or not the span has its currency. */
export function slotOf(cell: Cell, span: Span, kind: PrintKind): Slot {
  const { start, end } = (kind !== "text" && PRINTS_IN[kind](cell).find((print) => overlap(print, span))) || span;
  return { before: before(cell, start), after: after(cell, end) };
}

/** The values of a kind that stand in a slot of this cell. */
export function readSlot(cell: Cell, slot: Slot, kind: PrintKind): Print[] {
  if (kind !== "text") {
    const prints = PRINTS_IN[kind](cell);
    return prints.filter(({ start, end }) => before(cell, start) === slot.before && after(cell, end) === slot.after);
  }
  const tokens = tokensOf(cell);
  const first = tokens.find(({ start }) => before(cell, start) === slot.before);
  // A text that ends its cell also takes a last word that would not count in a signature.
  const ends = slot.after === hashOf([]) ? tokens.slice(-1) : tokens;
  const last = first && ends.find(({ end }) => end > first.start && after(cell, end) === slot.after);
  if (!first || !last) return [];
  const text = cell.text.slice(first.start - cell.start, last.end - cell.start);
  return [{ page: cell.page, start: first.start, end: last.end, text }];
}
