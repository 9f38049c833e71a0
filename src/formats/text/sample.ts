import { SluiceError } from "../../spec/errors.js";
import type { Input } from "../input.js";
import { MAX_ROW_CHARACTERS, tooLong } from "../structure/limits.js";
import { decodeChunks } from "./decode.js";
import { afterLineEnd, endOfLine } from "./lines.js";

/** The first lines of a text, from which its dialect is told. */
export interface Sample {
  text: string;
  /** The lines before it: those that are skipped, or a `sep=` line. */
  linesAbove: number;
  declaredDelimiter: string | undefined;
}

const SAMPLE = { mostLines: 250, leastLines: 30, characters: 48 * 1024, mostCharacters: 1024 * 1024 };
const SEPARATOR_LINE = /^(?:"sep=(.)"|sep=(.))[,;\t ]*$/i;

export async function readSample(input: Input, encoding: string, skip: number): Promise<Sample> {
  const sample: Sample = { text: "", linesAbove: skip, declaredDelimiter: undefined };
  let [line, filledLines, quotes, wasEmpty] = [0, 0, 0, false];
  for await (const text of readLines(input, encoding)) {
    const declared = ++line === 1 ? SEPARATOR_LINE.exec(text) : null;
    if (declared) {
      sample.declaredDelimiter = declared[1] ?? declared[2];
      sample.linesAbove = Math.max(skip, 1);
    }
    const isEmpty = text.trim() === "";
    if (line <= sample.linesAbove || (isEmpty && wasEmpty)) continue;
    wasEmpty = isEmpty;
    sample.text += `${text}\n`;
    if (!isEmpty) filledLines++;
    quotes += text.split('"').length - 1;
    const { length } = sample.text;
    const isEnough =
      filledLines >= SAMPLE.mostLines || (filledLines >= SAMPLE.leastLines && length > SAMPLE.characters);
    // An odd number of quotes may mean that a cell is still open, which would count against the right dialect.
    if ((isEnough && (quotes % 2 === 0 || filledLines > 2 * SAMPLE.mostLines)) || length > SAMPLE.mostCharacters) break;
  }
  if (filledLines > 0) return sample;
  const [problem, remedy] =
    skip > 0 && line > 0
      ? [`nothing is left below line ${skip}`, "Give --skip a lower number."]
      : ["the file is empty", "Check that it was exported whole."];
  throw new SluiceError("input", problem, { place: input.name, remedy });
}

async function* readLines(input: Input, encoding: string): AsyncIterable<string> {
  let [open, line, isAfterCr] = ["", 1, false];
  for await (const { text } of decodeChunks(input, encoding)) {
    let start: number = isAfterCr && text.startsWith("\n") ? 1 : 0;
    for (let end = endOfLine(text, start); end < text.length; end = endOfLine(text, start)) {
      yield open + text.slice(start, end);
      [open, line, start] = ["", line + 1, afterLineEnd(text, end)];
    }
    open += text.slice(start);
    isAfterCr = text.endsWith("\r");
    if (open.length > MAX_ROW_CHARACTERS) throw tooLong("row", input.name, line);
  }
  if (open !== "") yield open;
}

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
