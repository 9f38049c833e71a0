import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { z } from "zod";
import { COPY_VERSION, kindOfType } from "../../spec/copy-file.js";
import { SluiceError } from "../../spec/errors.js";
import type { RowBatch, RowFault, Table } from "../../spec/table.js";
import { count } from "../../spec/words.js";
import { damaged } from "../errors.js";
import { type Input, readHead } from "../input.js";
import { LIMITS, limitError } from "../limits.js";
import { cellReader } from "./read-cells.js";

const CHUNK_BYTES = 128 * 1024;
const NEWLINE = 10;

const columnsSchema = z
  .array(z.object({ name: z.string(), type: z.string().refine(kindOfType) }))
  .min(1)
  .max(LIMITS.columns);

/** Opens the rows that a SQL source gave. A row's line is its number. */
export async function openCopy(input: Input): Promise<Table> {
  const broken = (detail: string) => damaged(input.name, "copy of a SQL source", detail);
  const { size } = await stat(input.path);
  const header = await firstLine(input, size);
  const columns = readColumns(header.toString(), input);
  const [trailer = "", total] = /(?<=\n)\\\.\t(\d+)\n$/.exec((await readHead(input, -32)).toString("latin1")) ?? [];
  if (!columns) throw broken("its first line names no columns");
  if (total === undefined) throw broken("its last line is missing");
  const storedTypes = columns.map(({ type }) => {
    const kind = kindOfType(type);
    return kind === "text" || kind === "opaque" ? null : kind;
  });
  const readCells = cellReader(storedTypes);

  async function* batches(): AsyncIterable<RowBatch> {
    let [line, done] = [0, header.length];
    for await (const bytes of wholeLines(input, header.length, size - trailer.length)) {
      const rows = readCells(bytes.toString());
      const lines: number[] = new Array(rows.length);
      const faults = isUtf8(bytes) ? [] : unreadableCells(bytes);
      for (let row = 0; row < rows.length; row++) {
        lines[row] = ++line;
        if (rows[row]?.length !== storedTypes.length) throw broken(`row ${line} does not fit its columns`);
      }
      done += bytes.length;
      yield { rows, lines, faults, progress: done / (size - trailer.length) };
    }
    if (line !== Number(total)) throw broken(`it has ${count(line, "row")} of ${total}`);
  }

  return {
    format: "copy",
    encoding: null,
    delimiter: null,
    hasHeader: true,
    columns: columns.map(({ name }) => name),
    storedTypes,
    database: { types: columns.map(({ type }) => type), rows: Number(total) },
    part: "",
    warnings: [],
    batches,
    close: async () => {},
  };
}

function readColumns(header: string, { name }: Input) {
  const [, version, json = ""] = header.split("\t");
  if (version !== COPY_VERSION) {
    throw new SluiceError("input", "this copy of a SQL source was written by a newer Sluice", {
      place: name,
      remedy: "Update Sluice here.",
    });
  }
  try {
    return columnsSchema.parse(JSON.parse(json));
  } catch {
    return null;
  }
}

async function firstLine(input: Input, size: number): Promise<Buffer> {
  for await (const bytes of wholeLines(input, 0, size)) return bytes.subarray(0, bytes.indexOf(NEWLINE) + 1);
  throw damaged(input.name, "copy of a SQL source", "it has no whole line");
}

async function* wholeLines({ path, name }: Input, start: number, end: number): AsyncIterable<Buffer> {
  if (start >= end) return;
  let rest: Buffer[] = [];
  const chunks: AsyncIterable<Buffer> = createReadStream(path, { start, end: end - 1, highWaterMark: CHUNK_BYTES });
  for await (const chunk of chunks) {
    const cut = chunk.lastIndexOf(NEWLINE) + 1;
    if (cut > 0) {
      yield Buffer.concat([...rest, chunk.subarray(0, cut)]);
      rest = [];
    }
    rest.push(chunk.subarray(cut));
    if (rest.length * CHUNK_BYTES > LIMITS.recordCharacters)
      throw limitError("recordCharacters", name, "Leave its largest column out, with a query.");
  }
}

/** A database without an encoding hands on whatever bytes it was given. */
function unreadableCells(bytes: Buffer): RowFault[] {
  const message = "a cell has bytes that are not UTF-8";
  return bytes
    .toString("latin1")
    .split("\n")
    .flatMap((line, index) =>
      line
        .split("\t")
        .flatMap((cell, column) => (isUtf8(Buffer.from(cell, "latin1")) ? [] : { index, column, message })),
    );
}
