import { setTimeout as sleep } from "node:timers/promises";
import { SluiceError } from "../../spec/errors.js";
import type { RetrySettings } from "../../spec/source-http.js";
import { count } from "../../spec/words.js";
import { StatusError } from "./faults.js";

const LONGEST_BACKOFF_SECONDS = 30;

/** Tries again after errors that may pass. The waits are random in part, so that many clients do not return at once. */
export async function withRetries<T>(
  attempt: () => Promise<T>,
  settings: RetrySettings,
  signal: AbortSignal,
): Promise<T> {
  const { times = 5, firstWaitSeconds = 0.5, longestWaitSeconds = 300 } = settings;
  for (let tries = 1; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof SluiceError) || !error.retryable || times === 0) throw error;
      const giveUp = (why: string, remedy: string) =>
        new SluiceError("input", `${error.problem} (${why})`, { place: error.place, remedy, retryable: true });
      const asked = (error instanceof StatusError && error.waitSeconds) || 0;
      if (asked > longestWaitSeconds) {
        const why = `it asks for a wait of ${count(Math.ceil(asked), "second")}`;
        throw giveUp(why, "Run it again after that, or raise retry.longestWaitSeconds.");
      }
      if (tries > times) throw giveUp(`tried ${tries} times`, error.remedy);
      const backoff = Math.min(firstWaitSeconds * 2 ** (tries - 1), LONGEST_BACKOFF_SECONDS, longestWaitSeconds);
      await sleep((Math.max(asked, backoff / 2) + (Math.random() * backoff) / 2) * 1000, undefined, { signal });
    }
  }
}
