import { getDocumentProxy } from "unpdf";
import { tidyPage, UNKNOWN_CHARACTER } from "../../../core/page-text.js";
import type { Picture } from "../../../spec/picture.js";
import { damaged } from "../../errors.js";
import { DOCUMENT_LIMITS, documentOf, encrypted, type OpenedDocument, tooLarge, unreadable } from "../opened.js";
import { hasDamagedStream } from "./check-streams.js";
import { loadPdfJs } from "./load-pdfjs.js";
import { areaOf, boxOf } from "./matrix.js";
import { type Glyph, type PageContent, type Pdf, type PdfPage, pixelsOf, readContent } from "./page-content.js";
import { type Layer, pagePicture } from "./page-picture.js";
import { layerText, pageText } from "./page-text.js";
import { withoutStruck } from "./unseen.js";

/** A scan may carry this many characters as text: a stamp, a page number, the scanner's name. */
const STRAY_CHARACTERS = 100;
/** More shapes than a frame and some rules, on a page with no text, are letters drawn as outlines. */
const MANY_SHAPES = 20;
/** In points. Smaller type is there for machines. */
const SMALLEST_TYPE = 1.1;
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
  if (hasDamagedStream(bytes)) throw damaged(name, "PDF", "a packed part of it is corrupt");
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
  const { IsXFAPresent, IsAcroFormPresent, IsCollectionPresent } = (await pdf.getMetadata()).info as Record<
    string,
    unknown
  >;
  if (IsCollectionPresent)
    throw unreadable(name, "this is a portfolio of several files", "Save each file in it by itself.");
  if (IsXFAPresent && !IsAcroFormPresent) {
    throw unreadable(name, "this is an XFA form, whose pages do not hold its values", "Print it to a new PDF.");
  }
  const pages: string[] = [];
  const pictures: Picture[] = [];
  const warnings: string[] = [];
  const unread: number[] = [];
  let characters = 0;
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const content = await readContent(pdf, page);
    characters += content.glyphs.length;
    if (characters > DOCUMENT_LIMITS.characters) throw tooLarge(name, "characters");
    const { visible, layer, covered, isPicture } = survey(content);
    const glyphs = withoutStruck(visible, content.lines);
    if (glyphs.length < visible.length) warnings.push(`Struck-out text on page ${number} was left out.`);
    const text = pageText(glyphs);
    const isUnknown = text.split(UNKNOWN_CHARACTER).length - 1 > 0.3 * inked(glyphs) + 5;
    if (!isPicture && (content.hasLostText || isUnknown)) {
      throw unreadable(name, `page ${number} is in a font that does not say what its characters are`, AS_PICTURES);
    }
    if (isPicture) {
      if (pictures.length === DOCUMENT_LIMITS.pictures) throw tooLarge(name, "pictures");
      const bytes = pagePicture(await layersOf(page, content), content);
      const stray = tidyPage(text.replaceAll(UNKNOWN_CHARACTER, " "));
      pictures.push({ page: number, mediaType: "image/png", bytes, stray, layer: tidyPage(layerText(layer)) });
    }
    if (text === "" && covered < 0.5 && content.shapes > MANY_SHAPES) {
      unread.push(number);
      warnings.push(`Page ${number} is a drawing, and was not read.`);
    } else if (!isPicture && text === "") warnings.push(`Page ${number} shows no text.`);
    else if (!isPicture && covered > 0.3 && inked(glyphs) < 4 * STRAY_CHARACTERS) {
      warnings.push(`Page ${number} has a large picture beside its text. Only the text was read.`);
    }
    pages.push(isPicture ? "" : text);
    page.cleanup();
  }
  if (unread.length > 0 && pictures.length === 0 && !pages.some(Boolean)) {
    throw unreadable(name, "its pages are drawings, with no text that can be read", AS_PICTURES);
  }
  return documentOf(name, "pdf", pages, { pictures, warnings, unread });
}

async function layersOf(page: PdfPage, { images }: PageContent): Promise<Layer[]> {
  const layers: Layer[] = [];
  for (const { source, ...placing } of images) {
    const pixels = await pixelsOf(page, source);
    if (!pixels?.data) throw new Error(`the picture on page ${page.pageNumber} cannot be decoded`);
    layers.push({ pixels, ...placing });
  }
  return layers;
}

const inked = (glyphs: Glyph[]): number => glyphs.filter(({ text }) => text.trim() !== "").length;

/** Which glyphs count, how much of the page is under images, and whether that makes it a picture. */
function survey(content: PageContent): { visible: Glyph[]; layer: Glyph[]; covered: number; isPicture: boolean } {
  const { width, height, images } = content;
  const onPage = content.glyphs.filter(
    ({ x, y, size }) => size >= SMALLEST_TYPE && x > -size && x < width + size && y > -size && y < height + size,
  );
  const visible = onPage.filter(({ isInvisible }) => !isInvisible);
  const covered = images.reduce((sum, { matrix }) => sum + areaOf(boxOf(matrix, content)), 0) / (width * height);
  const count = inked(visible);
  // Scanners lay what they have recognised over the picture or under it. Any other unseen text is left out.
  const hasLayer = covered > 0.5 && inked(onPage) - count > Math.max(count, 20);
  // A fax or a signing service may print whole lines along a scan's edges.
  const inner = inked(visible.filter(({ y }) => Math.abs(y / height - 0.5) < 0.4));
  const isPicture =
    hasLayer ||
    (covered > 0.5 ? inner <= STRAY_CHARACTERS : count <= STRAY_CHARACTERS && covered > (count ? 0.1 : 0.01));
  return { visible, layer: hasLayer ? onPage.filter(({ isInvisible }) => isInvisible) : [], covered, isPicture };
}
