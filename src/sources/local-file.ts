import { createHash } from "node:crypto";
import type { Stats } from "node:fs";
import { access, constants, open, stat } from "node:fs/promises";
import { codeOf, messageOf, SluiceError } from "../spec/errors.js";

const CHUNK_BYTES = 1 << 20;

function inputError(cause: unknown, name: string): SluiceError {
  const known: Record<string, [string, string]> = {
    ENOENT: ["there is no such file", "Check the path."],
    ENOTDIR: ["there is no such file", "Check the path."],
    EACCES: ["you may not read this file", "Check its permissions."],
  };
  const [problem, remedy] = known[codeOf(cause) ?? ""] ?? [
    `it cannot be read (${messageOf(cause)})`,
    "Check the file and its disk.",
  ];
  return new SluiceError("input", problem, { place: name, remedy, cause });
}

export async function inspectFile(path: string, name: string): Promise<Stats> {
  const stats = await stat(path).catch((error) => {
    throw inputError(error, name);
  });
  if (!stats.isDirectory()) return stats;
  throw new SluiceError("input", "this is a folder", {
    place: name,
    remedy: `Name the files in it, as in ${name.replace(/\/$/, "")}/*.csv`,
  });
}

/** Of its first `length` bytes. */
export async function hashFile(path: string, name: string, length: number): Promise<string> {
  const digest = createHash("sha256");
  try {
    const file = await open(path);
    try {
      // Two buffers in turn, so that one is read while the other is hashed. Fresh memory would cost more than the hashing.
      const size = Math.min(CHUNK_BYTES, length);
      const buffers = [Buffer.allocUnsafe(size), Buffer.allocUnsafe(length > size ? size : 0)] as const;
      const read = (at: number, turn: number) =>
        at < length ? file.read(buffers[turn % 2] as Buffer, 0, Math.min(size, length - at), at) : undefined;
      for (let at = 0, turn = 0, next = read(0, 0); next; ) {
        const { buffer, bytesRead } = await next;
        at += bytesRead;
        next = bytesRead > 0 ? read(at, ++turn) : undefined;
        digest.update(buffer.subarray(0, bytesRead));
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    throw inputError(error, name);
  }
  return digest.digest("hex");
}

export async function checkUnchanged(path: string, name: string, before: Stats): Promise<void> {
  const now = await inspectFile(path, name);
  if (now.size === before.size && now.mtimeMs === before.mtimeMs && now.ino === before.ino) return;
  throw new SluiceError("input", "the file changed while it was being read", {
    place: name,
    remedy: "Wait until it is complete, and load it again.",
    retryable: true,
  });
}

export async function checkReadable(path: string, name: string): Promise<void> {
  await access(path, constants.R_OK).catch((error) => {
    throw inputError(error, name);
  });
}
