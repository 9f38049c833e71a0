import { passes, type Verdicts } from "../../core/judge.js";
import { LINEAGE } from "../../postgres/change-table.js";
import { copyField } from "../../postgres/copy.js";
import type { Target, TargetColumn } from "../../spec/target.js";

export interface LineWriter {
  /** For COPY's column list. */
  columns: string[];
  /** The rows that passed, in COPY's text format. */
  lines(verdicts: Verdicts, lines: number[]): string;
}

/** A user may have dropped those columns from a table that Sluice made. */
export const hasLineage = ({ own, exists, columns }: Target) =>
  own && (!exists || LINEAGE.every((name) => columns.some((column) => column.name === name)));

/** With a `fileId`, each row also says which file and line it came from. */
export function lineWriter(columns: TargetColumn[], fileId: number | null): LineWriter {
  // Numbers, times and the like are in plain spelling, which has nothing to escape.
  const escapes = columns.map(({ type }) => type === "text" || type === "json");
  return {
    columns: [...columns.map(({ name }) => name), ...(fileId === null ? [] : LINEAGE)],
    lines(verdicts, lines) {
      const values = verdicts.values as (string | null)[][];
      let text = "";
      for (let row = 0; row < lines.length; row++) {
        if (!passes(verdicts, row)) continue;
        for (let n = 0; n < values.length; n++) {
          const value = values[n]?.[row] ?? null;
          if (n > 0) text += "\t";
          text += value === null || escapes[n] ? copyField(value) : value;
        }
        text += fileId === null ? "\n" : `\t${fileId}\t${lines[row]}\n`;
      }
      return text;
    },
  };
}
