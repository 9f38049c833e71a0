import type { ModelCall } from "../spec/model-call.js";

/** The one interface that adapters implement, and that retries, budget, booking and masking wrap. */
export type Model<Content = string> = (request: ModelRequest<Content>) => Promise<Reply>;

/** Content is JSON data above the masking wrapper, and text below it. */
export interface ModelRequest<Content = string> {
  system: string;
  tools: ToolOffer[];
  messages: Message<Content>[];
  maxOutputTokens: number;
  signal?: AbortSignal | undefined;
}

export interface ToolOffer {
  name: string;
  description: string;
  schema: { type: "object"; [keyword: string]: unknown };
}

export type Message<Content = string> =
  /** The task's input. */
  | { role: "input"; content: Content; image?: Image }
  /** A remark by the loop, in the user's voice. */
  | { role: "note"; content: Content }
  | { role: "tool"; callId: string; content: Content; isError: boolean }
  | { role: "assistant"; turn: unknown; usage: Usage };

/** A picture that goes with a task's input. It cannot be masked. */
export interface Image {
  mediaType: "image/png" | "image/jpeg" | "image/gif" | "image/webp";
  base64: string;
  width: number;
  height: number;
}

export type Usage = Pick<ModelCall, "inputTokens" | "outputTokens" | "cacheReadTokens" | "cacheWriteTokens">;

export const UNKNOWN_USAGE: Usage = {
  inputTokens: null,
  outputTokens: null,
  cacheReadTokens: null,
  cacheWriteTokens: null,
};

/** Below this, a model that thinks has no room left to answer. */
export const MIN_OUTPUT_TOKENS = 1024;

export interface ToolCall {
  id: string;
  name: string;
  input: unknown;
  /** Why the input cannot be used, for the model to read. */
  problem?: string;
}

export interface Reply {
  outcome: ModelCall["outcome"];
  calls: ToolCall[];
  /** The reply in its provider's own form, to be sent back unchanged. Undefined when it said nothing. */
  turn: unknown;
  usage: Usage;
  request: unknown;
  response: unknown;
}
