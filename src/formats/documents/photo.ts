import { type PictureSize, pictureSize } from "../../core/picture-size.js";
import { SluiceError } from "../../spec/errors.js";
import { damaged } from "../errors.js";
import { LONGEST_SIDE, MOST_PIXELS, turnedPicture } from "./pdf/page-picture.js";

/** Vision models take 5 MB, counted in base64. */
const MOST_BYTES = 3_700_000;
/** The orientation tag of a camera, in either byte order, as hexadecimal. */
const ORIENTATION = /^(?:..)*?(?:0112000300000001000(\d)|12010300010000000(\d))/;
const DEGREES: Record<string, number> = { 3: 180, 6: 90, 8: 270 };

/** A PNG in place of a photo that is too large for a model, or stored on its side. Undefined for any other. */
export async function redrawnPhoto(name: string, bytes: Buffer, mediaType: string): Promise<Uint8Array | undefined> {
  const size = pictureSize(bytes);
  if (!size) return undefined;
  const { width, height } = size;
  const isLarge =
    bytes.length > MOST_BYTES || width * height > 2 * MOST_PIXELS || Math.max(width, height) > LONGEST_SIDE;
  try {
    if (mediaType === "image/png") return isLarge ? turnedPicture(bytes, 0) : undefined;
    if (mediaType !== "image/jpeg") return undefined;
    const [, big, little] = ORIENTATION.exec(bytes.toString("hex", 0, 4096)) ?? [];
    const degrees = DEGREES[big ?? little ?? ""] ?? 0;
    if (!isLarge && degrees === 0) return undefined;
    const { pictures } = await (await import("./pdf/open-pdf.js")).openPdf(name, asPdf(bytes, size, degrees));
    return pictures[0]?.bytes;
  } catch (cause) {
    throw damaged(name, "image", cause instanceof SluiceError ? "it cannot be decoded" : cause);
  }
}

/** PDF.js is the one JPEG decoder that is always installed, and it reads only what is in a PDF. */
function asPdf(jpeg: Buffer, { width, height, channels }: PictureSize, degrees: number): Buffer {
  const [across, down] = [width / 4, height / 4];
  // Programs store print colours inverted.
  const colours = channels === 1 ? "Gray" : channels === 4 ? "CMYK/Decode[1 0 1 0 1 0 1 0]" : "RGB";
  const drawing = `${across} 0 0 ${down} 0 0 cm /Photo Do`;
  const start = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 ${across} ${down}]/Rotate ${degrees}
/Contents 4 0 R/Resources<</XObject<</Photo 5 0 R>>>>>> endobj
4 0 obj <</Length ${drawing.length}>> stream\n${drawing}\nendstream endobj
5 0 obj <</Subtype/Image/Width ${width}/Height ${height}/BitsPerComponent 8/ColorSpace/Device${colours}
/Filter/DCTDecode/Length ${jpeg.length}>> stream\n`;
  const end = "\nendstream endobj\ntrailer <</Root 1 0 R>>\n%%EOF\n";
  return Buffer.concat([Buffer.from(start), jpeg, Buffer.from(end)]);
}
