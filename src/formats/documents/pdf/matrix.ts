/** As in PDF: a point (x, y) goes to (ax + cy + e, bx + dy + f). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export const matrixOf = (numbers: unknown): Matrix => Array.from(numbers as ArrayLike<number>) as unknown as Matrix;

export const shift = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

/** First `inner`, then `outer`. */
export function compose([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const area = a * d - b * c;
  return [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area];
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The box around the unit square, which is where an image is painted, as far as it lies on the page. */
export function boxOf([a, b, c, d, e, f]: Matrix, page: { width: number; height: number }): Box {
  const xs = [e, a + e, c + e, a + c + e].map((x) => Math.min(Math.max(x, 0), page.width));
  const ys = [f, b + f, d + f, b + d + f].map((y) => Math.min(Math.max(y, 0), page.height));
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

export const areaOf = ({ left, top, right, bottom }: Box): number => (right - left) * (bottom - top);
