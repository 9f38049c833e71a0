import type { ModelSession } from "../../agents/models.js";
import { type Attachment, openDocument } from "../../formats/documents/open-document.js";
import type { Input } from "../../formats/input.js";
import type { DocumentText } from "../../spec/document.js";
import { SluiceError } from "../../spec/errors.js";
import type { Picture } from "../../spec/picture.js";

export type ReadDocument = { kind: "table" } | { kind: "document"; text: DocumentText; attachments: Attachment[] };

/**
 * A document's text, with its pictures read by the vision model if there is one, else by OCR. Throws an `input` error
 * for a file that cannot be read, and a `model` error, which may pass, when the vision model gives up.
 */
export async function readDocument(
  input: Input,
  { encoding, vision }: { encoding?: string | undefined; vision?: ModelSession | null | undefined } = {},
): Promise<ReadDocument> {
  const opened = await openDocument(input, { encoding });
  if (opened.kind === "table") return opened;
  const { pictures, attachments } = opened;
  const text = pictures.length > 0 ? await readPictures(opened.text, pictures, input.name, vision) : opened.text;
  if (!text.pages.some(Boolean)) {
    throw new SluiceError("input", "no text was found in the picture", {
      place: input.name,
      remedy: "If it is a document, scan it again, upright and at 300 dots per inch.",
    });
  }
  return { kind: "document", text, attachments };
}

async function readPictures(
  text: DocumentText,
  pictures: Picture[],
  name: string,
  vision: ModelSession | null | undefined,
): Promise<DocumentText> {
  const agent = vision && (await import("../../agents/vision/agent.js"));
  if (!vision || !agent || !pictures.every(agent.isForVision)) {
    const read = await (await import("../../formats/documents/ocr.js")).readByOcr(text, pictures, name);
    const warning = "It was read by OCR, as a vision model takes only PDF, PNG, JPEG, GIF and WebP.";
    return vision ? { ...read, warnings: [...read.warnings, warning] } : read;
  }
  const read = await agent.readByVision(text, pictures, vision);
  if (!("gaveUp" in read)) return read;
  throw new SluiceError("model", "its pictures were not read", { place: name, remedy: read.gaveUp, retryable: true });
}
