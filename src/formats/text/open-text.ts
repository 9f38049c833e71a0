import Papa from "papaparse";
import { SluiceError } from "../../spec/errors.js";
import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import type { Input } from "../input.js";
import { shapeTable } from "../structure/shape-table.js";
import { decodeChunks, detectEncoding } from "./decode.js";

/** Opens delimited text as a table. */
export async function openText(input: Input, options: ReadOptions): Promise<Table> {
  const { encoding, warnings } = await detectEncoding(input, options.encoding);
  let text = "";
  for await (const chunk of decodeChunks(input, encoding)) text += chunk.text;
  if (!text.trim())
    throw new SluiceError("input", "the file is empty", { place: input.name, remedy: "Export it again." });
  const { data: rows, meta } = Papa.parse<string[]>(text, { delimiter: options.delimiter ?? "" });
  async function* batches() {
    yield { rows, lines: rows.map((_, i) => i + 1), faults: [], progress: 1 };
  }
  const grid = {
    name: input.name,
    encoding,
    delimiter: meta.delimiter,
    part: "",
    positional: false,
    merges: [],
    warnings,
  };
  return shapeTable({ ...grid, format: "csv", batches, close: async () => {} }, options);
}
