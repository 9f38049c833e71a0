import { StringDecoder } from "node:string_decoder";
import { SaxesParser } from "saxes";
import type { ZipMember } from "./archive/zip-file.js";
import { damaged } from "./errors.js";
import { LIMITS, limitError } from "./limits.js";

export type Attributes = Record<string, string>;

/** Element names come without their prefix, which some writers set to anything they like. */
export interface PartHandler {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Feeds one XML part of an XLSX or DOCX file to the handler, and yields the progress after each chunk. */
export async function* scanPart(file: string, part: ZipMember, handler: PartHandler): AsyncIterable<number> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  let [depth, sinceTag, read] = [0, 0, 0];
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > LIMITS.nesting) throw limitError("nesting", file);
    sinceTag = 0;
    handler.open(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    handler.close?.(localName(name));
  });
  parser.on("text", (text) => handler.text?.(text));
  parser.on("cdata", (text) => handler.text?.(text));
  parser.on("error", (error) => {
    // A raw control character is kept as it is, so nothing is lost.
    if (error.message !== "disallowed character.") throw damaged(file, "workbook", `${part.name}: ${error.message}`);
  });
  let decoder: StringDecoder | undefined;
  for await (const bytes of part.read()) {
    if (sinceTag > LIMITS.recordCharacters) throw limitError("cellCharacters", file);
    decoder ??= new StringDecoder(bytes[0] === 0xff ? "utf16le" : "utf8");
    sinceTag += bytes.length;
    read += bytes.length;
    parser.write(decoder.write(bytes));
    yield read / part.size;
  }
  parser.close();
}

export async function readPart(file: string, part: ZipMember | undefined, handler: PartHandler): Promise<void> {
  if (part) for await (const _ of scanPart(file, part, handler));
}

export function localName(name: string): string {
  const colon = name.indexOf(":");
  return colon < 0 ? name : name.slice(colon + 1);
}

export function isTrue(flag: string | undefined): boolean {
  return flag === "1" || flag === "true";
}

/** Undoes the `_x000D_` spelling of characters that XML cannot hold. */
export function unescapeText(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([0-9A-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
