/** Why a model gave no usable answer. Both parts are clauses; the problem follows the model's name. */
export interface Setback {
  problem: string;
  remedy: string;
}

interface FaultDetails {
  /** How often the same request is worth sending again. */
  retries?: number;
  retryAfterMs?: number | undefined;
  /** True when no other request to this model would fare better. */
  lasting?: boolean;
  /** The request body, when the provider may bill it although no usable reply came. */
  unanswered?: unknown;
  status?: number;
}

/** A fault of a provider, or the budget's end. It ends in a `gave-up` outcome, and never leaves this layer. */
export class ModelFault extends Error implements Setback {
  override readonly name = "ModelFault";

  constructor(
    readonly problem: string,
    readonly remedy: string,
    readonly details: FaultDetails = {},
  ) {
    super(`${problem}; ${remedy}`);
  }
}
