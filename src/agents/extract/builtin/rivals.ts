import { quote } from "../../../spec/words.js";
import type { Choice, Piece } from "./layout.js";

export type Candidate = Choice & { value: Piece };

export const shown = ({ text }: Piece) => quote(text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** The first of equally good candidates, with a doubt if another says something else. */
export function firstOf<T extends Candidate>(
  candidates: T[],
  identity: (candidate: T) => unknown = ({ value }) => value.key.replace(/\s/g, ""),
): (T & Choice) | undefined {
  const first = candidates.find(({ doubt }) => !doubt) ?? candidates[0];
  if (!first) return undefined;
  const rival = candidates.find((other) => identity(other) !== identity(first));
  return rival ? { ...first, doubt: `it could be ${shown(first.value)} or ${shown(rival.value)}` } : first;
}

export const unreadable = (label: Piece): Choice => ({
  doubt: `${shown(label)} is printed on page ${label.line.page}, but no value could be read there`,
});
