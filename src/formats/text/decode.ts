import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import type { Input } from "../input.js";

export async function detectEncoding(
  input: Input,
  override?: string,
): Promise<{ encoding: string; warnings: string[] }> {
  if (override) return { encoding: override, warnings: [] };
  const bytes = await readFile(input.path);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { encoding: "utf-16le", warnings: [] };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { encoding: "utf-16be", warnings: [] };
  return { encoding: isUtf8(bytes) ? "utf-8" : "windows-1252", warnings: [] };
}

export async function* decodeChunks(input: Input, encoding: string): AsyncIterable<{ text: string; progress: number }> {
  const decoder = (await import("iconv-lite")).default.getDecoder(encoding as "utf8");
  const { size } = await stat(input.path);
  let read = 0;
  for await (const bytes of createReadStream(input.path, { highWaterMark: 128 * 1024 })) {
    read += bytes.length;
    yield { text: decoder.write(bytes), progress: read / size };
  }
  const rest = decoder.end();
  if (rest) yield { text: rest, progress: 1 };
}
