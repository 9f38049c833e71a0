import { boundedJson } from "../bounded-json.js";
import type { Message, Model, ToolCall } from "../model.js";
import type { StandIns } from "./stand-ins.js";

/** Data goes out as JSON with stand-ins in it, and tool calls come back with the real values. */
export function withMasking(model: Model, standIns: StandIns): Model<unknown> {
  // A message is masked once, as prompt caches and thinking signatures need the history to stay as it was.
  const sent = new WeakMap<Message<unknown>, Message>();

  function encode(message: Message<unknown>): Message {
    if (message.role === "assistant") return message;
    // Masking comes before cutting, as half a value would not be recognised.
    const masked = standIns.mask(message.content);
    if (message.role === "input") return { ...message, content: JSON.stringify(masked) };
    const isProse = message.role === "note" && typeof masked === "string";
    return { ...message, content: isProse ? masked : boundedJson(masked) };
  }

  function decode(call: ToolCall): ToolCall {
    if (call.problem) return call;
    standIns.noteWritten(call.input);
    const altered = standIns.findAltered(call.input);
    if (altered === undefined) return { ...call, input: standIns.restore(call.input) };
    // It cannot be turned back, and would otherwise be loaded as if it were the real value.
    const problem = `The arguments hold a changed or partial copy of the stand-in ${altered}. Copy it whole and unchanged.`;
    return { ...call, problem };
  }

  return async (request) => {
    const messages = request.messages.map((message) => {
      const encoded = sent.get(message) ?? encode(message);
      sent.set(message, encoded);
      return encoded;
    });
    const reply = await model({ ...request, messages });
    return { ...reply, calls: reply.calls.map(decode) };
  };
}
