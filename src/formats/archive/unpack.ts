import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { pipeline as pipe } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { messageOf, SluiceError } from "../../spec/errors.js";
import type { Table } from "../../spec/table.js";
import { damaged } from "../errors.js";
import type { Input } from "../input.js";
import { unpackError } from "../limits.js";

interface Packed {
  /** For messages. */
  name: string;
  /** The zip member; empty for gzip. */
  part: string;
  warnings: string[];
  bytes: AsyncIterable<Buffer>;
}

export async function* gunzip(input: Input): AsyncIterable<Buffer> {
  try {
    yield* pipeline(createReadStream(input.path), createGunzip({ chunkSize: 262_144 }), () => {});
  } catch (cause) {
    throw damaged(input.name, "gzip archive", cause);
  }
}

/** Unpacks to a private folder and opens the file there. The folder goes when the table is closed or fails to open. */
export async function openUnpacked(
  packed: Packed,
  allowance: number,
  open: (input: Input) => Promise<Table>,
): Promise<Table> {
  const noRoom = (cause: unknown): never => {
    if (cause instanceof SluiceError) throw cause;
    const remedy = "Free some space in the temporary folder, or set TMPDIR to another.";
    throw new SluiceError("storage", `it cannot be unpacked (${messageOf(cause)})`, {
      place: packed.name,
      remedy,
      cause,
    });
  };
  const folder = await mkdtemp(join(tmpdir(), "sluice-unpack-")).catch(noRoom);
  const remove = (): Promise<void> => rm(folder, { recursive: true, force: true });
  try {
    const path = join(folder, "content");
    await pipe(withinAllowance(packed, allowance), createWriteStream(path, { mode: 0o600 })).catch(noRoom);
    const table = await open({ path, name: packed.name });
    return {
      ...table,
      part: [packed.part, table.part].filter(Boolean).join("/"),
      get warnings(): string[] {
        return [...packed.warnings, ...table.warnings];
      },
      batches: () => table.batches(),
      close: () => table.close().finally(remove),
    };
  } catch (error) {
    await remove();
    throw error;
  }
}

async function* withinAllowance({ bytes, name }: Packed, allowance: number): AsyncIterable<Buffer> {
  let size = 0;
  for await (const chunk of bytes) {
    size += chunk.length;
    if (size > allowance) throw unpackError(name, allowance);
    yield chunk;
  }
}
