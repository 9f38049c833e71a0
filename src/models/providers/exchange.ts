import { z } from "zod";
import { ModelFault } from "../fault.js";
import type { ToolCall } from "../model.js";
import type { Endpoint } from "./endpoint.js";
import { excerpt, faultOf, timedOut, UNANSWERED_RETRIES } from "./faults.js";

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
    `sent something other than a model's reply (${excerpt(text, endpoint)})`,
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

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
