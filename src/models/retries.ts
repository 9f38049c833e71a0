import { setTimeout as sleep } from "node:timers/promises";
import { ModelFault } from "./fault.js";
import type { Model } from "./model.js";

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 60_000;

/** What a session remembers of one model: the fault that makes further calls pointless. */
export interface Health {
  fault?: ModelFault;
}

/**
 * Used in place of the SDKs' own retries, which would send a timed-out request again without the budget or the
 * ledger knowing, and would wait out any Retry-After, however long.
 */
export function withRetries(model: Model, health: Health): Model {
  return async (request) => {
    for (let retried = 0; ; retried++) {
      if (health.fault) throw health.fault;
      try {
        return await model(request);
      } catch (error) {
        if (!(error instanceof ModelFault)) throw error;
        const { retries = 0, retryAfterMs, lasting } = error.details;
        const wait = retryAfterMs ?? FIRST_WAIT_MS * 2 ** retried * (1 - Math.random() / 4);
        if (retried >= retries || wait > LONGEST_WAIT_MS) {
          if (lasting) health.fault = error;
          throw error;
        }
        await sleep(wait, undefined, { signal: request.signal });
      }
    }
  };
}
