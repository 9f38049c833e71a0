import { inflateSync } from "node:zlib";
import { codeOf } from "../../../spec/errors.js";
import { DOCUMENT_LIMITS } from "../opened.js";

/** How far before a stream its dictionary is looked for. */
const DICTIONARY_BYTES = 1000;

/** Whether a packed part fails its checksum. PDF.js checks none, and would show a page short, or with other digits. */
export function hasDamagedStream(bytes: Buffer): boolean {
  if (bytes.includes("/Encrypt")) return false;
  let allowance: number = DOCUMENT_LIMITS.bytes;
  for (let end = 0; allowance > 0; end += "endstream".length) {
    const at = bytes.indexOf("stream", end);
    const before = bytes.toString("latin1", Math.max(end, at - DICTIONARY_BYTES), Math.max(at, 0));
    end = bytes.indexOf("endstream", at);
    if (at < 0 || end < 0) return false;
    const dictionary = before.slice(before.lastIndexOf(" obj") + 1);
    // A flaw in a font or a picture changes no character.
    const isOther = /\/(?:Length1|N|Subtype\s*\/(?!Form)\w+)\b/.test(dictionary);
    if (isOther || !/\/Filter\s*\[?\s*\/FlateDecode.*>>\s*$/s.test(dictionary)) continue;
    const start = bytes.indexOf("\n", at) + 1;
    if (start > at + 9 || end - start < 8) continue;
    try {
      allowance -= inflateSync(bytes.subarray(start, end), { maxOutputLength: allowance }).length;
    } catch (error) {
      if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") return false;
      // A stream that merely ends early is let pass, as some programs leave the checksum out.
      if (codeOf(error) === "Z_DATA_ERROR") return true;
    }
  }
  return false;
}
