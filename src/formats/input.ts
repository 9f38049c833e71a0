import { readFileSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { codeOf, messageOf, SluiceError } from "../spec/errors.js";

/** Bytes on the local disk, which stay as they are while they are read. */
export interface Input {
  path: string;
  /** What the user calls it, for messages. Never used to tell the format. */
  name: string;
}

const SMALL_BYTES = 64 * 1024;
const smallFiles = new WeakMap<Input, Buffer | null>();

/**
 * All of a small file, which must not be written to. It is looked at a dozen times, and each trip to the thread pool
 * takes longer than reading it does. Null for any other, and for one that cannot be read, which its reader reports.
 */
export function smallBytes(input: Input): Buffer | null {
  if (!smallFiles.has(input)) {
    try {
      const stats = statSync(input.path);
      smallFiles.set(input, stats.isFile() && stats.size <= SMALL_BYTES ? readFileSync(input.path) : null);
    } catch {
      return null;
    }
  }
  return smallFiles.get(input) ?? null;
}

/** The first bytes of a file, or with a negative count its last. */
export async function readHead(input: Input, count: number): Promise<Buffer> {
  const small = smallBytes(input);
  if (small) return Buffer.from(count < 0 ? small.subarray(count) : small.subarray(0, count));
  try {
    const file = await open(input.path);
    try {
      const start = count < 0 ? Math.max(0, (await file.stat()).size + count) : 0;
      const { buffer, bytesRead } = await file.read(Buffer.alloc(Math.abs(count)), 0, Math.abs(count), start);
      return buffer.subarray(0, bytesRead);
    } finally {
      await file.close();
    }
  } catch (cause) {
    throw readError(input, cause);
  }
}

const PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "it may not be read",
};

export function readError({ name }: Input, cause: unknown): SluiceError {
  const problem = PROBLEMS[codeOf(cause) ?? ""] ?? `it cannot be read (${messageOf(cause)})`;
  return new SluiceError("input", problem, { place: name, remedy: "Check the path and its permissions.", cause });
}
