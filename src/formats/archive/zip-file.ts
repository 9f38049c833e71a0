import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import yauzl from "yauzl";
import { SluiceError } from "../../spec/errors.js";
import { damaged, notATable } from "../errors.js";
import type { Input } from "../input.js";

export interface ZipMember {
  name: string;
  /** Unpacked, in bytes. Reading stops with an error where the content would pass it. */
  size: number;
  read(): AsyncIterable<Buffer>;
}

const [STORED, DEFLATED] = [0, 8];
const MOST_MEMBERS = 100_000;

/** The files in a zip archive. No handle stays open: each read opens its own. */
export async function listZip(input: Input): Promise<ZipMember[]> {
  return withZip(input, async (zip) => {
    if (zip.entryCount > MOST_MEMBERS)
      throw notATable(input.name, `an archive of ${zip.entryCount} files`, "Unpack it.");
    const members: ZipMember[] = [];
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      if (!name.endsWith("/")) members.push({ name, size: entry.uncompressedSize, read: () => read(input, entry) });
    }
    return members;
  });
}

async function withZip<T>(input: Input, use: (zip: yauzl.ZipFile) => Promise<T>): Promise<T> {
  let zip: yauzl.ZipFile | undefined;
  try {
    // Names are never used as paths, so one such as "../a.csv" need not be refused.
    zip = await yauzl.openPromise(input.path, { autoClose: false, decodeStrings: false });
    return await use(zip);
  } catch (cause) {
    throw damaged(input.name, "zip archive or XLSX workbook", cause);
  } finally {
    zip?.close();
  }
}

function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  // macOS and Linux write UTF-8 names without saying so.
  const text = fileNameRaw.toString("utf8");
  if (!text.includes("\uFFFD")) return text.replaceAll("\\", "/");
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

async function* read(input: Input, entry: yauzl.Entry): AsyncIterable<Buffer> {
  if (entry.isEncrypted()) throw notATable(input.name, "a zip archive with a password", "Unpack it first.");
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new SluiceError("input", `the archive uses compression method ${entry.compressionMethod}, not deflate`, {
      place: input.name,
      remedy: "Unpack it first.",
    });
  }
  if (entry.compressedSize === 0 && entry.uncompressedSize === 0) return;
  const { fileDataStart: start } = await withZip(input, (zip) =>
    zip.readLocalFileHeaderPromise(entry, { minimal: true }),
  );
  let [size, checksum] = [0, 0];
  try {
    const packed = createReadStream(input.path, { start, end: start + entry.compressedSize - 1 });
    const isStored = entry.compressionMethod === STORED;
    for await (const bytes of isStored ? packed : pipeline(packed, createInflateRaw({ chunkSize: 65_536 }), () => {})) {
      size += bytes.length;
      if (size > entry.uncompressedSize) break;
      checksum = crc32(bytes, checksum);
      yield bytes;
    }
    if (size !== entry.uncompressedSize || checksum !== entry.crc32)
      throw new Error(`${nameOf(entry)} fails its checksum`);
  } catch (cause) {
    throw damaged(input.name, "zip archive or XLSX workbook", cause);
  }
}
