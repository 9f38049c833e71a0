import OpenAI from "openai";
import { z } from "zod";
import type { Endpoint } from "./endpoint.js";
import { tokenCount } from "./exchange.js";

export const cacheDetails = z.object({ cached_tokens: tokenCount, cache_write_tokens: tokenCount }).nullish();

/** Each option that the SDK would otherwise read from `process.env` is given. */
export function openaiClient({ key, baseUrl, timeoutMs, env }: Endpoint): OpenAI {
  return new OpenAI({
    // The SDK insists on a key. A local server needs none, and then gets no header.
    apiKey: key ?? "none",
    defaultHeaders: { Authorization: key ? `Bearer ${key}` : null },
    adminAPIKey: null,
    organization: env.OPENAI_ORG_ID || null,
    project: env.OPENAI_PROJECT_ID || null,
    baseURL: baseUrl,
    // `exchange` keeps the time, and `withRetries` tries again within the budget.
    timeout: timeoutMs * 2,
    maxRetries: 0,
    logLevel: "off",
  });
}
