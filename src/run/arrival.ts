import { createReadStream } from "node:fs";
import { resolve } from "node:path";
import { checkUnchanged, hashFile, inspectFile } from "../sources/local-file.js";
import type { Batch } from "../store/batches.js";
import type { RawFiles } from "../store/raw-files.js";

/** A path, `-` for standard input, or bytes with a name. */
export type FileInput = string | { name: string; bytes: AsyncIterable<Uint8Array | string> };

/** Content that has come in, known by its hash. */
export interface Arrival {
  name: string;
  /** Absolute, or a remote file's address. Null for a stream. */
  path: string | null;
  /** Its path is no place on this disk: it is remote, or an attachment. */
  isRemote?: boolean;
  /** For what a source of records gave in one run. */
  batch?: Batch | null;
  hash: string;
  size: number;
  /** Puts it in the raw store, and gives its place there. Content that is skipped is never copied. */
  keep(): Promise<string>;
}

export const nameOf = (input: FileInput) =>
  input === "-" ? "standard input" : typeof input === "string" ? input : input.name;

/** The bytes of an input that can be read only once, or null for a plain file. */
export async function streamOf(input: FileInput): Promise<AsyncIterable<Uint8Array | string> | null> {
  if (typeof input !== "string") return input.bytes;
  if (input === "-") return process.stdin;
  return (await inspectFile(input, input)).isFile() ? null : createReadStream(input);
}

export async function arrive(input: FileInput, raw: RawFiles): Promise<Arrival> {
  const name = nameOf(input);
  const stream = await streamOf(input);
  if (stream) {
    const { hash, size } = await raw.keepBytes(stream);
    // Shared once more: until its load starts, a prune on another machine may take it for expired.
    return { name, path: null, hash, size, keep: () => raw.share(hash) };
  }
  const path = resolve(name);
  const stats = await inspectFile(path, name);
  const hash = await hashFile(path, name, stats.size);
  const keep = async () => {
    await raw.keepFile(path, hash, () => checkUnchanged(path, name, stats));
    return raw.pathOf(hash);
  };
  return { name, path, hash, size: stats.size, keep };
}
