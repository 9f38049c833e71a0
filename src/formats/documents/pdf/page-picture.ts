import { PNG } from "pngjs";
import type { PictureSize } from "../../../core/picture-size.js";
import { areaOf, type Box, boxOf, compose, invert, type Matrix } from "./matrix.js";

export interface Pixels {
  width: number;
  height: number;
  /** 2 for RGB, 3 for RGBA. Otherwise a pixel is one bit. */
  kind?: number;
  data: Uint8Array;
}

interface Canvas {
  width: number;
  height: number;
  data: Buffer;
}

/** An A4 page at about 250 dots per inch: enough for small print, and within what vision models take. */
export const MOST_PIXELS = 6_000_000;
export const LONGEST_SIDE = 7900;
/** Dots per point. Coarser scans are enlarged to this, as OCR reads them better so. */
const LEAST_SCALE = 200 / 72;
const WHITE = 255;

export interface Layer {
  pixels: Pixels;
  /** From the unit square to the page. */
  matrix: Matrix;
  maskGrey?: number;
}

/**
 * A page's images as one grey PNG, each where and as it is shown: scanners store a page turned, in strips, or as a
 * mask over a background.
 */
export function pagePicture(layers: Layer[], page: PictureSize, leastScale = LEAST_SCALE): Uint8Array {
  const images = layers
    .map((layer) => ({ ...layer, box: boxOf(layer.matrix, page) }))
    .filter(({ box }) => areaOf(box) > 0);
  const edge = (side: keyof Box, pick: typeof Math.min): number =>
    images.map(({ box }) => box[side]).reduce((a, b) => pick(a, b));
  const [left, top] = [edge("left", Math.min), edge("top", Math.min)];
  const [width, height] = [edge("right", Math.max) - left, edge("bottom", Math.max) - top];
  const finest = images.reduce(
    (most, { pixels, matrix: [a, b] }) => Math.max(most, pixels.width / Math.hypot(a, b)),
    0,
  );
  const wanted = Math.max(finest, Math.min(leastScale, 2 * finest));
  const scale = Math.min(wanted, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
  const size = { width: Math.ceil(width * scale - 0.01) || 1, height: Math.ceil(height * scale - 0.01) || 1 };
  const canvas = { ...size, data: Buffer.alloc(size.width * size.height, WHITE) };
  const toCanvas: Matrix = [scale, 0, 0, scale, -left * scale, -top * scale];
  for (const { pixels, matrix, maskGrey } of images) paint(canvas, pixels, compose(toCanvas, matrix), maskGrey);
  return PNG.sync.write(canvas as PNG, { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 2 });
}

function paint(canvas: Canvas, pixels: Pixels, matrix: Matrix, maskGrey: number | undefined): void {
  const { width, height } = pixels;
  const over = blenderOf(pixels, maskGrey);
  const [a, b, c, d, e, f] = compose([width, 0, 0, -height, 0, height], invert(matrix));
  const box = boxOf(matrix, canvas);
  for (let y = Math.floor(box.top); y < box.bottom; y++) {
    for (let x = Math.floor(box.left); x < box.right; x++) {
      const u = a * (x + 0.5) + c * (y + 0.5) + e;
      const v = b * (x + 0.5) + d * (y + 0.5) + f;
      if (!(u >= 0 && v >= 0 && u < width && v < height)) continue;
      // Between the four nearest pixels.
      const [column, row] = [Math.max(0, u - 0.5), Math.max(0, v - 0.5)];
      const [x0, y0] = [Math.floor(column), Math.floor(row)];
      const [x1, y1] = [Math.min(x0 + 1, width - 1), Math.min(y0 + 1, height - 1)];
      const at = y * canvas.width + x;
      const below = canvas.data[at] ?? WHITE;
      const upper = mix(over(x0, y0, below), over(x1, y0, below), column - x0);
      const lower = mix(over(x0, y1, below), over(x1, y1, below), column - x0);
      // Sixteen greys are enough to read by, and keep a noisy scan's file small.
      canvas.data[at] = Math.round(mix(upper, lower, row - y0) / 17) * 17;
    }
  }
}

const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

/** The grey that one pixel of an image leaves on top of another. */
function blenderOf({ width, kind, data }: Pixels, maskGrey?: number): (x: number, y: number, below: number) => number {
  const greyAt = (at: number): number =>
    0.3 * (data[at] ?? 0) + 0.59 * (data[at + 1] ?? 0) + 0.11 * (data[at + 2] ?? 0);
  if (kind === 2) return (x, y) => greyAt((y * width + x) * 3);
  if (kind === 3) {
    return (x, y, below) => mix(below, greyAt((y * width + x) * 4), (data[(y * width + x) * 4 + 3] ?? 0) / 255);
  }
  const rowBytes = Math.ceil(width / 8);
  return (x, y, below) => {
    const isSet = ((data[y * rowBytes + (x >> 3)] ?? 0) >> (7 - (x & 7))) & 1;
    if (maskGrey === undefined) return isSet ? WHITE : 0;
    return isSet ? below : maskGrey;
  };
}

/** A PNG turned clockwise by quarters, enlarged up to twice, and made smaller if it is large. */
export function turnedPicture(png: Buffer, quarters: number, scale = 1): Uint8Array {
  const { width, height, data } = PNG.sync.read(png);
  const matrices: Matrix[] = [
    [width, 0, 0, -height, 0, height],
    [0, width, height, 0, 0, 0],
    [-width, 0, 0, height, width, 0],
    [0, -width, -height, 0, height, width],
  ];
  const page = quarters % 2 === 0 ? { width, height } : { width: height, height: width };
  return pagePicture([{ pixels: { width, height, kind: 3, data }, matrix: matrices[quarters] as Matrix }], page, scale);
}
