import { AS_DOCUMENT, notATable } from "../errors.js";

type Container = "gzip" | "zip" | "compound" | "biff" | "parquet";

/** First bytes in hexadecimal. Those that are plain letters go on to a byte that no text has. */
const CONTAINERS: [RegExp, Container][] = [
  [/^1f8b08/, "gzip"],
  [/^504b(0304|0506|0708)/, "zip"],
  [/^d0cf11e0a1b11ae1/, "compound"],
  [/^09(000400|020600|040600|08(08|10)00)/, "biff"],
  [/^50415231(15|..00)/, "parquet"],
];

const UNPACK = "Unpack it first, or pack it with gzip or zip.";

const DOCUMENTS: [signature: RegExp, what: string, mediaType: string, remedy?: string][] = [
  [/^(efbbbf)?(0[ad]|20)*255044462d3[12]2e/, "a PDF document", "application/pdf"],
  [/^89504e470d0a/, "a PNG image", "image/png"],
  [/^ffd8ff/, "a JPEG image", "image/jpeg"],
  [/^474946383[79]61(..)?(..)?0[0-8]/, "a GIF image", "image/gif"],
  [/^(49492a00|4d4d002a)/, "a TIFF image", "image/tiff"],
  [/^424d.{8}00000000/, "a BMP image", "image/bmp"],
  [/^52494646.{8}57454250/, "a WebP image", "image/webp"],
  [/^0000.{4}66747970(68656963|6d696631|61766966)/, "a HEIF image", "image/heif", `Save it as JPEG. ${AS_DOCUMENT}`],
  [/^7b5c72746631/, "an RTF document", "application/rtf", `Save it as PDF or DOCX. ${AS_DOCUMENT}`],
];

const OTHERS: [signature: RegExp, what: string, remedy?: string][] = [
  [/^(0000.{4}66747970|52494646.{8}(57415645|41564920)|4944330[234]|4f67675300)/, "an audio or video file"],
  [/^53514c69746520666f726d6174203300/, "an SQLite database"],
  [/^000100005374616e6461726420(4a6574|414345)/, "an Access database"],
  [/^5047444d5001/, "a Postgres dump", "Restore it with pg_restore."],
  [/^4f626a01/, "an Avro file"],
  [/^4152524f57310000/, "an Arrow file"],
  [/^5041524515|^50415245.{2,14}00/, "an encrypted Parquet file", "Export it without encryption."],
  [/^(7f454c46|4d5a9000)/, "a program"],
  [/^377abcaf271c/, "a 7z archive", UNPACK],
  [/^526172211a07/, "a RAR archive", UNPACK],
  [/^425a683.314159265359/, "a bzip2 archive", UNPACK],
  [/^fd377a585a00/, "an xz archive", UNPACK],
  [/^28b52ffd/, "a Zstandard archive", UNPACK],
  [/^.{514}7573746172(00|202000)/, "a tar archive", UNPACK],
];

/** The media type of the document or picture that these first bytes announce. */
export function documentKindOf(head: Buffer): string | undefined {
  const hex = head.toString("hex", 0, 272);
  return DOCUMENTS.find(([signature]) => signature.test(hex))?.[2];
}

/** The binary format that these first bytes announce. Refuses those that hold no table for Sluice. */
export function containerOf(head: Buffer, name: string): Container | undefined {
  const hex = head.toString("hex", 0, 272);
  const document = DOCUMENTS.find(([signature]) => signature.test(hex));
  if (document) throw notATable(name, document[1], document[3] ?? AS_DOCUMENT);
  const other = OTHERS.find(([signature]) => signature.test(hex));
  if (other) throw notATable(name, other[1], other[2]);
  return CONTAINERS.find(([signature]) => signature.test(hex))?.[1];
}
