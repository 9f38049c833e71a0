import { type getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { compose, IDENTITY, type Matrix, matrixOf, shift } from "./matrix.js";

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
}

export interface PaintedImage {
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
  grey: 0,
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
  const content: PageContent = { width, height, glyphs: [], images: [], shapes: 0, hasLostText: false };
  const start: State = { ...START, matrix: matrixOf(transform) };
  let state = { ...start };
  const saved: State[] = [];
  /** For each open layer or group, whether it is seen. */
  const seen: boolean[] = [];
  const enter = (isSeen: boolean): number => seen.push(isSeen && seen.at(-1) !== false);
  const moveLine = (line: Matrix): State => Object.assign(state, { line, text: line });
  const setFont = async ([name, size]: [string, number]): Promise<State> =>
    Object.assign(state, { font: await objectOf(page, name), size });

  for (const [index, operation] of fnArray.entries()) {
    const given = argsArray[index] ?? [];
    const [first, second] = given;
    const paint = (image: PaintedImage): unknown => seen.at(-1) !== false && content.images.push(image);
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
        for (const [key, value] of first) if (key === "Font") await setFont(value);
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
        state.grey = Number.parseInt(String(first).slice(3, 5), 16) || 0;
        break;
      case OPS.showText:
        // In place of a font that failed, PDF.js keeps the reason.
        content.hasLostText ||= typeof state.font !== "object";
        show(state, first, seen.at(-1) === false ? [] : content.glyphs);
        break;
      case OPS.paintImageXObject:
      case OPS.paintInlineImageXObject:
        paint({ source: first, matrix: state.matrix });
        break;
      case OPS.paintImageMaskXObject:
        paint({
          source: typeof first.data === "string" ? first.data : first,
          matrix: state.matrix,
          maskGrey: state.grey,
        });
        break;
      case OPS.constructPath:
        content.shapes++;
    }
  }
  return content;
}

/** A font or an image, once PDF.js has decoded it. */
export function objectOf(page: PdfPage, name: string): Promise<unknown> {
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
    glyphs.push({
      text: item.unicode,
      x: e + moved * alongX,
      y: f + moved * alongY,
      width,
      size: isOffScale ? 2 * width : height,
      angle,
      isInvisible: state.mode % 4 === 3,
    });
    moved += advance + state.characterSpacing + (item.isSpace ? state.wordSpacing : 0);
  }
  state.text = compose(state.text, font.vertical ? shift(0, -moved) : shift(moved * stretch, 0));
}
