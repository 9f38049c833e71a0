import { messageOf } from "../../spec/errors.js";
import type { ZipMember } from "../archive/zip-file.js";
import { damaged } from "../detect/signatures.js";
import { type Attributes, type PartHandler, readPart } from "../workbook/xlsx-part.js";
import { Flow } from "./flow.js";
import { DOCUMENT_LIMITS, documentOf, type OpenedDocument, tooLarge } from "./opened.js";

/** Deleted or moved text, former formatting, and the second copy of a text box that is there for old programs. */
const LEFT_OUT = /^(?:del|moveFrom|Fallback|rt|tabs|\w+PrChange)$/;
const CHARACTERS: Record<string, string> = { tab: "\t", ptab: "\t", cr: "\n", noBreakHyphen: "-" };

/** The body with its tables and text boxes, under the headers and above the notes and footers. */
export async function openDocx(name: string, main: ZipMember, members: ZipMember[]): Promise<OpenedDocument> {
  let bytes = 0;
  const read = async (part: ZipMember): Promise<string[]> => {
    bytes += part.size;
    if (bytes > DOCUMENT_LIMITS.bytes) throw tooLarge(name, "bytes");
    const reader = new WordReader(name);
    await readPart(name, part, reader).catch((error) => {
      // The reader of parts calls every file a workbook.
      const detail = /workbook is damaged or cut off \((.*)\)/.exec(messageOf(error))?.[1];
      throw detail ? damaged(name, "Word document", detail) : error;
    });
    return reader.end();
  };
  const readAll = async (pattern: RegExp): Promise<string> => {
    // The first page, the odd and the even ones each have their own, mostly with the same words.
    const texts = new Set<string>();
    for (const part of members) if (pattern.test(part.name)) texts.add((await read(part)).join(""));
    return [...texts].join("\n");
  };
  const pages = await read(main);
  pages[0] = `${await readAll(/^\/?word\/header\d*\.xml$/)}\n${pages[0]}`;
  pages[pages.length - 1] += `\n${await readAll(/^\/?word\/(?:footnotes|endnotes|footer\d*)\.xml$/)}`;
  const hasImport = members.some((member) => /afchunk/i.test(member.name));
  const warnings = hasImport ? ["A part that another program put in was not read. Saving it in Word takes it in."] : [];
  return documentOf(name, "docx", pages, { warnings });
}

const attribute = (attributes: Attributes, name: string): string | undefined =>
  Object.entries(attributes).find(([key]) => key.endsWith(`:${name}`))?.[1];

class WordReader implements PartHandler {
  readonly #flow: Flow;
  readonly #pages: string[] = [];
  readonly #path: string[] = [];
  #leftOutAt = 0;
  #run = { isHidden: false, isRaised: false };
  #wasRaised = false;
  /** The width of a cell that has begun, which is known only after its properties. */
  #cellColumns = 0;

  constructor(name: string) {
    this.#flow = new Flow(name);
  }

  open(name: string, attributes: Attributes): void {
    const parent = this.#path.at(-1);
    const depth = this.#path.push(name);
    if (this.#leftOutAt === 0 && LEFT_OUT.test(name)) this.#leftOutAt = depth;
    if (this.#leftOutAt > 0) return;
    const flow = this.#flow;
    const value = attribute(attributes, "val");
    if (this.#cellColumns > 0 && (name === "p" || name === "tbl")) {
      flow.startCell(this.#cellColumns);
      this.#cellColumns = 0;
    }
    const isOn = !/^(?:0|false|off)$/.test(value ?? "");
    if (name === "tbl") flow.startTable();
    else if (name === "tr") flow.startRow();
    else if (name === "tc") this.#cellColumns = 1;
    else if (name === "gridSpan") this.#cellColumns = Number(value) || 1;
    else if (name === "gridBefore" && Number(value) > 0) flow.startCell(Number(value));
    else if (name === "txbxContent") flow.endLine();
    else if (name === "r") this.#run = { isHidden: false, isRaised: false };
    else if (/^(?:vanish|strike|dstrike)$/.test(name)) this.#run.isHidden ||= isOn;
    else if (name === "vertAlign") this.#run.isRaised = value === "superscript";
    else if (name === "pageBreakBefore" && isOn) this.#breakPage();
    else if (name === "br" && attribute(attributes, "type") === "page") this.#breakPage();
    else if (name === "br") flow.breakLine();
    else if (parent === "r" && !this.#run.isHidden && Object.hasOwn(CHARACTERS, name))
      flow.write(CHARACTERS[name] ?? "");
  }

  text(text: string): void {
    if (this.#leftOutAt > 0 || this.#path.at(-1) !== "t" || this.#run.isHidden) return;
    this.#flow[this.#run.isRaised && !this.#wasRaised ? "raise" : "write"](text);
    this.#wasRaised = this.#run.isRaised;
  }

  close(name: string): void {
    if (this.#leftOutAt === 0 && name === "p") this.#flow.breakLine();
    if (this.#leftOutAt === 0 && name === "tbl") this.#flow.endTable();
    if (this.#leftOutAt === this.#path.length) this.#leftOutAt = 0;
    this.#path.pop();
  }

  end(): string[] {
    const last = this.#flow.take();
    return last || this.#pages.length === 0 ? [...this.#pages, last] : this.#pages;
  }

  #breakPage(): void {
    this.#flow.endLine();
    const page = this.#flow.isInTable ? "" : this.#flow.take();
    if (page) this.#pages.push(page);
  }
}
