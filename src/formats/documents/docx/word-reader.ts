import { UNKNOWN_CHARACTER } from "../../../core/page-text.js";
import type { Attributes, PartHandler } from "../../office-part.js";
import { Flow } from "../flow.js";
import { attribute, isOn, type Look, lookOf, type WordStyles } from "./word-styles.js";

/** Deleted or moved text, former formatting, and the second copy of a text box that is there for old programs. */
const LEFT_OUT = /^(?:del|moveFrom|Fallback|rt|tabs|\w+PrChange)$/;
const CHARACTERS: Record<string, string> = { tab: "\t", ptab: "\t", cr: "\n", noBreakHyphen: "-" };
/** By their code in the Wingdings font. */
const BOXES: Record<number, string> = { 111: "[ ]", 168: "[ ]", 120: "[x]", 253: "[x]", 254: "[x]" };

/** What the parts of one document tell of it as a whole. */
export interface Traits {
  hasChanges?: boolean;
  hasWhiteText?: boolean;
  /** Whether a shape or a page colour may lie behind the text. */
  hasGrounds?: boolean;
  /** The ids of headers and footers, and whether a page shows each. */
  margins: Map<string, boolean>;
}

interface Setting {
  styles: WordStyles;
  traits: Traits;
  readsWhite: boolean;
  hasEvenPages: boolean;
}

/** Reads one part of a Word document as it would be with all its changes accepted. */
export class WordReader implements PartHandler {
  readonly #flow: Flow;
  readonly #pages: string[] = [];
  readonly #path: string[] = [];
  #leftOutAt = 0;
  /** The innermost comes last. A text box has paragraphs within a paragraph. */
  readonly #paragraphs: Look[] = [];
  #run: Look = {};
  #wasRaised = false;
  /** The width of a cell that has begun, which is known only after its properties. */
  #cellColumns = 0;
  /** A form field's entries, and which it shows. */
  #field = { entries: [] as string[], chosen: 0 };
  #margins: { id: string; type: string }[] = [];
  #hasTitlePage = false;

  constructor(
    name: string,
    private readonly setting: Setting,
  ) {
    this.#flow = new Flow(name);
  }

  open(name: string, attributes: Attributes): void {
    const parent = this.#path.at(-1);
    const depth = this.#path.push(name);
    const { traits, styles } = this.setting;
    if (/^(?:ins|del|moveTo)$/.test(name)) traits.hasChanges = true;
    if (/^(?:anchor|pict|background)$/.test(name)) traits.hasGrounds = true;
    if (this.#leftOutAt === 0 && LEFT_OUT.test(name)) this.#leftOutAt = depth;
    if (this.#leftOutAt > 0) return;
    const flow = this.#flow;
    const value = attribute(attributes, "val");
    if (this.#cellColumns > 0 && (name === "p" || name === "tbl")) {
      flow.startCell(this.#cellColumns);
      this.#cellColumns = 0;
    }
    if (name === "tbl") flow.startTable();
    else if (name === "tr") flow.startRow();
    else if (name === "tc") this.#cellColumns = 1;
    else if (name === "gridSpan") this.#cellColumns = Number(value) || 1;
    else if (name === "gridBefore" && Number(value) > 0) flow.startCell(Number(value));
    else if (name === "txbxContent") flow.endLine();
    else if (name === "p") this.#paragraphs.push({});
    else if (name === "pStyle") Object.assign(this.#paragraphs.at(-1) ?? {}, styles.lookOf(value));
    else if (name === "shd" && parent === "pPr") Object.assign(this.#paragraphs.at(-1) ?? {}, { isShaded: true });
    else if (name === "r") this.#run = { ...this.#paragraphs.at(-1) };
    else if (name === "rStyle") Object.assign(this.#run, styles.lookOf(value));
    else if (parent === "rPr") Object.assign(this.#run, lookOf(name, attributes));
    else if (name === "pageBreakBefore" && isOn(value)) this.#breakPage();
    else if (name === "br" && attribute(attributes, "type") === "page") this.#breakPage();
    else if (name === "br") flow.breakLine();
    else if (name === "sym") this.#write(symbolOf(attributes));
    else if (parent === "r" && Object.hasOwn(CHARACTERS, name)) this.#write(CHARACTERS[name] ?? "");
    else if (name === "checkBox") this.#field = { entries: ["[ ]", "[x]"], chosen: 0 };
    else if (name === "ddList") this.#field = { entries: [], chosen: 0 };
    else if (name === "listEntry") this.#field.entries.push(value ?? "");
    else if (parent === "checkBox" && /^(?:default|checked)$/.test(name)) this.#field.chosen = Number(isOn(value));
    else if (parent === "ddList" && name === "result") this.#field.chosen = Number(value);
    else if (name === "titlePg") this.#hasTitlePage = isOn(value);
    else if (/^(?:header|footer)Reference$/.test(name)) {
      this.#margins.push({ id: attribute(attributes, "id") ?? "", type: attribute(attributes, "type") ?? "" });
    }
  }

  text(text: string): void {
    if (this.#leftOutAt === 0 && this.#path.at(-1) === "t") this.#write(text);
  }

  close(name: string): void {
    if (this.#leftOutAt === 0) {
      if (name === "p") {
        this.#flow.breakLine();
        this.#paragraphs.pop();
      } else if (name === "tbl") this.#flow.endTable();
      else if (name === "sectPr") this.#endSection();
      else if (name === "checkBox" || name === "ddList") this.#write(this.#field.entries[this.#field.chosen] ?? "");
    }
    if (this.#leftOutAt === this.#path.length) this.#leftOutAt = 0;
    this.#path.pop();
  }

  end(): string[] {
    const last = this.#flow.take();
    return last || this.#pages.length === 0 ? [...this.#pages, last] : this.#pages;
  }

  #write(text: string): void {
    const { vanish, strike, dstrike, isWhite, isShaded, isRaised = false } = this.#run;
    if (vanish || strike || dstrike) return;
    // A table's style may shade its cells.
    if (isWhite && !isShaded && !this.#flow.isInTable && !this.setting.readsWhite) {
      this.setting.traits.hasWhiteText = true;
      this.#flow.space();
      return;
    }
    this.#flow[isRaised && !this.#wasRaised ? "raise" : "write"](text);
    this.#wasRaised = isRaised;
  }

  /** Word keeps the header of a first page or of even pages after it has been turned off. */
  #endSection(): void {
    const { traits, hasEvenPages } = this.setting;
    for (const { id, type } of this.#margins.splice(0)) {
      const isShown = type === "first" ? this.#hasTitlePage : type !== "even" || hasEvenPages;
      traits.margins.set(id, isShown || (traits.margins.get(id) ?? false));
    }
    this.#hasTitlePage = false;
  }

  #breakPage(): void {
    this.#flow.endLine();
    const page = this.#flow.isInTable ? "" : this.#flow.take();
    if (page) this.#pages.push(page);
  }
}

/** The Symbol font has its signs and digits where ASCII does. */
function symbolOf(attributes: Attributes): string {
  const code = Number.parseInt(attribute(attributes, "char") ?? "", 16) % 0x100;
  if (attribute(attributes, "font") !== "Symbol") return BOXES[code] ?? UNKNOWN_CHARACTER;
  const character = String.fromCharCode(code);
  return /[\d+\-.,%()<=>/ ]/.test(character) ? character : UNKNOWN_CHARACTER;
}
