import { createRequire } from "node:module";
import { dirname } from "node:path";
import { type PictureText, plainCharacters, withPictureTexts } from "../../core/page-text.js";
import type { DocumentText } from "../../spec/document.js";
import { codeOf } from "../../spec/errors.js";
import type { Picture } from "../../spec/picture.js";
import { damaged } from "../detect/signatures.js";
import { layOut, type Piece } from "./layout.js";
import { unreadable } from "./opened.js";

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
  ): Promise<{ data: { blocks: { paragraphs: { lines: Line[] }[] }[] | null } }>;
  terminate(): Promise<unknown>;
}

/** Of 100. Below it, a word is doubtful. */
const SURE = 85;
const LSTM_ONLY = 1;
/** One block of lines. Left to find columns itself, Tesseract drops cells that stand alone. */
const SINGLE_BLOCK = "6";

/** Reads the pictures with Tesseract and its English data. Nothing is fetched, and nothing is written. */
export async function readByOcr(text: DocumentText, pictures: Picture[], name: string): Promise<DocumentText> {
  if (pictures.length === 0) return text;
  const worker = await startWorker(name);
  try {
    const read: PictureText[] = [];
    for (const picture of pictures) {
      const lines = await recognize(worker, picture.bytes).catch((cause) => {
        throw damaged(name, "image", cause);
      });
      read.push({ picture, ...layOut(lines.flatMap(piecesOf)) });
    }
    return withPictureTexts(text, read, "ocr");
  } finally {
    await worker.terminate();
  }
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

async function recognize(worker: Worker, bytes: Uint8Array): Promise<Line[]> {
  const { data } = await worker.recognize(Buffer.from(bytes), { rotateAuto: true }, { text: false, blocks: true });
  return (data.blocks ?? []).flatMap(({ paragraphs }) => paragraphs.flatMap(({ lines }) => lines));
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
