import { SluiceError } from "../../spec/errors.js";
import type { RestSettings } from "../../spec/source-http.js";
import { list, quote } from "../../spec/words.js";
import type { Secrets } from "../secrets.js";
import { isWebPage, quoteBody, statedError } from "./faults.js";
import { JsonText } from "./json-text.js";
import { header, type Response, readBody } from "./transport.js";

export interface PageContent {
  body: JsonText;
  records: JsonText[];
  /** Where in the body they are: `.` for the body itself. Undefined for a page that does not show it. */
  path: string | undefined;
}

/** Lists that an API puts beside its records. */
const OTHER_LISTS = /^_?(errors?|warnings|messages|links|meta(data)?|paging|pagination)$/i;
const MOST_DEPTH = 3;

/** The records of one response. Whatever is not plainly a list of records is an error, never an empty page. */
export async function readPage(
  response: Response,
  settings: Pick<RestSettings, "records" | "omitsEmpty" | "maxResponseMegabytes">,
  place: string,
  secrets: Secrets,
): Promise<PageContent> {
  if (response.status === 204) {
    response.discard();
    return { body: new JsonText("{}"), records: [], path: undefined };
  }
  const refuse = (problem: string, remedy: string) => new SluiceError("input", problem, { place, remedy });
  const body = await readJson(response, settings.maxResponseMegabytes ?? 64, place, secrets);
  const keys = (value: JsonText) => secrets.excerpt(describeKeys(value));
  // A lone record may well have a status or errors of its own.
  const error = settings.records === "." && body.members.has("id") ? undefined : statedError(body);
  if (error) {
    const problem = `the response reports an error: ${secrets.excerpt(error)} (it has ${keys(body)})`;
    throw refuse(problem, "Check the url, its parameters and auth.");
  }

  const lists = body.isArray ? ["."] : findLists(body);
  const path = settings.records ?? (lists.length === 1 ? lists[0] : undefined);
  const found = path === "." ? body : path === undefined ? undefined : body.at(path);
  const others = lists.filter((each) => each !== path && (each === "." || body.at(each)?.elements[0]?.isObject));
  const isLeftOut = found ? found.text === "null" : settings.omitsEmpty;
  if (isLeftOut && others.length === 0) return { body, records: [], path: found && path };
  const choices = secrets.excerpt(list(lists.map(quote), "or", 6));
  const remedy =
    lists.length > 0
      ? `Set records to ${choices}.`
      : 'Set records to the path of the list, or to "." if the response is one record. If the API leaves out an empty list, set omitsEmpty: true.';
  if (!found || !(found.isArray || (path === "." && found.isObject))) {
    const what = path ? `there is no list of records at ${quote(path)}` : "it is not clear where the records are";
    const inner = found?.isObject ? `, and ${quote(path ?? "")} has ${keys(found)}` : "";
    throw refuse(`${what}: the response has ${keys(body)}${inner}`, remedy);
  }
  const records = found.isArray ? found.elements : [found];
  const stray = records.findIndex((record) => !record.isObject);
  if (stray < 0) return { body, records, path };
  throw refuse(
    `item ${stray + 1} at ${quote(path ?? "")} is not an object: ${secrets.excerpt(records[stray]?.text ?? "")}`,
    "Set records to the path of a list of objects.",
  );
}

export function describeKeys(value: JsonText): string {
  if (value.isArray) return "a list";
  const keys = [...value.members.keys()];
  return keys.length === 0 ? "no keys" : `the ${keys.length === 1 ? "key" : "keys"} ${list(keys.map(quote))}`;
}

function findLists(value: JsonText, depth = 1): string[] {
  return [...value.members].flatMap(([key, child]) => {
    if (OTHER_LISTS.test(key)) return [];
    if (child.isArray) return /^\[\s*[{\]]/.test(child.text) ? [key] : [];
    return depth < MOST_DEPTH ? findLists(child, depth + 1).map((path) => `${key}.${path}`) : [];
  });
}

async function readJson(response: Response, megabytes: number, place: string, secrets: Secrets): Promise<JsonText> {
  const refuse = (problem: string, remedy: string, retryable = false) =>
    new SluiceError("input", problem, { place, remedy, retryable });
  const { bytes, isWhole } = await readBody(response, megabytes * 1e6);
  if (!isWhole) {
    throw refuse(
      `the response is larger than ${megabytes} MB`,
      "Ask for smaller pages, or raise maxResponseMegabytes.",
    );
  }
  const type = header(response, "content-type") ?? "";
  const text = await decodeText(bytes, /charset="?([\w-]+)/i.exec(type)?.[1]);
  const isLines = /ndjson|jsonl|json-lines/i.test(type);
  const lines = () => `[${text?.split("\n").filter((line) => line.trim())}]`;
  const body = text === undefined ? undefined : JsonText.parse(isLines ? lines() : text);
  if (body) return body;
  if (!response.isFramed && /^\s*(?:[[{]|$)/.test(bytes.toString("utf8", 0, 100))) {
    throw refuse("the response ends before its JSON does", "Check that the server is up, and run it again.", true);
  }
  if (text === undefined) throw refuse("the response is not UTF-8 text", "Check the url. For a file, use source.url.");
  const said = quoteBody(text, secrets);
  const what = !text.trim() ? "is empty" : isWebPage(text) ? "is a web page, not JSON" : "is not JSON";
  throw refuse(`the response ${what}${said && `: ${said}`}`, "Check the url and auth. For a file, use source.url.");
}

/** JSON is UTF-8, whatever a server calls it. Another charset counts only for bytes that cannot be. */
async function decodeText(bytes: Buffer, charset: string | undefined): Promise<string | undefined> {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const { default: iconv } = await import("iconv-lite");
    const text = charset && iconv.encodingExists(charset) ? iconv.decode(bytes, charset) : undefined;
    return text?.includes("\uFFFD") ? undefined : text;
  }
}
