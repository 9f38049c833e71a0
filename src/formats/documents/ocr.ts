import { createRequire } from "node:module";
import { dirname } from "node:path";
import { type PictureText, plainCharacters, withPictureTexts } from "../../core/page-text.js";
import type { DocumentText } from "../../spec/document.js";
import { codeOf } from "../../spec/errors.js";
import type { Picture } from "../../spec/picture.js";
import { damaged } from "../errors.js";
import { median } from "../statistics.js";
import { type LaidOut, layOut, type Piece } from "./layout.js";
import { unreadable } from "./opened.js";
import { turnedPicture } from "./pdf/page-picture.js";

// The packages are optional, also when Sluice is compiled, so what is used of them is declared here.
interface Line {
  baseline: { x0: number; y0: number; x1: number; y1: number };
  rowAttributes: { rowHeight: number };
  words: { text: string; confidence: number; bbox: { x0: number; x1: number } }[];
}

interface Worker {
  setParameters(parameters: Record<string, string>): Promise<unknown>;
  recognize(
    image: Buffer,
    options: object,
    output: object,
  ): Promise<{ data: { imageGrey: string; blocks: { paragraphs: { lines: Line[] }[] }[] | null } }>;
  terminate(): Promise<unknown>;
}

/** Of 100. Below it, a word is doubtful. */
const SURE = 85;
/** The share of a page's characters, in sure words, below which it may be lying on its side. */
const LEGIBLE = 0.35;
/** The share of the sure words that a scanner's text must have. */
const SAME_PAGE = 0.7;
/** The width of a character, in pixels. In tiny type a comma and a point look alike, however sure Tesseract is. */
const SMALL_TYPE = 8.5;
const TINY_TYPE = 6.5;
const LSTM_ONLY = 1;
/** One block of lines. Left to find columns itself, Tesseract drops cells that stand alone. */
const SINGLE_BLOCK = "6";

/** Reads the pictures with Tesseract and its English data. Nothing is fetched, and nothing is written. */
export async function readByOcr(text: DocumentText, pictures: Picture[], name: string): Promise<DocumentText> {
  const worker = await startWorker(name);
  try {
    const read: PictureText[] = [];
    const warnings = [...text.warnings];
    for (const picture of pictures) {
      const pieces = await readUpright(worker, picture.bytes).catch((cause) => {
        throw damaged(name, "image", cause);
      });
      // Among so many misread words, those that Tesseract is sure of are so by chance.
      const isIllegible = pieces.length > 0 && sureShare(pieces) < LEGIBLE;
      if (isIllegible) warnings.push(`Most of page ${picture.page} could not be read with certainty.`);
      const own = isIllegible ? pieces.map((piece) => ({ ...piece, isDoubtful: true })) : pieces;
      const layer = picture.layer ? checkedLayer(picture.layer, own) : undefined;
      if (picture.layer && !layer)
        warnings.push(`The scanner's text of page ${picture.page} does not fit it, and was left out.`);
      read.push({ picture, ...(layer ?? layOut(own)) });
    }
    return withPictureTexts({ ...text, warnings }, read, "ocr");
  } finally {
    await worker.terminate();
  }
}

/**
 * A scanner's own text, which may know the page's language, with every number doubtful that was not read here too.
 * Undefined when it is not the text of this picture.
 */
function checkedLayer(text: string, pieces: Piece[]): LaidOut | undefined {
  const words = [...text.matchAll(/\S+/g)];
  const given = new Set(words.map(([word]) => word));
  const sure = pieces.filter(({ isDoubtful }) => !isDoubtful);
  if (sure.filter((piece) => given.has(piece.text.trim())).length < SAME_PAGE * sure.length) return undefined;
  // Counted, as a misread amount may well be printed elsewhere on the page.
  const surplus = new Map<string, number>();
  for (const [word] of words) surplus.set(word, (surplus.get(word) ?? 0) + 1);
  for (const word of pieces.map((piece) => piece.text.trim())) surplus.set(word, (surplus.get(word) ?? 0) - 1);
  const unconfirmed = words.filter(([word]) => /[\d\ufffd]/.test(word) && (surplus.get(word) ?? 0) > 0);
  return { text, doubtful: unconfirmed.map(({ 0: word, index }) => ({ start: index, end: index + word.length })) };
}

