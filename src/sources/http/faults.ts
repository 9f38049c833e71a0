import { STATUS_CODES } from "node:http";
import { codeOf, type ErrorDetails, SluiceError } from "../../spec/errors.js";
import type { Secrets } from "../secrets.js";
import type { JsonText } from "./json-text.js";
import { header, type Response, readBody, serverTime } from "./transport.js";

const TRANSIENT_STATUSES = new Set([408, 425, 429, 500, 502, 503, 504, 520, 521, 522, 523, 524, 529]);
const QUOTED_BYTES = 64 * 1024;
const LATER = "Run it again later.";

/** The server answered, but not with success. */
export class StatusError extends SluiceError {
  constructor(
    problem: string,
    details: ErrorDetails,
    readonly status: number,
    /** What Retry-After asks for. */
    readonly waitSeconds: number | undefined,
  ) {
    super("input", problem, details);
  }
}

export async function statusError(response: Response, place: string, secrets: Secrets, remedy?: string) {
  const { status } = response;
  const body = await readBody(response, QUOTED_BYTES).catch(() => undefined);
  const said = quoteBody(body?.bytes.toString() ?? "", secrets);
  const waitSeconds = retryAfter(response);
  // Some APIs answer 403 when their rate limit is passed.
  const retryable = TRANSIENT_STATUSES.has(status) || (status === 403 && waitSeconds !== undefined);
  const problem = `the server answered ${status} ${STATUS_CODES[status] ?? ""}`.trim() + (said && `: ${said}`);
  const usual =
    status === 401 || status === 403 ? "Check auth, and what it may read." : "Check the url and its settings.";
  const later = status === 429 ? "Run it again later, or ask less often." : LATER;
  return new StatusError(
    problem,
    { place, remedy: retryable ? later : (remedy ?? usual), retryable },
    status,
    waitSeconds,
  );
}

export const isWebPage = (text: string) => /^\s*<(?!\?xml)/.test(text);

/** Of a web page, only the title. */
export function quoteBody(text: string, secrets: Secrets): string {
  return secrets.excerpt(isWebPage(text) ? (/<title[^<>]*>([^<]*)/i.exec(text)?.[1] ?? "") : text);
}

function retryAfter(response: Response): number | undefined {
  const value = header(response, "retry-after")?.trim() ?? "";
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value);
  const wait = Date.parse(value) - serverTime(response);
  return Number.isNaN(wait) ? undefined : Math.max(0, wait / 1000);
}

const CUT = "the connection was cut";
const TRANSIENT_CODES: Record<string, string> = {
  ECONNRESET: CUT,
  ECONNABORTED: CUT,
  EPIPE: CUT,
  ERR_STREAM_PREMATURE_CLOSE: CUT,
  Z_BUF_ERROR: CUT,
  ECONNREFUSED: "the connection was refused",
  EHOSTUNREACH: "the server cannot be reached",
  ENETUNREACH: "the server cannot be reached",
  EAI_AGAIN: "the host's name could not be looked up",
};

/** It keeps no cause, since Node's errors can hold the request. */
export function networkError(error: unknown, place: string): SluiceError {
  const code = codeOf(error) ?? "unknown";
  const fail = (problem: string, remedy: string, retryable = false) =>
    new SluiceError("input", problem, { place, remedy, retryable });
  const transient = TRANSIENT_CODES[code];
  if (transient) return fail(transient, "Check that the server is up, and run it again.", true);
  if (code === "ETIMEDOUT") return fail("the server took too long", "Run it again, or raise timeoutSeconds.", true);
  if (code === "ENOTFOUND") return fail("there is no such host", "Check the url.");
  if (code === "ERR_INVALID_CHAR") return fail("a header has a character that HTTP forbids", "Check auth and headers.");
  if (/CERT|SIGNATURE/.test(code)) {
    const remedy = "If a private authority signed it, name that one's certificate in NODE_EXTRA_CA_CERTS.";
    return fail(`the server's certificate is not trusted (${code})`, remedy);
  }
  return fail(`the request failed (${code})`, "Check the url, and whether it is https or http.");
}

/** What a body that came with a status of success says went wrong, if anything. */
export function statedError(body: JsonText): string | undefined {
  for (const [key, { text }] of body.members) {
    if (/^errors?$/i.test(key) && !/^(null|false|0|"0?"|\[\s*\]|\{\s*\})$/.test(text)) return text;
  }
  const failed = [...body.members].some(
    ([key, { text }]) =>
      (/^(ok|success)$/i.test(key) && text === "false") ||
      (/^status$/i.test(key) && /^"(error|fail(ed|ure)?)"$/i.test(text)),
  );
  return failed ? body.text : undefined;
}
