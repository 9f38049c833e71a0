import { readFile, stat } from "node:fs/promises";
import { isEmail } from "../detect/is-email.js";
import { roughText } from "../detect/rough-text.js";
import { containerOf, documentKindOf } from "../detect/signatures.js";
import { isHtmlFragment, textFormatOf } from "../detect/text-format.js";
import { damaged } from "../errors.js";
import { type Input, readHead } from "../input.js";
import { openMarkupSource } from "../markup-source.js";
import { refuseBinary } from "../text/refuse-binary.js";
import { openTextSource, type TextSource } from "../text-source.js";
import { isTextTable } from "./is-table.js";
import { DOCUMENT_LIMITS, documentOf, encrypted, type Opened, tooLarge, unreadable } from "./opened.js";

export type { Picture } from "../../spec/picture.js";
export type { Attachment, Opened } from "./opened.js";

const HEAD_BYTES = 64 * 1024;
const TABLE = { kind: "table" } as const;
const SAVE_AS = "Save it as PDF or DOCX.";

/** Tells by content whether a file is a table or a document, and gives a document's text. Readers load on demand. */
export async function openDocument(
  input: Input,
  { encoding }: { encoding?: string | undefined } = {},
): Promise<Opened> {
  const { name } = input;
  const head = await readHead(input, HEAD_BYTES);
  if (head.length === 0) throw unreadable(name, "the file is empty", "Check that it was saved or sent whole.");
  const kind = documentKindOf(head);
  if (kind === "application/pdf") return (await import("./pdf/open-pdf.js")).openPdf(name, await readWhole(input));
  if (kind === "application/rtf") throw unreadable(name, "this is an RTF document, which Sluice cannot read", SAVE_AS);
  if (kind) return (await import("./open-image.js")).openImage(name, await readWhole(input), kind);

  const container = containerOf(head, name);
  if (container === "zip") return openZip(input);
  if (container === "compound") return openCompound(input);
  if (container) return TABLE;

  const start = roughText(head).trimStart();
  if (isEmail(start)) return (await import("./open-email.js")).openEmail(name, await readWhole(input), encoding);
  const format = /^<html[\s>]/i.test(start) || isHtmlFragment(start) ? "html" : await textFormatOf(input, head);
  if (format === "html") return openPage(input, encoding);
  return format === "text" ? openPlain(input, encoding) : TABLE;
}

async function readWhole(input: Input): Promise<Buffer> {
  if ((await stat(input.path)).size > DOCUMENT_LIMITS.bytes) throw tooLarge(input.name, "bytes");
  return readFile(input.path);
}

async function openZip(input: Input): Promise<Opened> {
  const members = await (await import("../archive/zip-file.js")).listZip(input).catch(async (error) => {
    const isWord = (await readHead(input, HEAD_BYTES)).includes("word/");
    throw isWord ? damaged(input.name, "Word document", error.cause) : error;
  });
  const main = members.find(({ name }) => /^\/?word\/document\d*\.xml$/i.test(name));
  if (main) return (await import("./docx/open-docx.js")).openDocx(input.name, main, members);
  if (!(await readHead(input, 100)).includes("opendocument.text")) return TABLE;
  throw unreadable(input.name, "this is an OpenDocument text (ODT), which Sluice cannot read", SAVE_AS);
}

/** Old Office files, Outlook messages and encrypted new Office files share one container, and differ in its streams. */
async function openCompound(input: Input): Promise<Opened> {
  if ((await stat(input.path)).size > DOCUMENT_LIMITS.bytes) return TABLE;
  const bytes = await readFile(input.path);
  const has = (stream: string): boolean => bytes.includes(stream, 0, "utf16le");
  // A message may hold any of the others as an attachment.
  if (has("__substg1.0_")) {
    throw unreadable(input.name, "this is an Outlook message (MSG), which Sluice cannot read", "Save it as EML.");
  }
  if (has("EncryptedPackage\0")) throw encrypted(input.name, "Office file");
  if (!has("WordDocument\0")) return TABLE;
  // A workbook may hold a Word document as an object.
  if (has("Workbook\0")) return TABLE;
  throw unreadable(input.name, "this is an old Word document (DOC), which Sluice cannot read", SAVE_AS);
}

/** Undefined when it is too long for a document. */
async function readText(source: TextSource): Promise<string | undefined> {
  let whole = "";
  for await (const { text } of source.chunks()) {
    whole += text;
    if (whole.length > DOCUMENT_LIMITS.characters) return undefined;
  }
  return whole;
}

async function openPage(input: Input, encoding: string | undefined): Promise<Opened> {
  const source = await openMarkupSource(input, encoding);
  const html = await readText(source);
  // Only an export is that long, and the table reader streams it.
  if (html === undefined) return TABLE;
  const { text, isTable } = (await import("./html/html-text.js")).htmlText(html, input.name);
  return isTable ? TABLE : documentOf(input.name, "html", [text], { warnings: source.warnings });
}

async function openPlain(input: Input, encoding: string | undefined): Promise<Opened> {
  const source = await openTextSource(input, encoding);
  await refuseBinary(input, source.encoding);
  const text = await readText(source);
  if (await isTextTable(input, source.encoding, text)) return TABLE;
  if (text === undefined) throw tooLarge(input.name, "characters");
  return documentOf(input.name, "text", text.trimEnd().split("\f"), { warnings: source.warnings });
}
