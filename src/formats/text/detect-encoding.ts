import { isAscii, isUtf8 } from "node:buffer";
import type { Input } from "../input.js";
import { isAllUtf8, readBytes } from "./bytes.js";
import { isLineEnd } from "./lines.js";

interface Detection {
  encoding: string;
  warnings: string[];
}

const HEAD_BYTES = 64 * 1024;
const SCAN_BYTES = 1024 * 1024;
const SAMPLE_BYTES = 16 * 1024;
const LONGEST_WORD = 200;

const MARKS: [encoding: string, hex: string][] = [
  ["utf-32le", "fffe0000"],
  ["utf-32be", "0000feff"],
  ["utf-16le", "fffe"],
  ["utf-16be", "feff"],
  ["utf-8", "efbbbf"],
  ["gb18030", "84319533"],
];

/** Decides on the whole file, since its first byte beyond ASCII may come on the last line. */
export async function detectEncoding(input: Input, override?: string): Promise<Detection> {
  let head: Buffer = Buffer.alloc(0);
  for await (const { bytes } of readBytes(input, HEAD_BYTES)) {
    head = bytes;
    break;
  }
  const marked = MARKS.find(([, hex]) => head.toString("hex", 0, 4).startsWith(hex))?.[0] ?? wideEncoding(head);
  if (override !== undefined) return { encoding: spell(override, marked), warnings: [] };
  if (marked) return { encoding: marked, warnings: [] };
  if (isAscii(head) && head.includes("\x1b$B") && /\(B|\(J/.test(head.toString("latin1"))) {
    return { encoding: "iso-2022-jp", warnings: [] };
  }
  return (await isAllUtf8(input, SCAN_BYTES)) ? { encoding: "utf-8", warnings: [] } : guess(await survey(input));
}

function spell(name: string, marked: string | undefined): string {
  const lower = name.trim().toLowerCase();
  const [, bits, order] = /^utf[-_]?(8|16|32)[-_]?(le|be|sig|bom)?$/.exec(lower) ?? [];
  if (!bits) return lower;
  if (bits === "8") return "utf-8";
  if (order === "le" || order === "be") return `utf-${bits}${order}`;
  return marked?.startsWith(`utf-${bits}`) ? marked : `utf-${bits}le`;
}

/** UTF-16 and UTF-32 with no mark show in the zero bytes that pad their ASCII characters, line ends above all. */
function wideEncoding(head: Buffer): string | undefined {
  if (!head.includes(0)) return undefined;
  const readers: [string, number, (at: number) => number][] = [
    ["utf-32le", 4, (at) => head.readUInt32LE(at)],
    ["utf-32be", 4, (at) => head.readUInt32BE(at)],
    ["utf-16le", 2, (at) => head.readUInt16LE(at)],
    ["utf-16be", 2, (at) => head.readUInt16BE(at)],
  ];

  const lineEndBytes = head.filter(isLineEnd).length;
  let best: { encoding: string; share: number } | undefined;
  for (const [encoding, size, read] of readers) {
    const units = Array.from({ length: Math.floor(head.length / size) }, (_, index) => read(index * size));
    const share = units.filter((unit) => unit >= 9 && unit < 127).length / units.length;
    const isSound = units.filter((unit) => unit === 0 || unit > 0x10ffff).length <= units.length * 0.05;
    const lineEnds = units.filter(isLineEnd).length;
    // Other characters hold the same bytes as line ends do, so not all such bytes need to be one.
    const isLikely = share > 0.6 || (share > 0.02 && lineEnds > 1 && lineEnds * 3 > lineEndBytes);
    if (isSound && isLikely && share > (best?.share ?? 0)) best = { encoding, share };
  }
  return best?.encoding;
}

/** The words with bytes beyond ASCII, in a file that is not all UTF-8. */
interface Survey {
  valid: number;
  invalid: number;
  /** Valid words with an accented Latin letter or a typographic mark, which no Western code page makes by chance. */
  telling: number;
  tellingExample: string;
  /** Distinct words, as bytes. */
  sample: Buffer[];
}

/** No code page uses these bytes inside a character, the digits of GB18030 aside. */
const endsWord = (byte: number): boolean => byte < 0x30 || (byte >= 0x3a && byte < 0x40);

async function* readWholeWords(input: Input): AsyncIterable<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of readBytes(input, SCAN_BYTES)) {
    const bytes = Buffer.concat([rest, chunk.bytes]);
    const end = bytes.findLastIndex(endsWord) + 1 || bytes.length;
    rest = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  yield rest;
}

async function survey(input: Input): Promise<Survey> {
  const found: Survey = { valid: 0, invalid: 0, telling: 0, tellingExample: "", sample: [] };
  const seen = new Set<string>();
  let room = SAMPLE_BYTES;
  for await (const bytes of readWholeWords(input)) {
    if (isAscii(bytes)) continue;
    for (let at = 0; at < bytes.length; at++) {
      if ((bytes[at] ?? 0) < 0x80) continue;
      const first = at;
      while (at < bytes.length && !endsWord(bytes[at] ?? 0)) at++;
      const isValid = startsAsUtf8(bytes, first) && isUtf8(bytes.subarray(first, at));
      found[isValid ? "valid" : "invalid"]++;
      const isTelling =
        isValid && (bytes[first] === 0xc3 || (bytes[first] === 0xe2 && (bytes[first + 1] ?? 0) <= 0x82));
      if (isTelling) found.telling++;
      if (room <= 0 && (!isTelling || found.tellingExample)) continue;
      let start = first;
      while (start > 0 && first - start < 20 && !endsWord(bytes[start - 1] ?? 0)) start--;
      const word = bytes.subarray(start, Math.min(at, start + LONGEST_WORD));
      if (isTelling) found.tellingExample ||= word.toString("utf8");
      const key = word.toString("latin1");
      // Repeats use up room too, so that a long file of few words is soon only counted.
      room -= seen.has(key) ? 0.05 : word.length;
      if (!isValid && !seen.has(key)) found.sample.push(Buffer.from(word));
      seen.add(key);
    }
  }
  return found;
}

function startsAsUtf8(bytes: Buffer, at: number): boolean {
  const lead = bytes[at] ?? 0;
  const isCapital = (byte = 0): boolean => byte >= 0x41 && byte <= 0x5a;
  // Two capitals of a code page, as in "SPÓŁKA", may by chance spell a letter of another script.
  const isChance = lead >= 0xcd && lead <= 0xdf && (isCapital(bytes[at - 1]) || isCapital(bytes[at + 2]));
  return lead >= 0xc2 && ((bytes[at + 1] ?? 0) & 0xc0) === 0x80 && !isChance;
}

async function guess({ valid, invalid, telling, tellingExample, sample }: Survey): Promise<Detection> {
  const { guessCodePage } = await import("./code-pages.js");
  const { encoding, example, isLatin } = guessCodePage(sample);
  if (valid > 2 * invalid || (isLatin && (valid >= invalid || telling * 10 >= invalid))) {
    const words = invalid === 1 ? "1 word is" : `${invalid} words are`;
    const warning = `The file is UTF-8, but ${words} not (as ${encoding}: "${example}"). Rows with such bytes are held. --encoding overrides this.`;
    return { encoding: "utf-8", warnings: [warning] };
  }
  const warnings = [
    `The file is not UTF-8, and was read as ${encoding}, which gives "${example}". If that is misspelled, name the right one with --encoding.`,
  ];
  if (isLatin && telling > 0)
    warnings.push(`Some words seem to be UTF-8 and come out garbled, such as "${tellingExample}".`);
  return { encoding, warnings };
}
