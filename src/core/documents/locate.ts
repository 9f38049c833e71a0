import type { DocumentText, Field, Finding, Span } from "../../spec/document.js";
import { cite } from "./convert.js";
import { findPhrase } from "./find-phrase.js";
import { cellAt, cover, lineAt, linesOf, overlap, type Print } from "./lines.js";
import { kindOf } from "./prints.js";
import { whyNotWhole } from "./whole-token.js";

const LINES_ABOVE = 4;

export interface Location {
  passage: Print | null;
  /** The value's print, a span for each line that it is wrapped over. Empty where there is a fault. */
  pieces: Span[];
  fault?: string;
}

/** What the other values of an extraction have taken. */
export interface Taken {
  byOtherItems(span: Span): boolean;
  /** By this item, or by the document's own fields. */
  own: Span[];
  isItem: boolean;
}

/** Finds a finding's passage in the document, and its print in the passage. */
export function locate(text: DocumentText, finding: Finding, field: Field, taken: Taken): Location {
  const passages = passagesOf(text, finding);
  const [likeliest] = passages;
  if (!likeliest) {
    const fault = `the passage ${cite(finding.passage)} is not in the document, so nothing shows ${cite(finding.printed)}`;
    return { passage: null, pieces: [], fault };
  }
  const places = passages.flatMap((passage) =>
    printsIn(text, finding.printed, passage).map((pieces) => ({ passage, pieces, first: pieces[0] as Span })),
  );
  const flawOf = (pieces: Span[]) => whyNotWhole(text, cover(text, pieces), kindOf(field));
  const whole = places.filter(({ pieces }) => flawOf(pieces) === null);
  if (whole.length === 0) {
    const flaw = places[0] ? flawOf(places[0].pieces) : "is not in its passage";
    return { passage: likeliest, pieces: [], fault: `${cite(finding.printed)} ${flaw}: ${cite(likeliest.text)}` };
  }
  // Two items may be printed alike, and a price and an amount may be the same.
  const [start] = taken.own;
  const row = taken.isItem && start ? lineAt(text, start).index : null;
  const ranked = whole.map((place) => ({
    place,
    faults: [
      Number(taken.byOtherItems(place.first)),
      row === null ? 0 : Math.abs(lineAt(text, place.first).index - row),
      Number(place.passage.page !== finding.page),
      Number(taken.own.some((span) => overlap(span, place.first))),
      // A quantity of 1 is rather a cell of its own than a part of a text, or the running number before it.
      Number(row !== null && cellAt(text, place.first)?.start !== place.first.start),
      Number(row !== null && start !== undefined && place.first.start < start.start),
    ],
  }));
  ranked.sort((a, b) => a.faults.map((fault, n) => fault - (b.faults[n] as number)).find(Boolean) ?? 0);
  const { passage, pieces } = (ranked[0] as (typeof ranked)[number]).place;
  const [from, to] = [cover(text, pieces).start, cover(text, pieces).end];
  const widened = { page: passage.page, start: Math.min(from, passage.start), end: Math.max(to, passage.end) };
  return { passage: cover(text, [widened]), pieces };
}

/** A wrapped text may also start above its passage, where a table centres the numbers beside it. */
function printsIn(text: DocumentText, printed: string, passage: Print): Span[][] {
  const within = findPhrase(text, printed, passage);
  if (within.length > 0) return within;
  const { index, start } = lineAt(text, passage);
  const top = linesOf(text)
    .slice(Math.max(0, index - LINES_ABOVE), index)
    .find(({ page }) => page === passage.page);
  const above = top ? findPhrase(text, printed, { page: passage.page, start: top.start, end: start }) : [];
  return above.filter((pieces) => cover(text, pieces).end > passage.end);
}

/** Those on the stated page come first. */
function passagesOf(text: DocumentText, { passage, page, at }: Finding): Print[] {
  if (at !== undefined && passage.trim() !== "" && text.pages[page - 1]?.startsWith(passage, at))
    return [{ page, start: at, end: at + passage.length, text: passage }];
  const all = findPhrase(text, passage).map((pieces) => cover(text, pieces));
  return [...all.filter((found) => found.page === page), ...all.filter((found) => found.page !== page)];
}
