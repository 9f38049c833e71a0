import type { Ledger, ModelCall } from "../spec/model-call.js";
import { ModelFault } from "./fault.js";
import { type Model, type Reply, UNKNOWN_USAGE } from "./model.js";
import { costOf, type Tariff } from "./prices.js";

export type Account = Pick<ModelCall, "stage" | "agent" | "model" | "promptVersion">;

/** Books each call that may be billed, before its reply is used. A request that was turned away is free. */
export function withBooking(model: Model, ledger: Ledger, account: Account, tariff: Tariff | null): Model {
  return async (modelRequest) => {
    const start = performance.now();
    const book = ({ outcome, usage, request, response }: Omit<Reply, "calls" | "turn">) => {
      const latencyMs = Math.round(performance.now() - start);
      return ledger.book({ ...account, latencyMs, ...usage, usd: costOf(usage, tariff), outcome, request, response });
    };
    const reply = await model(modelRequest).catch(async (error: unknown) => {
      const request = error instanceof ModelFault && error.details.unanswered;
      if (request) await book({ outcome: "cut-off", usage: UNKNOWN_USAGE, request, response: null });
      throw error;
    });
    await book(reply);
    return reply;
  };
}
