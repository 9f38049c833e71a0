import { readFileSync, statSync } from "node:fs";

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
