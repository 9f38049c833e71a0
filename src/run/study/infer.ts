import { inferSchema } from "../../agents/schema/agent.js";
import type { InferredColumn } from "../../agents/schema/builtin.js";
import { profileTable } from "../../core/profile/profile-table.js";
import type { ReadOptions } from "../../spec/read-options.js";
import type { Cost } from "../../spec/report.js";
import type { FileInput } from "../arrival.js";
import type { Context } from "../context.js";
import type { ModelOptions } from "../open-models.js";
import { withTable } from "../read-file.js";
import { openLoneAgent } from "./lone-agent.js";

export interface InferOptions extends ModelOptions {
  read?: ReadOptions;
}

export interface InferResult {
  columns: InferredColumn[];
  rows: number;
  cost: Cost;
  warnings: string[];
}

/** The schema agent alone. */
export async function infer(context: Context, input: FileInput, options: InferOptions): Promise<InferResult> {
  const agent = await openLoneAgent(context, options);
  return withTable(input, options.read, async (table) => {
    const file = await profileTable(table);
    const { columns, warnings } = await inferSchema(
      { file, hasHeader: table.hasHeader, delimiter: table.delimiter },
      agent.session,
    );
    return { columns, rows: file.rows, cost: agent.cost(), warnings: [...table.warnings, ...warnings] };
  });
}
