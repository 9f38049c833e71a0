import { SluiceError } from "../../spec/errors.js";
import { quote } from "../../spec/words.js";
import type { Endpoint, Page } from "./endpoint.js";
import type { JsonText } from "./json-text.js";
import { describeKeys } from "./read-page.js";
import { nextPageShown, type Sign } from "./signs.js";
import type { Request } from "./transport.js";

/** Pages of which each names the next, by a Link header or a cursor. Without paging, that is the first alone. */
export async function* linkedPages(endpoint: Endpoint, warnings: string[]): AsyncIterable<Page> {
  const { by } = endpoint.paging;
  const asked = new Set<string>();
  let request: Request | undefined = endpoint.request();
  for (let number = 1; request; number++) {
    asked.add(identity(request));
    const page = await endpoint.get(request, number);
    request = by === "link" ? afterLink(page, endpoint) : by === "cursor" ? afterCursor(page, endpoint) : undefined;
    if (request && asked.has(identity(request))) {
      throw new SluiceError("input", `the ${by} loops: it leads to a page that was asked for already`, {
        place: page.place,
        remedy: "Check paging.param and paging.next. If a flag marks the last page, name it in paging.more.",
      });
    }
    const shown = request || by === "none" ? undefined : (nextPageShown(page.signs) ?? pagesShown(page, number));
    if (shown) {
      const why = by ? `paging by ${by} finds no way to it` : "no paging is set";
      const remedy = by ? `Set ${shown.setting}.` : `Set ${shown.setting}. To load this page alone, set paging: none.`;
      throw new SluiceError("input", `there is a next page, by ${shown.by}, but ${why}`, { place: page.place, remedy });
    }
    if (!request && number === 1) warnings.push(...doubts(page, endpoint));
    yield page;
  }
}

const identity = ({ url, body }: Request) => `${url.href} ${body ?? ""}`;

function pagesShown({ signs: { pages = 0 } }: Page, number: number) {
  return number === 1 && pages > 1 ? { by: `its count of ${pages} pages`, setting: "paging: page" } : undefined;
}

function afterLink({ signs, request, place }: Page, { client }: Endpoint): Request | undefined {
  if (signs.link !== null) return signs.link === undefined ? undefined : client.toward(signs.link, request, place);
  throw new SluiceError("input", "the Link header names a next page, but cannot be read", {
    place,
    remedy: "Use another kind of paging, if the API has one.",
  });
}

function afterCursor(page: Page, endpoint: Endpoint): Request | undefined {
  const { param, last } = endpoint.paging;
  if (page.signs.more?.value === false) return undefined;
  const token = last ? lastOf(page, last) : page.signs.token;
  if (!token) return undefined;
  const text = token.value.scalar ?? "";
  const key = token.path.split(".").at(-1) ?? "";
  // A token in base 64 may start with a slash too.
  const isRelative = !param && !/token|cursor/i.test(key) && /^\/|\?.*=/.test(text);
  if (!last && (/^https?:\/\//i.test(text) || isRelative))
    return endpoint.client.toward(text, page.request, page.place);
  return endpoint.request({ [param ?? paramFor(key)]: token.value });
}

function lastOf({ records, place }: Page, path: string): Sign<JsonText> | undefined {
  const record = records.at(-1);
  const value = record?.at(path);
  if (!record || value?.scalar) return value && { path, value };
  throw new SluiceError("input", `the last record has no value at ${quote(path)}: it has ${describeKeys(record)}`, {
    place,
    remedy: "Correct paging.last.",
  });
}

/** `nextPageToken` goes back as `pageToken`. A wrong guess gets the same page again, which is an error. */
function paramFor(key: string): string {
  if (/^end_?cursor$/i.test(key)) return "after";
  const name = key.replace(/^(?:x-)?next[_-]?(.?)/i, (_, first: string) => first.toLowerCase());
  return name || "cursor";
}

const USUAL_PAGE_SIZES = [10, 20, 25, 30, 50, 100, 200, 250, 500, 1000, 2000, 5000, 10_000];

/** For a first page that is also the last, where nothing in it says so. */
function doubts({ signs, records: { length }, body }: Page, { paging, client }: Endpoint): string[] {
  const isStatedLast = signs.more || signs.total || signs.pages || (signs.hasTokenKey && !signs.token);
  if (paging.by === "none" || isStatedLast || length === 0) return [];
  const warn = (why: string, remedy = paging.by ? "Check paging." : "Set paging, or paging: none if it is all.") => [
    `The one response ${why}, so it may be the first page of several. ${remedy}`,
  ];
  if (signs.token) return warn(`has ${quote(signs.token.path)}`);
  if (paging.by === "cursor" && (body.members.size > 1 || [...body.members.values()][0]?.isObject)) {
    const keys = client.secrets.excerpt(describeKeys(body));
    return warn(`has ${keys}, but no cursor${paging.next ? ` at ${quote(paging.next)}` : ""}`, "Check paging.next.");
  }
  return length === paging.size || USUAL_PAGE_SIZES.includes(length) ? warn(`has exactly ${length} records`) : [];
}
