import type { DocumentText, Span } from "../spec/document.js";
import type { Picture } from "../spec/picture.js";

/** Stands for a character that the file does not give. */
export const UNKNOWN_CHARACTER = "\ufffd";

const TAB_STOP = 8;
const TERMINAL_COLOUR = /\p{Cc}(?<![\t\n\v\f\r])\[[\d;]*m/gu;
/** Joiners are a part of Persian and Indic words, and of emoji. Anywhere else they only pad. */
const IDLE_JOINER =
  /(?<![\p{L}\p{M}\p{Extended_Pictographic}\p{Emoji_Modifier}])[\u200c\u200d]|(?<=\p{sc=Latin})[\u200c\u200d]/gu;

/** Characters as a reader would type them: plain spaces and hyphens, no ligature, nothing that cannot be seen. */
export function plainCharacters(text: string): string {
  return text
    .toWellFormed()
    .replace(TERMINAL_COLOUR, "")
    .replace(IDLE_JOINER, "")
    .replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, "\n")
    .replace(/(?![\n\t])\p{Cc}|[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]|\u034f/gu, "")
    .replace(/\p{Zs}/gu, " ")
    .replace(/[\u2010\u2011]/g, "-")
    .replace(/[\ufb00-\ufdff\ufe70-\ufefc]/g, (ligature) => ligature.normalize("NFKD"))
    .normalize();
}

/** A page as `DocumentText` promises it. A tab parts cells, so it is never less than two spaces. */
export function tidyPage(text: string): string {
  const lines = plainCharacters(text)
    .split("\n")
    .map((line) =>
      line
        .split("\t")
        .reduce((done, cell) => done + " ".repeat(TAB_STOP + 1 - ((done.length + 1) % TAB_STOP)) + cell)
        .trimEnd(),
    );
  const kept = lines.filter((line, index) => line !== "" || lines[index - 1]);
  if (kept.at(-1) === "") kept.pop();
  return kept.map((line) => `${line}\n`).join("");
}

/** The words that hold an unknown character. */
export function unknownWords(text: string, page: number): Span[] {
  if (!text.includes(UNKNOWN_CHARACTER)) return [];
  return [...text.matchAll(/\S+/g)]
    .filter(([word]) => word.includes(UNKNOWN_CHARACTER))
    .map(({ 0: word, index }) => ({ page, start: index, end: index + word.length }));
}

/** What was read from one picture. */
export interface PictureText {
  picture: Picture;
  text: string;
  doubtful: Omit<Span, "page">[];
}

/** The document with its pictures' text in place. */
export function withPictureTexts(document: DocumentText, read: PictureText[], readBy: string): DocumentText {
  const pages = [...document.pages];
  const doubtful = [...document.doubtful];
  const warnings = [...document.warnings];
  for (const { picture, text, doubtful: spans } of read) {
    const { page, stray = "" } = picture;
    pages[page - 1] = [text, stray].filter(Boolean).join("\n");
    doubtful.push(...spans.map((span) => ({ page, ...span })));
    if (text === "") warnings.push(`No text was found in the picture on page ${page}.`);
  }
  doubtful.sort((a, b) => a.page - b.page || a.start - b.start);
  return { ...document, pages, readBy, doubtful, warnings };
}
