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
  /** True only where the sample is the whole load, and has every row of the file. */
  isCovered: boolean;
  /** The load's last row is in the same place in the file. */
  endsAlike: boolean;
}

export const isMostly = ({ shared, rows, load }: Overlap) => shared * 2 > Math.min(rows, load.fileRows);

/** In one pass over the file. */
export async function overlapsWith(input: Table, loads: Load[]): Promise<Overlap[]> {
  if (loads.length === 0) return [];
  const samples = loads.map(({ sketch }) => sketch.slice(0, -1));
  /** For each sampled row, how often the file has it. */
  const times = new Map(samples.flat().map((hash) => [hash, 0]));
  const lasts = new Map(loads.map(({ fileRows }) => [fileRows, 0]));
  let rows = 0;
  for await (const batch of input.batches()) {
    for (const cells of batch.rows) {
      const hash = hashValues(cells);
      const seen = times.get(hash);
      if (seen !== undefined) times.set(hash, seen + 1);
      // As it is spelled, since a last line that was cut off when it was loaded must differ now.
      if (lasts.has(++rows)) lasts.set(rows, hashRow(cells));
    }
  }
  return loads.map((load, n) => {
    const sample = samples[n] ?? [];
    const found = sample.filter((hash) => times.get(hash));
    const covered = [...new Set(found)].reduce((sum, hash) => sum + (times.get(hash) ?? 0), 0);
    return {
      load,
      rows,
      shared: Math.round((found.length / Math.max(sample.length, 1)) * load.fileRows),
      isCovered: covered === rows && found.length >= rows,
      endsAlike: lasts.get(load.fileRows) === load.sketch.at(-1),
    };
  });
}
