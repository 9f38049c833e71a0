import type { Stage } from "./types.js";

/** One row of the ledger: a request that a model answered. Unknown usage or price is null, never 0. */
export interface ModelCall {
  stage: Stage;
  agent: string;
  /** PROVIDER:NAME */
  model: string;
  promptVersion: string;
  latencyMs: number;
  /** All input, cached tokens included, the same for every provider. */
  inputTokens: number | null;
  /** Thinking and reasoning included. */
  outputTokens: number | null;
  cacheReadTokens: number | null;
  cacheWriteTokens: number | null;
  usd: number | null;
  outcome: "ok" | "refused" | "cut-off";
  /** The exact JSON bodies sent and received, after masking. Never a key or a header. */
  request: unknown;
  response: unknown;
}

export interface Ledger {
  book(call: ModelCall): Promise<void>;
}

/** Results that passed their trial. They are JSON and hold real values, not stand-ins. */
export interface ResultCache {
  /** Undefined when there is none. */
  get(key: string): Promise<unknown>;
  set(key: string, result: unknown): Promise<void>;
}
