import { SheetRows } from "./sheet-rows.js";
import { rowWeight, type Sheet } from "./workbook.js";

const SAMPLE_ROWS = 2000;

/** Weighs a sheet by its first rows, scaled up to its whole size. */
export async function weigh(read: Sheet["read"], place: string): Promise<number> {
  const rows = new SheetRows(place);
  let [weight, count] = [0, 0];
  for await (const progress of read(rows)) {
    for (const cells of rows.take(progress).rows) {
      weight += rowWeight(cells.filter(Boolean).length);
      count++;
    }
    if (count >= SAMPLE_ROWS) return weight / (progress || 1);
  }
  return weight;
}
