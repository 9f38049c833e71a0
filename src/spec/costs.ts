import type { ModelCall } from "./model-call.js";
import type { Cost } from "./report.js";

export const COST_GROUPINGS = ["stage", "pipeline", "model", "day"] as const;
export type CostGrouping = (typeof COST_GROUPINGS)[number];

export interface CostLine extends Cost {
  /** The stage, pipeline, model or day. */
  group: string;
  cacheReadTokens: number;
  cacheWriteTokens: number;
}

export interface TracedCall extends ModelCall {
  at: string;
}
