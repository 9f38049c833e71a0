import type { Page } from "../../spec/api.js";
import { SluiceError } from "../../spec/errors.js";

export interface Paging {
  limit: number;
  after?: string;
}

export const wrongCursor = () =>
  new SluiceError("usage", "this is not the place of a page", {
    place: "after",
    remedy: "Pass the `next` of the page before.",
  });

export function cursorOf({ after }: Paging): number | null {
  if (after === undefined) return null;
  if (/^\d{1,15}$/.test(after)) return Number(after);
  throw wrongCursor();
}

/** For a list that is short enough to be read whole. */
export function pageFrom<Item>(all: Item[], paging: Paging): Page<Item> {
  const start = cursorOf(paging) ?? 0;
  const end = start + paging.limit;
  return { items: all.slice(start, end), next: end < all.length ? String(end) : null, total: all.length };
}
