import { median } from "../statistics.js";

/** Text that is printed in one piece. Lengths are in any one unit, and `baseline` grows down the page. */
export interface Piece {
  /** A space at either end keeps it from joining its neighbour. */
  text: string;
  left: number;
  right: number;
  baseline: number;
  /** The font's size. */
  size: number;
  isDoubtful?: boolean;
  /** True when it is known not to go on from its neighbour. */
  startsCell?: boolean;
  /** It follows a gap as narrow as a space, where none is printed. Only other lines can show that it starts a cell. */
  mayStartCell?: boolean;
}

export interface LaidOut {
  text: string;
  doubtful: { start: number; end: number }[];
}

/** Gaps, in font sizes: a wider one parts words, and one wider than `CELL_GAP` parts cells even after a space. */
export const WORD_GAP = 0.13;
export const CELL_GAP = 0.9;

interface Cell extends Piece, Pick<LaidOut, "doubtful"> {
  /** The point that it shares with its column: 0 for its left edge, 0.5 for its middle, 1 for its right edge. */
  anchor: number;
}

const SPACES_BETWEEN_CELLS = 2;
const NEARBY_LINES = 12;
const WIDEST_LINE = 1000;

/** Sets pieces on a grid of characters, so that what is printed in one column stands in one column. */
export function layOut(pieces: Piece[], bareCellGap = CELL_GAP): LaidOut {
  const rows = linesOf(pieces.filter(({ text }) => text.trim() !== ""));
  const lines = rows.map((row, index) => cellsOf(partedLike(row, linesNear(rows, index), bareCellGap), bareCellGap));
  if (lines.length === 0) return { text: "", doubtful: [] };
  for (const [index, line] of lines.entries()) {
    const nearby = linesNear(lines, index);
    for (const cell of line) cell.anchor = anchorOf(cell, nearby);
  }
  const unit = characterWidth(lines);
  const cells = lines.flat();
  const margin = cells.reduce((least, { left }) => Math.min(least, left), Number.POSITIVE_INFINITY);
  const columnOf = (cell: Cell): number =>
    Math.round((pointOf(cell, cell.anchor) - margin) / unit) - Math.round(cell.anchor * cell.text.length);

  const page: LaidOut = { text: "", doubtful: [] };
  let above: Cell | undefined;
  for (const line of lines) {
    const [first] = line;
    if (above && first && first.baseline - above.baseline > 2.2 * Math.max(first.size, above.size)) page.text += "\n";
    above = first;
    let text = "";
    for (const cell of line) {
      text = text.padEnd(
        Math.max(Math.min(columnOf(cell), WIDEST_LINE), text ? text.length + SPACES_BETWEEN_CELLS : 0),
      );
      const at = page.text.length + text.length;
      for (const { start, end } of cell.doubtful) page.doubtful.push({ start: at + start, end: at + end });
      text += cell.text;
    }
    page.text += `${text}\n`;
  }
  return page;
}

const pointOf = ({ left, right }: Piece, anchor: number): number => left + (right - left) * anchor;

const areInLine = (a: Piece, b: Piece, anchor: number): boolean =>
  Math.abs(pointOf(a, anchor) - pointOf(b, anchor)) < 0.2 * a.size;

const linesNear = <T>(lines: T[], index: number): T[] =>
  lines.slice(Math.max(0, index - NEARBY_LINES), index + NEARBY_LINES).filter((other) => other !== lines[index]);

/** Two pieces that all but touch are two cells if they stand in the columns of two that are clearly apart. */
function partedLike(line: Piece[], nearby: Piece[][], bareCellGap: number): Piece[] {
  const shareColumn = (a: Piece, b: Piece): boolean => [0, 0.5, 1].some((anchor) => areInLine(a, b, anchor));
  return line.map((piece, index) => {
    const before = line[index - 1];
    if (!piece.mayStartCell || !before) return piece;
    const isLike = (right: Piece, at: number, other: Piece[]): boolean => {
      const left = other[at - 1];
      return (
        !!left &&
        shareColumn(before, left) &&
        shareColumn(piece, right) &&
        jointOf(left, right, bareCellGap) === undefined
      );
    };
    return { ...piece, startsCell: nearby.some((other) => other.some(isLike)) };
  });
}