async function startWorker(name: string): Promise<Worker> {
  const require = createRequire(import.meta.url);
  let tesseract: { createWorker(language: string, engine: number, options: object): Promise<Worker> };
  let data: string;
  try {
    tesseract = require("tesseract.js");
    data = require.resolve("@tesseract.js-data/eng/4.0.0_best_int/eng.traineddata.gz");
  } catch (error) {
    if (codeOf(error) !== "MODULE_NOT_FOUND") throw error;
    throw unreadable(
      name,
      "it is a picture or a scan, and nothing that reads those is set up",
      "Run `npm install tesseract.js @tesseract.js-data/eng`, or name a vision model in the pipeline's model.vision.",
    );
  }
  // Without an error handler, a picture that cannot be decoded would end the process.
  const options = { langPath: dirname(data), cacheMethod: "none", errorHandler: () => {} };
  const worker = await tesseract.createWorker("eng", LSTM_ONLY, options);
  await worker.setParameters({ tessedit_pageseg_mode: SINGLE_BLOCK, debug_file: "/dev/null" });
  return worker;
}

/** Small type is enlarged, and a page that reads badly is tried in the three other directions. */
async function readUpright(worker: Worker, bytes: Uint8Array): Promise<Piece[]> {
  const asGiven = await recognize(worker, bytes);
  const scale = characterWidth(asGiven) < SMALL_TYPE ? 2 : 1;
  if (asGiven.length === 0 || (scale === 1 && sureShare(asGiven) >= LEGIBLE)) return asGiven;
  // Tesseract decodes more formats than anything else here, and gives any of them back as a PNG.
  const { data } = await worker.recognize(Buffer.from(bytes), {}, { text: false, imageGrey: true });
  const png = Buffer.from(data.imageGrey.replace(/^data:.*?,/, ""), "base64");
  for (const quarters of scale === 1 ? [1, 3, 2] : [0, 1, 3, 2]) {
    const again = await recognize(worker, turnedPicture(png, quarters, scale));
    if (sureShare(again) < LEGIBLE) continue;
    const isTiny = characterWidth(again) / scale < TINY_TYPE;
    return again.map((piece) => (isTiny && /\d/.test(piece.text) ? { ...piece, isDoubtful: true } : piece));
  }
  return asGiven;
}

/** Tesseract's own height of a row is far out for small type. */
const characterWidth = (pieces: Piece[]): number =>
  median(pieces.map(({ left, right, text }) => (right - left) / (text.trim().length || 1)));

async function recognize(worker: Worker, bytes: Uint8Array): Promise<Piece[]> {
  const { data } = await worker.recognize(Buffer.from(bytes), { rotateAuto: true }, { text: false, blocks: true });
  return (data.blocks ?? []).flatMap(({ paragraphs }) => paragraphs.flatMap(({ lines }) => lines.flatMap(piecesOf)));
}

/** Specks are read as single characters, often with confidence, so those count for nothing. */
function sureShare(pieces: Piece[]): number {
  const lengthOf = (some: Piece[]): number =>
    some.reduce((sum, { text }) => sum + Math.max(text.trim().length - 1, 0), 0);
  return lengthOf(pieces.filter(({ isDoubtful }) => !isDoubtful)) / (lengthOf(pieces) || 1);
}

function piecesOf({ baseline, rowAttributes, words }: Line): Piece[] {
  return words.map(({ text, confidence, bbox }) => ({
    text: `${plainCharacters(text)} `,
    left: bbox.x0,
    right: bbox.x1,
    baseline: (baseline.y0 + baseline.y1) / 2,
    size: Math.max(rowAttributes.rowHeight, 1) * 1.1,
    isDoubtful: confidence < SURE,
  }));
}
