import type { Price } from "../spec/model-settings.js";
import type { Usage } from "./model.js";
import type { ModelName } from "./providers/endpoint.js";

/** The dollars that a call costs. Input includes the cached tokens. */
export type Tariff = (tokens: { input: number; output: number; cacheRead: number; cacheWrite: number }) => number;

/** Anthropic bills a cache write above plain input, and every request writes. */
const ANTHROPIC_CACHE_WRITE_FACTOR = 1.25;

/** The user's own price, else the bundled one, else null. Nothing is fetched. */
export async function findTariff({ provider, name }: ModelName, own: Price | undefined): Promise<Tariff | null> {
  if (own) {
    const writePrice = own.cacheWrite ?? own.input * (provider === "anthropic" ? ANTHROPIC_CACHE_WRITE_FACTOR : 1);
    return ({ input, output, cacheRead, cacheWrite }) =>
      ((input - cacheRead - cacheWrite) * own.input +
        cacheRead * (own.cacheRead ?? own.input) +
        cacheWrite * writePrice +
        output * own.output) /
      1e6;
  }
  // The same name costs something else on each server.
  if (provider === "openai-compatible") return null;

  const { calcPrice } = await import("@pydantic/genai-prices");
  const options = { providerId: provider };
  if (!calcPrice({ input_tokens: 1, output_tokens: 1 }, name, options)?.total_price) return null;
  return ({ input, output, cacheRead, cacheWrite }) => {
    const usage = {
      input_tokens: input,
      output_tokens: output,
      cache_read_tokens: cacheRead,
      cache_write_tokens: cacheWrite,
    };
    const price = calcPrice(usage, name, options);
    if (!price) throw new Error(`The price table no longer knows ${name}.`);
    return price.total_price;
  };
}

export function costOf(usage: Usage, tariff: Tariff | null): number | null {
  const { inputTokens: input, outputTokens: output } = usage;
  const cacheRead = usage.cacheReadTokens ?? 0;
  const cacheWrite = usage.cacheWriteTokens ?? 0;
  if (!tariff || input === null || output === null || cacheRead + cacheWrite > input) return null;
  return tariff({ input, output, cacheRead, cacheWrite });
}

export function worstCost(input: number, output: number, tariff: Tariff): number {
  return Math.max(...[0, input].map((cacheWrite) => tariff({ input, output, cacheRead: 0, cacheWrite })));
}
