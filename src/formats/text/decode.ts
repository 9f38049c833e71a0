import { isAscii, isUtf8, transcode } from "node:buffer";
import { SluiceError } from "../../spec/errors.js";
import type { Input } from "../input.js";
import { readBytes, readUtf8Bytes } from "./bytes.js";

export const CHUNK_BYTES = 128 * 1024;

/** Stands for bytes that mean nothing in the encoding. */
export const UNDECODABLE = "\ufffd";

interface TextChunk {
  text: string;
  progress: number;
  /** True when some U+FFFD in the text stands for undecodable bytes. A row that holds one must not load. */
  damaged: boolean;
}

/** The file's text without its byte-order mark. No character is split between chunks. */
export async function* decodeChunks(
  input: Input,
  encoding: string,
  chunkBytes = CHUNK_BYTES,
): AsyncIterable<TextChunk> {
  const chunks = /^utf-?8$/i.test(encoding) ? decodeUtf8(input, chunkBytes) : decodeOther(input, encoding, chunkBytes);
  let isFirst = true;
  for await (const chunk of chunks) {
    if (chunk.text === "") continue;
    yield isFirst && chunk.text.startsWith("\ufeff") ? { ...chunk, text: chunk.text.slice(1) } : chunk;
    isFirst = false;
  }
}

async function* decodeUtf8(input: Input, chunkBytes: number): AsyncIterable<TextChunk> {
  for await (const { bytes, progress } of readUtf8Bytes(input, chunkBytes)) {
    if (isAscii(bytes)) yield { text: bytes.toString("latin1"), progress, damaged: false };
    // By way of UTF-16 it is four times as quick, but only sound bytes may go that way.
    else if (isUtf8(bytes))
      yield { text: transcode(bytes, "utf8", "utf16le").toString("utf16le"), progress, damaged: false };
    else yield { text: bytes.toString("utf8"), progress, damaged: true };
  }
}

async function* decodeOther(input: Input, encoding: string, chunkBytes: number): AsyncIterable<TextChunk> {
  const decoder = await decoderFor(input, encoding);
  for await (const { bytes, progress } of readBytes(input, chunkBytes)) {
    const text = decoder.write(bytes);
    yield { text, progress, damaged: text.includes(UNDECODABLE) };
  }
  const text = decoder.end() ?? "";
  yield { text, progress: 1, damaged: text.includes(UNDECODABLE) };
}

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

async function decoderFor(input: Input, encoding: string): Promise<Decoder> {
  // iconv-lite lets broken UTF-16 through unmarked, and lacks ISO-2022-JP.
  if (!/^utf-16[lb]e$/.test(encoding)) {
    const { default: iconv } = await import("iconv-lite");
    if (iconv.encodingExists(encoding)) {
      const decoder = iconv.getDecoder(encoding, { stripBOM: false });
      return /^utf-32/.test(encoding) ? markingCutEnd(decoder) : decoder;
    }
  }
  try {
    const decoder = new TextDecoder(encoding, { ignoreBOM: true });
    return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
  } catch (cause) {
    const remedy = "Give --encoding a name such as utf-8, utf-16le, windows-1252 or shift_jis.";
    throw new SluiceError("usage", `the encoding "${encoding}" is not known`, { place: input.name, remedy, cause });
  }
}

/** iconv-lite drops the last character of UTF-32 without a trace when it is cut short. */
function markingCutEnd(decoder: Decoder): Decoder {
  let length = 0;
  return {
    write(bytes) {
      length += bytes.length;
      return decoder.write(bytes);
    },
    end: () => (length % 4 === 0 ? decoder.end() : UNDECODABLE),
  };
}
