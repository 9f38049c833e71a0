import { codeOf, messageOf } from "../../spec/errors.js";
import { ModelFault } from "../fault.js";
import type { Endpoint } from "./endpoint.js";

const RETRIES = 3;

/** Fewer, as each try may be billed, and a time-out takes long. */
export const UNANSWERED_RETRIES = 1;

const DROPPED = new Set(["ECONNRESET", "EPIPE", "UND_ERR_SOCKET"]);

export function isRefusalOf(error: unknown, subject: RegExp): boolean {
  return error instanceof ModelFault && error.details.status === 400 && subject.test(error.problem);
}

export function timedOut({ timeoutMs }: Endpoint, request: unknown): ModelFault {
  return new ModelFault(
    `did not answer within ${timeoutMs / 1000} seconds`,
    "run again later, raise model.timeoutSeconds (up to 300) or name a faster model",
    { retries: UNANSWERED_RETRIES, lasting: true, unanswered: request },
  );
}

/** What the APIError classes of both SDKs share. */
interface StatusError {
  status?: number;
  headers?: Headers;
  apiMessage?: string | null;
}

export function faultOf(error: unknown, endpoint: Endpoint, request: unknown): ModelFault {
  const { status, headers, apiMessage } = error as StatusError;
  if (status === undefined) return connectionFault(error, endpoint, request);

  const said = `HTTP ${status}: ${excerpt(apiMessage ?? messageOf(error).replace(/^\d+ /, ""), endpoint)}`;
  const lasting = { status, lasting: true };
  // The provider's words are left out, as they can excerpt part of the key.
  if (status === 401) return new ModelFault("did not accept the key", `check ${endpoint.keyVariable}`, lasting);
  if (status === 402 || codeOf(error) === "insufficient_quota") {
    return new ModelFault(`has no credit left (${said})`, "check your account's billing", lasting);
  }
  if (status === 403) {
    return new ModelFault(`denied access (${said})`, `check what ${endpoint.keyVariable} may use`, lasting);
  }
  if (status === 404 || codeOf(error) === "model_not_found") {
    return new ModelFault(`was not found (${said})`, `check the model's name and ${endpoint.urlVariable}`, lasting);
  }
  if ([408, 409, 429].includes(status) || status >= 500) {
    return new ModelFault(`is ${status === 429 ? "rate-limited" : "unavailable"} (${said})`, "run again later", {
      ...lasting,
      retries: headers?.get("x-should-retry") === "false" ? 0 : RETRIES,
      retryAfterMs: retryAfterMs(headers),
    });
  }
  return new ModelFault(`rejected the request (${said})`, "correct that, or name another model", { status });
}

function connectionFault(error: unknown, endpoint: Endpoint, request: unknown): ModelFault {
  let root = error;
  while (root instanceof Error && root.cause) root = root.cause;
  const code = codeOf(root) ?? excerpt(messageOf(root), endpoint);
  if (code === "UND_ERR_HEADERS_TIMEOUT") return timedOut(endpoint, request);
  return new ModelFault(
    `could not be reached at ${new URL(endpoint.baseUrl).host} (${code})`,
    `check the network and ${endpoint.urlVariable}, and run again`,
    { lasting: true, retries: RETRIES, unanswered: DROPPED.has(code) ? request : undefined },
  );
}

function retryAfterMs(headers: Headers | undefined): number | undefined {
  const exact = Number.parseFloat(headers?.get("retry-after-ms") ?? "");
  const header = headers?.get("retry-after") ?? "";
  const stated = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  const wait = Number.isNaN(exact) ? stated : exact;
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

export function excerpt(text: string, { key }: Endpoint): string {
  const safe = key ? text.replaceAll(key, "[key]") : text;
  const line = safe.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return line.length > 240 ? `${line.slice(0, 240)}…` : line.replace(/\.$/, "");
}
