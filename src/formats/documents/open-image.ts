import { type PictureSize, pictureSize } from "../../core/picture-size.js";
import type { Picture } from "../../spec/picture.js";
import { damaged } from "../errors.js";
import { DOCUMENT_LIMITS, documentOf, type OpenedDocument, tooLarge, unreadable } from "./opened.js";
import { redrawnPhoto } from "./photo.js";

const [TIFF_WIDTH, TIFF_HEIGHT] = [256, 257];
const TIFF_SHORT = 3;

export async function openImage(name: string, bytes: Buffer, mediaType: string): Promise<OpenedDocument> {
  if (mediaType === "image/heif") {
    throw unreadable(name, "this is a HEIF or AVIF image, which Sluice cannot read", "Save it as JPEG or PNG.");
  }
  const check = (size: PictureSize | undefined): void => {
    if (!size?.width || !size.height) throw damaged(name, "image", "it gives no size");
    if (size.width * size.height > DOCUMENT_LIMITS.pixels) throw tooLarge(name, "pixels");
  };
  let pictures: Picture[] = [{ page: 1, mediaType, bytes }];
  if (mediaType === "image/tiff") pictures = tiffPages(name, bytes, check);
  else check(pictureSize(bytes));
  // A decoder shows the upper part of a picture that is cut off, and the total is at the bottom.
  if (isCutOff(bytes, mediaType)) throw damaged(name, "image", "its end is missing");
  const redrawn = await redrawnPhoto(name, bytes, mediaType);
  if (redrawn) pictures = [{ page: 1, mediaType: "image/png", bytes: redrawn }];
  return documentOf(name, "image", Array(pictures.length).fill(""), { pictures });
}

function isCutOff(bytes: Buffer, mediaType: string): boolean {
  if (mediaType === "image/png") return !bytes.includes("IEND");
  if (mediaType !== "image/jpeg") return false;
  // Phones append data of their own, so the end mark need not be last. It must follow the picture's first scan.
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at + 1] !== 0xda)
    at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  return !bytes.includes(Buffer.from([0xff, 0xd9]), at);
}

/** A fax has many pages in one file. Each is given as the same file, with that page named as its first. */
function tiffPages(name: string, bytes: Buffer, check: (size: PictureSize) => void): Picture[] {
  const isLittle = bytes[0] === 0x49;
  const viewOf = (data: Uint8Array): DataView => new DataView(data.buffer, data.byteOffset, data.length);
  const view = viewOf(bytes);
  const starts: number[] = [];
  try {
    for (let start = view.getUint32(4, isLittle); start > 0 || starts.length === 0; ) {
      if (starts.push(start) > DOCUMENT_LIMITS.pictures) throw tooLarge(name, "pictures");
      const end = start + 2 + 12 * view.getUint16(start, isLittle);
      const tags = new Map<number, number>();
      for (let at = start + 2; at < end; at += 12) {
        const isShort = view.getUint16(at + 2, isLittle) === TIFF_SHORT;
        tags.set(view.getUint16(at, isLittle), view[isShort ? "getUint16" : "getUint32"](at + 8, isLittle));
      }
      check({ width: tags.get(TIFF_WIDTH) ?? 0, height: tags.get(TIFF_HEIGHT) ?? 0 });
      start = view.getUint32(end, isLittle);
    }
  } catch (cause) {
    throw damaged(name, "image", cause);
  }
  return starts.map((start, index) => ({
    page: index + 1,
    mediaType: "image/tiff",
    get bytes(): Uint8Array {
      const copy = Uint8Array.from(bytes);
      viewOf(copy).setUint32(4, start, isLittle);
      return copy;
    },
  }));
}