function linesOf(pieces: Piece[]): Piece[][] {
  const lines: Piece[][] = [];
  let main: Piece | undefined;
  for (const piece of pieces.toSorted((a, b) => a.baseline - b.baseline)) {
    const line = lines.at(-1);
    if (line && main && sharesLine(piece, main, line)) {
      line.push(piece);
      // A raised mark comes first, but does not say where the line is.
      if (piece.size > main.size * 1.15) main = piece;
    } else {
      lines.push([piece]);
      main = piece;
    }
  }
  return lines.map((line) => line.sort((a, b) => a.left - b.left));
}

function sharesLine(piece: Piece, main: Piece, line: Piece[]): boolean {
  const [small, large] = [Math.min(piece.size, main.size), Math.max(piece.size, main.size)];
  const drop = piece.baseline - main.baseline;
  if (drop < 0.1 * small) return true;
  const overlaps = (other: Piece): boolean =>
    Math.min(other.right, piece.right) - Math.max(other.left, piece.left) > small;
  return drop < Math.min(0.48 * large, 0.8 * small) && !line.some(overlaps);
}

/** `bareCellGap` is the gap that parts two cells when no space is printed in it. */
function cellsOf(line: Piece[], bareCellGap: number): Cell[] {
  const cells: Cell[] = [];
  let before: Piece | undefined;
  for (const piece of line) {
    const joint = before && jointOf(before, piece, bareCellGap);
    const text = piece.text.trim();
    let cell = cells.at(-1);
    if (!cell || joint === undefined) {
      cell = { ...piece, text: "", anchor: 0, doubtful: [] };
      cells.push(cell);
    }
    cell.text += (joint ?? "") + text;
    cell.right = piece.right;
    if (piece.isDoubtful) cell.doubtful.push({ start: cell.text.length - text.length, end: cell.text.length });
    before = piece;
  }
  return cells;
}

/** What stands between two neighbours of one cell. Undefined when they are two cells. */
function jointOf(before: Piece, piece: Piece, bareCellGap: number): string | undefined {
  const size = Math.min(before.size, piece.size);
  const gap = (piece.left - before.right) / size;
  const hasSpace = before.text.endsWith(" ") || piece.text.startsWith(" ");
  if (piece.startsCell || gap < -0.4 || gap > (hasSpace ? CELL_GAP : bareCellGap)) return undefined;
  if (hasSpace || gap > WORD_GAP) return " ";
  // Raised digits, be they cents or a footnote, must not join the number beside them.
  const rise = (before.baseline - piece.baseline) / size;
  if (Math.abs(rise) < 0.2 || !/\d$/.test(before.text) || !/^\d/.test(piece.text)) return "";
  return rise > 0 ? "^" : " ";
}

function anchorOf(cell: Cell, nearby: Cell[][]): number {
  const votes = (anchor: number): number =>
    nearby.filter((line) => line.some((other) => areInLine(cell, other, anchor))).length;
  const [left, middle, right] = [votes(0), votes(0.5), votes(1)];
  return left >= Math.max(middle, right) ? 0 : right >= middle ? 1 : 0.5;
}

/** The page's usual character, made narrower where cells would otherwise push their neighbours out of line. */
function characterWidth(lines: Cell[][]): number {
  const usual = median(
    lines.flat().map(({ left, right, text, size }) => Math.max((right - left) / text.length, size / 4)),
  );
  let width = usual;
  for (const line of lines) {
    for (const [index, cell] of line.entries()) {
      const before = line[index - 1];
      if (!before) continue;
      const characters =
        before.text.length * (1 - before.anchor) + SPACES_BETWEEN_CELLS + cell.text.length * cell.anchor;
      width = Math.min(width, (pointOf(cell, cell.anchor) - pointOf(before, before.anchor)) / characters);
    }
  }
  return Math.max(width, usual * 0.75);
}
