import { EventEmitter, once } from "node:events";
import { ModelFault } from "./fault.js";
import { mostImageTokens } from "./images.js";
import { MIN_OUTPUT_TOKENS, type Model, type ModelRequest } from "./model.js";
import { costOf, type Tariff, worstCost } from "./prices.js";

/** Providers add text of their own: instructions for tool use, and framing around each message. */
const HIDDEN_TOKENS = 1000;
const FRAMING_TOKENS = 20;

interface Reservation {
  usd: number;
  maxOutputTokens: number;
}

/** The dollars of one run, shared by all its models and tasks. */
export class Budget {
  /** Whether a call found no room. */
  hasRunOut = false;
  #spent = 0;
  readonly #open = new Set<Reservation>();
  readonly #events = new EventEmitter().setMaxListeners(0);

  constructor(readonly usd: number) {}

  /** Sets aside the most that a request can cost, with a lower output limit if that is all there is room for. */
  async reserve(request: ModelRequest, tariff: Tariff, id = ""): Promise<Reservation> {
    const input = mostInputTokens(request, id);
    const cost = (output: number) => worstCost(input, output, tariff);
    const wanted = request.maxOutputTokens;
    // Calls under way mostly cost far less than they reserved, so wait for them before settling for less.
    while (cost(wanted) > this.#free() && this.#open.size > 0) {
      await once(this.#events, "settled", { signal: request.signal });
    }
    const free = this.#free();
    const perToken = (cost(wanted) - cost(0)) / wanted;
    const maxOutputTokens = cost(wanted) <= free ? wanted : Math.floor((free - cost(0)) / perToken);
    if (!(maxOutputTokens >= MIN_OUTPUT_TOKENS)) {
      this.hasRunOut = true;
      const needed = `$${cost(MIN_OUTPUT_TOKENS).toFixed(4)}`;
      throw new ModelFault(
        `was stopped by the budget of $${this.usd} ($${this.#spent.toFixed(4)} is used, and a call may cost ${needed})`,
        "raise --budget or model.budgetUsd",
      );
    }
    const reservation = { usd: cost(maxOutputTokens), maxOutputTokens };
    this.#open.add(reservation);
    return reservation;
  }

  settle(reservation: Reservation, usd: number): void {
    this.#open.delete(reservation);
    this.#spent += usd;
    this.#events.emit("settled");
  }

  #free(): number {
    return [...this.#open].reduce((free, { usd }) => free - usd, this.usd - this.#spent);
  }
}

export function withBudget(model: Model, budget: Budget, tariff: Tariff, id = ""): Model {
  return async (request) => {
    const reservation = await budget.reserve(request, tariff, id);
    // A call whose cost is unknown counts as the most that it can have cost.
    let usd = reservation.usd;
    try {
      const reply = await model({ ...request, maxOutputTokens: reservation.maxOutputTokens });
      usd = costOf(reply.usage, tariff) ?? usd;
      return reply;
    } catch (error) {
      if (error instanceof ModelFault && !error.details.unanswered) usd = 0;
      throw error;
    } finally {
      budget.settle(reservation, usd);
    }
  };
}

/** A bound, not a guess: what the provider has counted so far, and a token for each byte since. */
function mostInputTokens({ system, tools, messages }: ModelRequest, id: string): number {
  const bytes = (value: unknown) => Buffer.byteLength(typeof value === "string" ? value : JSON.stringify(value));
  let tokens = bytes(system) + bytes(tools);
  for (const message of messages) {
    if (message.role === "input" && message.image) tokens += mostImageTokens(message.image, id);
    if (message.role !== "assistant") tokens += bytes(message.content) + FRAMING_TOKENS;
    else {
      const { inputTokens, outputTokens } = message.usage;
      tokens = (inputTokens ?? tokens) + (outputTokens ?? bytes(message.turn)) + FRAMING_TOKENS;
    }
  }
  return tokens + HIDDEN_TOKENS;
}
