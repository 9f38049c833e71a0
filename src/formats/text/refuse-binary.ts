import { SluiceError } from "../../spec/errors.js";
import type { Input } from "../input.js";
import { decodeChunks } from "./decode.js";

/** Text in any encoding has few control characters. NULs are let through, as some exports pad cells with them. */
export async function refuseBinary(input: Input, encoding: string): Promise<void> {
  for await (const { text } of decodeChunks(input, encoding, 16 * 1024)) {
    let [controls, nuls] = [0, 0];
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 0) nuls++;
      else if ((code >= 2 && code <= 8) || (code >= 14 && code <= 25)) controls++;
    }
    const isPadding = nuls > text.length / 2 && !/[\r\n]/.test(text);
    if (!isPadding && controls < Math.max(2, (text.length - nuls) * 0.02) && !text.startsWith("%PDF-")) return;
    throw new SluiceError("input", "the file is binary, and not a table in a known format", {
      place: input.name,
      remedy: "Export it as CSV, XLSX, JSON or XML. If it is text, name its encoding with --encoding.",
    });
  }
}
