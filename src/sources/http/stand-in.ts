import { SluiceError } from "../../spec/errors.js";
import type { Secrets } from "../secrets.js";
import { quoteBody, statedError } from "./faults.js";
import { JsonText } from "./json-text.js";
import { header, type Response } from "./transport.js";

interface Wanted {
  name: string;
  address: string;
  url: URL;
}

const EXAMINED_BYTES = 256 * 1024;
const PAGE_START =
  /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)?<(?:!doctype\s+html|html|head|body|form|script|meta)[\s>]/is;
const PASSWORD_FIELD = /<input\b[^<>]*\btype\s*=\s*["']?password/i;
const LOGIN_PATH = /log[io]n|sign[_-]?in|\bsso\b|saml|\bo?auth/i;
/** Not .xls, since what is called a workbook is often a page. */
const DATA_NAME = /\.(csv|tsv|txt|jsonl?|ndjson|xml|xlsx|parquet|zip|gz|pdf)$/i;

/** The body, unless it is a login page or an error that came in the file's place with a status of success. */
export async function* withoutStandIn(response: Response, wanted: Wanted, secrets: Secrets): AsyncIterable<Buffer> {
  let start: Buffer[] | undefined = [];
  let size = 0;
  const examine = (chunks: Buffer[], isWhole: boolean): Buffer[] => {
    const text = Buffer.concat(chunks).toString();
    const standIn = describeStandIn(text, isWhole, response, wanted);
    if (!standIn) return chunks;
    const said = quoteBody(text, secrets);
    throw new SluiceError("input", `the server sent ${standIn} in place of the file${said && `: ${said}`}`, {
      place: wanted.address,
      remedy: "Check auth, and that the url is the file's own and not that of a page about it.",
    });
  };
  for await (const chunk of response.chunks()) {
    if (!start) yield chunk;
    else {
      start.push(chunk);
      size += chunk.length;
      if (size < EXAMINED_BYTES) continue;
      yield* examine(start, false);
      start = undefined;
    }
  }
  if (start) yield* examine(start, true);
}

function describeStandIn(
  text: string,
  isWhole: boolean,
  response: Response,
  { name, url }: Wanted,
): string | undefined {
  const json = isWhole ? JsonText.parse(text) : undefined;
  if (json) {
    const holdsLists = [...json.members].some(([key, value]) => value.isArray && !/^errors?$/i.test(key));
    return statedError(json) && !holdsLists ? "an error" : undefined;
  }
  // Scripts often send any file as text/html, so the type alone settles nothing.
  const isCalledPage = /html/i.test(header(response, "content-type") ?? "");
  const isPage = PAGE_START.test(text) || (isCalledPage && /^\s*<(?:div|p|h\d|table|title|center)[\s>]/i.test(text));
  if (!isPage) return undefined;
  const isSentToLogin = response.url.pathname !== url.pathname && LOGIN_PATH.test(response.url.pathname);
  if (PASSWORD_FIELD.test(text) || isSentToLogin) return "a login page";
  const lacksTable = isWhole && !/<table[\s>]/i.test(text) && !/\.html?$/i.test(name);
  return DATA_NAME.test(name) || lacksTable ? "a web page" : undefined;
}
