import { SluiceError } from "../../spec/errors.js";
import type { Endpoint, Page } from "./endpoint.js";
import { StatusError } from "./faults.js";
import { JsonText } from "./json-text.js";
import { nextPageShown } from "./signs.js";

/** How servers answer a request for a page that there is not. */
const OUT_OF_RANGE = [400, 404, 416, 422];

function ifOutOfRange(error: unknown): StatusError {
  if (error instanceof StatusError && OUT_OF_RANGE.includes(error.status)) return error;
  throw error;
}

/**
 * Pages by offset or by number. A short page is not the end, since servers cap the size that is asked for: only an
 * empty page or the server's word is.
 */
export async function* numberedPages(endpoint: Endpoint, warnings: string[]): AsyncIterable<Page> {
  const { by, param = by ?? "", size, start: given } = endpoint.paging;
  const written = endpoint.client.url.searchParams.get(param) ?? "";
  const start = given ?? (/^\d+$/.test(written) ? Number(written) : by === "offset" ? 0 : undefined);
  let [number, read, longest] = [0, 0, 0];
  const get = (at: number) => endpoint.get(endpoint.request({ [param]: new JsonText(String(at)) }), number + 1);

  let [position, page] = start === undefined ? await firstPage(endpoint, get) : [start, await get(start)];
  for (;;) {
    yield page;
    const { records, signs } = page;
    number++;
    read += records.length;
    longest = Math.max(longest, records.length);
    const isAllRead = reachesTotal(page, read, longest) || number >= (signs.pages ?? Infinity);
    const goesOn = nextPageShown(signs) !== undefined || (by === "page" && number < (signs.pages ?? 0));
    if (signs.more?.value === false || (records.length === 0 && (!goesOn || (isAllRead && !signs.more)))) return;
    const step = by === "page" ? 1 : records.length || longest || size;
    if (!step) {
      throw new SluiceError("input", "the page is empty but not the last, so the next offset is not known", {
        place: page.place,
        remedy: "Set paging.size.",
      });
    }
    position += step;

    // Past the end, some servers refuse, and some give the last page again.
    const mayBeOver = !goesOn && (isAllRead || records.length < longest);
    const next = await get(position).catch(ifOutOfRange);
    if (mayBeOver && (next instanceof StatusError || next.fingerprint === page.fingerprint)) return;
    if (next instanceof StatusError) {
      if (goesOn || next.status !== 404) throw next;
      warnings.push(`Page ${number + 1} was not found, which was taken for the end.`);
      return;
    }
    page = next;
  }
}

function reachesTotal({ signs: { total } }: Page, read: number, longest: number): boolean {
  if (!total) return false;
  // A bare count that is no more than a page's length may be that page's own.
  const least = /(^|\.)count$/.test(total.path) ? longest + 1 : longest;
  return total.value >= Math.max(least, 1) && read >= total.value;
}

/** Where pages count from 0, starting at 1 would lose the first. That is the one which comes with no number. */
async function firstPage(endpoint: Endpoint, get: (at: number) => Promise<Page>): Promise<[number, Page]> {
  const one = await get(1).catch(ifOutOfRange);
  if (one instanceof StatusError) return [0, await get(0)];
  const unnumbered = await endpoint.get(endpoint.request(), 1).catch(ifOutOfRange);
  if (unnumbered instanceof StatusError || unnumbered.records.length === 0) return [1, one];
  const marks = ({ ids, records }: Page) => ids ?? records.map(({ text }) => text);
  const known = new Set(marks(one));
  return marks(unnumbered).some((mark) => known.has(mark)) ? [1, one] : [0, await get(0)];
}
