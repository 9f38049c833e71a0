import type { HeldRow } from "../spec/question.js";
import { filesWithHeldRows, heldRowPages } from "../store/held-rows.js";
import { findRun } from "../store/runs.js";
import type { Context } from "./context.js";

/** The rows that are still held, of one run or of all, a page at a time. */
export async function* heldRows(context: Context, runId?: string): AsyncIterable<HeldRow> {
  const database = await context.database();
  const wanted = runId === undefined ? null : (await findRun(database, runId)).summary.run;
  for (const { id, run, file, delimiter } of await filesWithHeldRows(database, wanted)) {
    for await (const page of heldRowPages(database, id)) {
      for (const { line, cells, text, reasons } of page) {
        const raw = text ?? joinCells(cells, delimiter || ",");
        yield { run, file, line, raw, cells, reasons: reasons.map(({ column, message }) => ({ column, message })) };
      }
    }
  }
}

function joinCells(cells: string[], delimiter: string): string {
  return cells
    .map((cell) => (cell.includes(delimiter) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join(delimiter);
}
