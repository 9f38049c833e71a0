import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { openTable } from "../formats/open-table.js";
import { checkReadable } from "../sources/local-file.js";
import { type ReadOptions, readOptionsSchema } from "../spec/read-options.js";
import { storageError } from "../spec/storage-error.js";
import type { Table } from "../spec/table.js";
import { type FileInput, nameOf, streamOf } from "./arrival.js";
import { flagOf, parseSettings } from "./pipeline-file.js";

/** Opens a file for a look. Nothing of it is kept. */
export async function withTable<T>(
  input: FileInput,
  given: ReadOptions = {},
  work: (table: Table) => Promise<T>,
): Promise<T> {
  const options = parseSettings(readOptionsSchema, given, flagOf, "usage");
  const name = nameOf(input);
  const stream = await streamOf(input);
  const folder = stream ? await mkdtemp(join(tmpdir(), "sluice-")) : null;
  try {
    const path = folder ? join(folder, "input") : name;
    if (!stream) await checkReadable(path, name);
    else {
      await pipeline(stream, createWriteStream(path)).catch((error) => {
        throw storageError(error, tmpdir()) ?? error;
      });
    }
    const table = await openTable({ path, name }, options);
    try {
      return await work(table);
    } finally {
      await table.close();
    }
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}

export interface ReadResult
  extends Pick<Table, "format" | "encoding" | "delimiter" | "hasHeader" | "columns" | "warnings"> {
  rows: string[][];
  /** Rows that a load would hold, because they could not be read soundly. `row` counts from 1, without the header. */
  faults: { row: number; line: number; message: string }[];
}

export interface ReadFileOptions extends ReadOptions {
  /** Takes each batch in place of the result's `rows`, for a file too large to keep. */
  onRows?(rows: string[][]): void | Promise<void>;
}

/** The file as Sluice reads it. */
export function readFile(input: FileInput, { onRows, ...options }: ReadFileOptions): Promise<ReadResult> {
  return withTable(input, options, async (table) => {
    const [rows, faults]: [string[][], ReadResult["faults"]] = [[], []];
    let start = 1;
    for await (const batch of table.batches()) {
      if (onRows) await onRows(batch.rows);
      else for (const row of batch.rows) rows.push(row);
      for (const { index, message } of batch.faults)
        faults.push({ row: start + index, line: batch.lines[index] ?? 0, message });
      start += batch.rows.length;
    }
    const { format, encoding, delimiter, hasHeader, columns, warnings } = table;
    return { format, encoding, delimiter, hasHeader, columns, rows, faults, warnings };
  });
}
