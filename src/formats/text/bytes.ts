import { isUtf8 } from "node:buffer";
import { open } from "node:fs/promises";
import { type Input, readError, smallBytes } from "../input.js";
import { LF } from "./lines.js";

interface ByteChunk {
  bytes: Buffer;
  progress: number;
}

/**
 * Reads one chunk ahead, so that the disk works while the caller does. With `reuses`, a chunk is good only until the next
 * is asked for, which saves the cost of fresh memory.
 */
export async function* readBytes(input: Input, chunkBytes: number, { reuses = false } = {}): AsyncIterable<ByteChunk> {
  const small = smallBytes(input);
  if (small) {
    for (let at = 0; at < small.length; at += chunkBytes)
      yield { bytes: small.subarray(at, at + chunkBytes), progress: Math.min(1, (at + chunkBytes) / small.length) };
    return;
  }
  const fail = (error: unknown): never => {
    throw readError(input, error);
  };
  const file = await open(input.path).catch(fail);
  try {
    const { size } = await file.stat();
    const buffers: Buffer[] = [];
    const room = (): Buffer => {
      const buffer = (buffers.length === 2 && buffers.shift()) || Buffer.allocUnsafe(chunkBytes);
      if (reuses) buffers.push(buffer);
      return buffer;
    };
    const read = (position: number): Promise<Buffer | Error> =>
      file.read(room(), 0, chunkBytes, position).then(
        ({ buffer, bytesRead }) => buffer.subarray(0, bytesRead),
        (error: Error) => error,
      );
    let position = 0;
    let next = read(0);
    for (;;) {
      const bytes = await next;
      if (!Buffer.isBuffer(bytes)) return fail(bytes);
      if (bytes.length === 0) return;
      position += bytes.length;
      next = read(position);
      yield { bytes, progress: Math.min(1, position / size) };
    }
  } finally {
    await file.close();
  }
}

/** A trip to the thread pool costs more than the bytes that it brings. */
const CHUNKS_A_READ = 8;

/**
 * The same bytes, cut so that no UTF-8 character lies across two chunks. The cut is after a line where there is one: text
 * that need not be joined to the rest of the last chunk is quicker to scan. A chunk is good until the next is asked for.
 */
export async function* readUtf8Bytes(input: Input, chunkBytes: number): AsyncIterable<ByteChunk> {
  let rest: Buffer = Buffer.alloc(0);
  let position = 0;
  for await (const block of readBytes(input, chunkBytes * CHUNKS_A_READ, { reuses: true })) {
    const size = (position + block.bytes.length) / block.progress;
    for (let from = 0, to = 0; to < block.bytes.length; ) {
      to = Math.min(to + chunkBytes, block.bytes.length);
      const piece = block.bytes.subarray(from, to);
      const bytes = rest.length > 0 ? Buffer.concat([rest, piece]) : piece;
      const end = bytes.lastIndexOf(LF) + 1 || endOfWholeCharacters(bytes);
      if (end > 0) yield { bytes: bytes.subarray(0, end), progress: (position + to) / size };
      const left = bytes.subarray(end);
      // What is left starts the next piece where it lies. Only at a block's end must it be copied.
      const liesInBlock = to < block.bytes.length && left.length <= piece.length;
      rest = liesInBlock ? Buffer.alloc(0) : Buffer.from(left);
      from = liesInBlock ? to - left.length : to;
    }
    position += block.bytes.length;
  }
  if (rest.length > 0) yield { bytes: rest, progress: 1 };
}

export async function isAllUtf8(input: Input, chunkBytes: number): Promise<boolean> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of readBytes(input, chunkBytes, { reuses: true })) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk.bytes]) : chunk.bytes;
    const end = endOfWholeCharacters(bytes);
    if (!isUtf8(bytes.subarray(0, end))) return false;
    rest = Buffer.from(bytes.subarray(end));
  }
  return rest.length === 0;
}

function endOfWholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
