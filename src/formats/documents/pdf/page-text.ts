import { plainCharacters, UNKNOWN_CHARACTER } from "../../../core/page-text.js";
import { median } from "../../statistics.js";
import { CELL_GAP, layOut, type Piece, WORD_GAP } from "../layout.js";
import type { Glyph } from "./page-content.js";

/** Gaps in font sizes. Letters are spaced out by less than this, and a jump of more with no space starts a cell. */
const WIDEST_SPACING = 0.42;
const WIDEST_STRETCH = 3;
const ACCENTS: Record<string, string> = {
  "´": "\u0301",
  "¨": "\u0308",
  ˆ: "\u0302",
  "˜": "\u0303",
  ˇ: "\u030c",
  "`": "\u0300",
  "¸": "\u0327",
};
const RIGHT_TO_LEFT = /(?=\p{L})[\p{sc=Hebrew}\p{sc=Arabic}]/u;
/** Latin words with the numbers that follow them, or one number. Numbers side by side go from right to left. */
const LEFT_TO_RIGHT =
  /\p{sc=Latin}(?:[\p{sc=Latin}\p{N}\p{P}\p{S} ]*[\p{sc=Latin}\p{N}])?|[-+−\p{Sc}]*(?:\d{1,3}(?: \d{3}(?!\d))+(?:[.,]\d+)?(?! \d)|\p{N}(?:[\p{sc=Latin}\p{N}\p{P}]*[\p{sc=Latin}\p{N}])?)%?/gu;

/** A glyph, and what lies between it and the one before. */
interface Letter extends Glyph {
  gap: number;
  /** The width of the space that is printed before it, if one is. */
  space: number | undefined;
}

/** The text in the page's main direction, and below it what is written in others, such as a watermark. */
export function pageText(glyphs: Glyph[]): string {
  // Some programs print spaces, and others only leave room. The first kind leaves room only between cells.
  const printsSpaces = glyphs.filter(({ text }) => text === " ").length > glyphs.length / 50;
  return byDirection(glyphs)
    .map((group) => {
      const pieces = runsOf(withoutOverprint(group)).flatMap((run) => piecesOf(run, printsSpaces));
      return layOut(pieces, printsSpaces ? WIDEST_SPACING : 0.7).text;
    })
    .join("\n");
}

/**
 * The text that a scanner has hidden in a page. Each word is stretched over its place in the picture, in a font whose
 * glyphs are all as wide, and often with the space after it squeezed in too.
 */
export function layerText(glyphs: Glyph[]): string {
  return pageText(
    glyphs.map((glyph, index) => {
      const next = glyphs[index + 1];
      const isSqueezed = next?.text === " " && Math.abs(next.width - glyph.width) < 0.01;
      return isSqueezed ? { ...glyph, width: 2 * glyph.width - 0.1 * glyph.size } : glyph;
    }),
  );
}

/** Groups of glyphs, the largest first, each turned so that it reads from left to right. */
function byDirection(glyphs: Glyph[]): Glyph[][] {
  const groups = new Map<number, Glyph[]>();
  for (const glyph of glyphs) {
    const key = (Math.round((glyph.angle * 18) / Math.PI) + 36) % 36;
    const group = groups.get(key) ?? [];
    group.push(glyph);
    groups.set(key, group);
  }
  return [...groups.values()]
    .sort((a, b) => b.length - a.length)
    .map((group) => {
      const angle = median(group.map((glyph) => glyph.angle));
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return group.map((glyph) => ({ ...glyph, x: glyph.x * cos + glyph.y * sin, y: glyph.y * cos - glyph.x * sin }));
    });
}

/** Bold type and shadows are often the same text printed again, a hair to the side. */
function withoutOverprint(glyphs: Glyph[]): Glyph[] {
  const printed = new Map<string, Glyph[]>();
  return glyphs.filter((glyph) => {
    const { text, x, y, width, size } = glyph;
    const keyOf = (step: number): string => `${text} ${Math.round(y / size) + step}`;
    const isSame = (other: Glyph): boolean =>
      Math.abs(other.x - x) < 0.45 * width && Math.abs(other.y - y) < 0.2 * size;
    if (text !== " " && [0, -1, 1].some((step) => printed.get(keyOf(step))?.some(isSame))) return false;
    const row = printed.get(keyOf(0)) ?? [];
    if (row.push(glyph) > 500) row.shift();
    printed.set(keyOf(0), row);
    return true;
  });
}

