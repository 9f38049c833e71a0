import { SluiceError } from "../../spec/errors.js";
import { LIMITS, limitError } from "../limits.js";
import type { RecordBatch, SourceRecord } from "../records/value.js";
import type { TextSource } from "../text-source.js";
import { type JsonScanner, JsonSyntaxError } from "./json-scanner.js";
import { RecordPicker, type Selection, type Surroundings } from "./record-picker.js";

export function newSurroundings(): Surroundings {
  return { found: false, passedOver: new Map() };
}

/** Feeds a document to the scanner, and yields the progress after each chunk. */
export async function* scanDocument(source: TextSource, scanner: JsonScanner): AsyncIterable<number> {
  try {
    for await (const { text, progress } of source.chunks()) {
      scanner.write(text);
      yield progress;
    }
    scanner.end();
    yield 1;
  } catch (cause) {
    if (!(cause instanceof JsonSyntaxError)) throw cause;
    // Nothing after the fault can be trusted: there is no telling where the next record starts.
    throw new SluiceError("input", `the JSON is broken: ${cause.message}`, {
      place: scanner.place,
      remedy: "Mend it or export it again. If the file is not JSON, say what it is with --format.",
    });
  }
}

export async function* readDocument(
  source: TextSource,
  selection: Selection,
  surroundings = newSurroundings(),
): AsyncIterable<RecordBatch> {
  const picker = new RecordPicker(source.name, selection, surroundings);
  for await (const progress of scanDocument(source, picker.scanner)) yield { records: picker.take(), progress };
}

/** Reads each line apart, so that a broken one harms no other. */
export async function* readLines(
  source: TextSource,
  selection: Selection,
  surroundings = newSurroundings(),
): AsyncIterable<RecordBatch> {
  let picker = new RecordPicker(source.name, selection, surroundings);
  let line = 0;
  for await (const { lines, progress } of splitLines(source)) {
    const records: SourceRecord[] = [];
    for (const text of lines) {
      picker.scanner.line = ++line;
      try {
        picker.scanner.write(text);
        picker.scanner.end();
        for (const record of picker.take()) records.push(record);
      } catch (error) {
        if (!(error instanceof JsonSyntaxError)) throw error;
        records.push({
          value: null,
          line,
          fault: { message: `the line is not a JSON record: ${error.message}`, text },
        });
        picker = new RecordPicker(source.name, selection, surroundings);
      }
    }
    yield { records, progress };
  }
}

async function* splitLines(source: TextSource): AsyncIterable<{ lines: string[]; progress: number }> {
  let rest = "";
  let count = 0;
  let afterCr = false;
  for await (const { text, progress } of source.chunks()) {
    if (!text) continue;
    const lines = (afterCr && text.startsWith("\n") ? text.slice(1) : text).split(/\r\n?|\n/);
    afterCr = text.endsWith("\r");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    count += lines.length;
    if (rest.length > LIMITS.recordCharacters)
      throw limitError("recordCharacters", `${source.name}, line ${count + 1}`);
    yield { lines, progress };
  }
  yield { lines: [rest], progress: 1 };
}
