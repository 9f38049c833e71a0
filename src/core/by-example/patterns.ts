import { shared } from "./task.js";

export const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** The inside of a character class. */
export const among = (characters: string) => [...new Set(characters)].join("").replace(/[\\\]^[-]/g, "\\$&");

/** Text as it is quoted in an expression. */
export const quoted = (text: string) => `'${text.replace(/\\(?=[\\']|$)|'/g, "\\$&")}'`;

/** Fixed text as it is written in a template. */
export const inTemplate = (text: string) => text.replaceAll("{", "{{");

/** Runs of digits, runs of letters, and each other character. */
export const tokensOf = (text: string): string[] => text.match(/\d+|\p{L}+|./gsu) ?? [];

export const isWord = (text: string) => /[\p{L}\d]/u.test(text);

/** A pattern for all texts with these kinds of token and this punctuation. */
export function shapeOf(text: string): string {
  return tokensOf(text)
    .map((token) => (/\d/.test(token) ? "\\d+" : isWord(token) ? "\\pL+" : literal(token)))
    .join("");
}

/** The same, with the length of each run. */
export function exactShapeOf(text: string): string {
  return tokensOf(text)
    .map((token) => (isWord(token) ? times(/\d/.test(token) ? "\\d" : "\\pL", token.length) : literal(token)))
    .join("");
}

export const times = (atom: string, count: number) => (count === 1 ? atom : count === 0 ? "" : `${atom}{${count}}`);

export const sharedShape = (texts: string[], shape = shapeOf) => shared(texts.map(shape));

/** Latin, Greek and Cyrillic. The true class takes a hundred times as long to compile. */
const LETTERS = "A-Za-z\\u00aa\\u00ba\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u02c1\\u0370-\\u1fff\\u3040-\\ud7a3";
const CLASSES = new Map([
  ["\\pL", LETTERS],
  ["\\p{Lu}", "A-Z\\u00c0-\\u00d6\\u00d8-\\u00de\\u0391-\\u03a9\\u0400-\\u042f"],
  ["\\p{Ll}", "a-z\\u00df-\\u00f6\\u00f8-\\u00ff\\u03b1-\\u03c9\\u0430-\\u045f"],
]);
const PATTERN_PART = /\\pL|\\p\{L[ul]\}|\\.|[[\]]/g;

/**
 * A fast stand-in, for sifting the thousands of patterns that the search itself writes around escaped text.
 * What passes is tried again as a real step.
 */
export function sieve(pattern: string, flags = ""): RegExp {
  let inClass = false;
  const source = pattern.replace(PATTERN_PART, (part) => {
    if (part.length === 1) inClass = part === "[";
    const members = CLASSES.get(part);
    return members ? (inClass ? members : `[${members}]`) : part;
  });
  return new RegExp(source.replace(/^\.\*/, "^.*"), flags);
}
