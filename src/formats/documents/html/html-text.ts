import { Parser } from "htmlparser2";
import { LIMITS, limitError } from "../../limits.js";
import { kindOf } from "../../structure/cell-kind.js";
import { share } from "../../structure/row.js";
import { totalWording } from "../../structure/wording.js";
import { type Cell, Flow } from "../flow.js";
import { countLines, holdsRecords, MANY_ROWS } from "../is-table.js";
import { isHidden, isZero, type Style, Styles } from "./styles.js";

const UNSEEN = /^(?:script|style|template|title|svg|iframe|object|datalist|xml|del|s|strike)$/;
const PARAGRAPH = /^(?:p|h[1-6]|ul|ol|dl|blockquote|pre|hr)$/;
const BLOCK =
  /^(?:div|li|dt|dd|address|section|article|aside|header|footer|main|nav|form|fieldset|legend|figure|figcaption|caption|center|details|summary)$/;
const DISPLAYS: Record<string, string> = { table: "table", tr: "table-row", td: "table-cell", th: "table-cell" };

interface Element {
  isUnseen: boolean;
  /** Mail layouts set a size of 0 on a box and a real one within it, so this hides only text that inherits it. */
  hasNoSize: boolean;
  keepsSpaces: boolean;
  isRaised: boolean;
  /** Set when its children stand side by side: how many in a row, and how many there have been. */
  across?: { columns: number; count: number; isInText?: boolean };
  close?: (() => void) | undefined;
}

const ROOT: Element = { isUnseen: false, hasNoSize: false, keepsSpaces: false, isRaised: false };

/** What a browser would show of a page, and whether that is one table of data and nothing else. */
export function htmlText(html: string, name: string): { text: string; isTable: boolean } {
  const styles = new Styles();
  for (const [, sheet = ""] of html.matchAll(/<style\b(?![^<>]*print)[^<>]*>([^<]*(?:<!--[^<]*)?)/gi))
    styles.add(sheet);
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
    else if (/^inline-/.test(display) || (/^(?:left|right)$/.test(style.float ?? "") && !BLOCK.test(tag))) {
      flow.space();
      return () => flow.space();
    } else if (
      display !== "inline" &&
      (PARAGRAPH.test(tag) || BLOCK.test(tag) || /^(?:block|flex|grid)$/.test(display))
    ) {
      const end = (): void => flow[PARAGRAPH.test(tag) ? "endParagraph" : "endLine"]();
      end();
      return end;
    }
    return undefined;
  }

  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        const parent = open.at(-1) ?? ROOT;
        const style = styles.of(tag, attributes);
        const isUnchosen = tag === "option" && !("selected" in attributes);
        // A page may hide its body until a script has run.
        const hides = !/^(?:html|body)$/.test(tag) && ("hidden" in attributes || isHidden(style));
        const element: Element = {
          isUnseen: parent.isUnseen || UNSEEN.test(tag) || isUnchosen || hides,
          hasNoSize: style["font-size"] ? isZero(style["font-size"]) : parent.hasNoSize,
          keepsSpaces: parent.keepsSpaces || /^(?:pre|textarea)$/.test(tag) || /^pre/.test(style["white-space"] ?? ""),
          isRaised: parent.isRaised || tag === "sup" || style["vertical-align"] === "super",
        };
        if (open.push(element) > LIMITS.openTags) throw limitError("openTags", name);
        if (!element.isUnseen) {
          startChild(parent);
          element.close = startBox(tag, attributes, style, element);
        } else if (!parent.isUnseen && DISPLAYS[tag] === "table-cell" && style.display !== "none") {
          // It is not seen, but keeps its place.
          flow.startCell(Number(attributes.colspan));
        }
      },
      ontext(text) {
        const element = open.at(-1) ?? ROOT;
        if (element.isUnseen || element.hasNoSize) return;
        if (element.keepsSpaces) return flow.write(text);
        if (element.across && !element.across.isInText && text.trim() !== "") startChild(element, true);
        for (const [index, word] of text.split(/[ \t\r\n\f]+/).entries()) {
          if (index > 0) flow.space();
          flow[element.isRaised && !wasRaised ? "raise" : "write"](word);
          if (word) wasRaised = element.isRaised;
        }
      },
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
  const tableLines = rows.reduce((sum, row) => sum + Math.max(...row.map(countLines)), 0);
  const around = countLines(text) - tableLines;
  if (data.length >= MANY_ROWS) return isNamed;
  // Lines that are summed up under a title are a bill.
  const isBill = (around > 0 || header !== rows[0]) && data.slice(-3).some((row) => row.some(totalWording));
  const isRegular = share(data, (row) => row.length === header.length) >= 0.9;
  return isNamed && isRegular && around <= 1 && !isBill && holdsRecords(data, false);
}
