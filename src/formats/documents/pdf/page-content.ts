import { type getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { type Box, boxOf, compose, IDENTITY, type Matrix, matrixOf, shift } from "./matrix.js";
import type { Pixels } from "./page-picture.js";
import { joined, type Shape, shapesOf, widened, within } from "./shapes.js";
import { holds, markUnseen, middleOf, type Paint } from "./unseen.js";

export type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;
export type PdfPage = Awaited<ReturnType<Pdf["getPage"]>>;

/** One printed character. Lengths are in points, from the top left of the page as it is shown. */
export interface Glyph {
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
  /** The direction of writing, in radians. */
  angle: number;
  isInvisible: boolean;
  /** As `#rrggbb`. Null when it has no one plain colour. */
  colour: string | null;
}

interface PaintedImage {
  /** The name of its pixels among the page's objects, or the pixels themselves. */
  source: unknown;
  /** From the unit square to the page. */
  matrix: Matrix;
  /** A mask has no colours of its own, and paints this grey. */
  maskGrey?: number;
}

export interface PageContent {
  width: number;
  height: number;
  glyphs: Glyph[];
  images: PaintedImage[];
  shapes: number;
  /** The level lines, which may strike text out. */
  lines: Box[];
  /** Whether some text is in a font that could not be loaded. */
  hasLostText: boolean;
}

interface Font {
  fontMatrix?: number[];
  isType3Font?: boolean;
  vertical?: boolean;
}

type Shown = (number | { unicode: string; width: number; isSpace: boolean })[];

const START = {
  matrix: IDENTITY,
  text: IDENTITY,
  line: IDENTITY,
  font: {} as Font,
  size: 0,
  characterSpacing: 0,
  wordSpacing: 0,
  stretch: 1,
  leading: 0,
  rise: 0,
  mode: 0,
  colour: "#000000" as string | null,
  alpha: 1,
  /** The alpha of the groups around it. */
  outerAlpha: 1,
  blends: false,
  hasMask: false,
  lineWidth: 1,
  clip: {} as Shape,
};
type State = typeof START;

/**
 * Follows the page's drawing operations. PDF.js's own text items would be less work, but they have guessed at spaces
 * already, include hidden layers, and lack what forms and annotations show.
 */
export async function readContent(pdf: Pdf, page: PdfPage): Promise<PageContent> {
  const { OPS } = await getResolvedPDFJS();
  const [{ fnArray, argsArray }, layers] = await Promise.all([page.getOperatorList(), pdf.getOptionalContentConfig()]);
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const content: PageContent = { width, height, glyphs: [], images: [], shapes: 0, lines: [], hasLostText: false };
  const clip = { box: { left: 0, top: 0, right: width, bottom: height }, isBox: true };
  const start: State = { ...START, matrix: matrixOf(transform), clip };
  let state = { ...start };
  const saved: State[] = [];
  /** For each open layer or group, whether it is seen. */
  const seen: boolean[] = [];
  const enter = (isSeen: boolean): number => seen.push(isSeen && seen.at(-1) !== false);
  const moveLine = (line: Matrix): State => Object.assign(state, { line, text: line });
  const setFont = async ([name, size]: [string, number]): Promise<State> =>
    Object.assign(state, { font: await objectOf(page, name), size });
  const paints: Paint[] = [];
  const cover = (shape: Shape, colour: string | null): void => {
    const { box, isBox } = within(shape, state.clip);
    const isSolid = isBox && isOpaque(state);
    if (seen.at(-1) !== false) paints.push({ box, after: content.glyphs.length, isSolid, colour });
  };
  const fills = [OPS.fill, OPS.eoFill, OPS.fillStroke, OPS.eoFillStroke, OPS.closeFillStroke, OPS.closeEOFillStroke];
  const drawPath = (how: number, shapes: Shape[]): void => {
    const isFilled = fills.includes(how);
    const pen = isFilled ? 0 : (state.lineWidth * Math.hypot(state.matrix[0], state.matrix[1])) / 2;
    const { box, isBox } = joined(shapes);
    // A pattern may have gaps.
    if (isFilled) cover({ box, isBox: isBox && state.colour !== null }, state.colour);
    else if (pen > 1.5) cover({ box: widened(box, pen), isBox: false }, null);
    if (seen.at(-1) === false || (isFilled && (state.alpha === 0 || state.colour === "#ffffff"))) return;
    for (const shape of shapes) {
      const line = within({ ...shape, box: widened(shape.box, pen) }, state.clip).box;
      // A line that is drawn before the text lies under it, but shows through it all the same.
      if (shape.isBox && line.bottom >= line.top && line.right - line.left > 2 * (line.bottom - line.top))
        content.lines.push(line);
    }
  };
  const paint = async (image: PaintedImage): Promise<void> => {
    if (seen.at(-1) === false) return;
    content.images.push(image);
    const box = boxOf(image.matrix, content);
    const [a, b, c, d] = image.matrix;
    const mayCover = image.maskGrey === undefined && content.glyphs.length > 0 && Math.abs(a * b) + Math.abs(c * d) < 1;
    cover({ box, isBox: mayCover && (await hasNoAlpha(page, image.source)) }, null);
  };
  let clipsNext = false;

  for (const [index, operation] of fnArray.entries()) {
    const given = argsArray[index] ?? [];
    const [first, second] = given;
    switch (operation) {
      case OPS.save:
        saved.push({ ...state });
        break;
      case OPS.restore:
      case OPS.paintFormXObjectEnd:
        state = saved.pop() ?? state;
        break;
      case OPS.transform:
        state.matrix = compose(state.matrix, matrixOf(given));
        break;
      case OPS.paintFormXObjectBegin:
        saved.push({ ...state });
        if (first) state.matrix = compose(state.matrix, matrixOf(first));
        if (fnArray[index - 1] === OPS.beginGroup) {
          // What a group is blended with does not show within it.
          state.outerAlpha *= state.alpha * (state.blends || state.hasMask ? 0.5 : 1);
          state.alpha = 1;
        }
        if (second) state.clip = within(rectangleOf(second, state.matrix, content), state.clip);
        break;
      case OPS.beginAnnotation:
        state = { ...start, matrix: compose(compose(start.matrix, matrixOf(given[2])), matrixOf(given[3])) };
        break;
      case OPS.beginGroup:
        enter(!first?.smask);
        break;
      case OPS.beginMarkedContent:
      case OPS.beginMarkedContentProps:
        enter(first !== "OC" || layers.isVisible(second));
        break;
      case OPS.endGroup:
      case OPS.endMarkedContent:
        seen.pop();
        break;
      case OPS.beginText:
        moveLine(IDENTITY);
        break;
      case OPS.setTextMatrix:
        moveLine(matrixOf(given.length === 1 ? first : given));
        break;
      case OPS.setLeadingMoveText:
      case OPS.moveText:
        if (operation === OPS.setLeadingMoveText) state.leading = -second;
        moveLine(compose(state.line, shift(first, second)));
        break;
      case OPS.nextLine:
        moveLine(compose(state.line, shift(0, -state.leading)));
        break;
      case OPS.setFont:
        await setFont(given);
        break;
      case OPS.setGState:
        for (const [key, value] of first) {
          if (key === "Font") await setFont(value);
          else if (key === "ca") state.alpha = value;
          else if (key === "LW") state.lineWidth = value;
          else if (key === "BM") state.blends = value !== "source-over";
          else if (key === "SMask") state.hasMask = Boolean(value);
        }
        break;
      case OPS.setLineWidth:
        state.lineWidth = first;
        break;
      case OPS.setLeading:
        state.leading = first;
        break;
      case OPS.setCharSpacing:
        state.characterSpacing = first;
        break;
      case OPS.setWordSpacing:
        state.wordSpacing = first;
        break;
      case OPS.setHScale:
        state.stretch = first / 100;
        break;
      case OPS.setTextRise:
        state.rise = first;
        break;
      case OPS.setTextRenderingMode:
        state.mode = first;
        break;
      case OPS.setFillRGBColor:
        state.colour = String(first);
        break;
      case OPS.setFillColorN:
      case OPS.setFillTransparent:
        state.colour = null;
        break;
      case OPS.showText:
        // In place of a font that failed, PDF.js keeps the reason.
        content.hasLostText ||= typeof state.font !== "object";
        show(state, first, seen.at(-1) === false ? [] : content.glyphs);
        break;
      case OPS.paintImageXObject:
      case OPS.paintInlineImageXObject:
        await paint({ source: first, matrix: state.matrix });
        break;
      case OPS.paintImageMaskXObject:
        await paint({
          source: typeof first.data === "string" ? first.data : first,
          matrix: state.matrix,
          maskGrey: Number.parseInt(state.colour?.slice(3, 5) ?? "0", 16),
        });
        break;
      case OPS.paintSolidColorImageMask:
        cover({ box: boxOf(state.matrix, content), isBox: false }, null);
        break;
      case OPS.shadingFill:
        cover({ ...state.clip, isBox: false }, null);
        break;
      case OPS.clip:
      case OPS.eoClip:
        clipsNext = true;
        break;
      case OPS.constructPath: {
        const shapes = shapesOf(second?.[0] ?? [], state.matrix);
        if (first !== OPS.endPath) {
          content.shapes++;
          drawPath(first, shapes);
        }
        if (clipsNext && shapes.length > 0) state.clip = within(joined(shapes), state.clip);
        clipsNext = false;
      }
    }
  }
  markUnseen(content.glyphs, paints);
  return content;
}

const isOpaque = ({ alpha, outerAlpha, blends, hasMask }: State): boolean =>
  alpha * outerAlpha === 1 && !blends && !hasMask;

function rectangleOf(corners: ArrayLike<number>, matrix: Matrix, page: PageContent): Shape {
  const [left = 0, bottom = 0, right = 0, top = 0] = Array.from(corners);
  const box = boxOf(compose(matrix, [right - left, 0, 0, top - bottom, left, bottom]), page);
  return { box, isBox: matrix[0] * matrix[1] === 0 };
}

async function hasNoAlpha(page: PdfPage, source: unknown): Promise<boolean> {
  const pixels = await pixelsOf(page, source);
  if (pixels?.kind !== 3) return Boolean(pixels?.data);
  for (let at = 3; at < pixels.data.length; at += 4) if (pixels.data[at] !== 255) return false;
  return true;
}

export async function pixelsOf(page: PdfPage, source: unknown): Promise<Pixels | null> {
  return (typeof source === "string" ? await objectOf(page, source) : source) as Pixels | null;
}

/** A font or an image, once PDF.js has decoded it. */
function objectOf(page: PdfPage, name: string): Promise<unknown> {
  return new Promise((resolve) => (name.startsWith("g_") ? page.commonObjs : page.objs).get(name, resolve));
}

function show(state: State, shown: Shown, glyphs: Glyph[]): void {
  const { font, size, stretch } = state;
  const scale = size * (font.fontMatrix?.[0] ?? 0.001);
  const [a, b, c, d, e, f] = compose(compose(state.matrix, state.text), shift(0, state.rise));
  const sign = Math.sign(scale * stretch) || 1;
  const [alongX, alongY] = font.vertical ? [-c, -d] : [a * stretch, b * stretch];
  const along = Math.hypot(alongX, alongY);
  const angle = Math.atan2(font.vertical ? alongY : b * sign, font.vertical ? alongX : a * sign);
  const height = Math.abs((size * (a * d - b * c)) / Math.hypot(a, b));
  let moved = 0;
  for (const item of shown) {
    if (typeof item === "number") {
      moved += ((font.vertical ? item : -item) * size) / 1000;
      continue;
    }
    const advance = font.vertical ? size : item.width * scale;
    const width = Math.abs(advance) * along;
    // A font that is drawn in the file itself may use any scale, and then only its widths tell its size.
    const isOffScale = font.isType3Font && width > 0 && (width > 2 * height || width < height / 10);
    const glyph = {
      text: item.unicode,
      x: e + moved * alongX,
      y: f + moved * alongY,
      width,
      size: isOffScale ? 2 * width : height,
      angle,
      isInvisible: state.mode % 4 === 3 || state.outerAlpha === 0 || (state.mode === 0 && state.alpha === 0),
      colour: state.mode === 0 && !font.isType3Font && !state.blends ? state.colour : null,
    };
    // A box that is a little too low for its text still shows it.
    glyph.isInvisible ||= !holds(state.clip.box, middleOf(glyph), -0.2 * glyph.size);
    glyphs.push(glyph);
    moved += advance + state.characterSpacing + (item.isSpace ? state.wordSpacing : 0);
  }
  state.text = compose(state.text, font.vertical ? shift(0, -moved) : shift(moved * stretch, 0));
}
