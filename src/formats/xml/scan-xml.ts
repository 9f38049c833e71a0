import { SaxesParser, type SaxesTagNS } from "saxes";
import { SluiceError } from "../../spec/errors.js";
import { LIMITS, limitError } from "../limits.js";
import type { TextSource } from "../text-source.js";

interface XmlHandler {
  open(tag: SaxesTagNS, line: number): void;
  text(text: string): void;
  close(): void;
  /** The next tag or text holds a reference that was left as it is written. */
  unresolved(): void;
}

const HARMLESS = /only one root|declaration must be at the start|must appear at the start|disallowed character\.$/;
const UNRESOLVED = /undefined entity|malformed character entity/;

/**
 * Feeds a document to the handler, and yields the progress after each chunk. saxes reads no DTD, so it knows only
 * XML's own five entities and never fetches anything.
 */
export async function* scanXml(source: TextSource, handler: XmlHandler): AsyncIterable<number> {
  const parser = new SaxesParser({ xmlns: true, resolvePrefix: (prefix: string) => prefix || undefined });
  const place = (): string => `${source.name}, line ${parser.line}`;
  let [depth, line, sinceTag] = [0, 1, 0];
  const onText = (text: string): void => {
    if (text.length > LIMITS.cellCharacters) throw limitError("cellCharacters", place());
    handler.text(text);
  };
  parser.on("opentagstart", () => {
    // The name has just been ended, perhaps by a line break.
    line = parser.column === 0 ? parser.line - 1 : parser.line;
  });
  parser.on("opentag", (tag) => {
    if (++depth > LIMITS.nesting) throw limitError("nesting", place());
    sinceTag = 0;
    handler.open(tag, line);
  });
  parser.on("closetag", () => {
    depth--;
    handler.close();
  });
  parser.on("text", onText);
  parser.on("cdata", onText);
  parser.on("error", ({ message }) => {
    if (UNRESOLVED.test(message)) handler.unresolved();
    else if (!HARMLESS.test(message)) {
      throw new SluiceError("input", `the XML is broken: ${message.replace(/^\d+:\d+: /, "")}`, {
        place: place(),
        remedy: "Mend it or export it again. If the file is not XML, say what it is with --format.",
      });
    }
  });
  for await (const { text, progress } of source.chunks()) {
    if (sinceTag > LIMITS.recordCharacters) throw limitError("cellCharacters", place());
    sinceTag += text.length;
    parser.write(text);
    yield progress;
  }
  parser.close();
  yield 1;
}
