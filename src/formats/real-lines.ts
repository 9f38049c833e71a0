import type { RowBatch, Table } from "../spec/table.js";

/**
 * Many rows of HTML or JSON may share a line, so structure is found by row number. This puts the file's lines back:
 * `lines[n - 1]` is where row `n` starts.
 */
export function withRealLines(table: Table, lines: readonly number[]): Table {
  const byRow = (text: string): string => text.replace(/\bline(s? \d)/, "row$1");
  async function* batches(): AsyncIterable<RowBatch> {
    for await (const batch of table.batches()) {
      const faults = batch.faults.map((fault) => ({ ...fault, message: byRow(fault.message) }));
      yield { ...batch, faults, lines: batch.lines.map((row) => lines[row - 1] ?? row) };
    }
  }
  return {
    ...table,
    get warnings(): string[] {
      return table.warnings.map((warning) => (/^(Passed over|Joined) line/.test(warning) ? byRow(warning) : warning));
    },
    batches,
  };
}
