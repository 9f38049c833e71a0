import { extname } from "node:path";
import type { Writable } from "node:stream";
import { intoFile, intoStream, type Write } from "../formats/write/destination.js";
import { batchesInUtc } from "../formats/write/moments.js";
import type { Column, ExportFormat, Notes, ValueKind, Writer } from "../formats/write/rows.js";
import { LINEAGE } from "../postgres/change-table.js";
import type { Database } from "../postgres/database.js";
import { numericDigits } from "../postgres/describe-table.js";
import { columnNames, type QueryRows, type ResultColumn, readRows } from "../postgres/read-rows.js";
import { identifier, qualified, resolveTable } from "../postgres/table-name.js";
import { SluiceError } from "../spec/errors.js";
import { list, quote } from "../spec/words.js";
import { findOwnTable } from "../store/own-tables.js";
import type { Context } from "./context.js";

export interface ExportOptions {
  /** A file, which appears whole or not at all, or a stream, which is left open. */
  output: string | Writable;
  /** Default: by the file's extension, and CSV for a stream. */
  format?: ExportFormat;
  /** With false, CSV cells that a spreadsheet would run as formulas are written as they are. */
  formulaGuard?: boolean;
  /** Keeps `_file` and `_line` in the export of a table that Sluice created. */
  lineage?: boolean;
}

export interface ExportResult extends Notes {
  /** Null for a stream. */
  file: string | null;
  format: ExportFormat;
  columns: string[];
  rows: number;
  bytes: number;
}

const WRITERS: Record<ExportFormat, () => Promise<Writer>> = {
  csv: async () => (await import("../formats/write/write-csv.js")).writeCsv,
  jsonl: async () => (await import("../formats/write/write-jsonl.js")).writeJsonLines,
  xlsx: async () => (await import("../formats/write/write-xlsx.js")).writeXlsx,
  parquet: async () => (await import("../formats/write/write-parquet.js")).writeParquet,
};

const KINDS: Record<string, ValueKind> = {
  int2: "int16",
  int4: "int32",
  int8: "int64",
  float4: "float32",
  float8: "float64",
  numeric: "decimal",
  money: "money",
  bool: "boolean",
  date: "date",
  time: "time",
  timestamp: "timestamp",
  timestamptz: "timestamptz",
  uuid: "uuid",
  json: "json",
  jsonb: "json",
};

const QUERY = /^\s*(?:\(|--|\/\*|(?:select|with|values|table)(?:[\s(*"']|\/\*))/i;

export async function exportRows(context: Context, source: string, options: ExportOptions): Promise<ExportResult> {
  const { output, formulaGuard = true, lineage = false } = options;
  const { signal } = context.options;
  const file = typeof output === "string" ? output : null;
  const format = formatOf(file, options.format);
  const writer = await WRITERS[format]();
  const database = await context.database();
  const query = QUERY.test(source) ? source : await tableQuery(database, source, lineage);
  const result: ExportResult = { file, format, columns: [], rows: 0, bytes: 0, guardedCells: 0, warnings: [] };

  const copy = async (read: QueryRows, write: Write) => {
    const columns = columnsOf(read.columns, result.warnings);
    result.columns = columns.map(({ name }) => name);
    async function* batches() {
      for await (const batch of batchesInUtc({ columns, batches: read.batches })) {
        result.rows += batch.length;
        yield batch;
      }
    }
    for await (const chunk of writer({ columns, batches: batches() }, result, { formulaGuard })) {
      signal?.throwIfAborted();
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      if (bytes.length > 0) await write(bytes);
      result.bytes += bytes.length;
    }
  };
  const fill = (write: Write) => readRows(database, query, (read) => copy(read, write), signal);
  try {
    await (typeof output === "string" ? intoFile(output, fill) : intoStream(output, fill, signal));
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  }
  return result;
}

function formatOf(file: string | null, given: string | undefined): ExportFormat {
  if (file === "") throw new SluiceError("usage", "it is empty", { place: "--output", remedy: "Name a file." });
  const name = given ?? (file === null ? "csv" : extname(file).slice(1).toLowerCase().replace("ndjson", "jsonl"));
  if (Object.hasOwn(WRITERS, name)) return name as ExportFormat;
  throw new SluiceError("usage", `${quote(given ?? file ?? "")} names no format that Sluice writes`, {
    remedy: `Use ${list(Object.keys(WRITERS), "or")}, as the file's extension or with --format.`,
  });
}

async function tableQuery(database: Database, source: string, lineage: boolean): Promise<string> {
  const missing = new SluiceError("usage", `there is no table or view ${quote(source)}`, {
    remedy: "Name one, or give a query that starts with SELECT, WITH, VALUES or TABLE.",
  });
  const resolved = await resolveTable(database, source).catch((error) => {
    // Some other statement is better told this than why it is no good as a name.
    throw error instanceof SluiceError && error.code === "usage" && /\s/.test(source) ? missing : error;
  });
  const table = qualified(resolved);
  const names = await columnNames(database, table);
  if (!names) throw missing;
  const hidden: readonly string[] = !lineage && (await findOwnTable(database, table)) ? LINEAGE : [];
  const kept = names.filter((name) => !hidden.includes(name));
  return `select ${kept.map(identifier).join(", ")} from ${table}`;
}

function columnsOf(found: ResultColumn[], warnings: string[]): Column[] {
  if (found.length === 0) throw new SluiceError("usage", "there is no column to export", { remedy: "Select some." });
  const taken = new Set(found.map(({ name }) => name));
  return found.map(({ name: given, type, modifier }, position) => {
    let name = given;
    if (found.findIndex((column) => column.name === given) < position) {
      for (let n = 2; taken.has(name); n++) name = `${given}_${n}`;
      taken.add(name);
      warnings.push(`The name ${quote(given)} repeats, so column ${position + 1} is called ${quote(name)}.`);
    }
    const kind = KINDS[type ?? ""] ?? "text";
    const digits = kind === "decimal" && numericDigits(modifier);
    return digits ? { name, kind, digits } : { name, kind };
  });
}
