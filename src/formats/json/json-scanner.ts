import { LIMITS, limitError } from "../limits.js";
import type { Scalar } from "../records/value.js";

export interface JsonHandler {
  open(isArray: boolean): void;
  key(name: string): void;
  scalar(value: string | null | Scalar): void;
  close(): void;
}

export class JsonSyntaxError extends Error {}

type Expected = "value" | "key" | "colon" | "comma";

const NUMBER = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|-?Infinity)$/;
const WORD = /[\w+.-]*/y;
const TRUE: Scalar = { type: "boolean", text: "true" };
const FALSE: Scalar = { type: "boolean", text: "false" };
const [TAB, LF, CR, RECORD_SEPARATOR, SPACE, QUOTE, COMMA, COLON] = [9, 10, 13, 30, 32, 34, 44, 58];
const [OPEN_ARRAY, BACKSLASH, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 92, 93, 123, 125];

/**
 * Scans JSON that arrives in pieces, one top-level value after another. `JSON.parse` will not do: it rounds numbers,
 * drops a repeated key and knows no lines. Trailing commas, and the NaN and Infinity that Python writes, are accepted.
 */
export class JsonScanner {
  line = 1;
  private text = "";
  private at = 0;
  private tokenStart = 0;
  /** A token that is cut off is scanned again only when the text has doubled, which keeps long strings linear. */
  private waitFor = 0;
  private afterCr = false;
  private expected: Expected = "value";
  /** For each open container, whether it is an array. */
  private readonly stack: boolean[] = [];
  private captureStart = -1;
  private capturedEarlier = "";

  constructor(
    private readonly name: string,
    private readonly handler: JsonHandler,
  ) {}

  get place(): string {
    return `${this.name}, line ${this.line}`;
  }

  write(text: string): void {
    this.text += text;
    if (this.text.length >= this.waitFor) this.scan(false);
  }

  end(): void {
    this.scan(true);
    if (this.stack.length > 0) throw new JsonSyntaxError("it is cut off before its closing bracket");
    this.expected = "value";
  }

  /** Keeps the text from the start of the current token. */
  startCapture(): void {
    this.captureStart = this.tokenStart;
    this.capturedEarlier = "";
  }

  /** The text from `startCapture` to the end of the current token. */
  endCapture(): string {
    const text = this.capturedEarlier + this.text.slice(this.captureStart, this.at);
    this.captureStart = -1;
    return text;
  }

  private scan(isLast: boolean): void {
    const { text } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      this.tokenStart = this.at++;
      if (code === CR || (code === LF && !this.afterCr)) this.line++;
      this.afterCr = code === CR;
      if (code === SPACE || code === LF || code === CR || code === TAB || code === RECORD_SEPARATOR) continue;
      if (!this.token(code, isLast)) {
        this.at = this.tokenStart;
        break;
      }
    }
    if (this.captureStart >= 0) {
      this.capturedEarlier += text.slice(this.captureStart, this.at);
      this.captureStart = 0;
      if (this.capturedEarlier.length > LIMITS.recordCharacters) throw limitError("recordCharacters", this.place);
    }
    this.text = text.slice(this.at);
    this.at = 0;
    this.waitFor = this.text.length * 2;
  }

  /** False when the token runs past the end of the text so far. */
  private token(code: number, isLast: boolean): boolean {
    const { stack, expected } = this;
    switch (code) {
      case QUOTE:
        return this.string(isLast);
      case COLON:
        if (expected !== "colon") this.unexpected();
        this.expected = "value";
        return true;
      case COMMA:
        if (expected !== "comma") this.unexpected();
        this.expected = stack.at(-1) === false ? "key" : "value";
        return true;
      case OPEN_ARRAY:
      case OPEN_OBJECT:
        if (expected !== "value" && stack.length > 0) this.unexpected();
        if (stack.push(code === OPEN_ARRAY) > LIMITS.nesting) throw limitError("nesting", this.place);
        this.expected = code === OPEN_ARRAY ? "value" : "key";
        this.handler.open(code === OPEN_ARRAY);
        return true;
      case CLOSE_ARRAY:
      case CLOSE_OBJECT: {
        const isArray = code === CLOSE_ARRAY;
        const mayClose = expected === "comma" || expected === (isArray ? "value" : "key");
        if (!mayClose || stack.pop() !== isArray) this.unexpected();
        this.expected = "comma";
        this.handler.close();
        return true;
      }
      default:
        return this.word(isLast);
    }
  }

  private string(isLast: boolean): boolean {
    const { text, expected } = this;
    if (this.stack.length === 0 || (expected !== "value" && expected !== "key")) this.unexpected();
    let end = this.at;
    let hasEscapes = false;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE) break;
      if (code === LF || code === CR) throw new JsonSyntaxError("a string is not closed on its line");
      if (code === BACKSLASH) {
        hasEscapes = true;
        end++;
      }
    }
    if (end - this.at > LIMITS.cellCharacters) throw limitError("cellCharacters", this.place);
    if (end >= text.length) {
      if (isLast) throw new JsonSyntaxError("it is cut off inside a string");
      return false;
    }
    const raw = text.slice(this.at, end);
    const value = hasEscapes ? decodeEscapes(raw) : raw;
    this.at = end + 1;
    this.expected = expected === "key" ? "colon" : "comma";
    if (expected === "key") this.handler.key(value);
    else if (hasEscapes && !value.isWellFormed()) {
      this.handler.scalar({ type: null, text: raw, fault: "the cell holds half of a character (a lone surrogate)" });
    } else this.handler.scalar(value);
    return true;
  }

  private word(isLast: boolean): boolean {
    WORD.lastIndex = this.tokenStart;
    WORD.test(this.text);
    const end = WORD.lastIndex;
    if (this.stack.length === 0 || this.expected !== "value") this.unexpected();
    if (end - this.at > LIMITS.cellCharacters) throw limitError("cellCharacters", this.place);
    if (end === this.text.length && !isLast) return false;
    const word = this.text.slice(this.tokenStart, end);
    this.at = end;
    this.expected = "comma";
    if (word === "null") this.handler.scalar(null);
    else if (word === "true" || word === "false") this.handler.scalar(word === "true" ? TRUE : FALSE);
    else if (NUMBER.test(word)) this.handler.scalar({ type: "decimal", text: word });
    else this.unexpected();
    return true;
  }

  private unexpected(): never {
    const [near] = this.text.slice(this.tokenStart, this.tokenStart + 20).split(/[\r\n]/);
    throw new JsonSyntaxError(`\`${near}\` is not expected here`);
  }
}

function decodeEscapes(raw: string): string {
  try {
    return JSON.parse(`"${raw.replaceAll("\t", "\\t")}"`);
  } catch {
    throw new JsonSyntaxError("a string has a wrong escape or a control character");
  }
}
