import { NARROW_COLUMN, reach } from "../../../core/documents/wrapped-text.js";
import { cellIn, type Row } from "./item-rows.js";
import type { Piece } from "./layout.js";
import { shown } from "./rivals.js";
import { anywhere } from "./vocabulary/phrases.js";

const TO_THE_READER = anywhere("thanks?|please|we|vielen dank|bitte|wir|merci|gracias|grazie|bedankt");

/** The last line under an item may instead head the next items, or be a note under them all. */
export function doubtOfWrapping(row: Row, lines: Piece[], rows: Row[]): string | undefined {
  const [over, last] = [lines.at(-2), lines.at(-1)];
  if (!over || !last || lines[0] !== row.own || !/^\p{Lu}/u.test(last.text)) return undefined;
  const mayHead = () =>
    /^\D+$/.test(last.text) &&
    last.text.split(" ").length <= 3 &&
    last.start <= over.start &&
    reach(over.text, last.text) < NARROW_COLUMN &&
    rows.some((other) => (cellIn(other, "description")?.length ?? 0) < 2);
  const isOther = row === rows.at(-1) ? TO_THE_READER.test(last.key) : mayHead();
  return isOther ? `${shown(last)} may be no part of it` : undefined;
}

/** A row's figures, and the description on their line, if there is any. */
export interface Figures {
  index: number;
  own: Piece | undefined;
}

/**
 * Shares out the lines of text between rows whose figures stand in the middle or at the foot of their descriptions.
 * Gives each row's description, or null where the text does not show whose a line is. Gives undefined where the
 * figures stand at the top, as is usual. `texts` has the lines that hold only a description, by their index.
 */
export function shareOut(rows: Figures[], texts: Map<number, Piece>): Piece[][] | null | undefined {
  const run = (from: number, step: number) => {
    const found: Piece[] = [];
    for (let text = texts.get(from); text; text = texts.get(from + step * found.length)) found.push(text);
    return found;
  };
  const over = rows.map(({ index }) => run(index - 1, -1).reverse());
  const under = rows.map(({ index }) => run(index + 1, 1));
  const follows = (n: number) => rows[n - 1]?.index === (rows[n] as Figures).index - 1 - (over[n]?.length ?? 0);
  const hasBare = rows.some(({ own }) => !own);
  if (!hasBare && over.every((lines, n) => lines.length === 0 || follows(n))) return undefined;
  if (rows.every(({ own }, n) => !own && over[n]?.length) && under.at(-1)?.length === 0) return over;

  let half = 0;
  const centred = rows.map(({ own }, n) => {
    const [above = [], below = []] = [over[n], under[n]];
    const mine = above.slice(follows(n) ? half : 0);
    half = mine.length;
    const fits = n + 1 < rows.length && follows(n + 1) ? below.length >= half : below.length === half;
    return fits ? [...mine, ...(own ? [own] : []), ...below.slice(0, half)] : [];
  });
  const isShared = over.some((lines, n) => lines.length > 0 && follows(n));
  if (centred.every((lines) => lines.length > 0) && (hasBare || !isShared)) return centred;
  // A line between two rows ends the first, starts the second, or heads a section.
  return isShared ? null : undefined;
}
