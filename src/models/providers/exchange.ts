import { z } from "zod";
import { codeOf, messageOf } from "../../spec/errors.js";
import { ModelFault } from "../fault.js";
import type { ToolCall } from "../model.js";
import type { Endpoint } from "./endpoint.js";

const RETRIES = 3;
/** Fewer, as each try may be billed, and a time-out takes long. */
const UNANSWERED_RETRIES = 1;
const DROPPED = new Set(["ECONNRESET", "EPIPE", "UND_ERR_SOCKET"]);

/** Some servers leave usage out or send nonsense, which makes it unknown but does not spoil the reply. */
export const tokenCount = z.int().min(0).nullable().catch(null);

interface Exchange<Body> {
  endpoint: Endpoint;
  request: unknown;
  signal: AbortSignal | undefined;
  send(signal: AbortSignal): { asResponse(): Promise<Response> };
  /** The parts of the reply that the adapter relies on. */
  reply: z.ZodType<Body>;
}

/**
 * One request through an SDK, with every failure turned into a ModelFault. The body is read here, because the
 * SDKs add fields to what they parse, and OpenAI's time-out ends with the headers.
 */
export async function exchange<Body>(call: Exchange<Body>): Promise<{ body: Body; response: unknown }> {
  const { endpoint, request, signal } = call;
  signal?.throwIfAborted();
  const stop = new AbortController();
  const abort = () => stop.abort();
  const timer = setTimeout(abort, endpoint.timeoutMs);
  signal?.addEventListener("abort", abort);
  let text: string;
  try {
    text = await (await call.send(stop.signal).asResponse()).text();
  } catch (error) {
    if (signal?.aborted) throw new ModelFault("was interrupted", "run again", { unanswered: request });
    throw stop.signal.aborted ? timedOut(endpoint, request) : faultOf(error, endpoint, request);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
  const response = parseJson(text);
  const body = call.reply.safeParse(response);
  if (body.success) return { body: body.data, response };
  throw new ModelFault(
    `sent something other than a model's reply (${quote(text, endpoint)})`,
    `check ${endpoint.urlVariable}, or run again later`,
    { retries: UNANSWERED_RETRIES, lasting: true, unanswered: request },
  );
}

/** A call whose arguments come as JSON text. */
export function readCall(id: string, name: string, text: string): ToolCall {
  const input = text.trim() === "" ? {} : parseJson(text);
  if (input !== undefined) return { id, name, input };
  return { id, name, input, problem: "The arguments are not valid JSON. Send them again as one JSON object." };
}

export function isRefusalOf(error: unknown, subject: RegExp): boolean {
  return error instanceof ModelFault && error.details.status === 400 && subject.test(error.problem);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function timedOut({ timeoutMs }: Endpoint, request: unknown): ModelFault {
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

function faultOf(error: unknown, endpoint: Endpoint, request: unknown): ModelFault {
  const { status, headers, apiMessage } = error as StatusError;
  if (status === undefined) return connectionFault(error, endpoint, request);

  const said = `HTTP ${status}: ${quote(apiMessage ?? messageOf(error).replace(/^\d+ /, ""), endpoint)}`;
  const lasting = { status, lasting: true };
  // The provider's words are left out, as they can quote part of the key.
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
  const code = codeOf(root) ?? quote(messageOf(root), endpoint);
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

function quote(text: string, { key }: Endpoint): string {
  const safe = key ? text.replaceAll(key, "[key]") : text;
  const line = safe.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return line.length > 240 ? `${line.slice(0, 240)}…` : line.replace(/\.$/, "");
}
