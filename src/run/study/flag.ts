import { flagTable } from "../../agents/quality/flag.js";
import type { SuspectKind } from "../../core/quality/finding.js";
import type { ReadOptions } from "../../spec/read-options.js";
import type { Cost } from "../../spec/report.js";
import { count } from "../../spec/words.js";
import type { FileInput } from "../arrival.js";
import type { Context } from "../context.js";
import type { ModelOptions } from "../open-models.js";
import { withTable } from "../read-file.js";
import { openLoneAgent } from "./lone-agent.js";

export interface FlagOptions extends ModelOptions {
  read?: ReadOptions;
}

/** A cell that is probably wrong. */
export interface Flag {
  /** From 1, without the header. */
  row: number;
  line: number;
  column: string;
  value: string;
  kind: SuspectKind;
  reason: string;
  /** `""` suggests an empty cell. */
  suggestion: string | null;
}

export interface FlagResult {
  /** In the order of the file. */
  flags: Flag[];
  rows: number;
  cost: Cost;
  warnings: string[];
}

/** The quality agent alone. */
export async function flag(context: Context, input: FileInput, options: FlagOptions): Promise<FlagResult> {
  const agent = await openLoneAgent(context, options);
  return withTable(input, options.read, async (table) => {
    const { suspects, columns, rows, damaged, warnings } = await flagTable(table, agent.session);
    if (damaged > 0)
      warnings.unshift(`Not checked: what could not be read soundly in ${count(damaged, "row")}. A load holds it.`);
    const places = new Map(columns.map((name, place) => [name, place]));
    const placeOf = ({ column }: Flag) => places.get(column) ?? 0;
    const flags = suspects
      .flatMap(({ rows, lines, column, value, kind, reason, suggestion }) =>
        rows.map((row, n) => ({ row, line: lines[n] ?? 0, column, value, kind, reason, suggestion })),
      )
      .sort((a, b) => a.row - b.row || placeOf(a) - placeOf(b));
    return { flags, rows, cost: agent.cost(), warnings: [...table.warnings, ...warnings] };
  });
}
