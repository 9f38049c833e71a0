import { Parser } from "htmlparser2";
import { LIMITS, limitError } from "../../limits.js";
import { share } from "../../statistics.js";
import { kindOf } from "../../structure/cell-kind.js";
import { totalWording } from "../../structure/wording.js";
import { type Cell, Flow } from "../flow.js";
import { countWrittenLines, holdsRecords, isNumberedBill, MANY_ROWS, titleLines } from "../is-table.js";
import { groundOf, isHidden, isZero, plainColour, roomBeside } from "./looks.js";
import { type Style, Styles, type Tag } from "./styles.js";

const UNSEEN = /^(?:script|style|template|title|desc|defs|metadata|iframe|object|datalist|xml|del|s|strike)$/;
const PARAGRAPH = /^(?:p|h[1-6]|ul|ol|dl|blockquote|pre|hr)$/;
const BLOCK =
  /^(?:div|li|dt|dd|address|section|article|aside|header|footer|main|nav|form|fieldset|legend|figure|figcaption|caption|center|details|summary|text)$/;
const DISPLAYS: Record<string, string> = { table: "table", tr: "table-row", td: "table-cell", th: "table-cell" };

interface Element {
  tag?: Tag;
  children: number;
  colour: string;
  /** The colour behind it. Null when that is not known. */
  ground: string | null;
  /** The number of a list's next item. */
  nextItem?: number;
  /** Of a drop-down list: the text of the option that it shows. */
  choice?: { text: string } | undefined;
  isUnseen: boolean;
  /** Mail layouts set a size of 0 on a box and a real one within it, so this hides only text that inherits it. */
  hasNoSize: boolean;
  keepsSpaces: boolean;
  isRaised: boolean;
  /** Set when its children stand side by side: how many in a row, and how many there have been. */
  across?: { columns: number; count: number; isInText?: boolean };
  close?: (() => void) | undefined;
}

/** What a browser would show of a page, and whether that is one table of data and nothing else. */
export function htmlText(html: string, name: string): { text: string; isTable: boolean } {
  const styles = new Styles();
  for (const [, sheet = ""] of html.matchAll(/<style\b(?![^<>]*print)[^<>]*>([^<]*(?:<!--[^<]*)?)/gi))
    styles.add(sheet);
  const knowsGrounds = styles.knowsGrounds && !/<link\b[^<>]*stylesheet|@import/i.test(html);
  const root: Element = {
    children: 0,
    colour: "#000000",
    ground: knowsGrounds ? "#ffffff" : null,
    isUnseen: false,
    hasNoSize: false,
    keepsSpaces: false,
    isRaised: false,
  };
  const flow = new Flow(name);
  const tables: Cell[][][] = [];
  const open: Element[] = [];
  let wasRaised = false;

  function startChild({ across }: Element, isText = false): void {
    if (!across) return;
    across.isInText = isText;
    if (across.count++ % across.columns === 0) flow.startRow();
    flow.startCell();
  }

  function startBox(tag: string, attributes: Record<string, string>, style: Style, element: Element): Element["close"] {
    const display = DISPLAYS[tag] ?? style.display ?? "";
    const columns = DISPLAYS[tag] ? 0 : columnsOf(style);
    if (display === "table" || columns > 0) {
      if (columns > 0) element.across = { columns, count: 0 };
      flow.startTable();
      return () => {
        const rows = flow.endTable();
        if (tag === "table") tables.push(rows);
        if (tag === "table") flow.endParagraph();
      };
    }
    if (display === "table-row") flow[flow.isInTable ? "startRow" : "endLine"]();
    else if (display === "table-cell") flow.startCell(Number(attributes.colspan), Number(attributes.rowspan) || 1);
    else if (tag === "br") flow.breakLine();
    else if (tag === "input") flow.write(inputText(attributes));
    else if (
      !display.startsWith("inline") &&
      (PARAGRAPH.test(tag) || BLOCK.test(tag) || /^(?:block|flex|grid)$/.test(display))
    ) {
      const end = (): void => flow[PARAGRAPH.test(tag) ? "endParagraph" : "endLine"]();
      end();
      return end;
    } else {
      const [before, after] = roomBeside(style);
      flow.space(before);
      return () => flow.space(after);
    }
    return undefined;
  }

  function writeText(text: string, element: Element): void {
    // Clear letters may let a picture through.
    const hasNoInk = (element.colour === "transparent" && element.ground !== null) || element.colour === element.ground;
    if (element.isUnseen || element.hasNoSize) return;
    if (hasNoInk) flow.space();
    else if (element.choice) element.choice.text += text;
    else if (element.keepsSpaces) flow.write(text);
    else writeWords(text, element);
  }

  function writeWords(text: string, element: Element): void {
    if (element.across && !element.across.isInText && text.trim() !== "") startChild(element, true);
    for (const [index, word] of text.split(/[ \t\r\n\f]+/).entries()) {
      if (index > 0) flow.space();
      flow[element.isRaised && !wasRaised ? "raise" : "write"](word);
      if (word) wasRaised = element.isRaised;
    }
  }

  /** What lists and the style sheet put before and after an element's own text. */
  function startContent(tag: Tag, style: Style, element: Element, parent: Element): Element["close"] {
    const { name, attributes } = tag;
    const isPlainList = !attributes.type && !style["list-style"] && !style["list-style-type"];
    if (name === "ol" && isPlainList) element.nextItem = Number(attributes.start) || 1;
    if (name === "li" && parent.nextItem !== undefined) flow.write(`${parent.nextItem++}. `);
    if (name === "option" && parent.choice) {
      // A drop-down list shows its first option, unless another is chosen.
      if ("selected" in attributes || parent.choice.text.trim() === "") parent.choice.text = "";
      else element.isUnseen = true;
    }
    if (name === "select") {
      const choice = { text: "" };
      element.choice = choice;
      return () => writeText(` ${choice.text} `, parent);
    }
    const write = (place: "before" | "after"): void => {
      const text = styles.contentOf(tag, place);
      if (text) writeText(text, element);
    };
    write("before");
    return () => write("after");
  }

  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        const parent = open.at(-1) ?? root;
        const named = { name: tag, attributes, place: ++parent.children, parent: parent.tag };
        const style = styles.of(named);
        // A page may hide its body until a script has run.
        const hides = !/^(?:html|body)$/.test(tag) && ("hidden" in attributes || isHidden(style));
        const element: Element = {
          tag: named,
          children: 0,
          colour: plainColour(style.color ?? attributes.color ?? (tag === "a" ? "blue" : parent.colour)),
          ground: knowsGrounds ? groundOf(style, attributes, parent.ground) : null,
          choice: parent.choice,
          isUnseen: parent.isUnseen || UNSEEN.test(tag) || hides,
          hasNoSize: style["font-size"] ? isZero(style["font-size"]) : parent.hasNoSize,
          keepsSpaces: parent.keepsSpaces || /^(?:pre|textarea)$/.test(tag) || /^pre/.test(style["white-space"] ?? ""),
          isRaised: parent.isRaised || tag === "sup" || style["vertical-align"] === "super",
        };
        if (open.push(element) > LIMITS.openTags) throw limitError("openTags", name);
        if (!element.isUnseen) {
          startChild(parent);
          const endBox = startBox(tag, attributes, style, element);
          const endContent = startContent(named, style, element, parent);
          element.close = () => {
            endContent?.();
            endBox?.();
          };
        } else if (!parent.isUnseen && DISPLAYS[tag] === "table-cell" && style.display !== "none") {
          // It is not seen, but keeps its place.
          flow.startCell(Number(attributes.colspan));
        }
      },
      ontext: (text) => writeText(text, open.at(-1) ?? root),
      onclosetag() {
        open.pop()?.close?.();
      },
    },
    { recognizeSelfClosing: true },
  );
  parser.end(html);
  const text = flow.take();
  return { text, isTable: isDataTable(tables, text) };
}