/** Stretches that were printed one glyph after the other along a line. */
function runsOf(glyphs: Glyph[]): Letter[][] {
  const runs: Letter[][] = [];
  let space: Glyph | undefined;
  for (const glyph of glyphs) {
    if (/^\s+$/.test(glyph.text)) {
      space = glyph;
      continue;
    }
    const run = runs.at(-1);
    const last = run?.at(-1);
    const size = Math.min(glyph.size, last?.size ?? glyph.size);
    const isOnLine = last !== undefined && Math.abs(glyph.y - last.y) < 0.2 * size;
    const gap = last ? (glyph.x - last.x - last.width) / size : 0;
    const followsSpace = space !== undefined && Math.abs(space.y - glyph.y) < 0.6 * glyph.size && space.x < glyph.x;
    const width = followsSpace && space ? space.width / space.size : undefined;
    const letter = { ...glyph, text: characterOf(glyph.text), gap, space: width };
    space = undefined;
    if (last && gap < -0.15 && gap > -1.2 && Math.abs(glyph.y - last.y) < 0.5 * size && addAccent(last, letter))
      continue;
    if (run && isOnLine && gap > -0.4 && gap <= (followsSpace ? WIDEST_STRETCH : CELL_GAP)) run.push(letter);
    else runs.push([letter]);
  }
  return runs;
}

/** A font that does not say what its glyphs mean gives control codes, or characters for private use. */
function characterOf(text: string): string {
  if (text === "\u00ad") return "-";
  return /^[ -~]+$/.test(text) ? text : plainCharacters(text.replace(/[\p{Cc}\p{Co}]|^$/gu, UNKNOWN_CHARACTER));
}

/** Some programs print a letter and its accent one over the other. Makes `last` the accented letter if so. */
function addAccent(last: Letter, next: Letter): boolean {
  const [base, accent] = ACCENTS[last.text] ? [next, ACCENTS[last.text]] : [last, ACCENTS[next.text] ?? next.text];
  if (!/^\p{M}$/u.test(accent ?? "") || !/\p{L}/u.test(base.text)) return false;
  Object.assign(last, { text: (base.text + accent).normalize(), x: base.x, y: base.y, width: base.width });
  return true;
}

/** The room that spaced-out type leaves between all its letters, which is no space between words. */
function spacingOf(run: Letter[], printsSpaces: boolean): number {
  const gaps = run.slice(1).flatMap(({ gap, space }) => (space === undefined ? gap : []));
  const usual = median(gaps);
  const even = gaps.filter((gap) => Math.abs(gap - usual) < 0.04).length;
  return usual < WIDEST_SPACING && even >= (printsSpaces ? 2 : 4) && even >= 0.6 * gaps.length ? usual : 0;
}

/** Whether it is a line of prose whose spaces were all stretched alike to fill it. */
function isJustified(run: Letter[]): boolean {
  const starts = run.slice(1).filter(({ space }) => space !== undefined);
  const usual = median(starts.map(({ gap }) => gap));
  const isEven = starts.every(({ gap }) => Math.abs(gap - usual) < 0.12);
  return isEven && starts.length >= 2 && /\p{Ll}/u.test(starts.map(({ text }) => text).join("")) && run.length > 20;
}

function piecesOf(run: Letter[], printsSpaces: boolean): Piece[] {
  const spacing = spacingOf(run, printsSpaces);
  const isProse = isJustified(run);
  const groups: { letters: Letter[]; texts: string[]; startsCell?: boolean; mayStartCell?: boolean }[] = [];
  for (const letter of run) {
    const { space, text } = letter;
    const gap = letter.gap - spacing * (space === undefined ? 1 : 2);
    const group = groups.at(-1);
    // A cell may end in a space, so a gap that the space does not fill parts cells too.
    const widest = space === undefined ? WIDEST_SPACING : isProse ? WIDEST_STRETCH : Math.max(0.6, 1.5 * space);
    if (!group || gap > widest) {
      const texts = space === undefined ? [text] : [" ", text];
      groups.push({ letters: [letter], texts, startsCell: group !== undefined && space !== undefined });
      continue;
    }
    if (printsSpaces && space === undefined && gap > WORD_GAP) {
      groups.push({ letters: [letter], texts: [" ", text], mayStartCell: true });
      continue;
    }
    if (space === undefined ? gap > WORD_GAP : letter.gap - Math.min(spacing, 0) > 0.03) group.texts.push(" ");
    group.letters.push(letter);
    group.texts.push(text);
  }
  return groups.map(({ letters, texts, ...start }) => {
    const [first, last] = [letters[0], letters.at(-1)] as [Letter, Letter];
    const size = median(letters.map((letter) => letter.size));
    const right = last.x + last.width;
    return { text: inReadingOrder(texts), left: first.x, right, baseline: first.y, size, ...start };
  });
}

/** Hebrew and Arabic are printed from their end. The numbers and Latin words among them are not. */
function inReadingOrder(texts: string[]): string {
  const printed = texts.join("");
  if (!RIGHT_TO_LEFT.test(printed)) return printed;
  const turn = (text: string): string => [...text].reverse().join("");
  // A ligature is one glyph, whose letters are in order already.
  const letters = texts.map((text) => (RIGHT_TO_LEFT.test(text) ? turn(text) : text)).join("");
  return turn(letters.replace(LEFT_TO_RIGHT, turn));
}
