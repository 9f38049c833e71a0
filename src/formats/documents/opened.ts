import { tidyPage, UNKNOWN_CHARACTER, unknownWords } from "../../core/page-text.js";
import type { DocumentFormat, DocumentText } from "../../spec/document.js";
import { SluiceError } from "../../spec/errors.js";
import type { Picture } from "../../spec/picture.js";

export interface Attachment {
  /** The sender's words, without folders or control characters. No two of a message are the same. */
  name: string;
  bytes: Uint8Array;
}

export interface OpenedDocument {
  kind: "document";
  text: DocumentText;
  pictures: Picture[];
  attachments: Attachment[];
}

export type Opened = { kind: "table" } | OpenedDocument;

const MILLION = 1_000_000;

/** A document is in memory whole. See docs/document-formats.md. */
export const DOCUMENT_LIMITS = {
  bytes: 100 * MILLION,
  characters: 10 * MILLION,
  pages: 2000,
  pictures: 100,
  pixels: 100 * MILLION,
} as const;

const PAST_LIMIT: Record<keyof typeof DOCUMENT_LIMITS, string> = {
  bytes: `it is larger than ${DOCUMENT_LIMITS.bytes / MILLION} MB`,
  characters: `it has more than ${DOCUMENT_LIMITS.characters / MILLION} million characters`,
  pages: `it has more than ${DOCUMENT_LIMITS.pages} pages`,
  pictures: `it has more than ${DOCUMENT_LIMITS.pictures} scanned pages`,
  pixels: `a picture has more than ${DOCUMENT_LIMITS.pixels / MILLION} million pixels`,
};

export function unreadable(name: string, problem: string, remedy: string): SluiceError {
  return new SluiceError("input", problem, { place: name, remedy });
}

export function tooLarge(name: string, limit: keyof typeof DOCUMENT_LIMITS): SluiceError {
  const remedy = limit === "pixels" ? "Scan it at 300 dots per inch." : "Split it into smaller files.";
  return unreadable(name, `${PAST_LIMIT[limit]}, which is the limit for a document`, remedy);
}

export function encrypted(name: string, what: string): SluiceError {
  return unreadable(name, `this ${what} is encrypted`, "Open it with its password or key, and save a copy without.");
}

function noText(name: string): SluiceError {
  return unreadable(name, "the document has no text", "Check that it was saved or scanned whole.");
}

/** Every reader ends here, so that every format keeps the promises of `DocumentText`. */
export function documentOf(
  name: string,
  format: DocumentFormat,
  rawPages: string[],
  parts: Partial<Pick<OpenedDocument, "pictures" | "attachments"> & Pick<DocumentText, "warnings" | "unread">> = {},
): OpenedDocument {
  const { pictures = [], attachments = [], warnings = [], unread = [] } = parts;
  if (rawPages.length > DOCUMENT_LIMITS.pages) throw tooLarge(name, "pages");
  const length = rawPages.reduce((sum, page) => sum + page.length, 0);
  if (length > DOCUMENT_LIMITS.characters) throw tooLarge(name, "characters");
  const pages = rawPages.map(tidyPage);
  if (pictures.length === 0 && !pages.some(Boolean)) throw noText(name);
  const doubtful = pages.flatMap((page, index) => unknownWords(page, index + 1));
  const unknown = doubtful.length > 0 ? [`Some characters could not be read, and stand as ${UNKNOWN_CHARACTER}.`] : [];
  const text = {
    format,
    pages,
    readBy: null,
    doubtful,
    ...(unread.length > 0 && { unread }),
    warnings: [...warnings, ...unknown],
  };
  return { kind: "document", text, pictures, attachments };
}
