import type { Span } from "./spans.js";

/** Scripts that are written without spaces count by the letter. */
const WORD = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]+|\p{N}+|\p{L}/gu;
const JOINED_BEFORE = /(?:[A-Za-z\d]|\d[-.,:/])$/;
const JOINED_AFTER = /^(?:[A-Za-z\d]|[-.,:/]\d)/;

interface Phrase {
  text: string;
  replacement: string;
  /** Too long to turn up by chance. Any other is not looked for inside a code, a date or an amount. */
  distinctive: boolean;
}

/** Finds any of many phrases in a text in one pass, by looking up each phrase under its rarest word. */
export class Phrases {
  readonly #byWord = new Map<string, { phrase: Phrase; offset: number }[]>();

  add(phrase: Phrase): void {
    const crowd = ([word]: RegExpExecArray) => this.#byWord.get(word)?.length ?? 0;
    const [word] = [...phrase.text.matchAll(WORD)].sort((a, b) => crowd(a) - crowd(b));
    if (!word) return;
    const entries = this.#byWord.get(word[0]) ?? [];
    entries.push({ phrase, offset: word.index });
    this.#byWord.set(word[0], entries);
  }

  /** The spans may overlap. */
  find(text: string): (Span & Phrase)[] {
    const found: (Span & Phrase)[] = [];
    if (this.#byWord.size === 0) return found;
    for (const word of text.matchAll(WORD)) {
      for (const { phrase, offset } of this.#byWord.get(word[0]) ?? []) {
        const start = word.index - offset;
        const end = start + phrase.text.length;
        if (start < 0 || !text.startsWith(phrase.text, start)) continue;
        const joined =
          JOINED_BEFORE.test(text.slice(Math.max(0, start - 2), start)) || JOINED_AFTER.test(text.slice(end, end + 2));
        if (phrase.distinctive || !joined) found.push({ start, end, ...phrase });
      }
    }
    return found;
  }
}
