import type { MappingResult } from "../../agents/mapping/agent.js";
import type { InferredColumn } from "../../agents/schema/builtin.js";
import type { Mapping, Match } from "../../spec/mapping.js";

/** What the agents said of a file. It is kept while the file waits, so that answering costs no second call. */
export interface Advice {
  proposal: MappingResult;
  /** Names and types for new columns. */
  schema: InferredColumn[];
  /** Source columns for which a person wants no new column. */
  leftOut?: string[];
}

export const PIPELINE_FILE = "the pipeline file";

/** A mapping that needs no agent, as an agent's proposal. */
export function adviceFrom({ columns, filter }: Mapping, by: string, reason: string): Advice {
  const matches = columns.map((column): Match => ({ ...column, confidence: 1, accepted: true, reason }));
  return { proposal: { matches, filter, by, unfollowed: [], warnings: [] }, schema: [] };
}
