import type { ReadOptions } from "../spec/read-options.js";
import type { Table } from "../spec/table.js";
import type { Input } from "./input.js";
import { openText } from "./text/open-text.js";

/** Tells the format by content and opens the file as a table. */
export async function openTable(input: Input, options: ReadOptions = {}): Promise<Table> {
  return openText(input, options);
}
