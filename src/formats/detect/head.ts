import { open } from "node:fs/promises";
import { codeOf, messageOf, SluiceError } from "../../spec/errors.js";
import { type Input, smallBytes } from "../input.js";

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
    const problem = PROBLEMS[codeOf(cause) ?? ""] ?? `it cannot be read (${messageOf(cause)})`;
    throw new SluiceError("input", problem, {
      place: input.name,
      remedy: "Check the path and its permissions.",
      cause,
    });
  }
}

const PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "it may not be read",
};

/** Decodes well enough to see punctuation, before the encoding is known. */
export function roughText(head: Buffer): string {
  const isLittle = (head[0] === 0xff && head[1] === 0xfe) || (head[0] !== 0 && head[1] === 0);
  const isBig = (head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[1] !== 0);
  if (!isLittle && !isBig) return head.toString("utf8").replace(/^\uFEFF/, "");
  const pairs = Buffer.from(head.subarray(0, head.length & ~1));
  // Dropping NULs makes UTF-32 legible too.
  return (isBig ? pairs.swap16() : pairs).toString("utf16le").replace(/^\uFEFF|\0/g, "");
}
