import type { Box } from "./matrix.js";
import type { Glyph } from "./page-content.js";

/** A shape or a picture, which may lie under text, over it, or through it. */
export interface Paint {
  box: Box;
  /** How many glyphs were printed before it. */
  after: number;
  /** Whether it is known to fill its whole box and let nothing through. */
  isSolid: boolean;
  /** As `#rrggbb`. Null for a picture or a pattern. */
  colour: string | null;
}

const PAPER = "#ffffff";
/** Paints are looked up by the strips of the page that they touch, which are this many points high. */
const STRIP = 12;

/** The middle of a glyph's ink. */
export function middleOf({ x, y, width, size, angle }: Glyph): [x: number, y: number] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x + (cos * width) / 2 + 0.3 * size * sin, y + (sin * width) / 2 - 0.3 * size * cos];
}

export const holds = (box: Box, [x, y]: [number, number], margin = 0): boolean =>
  x >= box.left && x <= box.right && y - margin >= box.top && y + margin <= box.bottom;

/** Marks the glyphs that are painted over, or have the colour of their ground. In doubt, a glyph is seen. */
export function markUnseen(glyphs: Glyph[], paints: Paint[]): void {
  const strips = stripsOf(paints, ({ box }) => [box.top, box.bottom]);
  for (const [index, glyph] of glyphs.entries()) {
    const middle = middleOf(glyph);
    const here = strips.get(Math.floor(middle[1] / STRIP))?.filter(({ box }) => holds(box, middle)) ?? [];
    const fills = ({ box, isSolid }: Paint): boolean => isSolid && holds(box, middle, 0.25 * glyph.size);
    const ground = here.findLast(({ after }) => after <= index);
    const groundColour = !ground ? PAPER : fills(ground) ? ground.colour : null;
    glyph.isInvisible ||=
      here.some((paint) => paint.after > index && fills(paint)) ||
      (glyph.colour !== null && glyph.colour === groundColour);
  }
}

/**
 * Leaves out what a line is drawn through, as a former price or a tracked deletion is. The rest of a word closes up,
 * so that a number with one digit changed stays one number.
 */
export function withoutStruck(glyphs: Glyph[], lines: Box[]): Glyph[] {
  const level = glyphs.filter(({ angle, text }) => Math.abs(angle) < 0.02 && text.trim() !== "");
  const strips = stripsOf(level, ({ y, size }) => [y - Math.min(size, 100) / 2, y]);
  const struck = new Set<Glyph>();
  for (const line of lines) {
    const height = (line.top + line.bottom) / 2;
    const crossed = (strips.get(Math.floor(height / STRIP)) ?? []).filter(({ x, y, width, size }) => {
      const rise = (y - height) / size;
      const isThin = line.bottom - line.top < 0.2 * size;
      return isThin && rise > 0.17 && rise < 0.45 && x + width / 2 > line.left && x + width / 2 < line.right;
    });
    // The rule of a table or a form may cross text too, but it does not end where the text does.
    const startsThere = crossed.some(({ x, size }) => Math.abs(x - line.left) < 0.7 * size);
    const endsThere = crossed.some(({ x, width, size }) => Math.abs(x + width - line.right) < 0.7 * size);
    if (startsThere && endsThere) for (const glyph of crossed) struck.add(glyph);
  }
  if (struck.size === 0) return glyphs;
  let closed = 0;
  return glyphs.flatMap((glyph, index) => {
    const last = glyphs[index - 1];
    const goesOn = last && Math.hypot(glyph.x - last.x - last.width, glyph.y - last.y) < 0.13 * glyph.size;
    if (!goesOn || glyph.text.trim() === "") closed = 0;
    if (!struck.has(glyph)) return { ...glyph, x: glyph.x - closed };
    closed += glyph.width;
    return [];
  });
}

function stripsOf<T>(items: T[], reach: (item: T) => [top: number, bottom: number]): Map<number, T[]> {
  const strips = new Map<number, T[]>();
  for (const item of items) {
    const [top, bottom] = reach(item);
    const first = Math.floor(top / STRIP);
    // No page is higher, whatever it claims.
    for (let strip = first; strip <= bottom / STRIP && strip < first + 1200; strip++) {
      const list = strips.get(strip) ?? [];
      list.push(item);
      strips.set(strip, list);
    }
  }
  return strips;
}
