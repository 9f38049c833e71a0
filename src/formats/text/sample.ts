import { SluiceError } from "../../spec/errors.js";
import type { Input } from "../input.js";
import { LIMITS, tooLong } from "../limits.js";
import { decodeChunks } from "./decode.js";
import { afterLineEnd, endOfLine } from "./lines.js";

/** The first lines of a text, from which its dialect is told. */
interface Sample {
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
    if (open.length > LIMITS.recordCharacters) throw tooLong("row", input.name, line);
  }
  if (open !== "") yield open;
}
