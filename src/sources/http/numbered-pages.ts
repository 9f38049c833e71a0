import { SluiceError } from "../../spec/errors.js";
import type { Endpoint, Page } from "./endpoint.js";
import { StatusError } from "./faults.js";
import { JsonText } from "./json-text.js";
import { nextPageShown } from "./signs.js";

/** How servers answer a request for a page that there is not. */
const OUT_OF_RANGE = [400, 404, 416, 422];

const isOutOfRange = (error: unknown): error is StatusError =>
  error instanceof StatusError && OUT_OF_RANGE.includes(error.status);

/**
 * Pages by offset or by number. A short page is not the end, since servers cap the size that is asked for: only an
 * empty page or the server's word is.
 */
export async function* numberedPages(endpoint: Endpoint, warnings: string[]): AsyncIterable<Page> {
  const { by, param = by ?? "", size, start: given } = endpoint.paging;
  const written = endpoint.client.url.searchParams.get(param) ?? "";
  const start = given ?? (/^\d+$/.test(written) ? Number(written) : undefined);
  let position = start ?? (by === "page" ? 1 : 0);
  let [number, read, longest] = [0, 0, 0];
  const get = (at: number) => endpoint.get(endpoint.request({ [param]: new JsonText(String(at)) }), number + 1);

  let page = await get(position);
  if (by === "page" && start === undefined && (await countsFromZero(endpoint, page))) {
    position = 0;
    page = await get(position);
  }
  for (;;) {
    yield page;
    const { records, signs } = page;
    number++;
    read += records.length;
    longest = Math.max(longest, records.length);
    // A bare count that equals the page's length may be the page's own.
    const total =
      /(^|\.)count$/.test(signs.total?.path ?? "") && signs.total?.value === records.length && number === 1
        ? undefined
        : signs.total?.value;
    const isShort = records.length < longest;
    const isAllRead =
      (total !== undefined && total > 0 && read >= total && total >= longest) || number >= (signs.pages ?? Infinity);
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

    const mayBeOver = !goesOn && (isAllRead || isShort);
    const next = await get(position).catch((error) => {
      if (!isOutOfRange(error) || goesOn || !(mayBeOver || error.status === 404)) throw error;
      if (!mayBeOver && total === undefined)
        warnings.push(`Page ${number + 1} was not found, which was taken for the end.`);
    });
    // Past the end, some servers give the last page again.
    if (!next || (mayBeOver && next.fingerprint === page.fingerprint)) return;
    page = next;
  }
}

/** Where pages count from 0, starting at 1 would lose the first. It is the one that comes with no number. */
async function countsFromZero(endpoint: Endpoint, one: Page): Promise<boolean> {
  const unnumbered = await endpoint.get(endpoint.request(), 1).catch((error) => {
    if (!isOutOfRange(error)) throw error;
  });
  const marks = ({ ids, records }: Page) => ids ?? records.map(({ text }) => text);
  const known = new Set(marks(one));
  return !!unnumbered?.records.length && !marks(unnumbered).some((mark) => known.has(mark));
}
