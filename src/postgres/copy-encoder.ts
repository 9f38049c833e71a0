import type { TargetColumn } from "../spec/target.js";
import { binaryKindOf, encodeBinary } from "./binary-rows.js";
import { type CopyFormat, copyField } from "./copy.js";

/** A value in plain spelling that fits its column, or one of Sluice's own counts. */
export type Cell = string | number | null;

export interface Encoder {
  format: CopyFormat;
  /** These rows, of values that are kept by column. */
  encode(values: Cell[][], rows: number[]): string | Buffer;
}

/** Binary where every column allows it, since the server then has nothing to parse. */
export function createEncoder(columns: TargetColumn[]): Encoder {
  const kinds = columns.map(binaryKindOf);
  if (kinds.every((kind) => kind !== null))
    return { format: "binary", encode: (values, rows) => encodeBinary(kinds, values, rows) };

  // Numbers, times and the like have nothing to escape.
  const escapes = columns.map(({ type }) => type === "text" || type === "json");
  return {
    format: "text",
    encode(values, rows) {
      let text = "";
      for (const row of rows) {
        for (let n = 0; n < values.length; n++) {
          const value = values[n]?.[row] ?? null;
          if (n > 0) text += "\t";
          text += value === null || escapes[n] ? copyField(value as string | null) : value;
        }
        text += "\n";
      }
      return text;
    },
  };
}
