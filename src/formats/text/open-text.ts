import { SluiceError } from "../../spec/errors.js";
import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import type { Input } from "../input.js";
import type { GridBatch } from "../structure/grid.js";
import { PassedOver } from "../structure/passed-over.js";
import { shapeTable } from "../structure/shape-table.js";
import { CutOffWatch } from "./cut-off.js";
import { CHUNK_BYTES, decodeChunks, UNDECODABLE } from "./decode.js";
import { detectEncoding } from "./detect-encoding.js";
import type { ScannedRows } from "./dialect.js";
import { planReading } from "./plan-reading.js";
import { refuseBinary } from "./refuse-binary.js";
import { readSample } from "./sample.js";

/** Opens delimited or fixed-width text. The result does not depend on `chunkBytes`. */
export async function openText(input: Input, given: ReadOptions, chunkBytes = CHUNK_BYTES): Promise<Table> {
  const options = checkOptions(given);
  const { encoding, warnings } = await detectEncoding(input, options.encoding);
  await refuseBinary(input, encoding);
  const sample = await readSample(input, encoding, options.skip ?? 0);
  const { name } = input;
  const delimiter = options.delimiter ?? sample.declaredDelimiter;
  const plan = planReading(sample.text, name, delimiter === undefined ? options : { ...options, delimiter });

  const notePassedLines = (): PassedOver => {
    const passedOver = new PassedOver();
    if (options.skip) passedOver.add("skipped", 1, [], options.skip);
    if (sample.declaredDelimiter !== undefined && !options.skip) passedOver.add("separator", 1);
    return passedOver;
  };
  let passedLines = notePassedLines().warnings();

  async function* batches(): AsyncIterable<GridBatch> {
    const passedOver = notePassedLines();
    const scanner = plan.makeScanner({
      name,
      skip: sample.linesAbove,
      comment: options.comment ?? "",
      onComment: (line, text) => passedOver.add("comment", line, [text]),
    });
    const watch = new CutOffWatch();
    let [isDamaged, isLineEnded] = [false, true];
    const batchOf = (rows: ScannedRows, progress: number): GridBatch => ({
      ...(isDamaged ? withUndecodableRows(rows, encoding) : rows),
      progress,
    });
    for await (const { text, progress, damaged } of decodeChunks(input, encoding, chunkBytes)) {
      isDamaged ||= damaged;
      isLineEnded = text.endsWith("\n") || text.endsWith("\r");
      const scanned = scanner.scan(text, false);
      watch.see(scanned);
      yield batchOf(scanned, progress);
    }
    const rest = scanner.scan("", true);
    yield batchOf(isLineEnded || options.keepAll ? rest : watch.check(rest), 1);
    passedLines = passedOver.warnings();
  }

  const grid = {
    name,
    format: plan.format,
    encoding,
    delimiter: plan.delimiter,
    part: "",
    positional: false,
    merges: [],
    get warnings(): string[] {
      return [...warnings, ...plan.warnings, ...passedLines];
    },
    batches,
    close: async (): Promise<void> => {},
  };
  return shapeTable(grid, options);
}

function withUndecodableRows(scanned: ScannedRows, encoding: string): ScannedRows {
  const faults = [...scanned.faults];
  for (const index of scanned.rows.keys()) {
    const text = scanned.textOf(index);
    if (text.includes(UNDECODABLE)) faults.push({ index, message: `the row has bytes that are not ${encoding}`, text });
  }
  return { ...scanned, faults: faults.sort((a, b) => a.index - b.index) };
}

function checkOptions(options: ReadOptions): ReadOptions {
  const refuse = (problem: string, remedy: string): never => {
    throw new SluiceError("usage", problem, { remedy });
  };
  if (options.widths && (options.delimiter !== undefined || options.format === "csv")) {
    refuse("--widths is for fixed-width text, which has no delimiter", "Leave out one of the two options.");
  }
  if (options.delimiter === undefined) return options;
  // A tab is hard to type in a shell.
  const delimiter = /^(?:\\t|tab)$/i.test(options.delimiter) ? "\t" : options.delimiter;
  if (/[\r\n]/.test(delimiter) || (options.quote && delimiter.includes(options.quote))) {
    refuse("the delimiter may hold neither a line end nor the quote", "Give --delimiter another character.");
  }
  return { ...options, delimiter, ...(delimiter.includes('"') && options.quote === undefined ? { quote: "" } : {}) };
}
