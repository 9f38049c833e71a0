import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { openTable } from "../../src/formats/open-table.js";
import type { ReadOptions } from "../../src/spec/read-options.js";
import type { Table } from "../../src/spec/table.js";

export const folder = mkdtempSync(join(inject("scratch"), "sluice-formats-"));
let count = 0;

/** Saves the content under a name that says nothing of its format. */
export function save(content: string | Uint8Array) {
  const path = join(folder, `file-${count++}`);
  writeFileSync(path, content);
  return { path, name: "input" };
}

export async function drain(table: Table) {
  const rows: string[][] = [];
  const lines: number[] = [];
  const faults: { line?: number; message: string; text?: string; column?: number }[] = [];
  for await (const batch of table.batches()) {
    for (const row of batch.rows) rows.push(row);
    for (const line of batch.lines) lines.push(line);
    for (const { index, ...fault } of batch.faults) faults.push({ line: batch.lines[index], ...fault });
  }
  const { format, encoding, hasHeader, columns, storedTypes, part, warnings } = table;
  return { format, encoding, hasHeader, columns, storedTypes, part, warnings, rows, lines, faults };
}

export async function read(content: string | Uint8Array, options: ReadOptions = {}) {
  const table = await openTable(save(content), options);
  try {
    return await drain(table);
  } finally {
    await table.close();
  }
}
