import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { AS_DOCUMENT } from "../formats/errors.js";
import type { Input } from "../formats/input.js";
import { openTable } from "../formats/open-table.js";
import { checkReadable } from "../sources/local-file.js";
import type { DocumentText } from "../spec/document.js";
import { SluiceError } from "../spec/errors.js";
import { type ReadOptions, readOptionsSchema } from "../spec/read-options.js";
import { storageError } from "../spec/storage-error.js";
import type { Table } from "../spec/table.js";
import { type FileInput, nameOf, streamOf } from "./arrival.js";
import { flagOf, parseSettings } from "./parse-settings.js";

/** Opens a file for a look. Nothing of it is kept. */
export function withTable<T>(
  input: FileInput,
  given: ReadOptions = {},
  work: (table: Table) => Promise<T>,
): Promise<T> {
  return withFile(input, given, async (file, options) => closing(await openTable(file, options), work));
}

async function closing<T>(table: Table, work: (table: Table) => Promise<T>): Promise<T> {
  try {
    return await work(table);
  } finally {
    await table.close();
  }
}

async function withFile<T>(
  input: FileInput,
  given: ReadOptions,
  work: (file: Input, options: ReadOptions) => Promise<T>,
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
    return await work({ path, name }, options);
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}

export interface ReadResult extends Pick<Table, "encoding" | "delimiter" | "hasHeader" | "columns" | "warnings"> {
  format: Table["format"] | DocumentText["format"];
  rows: string[][];
  /** Rows that a load would hold, because they could not be read soundly. `row` counts from 1, without the header. */
  faults: { row: number; line: number; message: string }[];
  /** Only for a document, which has no columns and no rows. */
  document?: Pick<DocumentText, "pages" | "readBy" | "doubtful"> & { attachments: string[] };
}

export interface ReadFileOptions extends ReadOptions {
  /** Takes each batch in place of the result's `rows`, for a file too large to keep. */
  onRows?(rows: string[][]): void | Promise<void>;
  /** Reads as a pipeline with `documents:` does, for which text and HTML may be documents too. */
  documents?: boolean;
}

/** The file as Sluice reads it. Pictures are read by OCR, never by a model. */
export function readFile(input: FileInput, { onRows, documents, ...given }: ReadFileOptions): Promise<ReadResult> {
  return withFile(input, given, async (file, options) => {
    const document = documents && (await readAsDocument(file, options));
    if (document) return document;
    try {
      return await closing(await openTable(file, options), (table) => readRows(table, onRows));
    } catch (error) {
      const isDocument = error instanceof SluiceError && error.remedy === AS_DOCUMENT;
      const instead = isDocument && (await readAsDocument(file, options));
      if (instead) return instead;
      throw error;
    }
  });
}

async function readRows(table: Table, onRows: ReadFileOptions["onRows"]): Promise<ReadResult> {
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
}

/** Undefined for a table. */
async function readAsDocument(file: Input, { encoding }: ReadOptions): Promise<ReadResult | undefined> {
  const read = await (await import("./documents/read-document.js")).readDocument(file, { encoding });
  if (read.kind === "table") return undefined;
  const { format, warnings, ...text } = read.text;
  return {
    format,
    encoding: null,
    delimiter: null,
    hasHeader: false,
    columns: [],
    rows: [],
    faults: [],
    warnings: [...warnings, `This is a document, not a table. ${AS_DOCUMENT}`],
    document: { ...text, attachments: read.attachments.map(({ name }) => name) },
  };
}
