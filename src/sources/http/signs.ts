import LinkHeader from "http-link-header";
import type { Paging } from "../../spec/source-http.js";
import { quote } from "../../spec/words.js";
import { JsonText } from "./json-text.js";
import type { PageContent } from "./read-page.js";
import { header, type Response } from "./transport.js";

export interface Sign<T> {
  /** A path in the body, or a header's name. */
  path: string;
  value: T;
}

/** What a response says of the pages after it, by the settings or else by the usual names. */
export interface Signs {
  /** The Link header's next page. Null when it names one but cannot be read. */
  link: string | null | undefined;
  /** A token or URL that is there only while a page follows. */
  next: Sign<JsonText> | undefined;
  /** The token to go on with, which some APIs also give with their last page. */
  token: Sign<JsonText> | undefined;
  /** Whether the body has a place for a token, be it empty. */
  hasTokenKey: boolean;
  more: Sign<boolean> | undefined;
  total: Sign<number> | undefined;
  /** How many there are in all. */
  pages: number | undefined;
}

type Entry = Sign<JsonText> & { name: string };

// Names are matched in lower case and without punctuation.
const NEXT =
  /^(next(page|records)?(url|uri|link|href|token|cursor|key|id|start|offset|number|marker)?|continuation(token)?)$/;
const TOKEN = /^((end|after)?cursor|after|pagetoken|scrollid)$/;
const INSIDE_NEXT = /^(href|url|uri|link|after|cursor|token)$/;
const MORE = /^(has(more|next)(pages?|results|items|records|data)?|more(results|records|available)?|istruncated)$/;
const LAST = /^((is)?last(page)?|done|endofstream)$/;
const TOTAL = /^(total(count|results|records|items|elements|entries|size|rows|hits)?|numfound)$/;
const PAGES = /^(totalpages|pagecount|numpages|lastpage|pages)$/;
const NO_TOKEN = /^(null|false|0|-1|"0?"|\{\s*\}|\[\s*\])$/;
const MOST_DEPTH = 4;

export function readSigns(response: Response, content: PageContent, paging: Partial<Paging>): Signs {
  const { body, path } = content;
  const headers = Object.keys(response.headers).map((key) => {
    const value = new JsonText(JSON.stringify(header(response, key) ?? ""));
    return { path: key, name: plainName(key.replace(/^x-(wp-|pagination-)?/, "")), value };
  });
  const entries = [...(path === "." ? [] : envelope(body, path)), ...headers];
  const named = (name: RegExp) => entries.filter((entry) => name.test(entry.name));
  const at = (place: string): Sign<JsonText>[] => {
    const value = body.at(place) ?? headers.find((each) => each.path === place.toLowerCase())?.value;
    return value ? [{ path: place, value }] : [];
  };
  const isFilled = ({ value }: Sign<JsonText>) => !NO_TOKEN.test(value.text);

  const nexts = named(NEXT).map((entry) => {
    const inner = entries.find((each) => each.path.startsWith(`${entry.path}.`) && INSIDE_NEXT.test(each.name));
    return inner ?? entry;
  });
  // An offset that is no number is a token.
  const opaque = named(/^offset$/).filter(({ value }) => /^".*[^\d"]/.test(value.text));
  const tokens = paging.next ? at(paging.next) : nexts.length > 0 ? nexts : [...named(TOKEN), ...opaque];
  const flags = paging.more
    ? at(paging.more)
    : [...named(MORE), ...named(LAST).filter(({ value }) => isBoolean(value))];
  // A bare count may be the page's own, or the size that was asked for.
  const counts = named(/^count$/).filter(({ value }) => Number(value.scalar) !== paging.size);
  const totals = paging.total ? at(paging.total) : [...named(TOTAL), ...counts];
  return {
    link: nextLink(header(response, "link") ?? ""),
    next: nexts.find(isFilled),
    token: tokens.find(isFilled),
    hasTokenKey: tokens.length > 0,
    more: flags.map(readFlag).find(Boolean),
    total: paging.total === false ? undefined : firstNumber(totals),
    pages: paging.total === false ? undefined : firstNumber(named(PAGES))?.value,
  };
}

/** In words, what shows that another page follows, and the setting that would read it. */
export function nextPageShown({ link, next, more }: Signs): { by: string; setting: string } | undefined {
  if (link !== undefined) return { by: "its Link header", setting: "paging: link" };
  if (more?.value === false) return undefined;
  if (next) return { by: quote(next.path), setting: `paging: { by: cursor, next: ${quote(next.path)} }` };
  return more && { by: quote(more.path), setting: "paging to cursor, offset or page, as the API has it" };
}

const plainName = (key: string) => key.toLowerCase().replace(/^@?odata\.|[^a-z]/g, "");
const isBoolean = ({ text }: JsonText) => text === "true" || text === "false";

/** All that stands beside the records, the outermost first. */
function envelope(body: JsonText, recordsPath: string | undefined): Entry[] {
  const entries: Entry[] = [];
  let level = [{ path: "", value: body }];
  for (let depth = 0; depth < MOST_DEPTH; depth++) {
    const found = level
      .flatMap(({ path, value }) =>
        children(value).map((child) => ({ ...child, path: (path && `${path}.`) + child.path })),
      )
      .filter(({ path }) => path !== recordsPath);
    for (const entry of found) entries.push(entry);
    level = found.filter(({ name, value }) => value.isObject || name === "links");
  }
  return entries;
}

/** In a list of links, each goes by its relation. */
function children(value: JsonText): Entry[] {
  if (value.isObject)
    return Array.from(value.members, ([key, child]) => ({ path: key, name: plainName(key), value: child }));
  return value.elements.map((link, index) => {
    const relation = link.at("rel") ?? link.at("relation");
    return { path: String(index), name: plainName(relation?.scalar ?? ""), value: link };
  });
}

function readFlag({ path, value }: Sign<JsonText>): Sign<boolean> | undefined {
  const text = value.scalar?.toLowerCase() ?? "";
  if (!/^(true|false|1|0)$/.test(text)) return undefined;
  const meansLast = LAST.test(plainName(path.split(".").at(-1) ?? ""));
  return { path, value: (text === "true" || text === "1") !== meansLast };
}

function firstNumber(signs: Sign<JsonText>[]): Sign<number> | undefined {
  const found = signs.find(({ value }) => /^\d{1,15}$/.test(value.scalar ?? ""));
  return found && { path: found.path, value: Number(found.value.scalar) };
}

function nextLink(text: string): string | null | undefined {
  if (!/\brel\s*=\s*(?:"[^"]*|'?)\bnext(?![\w-])/i.test(text)) return undefined;
  try {
    return LinkHeader.parse(text).rel("next")[0]?.uri ?? null;
  } catch {
    return null;
  }
}
