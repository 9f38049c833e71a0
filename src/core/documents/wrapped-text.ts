import type { DocumentText, DocumentType, Problem, Reading } from "../../spec/document.js";
import { cite } from "./convert.js";
import { cellAt, lineAt, linesOf } from "./lines.js";
import { kindOf } from "./prints.js";
import { piecesOf, placesOf, problemAt } from "./values.js";

/** A text of this many characters may have filled its column. */
export const NARROW_COLUMN = 30;

/** How long a line would be with the first word of the next. A text wraps because its column has no room for that. */
export const reach = (line: string, next: string) => line.length + 1 + next.replace(/\s.*/, "").length;

/** Whether the next line plainly is the rest of this one. A note or a heading starts with a capital. */
export const runsOn = (line: string, next: string) =>
  reach(line, next) >= NARROW_COLUMN && /^\p{Ll}+\b(?!:)/u.test(next);

/** The items' texts that stop short of their end. No sum would show it. */
export function cutTexts(text: DocumentText, type: DocumentType, reading: Reading): Problem[] {
  return placesOf(type, reading).flatMap((place) => {
    const pieces = place.item !== undefined && kindOf(place.field) === "text" ? piecesOf(place.found) : [];
    const last = pieces.at(-1);
    const cell = last && cellAt(text, last);
    const line = last && linesOf(text)[lineAt(text, last).index + 1];
    if (!cell || cell.end !== last.end || !line || line.apart) return [];
    const next = line.cells.find(({ left }) => Math.abs(left - cell.left) <= 1);
    // Beside numbers it is the next item's, unless this item has taken a line of a text that is centred on them.
    const isSuspect = line.cells.length === 1 || (pieces.length > 1 && /^\p{Lu}/u.test(cell.text));
    return next && isSuspect && runsOn(cell.text, next.text)
      ? [problemAt(place, "passage", `${cite(cell.text)} goes on in the next line with ${cite(next.text)}`)]
      : [];
  });
}
