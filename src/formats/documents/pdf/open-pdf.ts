import { getDocumentProxy } from "unpdf";
import { tidyPage, UNKNOWN_CHARACTER } from "../../../core/page-text.js";
import type { Picture } from "../../../spec/picture.js";
import { damaged } from "../../detect/signatures.js";
import { DOCUMENT_LIMITS, documentOf, encrypted, type OpenedDocument, tooLarge, unreadable } from "../opened.js";
import { loadPdfJs } from "./load-pdfjs.js";
import { areaOf, boxOf } from "./matrix.js";
import { type Glyph, objectOf, type PageContent, type Pdf, type PdfPage, readContent } from "./page-content.js";
import { type Layer, type Pixels, pagePicture } from "./page-picture.js";
import { pageText } from "./page-text.js";

/** A scan may carry this many characters as text: a stamp, a page number, the scanner's name. */
const STRAY_CHARACTERS = 100;
/** More shapes than a frame and some rules, on a page with no text, are letters drawn as outlines. */
const MANY_SHAPES = 20;
const AS_PICTURES = "Save its pages as PNG images, which Sluice can read.";

const OPTIONS = {
  // PDF.js prints its warnings to standard output.
  verbosity: 0,
  disableFontFace: true,
  useSystemFonts: false,
  isOffscreenCanvasSupported: false,
  isImageDecoderSupported: false,
  maxImageSize: DOCUMENT_LIMITS.pixels,
};

export async function openPdf(name: string, bytes: Buffer): Promise<OpenedDocument> {
  // PDF.js would show what is left of a file, perhaps an earlier version of it.
  const end = bytes.lastIndexOf("%%EOF");
  if (end < 0 || /\d+ \d+ obj\b/.test(bytes.toString("latin1", end))) throw damaged(name, "PDF", "its end is missing");
  await loadPdfJs();
  let pdf: Pdf | undefined;
  try {
    pdf = await getDocumentProxy(Uint8Array.from(bytes), OPTIONS);
    return await readPages(name, pdf);
  } catch (cause) {
    throw cause instanceof Error && cause.name === "PasswordException"
      ? encrypted(name, "PDF")
      : damaged(name, "PDF", cause);
  } finally {
    await pdf?.loadingTask.destroy();
  }
}

async function readPages(name: string, pdf: Pdf): Promise<OpenedDocument> {
  if (pdf.numPages > DOCUMENT_LIMITS.pages) throw tooLarge(name, "pages");
  const pages: string[] = [];
  const pictures: Picture[] = [];
  const warnings: string[] = [];
  let readBy: string | null = null;
  let [characters, drawnPages] = [0, 0];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const content = await readContent(pdf, page);
    characters += content.glyphs.length;
    if (characters > DOCUMENT_LIMITS.characters) throw tooLarge(name, "characters");
    const { glyphs, covered, isScanned, isPicture } = survey(content);
    const text = pageText(glyphs);
    if (content.hasLostText || (!isPicture && text.split(UNKNOWN_CHARACTER).length - 1 > 0.3 * inked(glyphs) + 5)) {
      throw unreadable(name, `page ${number} is in a font that does not say what its characters are`, AS_PICTURES);
    }
    if (isPicture) {
      if (pictures.length === DOCUMENT_LIMITS.pictures) throw tooLarge(name, "pictures");
      const bytes = pagePicture(await layersOf(page, content), content);
      const stray = tidyPage(text.replaceAll(UNKNOWN_CHARACTER, " "));
      pictures.push({ page: number, mediaType: "image/png", bytes, ...(stray && { stray }) });
    } else if (isScanned) readBy = "ocr";
    else if (text === "" && content.shapes > MANY_SHAPES) {
      drawnPages++;
      warnings.push(`Page ${number} is a drawing, and was not read.`);
    } else if (covered > 0.3 && inked(glyphs) < 4 * STRAY_CHARACTERS) {
      warnings.push(`Page ${number} has a large picture beside its text. Only the text was read.`);
    }
    pages.push(isPicture ? "" : text);
    page.cleanup();
  }
  if (drawnPages > 0 && pictures.length === 0 && !pages.some(Boolean)) {
    throw unreadable(name, "its pages are drawings, with no text that can be read", AS_PICTURES);
  }
  if (readBy) warnings.push("This is a scan. Its text is what the scanner's own OCR made of it.");
  return documentOf(name, "pdf", pages, { pictures, warnings, readBy });
}

async function layersOf(page: PdfPage, { images }: PageContent): Promise<Layer[]> {
  const layers: Layer[] = [];
  for (const { source, ...placing } of images) {
    const pixels = (typeof source === "string" ? await objectOf(page, source) : source) as Pixels | null;
    if (!pixels?.data) throw new Error(`the picture on page ${page.pageNumber} cannot be decoded`);
    layers.push({ pixels, ...placing });
  }
  return layers;
}

const inked = (glyphs: Glyph[]): number => glyphs.filter(({ text }) => text.trim() !== "").length;

/** Which glyphs count, how much of the page is under images, and what kind of page that makes it. */
function survey(content: PageContent): { glyphs: Glyph[]; covered: number; isScanned: boolean; isPicture: boolean } {
  const { width, height, images } = content;
  const onPage = content.glyphs.filter(
    ({ x, y, size }) => size > 0 && x > -size && x < width && y > 0 && y < height + size,
  );
  const visible = onPage.filter(({ isInvisible }) => !isInvisible);
  const covered = images.reduce((sum, { matrix }) => sum + areaOf(boxOf(matrix, content)), 0) / (width * height);
  const count = inked(visible);
  // Scanners lay what they have recognised over the picture, unseen. Any other unseen text is left out.
  const isScanned = covered > 0.5 && inked(onPage) - count > Math.max(count, 20);
  const isPicture = !isScanned && (count === 0 ? covered > 0.01 : count <= STRAY_CHARACTERS && covered > 0.1);
  return { glyphs: isScanned ? onPage : visible, covered, isScanned, isPicture };
}
