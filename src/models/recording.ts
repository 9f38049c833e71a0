import { createHash } from "node:crypto";
import { ModelFault, type Setback } from "./fault.js";
import type { Model, ModelRequest, Reply } from "./model.js";

/** Keeps a model's replies, or plays them back. It sits below masking, so it holds only what a provider saw. */
export interface Recording {
  replaying: boolean;
  /** Makes the stand-ins, and so the requests, the same each time. */
  standInKey: string;
  /** Throws if nothing was written under this key. */
  read(key: string): Promise<unknown>;
  write(key: string, exchange: unknown): Promise<void>;
}

type Exchange = { model: string } & ({ reply: Reply } | { fault: Setback });

/** The output limit is left out, since it follows from what is left of a budget. */
function keyOf(model: string, { system, tools, messages }: ModelRequest): string {
  return createHash("sha256")
    .update(JSON.stringify([model, system, tools, messages]))
    .digest("hex");
}

/** Faults are kept too, so that a model that gave up does so again. A retry writes over its fault. */
export function withRecording(model: Model, id: string, recording: Recording): Model {
  return async (request) => {
    const key = keyOf(id, request);
    const keep = (exchange: Exchange) => recording.write(key, exchange);
    const reply = await model(request).catch(async (error: unknown) => {
      if (error instanceof ModelFault)
        await keep({ model: id, fault: { problem: error.problem, remedy: error.remedy } });
      throw error;
    });
    await keep({ model: id, reply });
    return reply;
  };
}

export function replayedModel(id: string, recording: Recording): Model {
  return async (request) => {
    const exchange = (await recording.read(keyOf(id, request))) as Exchange;
    if ("reply" in exchange) return exchange.reply;
    throw new ModelFault(exchange.fault.problem, exchange.fault.remedy);
  };
}
