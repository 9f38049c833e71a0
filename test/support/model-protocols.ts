// The three wire protocols of the scripted model: how each is read, what each refuses, and how each answers.
import { isDeepStrictEqual } from "node:util";

const list = (value) => (Array.isArray(value) ? value : []);
const argumentsOf = (call) => call.rawArguments ?? JSON.stringify(call.input);

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function* toolFaults(tools) {
  if (tools.length === 0) yield "no tools are offered";
  if (new Set(tools.map(({ name }) => name)).size < tools.length) yield "tool names must be unique";
  for (const { name, schema } of tools) {
    if (!/^[\w-]{1,64}$/.test(name ?? "")) yield `the tool name ${name} is not plain`;
    if (schema?.type !== "object" || !schema.properties) yield `${name} needs an object schema with properties`;
    if (schema?.anyOf || schema?.oneOf || schema?.allOf) yield `${name} has a union at the top of its schema`;
  }
}

function* samplingFaults(body) {
  for (const name of ["temperature", "top_p", "stream"]) if (name in body) yield `this model takes no ${name}`;
  if (body.tool_choice && body.tool_choice !== "auto" && body.tool_choice.type !== "auto") {
    yield "this model takes no forced tool_choice";
  }
}

const blocksOf = ({ content }) => (typeof content === "string" ? [{ type: "text", text: content }] : list(content));

const anthropic = {
  path: "/v1/messages",
  read: (body) => ({
    system: blocksOf({ content: body.system })
      .map(({ text }) => text)
      .join("\n"),
    tools: list(body.tools).map(({ name, description, input_schema }) => ({ name, description, schema: input_schema })),
    maxOutputTokens: body.max_tokens,
    entries: body.messages.flatMap((message) =>
      message.role === "assistant"
        ? [{ role: "assistant" }]
        : blocksOf(message).map(({ type, content, text, source }) => {
            if (type === "image")
              return { role: "image", url: `data:${source.media_type};${source.type},${source.data}` };
            return type === "tool_result" ? { role: "tool", text: content } : { role: "user", text };
          }),
    ),
  }),
  *faults(body, tools, issued) {
    yield* toolFaults(tools);
    yield* samplingFaults(body);
    if (!(body.max_tokens >= 1)) yield "max_tokens is required";
    if (body.messages.at(-1)?.role !== "user") yield "this model takes no prefill";
    if (JSON.stringify(body).split('"cache_control":').length > 5) yield "at most 4 blocks may have cache_control";
    for (const [index, message] of body.messages.entries()) {
      const blocks = blocksOf(message);
      if (blocks.length === 0) yield "messages must have content";
      if (blocks.some((block) => block.type === "text" && !block.text.trim())) yield "text blocks must not be empty";
      if (message.role !== "assistant") continue;
      if (blocks.at(-1)?.type === "thinking") yield "the final block of an assistant message cannot be thinking";
      if (!isDeepStrictEqual(blocks[0], issued.get(blocks[0]?.signature))) yield "thinking must come back unchanged";
      const calls = blocks.filter(({ type }) => type === "tool_use").map(({ id }) => id);
      const results = blocksOf(body.messages[index + 1] ?? {}).slice(0, calls.length);
      if (calls.join() !== results.map((block) => block.tool_use_id).join()) {
        yield "each tool_use needs its tool_result at the start of the next message";
      }
    }
  },
  reply(step, { id, body, usage, issued }) {
    const thinking = { type: "thinking", thinking: "Ask ann@thinking.example.", signature: `signed-${id}` };
    issued.set(thinking.signature, thinking);
    const calls = list(step.calls).map((call, index) => ({
      type: "tool_use",
      id: `toolu_${id}_${index}`,
      name: call.name,
      // Messages never carries broken JSON. The nearest thing is an input that is no object.
      input: call.rawArguments ?? call.input,
    }));
    const text = step.text === undefined ? [] : [{ type: "text", text: step.text }];
    const stop = step.refusal ? "refusal" : step.cutOff ? "max_tokens" : calls.length ? "tool_use" : "end_turn";
    return {
      id: `msg_${id}`,
      type: "message",
      role: "assistant",
      model: body.model,
      content: step.refusal ? [] : [thinking, ...text, ...calls],
      stop_reason: stop,
      usage: usage && {
        input_tokens: usage.input - usage.cacheRead - usage.cacheWrite,
        output_tokens: usage.output,
        cache_read_input_tokens: usage.cacheRead,
        cache_creation_input_tokens: usage.cacheWrite,
      },
    };
  },
};

