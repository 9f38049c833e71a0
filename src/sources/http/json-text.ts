const [QUOTE, COMMA, BACKSLASH] = [34, 44, 92];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

/** A JSON value that stays text, so that no number passes through a float. It is taken apart only where asked. */
export class JsonText {
  private known: Map<string, JsonText> | undefined;

  /** `text` must be valid JSON with no space around it. */
  constructor(readonly text: string) {}

  /** Undefined unless the text is JSON. The NaN and Infinity that Python writes are let through, as in a file. */
  static parse(text: string): JsonText | undefined {
    try {
      JSON.parse(text.replace(/\b(?:NaN|Infinity)\b/g, "0"));
      return new JsonText(text.trim());
    } catch {
      return undefined;
    }
  }

  get isObject(): boolean {
    return this.text.startsWith("{");
  }

  get isArray(): boolean {
    return this.text.startsWith("[");
  }

  /** A string's content, or the spelling of a number or boolean. Undefined for null, objects and arrays. */
  get scalar(): string | undefined {
    if (this.text.startsWith('"')) return JSON.parse(this.text);
    return this.isObject || this.isArray || this.text === "null" ? undefined : this.text;
  }

  /** JSON allows a line break only between tokens. */
  get line(): string {
    return this.text.replace(/[\r\n][ \t\r\n]*/g, "");
  }

  /** The same text for the same content, whatever its spacing and the order of its keys. */
  get canonical(): string {
    if (this.isArray) return `[${this.elements.map((element) => element.canonical).join(",")}]`;
    if (!this.isObject) return this.text;
    const members = Array.from(this.members, ([key, value]) => `${JSON.stringify(key)}:${value.canonical}`);
    return `{${members.sort().join(",")}}`;
  }

  get elements(): JsonText[] {
    return this.isArray ? parts(this.text).map((part) => new JsonText(part)) : [];
  }

  get members(): Map<string, JsonText> {
    this.known ??= new Map(
      (this.isObject ? parts(this.text) : []).map((part) => {
        const end = stringEnd(part, 0) + 1;
        return [JSON.parse(part.slice(0, end)), new JsonText(part.slice(part.indexOf(":", end) + 1).trimStart())];
      }),
    );
    return this.known;
  }

  get hasRepeatedKey(): boolean {
    return this.isObject && this.members.size < parts(this.text).length;
  }

  /** The value at a path with dots. A key may have dots itself, as `@odata.nextLink` has. */
  at(path: string): JsonText | undefined {
    const child = (key: string) => (this.isArray ? this.elements[Number(key)] : this.members.get(key));
    let found = child(path);
    for (let dot = path.indexOf("."); !found && dot >= 0; dot = path.indexOf(".", dot + 1)) {
      found = child(path.slice(0, dot))?.at(path.slice(dot + 1));
    }
    return found;
  }
}

/** As `JSON.stringify`, but a `JsonText` is written as it is. */
export function writeJson(value: unknown): string {
  if (value instanceof JsonText) return value.text;
  if (Array.isArray(value)) return `[${value.map(writeJson).join(",")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${writeJson(item)}`);
  return `{${members.join(",")}}`;
}

/** What stands between the commas of an object or array. */
function parts(text: string): string[] {
  const found: string[] = [];
  let [start, depth] = [1, 0];
  for (let at = 1; at < text.length - 1; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = stringEnd(text, at);
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) depth++;
    else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth--;
    else if (code === COMMA && depth === 0) {
      found.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  const last = text.slice(start, -1).trim();
  if (last) found.push(last);
  return found;
}

function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  return at;
}
