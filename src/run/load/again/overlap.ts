import { hashRow, hashValues } from "../../../core/row-sketch.js";
import type { Table } from "../../../spec/table.js";
import type { Load } from "../../../store/loads.js";

/** What a file has in common with one that was loaded. */
export interface Overlap {
  load: Load;
  /** All of the file's rows. */
  rows: number;
  /** How many of the load's rows the file has, by a sample where the load is large. */
  shared: number;
  /** The load's last row is in the same place in the file. */
  endsAlike: boolean;
}

export const isMostly = ({ shared, rows, load }: Overlap) => shared * 2 > Math.min(rows, load.fileRows);

/** In one pass over the file. */
export async function overlapsWith(input: Table, loads: Load[]): Promise<Overlap[]> {
  if (loads.length === 0) return [];
  const samples = loads.map(({ sketch }) => sketch.slice(0, -1));
  const missing = new Set(samples.flat());
  const lasts = new Map(loads.map(({ fileRows }) => [fileRows, 0]));
  let rows = 0;
  for await (const batch of input.batches()) {
    for (const cells of batch.rows) {
      missing.delete(hashValues(cells));
      // As it is spelled, since a last line that was cut off when it was loaded must differ now.
      if (lasts.has(++rows)) lasts.set(rows, hashRow(cells));
    }
  }
  return loads.map((load, n) => {
    const sample = samples[n] ?? [];
    const found = sample.filter((hash) => !missing.has(hash));
    return {
      load,
      rows,
      shared: Math.round((found.length / Math.max(sample.length, 1)) * load.fileRows),
      endsAlike: lasts.get(load.fileRows) === load.sketch.at(-1),
    };
  });
}
