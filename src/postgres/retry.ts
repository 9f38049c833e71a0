import { setTimeout as sleep } from "node:timers/promises";
import { SluiceError } from "../spec/errors.js";

const FIRST_WAIT_MS = 200;
export const RETRIES = 5;

export const isTransient = (error: unknown): error is SluiceError =>
  error instanceof SluiceError && error.code === "database" && error.retryable;

interface Patience {
  retries?: number;
  when?(error: SluiceError): boolean;
  onRetry?(error: SluiceError): void;
}

/** Runs `work` again after a transient error, each time after about twice the wait. It must be safe to repeat. */
export async function retrying<T>(
  work: () => Promise<T>,
  { retries = RETRIES, when, onRetry }: Patience = {},
): Promise<T> {
  for (let retry = 0; ; retry++) {
    try {
      return await work();
    } catch (error) {
      if (retry >= retries || !isTransient(error) || when?.(error) === false) throw error;
      onRetry?.(error);
      // With jitter, so that processes that failed together do not come back together.
      await sleep(FIRST_WAIT_MS * 2 ** retry * (0.5 + Math.random()));
    }
  }
}
