import type { Box, Matrix } from "./matrix.js";

/** One stretch of a path that was drawn without lifting the pen. */
export interface Shape {
  box: Box;
  /** Whether it is its box: an upright rectangle, or a level or upright line. */
  isBox: boolean;
}

/** PDF.js's codes for move, line, cubic curve, quadratic curve and close, by how many points follow each. */
const POINTS = [1, 1, 3, 2, 0];
const HAIR = 0.05;

export function shapesOf(path: ArrayLike<number>, [a, b, c, d, e, f]: Matrix): Shape[] {
  const shapes: Shape[] = [];
  let [lastX, lastY, corners] = [0, 0, 0];
  for (let at = 0; at < path.length; ) {
    const code = path[at++] ?? 0;
    for (let count = POINTS[code] ?? 0; count > 0; count--) {
      const [u, v] = [path[at++] ?? 0, path[at++] ?? 0];
      const [x, y] = [a * u + c * v + e, b * u + d * v + f];
      const shape = shapes.at(-1);
      if (code === 0 || !shape) {
        shapes.push({ box: { left: x, top: y, right: x, bottom: y }, isBox: true });
        corners = 0;
      } else {
        const { box } = shape;
        const isStraight = code === 1 && Math.min(Math.abs(x - lastX), Math.abs(y - lastY)) < HAIR;
        shape.isBox &&= isStraight && ++corners <= 4;
        [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
        [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
      }
      [lastX, lastY] = [x, y];
    }
  }
  return shapes.filter(({ box }) => box.right > box.left || box.bottom > box.top);
}

/** Several shapes as one. They may be a frame around a hole, so together they are no box. */
export function joined(shapes: Shape[]): Shape {
  const [first = { box: { left: 0, top: 0, right: 0, bottom: 0 }, isBox: false }] = shapes;
  const box = shapes.reduce(
    (all, { box: one }) => ({
      left: Math.min(all.left, one.left),
      top: Math.min(all.top, one.top),
      right: Math.max(all.right, one.right),
      bottom: Math.max(all.bottom, one.bottom),
    }),
    first.box,
  );
  return { box, isBox: first.isBox && shapes.length === 1 };
}

export function within({ box, isBox }: Shape, clip: Shape): Shape {
  return {
    box: {
      left: Math.max(box.left, clip.box.left),
      top: Math.max(box.top, clip.box.top),
      right: Math.min(box.right, clip.box.right),
      bottom: Math.min(box.bottom, clip.box.bottom),
    },
    isBox: isBox && clip.isBox,
  };
}

export function widened({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}
