import type { RowBatch, Table } from "../../spec/table.js";
import { sourceNames } from "../source-names.js";
import { trimmed } from "../values/words.js";
import { ColumnProfile } from "./column-profile.js";

export interface TableProfile {
  rows: number;
  columns: ColumnProfile[];
  /** Sound rows, evenly spread over the file, for agents to try proposals on. */
  sample: RowBatch;
}

const SAMPLE_CHARACTERS = 4_000_000;
const MOST_SAMPLE_ROWS = 1000;
/** Spreads the sample evenly, but in no rhythm: every second row of a ledger would be all its debits. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/** Reads the whole table once. Damaged rows are counted, but their cells are no evidence. */
export async function profileTable(table: Table, onProgress?: (fraction: number) => void): Promise<TableProfile> {
  const columns = sourceNames(table.columns).map(
    (name, n) =>
      new ColumnProfile(name, table.storedTypes[n] ?? null, [], table.format, table.database?.types[n] ?? null),
  );
  const sampler = new RowSampler();
  let rows = 0;
  for await (const batch of table.batches()) {
    const sound = soundRows(batch);
    rows += batch.rows.length;
    for (const [n, column] of columns.entries()) {
      addCells(column, n, sound);
    }
    sampler.add(sound);
    onProgress?.(batch.progress);
  }
  return { rows, columns: columns.map((column) => column.finish()), sample: sampler.batch() };
}

function addCells(column: ColumnProfile, place: number, { rows, lines }: RowBatch): void {
  for (let row = 0; row < rows.length; row++) column.add(trimmed(rows[row]?.[place]), lines[row] ?? 0);
}

/** The batch without its damaged rows, and with damaged cells empty. */
export function soundRows(batch: RowBatch): RowBatch {
  if (batch.faults.length === 0) return batch;
  const rows: (string[] | null)[] = [...batch.rows];
  for (const { index, column } of batch.faults) {
    rows[index] = column === undefined ? null : (rows[index]?.map((cell, n) => (n === column ? "" : cell)) ?? null);
  }
  return {
    ...batch,
    rows: rows.filter((row) => row !== null),
    lines: batch.lines.filter((_, n) => rows[n]),
    faults: [],
  };
}

class RowSampler {
  /** As JSON, which frees the chunks that the cells were cut from. */
  private kept: { json: string; line: number; lot: number }[] = [];
  private characters = 0;
  /** Rows whose lot is below this are kept. */
  private share = 1;
  private lot = 0;

  add({ rows, lines }: RowBatch): void {
    for (let row = 0; row < rows.length; row++) {
      const { lot } = this;
      this.lot = lot + GOLDEN_STEP - Number(lot + GOLDEN_STEP >= 1);
      if (lot >= this.share) continue;
      const json = JSON.stringify(rows[row]);
      this.kept.push({ json, line: lines[row] ?? 0, lot });
      this.characters += json.length;
      if (this.kept.length <= MOST_SAMPLE_ROWS && (this.characters <= SAMPLE_CHARACTERS || this.kept.length < 20))
        continue;
      this.share /= 2;
      this.kept = this.kept.filter((each) => each.lot < this.share);
      this.characters = this.kept.reduce((sum, each) => sum + each.json.length, 0);
    }
  }

  batch(): RowBatch {
    return {
      rows: this.kept.map(({ json }) => JSON.parse(json)),
      lines: this.kept.map(({ line }) => line),
      faults: [],
      progress: 1,
    };
  }
}

/** A profile of a list of values, such as those that a table's column holds. */
export function profileValues(name: string, values: string[]): ColumnProfile {
  const profile = new ColumnProfile(name);
  for (const [n, value] of values.entries()) profile.add(value.trim(), n + 1);
  return profile.finish();
}
