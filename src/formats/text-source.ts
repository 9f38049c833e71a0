import type { RowBatch, Table } from "../spec/table.js";
import { quote } from "../spec/words.js";
import type { Input } from "./input.js";
import { decodeChunks, UNDECODABLE } from "./text/decode.js";
import { detectEncoding } from "./text/detect-encoding.js";

/** Decoded text that can be read from its start any number of times. */
export interface TextSource {
  name: string;
  encoding: string;
  warnings: string[];
  chunks(): AsyncIterable<{ text: string; progress: number }>;
  /** Whether some bytes read so far meant nothing in the encoding. */
  isDamaged(): boolean;
}

export async function openTextSource(input: Input, override: string | undefined): Promise<TextSource> {
  const { encoding, warnings } = await detectEncoding(input, override);
  let isDamaged = false;
  async function* chunks(): ReturnType<TextSource["chunks"]> {
    for await (const chunk of decodeChunks(input, encoding)) {
      isDamaged ||= chunk.damaged;
      yield chunk;
    }
  }
  return { name: input.name, encoding, warnings, chunks, isDamaged: () => isDamaged };
}

/** Holds the rows with bytes that could not be decoded. The source must have been read to its end once. */
export function holdUndecodable(table: Table, source: TextSource): Table {
  if (!source.isDamaged()) return table;
  const message = `the row has bytes that are not ${source.encoding}; --encoding names another encoding`;
  const broken = table.columns.filter((name) => name.includes(UNDECODABLE));
  const aboutNames = broken.map(
    (name) =>
      `The column name ${quote(name)} has bytes that are not ${source.encoding}. --encoding names another encoding.`,
  );
  async function* batches(): AsyncIterable<RowBatch> {
    for await (const batch of table.batches()) {
      const added = batch.rows.flatMap((row, index) => (row.join().includes(UNDECODABLE) ? [{ index, message }] : []));
      yield { ...batch, faults: [...batch.faults, ...added].sort((a, b) => a.index - b.index) };
    }
  }
  return {
    ...table,
    get warnings(): string[] {
      return [...table.warnings, ...aboutNames];
    },
    batches,
  };
}
