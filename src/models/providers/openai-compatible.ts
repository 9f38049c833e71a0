import { randomUUID } from "node:crypto";
import type {
  ChatCompletionAssistantMessageParam,
  ChatCompletionCreateParamsNonStreaming,
  ChatCompletionMessageParam,
} from "openai/resources/chat/completions";
import { z } from "zod";
import { dataUrl } from "../images.js";
import { type Message, MIN_OUTPUT_TOKENS, type Model, type ModelRequest, type Reply } from "../model.js";
import type { Endpoint } from "./endpoint.js";
import { exchange, readCall, tokenCount } from "./exchange.js";
import { isRefusalOf } from "./faults.js";
import { cacheDetails, openaiClient } from "./openai-client.js";

// Servers differ: some give a call no id, or its arguments as an object.
const callSchema = z.looseObject({
  id: z.string().nullish(),
  function: z.object({ name: z.string(), arguments: z.unknown().optional() }),
});

const choiceSchema = z.object({
  finish_reason: z.string().nullish(),
  message: z.looseObject({ tool_calls: z.array(callSchema).nullish() }),
});

const replySchema = z.object({
  choices: z.tuple([choiceSchema], z.unknown()),
  usage: z
    .object({ prompt_tokens: tokenCount, completion_tokens: tokenCount, prompt_tokens_details: cacheDetails })
    .nullish(),
});

/** Where servers put the reasoning that they want back. */
const REASONING_FIELDS = ["reasoning", "reasoning_content", "reasoning_details", "thinking_blocks", "extra_content"];

/** Chat Completions, as Ollama, vLLM and gateways speak it. */
export function compatibleModel(endpoint: Endpoint): Model {
  const client = openaiClient(endpoint);
  // Local servers ignore the newer name, and would then have no limit.
  let limitName: "max_tokens" | "max_completion_tokens" = "max_tokens";

  async function ask({ system, tools, messages, maxOutputTokens, signal }: ModelRequest): Promise<Reply> {
    const request: ChatCompletionCreateParamsNonStreaming = {
      model: endpoint.name,
      [limitName]: maxOutputTokens,
      tools: tools.map(({ name, description, schema }) => ({
        type: "function",
        function: { name, description, parameters: schema },
      })),
      messages: [{ role: "system", content: system }, ...toMessages(messages)],
    };
    const { body, response } = await exchange({
      endpoint,
      request,
      signal,
      send: (signal) => client.chat.completions.create(request, { signal }),
      reply: replySchema,
    });
    const [{ message, finish_reason: finish }] = body.choices;
    return {
      outcome: message.refusal || finish === "content_filter" ? "refused" : finish === "length" ? "cut-off" : "ok",
      ...readMessage(message),
      usage: {
        // Some servers say 0 when they did not count. No request is that short.
        inputTokens: body.usage?.prompt_tokens || null,
        outputTokens: body.usage?.prompt_tokens ? body.usage.completion_tokens : null,
        cacheReadTokens: body.usage?.prompt_tokens_details?.cached_tokens ?? null,
        cacheWriteTokens: body.usage?.prompt_tokens_details?.cache_write_tokens ?? null,
      },
      request,
      response,
    };
  }

  return async function askWithinLimits(request): Promise<Reply> {
    const usedName = limitName;
    try {
      return await ask(request);
    } catch (error) {
      if (usedName === "max_tokens" && isRefusalOf(error, /use .?max_completion_tokens/i)) {
        limitName = "max_completion_tokens";
        return askWithinLimits(request);
      }
      // A server with a small context refuses a limit that it could not fill.
      const half = Math.floor(request.maxOutputTokens / 2);
      if (half < MIN_OUTPUT_TOKENS || !isRefusalOf(error, /max_\w*tokens|maximum context length/i)) throw error;
      return askWithinLimits({ ...request, maxOutputTokens: half });
    }
  };
}

function readMessage(message: z.infer<typeof choiceSchema>["message"]): Pick<Reply, "calls" | "turn"> {
  const read = (message.tool_calls ?? []).map((sent) => {
    const { name, arguments: given } = sent.function;
    const text = typeof given === "string" ? given : JSON.stringify(given ?? {});
    const call = readCall(sent.id || randomUUID().slice(-9), name, text);
    // Ollama and vLLM parse the history, and refuse it when arguments are not a JSON object.
    const echoed = !call.problem && text.trim().startsWith("{") ? text : "{}";
    return { call, echo: { ...sent, id: call.id, type: "function", function: { name, arguments: echoed } } };
  });
  const turn = {
    role: "assistant",
    content: message.content ?? null,
    ...Object.fromEntries(REASONING_FIELDS.filter((field) => message[field] != null).map((f) => [f, message[f]])),
    ...(read.length > 0 && { tool_calls: read.map(({ echo }) => echo) }),
  };
  return { calls: read.map(({ call }) => call), turn: read.length > 0 || message.content ? turn : undefined };
}

function toMessages(messages: Message[]): ChatCompletionMessageParam[] {
  const turns: ChatCompletionMessageParam[] = [];
  for (const message of messages) {
    const last = turns.at(-1);
    if (message.role === "assistant") turns.push(message.turn as ChatCompletionAssistantMessageParam);
    else if (message.role === "tool") {
      turns.push({ role: "tool", tool_call_id: message.callId, content: message.content });
    } else if (message.role === "input" && message.image) {
      const image = { type: "image_url", image_url: { url: dataUrl(message.image) } } as const;
      turns.push({ role: "user", content: [image, { type: "text", text: message.content }] });
    }
    // Many chat templates take a user message only after the assistant's.
    else if (last?.role === "user" && Array.isArray(last.content)) {
      last.content.push({ type: "text", text: message.content });
    } else if (last && last.role !== "assistant") last.content = `${last.content}\n\n${message.content}`;
    else turns.push({ role: "user", content: message.content });
  }
  return turns;
}