/** How many children of a flex or grid box stand in one row. 0 for any other box. */
function columnsOf(style: Style): number {
  const direction = style["flex-direction"] ?? style["flex-flow"] ?? "";
  if (style.display === "flex") return direction.startsWith("column") ? 0 : LIMITS.columns;
  if (style.display !== "grid") return 0;
  const tracks = (style["grid-template-columns"] ?? "").replace(/(?:minmax|calc)\([^()]*\)/g, "auto");
  const count = (list: string): number => list.split(/\s+/).filter(Boolean).length;
  const [repeat = "", times = "0", repeated = ""] = /repeat\(\s*([\w-]+)\s*,([^()]*)\)/.exec(tracks) ?? [];
  return count(tracks.replace(repeat, "")) + (Number(times) * count(repeated) || 0);
}

function inputText({ type = "text", value = "", ...rest }: Record<string, string>): string {
  if (/^(?:checkbox|radio)$/i.test(type)) return "checked" in rest ? "[x] " : "[ ] ";
  return /^(?:hidden|password|submit|button|reset|image|file)$/i.test(type) ? "" : ` ${value} `;
}

/** One table with a header over regular rows, and at most a title beside it. */
function isDataTable(tables: Cell[][][], text: string): boolean {
  const [table, other] = tables;
  if (!table || other) return false;
  const rows = table.map((row) => row.map((cell) => cell.text)).filter((row) => row.some(Boolean));
  const [header = [], ...data] = rows.slice(rows[0]?.length === 1 ? 1 : 0);
  const isNamed = header.length > 1 && share(header, (cell) => kindOf(cell) === "text") > 0.5;
  const tableLines = rows.reduce((sum, row) => sum + Math.max(...row.map(countWrittenLines)), 0);
  const around = countWrittenLines(text) - tableLines;
  if (data.length >= MANY_ROWS) return isNamed && !isNumberedBill(text);
  // Lines that are summed up under a title are a bill.
  const isBill = (around > 0 || header !== rows[0]) && data.slice(-3).some((row) => row.some(totalWording));
  const isRegular = share(data, (row) => row.length === header.length) >= 0.9;
  return isNamed && isRegular && around <= titleLines(data.length) && !isBill && holdsRecords(data, false);
}
