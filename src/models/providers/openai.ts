import { createHash } from "node:crypto";
import type { Responses } from "openai/resources/responses/responses";
import { z } from "zod";
import { dataUrl } from "../images.js";
import type { Message, Model, ModelRequest, Reply } from "../model.js";
import type { Endpoint } from "./endpoint.js";
import { exchange, readCall, tokenCount } from "./exchange.js";
import { isRefusalOf } from "./faults.js";
import { cacheDetails, openaiClient } from "./openai-client.js";

const itemSchema = z.union([
  z.looseObject({ type: z.literal("function_call"), call_id: z.string(), name: z.string(), arguments: z.string() }),
  z.looseObject({ type: z.literal("message"), content: z.array(z.looseObject({ type: z.string() })) }),
  z.looseObject({ type: z.string().refine((type) => type !== "function_call" && type !== "message") }),
]);

const replySchema = z.object({
  status: z.enum(["completed", "incomplete"]).optional(),
  incomplete_details: z.object({ reason: z.string().optional() }).nullish(),
  output: z.array(itemSchema),
  usage: z
    .object({ input_tokens: tokenCount, output_tokens: tokenCount, input_tokens_details: cacheDetails })
    .nullish(),
});

/** The Responses API, stateless: OpenAI stores nothing, and reasoning travels back encrypted. */
export function openaiModel(endpoint: Endpoint): Model {
  const client = openaiClient(endpoint);
  let reasons = true;

  async function ask({ system, tools, messages, maxOutputTokens, signal }: ModelRequest): Promise<Reply> {
    const request: Responses.ResponseCreateParamsNonStreaming = {
      model: endpoint.name,
      max_output_tokens: maxOutputTokens,
      store: false,
      // A project may default to a dearer tier, for which neither the price nor the budget would hold.
      service_tier: "default",
      ...(reasons && { include: ["reasoning.encrypted_content"] }),
      prompt_cache_key: `sluice-${createHash("sha256").update(system).digest("hex").slice(0, 24)}`,
      tools: tools.map(({ name, description, schema }) => ({
        type: "function",
        name,
        description,
        parameters: schema,
        strict: false,
      })),
      instructions: system,
      input: messages.flatMap(toItems),
    };
    const { body, response } = await exchange({
      endpoint,
      request,
      signal,
      send: (signal) => client.responses.create(request, { signal }),
      reply: replySchema,
    });
    const items = body.output as unknown as Responses.ResponseOutputItem[];
    const refused =
      body.incomplete_details?.reason === "content_filter" ||
      items.some((item) => item.type === "message" && item.content.some(({ type }) => type === "refusal"));
    // The API refuses a reasoning item that no other item follows.
    const said = items.slice(0, items.findLastIndex(({ type }) => type !== "reasoning") + 1);
    return {
      outcome: refused ? "refused" : body.status === "incomplete" ? "cut-off" : "ok",
      calls: items
        .filter((item) => item.type === "function_call")
        .map((call) => readCall(call.call_id, call.name, call.arguments)),
      turn: said.length > 0 ? said : undefined,
      usage: {
        inputTokens: body.usage?.input_tokens ?? null,
        outputTokens: body.usage?.output_tokens ?? null,
        cacheReadTokens: body.usage?.input_tokens_details?.cached_tokens ?? null,
        cacheWriteTokens: body.usage?.input_tokens_details?.cache_write_tokens ?? null,
      },
      request,
      response,
    };
  }

  return async (request) => {
    const askedForReasoning = reasons;
    try {
      return await ask(request);
    } catch (error) {
      // A model that does not reason may refuse `include`. Its answer tells more than a list of names would.
      if (!askedForReasoning || !isRefusalOf(error, /encrypted.content is not supported|'include'/i)) throw error;
      reasons = false;
      return ask(request);
    }
  };
}

function toItems(message: Message): Responses.ResponseInputItem[] {
  if (message.role === "assistant") return message.turn as Responses.ResponseInputItem[];
  if (message.role === "tool") {
    return [{ type: "function_call_output", call_id: message.callId, output: message.content }];
  }
  if (message.role === "note" || !message.image) return [{ role: "user", content: message.content }];
  const image = { type: "input_image", image_url: dataUrl(message.image), detail: "high" } as const;
  return [{ role: "user", content: [image, { type: "input_text", text: message.content }] }];
}
