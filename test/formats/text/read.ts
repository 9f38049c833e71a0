import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { openText } from "../../../src/formats/text/open-text.js";
import type { ReadOptions } from "../../../src/spec/read-options.js";
import type { Table } from "../../../src/spec/table.js";

const folder = mkdtempSync(join(inject("scratch"), "sluice-text-"));
let count = 0;

export function inputOf(content: string | Buffer) {
  const path = join(folder, `${count++}`);
  writeFileSync(path, content);
  return { path, name: "input.csv" };
}

/** All of a table. `sound` has the rows that would load, and `held` the lines of the others. */
export async function collect(table: Table) {
  const rows: string[][] = [];
  const sound: string[][] = [];
  const lines: number[] = [];
  const faults = [];
  for await (const batch of table.batches()) {
    const faulty = new Set(batch.faults.map((fault) => fault.index));
    for (const [index, row] of batch.rows.entries()) {
      rows.push(row);
      lines.push(batch.lines[index] ?? 0);
      if (!faulty.has(index)) sound.push(row);
    }
    for (const { index, ...fault } of batch.faults) faults.push({ ...fault, line: batch.lines[index] });
  }
  const { format, encoding, delimiter, hasHeader, columns, storedTypes } = table;
  const held = [...new Set(faults.map((fault) => fault.line))];
  const warnings = table.warnings.join("\n");
  return { format, encoding, delimiter, hasHeader, columns, storedTypes, rows, sound, lines, faults, held, warnings };
}

export async function read(content: string | Buffer, options: ReadOptions = {}, chunkBytes?: number) {
  return collect(await openText(inputOf(content), options, chunkBytes));
}
