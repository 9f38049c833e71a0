import Anthropic from "@anthropic-ai/sdk";
import { z } from "zod";
import { type Message, type Model, type Reply, UNKNOWN_USAGE, type Usage } from "../model.js";
import type { Endpoint } from "./endpoint.js";
import { exchange, tokenCount } from "./exchange.js";

const CACHED = { type: "ephemeral" } as const;

const OUTCOMES: Partial<Record<Anthropic.StopReason, Reply["outcome"]>> = {
  refusal: "refused",
  max_tokens: "cut-off",
  model_context_window_exceeded: "cut-off",
};

const toolUse = z.looseObject({ type: z.literal("tool_use"), id: z.string(), name: z.string(), input: z.unknown() });

const replySchema = z.object({
  content: z.array(z.union([toolUse, z.looseObject({ type: z.string().refine((type) => type !== "tool_use") })])),
  stop_reason: z.string().nullish(),
  usage: z
    .object({
      input_tokens: tokenCount,
      output_tokens: tokenCount,
      cache_read_input_tokens: tokenCount,
      cache_creation_input_tokens: tokenCount,
    })
    .nullish(),
});

/** The Messages API. */
export function anthropicModel(endpoint: Endpoint): Model {
  const client = new Anthropic({
    apiKey: endpoint.key,
    baseURL: endpoint.baseUrl,
    // `exchange` keeps the time, and `withRetries` tries again within the budget.
    timeout: endpoint.timeoutMs * 2,
    maxRetries: 0,
    logLevel: "off",
    openTelemetry: false,
  });

  return async ({ system, tools, messages, maxOutputTokens, signal }) => {
    const request: Anthropic.MessageCreateParamsNonStreaming = {
      model: endpoint.name,
      max_tokens: maxOutputTokens,
      tools: tools.map(({ name, description, schema }) => ({ name, description, input_schema: schema })),
      // Tools come before the system prompt in the cached prefix, so this mark covers both.
      system: [{ type: "text", text: system, cache_control: CACHED }],
      messages: toMessages(messages),
    };
    const { body, response } = await exchange({
      endpoint,
      request,
      signal,
      send: (signal) => client.messages.create(request, { signal }),
      reply: replySchema,
    });
    // The API refuses an empty text block, and a turn of nothing but thinking, although it can send both.
    const blocks = (body.content as unknown as Anthropic.ContentBlock[]).filter(
      (block) => block.type !== "text" || block.text?.trim(),
    );
    return {
      outcome: OUTCOMES[body.stop_reason as Anthropic.StopReason] ?? "ok",
      calls: blocks.filter((block) => block.type === "tool_use").map(({ id, name, input }) => ({ id, name, input })),
      turn: blocks.some(({ type }) => type === "text" || type === "tool_use") ? blocks : undefined,
      usage: usageOf(body.usage),
      request,
      response,
    };
  };
}

function toMessages(messages: Message[]): Anthropic.MessageParam[] {
  const turns: { role: "user" | "assistant"; content: Anthropic.ContentBlockParam[] }[] = [];
  for (const message of messages) {
    if (message.role === "assistant") {
      turns.push({ role: "assistant", content: message.turn as Anthropic.ContentBlock[] });
      continue;
    }
    const block: Anthropic.TextBlockParam | Anthropic.ToolResultBlockParam =
      message.role === "tool"
        ? { type: "tool_result", tool_use_id: message.callId, content: message.content, is_error: message.isError }
        : { type: "text", text: message.content };
    if (message === messages.at(-1)) block.cache_control = CACHED;
    if (message.role === "input" && message.image) {
      const source = { type: "base64", media_type: message.image.mediaType, data: message.image.base64 } as const;
      turns.push({ role: "user", content: [{ type: "image", source }] });
    }
    // The results of parallel calls must share one message.
    const last = turns.at(-1);
    if (last?.role === "user") last.content.push(block);
    else turns.push({ role: "user", content: [block] });
  }
  return turns;
}

function usageOf(usage: z.infer<typeof replySchema>["usage"]): Usage {
  if (!usage) return UNKNOWN_USAGE;
  const { input_tokens: uncached, cache_read_input_tokens: read, cache_creation_input_tokens: written } = usage;
  return {
    inputTokens: uncached === null ? null : uncached + (read ?? 0) + (written ?? 0),
    outputTokens: usage.output_tokens,
    cacheReadTokens: read,
    cacheWriteTokens: written,
  };
}
