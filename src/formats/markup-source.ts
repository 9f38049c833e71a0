import { isAscii } from "node:buffer";
import { createReadStream } from "node:fs";
import { type Input, readHead } from "./input.js";
import { openTextSource, type TextSource } from "./text-source.js";

const DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)|<meta\s[^>]*charset\s*=\s*["']?([\w.:-]+)/i;

/** The text of an XML or HTML file, in the encoding that it declares unless its bytes plainly say otherwise. */
export async function openMarkupSource(input: Input, override: string | undefined): Promise<TextSource> {
  if (override) return openTextSource(input, override);
  const match = DECLARATION.exec((await readHead(input, 4096)).toString("latin1"));
  const declared = (match?.[1] ?? match?.[2])?.toLowerCase();
  const detected = await openTextSource(input, undefined);
  // Writers often declare UTF-8 or UTF-16 whatever they then write, and the bytes show those well.
  if (!declared || /^(utf|unicode|(us-)?ascii)/.test(declared)) return detected;
  if (detected.encoding === "utf-8" && !(await isAllAscii(input))) {
    return { ...detected, warnings: [`The file declares ${declared}, but its bytes are UTF-8 and were read so.`] };
  }
  // As in browsers: files that say Latin-1 are full of the euro signs and quotes of Windows-1252.
  return openTextSource(input, /^(iso-?8859-1|latin-?1)$/.test(declared) ? "windows-1252" : declared);
}

async function isAllAscii(input: Input): Promise<boolean> {
  for await (const bytes of createReadStream(input.path)) if (!isAscii(bytes)) return false;
  return true;
}