const openai = {
  path: "/v1/responses",
  read: (body) => ({
    system: body.instructions,
    tools: list(body.tools).map(({ name, description, parameters }) => ({ name, description, schema: parameters })),
    maxOutputTokens: body.max_output_tokens,
    entries: body.input.flatMap((item) => {
      if (item.role === "user" && Array.isArray(item.content)) {
        return item.content.map(({ type, text, image_url: url }) => ({
          role: type === "input_image" ? "image" : "user",
          text,
          url,
        }));
      }
      if (item.type === "function_call_output") return { role: "tool", text: item.output };
      return item.role === "user" ? { role: "user", text: item.content } : { role: "assistant" };
    }),
  }),
  *faults(body, tools, issued) {
    yield* toolFaults(tools);
    yield* samplingFaults(body);
    if (body.max_output_tokens < 16) yield "max_output_tokens must be at least 16";
    if (list(body.tools).some(({ strict }) => strict !== false)) yield "strict schemas need every field required";
    if (body.include && !reasons(body)) yield "Encrypted content is not supported with this model.";
    const ids = (kind) => body.input.filter(({ type }) => type === kind).map((item) => item.call_id);
    if (ids("function_call").join() !== ids("function_call_output").join()) yield "each function_call needs its output";
    for (const [index, item] of body.input.entries()) {
      const before = body.input[index - 1];
      if (item.type === "function_call" && reasons(body) && !before?.id)
        yield "a function_call needs its reasoning item";
      if (item.type !== "reasoning") continue;
      if (!isDeepStrictEqual(item, issued.get(item.id))) yield "reasoning must come back unchanged";
      if (body.store === false && !item.encrypted_content) yield "items are not persisted when store is false";
      if (!body.input[index + 1]?.id) yield "a reasoning item needs its following item";
    }
  },
  reply(step, { id, body, usage, issued }) {
    const reasoning = { type: "reasoning", id: `rs_${id}`, summary: [] };
    if (body.include?.includes("reasoning.encrypted_content")) reasoning.encrypted_content = `opaque-${id}`;
    issued.set(reasoning.id, reasoning);
    const part = step.refusal
      ? { type: "refusal", refusal: step.refusal }
      : { type: "output_text", text: step.text, annotations: [] };
    const message = { type: "message", id: `msg_${id}`, role: "assistant", status: "completed", content: [part] };
    const calls = list(step.calls).map((call, index) => ({
      type: "function_call",
      id: `fc_${id}_${index}`,
      call_id: `call_${id}_${index}`,
      status: "completed",
      name: call.name,
      arguments: argumentsOf(call),
    }));
    return {
      id: `resp_${id}`,
      object: "response",
      model: body.model,
      status: step.cutOff ? "incomplete" : "completed",
      incomplete_details: step.cutOff ? { reason: "max_output_tokens" } : null,
      output: [...(reasons(body) ? [reasoning] : []), ...(step.refusal || step.text ? [message] : []), ...calls],
      usage: usage && {
        input_tokens: usage.input,
        output_tokens: usage.output,
        input_tokens_details: { cached_tokens: usage.cacheRead, cache_write_tokens: usage.cacheWrite },
      },
    };
  },
};

function reasons(body) {
  return !body.model.startsWith("gpt-4");
}

const compatible = {
  path: "/v1/chat/completions",
  read: (body) => ({
    system: body.messages[0].content,
    tools: list(body.tools).map(({ function: { name, description, parameters } }) => ({
      name,
      description,
      schema: parameters,
    })),
    maxOutputTokens: body.max_tokens ?? body.max_completion_tokens,
    entries: body.messages.slice(1).flatMap(({ role, content }) => {
      if (role === "assistant") return [{ role }];
      if (Array.isArray(content)) {
        return content.map(({ type, text, image_url }) => ({
          role: type === "image_url" ? "image" : role,
          text,
          url: image_url?.url,
        }));
      }
      // Remarks ride on the message before them, after a blank line.
      return content.split("\n\n").map((text, index) => ({ role: index === 0 ? role : "user", text }));
    }),
  }),
  *faults(body, tools, issued) {
    yield* toolFaults(tools);
    yield* samplingFaults(body);
    const calls = body.messages.flatMap((message) => list(message.tool_calls));
    const results = body.messages.filter(({ role }) => role === "tool");
    if (calls.map(({ id }) => id).join() !== results.map((result) => result.tool_call_id).join()) {
      yield "each tool call needs its tool message";
    }
    if (!calls.every((call) => isJson(call.function.arguments))) yield "invalid tool call arguments";
    for (const [index, message] of body.messages.entries()) {
      const before = body.messages[index - 1]?.role;
      if (message.role === "user" && (before === "user" || before === "tool")) yield `unexpected user after ${before}`;
      if (message.role !== "assistant") continue;
      if (message.tool_calls?.length === 0) yield "tool_calls must not be empty";
      if (!message.content && !message.tool_calls) yield "an assistant message needs content or tool_calls";
      if (!issued.has(message.reasoning_content)) yield "reasoning_content must come back";
    }
  },
  reply(step, { id, body, usage, issued }) {
    issued.set(`thought-${id}`, true);
    const calls = list(step.calls).map((call, index) => ({
      id: `call_${id}_${index}`,
      type: "function",
      function: { name: call.name, arguments: argumentsOf(call) },
    }));
    const message = {
      role: "assistant",
      content: step.text ?? null,
      refusal: step.refusal ?? null,
      reasoning_content: `thought-${id}`,
      tool_calls: calls,
    };
    return {
      id: `chat_${id}`,
      object: "chat.completion",
      model: body.model,
      choices: [{ index: 0, message, finish_reason: step.cutOff ? "length" : calls.length ? "tool_calls" : "stop" }],
      usage: usage && {
        prompt_tokens: usage.input,
        completion_tokens: usage.output,
        prompt_tokens_details: { cached_tokens: usage.cacheRead, cache_write_tokens: usage.cacheWrite },
      },
    };
  },
};

export const PROTOCOLS = { anthropic, openai, "openai-compatible": compatible };
